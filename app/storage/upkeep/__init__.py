"""Copying, pruning and checking a whole database."""
