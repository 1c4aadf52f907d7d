"""The kinds of training tile. A model keeps its look, so that retraining mixes in the same."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from numpy.random import Generator

from app.simulation.counters import render_counter_tile
from app.simulation.engraving import render_engraved_tile
from app.simulation.hammering import render_hammered_tile
from app.simulation.tiles import Tile, render_tile

LOOKS: dict[str, Callable[[Generator, tuple[str, ...]], Tile]] = {
    "billet": partial(render_tile, level_grooves=0.15),
    "coil": partial(render_tile, level_grooves=0.8),
    "engraved": render_engraved_tile,
    "hammered": render_hammered_tile,
    "meter": render_counter_tile,
}
