"""Missed and false detections of the binary masks, letter by letter, on rendered type."""

from __future__ import annotations

import argparse
from itertools import product
from pathlib import Path
from string import ascii_uppercase

import cv2
import numpy as np

from app.core.methods.masks.alphabet import capitals
from app.core.methods.masks.finding import find_letters, without_parts
from app.core.methods.pages.ink import despeckle, find_ink, find_marks, text_height
from benchmarks.capitals import Tally, set_type
from benchmarks.printing import FONT_FOLDER, TYPEFACES, find_font, one_bit, shaded

_SPACINGS = ("normal", "touching")


def _measure(options: argparse.Namespace) -> dict[tuple[str, str], Tally]:
    """By spacing and type, with "all" for the types together."""
    rng = np.random.default_rng(options.seed)
    tallies: dict[tuple[str, str], Tally] = {}
    types = [
        (f"{family} {weight}", find_font(name, options.font_folder))
        for family, names in TYPEFACES[options.fonts].items()
        for weight, name in zip(("regular", "bold"), names, strict=True)
    ]
    sheets = product(_SPACINGS, types, options.heights, ("one-bit", "grey"))
    for spacing, (name, font), height, scan in sheets:
        text = "".join(rng.permutation(list(ascii_uppercase * options.copies)))
        grey, printed = set_type(text, font, height, touching=spacing == "touching")
        if scan == "grey":
            jpeg = cv2.imencode(".jpg", shaded(grey, rng), (cv2.IMWRITE_JPEG_QUALITY, 60))[1]
            ink = find_ink(np.asarray(cv2.imdecode(jpeg, cv2.IMREAD_GRAYSCALE)))
        else:
            ink = find_ink(one_bit(cv2.GaussianBlur(grey, (0, 0), 0.5), 0.012, rng, cut=150))
        measured = text_height(find_marks(despeckle(ink))[1])
        hits = find_letters(ink, measured, capitals()) if measured else []
        hits = hits if options.published else without_parts(hits)
        for key in (name, "all"):
            tallies.setdefault((spacing, key), Tally()).add(printed, hits)
    return tallies


def _print(tallies: dict[tuple[str, str], Tally]) -> None:
    print("| letter | missed | false | missed, touching | false, touching |\n" + "| --- " * 5 + "|")
    for letter in ascii_uppercase:
        rates = [tallies[spacing, "all"].rates(letter) for spacing in _SPACINGS]
        print(f"| {letter} |", *(f"{missed:.1%} | {false:.2%} |" for missed, false in rates))
    print("\n| type | prints of each letter | acceptable letters | acceptable, touching |")
    print("| --- " * 4 + "|")
    for name in sorted({name for _, name in tallies}):
        both = [tallies[spacing, name] for spacing in _SPACINGS]
        counts = [sum(map(tally.acceptable, ascii_uppercase)) for tally in both]
        print(f"| {name} | {both[0].printed['A']} | {counts[0]} | {counts[1]} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fonts", choices=TYPEFACES, default="urw")
    parser.add_argument("--font-folder", type=Path, default=FONT_FOLDER)
    parser.add_argument("--heights", type=float, nargs="+", default=[19.3, 22.7, 26.4, 35.5])
    parser.add_argument("--copies", type=int, default=5, help="of each letter on a sheet")
    parser.add_argument("--seed", type=int, default=2)
    parser.add_argument("--published", action="store_true", help="keep hits inside wider letters")
    _print(_measure(parser.parse_args()))


if __name__ == "__main__":
    main()
