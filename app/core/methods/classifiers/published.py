"""`knn`, `svm`, `elm` and `correlation`. Each learns arrays, and scores each class from them."""

from __future__ import annotations

from functools import lru_cache
from itertools import combinations

import numpy as np

from app.core.geometry import Floats, Pixels
from app.core.methods import correlation
from app.core.methods.classifiers.crop_set import Arrays, CropSet
from app.core.methods.classifiers.features import close_ups, features
from app.core.networks.network import sigmoid
from app.core.results import NOISE

NEIGHBOURS, SVM_C, ELM_UNITS = 3, 1.0, 80  # as published
_ELM_DRAWS, _ELM_BLEND = 480, 4  # units to choose among, and crops blended into each
_TEMPLATE = (24, 32)  # width and height, in pixels


def fit_knn(crop_set: CropSet) -> Arrays:
    return {"features": _features(crop_set.crops), "targets": crop_set.targets}


def score_knn(arrays: Arrays, crops: Pixels) -> Floats:
    """Votes, and less than one more for nearness, which breaks ties and grades the doubt."""
    known, targets = arrays["features"], arrays["targets"]
    asked = _features(crops)
    squares = np.einsum("ij,ij->i", known, known) + np.einsum("ij,ij->i", asked, asked)[:, None]
    distances = np.maximum(squares - 2 * asked @ known.T, 0) + 1e-3
    voters = targets[np.argsort(distances, axis=1)[:, :NEIGHBOURS]]
    classes = range(targets.max() + 1)
    nearest = np.column_stack([distances[:, targets == target].min(axis=1) for target in classes])
    votes = np.column_stack([(voters == target).sum(axis=1) for target in classes])
    scores: Floats = votes + 0.99 * nearest.min(axis=1, keepdims=True) / nearest
    return scores


def fit_svm(crop_set: CropSet) -> Arrays:
    """A plane between each two classes."""
    from sklearn.svm import SVC  # slow to import, and reading needs none of it

    known, count = _features(crop_set.crops), len(crop_set.classes)
    products = known @ known.T
    pairs = np.array(list(combinations(range(count), 2)), np.int32).reshape(-1, 2)
    planes, offsets = np.zeros((len(pairs), known.shape[1]), "f"), np.zeros(len(pairs), "f")
    for at, pair in enumerate(pairs):
        both = np.flatnonzero(np.isin(crop_set.targets, pair))
        machine = SVC(C=SVM_C, kernel="precomputed")
        machine.fit(products[np.ix_(both, both)], crop_set.targets[both] == pair[0])
        planes[at] = machine.dual_coef_[0] @ known[both[machine.support_]]
        offsets[at] = machine.intercept_[0]
    return {"pairs": pairs, "planes": planes, "offsets": offsets}


def score_svm(arrays: Arrays, crops: Pixels) -> Floats:
    """A class's margin against its strongest rival."""
    first, second = arrays["pairs"].T
    count = second.max() + 1
    margins = np.full((len(crops), count, count), np.inf)
    margins[:, first, second] = _features(crops) @ arrays["planes"].T + arrays["offsets"]
    margins[:, second, first] = -margins[:, first, second]
    scores: Floats = margins.min(axis=2)
    return scores


def fit_elm(crop_set: CropSet) -> Arrays:
    """Uniformly random weights waste most of 80 units on 1,722 features. So each unit is a random
    blend of one class's crops, and the most useful 80 of many draws are kept."""
    rng, known = np.random.default_rng(0), _features(crop_set.crops)
    mean = known.mean(axis=0)
    known -= mean
    members = [
        np.flatnonzero(crop_set.targets == target) for target in range(len(crop_set.classes))
    ]
    blends = [rng.choice(members[at % len(members)], _ELM_BLEND) for at in range(_ELM_DRAWS)]
    weights = known[np.array(blends)].mean(axis=1).T
    sums = known @ weights
    gain = rng.uniform(0.7, 2, _ELM_DRAWS) / (sums.std(axis=0) + 1e-6)
    bias = rng.uniform(-4, -1, _ELM_DRAWS)
    hidden, wanted = sigmoid(sums * gain + bias), np.eye(len(members))[crop_set.targets]
    kept = _most_useful(hidden, wanted)
    hidden = np.column_stack([hidden[:, kept], np.ones(len(hidden))])
    # The ridge matters only when there are hardly more crops than units.
    output = np.linalg.solve(hidden.T @ hidden + 0.01 * np.eye(len(kept) + 1), hidden.T @ wanted)
    weights = weights[:, kept] * gain[kept]
    arrays = {"weights": weights, "bias": bias[kept] - mean @ weights, "output": output}
    return {name: array.astype(np.float32) for name, array in arrays.items()}


def score_elm(arrays: Arrays, crops: Pixels) -> Floats:
    hidden = sigmoid(_features(crops) @ arrays["weights"] + arrays["bias"])
    scores: Floats = hidden @ arrays["output"][:-1] + arrays["output"][-1]
    return scores


def fit_correlation(crop_set: CropSet) -> Arrays:
    """Noise has no template: it is whatever correlates with none."""
    characters = crop_set[crop_set.labels != NOISE]
    grey = close_ups(characters.crops, *_TEMPLATE)
    light = np.array(grey[:, 3:-3, 3:-3].mean() > grey.mean())
    # Named by number, so that the templates come in the classes' order.
    names = [f"{target:05}" for target in characters.targets]
    templates = correlation.Templates.of(_inks(grey, bool(light)), names)
    return {"ink": templates.ink, "light": light, "noise": np.array(NOISE in crop_set.classes)}


def score_correlation(arrays: Arrays, crops: Pixels) -> Floats:
    templates = _templates(arrays["ink"].tobytes(), arrays["ink"].shape)
    inks = _inks(close_ups(crops, *_TEMPLATE), bool(arrays["light"]))
    scores = np.stack([templates.scores(ink) for ink in inks])
    noise = np.full((len(scores), int(arrays["noise"])), correlation.LEAST_SCORE)
    return np.hstack([scores, noise])


def _features(crops: Pixels) -> Floats:
    return features(close_ups(crops))


def _most_useful(hidden: Floats, wanted: Floats) -> list[int]:
    """Columns of `hidden`, each the one that explains most of what the earlier ones leave."""
    centred = hidden - hidden.mean(axis=0)
    among, towards = centred.T @ centred + 0.01 * np.eye(hidden.shape[1]), centred.T @ wanted
    kept: list[int] = []
    for _ in range(ELM_UNITS):
        gains = np.square(towards).sum(axis=1) / np.maximum(among.diagonal(), 1e-6)
        gains[kept] = -1
        kept.append(best := int(gains.argmax()))
        shares = among[:, best] / among[best, best]
        towards, among = (matrix - np.outer(shares, matrix[best]) for matrix in (towards, among))
    return kept


def _inks(grey: Pixels, light: bool) -> list[Pixels]:
    return [correlation.threshold(~crop if light else crop) for crop in grey]


@lru_cache(maxsize=4)
def _templates(ink: bytes, shape: tuple[int, ...]) -> correlation.Templates:
    """Kept, since they keep their spectra."""
    names = tuple(map(str, range(shape[0])))
    return correlation.Templates(names, np.frombuffer(ink, bool).reshape(shape))
