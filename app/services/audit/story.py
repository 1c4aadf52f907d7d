"""The passes that belong to the story of one piece."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto

from sqlalchemy import Connection

from app.storage.database import Record
from app.storage.history import lists, outcomes, pieces

MOST_PASSES = 12


class Kinship(Enum):
    ITSELF = auto()
    RE_MARKED = auto()  # a person's outcome links the two
    SAME_ID = auto()  # only the ID does, which several pieces may share


@dataclass(frozen=True)
class Story:
    passes: dict[int, Kinship]  # by piece; the one that was asked for comes first
    is_whole: bool  # false if more pieces have its ID than it holds


def story_of(connection: Connection, piece: Record) -> Story:
    passes, unfollowed = {piece["id"]: Kinship.ITSELF}, [piece]
    while unfollowed:
        for linked in _re_marked(connection, unfollowed.pop()):
            if linked not in passes:
                passes[linked] = Kinship.RE_MARKED
                unfollowed.append(pieces.piece(connection, linked) or {})
    code = piece["plain_expected"] or piece["plain_text"]
    alike = set(lists.with_id(connection, code) if code else ()) - passes.keys()
    room = max(0, MOST_PASSES - len(passes))
    nearest = sorted(alike, key=lambda other: abs(other - piece["id"]))[:room]
    return Story(passes | dict.fromkeys(sorted(nearest), Kinship.SAME_ID), len(alike) <= room)


def _re_marked(connection: Connection, piece: Record) -> list[int]:
    code = (outcomes.standing(connection, piece["id"]) or {}).get("marked_as")
    later = code and outcomes.next_reading(connection, piece["id"], code)
    return [*outcomes.re_marked_from(connection, piece), *([later] if later else [])]
