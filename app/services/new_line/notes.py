"""What an engineer has told New line so far. It is kept as JSON, so that they can come back."""

from __future__ import annotations

import json
import random
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path

from app.common.messages import Message, about
from app.core.id_format import IdFormat
from app.core.judge.check_digits import Scheme
from app.services.inputs.batch import find_images
from app.services.inputs.expected import read_expected
from app.services.profiles.suggestions import checked_id, id_format_of
from app.services.support.errors import ServiceError

MOST_PICTURES = 2000  # of a larger folder, so many are drawn
ENOUGH_IDS = 20


@dataclass(frozen=True)
class Notes:
    pictures: tuple[str, ...] = ()  # shuffled, so that any few of them span the folder
    ids: dict[str, tuple[str, ...]] = field(default_factory=dict)  # none: it shows no piece
    skipped: tuple[str, ...] = ()
    examples: tuple[str, ...] = ()  # IDs with no picture, for a line that learns later
    widened: str = ""  # the ID format, once a person has changed it
    check_digit: Scheme = "none"
    barcode: bool = False
    step: int = 0
    name: str = ""
    saved: bool = False  # as a profile of that name

    @classmethod
    def from_json(cls, text: str) -> Notes:
        """Notes that cannot be read are no notes."""
        try:
            stored = json.loads(text)
            lists = {
                name: tuple(stored.get(name, ())) for name in ("pictures", "skipped", "examples")
            }
            ids = {path: tuple(codes) for path, codes in stored["ids"].items()}
            return cls(**stored | lists | {"ids": ids})
        except (ValueError, TypeError, KeyError, AttributeError):
            return cls()

    def to_json(self) -> str:
        return json.dumps(asdict(self))

    @property
    def all_ids(self) -> list[str]:
        return [*self.examples, *(code for codes in self.ids.values() for code in codes)]

    @property
    def waiting(self) -> list[str]:
        met = {*self.ids, *self.skipped}
        return [path for path in self.pictures if path not in met]

    @property
    def id_format(self) -> IdFormat:
        """A widened one lapses when an ID is typed that does not fit it."""
        own = IdFormat.parse(self.widened) if self.widened else None
        fits = own and all(map(own.fits, self.all_ids))
        return own if own and fits else IdFormat.parse(id_format_of(self.all_ids))

    def with_ids(self, picture: str, typed: str) -> Notes:
        """Commas stand between the IDs of several pieces. Raises a UserError."""
        notes = replace(self, ids={**self.ids, picture: _listed(typed)})
        if notes.all_ids:
            _ = notes.id_format  # too many shapes are refused now, and not two steps later
        return notes

    def without(self, picture: str) -> Notes:
        ids = {path: codes for path, codes in self.ids.items() if path != picture}
        return replace(
            self, ids=ids, skipped=tuple(skipped for skipped in self.skipped if skipped != picture)
        )


def _listed(typed: str) -> tuple[str, ...]:
    return tuple(checked_id(code) for code in typed.replace(";", ",").split(",") if code.strip())


def from_examples(typed: str) -> Notes:
    """Raises a UserError."""
    notes = Notes(examples=_listed(typed))
    _ = notes.id_format
    return notes


def with_pictures(notes: Notes, paths: Sequence[Path]) -> tuple[Notes, list[str]]:
    """Adds the images among these files and folders. It also gives what was wrong."""
    found, problems = find_images(paths)
    pictures = sorted({*notes.pictures, *(str(path.absolute()) for path in found)})
    random.Random(0).shuffle(pictures)
    pictures.sort(key=lambda path: path not in notes.ids)
    return replace(notes, pictures=tuple(pictures[:MOST_PICTURES])), problems


def with_table(notes: Notes, path: Path) -> tuple[Notes, list[str]]:
    """The table's IDs stand in for typing. What was typed stays."""
    files = [Path(picture) for picture in notes.pictures]
    table = read_expected(path, None).among(files)
    listed, problems = {}, list(table.problems)
    for file in files:
        try:
            if codes := tuple(map(checked_id, table.ids_for(file))):
                listed[str(file)] = codes
        except ServiceError as error:
            problems.append(about(file.name, error))
    if not listed:
        raise ServiceError(about(path, Message("it names none of these pictures")))
    notes = replace(notes, ids=listed | notes.ids)
    _ = notes.id_format
    return notes, problems
