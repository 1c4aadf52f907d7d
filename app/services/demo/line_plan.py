"""The demo's story: a week on a coil line and a billet line, and what went wrong on them."""

from __future__ import annotations

from dataclasses import dataclass, replace
from datetime import datetime, timedelta

import numpy as np

from app.core.id_source import IdSource
from app.services.inputs.arrivals import Arrival
from app.services.support.pictures import encode
from app.simulation.pieces import Fault, render_billet, render_coil
from app.simulation.stamped_billets import Rig, render_stamped_billet

DEMO_PIECES = {"coil": 180, "billet": 120, "billet-stamped": 12}
DEMO_SPAN = timedelta(days=7)
NEW_YEAR_COILS = 6

# Each mishap begins at a share of the way through the story.
_SLIPS = {0.04: 3, 0.58: 2}  # for this many pieces, tracking is one piece ahead
_MISPAINTED = 0.36, 0.62
_DIMMING = 0.46, 0.76  # the billet camera's lamp fades, and is then replaced
_LEFT_OPEN = 0.57  # earlier cases have been decided
_FAULTS = {
    0.08: [Fault.SMEARED],
    0.10: [Fault.GLARE],
    0.13: [Fault.FADED],
    0.16: [Fault.INCOMPLETE],
    0.22: [Fault.SMEARED],
    0.25: [Fault.SMEARED],
    0.29: [Fault.ABSENT],
    0.33: [Fault.SMEARED],
    0.40: [Fault.SMEARED],
    0.43: [Fault.FADED],
    0.47: [Fault.SMEARED],
    0.50: [Fault.DARK],
    0.54: [Fault.SMEARED],
    0.66: [Fault.GLARE],
    0.72: [Fault.SMEARED],
    # The marking robot's nozzle clogs.
    0.80: [Fault.FADED, Fault.FADED, Fault.INCOMPLETE, Fault.INCOMPLETE, Fault.ABSENT],
}
_STAMPING_FAULTS = {0.1: [Fault.SMEARED], 0.76: [Fault.GLARE], 0.92: [Fault.INCOMPLETE]}


@dataclass(frozen=True)
class Planned:
    profile: str
    number: int  # its place on the line
    seen_at: datetime
    expected: str
    painted: str
    fault: Fault = Fault.NONE
    slipped: bool = False
    light: float = 1.0  # as a share of the usual
    left_open: bool = False  # if it is rejected, the case waits for the visitor


def plan_line(profile: str, count: int, ends_at: datetime) -> list[Planned]:
    """`count` pieces of a demo profile, oldest first. Always the same for the same values."""
    rng = np.random.default_rng([count, *profile.encode()])
    ids = {"coil": _coil_ids, "billet": _billet_ids, "billet-stamped": _orders}[profile](count)
    ages = [DEMO_SPAN * (count - at - rng.uniform(0.2, 0.8)) / count for at in range(count)]
    line = [
        Planned(profile, at, (ends_at - age).replace(microsecond=0), code, code)
        for at, (code, age) in enumerate(zip(ids, ages, strict=True))
    ]
    stamped = profile == "billet-stamped"
    for share, faults in (_STAMPING_FAULTS if stamped else _FAULTS).items():
        for at, fault in zip(range(int(share * count), count), faults, strict=False):
            line[at] = replace(line[at], fault=fault)
    for share, length in ({} if stamped else _SLIPS).items():
        for at in range(int(share * count), count - 1)[:length]:
            line[at] = replace(line[at], expected=ids[at + 1], slipped=True)
    for at in {int(share * count) for share in _MISPAINTED if line}:
        wrong_digit = str((int(ids[at][3]) + 5) % 10)
        line[at] = replace(line[at], painted=ids[at][:3] + wrong_digit + ids[at][4:])
    if profile == "billet":
        for since, at in enumerate(range(*(int(share * count) for share in _DIMMING))):
            line[at] = replace(line[at], light=max(0.55, 0.95 - 0.04 * since))
    return [replace(piece, left_open=piece.number >= _LEFT_OPEN * count) for piece in line]


def render(piece: Planned) -> Arrival:
    rng = np.random.default_rng([piece.number, *piece.profile.encode()])
    if piece.profile == "coil":
        image = render_coil(piece.painted, rng, piece.fault)
    elif piece.profile == "billet-stamped":
        image = render_stamped_billet(
            piece.painted, rng, Rig.usual(), piece.fault, piece.number % 4
        )
    else:
        turns = int(rng.choice(4, p=(0.85, 0.04, 0.07, 0.04)))
        image = render_billet(piece.painted, rng, piece.fault, turns)
    content = encode((image * np.float32(piece.light)).astype(np.uint8), ".jpg")
    code = piece.expected.replace(" ", "-")
    name = f"{piece.seen_at.astimezone():%y-%m-%d-%H-%M-%S}-{code}.jpg"
    source = f"demo/{piece.profile}/{name}"
    arrival = Arrival(source, name, piece.seen_at, (piece.expected,), content, size=len(content))
    return replace(arrival, id_source=IdSource.FILE_NAME)


def _coil_ids(count: int) -> list[str]:
    """December of year G, then the first coils of January of year H."""
    new = min(NEW_YEAR_COILS, count // 8)
    december = [f"GC{48210 + at:05}" for at in range(count - new)]
    return december + [f"H1{1 + at:05}" for at in range(new)]


def _orders(count: int) -> list[str]:
    """Six billets to an order. The first has a T and the last a B."""
    return [f"{4172305 + at // 6}{'T    B'[at % 6]}".strip() for at in range(count)]


def _billet_ids(count: int) -> list[str]:
    """A heat's number, then the billet's; 24 billets to a heat."""
    return [f"{60731 + at // 24} {5310 + at % 24}" for at in range(count)]
