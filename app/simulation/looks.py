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
    render_print_tile,
    render_slab_tile,
    render_sprayed_tile,
)
from app.simulation.tiles import Tile


def render_any_tile(rng: Generator, classes: tuple[str, ...]) -> Tile:
    shares = {
        render_billet_tile: 0.32,
        render_slab_tile: 0.08,
        render_engraved_tile: 0.16,
        render_print_tile: 0.26,
        render_sprayed_tile: 0.18,
    }
    return list(shares)[rng.choice(len(shares), p=list(shares.values()))](rng, classes)


LOOKS: dict[str, Callable[[Generator, tuple[str, ...]], Tile]] = {
    "any": render_any_tile,
    "paint": render_paint_tile,
    "billet": render_billet_tile,
    "coil": render_coil_tile,
    "slab": render_slab_tile,
    "engraved": render_engraved_tile,
    "hammered": render_hammered_tile,
    "meter": render_counter_tile,
}
SCRAWLED_LOOKS = "any", "billet"  # their renders have letters added by hand
