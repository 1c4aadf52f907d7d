"""Pieces and what happened to them."""
