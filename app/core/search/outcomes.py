"""Puts what was read of a piece in the form that every profile gives: region, reading, stages."""

from __future__ import annotations

from dataclasses import replace

import cv2
import numpy as np

from app.core.geometry import CHARACTER_HEIGHT, Box, Pixels, Pose, Region
from app.core.id_format import LIKE_AN_ID
from app.core.judge.rules import Rules, Trust
from app.core.judge.weighed_id import WeighedId, decoded_by_one_reader, decoded_of, plainer_doubt
from app.core.locate.text_lines import TextLine
from app.core.read.line_scans import inked
from app.core.read.stages import boxes_stage, scan_stages
from app.core.results import Attempt, Reading, Stage, StageKind
from app.core.search.regions import CascadeResult
from app.core.search.text import TextReader

# Round the characters, in their heights.
_BESIDE, _ABOVE = 1.8, 1.0
# A doubtful group is a piece, and so a case, if enough of it suits the format. Else it is
# other text, which is shown only for an expected ID that resembles it.
_LEAST_CHANCE = 0.05


def outcomes_of(
    reader: TextReader,
    rgb: Pixels,
    rules: Rules,
    names: tuple[str, str],
    *,
    keep_stages: bool,
) -> list[CascadeResult]:
    """`names` are those of the line reader's attempt and the CNN's."""
    outcomes, met = [], set()
    for piece in reader.pieces(rgb):
        suits = piece.group.score >= LIKE_AN_ID * reader.id_format.shortest
        suits &= min(one.like_an_id for one in piece.weighed) >= _LEAST_CHANCE
        is_piece = piece.fits and (suits or piece.chance >= _LEAST_CHANCE)
        outcome = _outcome(reader, rgb, piece, rules, names, keep_stages)
        outcomes.append(replace(outcome, spare=not is_piece or piece.text in met))
        met.add(piece.text)
    return sorted(outcomes, key=lambda one: one.spare)


def region_of(rgb: Pixels, piece: WeighedId) -> tuple[Pose, Region]:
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
    whole = TextLine(centre, line.along, area.width, line.height)
    pose = whole.pose(scale * main.scanned.widening, scale, area.height)
    region = pose.cut(rgb)
    return pose, replace(region, pixels=inked(region.pixels, main.scanned.ink))


def _outcome(
    reader: TextReader,
    rgb: Pixels,
    piece: WeighedId,
    rules: Rules,
    names: tuple[str, str],
    keep_stages: bool,
) -> CascadeResult:
    pose, region = region_of(rgb, piece)
    weighed = decoded_of(piece, region)
    reading, verdict = weighed.reading, rules.assess(weighed, reader.id_format)
    if verdict.trust is not Trust.SURE:
        verdict = verdict._replace(doubt=plainer_doubt(piece) or verdict.doubt)
    attempts = []
    for name, is_line in zip(names, (True, False), strict=True):
        own = decoded_by_one_reader(piece, region, is_line)
        stages = _stages(reader, piece, region, own.reading, is_line) if keep_stages else ()
        doubt = rules.assess(own, reader.id_format).doubt
        attempts.append(Attempt(name, own.reading, doubt, stages))
    assert reading
    agreeing = (one.name for one in attempts if one.reading and one.reading.text == reading.text)
    name = next(agreeing, names[0])
    return CascadeResult(
        reading, name, verdict.trust, verdict.doubt, region, pose.outline, tuple(attempts)
    )


def _stages(
    reader: TextReader, piece: WeighedId, region: Region, reading: Reading | None, is_line: bool
) -> tuple[Stage, ...]:
    grey = region.pixels
    if not is_line:
        return scan_stages(grey, reader.network.scan(grey), reading)
    lines = (Box.around(region.from_source(one.line.outline)) for one in piece.stretches)
    strips = np.hstack([cv2.cvtColor(one.strip, cv2.COLOR_RGB2GRAY) for one in piece.stretches])
    return Stage(StageKind.REGION, grey), boxes_stage(grey, lines), Stage(StageKind.STRIP, strips)
