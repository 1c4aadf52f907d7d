"""New line: one guided path from a folder of pictures to a running line."""
