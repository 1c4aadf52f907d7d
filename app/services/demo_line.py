"""The demo's story: a few days on a coil line and a billet line, and what went wrong on them."""

from __future__ import annotations

from dataclasses import dataclass, replace
from datetime import datetime, timedelta

import numpy as np

from app.services.arrivals import Arrival
from app.services.pictures import encode
from app.simulation.pieces import Fault, render_billet, render_coil

DEMO_PIECES = {"coil": 180, "billet": 120}
DEMO_SPAN = timedelta(days=3)
NEW_YEAR_COILS = 6

# Each mishap begins at a share of the way through the story.
_SLIPS = {0.04: 3, 0.58: 2}  # for this many pieces, tracking is one piece ahead
_MISPAINTED = 0.36
_FAULTS = {
    0.10: [Fault.GLARE],
    0.16: [Fault.INCOMPLETE],
    0.22: [Fault.SMEARED],
    0.29: [Fault.ABSENT],
    0.43: [Fault.FADED],
    0.50: [Fault.DARK],
    0.66: [Fault.GLARE],
    0.72: [Fault.SMEARED],
    # The marking robot's nozzle clogs.
    0.80: [Fault.FADED, Fault.FADED, Fault.INCOMPLETE, Fault.INCOMPLETE, Fault.ABSENT],
}


@dataclass(frozen=True)
class Planned:
    profile: str
    number: int  # its place on the line
    seen_at: datetime
    expected: str
    painted: str
    fault: Fault = Fault.NONE


def plan_line(profile: str, count: int, ends_at: datetime) -> list[Planned]:
    """`count` pieces of "coil" or "billet", oldest first. Always the same for the same values."""
    rng = np.random.default_rng([count, *profile.encode()])
    ids = _coil_ids(count) if profile == "coil" else _billet_ids(count)
    ages = [DEMO_SPAN * (count - at - rng.uniform(0.2, 0.8)) / count for at in range(count)]
    line = [
        Planned(profile, at, (ends_at - age).replace(microsecond=0), code, code)
        for at, (code, age) in enumerate(zip(ids, ages, strict=True))
    ]
    for share, faults in _FAULTS.items():
        for at, fault in zip(range(int(share * count), count), faults, strict=False):
            line[at] = replace(line[at], fault=fault)
    for share, length in _SLIPS.items():
        for at in range(int(share * count), count - 1)[:length]:
            line[at] = replace(line[at], expected=ids[at + 1])
    if line:
        at = int(_MISPAINTED * count)
        wrong_digit = str((int(ids[at][3]) + 5) % 10)
        line[at] = replace(line[at], painted=ids[at][:3] + wrong_digit + ids[at][4:])
    return line


def render(piece: Planned) -> Arrival:
    rng = np.random.default_rng([piece.number, *piece.profile.encode()])
    if piece.profile == "coil":
        image = render_coil(piece.painted, rng, piece.fault)
    else:
        turns = int(rng.choice(4, p=(0.85, 0.04, 0.07, 0.04)))
        image = render_billet(piece.painted, rng, piece.fault, turns)
    content = encode(image, ".jpg")
    code = piece.expected.replace(" ", "-")
    name = f"{piece.seen_at.astimezone():%y-%m-%d-%H-%M-%S}-{code}.jpg"
    source = f"demo/{piece.profile}/{name}"
    return Arrival(source, name, piece.seen_at, (piece.expected,), content, size=len(content))


def _coil_ids(count: int) -> list[str]:
    """December of year G, then the first coils of January of year H."""
    new = min(NEW_YEAR_COILS, count // 8)
    december = [f"GC{48210 + at:05}" for at in range(count - new)]
    return december + [f"H1{1 + at:05}" for at in range(new)]


def _billet_ids(count: int) -> list[str]:
    """A heat's number, then the billet's; 24 billets to a heat."""
    return [f"{60731 + at // 24} {5310 + at % 24}" for at in range(count)]
