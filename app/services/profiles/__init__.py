"""Editing profiles: drafts, trying them on images and on past cases, and their versions."""
