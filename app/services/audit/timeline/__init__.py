"""The history as people read it: one piece's timeline, and the log of changes."""

from app.services.audit.timeline.entries import Entry, Topic, changes, entries_of, of_piece

__all__ = ["Entry", "Topic", "changes", "entries_of", "of_piece"]
