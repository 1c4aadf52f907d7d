"""Millmark beside RapidOCR and Tesseract on the same images, and what each attempt adds."""

from __future__ import annotations

import argparse
import csv
import resource
import shutil
import statistics
import tempfile
import time
from collections import Counter, defaultdict
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path

import numpy as np
from PIL import Image

from app.core.id_format import one_apart, plain
from app.core.methods.segmented import Segmented
from app.services.reading import open_reader
from app.simulation.pieces import render_coil
from benchmarks import engines


@dataclass
class Truth:
    on_pieces: Counter[str]
    whole: bool = True  # every marking in the image is known


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, nargs="?", help="with labels.csv; else coil renders")
    parser.add_argument("--profile", default="coil")
    parser.add_argument("--db", help="use this database's active model")
    parser.add_argument("--id-format")
    parser.add_argument("--every", type=int, default=1, help="take every Nth image")
    parser.add_argument("--only", nargs="+", help="rows whose names begin so")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.folder or _rendered_coils(Path(scratch), 100)
        truths = dict(list(truths_in(folder).items())[:: arguments.every])
        print(f"{len(truths)} images, {sum(one.on_pieces.total() for one in truths.values())} IDs")
        print("| reader | match | read | wrong | false | median ms | peak MB | matched by |")
        print("| --- " * 8 + "|")
        for name in _row_names(arguments):
            if not arguments.only or name.startswith(tuple(arguments.only)):
                # A process each, so that its peak memory is its own.
                with ProcessPoolExecutor(1, get_context("spawn")) as pool:
                    print(pool.submit(_row, name, arguments, truths).result(), flush=True)


def _row_names(arguments: argparse.Namespace) -> list[str]:
    profile = open_reader(arguments.profile, arguments.db).profile
    attempts = () if profile.finds_lines else profile.settings.attempts
    segmented = any(isinstance(one, Segmented) for one in attempts)
    return [
        "Millmark",
        *(f"up to {one.name}" for one in attempts[:-1]),
        *["published cascade"] * segmented,
        "RapidOCR",
        *["Tesseract"] * bool(shutil.which("tesseract")),
    ]


def _engine(name: str, arguments: argparse.Namespace) -> engines.Engine:
    reader = open_reader(arguments.profile, arguments.db, arguments.id_format)
    if name == "published cascade":
        return engines.published_cascade(reader)
    if name in ("RapidOCR", "Tesseract"):
        return getattr(engines, name.lower())(reader.profile.format)
    counts = {f"up to {one.name}": at for at, one in enumerate(reader.regions.attempts, 1)}
    return engines.millmark(reader, counts.get(name))


def _row(name: str, arguments: argparse.Namespace, truths: dict[Path, Truth]) -> str:
    engine = _engine(name, arguments)
    counts: Counter[str] = Counter()
    attempts: Counter[str] = Counter()
    seconds = []
    for path, truth in truths.items():
        started = time.perf_counter()
        claims = engine(path)
        seconds.append(time.perf_counter() - started)
        left = truth.on_pieces.copy()
        for claim in claims:
            if left[claim.text]:
                left[claim.text] -= 1
                counts.update(match=1, read=claim.sure)
                attempts[claim.attempt] += bool(claim.attempt)
            elif truth.whole and claim.text not in truth.on_pieces:
                near = any(one_apart(claim.text, text) for text in truth.on_pieces)
                counts.update(wrong=claim.sure, false=near)
    ids = sum(one.on_pieces.total() for one in truths.values())
    whose = resource.RUSAGE_CHILDREN if name == "Tesseract" else resource.RUSAGE_SELF
    cells = (
        name,
        f"{counts['match'] / ids:.1%}",
        f"{counts['read'] / ids:.1%}",
        counts["wrong"],
        counts["false"],
        f"{1000 * statistics.median(seconds):.1f}",
        resource.getrusage(whose).ru_maxrss // 1024,
        ", ".join(f"{attempt} {count}" for attempt, count in (+attempts).most_common()),
    )
    return "| " + " | ".join(map(str, cells)) + " |"


def truths_in(folder: Path) -> dict[Path, Truth]:
    truths: dict[Path, Truth] = defaultdict(lambda: Truth(Counter()))
    with (folder / "labels.csv").open(encoding="utf-8-sig", newline="") as file:
        for row in csv.DictReader(file):
            truth = truths[folder / row["file"]]
            truth.whole &= bool(row["id"]) and row.get("fault") != "wrong_id"
            if row["id"] and not row.get("fault"):
                truth.on_pieces[plain(row["id"])] += 1
    return truths


def _rendered_coils(folder: Path, count: int) -> Path:
    rng, rows = np.random.default_rng(0), ["file,id"]
    for at in range(count):
        text = f"G{rng.choice(list('123456789ABC'))}{rng.integers(100_000):05}"
        Image.fromarray(render_coil(text, rng)).save(folder / f"{at}.png")
        rows.append(f"{at}.png,{text}")
    (folder / "labels.csv").write_text("\n".join(rows), encoding="utf-8")
    return folder


if __name__ == "__main__":
    main()
