"""The kinds of training tile. A model keeps its look, so that retraining mixes in the same."""

from __future__ import annotations

from collections.abc import Callable

from numpy.random import Generator

from app.simulation.counters import render_counter_tile
from app.simulation.engraving import render_engraved_tile
from app.simulation.hammering import render_hammered_tile
from app.simulation.painting import (
    render_billet_tile,
    render_coil_tile,
    render_paint_tile,
    render_slab_tile,
)
from app.simulation.tiles import Tile

LOOKS: dict[str, Callable[[Generator, tuple[str, ...]], Tile]] = {
    "paint": render_paint_tile,
    "billet": render_billet_tile,
    "coil": render_coil_tile,
    "slab": render_slab_tile,
    "engraved": render_engraved_tile,
    "hammered": render_hammered_tile,
    "meter": render_counter_tile,
}
