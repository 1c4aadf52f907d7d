"""All that is known of one piece, as a PDF to send to a customer."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from zipfile import BadZipFile

import cv2
import numpy as np

from app.common.messages import spoken
from app.core.geometry import Pixels
from app.core.id_source import WORDING, IdSource, source_from
from app.core.networks.model import Weights
from app.core.results import Attempt, Verdict
from app.services import review
from app.services.audit import timeline
from app.services.cases import Case, PieceSummary
from app.services.models.history import provenance_in
from app.services.reports.pdf import Report
from app.services.station import Station
from app.services.station.chain import Head
from app.services.station.roles import Permission
from app.services.support.phrases import local_time
from app.services.support.pictures import encode
from app.storage import blobs
from app.storage.database import Record, row_by_id
from app.storage.errors import StorageError
from app.storage.history import pieces
from app.storage.schema.catalogue import models

_LONGEST_SIDE = 2000
_SHORTEST_SIDE = 400
_OUTLINE = (90, 200, 255)
_IDS = ("Expected ID", "Read as", "Really says", "Model SHA-256", "Image SHA-256")


def write_evidence(station: Station, piece_id: int, path: Path) -> Head:
    station.require(Permission.AUDIT)
    while True:
        case = review.case(station, piece_id)
        with station.database.read() as connection:
            piece = pieces.piece(connection, piece_id) or {}
            shown = case.verdict_id, case.decision and case.decision.id
            if (piece.get("verdict_id"), piece.get("decision_id")) != shown:
                continue  # it changed meanwhile, and the head must be that of what is printed
            head = Head.of(connection)
            file = pieces.file(connection, piece["file_id"])
            source = source_from(pieces.verdict(connection, case.verdict_id)["expected_from"])
            image = blobs.get(connection, file["image_hash"])
            model = row_by_id(connection, models, case.model_id)
            weights: tuple[Weights, ...] = ()
            # A damaged model must not keep the evidence back.
            with suppress(StorageError, BadZipFile):
                weights = provenance_in(connection, case.model_id).pretrained
            entries = timeline.entries_of(connection, piece_id)
            break
    title = f"Evidence for {case.piece.expected or case.piece.text or case.piece.file_name}"
    report = Report(station, title, f"Piece {piece_id}, {case.piece.profile}", head)
    if image is not None and blobs.digest(image) != file["image_hash"]:
        report.warning("The stored image is not the one that was recorded. Verify the history.")
    report.facts(_facts(case, source, file, model, weights), ids=_IDS)
    _add_pictures(report, case)
    report.heading("Timeline")
    lines = [(local_time(entry.at), entry.actor, entry.text, str(entry.event)) for entry in entries]
    report.table(("When", "Who", "What", "Event"), lines, widths=(25, 14, 52, 9), numbers=[3])
    _add_neighbours(report, case)
    for attempt in case.finding.attempts:
        _add_attempt(report, attempt)
    report.save(path)
    return head


def _facts(
    case: Case, source: IdSource | None, file: Record, model: Record, weights: tuple[Weights, ...]
) -> Iterator[tuple[str, str]]:
    piece, reading, decision = case.piece, case.finding.reading, case.decision
    yield "Seen by the camera", local_time(piece.seen_at)
    yield "Expected ID", piece.expected or "none"
    if piece.expected:
        yield "Expected ID from", WORDING[source] if source else "not recorded"
    yield "Read as", piece.text or "nothing"
    yield "Verdict", f"{piece.verdict}: {piece.reason.text}" if piece.reason else piece.verdict
    if case.finding.lenient:
        yield "Rule", "passed on its last five digits alone"
    if reading:
        lowest = int(1000 * reading.confidence) / 1000  # never rounded up to 100%
        yield "Lowest confidence", f"{lowest:.1%} (attempt: {case.finding.attempt})"
    if decision:
        yield "Decision", f"{spoken(decision.kind)} ({spoken(decision.reason)})"
        yield "Decided by", f"{decision.user}, {local_time(decision.at)}"
        if decision.true_text:
            yield "Really says", decision.true_text
        if decision.note:
            yield "Note", decision.note
    else:
        yield "Decision", "waiting for a person" if piece.waiting else "none was needed"
    yield (
        "Read with",
        f"model {model['id']} ({model['origin']}), profile version {case.profile_version_id}",
    )
    yield "Model SHA-256", model["packed_hash"]
    for pretrained in weights:
        yield "Pretrained weights", str(pretrained)
    yield "File", piece.file_name
    if file["image_hash"]:
        yield "Image SHA-256", file["image_hash"]
    if case.same_image_as:
        yield "Same image as", case.same_image_as


def _add_pictures(report: Report, case: Case) -> None:
    row = []
    if case.original is not None:
        caption = (
            "The image, with the searched area outlined" if case.finding.outline else "The image"
        )
        row.append((caption, encode(_outlined(case.original, case), ".jpg")))
    if case.finding.region is not None:
        row.append(("The searched area", encode(_for_print(case.finding.region.pixels), ".jpg")))
    if not row and case.piece.thumbnail:
        row.append(("Thumbnail", case.piece.thumbnail))
    report.heading("What the camera saw", room=220 if row else 20)
    if case.original is None:
        report.text(_why_no_image(case))
    if row:
        report.pictures(row, 210)


def _add_neighbours(report: Report, case: Case) -> None:
    def line(place: str, neighbour: PieceSummary) -> tuple[str, ...]:
        return (
            place,
            local_time(neighbour.seen_at),
            neighbour.expected or "",
            neighbour.text or "",
            neighbour.verdict,
        )

    if case.before or case.after:
        lines = [
            *(line("before", neighbour) for neighbour in case.before),
            line("this piece", case.piece),
            *(line("after", neighbour) for neighbour in case.after),
        ]
        report.heading("Pieces before and after it", room=95)
        headers = "", "Seen", "Expected", "Read", "Verdict"
        report.table(headers, lines, widths=(14, 28, 21, 21, 16), ids=(2, 3))


def _add_attempt(report: Report, attempt: Attempt) -> None:
    if attempt.stages:
        report.heading(f"Attempt: {attempt.name}", room=95)
        read = f"Read {attempt.reading.text}" if attempt.reading else "Read nothing"
        report.text(f"{read}; {attempt.doubt.text}" if attempt.doubt else read, muted=True)
        row = [
            (stage.kind.value, encode(_for_print(stage.pixels), ".png")) for stage in attempt.stages
        ]
        report.pictures(row, 60)


def _why_no_image(case: Case) -> str:
    if case.piece.verdict is Verdict.ERROR:
        return "The file could not be used."
    if case.image_removed_at is None:
        return "The image is missing from the database, or damaged."
    return f"The image is no longer kept: retention removed it {local_time(case.image_removed_at)}."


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
