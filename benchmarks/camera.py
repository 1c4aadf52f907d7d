"""Labelled pictures as a faulty camera would give them: how many pass, and how many are misread."""

from __future__ import annotations

import argparse
from collections import Counter
from collections.abc import Callable
from pathlib import Path

import cv2
import numpy as np

from app.core.geometry import Pixels
from app.core.id_format import plain
from app.core.images import decode_image
from app.core.verdicts.verifying import Trust
from app.services.reading import open_reader
from benchmarks.recognition import truths_in


def _moved(rgb: Pixels, across: float, down: float = 0) -> Pixels:
    shift = np.array([[1, 0, across], [0, 1, down]], float)
    return cv2.warpAffine(rgb, shift, rgb.shape[1::-1], borderMode=cv2.BORDER_REPLICATE)


def _interlaced(rgb: Pixels, across: int) -> Pixels:
    combed = rgb.copy()
    combed[1::2] = _moved(rgb, across)[1::2]
    return combed


def _ghosted(rgb: Pixels, across: int) -> Pixels:
    return cv2.addWeighted(rgb, 0.55, _moved(rgb, across, 1), 0.45, 0)


# Distances are in pixels, and suit characters about 21 high.
FAULTS: dict[str, Callable[[Pixels], Pixels]] = {
    "none": lambda rgb: rgb,
    "out of focus, 1.5": lambda rgb: cv2.GaussianBlur(rgb, (0, 0), 1.5),
    "out of focus, 2.2": lambda rgb: cv2.GaussianBlur(rgb, (0, 0), 2.2),
    "motion, 5": lambda rgb: cv2.blur(rgb, (5, 1)),
    "motion, 8": lambda rgb: cv2.blur(rgb, (8, 1)),
    "interlaced, 3": lambda rgb: _interlaced(rgb, 3),
    "interlaced, 7": lambda rgb: _interlaced(rgb, 7),
    "ghost, 4": lambda rgb: _ghosted(rgb, 4),
    "ghost, 11": lambda rgb: _ghosted(rgb, 11),
    "overexposed, 1.7 times": lambda rgb: cv2.convertScaleAbs(rgb, alpha=1.7),
    "overexposed, 2.2 times": lambda rgb: cv2.convertScaleAbs(rgb, alpha=2.2),
    "shifted right": lambda rgb: _moved(rgb, 0.3 * rgb.shape[1]),
    "shifted down": lambda rgb: _moved(rgb, 0, 0.33 * rgb.shape[0]),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="with labels.csv")
    parser.add_argument("--profile", default="billet")
    parser.add_argument("--db", help="use this database's active model")
    parser.add_argument("--id-format")
    parser.add_argument("--every", type=int, default=1, help="take every Nth image")
    parser.add_argument("--only", nargs="+", default=[""], help="faults whose names begin so")
    options = parser.parse_args()
    reader = open_reader(options.profile, options.db, options.id_format)
    known = [pair for pair in truths_in(options.folder).items() if pair[1].whole][:: options.every]
    print(f"{sum(truth.on_pieces.total() for _, truth in known)} IDs")
    print("| fault | match | wrong | risky |\n" + "| --- " * 4 + "|")
    for name in (one for one in FAULTS if one.startswith(tuple(options.only))):
        counts: Counter[str] = Counter()
        for path, truth in known:
            for one in reader.read(FAULTS[name](decode_image(path.read_bytes()))).outcomes:
                if one.reading and one.trust:
                    right = plain(one.reading.text) in truth.on_pieces
                    counts["match" if right else "risky"] += 1
                    counts["wrong"] += not right and one.trust is Trust.SURE
        print(f"| {name} | {counts['match']} | {counts['wrong']} | {counts['risky']} |", flush=True)


if __name__ == "__main__":
    main()
