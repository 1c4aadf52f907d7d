"""The profile editor, a page of Settings."""
