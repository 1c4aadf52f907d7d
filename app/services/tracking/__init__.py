"""Which image each of tracking's IDs belongs to."""
