"""What the running line keeps, and the plant's own database."""
