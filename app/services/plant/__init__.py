"""Tells the plant of each verdict and decision."""
