"""What both readers made of one ID, and how that is put as a reading."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from math import prod

import numpy as np

from app.core.decoding import Decoded
from app.core.geometry import Floats, Point, Region
from app.core.id_format import SEPARATORS
from app.core.judge.confidence import Weighed, has_room
from app.core.locate.text_lines import TextLine
from app.core.networks.network import softmax
from app.core.read.grouping import Group
from app.core.read.spans import SpanReading
from app.core.reasons import Cause, Reason
from app.core.results import NOISE, Character, Reading

_MOST_RIVALS = 40  # the rest have no share worth showing


@dataclass(frozen=True, eq=False)
class WeighedId:
    group: Group
    spans: tuple[SpanReading, ...]
    best: tuple[Weighed, ...]  # for each span
    # Another ID that the same words could be upside down, and the chance of that taken alone.
    turned_text: str = ""
    turned_chance: float = 0.0

    @property
    def text(self) -> str:
        return "".join(best.text for best in self.best)

    @property
    def middle(self) -> Point:
        x, y = np.mean([span.line.centre for span in self.spans], axis=0)
        return x, y

    @property
    def height(self) -> float:
        """Of its characters."""
        return max(span.scanned.line.height for span in self.spans)

    @property
    def turns(self) -> int:
        return self.spans[0].line.turns

    @property
    def fits(self) -> bool:
        # Two outlines may lead both readers to the same characters.
        lines = combinations((span.scanned.line for span in self.spans), 2)
        distinct = not any(_meet(*pair) for pair in lines)
        return self.group.whole and distinct and all(best.fits for best in self.best)

    @property
    def chance_alone(self) -> float:
        return prod(best.chance for best in self.best) if self.fits else 0.0

    @property
    def chance(self) -> float:
        """That it is right. At most one way up can be."""
        own = self.chance_alone
        return own * (1 - self.turned_chance) / max(1 - own * self.turned_chance, 1e-9)

    @property
    def backing(self) -> tuple[float, float]:
        """The least share that the line reader, and that the CNN, gives any span's text."""
        pairs = list(zip(self.spans, self.best, strict=True))
        by_line, by_characters = (
            min(
                float(_shares(span, is_line)[span.evidence.texts.index(best.text)])
                for span, best in pairs
            )
            for is_line in (True, False)
        )
        return by_line, by_characters

    @property
    def odds_of_more(self) -> float:
        """The log odds of a further character, after a span that has room for one."""
        read = (
            (span.evidence, best.text) for span, best in zip(self.spans, self.best, strict=True)
        )
        odds = (evidence.more_after(text) for evidence, text in read if has_room(evidence, text))
        return max(odds, default=-np.inf)

    @property
    def doubt(self) -> Reason | None:
        """Where the trouble is not with one character."""
        if not self.fits:
            return None
        if self.turned_chance > 0.5:
            return Reason.of(Cause.ATTEMPTS_DISAGREE, one=self.text, other=self.turned_text)
        pairs = zip(self.spans, self.best, strict=True)
        span, weakest = min(pairs, key=lambda pair: pair[1].chance)
        if weakest.whole < weakest.right:
            return Reason.of(Cause.PARTLY_HIDDEN if span.evidence.runs_off else Cause.ADJOINING_INK)
        other = weakest.rivals[0][0] if weakest.rivals else weakest.text
        if len(other) <= len(weakest.text):
            return None
        at_an_end = other.startswith(weakest.text) or other.endswith(weakest.text)
        return Reason.of(Cause.ADJOINING_INK if at_an_end else Cause.GAP)

    def overlaps(self, other: WeighedId) -> bool:
        lines = [[span.scanned.line for span in weighed.spans] for weighed in (self, other)]
        return any(_meet(a, b) for a in lines[0] for b in lines[1])


def _meet(line: TextLine, other: TextLine) -> bool:
    return line.covers(other.centre) or other.covers(line.centre)


def decoded_of(piece: WeighedId, region: Region) -> Decoded:
    reading = _reading(piece, piece.best, region, piece.chance)
    return Decoded(reading, piece.fits, present=len(reading.characters))


def decoded_by_one_reader(piece: WeighedId, region: Region, is_line: bool) -> Decoded:
    """For people to look at: it has no part in the verdict."""
    weighed = [_by_one_reader(span, is_line) for span in piece.spans]
    reading = _reading(piece, weighed, region, None)
    fits = piece.group.whole and all(best.fits for best in weighed)
    return Decoded(reading, fits, present=len(reading.characters))


def _shares(span: SpanReading, is_line: bool) -> Floats:
    evidence = span.evidence
    return softmax((evidence.by_line if is_line else evidence.by_characters).mean(axis=0))


def _by_one_reader(span: SpanReading, is_line: bool) -> Weighed:
    evidence, shares = span.evidence, _shares(span, is_line)
    (text, share), *rivals = ((evidence.texts[at], float(shares[at])) for at in np.argsort(-shares))
    return Weighed(text, evidence.part.fits(text), share, 1, tuple(rivals))


def _reading(
    piece: WeighedId, weighed: Sequence[Weighed], region: Region, chance: float | None
) -> Reading:
    """The weakest character carries the whole reading's `chance`, since floors apply to it."""
    text, characters = "", list[Character]()
    for span, best in zip(piece.spans, weighed, strict=True):
        written = [(" " * (not at), sign) for at, sign in enumerate(best.text)]
        written = span.evidence.part.written(best.text) if best.fits else written
        rivals_at = defaultdict(list)
        for rival in best.rivals[:_MOST_RIVALS]:
            rivals_at[_first_difference(best.text, rival[0])].append(rival)
        for at, box in enumerate(span.boxes(best.text, region)):
            rivals = rivals_at[at]
            other, share = rivals[0] if rivals else ("", 0.0)
            runner_up = other[at] if len(other) == len(best.text) else NOISE
            sure = max(0.0, 1 - sum(share for _, share in rivals))
            characters.append(Character(written[at][1], sure, runner_up, share, box))
            text += "".join(written[at])
    if chance is not None:
        weakest = min(characters, key=lambda character: character.confidence)
        characters = [
            replace(
                character,
                confidence=chance if character is weakest else max(chance, character.confidence),
                runner_up_confidence=min(character.runner_up_confidence, 1 - chance),
            )
            for character in characters
        ]
    return Reading(text.lstrip(SEPARATORS), tuple(characters))


def _first_difference(text: str, other: str) -> int:
    same = (a == b for a, b in zip(text, other, strict=False))
    return next(
        (at for at, agrees in enumerate(same) if not agrees), min(len(other), len(text) - 1)
    )
