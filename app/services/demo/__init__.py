"""A database of its own, filled with rendered pieces that went through the real pipeline."""

from app.services.demo.database import fill_demo, is_filled, open_demo

__all__ = ["fill_demo", "is_filled", "open_demo"]
