"""Decides when to look again. Only `app.core.reader` and teaching use it."""
