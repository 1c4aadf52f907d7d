"""The Labelling workspace."""
