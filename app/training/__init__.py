"""Trains character CNNs. Importing this package does not import TensorFlow."""
