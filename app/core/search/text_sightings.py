"""Puts a weighed ID in the form that the judge takes: a region, a proposal and its stages."""

from __future__ import annotations

from dataclasses import replace

import cv2
import numpy as np

from app.core.geometry import CHARACTER_HEIGHT, Box, Pixels, Pose, Region
from app.core.id_format import LIKE_AN_ID
from app.core.judge.evidence import Proposal, ReadBy, Sighting
from app.core.judge.merging import without_copies
from app.core.judge.weighed_id import WeighedId, decoded_by_one_reader, decoded_of
from app.core.read.line_scans import inked
from app.core.read.stages import boxes_stage, scan_stages
from app.core.results import Stage, StageKind
from app.core.search.text import TextSearch

_BESIDE, _ABOVE = 1.8, 1.0  # round the characters, in their heights
_LEAST_CHANCE = 0.05  # below it, a group is other text and opens no case


def sightings_in(
    search: TextSearch, rgb: Pixels, names: tuple[str, str] = ("line", "characters")
) -> list[Sighting]:
    """Pieces come first. `names` are those of the line reader's attempt and the CNN's."""
    found = search.ids_in(rgb)
    return without_copies(
        (_sighting(search, rgb, weighed, names), weighed.text) for weighed in found
    )


def region_of(rgb: Pixels, weighed: WeighedId) -> tuple[Pose, Region]:
    """All of its lines, at the CNN's size and light on dark."""
    main = max((span.scanned for span in weighed.spans), key=lambda scanned: scanned.line.length)
    line = main.line
    corners = [
        line.place_of(np.array(point))
        for span, best in zip(weighed.spans, weighed.best, strict=True)
        for outline in span.outlines(best.text)
        for point in outline
    ]
    area = Box.around(tuple(corners)).grown(_BESIDE * line.height, _ABOVE * line.height)
    scale = CHARACTER_HEIGHT / line.height
    whole = line.between(area.x, area.x + area.width).lowered(area.centre[1])
    pose = whole.pose(scale * main.widening, scale, area.height)
    region = pose.cut(rgb)
    return pose, replace(region, pixels=inked(region.pixels, main.ink))


def _sighting(
    search: TextSearch, rgb: Pixels, weighed: WeighedId, names: tuple[str, str]
) -> Sighting:
    pose, region = region_of(rgb, weighed)
    grey, decoded = region.pixels, decoded_of(weighed, region)
    by_line, by_cnn = (decoded_by_one_reader(weighed, region, line) for line in (True, False))

    def line_stages() -> tuple[Stage, ...]:
        lines = (Box.around(region.from_source(span.line.outline)) for span in weighed.spans)
        strips = np.hstack([cv2.cvtColor(span.strip, cv2.COLOR_RGB2GRAY) for span in weighed.spans])
        return (
            Stage(StageKind.REGION, grey),
            boxes_stage(grey, lines),
            Stage(StageKind.STRIP, strips),
        )

    def cnn_stages() -> tuple[Stage, ...]:
        return scan_stages(grey, search.network.scan(grey), by_cnn.reading)

    shown = (
        Proposal(names[0], ReadBy.BOTH, by_line, line_stages),
        Proposal(names[1], ReadBy.BOTH, by_cnn, cnn_stages),
    )
    proposal = replace(shown[0], decoded=decoded, weighed=weighed)
    if shown[0].text != proposal.text == shown[1].text:
        proposal = replace(proposal, name=names[1])
    suits = weighed.group.score >= LIKE_AN_ID * search.id_format.shortest
    suits &= min(best.like_an_id for best in weighed.best) >= _LEAST_CHANCE
    is_piece = weighed.fits and (suits or weighed.chance >= _LEAST_CHANCE)
    return Sighting(region, pose.outline, search.id_format, (proposal,), shown, spare=not is_piece)
