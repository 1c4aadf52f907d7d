"""Training, comparing and activating models."""
