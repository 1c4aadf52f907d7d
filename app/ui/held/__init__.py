"""Held pieces, their outcomes, and the hand-over to the next shift."""
