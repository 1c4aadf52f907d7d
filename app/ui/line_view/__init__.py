"""The running lines, for a wall or a second screen."""
