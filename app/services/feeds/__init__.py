"""Reads a camera's pictures as they come."""
