"""Finds labels that are probably wrong, from predictions that never saw them."""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from sklearn.exceptions import ConvergenceWarning
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import GroupKFold
from sklearn.preprocessing import StandardScaler

from app.core.geometry import Floats

_FOLDS = 4  # each fit learns from three quarters of the pieces
# More examples of a class than this add time, not knowledge.
_MOST_PER_CLASS = 1500


@dataclass(frozen=True)
class LabelCheck:
    predicted: str
    suspicion: float  # 0: the label is surely right; 1: surely wrong
    oddness: float  # distance from the middle of its class; 1 is usual


def check_labels(
    features: Floats, labels: Sequence[str], pieces: Sequence[int]
) -> list[LabelCheck]:
    """`features` are `Network.describe`'s, from a model that did not train on these crops.

    Each crop is judged by a classifier fitted to other pieces' crops.
    """
    if not labels:
        return []
    names, given = np.unique(labels, return_inverse=True)
    scaled = StandardScaler().fit_transform(features)
    rng = np.random.default_rng(0)
    folds = min(_FOLDS, len(set(pieces)))
    chances = np.eye(len(names), dtype=np.float32)[given]
    splitter = GroupKFold(max(folds, 2), shuffle=True, random_state=0)
    for others, judged in splitter.split(scaled, groups=pieces) if folds > 1 else ():
        rest = rng.permutation(others)
        known = np.unique(given[rest])
        if len(known) < 2:
            continue
        sample = np.concatenate([rest[given[rest] == target][:_MOST_PER_CLASS] for target in known])
        with warnings.catch_warnings():
            # A rough fit ranks as well as a finished one.
            warnings.simplefilter("ignore", ConvergenceWarning)
            judge = LogisticRegression(C=0.05, max_iter=60).fit(scaled[sample], given[sample])
        chances[judged] = 0
        chances[np.ix_(judged, known)] = judge.predict_proba(scaled[judged])
    own = chances[np.arange(len(given)), given]
    rivals = np.where(np.eye(len(names), dtype=bool)[given], 0, chances).max(axis=1)
    oddness = np.zeros(len(given))
    for target in range(len(names)):
        members = scaled[given == target]
        distance = np.linalg.norm(members - np.median(members, axis=0), axis=1)
        oddness[given == target] = distance / max(float(np.median(distance)), 1e-6)
    return [
        LabelCheck(str(names[best]), float(suspicion), float(odd))
        for best, suspicion, odd in zip(
            chances.argmax(axis=1), (1 + rivals - own) / 2, oddness, strict=True
        )
    ]
