"""Proposes the IDs in one picture after another, and learns from those that are confirmed."""

from __future__ import annotations

import re
import threading
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path

from app import resources
from app.common.messages import message_of
from app.common.tasks import Task
from app.core.geometry import Pixels, Polygon
from app.core.id_format import ALPHABET, IdFormat, plain
from app.core.locate.text_lines import find_lines, scales_for
from app.core.networks.pretrained import Memory
from app.core.prepare.images import ImageError, decode_image, read_file
from app.core.reader import Reader
from app.core.sheets import Sheet
from app.core.teaching.alignment import AlignmentError, align
from app.core.teaching.line_layer import QuickLines
from app.core.teaching.scenery import hints_of
from app.services.new_line.notes import Notes
from app.services.station import Station
from app.services.support.errors import ServiceError

_DOUBTFUL = 0.9
_LEGIBLE = 0.5
_LOOK_AHEAD = 8  # pictures read between two answers
_MOST_READ_AHEAD = 80
_HARD_FIRST = 6  # pictures; after them, every other one is drawn by lot
_LEARN_AFTER = 4, 12  # IDs


@dataclass(frozen=True)
class FoundText:
    text: str
    outline: Polygon
    doubtful: tuple[int, ...] = ()  # places in `text`
    confidence: float = 0.0


@dataclass(frozen=True)
class IdProposal:
    picture: str
    ids: tuple[FoundText, ...] = ()
    texts: tuple[FoundText, ...] = ()  # each line of text, whatever it says
    problem: str | None = None


def load(picture: str) -> Pixels:
    return decode_image(read_file(Path(picture)))


class Proposer:
    """`next` and `look_ahead` may run at once. With `own_format`, the reader's format stays."""

    def __init__(self, reader: Reader, *, own_format: bool = False) -> None:
        self._start = self._reader = reader
        self._model, self._own_format = reader.model, own_format
        self._read: dict[str, tuple[Reader, IdProposal]] = {}
        self._sheets: dict[tuple[str, str], Sheet] = {}
        self._learned_from = 0
        self._looking = threading.Lock()

    def next(self, notes: Notes, picture: str | None = None) -> tuple[IdProposal, Pixels | None]:
        """This picture, or else the waiting one that has most to teach."""
        if picture is None:
            known = [self._read[name][1] for name in notes.waiting if name in self._read]
            best = max(known, key=lambda proposal: _worth(proposal, notes.all_ids), default=None)
            # Ordinary pictures teach too, and the floors that are set on them suit the line.
            best = best if len(notes.ids) < _HARD_FIRST or len(notes.ids) % 2 else None
            picture = best.picture if best else notes.waiting[0]
        try:
            pixels = load(picture)
        except ImageError as error:
            return IdProposal(picture, problem=message_of(error)), None
        memory: Memory = {}
        proposal = self._proposal(notes, picture, pixels, memory)
        return replace(proposal, texts=self._texts(pixels, memory)), pixels

    def noted(self, notes: Notes, picture: str, typed: str) -> Notes:
        """Raises a UserError if what was typed cannot be this line's IDs."""
        notes, id_format = notes.with_ids(picture, typed), self._start.profile.format
        for code in notes.ids[picture] if self._own_format else ():
            if not id_format.fits(code):
                raise ServiceError(
                    "the ID {text} does not fit the format {format}",
                    text=code,
                    format=id_format.pattern,
                )
        return notes

    def look_ahead(self, notes: Notes, task: Task) -> None:
        """For the time while a person types."""
        if not (notes.all_ids or self._own_format) or not self._looking.acquire(blocking=False):
            return
        try:
            unread = [name for name in notes.waiting[:_MOST_READ_AHEAD] if name not in self._read]
            for picture in unread[:_LOOK_AHEAD]:
                task.check()
                with suppress(ImageError):
                    self._proposal(notes, picture, load(picture), {})
            if any(self._learned_from < count <= len(notes.all_ids) for count in _LEARN_AFTER):
                self._learn(notes, task)
        finally:
            self._looking.release()

    def _proposal(self, notes: Notes, picture: str, pixels: Pixels, memory: Memory) -> IdProposal:
        if not (notes.all_ids or self._own_format):
            return IdProposal(picture)
        reader = self._current(notes)
        if picture not in self._read or self._read[picture][0] is not reader:
            found = []
            for judged in reader.remembering(memory).read(pixels):
                if judged.reading and not judged.spare:
                    places = [at for at, sign in enumerate(judged.reading.text) if sign in ALPHABET]
                    pairs = zip(places, judged.reading.characters, strict=True)
                    doubtful = tuple(at for at, sign in pairs if sign.confidence < _DOUBTFUL)
                    outline = judged.box.corners
                    found.append(
                        FoundText(judged.reading.text, outline, doubtful, judged.reading.confidence)
                    )
            self._read[picture] = reader, IdProposal(picture, tuple(found))
        return self._read[picture][1]

    def _current(self, notes: Notes) -> Reader:
        profile, reader = self._start.profile, self._reader
        if not self._own_format:
            profile = profile.with_id_format(_open_ended(notes.id_format))
        if reader.model is not self._model or reader.profile.format != profile.format:
            reader = self._reader = Reader(profile, self._model)
        return reader

    def _texts(self, pixels: Pixels, memory: Memory) -> tuple[FoundText, ...]:
        best = {}
        lines = find_lines(pixels, scales_for(pixels)[0], False, memory)
        rows = self._start.remembering(memory).text.rows(pixels, lines)
        for row in sorted(rows, key=lambda row: row.clarity):
            signs = "".join(ALPHABET[at] for at in row.chances.argmax(axis=1))
            words = (signs[start:end] for start, end in pairwise(row.breaks))
            if row.clarity > _LEGIBLE:
                best[row.number] = FoundText(" ".join(words), row.line.outline, (), row.clarity)
        return tuple(best[number] for number in sorted(best))

    def _learn(self, notes: Notes, task: Task) -> None:
        reader, self._learned_from = self._current(notes), len(notes.all_ids)
        typed = [(path, code) for path, codes in notes.ids.items() for code in codes[:2]]
        pictured = []
        for picture, code in typed[: _LEARN_AFTER[-1]]:
            task.check()
            with suppress(ImageError, AlignmentError):
                pixels = load(picture)
                if (picture, code) not in self._sheets:
                    self._sheets[picture, code] = align(reader, pixels, code)
                pictured.append((self._sheets[picture, code], pixels))
        if pictured and reader.profile.reads_lines:
            sheets, start = [sheet for sheet, _ in pictured], self._start.model
            layer = QuickLines(start.line_layer, [sheets], 0, task.check).fitted()
            hints = hints_of(sheets, pictured) if reader.profile.finds_lines else start.search_hints
            self._model = replace(start, line_layer=layer, search_hints=hints)


def proposer_for(station: Station, profile: str | None) -> Proposer:
    """Without a profile, it begins with `any` and the format that the typed IDs suggest."""
    if profile:
        return Proposer(station.setup(station.profiles.named(profile)).reader, own_format=True)
    general = resources.load_profile("any")
    return Proposer(Reader(general, resources.shipped_model(general)))


def _open_ended(id_format: IdFormat) -> str:
    """A few IDs do not show that none is longer, and a cut-off proposal is easily confirmed."""
    return "|".join(f"{alternative.pattern}[0-9A-Z]?" for alternative in id_format.each)


def _worth(proposal: IdProposal, typed: list[str]) -> float:
    """A new shape of ID teaches most, then new characters, then doubt. Rubbish teaches nothing."""
    shapes, met = set(map(_shape, typed)), set("".join(typed))

    def worth(found: FoundText) -> float:
        novelty = 2 * (_shape(found.text) not in shapes) + min(1, len(set(plain(found.text)) - met))
        return novelty * min(1, 2 * found.confidence) + 2 * found.confidence * (
            1 - found.confidence
        )

    return max(map(worth, proposal.ids), default=0.0)


def _shape(code: str) -> str:
    return re.sub("[A-Z]", "A", re.sub("[0-9]", "9", plain(code)))
