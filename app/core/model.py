"""A trained character CNN, as it is stored."""

from __future__ import annotations

import hashlib
from dataclasses import dataclass, field
from functools import cached_property


@dataclass(frozen=True)
class Floors:
    """What every character of a reading must clear."""

    match: float  # confidence, when the reading is the expected ID
    read: float  # confidence, with nothing to back the reading up
    margin: float  # lead over the runner-up


@dataclass(frozen=True)
class Model:
    classes: tuple[str, ...]  # in output order; NOISE is the last
    onnx: bytes = field(repr=False)  # for reading
    weights: bytes = field(repr=False)  # a NumPy .npz archive, for training further
    floors: Floors | None = None  # calibrated; they can only raise the profile's

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(self.onnx).hexdigest()
