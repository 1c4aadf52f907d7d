"""Recognition: arrays in, frozen dataclasses out."""
