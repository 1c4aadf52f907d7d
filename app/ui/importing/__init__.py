"""Bringing images in from the window."""
