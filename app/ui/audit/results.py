"""The pieces that a search found, as rows."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum
from typing import Any

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QColor, QImage

from app.core.id_format import plain
from app.core.results import Verdict
from app.services.audit import search
from app.services.audit.search import Found, PieceFilter
from app.ui import wording
from app.ui.audit.wording import exact_time
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.theme import colours, id_font
from app.ui.widgets.imaging import decode_thumbnail
from app.ui.widgets.labels import id_width, plain_tooltip
from app.ui.widgets.paged_model import PagedModel
from app.ui.widgets.tables import STRETCH

ROW_HEIGHT = 38
ID_PIXELS = 15
WIDEST_ID = 220
WIDTHS = 64, 118, 130, 150, 84, 104, 118, STRETCH

_THUMBNAIL = QSize(56, ROW_HEIGHT - 4)
_Role = Qt.ItemDataRole


class ResultColumn(IntEnum):
    PICTURE, EXPECTED, READ, SEEN, SHIFT, PROFILE, VERDICT, OUTCOME = range(8)


@dataclass(frozen=True, eq=False)
class ResultRow:
    found: Found
    thumbnail: QImage


class ResultsModel(PagedModel[ResultRow]):
    def __init__(self, context: Context) -> None:
        headers = (
            "",
            tr("Expected"),
            tr("Read"),
            tr("Seen"),
            tr("Shift"),
            tr("Profile"),
            tr("Verdict"),
            tr("Decision, and why it was rejected"),
        )
        super().__init__(context.workers, lambda row: row.found.piece.piece_id, headers=headers)
        self._station = context.station
        self._id_font = id_font(ID_PIXELS)

    def search(self, wanted: PieceFilter) -> None:
        def fetch(last: ResultRow | None, limit: int) -> list[ResultRow]:
            after = last.found if last else None
            page = search.find(self._station, wanted, after=after, limit=limit)
            return [ResultRow(found, small_thumbnail(found.piece.thumbnail)) for found in page]

        self.load(fetch)

    def width_for(self, column: ResultColumn) -> int:
        """That a column of IDs needs to show each of them whole."""
        longest = max((self._text(row.found, column) for row in self.rows), key=len, default="")
        return min(id_width(longest, ID_PIXELS) + 12, WIDEST_ID)

    def cell(self, row: ResultRow, column: int, role: int) -> Any:
        if role == _Role.DisplayRole:
            return self._text(row.found, column)
        if role == _Role.ToolTipRole:
            return plain_tooltip(self._text(row.found, column) or row.found.piece.file_name)
        if role == _Role.DecorationRole and column == ResultColumn.PICTURE:
            return row.thumbnail
        if role == _Role.FontRole and column in (ResultColumn.EXPECTED, ResultColumn.READ):
            return self._id_font
        if (
            role == _Role.ForegroundRole
            and column == ResultColumn.OUTCOME
            and row.found.piece.disputed
        ):
            return QColor(colours().alarm)
        if role == _Role.ForegroundRole and column in (ResultColumn.READ, ResultColumn.VERDICT):
            piece = row.found.piece
            if piece.reason:
                return QColor(
                    colours().alarm if piece.verdict is Verdict.MISMATCH else colours().warning
                )
        return None

    def _text(self, found: Found, column: int) -> str:
        piece = found.piece
        match column:
            case ResultColumn.EXPECTED:
                return piece.expected or "–"
            case ResultColumn.READ if piece.text and piece.verdict is Verdict.UNREADABLE:
                return piece.text if piece.read_but_held else f"{piece.text} ?"  # only a guess
            case ResultColumn.READ:
                return piece.text or "–"
            case ResultColumn.SEEN:
                return exact_time(piece.seen_at)
            case ResultColumn.SHIFT:
                return wording.shift_text(found.shift)
            case ResultColumn.PROFILE:
                return piece.profile
            case ResultColumn.VERDICT:
                return wording.piece_verdict_text(piece)
            case ResultColumn.OUTCOME if piece.reason:
                return f"{self._decision(found)}\n{wording.reason_text(piece.reason)}"
        return ""

    def _decision(self, found: Found) -> str:
        if found.reason is None:
            return tr("Waiting for a decision")
        parts = [
            tr("{what}, by {user}", what=wording.reason_with_kind(found.reason), user=found.person)
        ]
        said = {"user": found.person, "text": found.true_text}
        if found.against_reading:
            parts = [tr("Released against a sure reading, by {user}", user=found.person)]
        elif found.piece.disputed:
            parts.insert(0, tr("Disputed: {user} said {text}", **said))
        elif found.true_text and plain(found.true_text) != plain(found.piece.expected or ""):
            parts.append(tr("{user} said {text}", **said))
        if found.outcome:
            parts.insert(0, wording.outcome_text(found.outcome))
        return "  ·  ".join(parts)


def small_thumbnail(thumbnail: bytes | None) -> QImage:
    image = decode_thumbnail(thumbnail)
    if image.isNull():
        return image
    fit, smooth = Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation
    return image.scaled(_THUMBNAIL, fit, smooth)
