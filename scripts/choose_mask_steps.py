"""Rewrites app/core/methods/masks/letters.toml: `python -m scripts.choose_mask_steps`.

Of the steps that hold on nearly every print of a letter, it takes the one that rules out most
other places, and repeats. benchmarks/masks.py measures the result on other sheets.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product
from pathlib import Path
from string import ascii_uppercase, digits

import cv2
import numpy as np

from app.core.geometry import Floats
from app.core.methods.masks.alphabet import NOMINAL_HEIGHT, Step, parse_masks
from app.core.methods.masks.finding import MaskPage
from app.core.methods.pages.ink import despeckle, find_ink, find_marks, text_height
from app.resources import resource_path
from benchmarks.capitals import set_type
from benchmarks.printing import TYPEFACES, find_font, one_bit

_FOLDER = Path(__file__).parents[1] / "app" / "core" / "methods" / "masks"
_FAMILIES = {"sans": "Helvetica", "serif": "Times", "typewriter": "Courier"}
_STYLES = (*_FAMILIES, "screen")
_GROUPS = ("BEFHPR", "AKMNVWXYZ", "CDGOQ", "JSU", "ILT")
_HEIGHTS = (18, 20, 21.5, 23.5, 25, 27.5, 31, 42)
_SLACKS = (1, 2, 4)
_OFFSETS = np.array(list(product(range(-16, 17, 2), range(-14, 15, 2))))
_LOOKALIKES = {"O": "0", "I": "1"}
_SHARED_STEPS, _MOST_STEPS, _SAMPLE = 3, 21, 700
_HEADER = """\
# Capitals as steps, written by scripts/choose_mask_steps.py.
#
# A step is [mask, right, down, slack]: the mask must fit that far from the letter's centre, give
# or take the slack sideways and 1 up or down. Distances are in 24ths of the text height. A letter
# is its group's shared steps and then its own. Its width is in text heights.
"""


@dataclass(frozen=True)
class Prints:
    """Every sheet, end to end. A place is an index into them."""

    fits: Floats  # for each slack and place, a bit for each mask
    sheet: Floats  # for each place
    shifts: Floats  # for each sheet and offset, how many places on
    owner: Floats  # for each place, the code of the character whose middle it is in
    places: Floats  # those worth ruling out
    centres: dict[tuple[str, str], list[int]]  # by style and character
    widths: dict[tuple[str, str], list[float]]

    def holding(self, places: Floats, steps: Floats) -> Floats:
        """For each place and step (slack, offset, mask), whether it holds."""
        spots, which = np.unique(steps[:, :2], axis=0, return_inverse=True)
        at = places[:, None] + self.shifts[:, spots[:, 1]][self.sheet[places]]
        octets = np.ascontiguousarray(self.fits[spots[:, 0], at]).view(np.uint8)
        bits = (1 << steps[:, 2] % 8).astype(np.uint8)
        held: Floats = octets.take(which.ravel() * 8 + steps[:, 2] // 8, axis=1) & bits > 0
        return held

    def left_by(self, places: Floats, steps: list[Floats]) -> Floats:
        for slack, offset, mask in steps:
            bits = self.fits[slack, places + self.shifts[:, offset][self.sheet[places]]]
            places = places[bits & np.uint64(1 << int(mask)) > 0]
        return places


def _font(style: str, weight: int, rng: np.random.Generator) -> Path | None:
    if style in _FAMILIES:
        return find_font(TYPEFACES["urw"][_FAMILIES[style]][weight])
    # Pillow's own typeface, and DejaVu Sans.
    name = "DejaVuSans-Bold.ttf" if rng.random() < 0.3 else "DejaVuSans.ttf"
    return resource_path("fonts", name) if weight else None


def print_sheets(names: list[str]) -> Prints:
    rng = np.random.default_rng(0)
    masks = parse_masks((_FOLDER / "masks.toml").read_text("utf-8"))
    fits, shifts, owners, places, start = [], [], [], [], 0
    centres: dict[tuple[str, str], list[int]] = {}
    widths: dict[tuple[str, str], list[float]] = {}
    for style, weight, height, touching in product(_STYLES, (0, 1), _HEIGHTS, (False, True)):
        text = "".join(rng.permutation(list(ascii_uppercase * (3 if touching else 6) + digits)))
        font = _font(style, weight, rng)
        stretch = rng.uniform(0.92, 1.08)
        grey, printed = set_type(text, font, height, touching=touching, stretch=stretch)
        blurred = cv2.GaussianBlur(grey, (0, 0), rng.uniform(0.2, 0.8))
        ink = find_ink(one_bit(blurred, rng.uniform(0, 0.008), rng, rng.uniform(125, 185)))
        measured = text_height(find_marks(despeckle(ink))[1]) or height
        sheet = MaskPage(ink, measured * rng.uniform(0.97, 1.01), masks)
        bits = np.zeros((len(_SLACKS), sheet.ink.size, 8), np.uint8)
        for (row, slack), (bit, name) in product(enumerate(_SLACKS), enumerate(names)):
            bits[row, :, bit // 8] += sheet.near(name, slack).ravel() * np.uint8(1 << bit % 8)
        fits.append(bits.view(np.uint64)[..., 0])
        stride = sheet.ink.shape[1]
        shifts.append([sheet.scaled(x) + sheet.scaled(y) * stride for x, y in _OFFSETS.tolist()])
        owner, worth = np.zeros((2, *sheet.ink.shape), np.uint8)
        for one in printed:
            x, y = (round(axis * sheet.zoom) for axis in one.box.centre)
            owner[y - 5 : y + 6, x - 5 : x + 6] = ord(one.letter)
            worth[y - 2 : y + 3] = 1
            centres.setdefault((style, one.letter), []).append(start + y * stride + x)
            widths.setdefault((style, one.letter), []).append(one.box.width / height)
        # Most confusions are on a line's middle; a tenth of the other places will do.
        worth |= rng.random(worth.shape) < 0.1
        edge = NOMINAL_HEIGHT - 4
        places.append(start + np.flatnonzero(np.pad(worth[edge:-edge, edge:-edge], edge)))
        owners.append(owner.ravel())
        start += owner.size
    sheets = np.repeat(np.arange(len(owners), dtype=np.int16), [len(one) for one in owners])
    everywhere = np.concatenate(places)
    return Prints(
        np.hstack(fits), sheets, np.array(shifts), np.hstack(owners), everywhere, centres, widths
    )


def choose(
    prints: Prints, style: str, letters: str, places: Floats, options: Floats, most: int
) -> list[Floats]:
    rng = np.random.default_rng(0)
    wanted = np.concatenate([prints.centres[style, letter] for letter in letters])
    own = [ord(one) for letter in letters for one in letter + _LOOKALIKES.get(letter, "")]
    places = places[~np.isin(prints.owner[places], own)]
    # A few prints weed out most options cheaply.
    options = options[prints.holding(rng.choice(wanted, 40), options).sum(axis=0) >= 37]
    failing = ~prints.holding(wanted, options)
    fair = failing.mean(axis=0) < 0.1
    options, failing = options[fair], failing[:, fair]
    chosen: list[Floats] = []
    while len(chosen) < most and len(places) > 3 and len(options):
        sample = rng.choice(places, min(_SAMPLE, len(places)), replace=False)
        ruled_out = 1 - prints.holding(sample, options).mean(axis=0)
        # The fewer wrong places are left, the less a step may lose.
        price = 30 if len(letters) > 1 else max(3, 1300 / len(places))
        gain = ruled_out - price * failing.mean(axis=0)
        best = int(gain.argmax())
        if gain[best] < 0.03:
            break
        chosen.append(options[best])
        places, failing = prints.left_by(places, chosen[-1:]), failing[~failing[:, best]]
    return chosen


def _toml(key: str, steps: list[Floats], names: list[str]) -> str:
    rows = [Step(names[mask], *_OFFSETS[at], _SLACKS[slack]) for slack, at, mask in steps]
    cells = [f'["{row.mask}", {row.right}, {row.down}, {row.slack}],' for row in rows]
    lines = ["    " + " ".join(cells[at : at + 3]) for at in range(0, len(cells), 3)]
    return "\n".join([f"{key} = [", *lines, "]\n"])


def main() -> None:
    names = list(parse_masks((_FOLDER / "masks.toml").read_text("utf-8")))
    if len(names) > 64:
        raise SystemExit("the search takes at most 64 masks")
    prints = print_sheets(names)
    options = np.array(list(np.ndindex(len(_SLACKS), len(_OFFSETS), len(names))))
    tables = [_HEADER]
    for style, group in product(_STYLES, _GROUPS):
        shared = choose(prints, style, group, prints.places, options, _SHARED_STEPS)
        tables.append(f"[{style}.{group}]\n{_toml('shared', shared, names)}")
        places = prints.left_by(prints.places, shared)
        for letter in group:
            steps = choose(prints, style, letter, places, options, _MOST_STEPS)
            width = f"width = {np.mean(prints.widths[style, letter]):.2f}"
            tables.append(f"[{style}.{group}.{letter}]\n{width}\n{_toml('steps', steps, names)}")
    (_FOLDER / "letters.toml").write_text("\n".join(tables), "utf-8")


if __name__ == "__main__":
    main()
