"""Step 2: where a frame's markings are, as straightened regions or lines."""
