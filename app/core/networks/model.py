"""What has been taught to the readers of one profile, as it is stored."""

from __future__ import annotations

import hashlib
import io
import json
import zipfile
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from pathlib import PurePosixPath
from typing import Any

from app.core.scene import Scene

_LINE_LAYER, _LINE_ENDS = "line_layer.npz", "line_ends.npz"


@dataclass(frozen=True)
class Floors:
    """What every character of a reading must clear."""

    match: float  # confidence, when the reading is the expected ID
    read: float  # confidence, with nothing to back the reading up
    margin: float  # lead over the runner-up


@dataclass(frozen=True)
class Rule:
    """How far two readers are trusted: a weight for each sign that the judge names."""

    ranking: dict[str, float]
    right: dict[str, float]
    whole: dict[str, float]


@dataclass(frozen=True)
class SearchHints:
    """How a plant's markings usually stand in its pictures. What is usual is tried first.

    Each is None where the pieces differ too much.
    """

    height: float | None = None  # of the characters, in pixels
    turns: int | None = None  # quarter turns, clockwise
    light: bool | None = None  # the characters are lighter than their ground


NO_HINTS = SearchHints()


@dataclass(frozen=True)
class Weights:
    """A file of pretrained weights."""

    file: str
    sha256: str

    def __str__(self) -> str:
        return f"{self.file} (SHA-256 {self.sha256})"


@dataclass(frozen=True)
class ShippedRecipe:
    """The recipe of a shipped model, as `app.training.shipped` takes it."""

    name: str
    characters: str
    start: str | None
    seed: int
    steps: int
    rate: float
    followed: bool  # one run of it gave these weights; else it only sums up several


@dataclass(frozen=True)
class Model:
    classes: tuple[str, ...]  # in output order; NOISE is the last
    onnx: bytes = field(repr=False)  # for reading
    weights: bytes = field(repr=False)  # a NumPy .npz archive, for training further
    floors: Floors | None = None  # calibrated; they can only raise the profile's
    look: str = "billet"  # the kind of render it began from
    # Others that a profile's attempts name, each with its kind and its .npz archive.
    classifiers: tuple[tuple[str, bytes], ...] = field(default=(), repr=False)
    # What the line reader has been taught: an .npz whose `change` is added to its last layer.
    line_layer: bytes | None = field(default=None, repr=False)
    search_hints: SearchHints = NO_HINTS
    pretrained: tuple[Weights, ...] = ()  # that it reads with; the first release recorded none
    recipe: ShippedRecipe | None = None  # of the shipped model that it is, or was trained from
    rule: Rule | None = None  # fitted for the plant; None takes the one fitted on renders
    scene: Scene | None = None
    # The end network's weights for the plant; None takes those learned on renders.
    line_ends: bytes | None = field(default=None, repr=False)
    # Added to that network's log odds, for an ID that is shorter than the plant's usually are.
    length_doubts: dict[str, float] = field(default_factory=dict)

    @cached_property
    def digest(self) -> str:
        """Differs between any two models that could read differently."""
        return hashlib.sha256(pack(self)).hexdigest()


def pack(model: Model) -> bytes:
    """A model as one ZIP file. The same model always gives the same bytes."""
    floors = model.floors and asdict(model.floors)
    about = {"classes": model.classes, "floors": floors, "look": model.look}
    about |= {name: value for name, value in card_of(model).items() if value}
    if model.search_hints != NO_HINTS:
        about["habits"] = asdict(model.search_hints)  # their name in stored models
    taught = {"rule": model.rule, "scene": model.scene}
    about |= {name: asdict(part) for name, part in taught.items() if part}
    if model.length_doubts:
        about["length_doubts"] = model.length_doubts
    members = {
        "model.json": json.dumps(about).encode(),
        "model.onnx": model.onnx,
        "weights.npz": model.weights,
        **{f"classifiers/{kind}.npz": content for kind, content in model.classifiers},
    }
    optional = {_LINE_LAYER: model.line_layer, _LINE_ENDS: model.line_ends}
    members |= {name: content for name, content in optional.items() if content is not None}
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in members.items():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 3  # as on Linux, or Windows would give a model another hash
            archive.writestr(entry, content)
    return packed.getvalue()


def unpack(packed: bytes) -> Model:
    with zipfile.ZipFile(io.BytesIO(packed)) as archive:
        about = json.loads(archive.read("model.json"))
        model = Model(
            tuple(about["classes"]),
            archive.read("model.onnx"),
            archive.read("weights.npz"),
            Floors(**about["floors"]) if about["floors"] else None,
            about.get("look", Model.look),
            tuple(
                (PurePosixPath(name).stem, archive.read(name))
                for name in archive.namelist()
                if name.startswith("classifiers/")
            ),
            archive.read(_LINE_LAYER) if _LINE_LAYER in archive.namelist() else None,
            SearchHints(**about.get("habits", {})),
            rule=Rule(**about["rule"]) if "rule" in about else None,
            scene=_scene(about["scene"]) if "scene" in about else None,
            line_ends=archive.read(_LINE_ENDS) if _LINE_ENDS in archive.namelist() else None,
            length_doubts=dict(about.get("length_doubts", {})),
        )
    return with_card(model, about)


def _scene(stored: Mapping[str, Any]) -> Scene:
    spans = {name: tuple(value) for name, value in stored.items() if isinstance(value, list)}
    return Scene(**{**stored, **spans})


def card_of(model: Model) -> dict[str, Any]:
    """Where its weights come from, as JSON takes it."""
    return {
        "pretrained": [asdict(weights) for weights in model.pretrained],
        "recipe": model.recipe and asdict(model.recipe),
    }


def with_card(model: Model, card: Mapping[str, Any]) -> Model:
    pretrained = tuple(Weights(**weights) for weights in card.get("pretrained", ()))
    recipe = ShippedRecipe(**card["recipe"]) if card.get("recipe") else None
    return replace(model, pretrained=pretrained, recipe=recipe)
