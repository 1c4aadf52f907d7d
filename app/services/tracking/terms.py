"""The terms on which a feed or an import takes images in."""

from dataclasses import dataclass
from datetime import timedelta


@dataclass(frozen=True)
class Terms:
    id_wait: timedelta = timedelta(0)  # how long tracking may take to give an ID
    tracking_only: bool = False  # a file's name never gives the ID
    reused_names: bool = False  # said beforehand; otherwise it shows with a name's second image
    feed: str | None = None  # the start of its files' sources; None for an import
    ignores_other_text: bool = False  # beside expected IDs, what is unlike an ID is no piece


IMPORT = Terms()
