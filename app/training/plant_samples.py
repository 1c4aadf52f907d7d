"""What a plant's rule is fitted on: readings of its sheets, and of spoiled copies of them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate

import cv2
import numpy as np
from numpy.random import Generator

from app.core.read.grouping import Span
from app.core.read.rows import read_row
from app.core.read.spans import SpanEvidence
from app.core.reader import Reader
from app.core.search.text import TextSearch
from app.core.sheets import Sheet
from app.core.teaching.known_text import texts_by_span
from app.training import spoiling
from app.training.weighing import SpanSample


def samples_of(
    reader: Reader, sheet: Sheet, ways: Sequence[spoiling.Way], rng: Generator
) -> Iterator[SpanSample]:
    """Each line as it is, and one line for each way. The reader must not have learned the sheet."""
    search = replace(reader.for_id(sheet.text or "").regions.text, glances=False)
    wanted = search.id_format.narrowed_to(sheet.text or "")
    if wanted is None or len(sheet.marks) != len(wanted.slots):
        return
    middle = np.array(sheet.marks[1 % len(sheet.marks)].box.centre)
    pieces = search.at_first_sight(cv2.cvtColor(sheet.region.pixels, cv2.COLOR_GRAY2RGB))
    # A neighbour may show at the sheet's edge, and a piece may have been read upside down.
    own = (piece for piece in pieces if piece.group.whole and piece.spans[0].line.covers(middle))
    piece = next((piece for piece in own if piece.spans[0].line.turns == 0), None)
    if piece is None:
        return
    texts, spans = texts_by_span(piece, search.id_format, wanted), piece.group.spans
    lines = []
    for span, read, text, end in zip(
        spans, piece.spans, texts, accumulate(map(len, texts)), strict=True
    ):
        yield SpanSample(read.evidence, text)
        slots = span.part.slots
        further = slots[-1].allowed if len(text) < len(slots) else ""
        marks = sheet.marks[end - len(text) : end]
        lines.append(
            spoiling.MarkedLine(sheet.region.pixels, marks, further, len(text) > span.part.shortest)
        )
    # A line whose length varies has the most ways of going wrong.
    odds = np.array(
        [
            bool(line.marks) * (1 + 3 * any(span.part.optional))
            for line, span in zip(lines, spans, strict=True)
        ]
    )
    for way in ways:
        at = rng.choice(len(lines), p=odds / odds.sum())
        copy = way(lines[at], rng)
        if evidence := _read_again(search, copy, spans[at], [*spans[:at], *spans[at + 1 :]]):
            yield SpanSample(evidence, evidence.part.spelling(copy.said), way not in spoiling.SOUND)


def _read_again(
    search: TextSearch, copy: spoiling.MarkedLine, span: Span, others: Sequence[Span]
) -> SpanEvidence | None:
    """Along the line that the detector found before, since it could miss a spoiled character."""
    rgb, pitch = cv2.cvtColor(copy.pixels, cv2.COLOR_GRAY2RGB), span.row.pitch
    line = span.row.line.between(span.places[0] - pitch / 2, span.places[-1] + pitch / 2)
    row = read_row(search.lines, rgb, span.row.number, line)
    if not len(row.places):
        return None
    again = replace(span, row=row, start=0, end=len(row.places))
    return search.read_span(rgb, again, others)[0].evidence
