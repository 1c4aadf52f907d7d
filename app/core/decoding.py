"""Picks the best string that the ID format allows. It never sees the expected ID."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from statistics import median
from typing import NamedTuple

import numpy as np

from app.core.geometry import Box, Floats
from app.core.id_format import SEPARATORS, IdFormat, Slot
from app.core.networks.candidates import PRESENT, Candidate, in_reading_order
from app.core.results import NOISE, Character, Reading

# A class that the format forbids still casts this share of its doubt: "S" where a digit must
# stand is probably a 5, but a clear "K" there is a mis-painted piece.
_FORBIDDEN_WEIGHT = 0.1
_NOISE_WEIGHT = 0.3  # of the noise class against a character; `presence` has weighed it once
# Distances between centres, in character heights.
_CLOSEST, _WIDEST_PITCH, _WIDEST_GAP, _WIDEST_SPACE = 0.22, 0.95, 2.6, 4.5
_UNKNOWN = "?"


@dataclass(frozen=True)
class CandidateRow:
    """The characters between two of the format's gaps."""

    boxes: tuple[Box, ...]
    room: int  # how many more the format would allow


@dataclass(frozen=True, eq=False)
class Decoded:
    reading: Reading | None
    fits: bool  # False: `reading` is just the characters that are there
    present: int = 0  # how many of its characters are plainly there
    adjoining: float = 0.0  # the presence of the strongest ink left over beside it
    gapped: bool = False  # there is room for a character where the format has no gap
    lines: tuple[CandidateRow, ...] = ()

    @property
    def could_be_longer(self) -> bool:
        return any(line.room for line in self.lines)


class _Choice(NamedTuple):
    """A model's classes as one place in the ID sees them."""

    names: tuple[str, ...]
    allowed: Floats
    weights: Floats


def decode(candidates: list[Candidate], id_format: IdFormat, classes: tuple[str, ...]) -> Decoded:
    path = _best_path(candidates, id_format, classes)
    if not path:
        return _whatever_is_there(candidates, classes)
    used = [candidates[index] for index, _ in path]
    slots = [id_format.slots[place] for _, place in path]
    characters = [_character(*pair, classes) for pair in zip(used, slots, strict=True)]
    text = "".join(s.separator + c.text for s, c in zip(slots, characters, strict=True))
    steps = [
        b.box.centre[0] - a.box.centre[0]
        for (a, b), slot in zip(pairwise(used), slots[1:], strict=True)
        if not slot.separator
    ]
    height = median(candidate.box.height for candidate in used)
    pitch = median(steps) if steps else 0.6 * height
    unused = [candidate for candidate in candidates if candidate not in used]
    return Decoded(
        Reading(text.lstrip(SEPARATORS), tuple(characters)),
        fits=True,
        present=sum(candidate.presence >= PRESENT for candidate in used),
        adjoining=_adjoining(characters, unused, pitch, height),
        gapped=max(steps, default=0) > 1.65 * pitch,
        lines=_lines({place: candidates[index].box for index, place in path}, id_format.slots),
    )


def _lines(filled: dict[int, Box], slots: tuple[Slot, ...]) -> tuple[CandidateRow, ...]:
    starts = [place for place, slot in enumerate(slots) if not place or slot.separator == " "]
    lines = []
    for start, end in pairwise([*starts, len(slots)]):
        boxes = tuple(filled[place] for place in range(start, end) if place in filled)
        if boxes:
            lines.append(CandidateRow(boxes, end - start - len(boxes)))
    return tuple(lines)


def _best_path(
    candidates: list[Candidate], id_format: IdFormat, classes: tuple[str, ...]
) -> list[tuple[int, int]]:
    """Viterbi over (slot, candidate). Each candidate used earns its odds of being there."""
    if len(candidates) < max(1, id_format.shortest):
        return []
    presence = np.clip([candidate.presence for candidate in candidates], 1e-3, 0.99)
    odds = np.log(presence / (1 - presence))
    chances = np.stack([candidate.chances for candidate in candidates])
    links = _links(candidates)
    count = len(candidates)
    # best[s, c]: the best path that has dealt with slots up to s and ends on candidate c.
    best, nothing_yet = np.full(count, -np.inf), True
    trail = []
    gains: dict[str, Floats] = {}
    for slot in id_format.slots:
        if slot.allowed not in gains:
            allowed = _choice(classes, slot.allowed).allowed
            # The floor lets a character that the model lacks keep its place in the ID.
            gains[slot.allowed] = odds + np.log(chances.max(axis=1, where=allowed, initial=0.02))
        gain = gains[slot.allowed]
        arriving = best[:, None] + links.get(slot.separator, links["-"])
        previous, reached = arriving.argmax(axis=0), arriving.max(axis=0)
        if nothing_yet:
            previous, reached = np.where(reached > 0, previous, -1), np.maximum(reached, 0)
        taken = reached + gain >= best if slot.optional else np.ones(count, bool)
        best = np.where(taken, reached + gain, best)
        nothing_yet &= slot.optional
        trail.append((taken, previous))
    at = int(best.argmax())
    if best[at] == -np.inf:
        return []
    path = []
    for place, (taken, previous) in reversed(list(enumerate(trail))):
        if at >= 0 and taken[at]:
            path.append((at, place))
            at = int(previous[at])
    return path[::-1]


def _links(candidates: list[Candidate]) -> dict[str, Floats]:
    """The cost of going from one candidate (row) to the next (column). "-" is any sign."""
    xs, ys = np.array([candidate.box.centre for candidate in candidates]).T
    presence, heights = np.array(
        [(candidate.presence, candidate.box.height) for candidate in candidates]
    ).T
    weights = presence**2 + 1e-9
    height = heights @ weights / weights.sum()
    across, down = (xs - xs[:, None]) / height, (ys - ys[:, None]) / height
    level = (across > _CLOSEST) & (across < _WIDEST_SPACE) & (abs(down) < 0.4 + 0.05 * across)
    along = np.where(level, -((down / 0.2) ** 2), -np.inf)
    close = np.where(across < _WIDEST_GAP, along, -np.inf)
    # Widely spaced lettering, such as a counter's, sets its own measure.
    plain = presence >= PRESENT
    nearest = np.min(across, axis=1, where=(close > -2) & plain, initial=np.inf)[plain]
    spacings = np.sort(nearest[np.isfinite(nearest)])
    pitch = max(_WIDEST_PITCH, 1.2 * spacings[len(spacings) // 3] if len(spacings) > 2 else 0)
    adjacent = close - np.clip(6 * (across - pitch), 0, 3) - 2 * (across < 0.3)
    below = np.where((down > 0.8) & (down < 2.8) & (across < 1), -abs(down - 1.4), -np.inf)
    return {"": adjacent, "-": close, " ": np.maximum(along - 1, below)}


@lru_cache(maxsize=512)
def _choice(classes: tuple[str, ...], characters: str) -> _Choice:
    # Where only a letter may stand, a model without O and I reads them by their twins.
    for digit, letter in ("0O", "1I"):
        if letter in characters and digit not in characters and letter not in classes:
            classes = tuple(letter if name == digit else name for name in classes)
    allowed = np.array([name in characters for name in classes])
    weights = np.where(allowed, 1, _FORBIDDEN_WEIGHT)
    # Noise stands for the letters that the model lacks, so it counts in full where one may stand.
    weights[-1] = _NOISE_WEIGHT if set(characters) <= set(classes) else 1
    return _Choice(classes, allowed, weights)


def _character(candidate: Candidate, slot: Slot, classes: tuple[str, ...]) -> Character:
    classes, allowed, weights = _choice(classes, slot.allowed)
    weighted = candidate.chances * weights
    weighted /= weighted.sum()
    if not allowed.any():
        return Character(_UNKNOWN, 0.0, NOISE, float(weighted[-1]), candidate.box)
    best = int(np.where(allowed, weighted, -1).argmax())
    # Where the ID could do without the character, its being there needs more proof. A streak
    # can pass for a plain 1, so short of certain presence it is never beyond doubt.
    there = min(1.0, candidate.presence / PRESENT)
    if slot.optional:
        there = float(np.interp(candidate.presence, (0, 0.8, 0.95), (0, 0.99, 1)))
    confidence = float(weighted[best]) * there
    weighted[-1] += weighted[best] - confidence
    weighted[best] = -1
    second = int(weighted.argmax())
    return Character(
        classes[best], confidence, classes[second], float(weighted[second]), candidate.box
    )


def _adjoining(
    used: list[Character], unused: list[Candidate], pitch: float, height: float
) -> float:
    if not unused:
        return 0.0
    centres = np.array([character.box.centre for character in used])
    widths = np.array([character.box.width for character in used])
    # An I has no upright to spare: it may itself be half of a letter that the model lacks.
    wide = np.array([character.text != "I" for character in used])
    strongest = 0.0
    for other in unused:
        across, down = abs(centres - other.box.centre).T
        nearest = np.min(across, where=down < 0.6 * height, initial=np.inf)
        within = (across < np.minimum(widths / 2 + 0.1 * height, 0.7 * pitch)) & (down < height / 4)
        if other.presence < 0.8 and (within & wide).any():
            continue  # one upright of a wide letter such as H
        # Further off, only a plain character counts. Closer in, it is an echo of a used one.
        reach = _WIDEST_GAP * height if other.presence >= PRESENT else 1.7 * pitch
        if 0.55 * pitch < nearest < reach or (nearest < reach and other.presence >= PRESENT):
            strongest = max(strongest, other.presence)
    return strongest


def _whatever_is_there(candidates: list[Candidate], classes: tuple[str, ...]) -> Decoded:
    lines = in_reading_order(
        [candidate for candidate in candidates if candidate.presence >= PRESENT]
    )
    anything = Slot("".join(classes[:-1]))
    read = [[_character(candidate, anything, classes) for candidate in line] for line in lines]
    characters = tuple(character for line in read for character in line)
    text = " ".join("".join(character.text for character in line) for line in read)
    return Decoded(Reading(text, characters) if read else None, False, present=len(characters))
