"""Reads IDs among any text: find lines, group them into pieces, read twice, weigh."""
