"""Teaches the line reader a plant's lettering from typed IDs, by refitting its last layer."""

from __future__ import annotations

import io
import math
import zlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import cycle, islice

import numpy as np
from numpy.random import Generator

from app.core.geometry import Floats, Pixels
from app.core.locate.text_lines import TextLine
from app.core.networks.network import softmax
from app.core.networks.pretrained import Memory
from app.core.networks.refitting import Samples, refit
from app.core.read import ctc
from app.core.read.close_ups import rows_of
from app.core.read.line_reader import GAP, LineReader, without_gaps
from app.core.read.rows import strip_of
from app.core.sheets import Sheet

_ROUNDS = 15, 15, 60  # steps of each fit; the first two serve only to align better
_PENALTY = 0.5  # on moving from the starting weights
# Reading's three views of a line: the stretch, the strip's share, and whether it is the negative.
_VIEWS = (1.0, 1.45, False), (1.3, 1.6, False), (1.1, 1.35, True)
# With more sheets than this, each gives fewer cuts, since the cuts are what takes time.
_FEW_SHEETS = 40


@dataclass(frozen=True, eq=False)
class _Cut:
    """One look at a line whose text is known, as the last layer sees it."""

    text: str
    features: Floats
    logits: Floats


class QuickLines:
    """Runs the network over every cut once, so that each fit costs little.

    The sheets come in parts, and a fit may leave one out. Their boxes only say where the lines
    are. `start` is the layer to go on from. `check` may raise to stop the work.
    """

    def __init__(
        self,
        start: bytes | None,
        parts: Sequence[Sequence[Sheet]],
        seed: int,
        check: Callable[[], None] = lambda: None,
        memory: Memory | None = None,
    ) -> None:
        self._start, self._reader, self._check = start, LineReader(start, memory), check
        parts = [[sheet for sheet in part if sheet.text is not None] for part in parts]
        count = math.ceil(len(_VIEWS) * min(1, _FEW_SHEETS / max(1, sum(map(len, parts)))))
        views = cycle(_VIEWS)
        self._parts: list[list[_Cut]] = [[] for _ in parts]
        for cuts, part in zip(self._parts, parts, strict=True):
            for sheet in part:
                check()
                # Its own, so that a sheet gives the same cuts in whatever company.
                rng = np.random.default_rng([seed, zlib.crc32(sheet.region.pixels.tobytes())])
                for line, text in lines_on(sheet):
                    for view in islice(views, count):
                        described = self._reader.features(_strip(sheet, line, len(text), view, rng))
                        cuts.append(_Cut(text, described, self._reader.logits(described)))

    def fitted(self, without: int | None = None, penalty: float = _PENALTY) -> bytes | None:
        """For `Model.line_layer`. Each round aligns the texts by what the last one learned."""
        cuts = [cut for at, part in enumerate(self._parts) if at != without for cut in part]
        change = np.zeros((1, GAP + 1), np.float32)
        for steps in _ROUNDS:
            self._check()
            aligned = [samples for cut in cuts if (samples := _aligned(cut, change))]
            if not aligned:
                return self._start
            change = refit(_balanced(Samples.joined(aligned)), penalty, steps)
        packed = io.BytesIO()
        np.savez(packed, change=(self._reader.change + change).astype(np.float32))
        return packed.getvalue()


def lines_on(sheet: Sheet) -> Iterator[tuple[TextLine, str]]:
    """With their texts. Each runs from the middle of its first character to that of its last."""
    marks = [mark for mark in sheet.marks if mark.label in ctc.COLUMN]
    boxes = [mark.box for mark in marks]
    for row in rows_of(boxes):
        yield TextLine.through(boxes[row]), "".join(str(mark.label) for mark in marks[row])


def _strip(
    sheet: Sheet, line: TextLine, count: int, view: tuple[float, float, bool], rng: Generator
) -> Pixels:
    """A little off, as the detector's lines are."""
    stretch, share, negative = view
    pitch = max(line.length / (count - 1), 1) if count > 1 else 0.7 * line.height
    widening = float(np.clip(0.7 * line.height / pitch, 0.8, 1.6))
    before, after = line.length / 2 + rng.uniform(0.8, 1.4, 2) * line.height
    centre = line.centre + rng.normal(0, 0.04) * line.height * line.down
    moved = replace(line, centre=centre, height=line.height * np.exp(rng.normal(0, 0.06)))
    strip = strip_of(sheet.region.pixels, moved.between(-before, after), stretch * widening, share)
    return 255 - strip if negative else strip


def _aligned(cut: _Cut, change: Floats) -> Samples | None:
    """None if the strip has too few steps to spell the text."""
    chances = softmax(cut.logits + (cut.features @ change if change.any() else 0))
    path = np.array(ctc.best_path(without_gaps(chances), cut.text))
    if not len(path):
        return None
    columns = np.array([ctc.COLUMN[character] for character in cut.text])
    wanted = np.zeros_like(chances)
    wanted[path >= 0, columns[path[path >= 0]]] = 1
    # A typed ID does not say where its gaps show, so blank and gap keep their shares.
    idle = np.ix_(np.flatnonzero(path < 0), np.array([ctc.BLANK, GAP]))
    wanted[idle] = softmax(cut.logits[idle])
    return Samples(cut.features[:, :-1], cut.logits, wanted)


def _balanced(samples: Samples) -> Samples:
    """Rare characters count for more, or the layer would learn that they are seldom there."""
    counts = samples.wanted.sum(axis=0)
    characters = counts[1:GAP]
    weights = np.ones_like(counts)
    weights[1:GAP] = (characters.max() / np.maximum(characters, 1)) ** 0.5
    return replace(samples, wanted=samples.wanted * weights)
