"""Reads one file or capture, and times it."""

from __future__ import annotations

import logging
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from app.common.messages import Message, failure_of, message_of
from app.core.geometry import Pixels
from app.core.id_source import IdSource
from app.core.passes import inspect_pass
from app.core.prepare.clips import CLIP_SUFFIXES, frames_of
from app.core.prepare.containers import is_clip
from app.core.prepare.images import ImageError, decode_image
from app.core.reader import Reader
from app.core.reasons import Cause, Reason
from app.core.results import Finding, Verdict
from app.services.inputs.arrivals import Arrival
from app.services.inputs.expected import ExpectedTable
from app.services.inputs.orders import checked
from app.services.reading.results import Result, result_of
from app.services.support.pictures import encode

_log = logging.getLogger(__name__)


@dataclass(frozen=True, eq=False)
class Inspection:
    findings: tuple[Finding, ...]  # at least one
    image: Pixels | None  # RGB; None if the file could not be used
    ms: float  # by the clock, for the whole image, decoding included
    problem: str | None = None  # why it could not be used
    id_source: IdSource | None = None
    frame: bytes | None = None  # the deciding one of several, as an image file

    @property
    def results(self) -> list[Result]:
        return [result_of(finding, self.ms, self.id_source) for finding in self.findings]


Inspector = Callable[[Reader, Arrival], Inspection]


def inspect_file(reader: Reader, path: Path, table: ExpectedTable | None = None) -> Inspection:
    """Its time includes fetching the file."""
    started = time.perf_counter()
    inspection = inspect(reader, Arrival.of_file(path, reader.profile, table))
    return replace(inspection, ms=_ms_since(started))


def inspect(reader: Reader, arrival: Arrival, *, keep_stages: bool = False) -> Inspection:
    """Never raises: a file that cannot be used gives `error` for each of its expected IDs."""
    started = time.perf_counter()
    problem = arrival.problem
    if problem is None:
        try:
            findings, image, frame = _findings(reader, arrival, keep_stages)
            findings = tuple(
                checked(finding, reader.profile.settings.orders) for finding in findings
            )
            return Inspection(findings, image, _ms_since(started), None, arrival.id_source, frame)
        except ImageError as error:
            problem = message_of(error)
        except Exception as error:  # one odd picture must not stop a line
            _log.exception("recognition failed on %s", arrival.source)
            problem = Message("recognition failed: {cause}", cause=failure_of(error))
    reason = Reason.of(Cause.UNUSABLE_FILE, problem=problem)
    errors = tuple(Finding(code, Verdict.ERROR, reason) for code in arrival.expected or (None,))
    return Inspection(errors, None, _ms_since(started), problem, arrival.id_source)


def inspect_with_stages(reader: Reader, arrival: Arrival) -> Inspection:
    return inspect(reader, arrival, keep_stages=True)


def _findings(
    reader: Reader, arrival: Arrival, keep_stages: bool
) -> tuple[tuple[Finding, ...], Pixels, bytes | None]:
    content = arrival.content or b""
    if not (arrival.frames or is_clip(content)):
        try:
            image = decode_image(content)
        except ImageError:
            if content and Path(arrival.name).suffix.lower() in CLIP_SUFFIXES:
                raise ImageError("not a video: a clip is MP4, MOV, AVI, MKV or WebM") from None
            raise
        return reader.inspect(image, arrival.expected, keep_stages=keep_stages), image, None
    frames = map(decode_image, arrival.frames) if arrival.frames else frames_of(content)
    seen = inspect_pass(
        reader, frames, arrival.expected, live=arrival.live, keep_stages=keep_stages
    )
    if arrival.frames:
        return seen.findings, seen.frame, arrival.frames[seen.place]
    return seen.findings, seen.frame, encode(seen.frame, ".png") if keep_stages else None


def _ms_since(started: float) -> float:
    return (time.perf_counter() - started) * 1000
