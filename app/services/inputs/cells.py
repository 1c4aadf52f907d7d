"""A table's cells as text, before its header is known."""

from collections.abc import Sequence

NumberedCells = tuple[int, Sequence[str]]


class Continued(str):
    """The text of a merged cell, in a row below its first."""
