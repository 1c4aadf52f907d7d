"""Labelled crops to fit a classifier on, and their division into folds."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from app.core.geometry import Floats, Pixels
from app.core.results import NOISE

Arrays = dict[str, Floats]  # all that a classifier has learned


@dataclass(frozen=True, eq=False)
class CropSet:
    crops: Pixels  # (count, CROP_SIZE, CROP_SIZE)
    labels: Floats  # of strings
    groups: Floats  # of numbers; crops of one group always share a fold

    @classmethod
    def of(
        cls, crops: Sequence[Pixels], labels: Sequence[str], groups: Sequence[object]
    ) -> CropSet:
        numbers: dict[object, int] = {}
        numbered = [numbers.setdefault(group, len(numbers)) for group in groups]
        return cls(np.stack(crops), np.array(labels), np.array(numbered))

    def __len__(self) -> int:
        return len(self.labels)

    def __getitem__(self, chosen: Floats) -> CropSet:
        return CropSet(self.crops[chosen], self.labels[chosen], self.groups[chosen])

    @cached_property
    def classes(self) -> tuple[str, ...]:
        return tuple(sorted(set(self.labels.tolist()), key=lambda name: (name == NOISE, name)))

    @cached_property
    def targets(self) -> Floats:
        """Each crop's place in `classes`."""
        return np.array([self.classes.index(label) for label in self.labels.tolist()], np.int32)

    @cached_property
    def pictures(self) -> Floats:
        """A number for each crop, which its exact copies share."""
        numbers: dict[bytes, int] = {}
        return np.array([numbers.setdefault(crop.tobytes(), len(numbers)) for crop in self.crops])

    def folds(self, count: int) -> list[Floats]:
        """For each fold, whether it holds each crop. There are fewer if groups are too few.

        Each group in turn joins the fold that has least of its classes.
        """
        names, group_of = np.unique(self.groups, return_inverse=True)
        contents = np.zeros((len(names), len(self.classes)))
        np.add.at(contents, (group_of, self.targets), 1)
        contents /= contents.sum(axis=0)
        held = np.zeros((min(count, len(names)), len(self.classes)))
        fold_of = np.zeros(len(names), int)
        for group in np.random.default_rng(0).permutation(len(names)):
            fold_of[group] = np.lexsort((held.sum(axis=1), held @ contents[group]))[0]
            held[fold_of[group]] += contents[group]
        return [fold_of[group_of] == fold for fold in range(len(held))]


def evenly_sampled(labels: Sequence[str], most: int) -> list[int]:
    """The places of at most `most` labels, in order. Only the commonest classes are thinned."""
    order = np.random.default_rng(0).permutation(len(labels)).tolist()
    seen: dict[str, int] = {}
    rank = {}
    for at in order:
        rank[at] = seen[labels[at]] = seen.get(labels[at], 0) + 1
    return sorted(sorted(order, key=rank.__getitem__)[:most])
