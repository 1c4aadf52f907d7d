"""Fits a classifier, and learns how far to trust it from crops that it was not fitted on."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from app.core.classifiers import published
from app.core.classifiers.classifier import Classifier, Kind
from app.core.classifiers.lesson import Arrays, Lesson
from app.core.geometry import Floats
from app.core.network import softmax

Learn = Callable[[Lesson], Arrays]

QUICK_LEARNERS: dict[Kind, Learn] = {
    "knn": published.fit_knn,
    "svm": published.fit_svm,
    "elm": published.fit_elm,
    "correlation": published.fit_correlation,
}
_FOLDS, _NETWORK_FOLDS = 3, 8
_SHARPNESSES = np.geomspace(0.05, 200, 120)


def fit(kind: Kind, lesson: Lesson, learn: Learn) -> Classifier:
    """The lesson must have two classes or more."""

    def fitted(part: Lesson) -> Classifier:
        return Classifier(kind, part.classes, learn(part))

    if kind == "cnn":
        # It is judged by its own chances, as on the line.
        return replace(fitted(lesson), doubt=_doubt(lesson.pictures.max() + 1))
    lesson = _with_copies_grouped(lesson)
    if kind in QUICK_LEARNERS:
        folds = [held for held in lesson.folds(_FOLDS) if len(lesson[~held].classes) > 1]
        return _calibrated(
            fitted(lesson), [(fitted(lesson[~held]), lesson[held]) for held in folds]
        )
    # A network takes too long to fit twice, so it does without a few crops.
    for held in lesson.folds(_NETWORK_FOLDS):
        if lesson[~held].classes == lesson.classes:
            network = fitted(lesson[~held])
            return _calibrated(network, [(network, lesson[held])])
    return _calibrated(fitted(lesson), [])


def _calibrated(classifier: Classifier, trials: list[tuple[Classifier, Lesson]]) -> Classifier:
    """With the sharpness under which the trials' true labels are likeliest."""
    count = sum(held.pictures.max() + 1 for _, held in trials)
    doubt = _doubt(count)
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


def _with_copies_grouped(lesson: Lesson) -> Lesson:
    """A classifier tried on copies of what it learned would come out too sure."""
    groups: Floats = np.unique(lesson.groups, return_inverse=True)[1]
    nodes = 2 * len(lesson)
    links = (np.ones(len(lesson)), (groups, len(lesson) + lesson.pictures))
    joined = connected_components(coo_array(links, (nodes, nodes)), directed=False)[1]
    return replace(lesson, groups=joined[groups])
