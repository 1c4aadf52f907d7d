"""Overview, early warnings and spot checks."""
