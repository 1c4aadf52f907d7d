"""Step 1: a decoded frame, with masked areas and the camera's own text wiped."""
