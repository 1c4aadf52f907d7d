"""Builds the shipped models from renders alone: `python -m app.training.shipped FOLDER`."""

from __future__ import annotations

import argparse
import hashlib
import json
from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass, replace
from functools import partial
from itertools import count
from pathlib import Path

import cv2
import numpy as np

from app.core.id_format import ALPHABET
from app.core.networks.line_ends import SHIPPED_FILE
from app.core.networks.model import Floors, Model, ShippedRecipe, card_of, pack, unpack
from app.core.networks.pretrained import NAMED
from app.core.results import NOISE
from app.core.teaching.line_layer import QuickLines
from app.simulation.looks import LOOKS
from app.simulation.scenes import render_sheet
from app.training.end_examples import end_example, rendered_ends


@dataclass(frozen=True)
class Recipe:
    name: str  # of the model and of its look
    characters: str
    start: str | None
    seed: int
    steps: int
    rate: float
    floors: Floors | None = None


# Most models leave out I, O and Q: on steel they cannot be told from 1 and 0.
_DIGITS_AND_LETTERS = "0123456789ABCDEFGHJKLMNPRSTUVWXYZ"
# Real lettering surprises a model that has seen only renders, so it must be surer than usual.
_WARY = Floors(match=0.99, read=0.99, margin=0.5)
RECIPES = (
    Recipe("paint", _DIGITS_AND_LETTERS, None, seed=1, steps=8000, rate=6e-3),
    Recipe("billet", _DIGITS_AND_LETTERS, "paint", seed=6, steps=13000, rate=4e-3, floors=_WARY),
    Recipe("slab", _DIGITS_AND_LETTERS, "billet", seed=7, steps=2500, rate=2e-3),
    Recipe("any", ALPHABET, "billet", seed=8, steps=8000, rate=4e-3),
    Recipe("coil", "0123456789ABCFGT", "paint", seed=2, steps=9000, rate=3e-3),
    Recipe("engraved", _DIGITS_AND_LETTERS, "paint", seed=3, steps=3000, rate=4e-3),
    Recipe("hammered", "0123456789BT", "engraved", seed=5, steps=18000, rate=3e-3),
    Recipe("meter", "0123456789", "paint", seed=4, steps=1500, rate=3e-3),
)
LINES = {"seed": 8, "sheets": 1300, "penalty": 120}
ENDS = {"seed": 9, "renders": 30_000, "steps": 60_000, "rate": 2e-3}


def build(recipe: Recipe, folder: Path, precision: str) -> Model:
    from app.training.fitting import Learner  # the recipes can be looked up without TensorFlow

    classes = (*recipe.characters, NOISE)
    start = unpack((folder / f"{recipe.start}.zip").read_bytes()) if recipe.start else None
    rng = np.random.default_rng(recipe.seed)
    tiles = (LOOKS[recipe.name](rng, classes) for _ in count())
    learner = Learner(classes, start, recipe.seed, precision)
    learner.learn(tiles, recipe.steps, recipe.rate, _reporter(recipe.name, recipe.steps))
    return learner.model(tiles)


def build_line_layer(path: Path) -> None:
    """The pretrained line reader knows print. This shows it paint and slashed zeros."""
    rng = np.random.default_rng(LINES["seed"])
    sheets = [render_sheet(rng) for _ in range(LINES["sheets"])]
    layer = QuickLines(None, [sheets], LINES["seed"]).fitted(penalty=LINES["penalty"])
    assert layer
    _write_with_card(path, layer, LINES)


def build_end_network(path: Path, precision: str) -> None:
    from app.training.end_fitting import EndLearner

    seed, steps = int(ENDS["seed"]), int(ENDS["steps"])
    rng = np.random.default_rng(seed)
    ends = [end for _ in range(int(ENDS["renders"])) for end in rendered_ends(rng)]
    example, report = partial(end_example, ends, rng), _reporter("line ends", steps)
    weights = EndLearner(seed, precision).learned(example, steps, ENDS["rate"], report)
    _write_with_card(path, weights, ENDS)


def _reporter(name: str, steps: int) -> Callable[..., None]:
    losses = []

    def report(loss: float, _accuracy: float = 0) -> None:
        losses.append(loss)
        if len(losses) % 250 == 0:
            mean = np.mean(losses[-250:])
            print(f"{name}: step {len(losses)} of {steps}, loss {mean:.2f}", flush=True)

    return report


def _write_with_card(path: Path, weights: bytes, recipe: Mapping[str, float]) -> None:
    path.write_bytes(weights)
    card = {"sha256": hashlib.sha256(weights).hexdigest(), "recipe": recipe}
    path.with_suffix(".json").write_text(json.dumps(card, indent=2) + "\n", encoding="utf-8")


def write_card(recipe: Recipe, path: Path, *, followed: bool) -> None:
    """Beside the model at `path`, whose hash ties the two together."""
    given = {name: value for name, value in asdict(recipe).items() if name != "floors"}
    packed = path.read_bytes()
    model = replace(
        unpack(packed), pretrained=NAMED, recipe=ShippedRecipe(**given, followed=followed)
    )
    card = {"sha256": hashlib.sha256(packed).hexdigest(), **card_of(model)}
    path.with_suffix(".json").write_text(json.dumps(card, indent=2) + "\n", encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=Path, help="a folder; the others start from its paint.zip")
    parser.add_argument(
        "--precision",
        choices=("float32", "mixed_bfloat16"),
        default="float32",
        help="bfloat16 saves a third on a processor that has it, and is very slow on others",
    )
    parser.add_argument("--only", choices=["lines", "ends", *(recipe.name for recipe in RECIPES)])
    arguments = parser.parse_args()
    arguments.out.mkdir(parents=True, exist_ok=True)
    cv2.setNumThreads(1)
    if arguments.only in (None, "lines"):
        build_line_layer(arguments.out / "lines.npz")
    if arguments.only in (None, "ends"):
        build_end_network(arguments.out / SHIPPED_FILE.name, arguments.precision)
    for recipe in RECIPES:
        if arguments.only in (None, recipe.name):
            model = build(recipe, arguments.out, arguments.precision)
            model = replace(model, look=recipe.name, floors=recipe.floors)
            path = arguments.out / f"{recipe.name}.zip"
            path.write_bytes(pack(model))
            write_card(recipe, path, followed=True)


if __name__ == "__main__":
    main()
