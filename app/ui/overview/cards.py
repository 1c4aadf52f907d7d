"""Lists whose rows open pieces: ranked bars, and the period's warnings."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSize, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QPainter
from PySide6.QtWidgets import (
    QListWidget,
    QListWidgetItem,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from app.services.audit.search import PieceFilter
from app.ui.overview.figures import fill_colour
from app.ui.theme import colours, id_font
from app.ui.widgets.buttons import ENTER_KEYS
from app.ui.widgets.containers import Panel
from app.ui.widgets.labels import ElidedLabel, PlainLabel, draw_line, plain_tooltip
from app.ui.widgets.layouts import lay_out

Index = QModelIndex | QPersistentModelIndex


@dataclass(frozen=True)
class CardRank:
    label: str
    count: int
    figure: str
    wanted: PieceFilter
    fill: str = "disabled"
    is_id: bool = False  # the label has characters that must not be mistaken

    @property
    def text(self) -> str:
        return f"{self.label}: {self.figure}"


@dataclass(frozen=True)
class WarningRow:
    title: str
    details: tuple[str, ...]
    wanted: PieceFilter
    urgent: bool

    @property
    def text(self) -> str:
        return "\n".join((self.title, *self.details))


class _Rows(QListWidget):
    entered_row = Signal(int)

    def sizeHint(self) -> QSize:
        return QSize(150, 110)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER_KEYS and self.currentRow() >= 0:
            self.entered_row.emit(self.currentRow())
        else:
            super().keyPressEvent(event)


class Card(Panel):
    chosen = Signal(object)  # a PieceFilter, without the period

    def __init__(self, title: str, when_empty: str) -> None:
        super().__init__()
        self.rows: Sequence[CardRank | WarningRow] = ()
        self.title = ElidedLabel(title, "heading")
        self._empty = PlainLabel(when_empty, "muted", wrap=True)
        self._empty.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.list = _Rows()
        self.list.setAccessibleName(title)
        self.list.setProperty("role", "plain")
        self.list.setItemDelegate(_Painter(self))
        self.list.setMouseTracking(True)
        self.list.setUniformItemSizes(True)
        self.list.setMinimumHeight(60)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        self.list.clicked.connect(lambda index: self._choose(index.row()))
        self.list.entered_row.connect(self._choose)
        lay_out(self.column, self.title, (self.list, 1), (self._empty, 1))

    def show_rows(self, rows: Sequence[CardRank | WarningRow]) -> None:
        """Rows are reused, so that a refresh keeps the reader's place."""
        while self.list.count() > len(rows):
            self.list.takeItem(self.list.count() - 1)
        self.rows = rows
        for at, row in enumerate(rows):
            item = self.list.item(at) or QListWidgetItem(self.list)
            item.setText(row.text)
            item.setToolTip(plain_tooltip(row.text))
        self.list.viewport().update()
        self.list.setVisible(bool(rows))
        self._empty.setVisible(not rows)

    def _choose(self, at: int) -> None:
        self.chosen.emit(self.rows[at].wanted)


class _Painter(QStyledItemDelegate):
    def __init__(self, card: Card) -> None:
        super().__init__(card)
        self._card = card

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        row, line = self._card.rows[index.row()], option.fontMetrics.height()
        return QSize(
            1, line + 5 if isinstance(row, CardRank) else line * (1 + len(row.details)) + 8
        )

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        painter.save()
        if option.state & (QStyle.StateFlag.State_HasFocus | QStyle.StateFlag.State_MouseOver):
            painter.fillRect(option.rect, QColor(colours().selection))
        row, area = self._card.rows[index.row()], option.rect.adjusted(2, 0, -2, 0)
        if isinstance(row, CardRank):
            self._draw_rank(painter, area, row)
        else:
            self._draw_notice(painter, area, row)
        painter.restore()

    def _draw_rank(self, painter: QPainter, area: QRect, rank: CardRank) -> None:
        ranks = [row for row in self._card.rows if isinstance(row, CardRank)]
        width_of = painter.fontMetrics().horizontalAdvance
        wanted = max(width_of(row.label + "MM" * row.is_id) for row in ranks) + 10
        left = min(wanted, int(0.6 * area.width()))
        room = area.width() - left - max(width_of(row.figure) for row in ranks) - 8
        length = round(max(room, 1) * rank.count / max(1, *(row.count for row in ranks)))
        bar = QRect(area.left() + left, area.top() + 4, max(length, 1), area.height() - 8)
        if rank.count:
            painter.fillRect(bar, fill_colour(rank.fill))
        draw_line(painter, area.adjusted(left + length + 5, 0, 0, 0), rank.figure, colours().muted)
        if rank.is_id:
            painter.setFont(id_font(painter.fontMetrics().height()))
        draw_line(painter, area.adjusted(0, 0, left - area.width(), 0), rank.label, colours().text)

    def _draw_notice(self, painter: QPainter, area: QRect, notice: WarningRow) -> None:
        line, named = painter.fontMetrics().height(), colours()
        first = QRect(area.left(), area.top() + 4, area.width(), line)
        for at, detail in enumerate(notice.details, 1):
            draw_line(painter, first.translated(0, at * line), detail, named.muted)
        title = f"⚠ {notice.title}" if notice.urgent else notice.title
        draw_line(painter, first, title, named.alarm if notice.urgent else named.text)
