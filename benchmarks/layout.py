"""Counts and times of `millmark layout`, on rendered pages or on a folder of scans."""

from __future__ import annotations

import argparse
import csv
import json
import subprocess
import sys
import time
from collections.abc import Callable
from itertools import cycle, product
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw

from app.core.geometry import Pixels
from app.core.methods.pages import measured, published
from benchmarks.printing import TYPEFACES, find_font, font_of_height, one_bit, shaded

_WORDS = (
    "Inspection certificate for hot rolled steel coil, heat 60731 and order 5382. The material "
    "was tested by the quality laboratory; yield strength, elongation and impact energy comply "
    "with a grade of S355 as specified. We verify that every piece is marked on its face."
)
_SCANS: dict[str, Callable[[Pixels, np.random.Generator], Pixels]] = {
    "clean": lambda page, _: page,
    "one-bit, 2% flipped": lambda page, rng: one_bit(page, 0.02, rng),
    "grey, shaded": shaded,
    "grey, turned 2°": lambda page, rng: shaded(turned(page, 2), rng),
}


def render_page(
    font_path: Path | None, height: float, columns: int, rows: int, seed: int = 0, title: str = ""
) -> tuple[Pixels, tuple[int, int, int]]:
    """A page with a shorter last column, and its numbers of columns, lines and words."""
    rng, font = np.random.default_rng(seed), font_of_height(font_path, height)
    measure, gutter, leading, margin = 24 * height, 2.5 * height, 1.75 * height, 5 * height
    size = (2 * margin + columns * (measure + gutter) - gutter, 2 * margin + rows * leading)
    page = Image.new("L", (round(size[0]), round(size[1])), 255)
    draw = ImageDraw.Draw(page)
    large = font_of_height(font_path, 1.6 * height)
    draw.text((size[0] / 2, margin - 2 * height), title, 0, large, "ms")
    lines, words = bool(title) + 0, len(title.split())
    supply = cycle(rng.permutation(_WORDS.split() * 20).tolist())
    for column in range(columns):
        for row in range(rows * 2 // 3 if 0 < column == columns - 1 else rows):
            line = [next(supply)]
            while font.getlength(" ".join([*line, word := next(supply)])) <= measure:
                line.append(word)
            place = (margin + column * (measure + gutter), margin + (row + 1) * leading)
            draw.text(place, " ".join(line), 0, font, "ls")
            lines, words = lines + 1, words + len(line)
    return np.array(page), (columns, lines, words)


def turned(page: Pixels, clockwise: float) -> Pixels:
    picture = Image.fromarray(page).rotate(-clockwise, Image.Resampling.BICUBIC, fillcolor=255)
    return np.array(picture)


def _rendered(heights: list[float], rows: int) -> None:
    fonts = [find_font(regular) for regular, _ in TYPEFACES["urw"].values()]
    pages = [
        render_page(font, height, 1 + number % 4, rows, seed=number)
        for number, (height, font) in enumerate(product(heights, fonts))
    ]
    print("| scan | method | pages | columns exact | lines exact | words within 1% | worst |")
    print("| --- " * 7 + "|")
    wanted = np.array([counts for _, counts in pages])
    for name, scan in _SCANS.items():
        scans = [scan(page, np.random.default_rng(1)) for page, _ in pages]
        for method, analyse in (("default", measured.analyse), ("published", published.analyse)):
            found = [(one.columns, one.lines, len(one.words)) for one in map(analyse, scans)]
            off = abs(np.array(found) / wanted - 1)
            right = " | ".join(map(str, (off <= (0, 0, 0.01)).sum(axis=0)))
            print(f"| {name} | {method} | {len(pages)} | {right} | {off[:, 2].max():.1%} |")


def _scanned(folder: Path, repeats: int) -> None:
    command = [sys.executable, str(Path(__file__).parents[1] / "main.py"), "layout", "--json"]
    print("| page | method | columns | lines | words | seconds |\n" + "| --- " * 6 + "|")
    table = csv.DictReader((folder / "counts.csv").read_text("utf-8-sig").splitlines())
    for row, flags in product(table, ([], ["--published"])):
        seconds = []
        for _ in range(repeats):
            start = time.perf_counter()
            found = json.loads(subprocess.check_output([*command, *flags, folder / row["file"]]))
            seconds.append(time.perf_counter() - start)
        counts = " | ".join(f"{found[key]} of {row[key]}" for key in ("columns", "lines", "words"))
        method = "published" if flags else "default"
        print(f"| {row['file']} | {method} | {counts} | {np.median(seconds):.2f} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scans", type=Path, help="a folder with counts.csv and its pages")
    parser.add_argument("--repeats", type=int, default=5, help="runs of the command for each scan")
    parser.add_argument("--heights", type=float, nargs="+", default=[14, 19, 27, 40])
    parser.add_argument("--rows", type=int, default=24, help="lines in a rendered column")
    options = parser.parse_args()
    if options.scans:
        _scanned(options.scans, options.repeats)
    else:
        _rendered(options.heights, options.rows)


if __name__ == "__main__":
    main()
