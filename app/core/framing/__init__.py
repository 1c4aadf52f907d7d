"""Before the search: where to look, and what to hide of the camera's own text."""
