"""Finds the labels of a known ID that the picture firmly contradicts."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import permutations

from app.core.geometry import Floats
from app.core.results import Reading

_HARDLY, _FIRMLY, _BACKED = 0.02, 0.9, 0.5


def contradicted(
    labels: Sequence[str | None],
    chances: Floats,
    classes: Sequence[str],
    readings: Sequence[Reading] | None = None,
) -> set[int]:
    """`chances` are the CNN's, for each place. A label that it has not learned is never among them.

    With the `readings` that a person overruled, it is every label that no reader sees. Without,
    it is only two characters that were swapped: an engineer's list may well be right against a
    reader that has yet to learn the lettering.
    """
    unseen = {
        at
        for at, label in enumerate(labels)
        if label in classes and chances[at, classes.index(label)] < _HARDLY
    }
    seen_as = [classes[row.argmax()] if row.max() >= _FIRMLY else None for row in chances]
    swapped = {
        at
        for at, other in permutations(unseen, 2)
        if (seen_as[at], seen_as[other]) == (labels[other], labels[at])
    }
    if readings is None:
        return swapped
    backed = {
        at
        for reading in readings
        if len(reading.characters) == len(labels)
        for at, character in enumerate(reading.characters)
        if character.text == labels[at] and character.confidence >= _BACKED
    }
    return swapped | (unseen - backed)
