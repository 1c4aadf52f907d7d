"""The Models workspace, and the way through a new year letter."""
