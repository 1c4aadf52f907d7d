"""Sets up a line from a folder of pictures and a few typed IDs."""
