"""Crops, their labels, and what was trained on them."""
