"""Searching, reading and verifying the history."""
