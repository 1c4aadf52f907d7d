"""The layout of a scanned page: columns, lines and words. No operation changes its input."""
