"""Puts what was read of a piece in the form that every profile gives: region, reading, stages."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import cv2
import numpy as np

from app.core.attempts.drawing import boxes_stage, scan_stages
from app.core.cascade import Outcome
from app.core.decoding import Decoded
from app.core.geometry import CHARACTER_HEIGHT, Box, Floats, Pixels, Pose, Region
from app.core.id_format import plain
from app.core.network import softmax
from app.core.reasons import Cause, Reason
from app.core.results import NOISE, Attempt, Character, Reading, Stage, StageKind
from app.core.text.characters import inked
from app.core.text.evidence import Stretch
from app.core.text.lines import Line
from app.core.text.reading import Piece, TextReader
from app.core.text.weighing import Weighed
from app.core.verifying import Assessment, Rules, Trust

# Round the characters, in their heights.
_BESIDE, _ABOVE = 1.8, 1.0
# A doubtful group is a piece, and so a case, if this much of it suits the format. Else it is
# other text, which is shown only for an expected ID that resembles it.
_LIKE_AN_ID, _LEAST_CHANCE = 0.8, 0.05


def outcomes_of(
    reader: TextReader,
    rgb: Pixels,
    rules: Rules,
    names: tuple[str, str],
    *,
    keep_stages: bool,
) -> list[Outcome]:
    """`names` are those of the line reader's attempt and the CNN's."""
    outcomes, met = [], set()
    for piece in reader.pieces(rgb):
        suits = piece.group.score >= _LIKE_AN_ID * reader.id_format.shortest
        is_piece = piece.fits and (suits or piece.chance >= _LEAST_CHANCE)
        outcome = _outcome(reader, rgb, piece, rules, names, keep_stages)
        outcomes.append(replace(outcome, spare=not is_piece or piece.text in met))
        met.add(piece.text)
    return sorted(outcomes, key=lambda one: one.spare)


def region_of(rgb: Pixels, piece: Piece) -> tuple[Pose, Region]:
    """All of its lines, at the CNN's size and light on dark."""
    main = max(piece.stretches, key=lambda one: one.scanned.line.length)
    line = main.scanned.line
    outlines = (
        outline
        for stretch, weighed in zip(piece.stretches, piece.weighed, strict=True)
        for outline in stretch.outlines(weighed.text)
    )
    text = Box.around(tuple(line.place_of(np.array(point)) for one in outlines for point in one))
    area = text.grown(_BESIDE * line.height, _ABOVE * line.height)
    centre = line.point(area.centre[0]) + area.centre[1] * line.down
    scale = CHARACTER_HEIGHT / line.height
    whole = Line(centre, line.along, area.width, line.height)
    pose = whole.pose(scale * main.scanned.widening, scale, area.height)
    region = pose.cut(rgb)
    return pose, replace(region, pixels=inked(region.pixels, main.scanned.ink))


def boxes_of(stretch: Stretch, text: str, region: Region) -> list[Box]:
    return [Box.around(region.from_source(outline)) for outline in stretch.outlines(text)]


def _outcome(
    reader: TextReader,
    rgb: Pixels,
    piece: Piece,
    rules: Rules,
    names: tuple[str, str],
    keep_stages: bool,
) -> Outcome:
    pose, region = region_of(rgb, piece)

    def assessed(
        weighed: Sequence[Weighed], chance: float | None = None
    ) -> tuple[Reading, Assessment]:
        reading = _reading(piece, weighed, region, chance)
        fits = piece.group.whole and all(one.fits for one in weighed)
        decoded = Decoded(reading, fits, present=len(reading.characters))
        return reading, rules.assess(decoded, reader.id_format)

    reading, verdict = assessed(piece.weighed, piece.chance)
    if verdict.trust is not Trust.SURE and piece.fits:
        verdict = replace(verdict, doubt=_plainer_doubt(piece, reading) or verdict.doubt)
    attempts = []
    for name, is_line in zip(names, (True, False), strict=True):
        own, alone = assessed([_by_one_reader(one, is_line) for one in piece.stretches])
        stages = _stages(reader, piece, region, own, is_line) if keep_stages else ()
        attempts.append(Attempt(name, own, alone.doubt, stages))
    agreeing = (one.name for one in attempts if one.reading and one.reading.text == reading.text)
    name = next(agreeing, names[0])
    return Outcome(
        reading, name, verdict.trust, verdict.doubt, region, pose.outline, tuple(attempts)
    )


def _by_one_reader(stretch: Stretch, is_line: bool) -> Weighed:
    """For people to look at: it has no part in the verdict."""
    evidence = stretch.evidence
    shares: Floats = softmax((evidence.by_line if is_line else evidence.by_characters).mean(axis=0))
    (text, share), *rivals = ((evidence.texts[at], float(shares[at])) for at in np.argsort(-shares))
    return Weighed(text, evidence.part.fits(text), share, tuple(rivals))


def _reading(
    piece: Piece, weighed: Sequence[Weighed], region: Region, chance: float | None
) -> Reading:
    """The weakest character carries the whole reading's `chance`, since floors apply to it."""
    text, characters = "", list[Character]()
    for stretch, one in zip(piece.stretches, weighed, strict=True):
        written = [(" " * (not at), sign) for at, sign in enumerate(one.text)]
        written = stretch.evidence.part.written(one.text) if one.fits else written
        for at, box in enumerate(boxes_of(stretch, one.text, region)):
            rivals = [rival for rival in one.rivals if _first_difference(one.text, rival[0]) == at]
            other, share = rivals[0] if rivals else ("", 0.0)
            runner_up = other[at] if len(other) == len(one.text) else NOISE
            sure = max(0.0, 1 - sum(share for _, share in rivals))
            characters.append(Character(written[at][1], sure, runner_up, share, box))
            text += "".join(written[at])
    if chance is not None:
        weakest = min(characters, key=lambda one: one.confidence)
        characters = [
            replace(
                one,
                confidence=chance if one is weakest else max(chance, one.confidence),
                runner_up_confidence=min(one.runner_up_confidence, 1 - chance),
            )
            for one in characters
        ]
    return Reading(text.lstrip(" -"), tuple(characters))


def _first_difference(text: str, other: str) -> int:
    same = (a == b for a, b in zip(text, other, strict=False))
    return next(
        (at for at, agrees in enumerate(same) if not agrees), min(len(other), len(text) - 1)
    )


def _plainer_doubt(piece: Piece, reading: Reading) -> Reason | None:
    """Where the trouble is not with one character."""
    if piece.turned_chance > 0.5:
        return Reason.of(Cause.ATTEMPTS_DISAGREE, one=plain(reading.text), other=piece.turned_text)
    weakest = min(piece.weighed, key=lambda one: one.chance)
    if weakest.may_be_longer:
        return Reason.of(Cause.ADJOINING_INK)
    other = weakest.rivals[0][0] if weakest.rivals else weakest.text
    if len(other) <= len(weakest.text):
        return None
    at_an_end = other.startswith(weakest.text) or other.endswith(weakest.text)
    return Reason.of(Cause.ADJOINING_INK if at_an_end else Cause.GAP)


def _stages(
    reader: TextReader, piece: Piece, region: Region, reading: Reading, is_line: bool
) -> tuple[Stage, ...]:
    grey = region.pixels
    if not is_line:
        return scan_stages(grey, reader.network.scan(grey), reading)
    lines = (Box.around(region.from_source(one.line.outline)) for one in piece.stretches)
    strips = np.hstack([cv2.cvtColor(one.strip, cv2.COLOR_RGB2GRAY) for one in piece.stretches])
    return Stage(StageKind.REGION, grey), boxes_stage(grey, lines), Stage(StageKind.STRIP, strips)
