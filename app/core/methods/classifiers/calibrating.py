"""Fits a classifier, and learns how far to trust it from crops that it was not fitted on."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from app.core.geometry import Floats
from app.core.methods.classifiers import published
from app.core.methods.classifiers.classifier import Classifier, Kind
from app.core.methods.classifiers.crop_set import Arrays, CropSet
from app.core.networks.network import softmax

Learn = Callable[[CropSet], Arrays]

QUICK_LEARNERS: dict[Kind, Learn] = {
    "knn": published.fit_knn,
    "svm": published.fit_svm,
    "elm": published.fit_elm,
    "correlation": published.fit_correlation,
}
_FOLDS, _NETWORK_FOLDS = 3, 8  # a network is tried on only one of its folds
_SHARPNESSES = np.geomspace(0.05, 200, 120)  # tried in turn, about 7% apart


def fit(kind: Kind, crop_set: CropSet, learn: Learn) -> Classifier:
    """The crops must have two classes or more."""

    def fitted(part: CropSet) -> Classifier:
        return Classifier(kind, part.classes, learn(part))

    if kind == "cnn":
        # It is judged by its own chances, as on the line.
        return replace(fitted(crop_set), doubt=_doubt(crop_set.pictures.max() + 1))
    crop_set = _with_copies_grouped(crop_set)
    if kind in QUICK_LEARNERS:
        folds = [held for held in crop_set.folds(_FOLDS) if len(crop_set[~held].classes) > 1]
        return _calibrated(
            fitted(crop_set), [(fitted(crop_set[~held]), crop_set[held]) for held in folds]
        )
    # A network takes too long to fit twice, so it does without a few crops.
    for held in crop_set.folds(_NETWORK_FOLDS):
        if crop_set[~held].classes == crop_set.classes:
            network = fitted(crop_set[~held])
            return _calibrated(network, [(network, crop_set[held])])
    return _calibrated(fitted(crop_set), [])


def _calibrated(classifier: Classifier, trials: list[tuple[Classifier, CropSet]]) -> Classifier:
    """With the sharpness under which the trials' true labels are likeliest."""
    doubt = _doubt(sum(held.pictures.max() + 1 for _, held in trials))
    surprise = np.zeros(len(_SHARPNESSES))
    for rival, held in trials:
        scores, truth = rival.scores(held.crops), held.labels[:, None] == np.array(rival.classes)
        # Without a little weight on the wrong classes, a faultless trial would have no limit.
        wanted = (truth * (1 - doubt) + doubt / truth.shape[1])[truth.any(axis=1)]
        for at, sharpness in enumerate(_SHARPNESSES):
            chances = softmax(scores[truth.any(axis=1)] * sharpness)
            surprise[at] -= (wanted * np.log(chances + 1e-12)).sum()
    return replace(classifier, sharpness=float(_SHARPNESSES[surprise.argmin()]), doubt=doubt)


def _doubt(crops: int) -> float:
    """Laplace's rule: after this many successes, the chance that the next crop fails."""
    return 1 / (float(crops) + 2)


def _with_copies_grouped(crop_set: CropSet) -> CropSet:
    """A classifier tried on copies of what it learned would come out too sure."""
    groups: Floats = np.unique(crop_set.groups, return_inverse=True)[1]
    nodes = 2 * len(crop_set)
    links = (np.ones(len(crop_set)), (groups, len(crop_set) + crop_set.pictures))
    joined = connected_components(coo_array(links, (nodes, nodes)), directed=False)[1]
    return replace(crop_set, groups=joined[groups])
