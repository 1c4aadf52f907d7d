"""One piece on screen, as Review, Audit and the profile editor show it."""
