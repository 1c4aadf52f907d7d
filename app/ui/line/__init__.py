"""The running line: camera feeds, tracking, and telling the plant."""
