"""The waiting cases as rows, and how a row is drawn."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QColor, QFont, QImage, QPainter
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem

from app.core.results import Verdict
from app.services import review
from app.services.cases import PieceSummary
from app.services.review.leases import Holdings
from app.ui import formats, wording
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.theme import colours
from app.ui.widgets.imaging import decode_thumbnail, draw_thumbnail
from app.ui.widgets.labels import draw_id, draw_line, plain_tooltip
from app.ui.widgets.paged_model import Index, PagedModel

ROW_HEIGHT = 66
NARROWEST_WITH_THUMBNAIL = 230
MARGIN = 6


@dataclass(frozen=True, eq=False)
class QueueRow:
    piece: PieceSummary
    thumbnail: QImage

    @property
    def title(self) -> str:
        # A reading is only a guess, and must not look like an expected ID.
        guess = f"{self.piece.text} ?" if self.piece.text else None
        return self.piece.expected or guess or self.piece.file_name

    @cached_property
    def reason(self) -> str:
        return wording.reason_text(self.piece.reason) if self.piece.reason else ""


class QueueModel(PagedModel[QueueRow]):
    def __init__(self, context: Context) -> None:
        super().__init__(context.workers, lambda row: row.piece.piece_id)
        self.holdings = Holdings()
        self.stopping: set[int] = set()  # the cases for which a PLC is waiting
        self._station = context.station

    def show_profile(self, profile: str | None) -> None:
        def fetch(last: QueueRow | None, limit: int) -> list[QueueRow]:
            after = last.piece if last else None
            page, stopping = (
                review.queue(self._station, profile, after=after, limit=limit),
                self.stopping,
            )
            if after is None and stopping:
                first = review.still_waiting(self._station, sorted(stopping), profile)
                page = first + [piece for piece in page if piece.piece_id not in stopping]
            return [QueueRow(piece, decode_thumbnail(piece.thumbnail)) for piece in page]

        self.load(fetch)

    def elsewhere_text(self, row: QueueRow) -> str:
        """Empty unless another station has the case open."""
        holder = self.holdings.elsewhere.get(row.piece.piece_id)
        return tr("{user} has it open", user=holder.user) if holder else ""

    def cell(self, row: QueueRow, column: int, role: int) -> Any:
        if role == Qt.ItemDataRole.AccessibleTextRole:
            return ", ".join(filter(None, (row.title, row.reason, self.elsewhere_text(row))))
        if role == Qt.ItemDataRole.ToolTipRole:
            return plain_tooltip(f"{row.reason}\n{row.piece.file_name}")
        return None


class QueueDelegate(QStyledItemDelegate):
    def __init__(self, model: QueueModel) -> None:
        super().__init__(model)
        self._model = model

    def sizeHint(self, _option: QStyleOptionViewItem, _index: Index) -> QSize:
        return QSize(200, ROW_HEIGHT)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        row, named, area = self._model.rows[index.row()], colours(), option.rect
        painter.save()
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(area, QColor(named.selection))
        if row.piece.piece_id == self._model.pinned:
            painter.fillRect(area.left(), area.top(), 3, area.height(), QColor(named.accent))
        painter.setPen(QColor(named.window))
        painter.drawLine(area.bottomLeft(), area.bottomRight())
        side = ROW_HEIGHT - 2 * MARGIN
        text_area = area.adjusted(MARGIN + 2, MARGIN, -MARGIN, -MARGIN)
        if area.width() >= NARROWEST_WITH_THUMBNAIL:
            draw_thumbnail(painter, QRect(text_area.topLeft(), QSize(side, side)), row.thumbnail)
            text_area.setLeft(area.left() + side + 3 * MARGIN)
        stopping = row.piece.piece_id in self._model.stopping
        _draw_text(painter, text_area, row, option.font, self._model.elsewhere_text(row), stopping)
        painter.restore()


def _draw_text(
    painter: QPainter, area: QRect, row: QueueRow, font: QFont, elsewhere: str, stopping: bool
) -> None:
    named, piece = colours(), row.piece
    ink = named.muted if elsewhere else named.text
    first, second, third = (
        QRect(area.left(), area.top() + at * area.height() // 3, area.width(), area.height() // 3)
        for at in range(3)
    )
    painter.setFont(font)
    age = formats.age(piece.seen_at)
    age_width = painter.fontMetrics().horizontalAdvance(age) + 2
    draw_line(painter, first.adjusted(first.width() - age_width, 0, 0, 0), age, named.muted)
    draw_line(painter, second, row.reason, ink)
    mismatch = piece.verdict is Verdict.MISMATCH
    kind = f"{wording.piece_verdict_text(piece)} · {piece.profile}"
    if elsewhere:
        draw_line(painter, third, elsewhere, named.text)
    elif stopping:
        draw_line(painter, third, "■ " + tr("Stopping the line"), named.alarm)
    else:
        draw_line(painter, third, kind, named.alarm if mismatch else named.muted)
    draw_id(painter, first.adjusted(0, 0, -age_width - MARGIN, 0), row.title, ink, 16)
