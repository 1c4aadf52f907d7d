"""From known IDs to labelled sheets, and from sheets to the measure of a model."""
