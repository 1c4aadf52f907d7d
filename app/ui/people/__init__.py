"""Signing in, changing user, and the People page."""
