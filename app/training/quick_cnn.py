"""Teaches the CNN in seconds, by refitting its last layer. It does not import TensorFlow."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from math import ceil

import numpy as np

from app.core.geometry import Floats
from app.core.networks.model import Model
from app.core.networks.network import CENTRE, FIRST_CLASS, Network, sigmoid
from app.core.networks.refitting import Samples, refit
from app.core.sheets import Sheet
from app.simulation.looks import LOOKS, SCRAWLED_LOOKS
from app.simulation.tiles import Tile
from app.training.augmenting import site_tiles, whole_tile
from app.training.last_layer import PHASES, layer_of, with_layer
from app.training.targets import example_of

# Of renders, of varied tiles from the sheets, and of whole sheets.
_TILES = 140, 120, 60
# A CNN that has no class to learn, and is one of two readers, gains as much from these.
_FEWER_TILES = 30, 40, 40
# On moving from the present weights. A new class has nothing worth keeping.
_PENALTY, _NEW_CLASS_PENALTY, _CENTRE_PENALTY = 10.0, 0.3, 3.0
# Most cells are plainly bare steel. This share of them stands for all.
_BARE_SHARE = 0.03

# What a tile teaches, by phase: of the classes, and of where a character is centred.
_Taught = list[tuple[Samples, Samples]]


class QuickCnn:
    """Runs the network over every tile once, so that each further fit costs little.

    The sheets come in parts, and a fit may leave one out. `check` may raise to stop the work.
    """

    def __init__(
        self,
        start: Model,
        classes: tuple[str, ...],
        parts: Sequence[Sequence[Sheet]],
        seed: int,
        check: Callable[[], None] = lambda: None,
        *,
        briefly: bool = False,
    ) -> None:
        self._start, self._classes, self._check = start, classes, check
        self._network, self._layer = Network(start), layer_of(start, classes)
        self._rng = rng = np.random.default_rng(seed)
        renders, self._varied, self._whole = _FEWER_TILES if briefly else _TILES
        self._renders = [self._taught(LOOKS[start.look](rng, classes)) for _ in range(renders)]
        parts = [
            [sheet for sheet in part if any(mark.label for mark in sheet.marks)] for part in parts
        ]
        total = sum(self._urgency(sheet) for part in parts for sheet in part)
        self._parts = [list(map(self._taught, self._tiles(part, total))) for part in parts]

    def fitted(self, without: int | None = None) -> Model:
        own = (tile for at, part in enumerate(self._parts) if at != without for tile in part)
        tiles, layer = [*self._renders, *own], self._layer.copy()
        known = np.isin(self._classes, self._start.classes)
        penalties = np.where(known, _PENALTY, _NEW_CLASS_PENALTY).astype(np.float32)
        for phase in range(PHASES):
            self._check()
            labels, centres = (Samples.joined([tile[phase][at] for tile in tiles]) for at in (0, 1))
            layer[:, phase, FIRST_CLASS:] += refit(labels, penalties)
            layer[:, phase, CENTRE] += refit(centres, _CENTRE_PENALTY) @ (-1, 1)
        return with_layer(self._start, self._classes, layer)

    def _urgency(self, sheet: Sheet) -> int:
        """A few pieces with a new class must not be lost among many without."""
        return (
            10 if any(mark.label not in (None, *self._start.classes) for mark in sheet.marks) else 1
        )

    def _tiles(self, part: Sequence[Sheet], total: int) -> Iterator[Tile]:
        """The part's share of the plant's own tiles."""
        if not part:
            return
        urgency = np.array([self._urgency(sheet) for sheet in part])
        share, scrawls = urgency.sum() / total, self._start.look in SCRAWLED_LOOKS
        varied = site_tiles(part, (urgency > 1).tolist(), self._rng, scrawls=scrawls)
        yield from islice(varied, ceil(self._varied * share))
        # Evenly spaced, so that no sheet is left out by chance.
        steps = np.linspace(0, urgency.sum(), ceil(self._whole * share), endpoint=False)
        for place in np.searchsorted(urgency.cumsum(), steps, side="right"):
            yield whole_tile(part[place], self._rng)

    def _taught(self, tile: Tile) -> _Taught:
        self._check()
        wanted = example_of(tile, self._classes)
        hidden = self._network.features(tile.pixels)
        taught = []
        for phase in range(PHASES):
            answers = hidden @ self._layer[:-1, phase] + self._layer[-1, phase]
            centre, known, label, weight = (
                target[:, phase::PHASES]
                for target in (wanted.centre, wanted.known, wanted.label, wanted.label_weight)
            )
            notable = (centre > 0) | (sigmoid(answers[..., CENTRE]) > 0.01)
            drawn = self._rng.random(centre.shape) < _BARE_SHARE
            counted = np.where(notable, 1, drawn / _BARE_SHARE).astype(np.float32)
            # Reading takes a character's class from its middle alone.
            named = (counted * weight > 0) & ((weight > 0.3) | (centre == 0))
            chances = np.eye(len(self._classes), dtype="f")[label[named]]
            chances *= (counted * weight)[named, None]
            placed = counted * known > 0
            there: Floats = np.column_stack([1 - centre[placed], centre[placed]])
            taught.append(
                (
                    Samples(hidden[named], answers[named][:, FIRST_CLASS:], chances),
                    Samples(
                        hidden[placed],
                        answers[placed][:, CENTRE, None] * np.array([0, 1], "f"),
                        there * counted[placed, None],
                    ),
                )
            )
        return taught
