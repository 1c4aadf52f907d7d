"""Chooses the groups of pieces that are kept out of training, to compare models on."""

from __future__ import annotations

import hashlib
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from app.services.crops.dataset import Example

SHARE = 0.12
FEWEST_PIECES, MOST_PIECES = 4, 300
# A class that the active model lacks is held out up to this many times, if as many remain.
NEW_CLASS_GROUPS = 3


@dataclass(frozen=True)
class PieceGroup:
    """Pieces that must stay on one side, such as the faces in one frame."""

    name: str
    pieces: int
    labels: frozenset[str]
    whole: bool  # it has a whole ID, and not only single crops


def groups_of(examples: Iterable[Example]) -> list[PieceGroup]:
    members = defaultdict(list)
    for example in examples:
        members[example.group].append(example.sheet)
    return [
        PieceGroup(
            name,
            len(sheets),
            frozenset(mark.label for sheet in sheets for mark in sheet.marks if mark.label),
            any(sheet.text is not None for sheet in sheets),
        )
        for name, sheets in members.items()
    ]


def hold_out(
    groups: Sequence[PieceGroup],
    *,
    seen: Collection[str],
    held_before: Collection[str],
    new_classes: Collection[str],
) -> set[str]:
    """The names of the groups to hold out. None is among `seen`, and some always remain to train.

    The seed plays no part, and what was held before comes first, so that one training's results
    can be set beside the next one's.
    """
    unseen = _in_order((group for group in groups if group.name not in seen), held_before)
    everywhere = Counter(label for group in groups for label in group.labels)
    held: dict[str, PieceGroup] = {}
    held_labels: Counter[str] = Counter()

    def hold_if_spare(group: PieceGroup) -> bool:
        """Training keeps at least half of the groups that show a new class, and one of any."""
        spare = group.name not in held and all(
            held_labels[label] < everywhere[label] // 2
            if label in new_classes
            else held_labels[label] < everywhere[label] - 1
            for label in group.labels
        )
        if spare:
            held[group.name] = group
            held_labels.update(group.labels)
        return spare

    for label in sorted(new_classes):
        wanted = min(NEW_CLASS_GROUPS, max(1, everywhere[label] // 3))
        for group in unseen:
            if label in group.labels and held_labels[label] < wanted:
                hold_if_spare(group)
    # Single crops say nothing of false matches, so they must not crowd out the whole IDs.
    for whole in (True, False):
        pieces = sum(group.pieces for group in groups if group.whole == whole)
        target = min(max(FEWEST_PIECES, round(SHARE * pieces)), MOST_PIECES, pieces // 2)
        taken = sum(group.pieces for group in held.values() if group.whole == whole)
        for group in unseen:
            if group.whole == whole and taken < target and hold_if_spare(group):
                taken += group.pieces
    if not held and unseen and len(groups) > 1:
        # Every group has a class of its own; renders will carry the one that costs least.
        return {min(unseen, key=lambda group: len(group.labels.intersection(new_classes))).name}
    return set(held)


def for_comparing(
    groups: Sequence[PieceGroup], *, seen: Collection[str], held_before: Collection[str]
) -> set[str]:
    """The groups to compare stored models on: those held out, then any that have come since."""
    chosen: set[str] = set()
    taken: Counter[bool] = Counter()
    for group in _in_order((group for group in groups if group.name not in seen), held_before):
        if group.name in held_before or taken[group.whole] < MOST_PIECES:
            chosen.add(group.name)
            taken[group.whole] += group.pieces
    return chosen


def folds_of(
    groups: Sequence[PieceGroup], count: int, new_classes: Collection[str]
) -> list[set[str]]:
    """The groups' names, dealt out so that each new class is in as many folds as can be."""
    dealt = sorted(_in_order(groups, ()), key=lambda group: sorted(group.labels & {*new_classes}))
    return [{group.name for group in dealt[at::count]} for at in range(min(count, len(dealt)))]


def _in_order(groups: Iterable[PieceGroup], first: Collection[str]) -> list[PieceGroup]:
    """Shuffled, but alike on every run and every computer."""
    return sorted(
        groups,
        key=lambda group: (group.name not in first, hashlib.sha256(group.name.encode()).digest()),
    )
