"""Finds the pieces whose IDs hold a text, but for one character."""

from __future__ import annotations

import re

from sqlalchemy import Connection, select

from app.core.id_format import plain
from app.storage.history.search import distinct
from app.storage.schema.base import storable
from app.storage.schema.pieces import decisions, pieces
from app.storage.schema.search import SUFFIX_LENGTH, id_suffixes


def one_off(connection: Connection, text: str) -> list[int]:
    """A character may be wrong, missing, added, or swapped with its neighbour."""
    text = storable(text)
    fits, middle = re.compile("|".join(_patterns(text))).search, (len(text) + 1) // 2
    months = [month for month in connection.scalars(select(distinct(id_suffixes.c.month))) if month]
    found = set()
    # One slip leaves one half whole, unless it swaps the two characters where they meet.
    for part in text[:middle], text[middle:], _swapped(text, middle - 1):
        start = part[:SUFFIX_LENGTH]
        hits = select(id_suffixes.c.piece_id).where(
            id_suffixes.c.month.in_(months),
            id_suffixes.c.suffix >= start,
            id_suffixes.c.suffix <= start.ljust(SUFFIX_LENGTH, "\U0010ffff"),
        )
        ids = select(*pieces.c["id", "plain_expected", "plain_text"]).where(pieces.c.id.in_(hits))
        found |= {
            piece_id
            for piece_id, expected, read in connection.execute(ids)
            if fits(f"{expected or ''}\n{read or ''}")
        }
    said = select(pieces.c.id, decisions.c.true_text).where(decisions.c.true_text.is_not(None))
    said = said.join_from(decisions, pieces, pieces.c.id == decisions.c.piece_id)
    said = said.where(pieces.c.decision_id == decisions.c.id)
    return sorted(found | {row.id for row in connection.execute(said) if fits(plain(row[1]))})


def _patterns(text: str) -> list[str]:
    patterns = []
    for at in range(len(text)):
        before, after = re.escape(text[:at]), re.escape(text[at + 1 :])
        patterns += [f"{before}.?{after}", f"{before}.{re.escape(text[at:])}"]
        patterns.append(re.escape(_swapped(text, at)))
    return patterns


def _swapped(text: str, at: int) -> str:
    return text[:at] + text[at : at + 2][::-1] + text[at + 2 :]
