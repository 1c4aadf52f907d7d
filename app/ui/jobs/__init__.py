"""Work off the UI thread: queries, polling, and the long jobs that people start."""
