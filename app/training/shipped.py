"""Builds the shipped models from renders alone: `python -m app.training.shipped`."""

from __future__ import annotations

import argparse
from dataclasses import dataclass
from itertools import count
from pathlib import Path

import cv2
import numpy as np

from app.core.model import Model, pack, unpack
from app.core.profile import parse_profile
from app.resources import resource_path
from app.simulation.tiles import render_tile
from app.training.fitting import fit


@dataclass(frozen=True)
class Recipe:
    profile: str  # gives the classes and the model's name
    start: str | None
    seed: int
    steps: int
    rate: float
    level_grooves: float


RECIPES = (
    Recipe("billet", None, seed=1, steps=8000, rate=6e-3, level_grooves=0.15),
    Recipe("coil", "billet", seed=2, steps=1500, rate=2e-3, level_grooves=0.8),
)


def build(recipe: Recipe, folder: Path) -> Model:
    source = resource_path("profiles", f"{recipe.profile}.toml").read_text(encoding="utf-8")
    classes = parse_profile(source, recipe.profile).classes
    start = unpack((folder / f"{recipe.start}.zip").read_bytes()) if recipe.start else None
    rng = np.random.default_rng(recipe.seed)
    tiles = (render_tile(rng, classes, recipe.level_grooves) for _ in count())

    def report(step: int, loss: float, accuracy: float) -> None:
        if step % 250 == 0:
            print(f"{recipe.profile}: step {step} of {recipe.steps}, loss {loss:.2f}", flush=True)

    return fit(
        classes,
        start,
        tiles,
        steps=recipe.steps,
        rate=recipe.rate,
        seed=recipe.seed,
        on_step=report,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--out", type=Path, default=resource_path("models"), help="a folder")
    parser.add_argument("--only", choices=[recipe.profile for recipe in RECIPES])
    arguments = parser.parse_args()
    arguments.out.mkdir(parents=True, exist_ok=True)
    cv2.setNumThreads(1)
    for recipe in RECIPES:
        if arguments.only in (None, recipe.profile):
            model = build(recipe, arguments.out)
            (arguments.out / f"{recipe.profile}.zip").write_bytes(pack(model))


if __name__ == "__main__":
    main()
