"""Cross-validates the classifiers on a folder of crops, or on a profile's own."""
