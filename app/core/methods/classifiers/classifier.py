"""A fitted classifier of any kind: crops in, calibrated chances out. It is stored as arrays."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal, get_args

import numpy as np

from app.core.geometry import Floats, Pixels
from app.core.methods.classifiers import networks, published
from app.core.methods.classifiers.crop_set import Arrays
from app.core.methods.correlation import LEAST_SCORE
from app.core.networks.arrays import arrays_in
from app.core.networks.network import softmax

Kind = Literal["cnn", "classic-cnn", "knn", "svm", "elm", "correlation"]
KINDS: tuple[Kind, ...] = get_args(Kind)

_SCORERS: dict[Kind, Callable[[Arrays, Pixels], Floats]] = {
    "cnn": networks.score_cnn,
    "classic-cnn": networks.score_classic,
    "knn": published.score_knn,
    "svm": published.score_svm,
    "elm": published.score_elm,
    "correlation": published.score_correlation,
}
# So much doubt keeps a chance below the lowest floor that a profile can set.
_REJECTED = 0.9


@dataclass(frozen=True, eq=False)
class Classifier:
    kind: Kind
    classes: tuple[str, ...]
    arrays: Arrays = field(repr=False)
    sharpness: float = 1.0  # turns scores into log-odds
    doubt: float = 0.0  # the share of every answer that is withheld from all classes

    def scores(self, crops: Pixels) -> Floats:
        """In the method's own units, the highest winning: (crops, classes)."""
        return _SCORERS[self.kind](self.arrays, crops)

    def chances(self, crops: Pixels) -> Floats:
        """(crops, classes). What a row lacks of 1 is the chance that no class is right."""
        scores = self.scores(crops)
        doubt = np.full((len(crops), 1), self.doubt)
        if self.kind == "correlation":
            characters = scores[:, : len(self.arrays["ink"])]
            doubt[characters.max(axis=1) < LEAST_SCORE] = max(self.doubt, _REJECTED)
        chances: Floats = softmax(scores * self.sharpness) * (1 - doubt)
        return chances


def pack(classifier: Classifier) -> bytes:
    """A NumPy .npz archive. The same classifier always gives the same bytes."""
    about = {name: getattr(classifier, name) for name in ("kind", "classes", "sharpness", "doubt")}
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, array in {**about, **classifier.arrays}.items():
            content = io.BytesIO()
            np.save(content, array, allow_pickle=False)
            member = zipfile.ZipInfo(f"{name}.npy")
            archive.writestr(member, content.getvalue(), zipfile.ZIP_DEFLATED)
    return packed.getvalue()


@lru_cache(maxsize=8)
def unpack(packed: bytes) -> Classifier:
    arrays = arrays_in(packed)
    kind, classes, sharpness, doubt = (
        arrays.pop(name).tolist() for name in ("kind", "classes", "sharpness", "doubt")
    )
    return Classifier(kind, tuple(classes), arrays, sharpness, doubt)
