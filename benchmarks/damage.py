"""How often a rendered piece with one damaged character would pass as the ID it is misread for."""

from __future__ import annotations

import argparse
from collections import Counter

import numpy as np
from numpy.random import Generator

from app.services.reading import open_reader
from app.simulation.pieces import Fault, render_billet, render_coil

_FAULTS = (Fault.SMEARED, Fault.GLARE, Fault.FADED)


def _random_id(profile: str, rng: Generator) -> str:
    if profile == "coil":
        return f"G{rng.choice(list('123456789ABC'))}{rng.integers(100_000):05}"
    return f"{rng.integers(100_000):05} {rng.integers(10_000):04}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--profile", choices=("coil", "billet"), default="coil")
    parser.add_argument("--db", help="use this database's active model")
    parser.add_argument("--pieces", type=int, default=150, help="for each fault")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    reader = open_reader(options.profile, options.db)
    render = render_coil if options.profile == "coil" else render_billet
    rng = np.random.default_rng(options.seed)
    print("| fault | passes as itself | would pass as another ID | as a shorter ID |")
    print("| --- " * 4 + "|")
    for fault in _FAULTS:
        counts: Counter[str] = Counter()
        for _ in range(options.pieces):
            text = _random_id(options.profile, rng)
            image = render(text, rng, fault)
            # Reading is blind to the expected ID, so of all IDs only this one could pass.
            read = reader.inspect(image, [text])[0].text
            if read and not reader.inspect(image, [read])[0].rejected:
                counts["itself" if read == text else "another"] += len(read) >= len(text)
                counts["shorter"] += len(read) < len(text)
        print(f"| {fault} | {counts['itself']} | {counts['another']} | {counts['shorter']} |")


if __name__ == "__main__":
    main()
