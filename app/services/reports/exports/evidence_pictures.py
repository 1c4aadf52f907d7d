"""A piece's pictures and stages, in a report."""

from __future__ import annotations

import cv2
import numpy as np

from app.common.messages import Message, joined
from app.core.geometry import Pixels
from app.core.results import Attempt, Verdict
from app.services.cases import Case
from app.services.reports.pdf import Report
from app.services.support.phrases import local_time
from app.services.support.pictures import encode

_LONGEST_SIDE = 2000
_SHORTEST_SIDE = 400
_OUTLINE = (90, 200, 255)


def add_pictures(report: Report, case: Case) -> None:
    row = []
    if case.original is not None:
        outlined = Message("The image, with the searched area outlined")
        caption = outlined if case.finding.outline else Message("The image")
        row.append((caption, encode(_outlined(case.original, case), ".jpg")))
    if case.finding.region is not None:
        area = encode(_for_print(case.finding.region.pixels), ".jpg")
        row.append((Message("The searched area"), area))
    if not row and case.piece.thumbnail:
        row.append((Message("Thumbnail"), case.piece.thumbnail))
    report.heading(Message("What the camera saw"), room=220 if row else 20)
    if case.original is None:
        report.text(_why_no_image(case))
    if row:
        report.pictures(row, 210)


def add_attempt(report: Report, attempt: Attempt) -> None:
    if attempt.stages:
        report.heading(Message("Attempt: {name}", name=attempt.name), room=95)
        read = Message("Nothing was read")
        if attempt.reading:
            read = Message("Millmark read {text}", text=attempt.reading.text)
        report.text(joined([read, attempt.doubt.text]) if attempt.doubt else read, muted=True)
        row = [(stage.kind, encode(_for_print(stage.pixels), ".png")) for stage in attempt.stages]
        report.pictures(row, 60)


def _why_no_image(case: Case) -> Message:
    if case.piece.verdict is Verdict.ERROR:
        return Message("The file could not be used.")
    if case.image_removed_at is None:
        return Message("The image is missing from the database, or damaged.")
    when = local_time(case.image_removed_at)
    return Message("The image is no longer kept: retention removed it {time}.", time=when)


def _outlined(original: Pixels, case: Case) -> Pixels:
    shown = _for_print(original).copy()
    if case.finding.outline:
        corners = np.array(case.finding.outline) * shown.shape[1] / original.shape[1]
        thickness = max(2, max(shown.shape) // 250)
        cv2.polylines(shown, [corners.round().astype(np.int32)], True, _OUTLINE, thickness)
    return shown


def _for_print(pixels: Pixels) -> Pixels:
    """Small pictures are enlarged here, since a viewer would blur them."""
    side = max(pixels.shape[:2])
    scale = min(_LONGEST_SIDE / side, max(1, _SHORTEST_SIDE // side))
    size = [max(1, round(length * scale)) for length in pixels.shape[1::-1]]
    return cv2.resize(
        pixels, size, interpolation=cv2.INTER_AREA if scale < 1 else cv2.INTER_NEAREST
    )
