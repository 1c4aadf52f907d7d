"""Every piece that is held now, and closing each with an outcome."""

from __future__ import annotations

from typing import Any

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QColor, QImage, QShowEvent
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QStackedWidget, QVBoxLayout

from app.services.cases.decisions import Outcome
from app.services.review import outcomes
from app.services.review.outcomes import HeldPiece
from app.services.station.roles import Permission
from app.ui import formats, wording
from app.ui.actions import make_action
from app.ui.audit.results import ID_PIXELS, ROW_HEIGHT, small_thumbnail
from app.ui.context import Context
from app.ui.held.outcome_dialog import OutcomeDialog
from app.ui.messages import tr
from app.ui.theme import colours, id_font
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import GAP
from app.ui.widgets.empty_state import EmptyState
from app.ui.widgets.labels import PlainLabel, plain_tooltip
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.paged_model import PagedModel
from app.ui.widgets.tables import STRETCH, RowTable
from app.ui.widgets.workspace import Workspace

REFRESH_MS = 5000
_WIDTHS = 64, 140, 140, 120, 70, STRETCH, 130
_Role = Qt.ItemDataRole
_Row = tuple[HeldPiece, QImage]


class HeldModel(PagedModel[_Row]):
    def __init__(self, context: Context) -> None:
        names = tr("Expected"), tr("Read"), tr("Line"), tr("Age"), tr("Reason"), tr("Held by")
        super().__init__(context.workers, lambda row: row[0].piece.piece_id, headers=("", *names))
        self._context = context

    def show_pieces(self, *, earlier: bool) -> None:
        station = self._context.station

        def fetch(last: _Row | None, limit: int) -> list[_Row]:
            after = last[0] if last else None
            page = outcomes.held_pieces(station, earlier=earlier, after=after, limit=limit)
            return [(held, small_thumbnail(held.piece.thumbnail)) for held in page]

        self.load(fetch)

    def cell(self, row: _Row, column: int, role: int) -> Any:
        held, thumbnail = row
        if role in (_Role.DisplayRole, _Role.ToolTipRole):
            text = _texts(held)[column]
            return (
                text if role == _Role.DisplayRole else plain_tooltip(text or held.piece.file_name)
            )
        if role == _Role.DecorationRole and column == 0:
            return thumbnail
        if role == _Role.ForegroundRole and held.piece.disputed:
            return QColor(colours().alarm)
        return id_font(ID_PIXELS) if role == _Role.FontRole and column in (1, 2) else None


def _texts(held: HeldPiece) -> tuple[str, ...]:
    piece = held.piece
    read = f"{piece.text} ?" if piece.text and not piece.is_sure else piece.text
    said = tr("Disputed: {user} said {text}") if piece.disputed else tr("{user} said {text}")
    first = (
        wording.decision_reason_text(held.reason),
        held.said and said.format(user=held.user, text=held.said),
        held.note,
    )
    why = (
        "  ·  ".join(filter(None, first)),
        wording.reason_text(piece.reason) if piece.reason else "",
    )
    age = formats.age(piece.seen_at)
    return (
        "",
        piece.expected or "–",
        read or "–",
        piece.profile,
        age,
        "\n".join(filter(None, why)),
        held.user,
    )


class HeldWorkspace(Workspace):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.model = HeldModel(context)
        self.table = RowTable(tr("Held pieces"), self.model, _WIDTHS, ROW_HEIGHT + 4)
        self.heading, self.earlier = PlainLabel(role="title"), QCheckBox()
        self.earlier.hide()
        self.close_hold = make_action(
            self, tr("Give an outcome…"), ["Return", "Enter"], self._close
        )
        self.close_hold.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        self._look = make_action(self, tr("Open the piece"), "Ctrl+G", self._open_piece)
        self._undo = make_action(self, tr("Undo"), "Ctrl+Z", self._take_back)
        self._closed: list[Outcome] = []
        self._counting = context.latest(self)
        self._empty = EmptyState(
            tr("No piece is held"),
            tr("A piece that is held in Review stays here until someone says what became of it."),
        )
        self._empty.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._pages = QStackedWidget()
        for page in (self.table, self._empty):
            self._pages.addWidget(page)
        buttons = (
            KeyButton(self._undo),
            KeyButton(self._look),
            KeyButton(self.close_hold, primary=True),
        )
        top = lay_out(QHBoxLayout(), self.heading, 2 * GAP, self.earlier, ..., *buttons)
        lay_out(QVBoxLayout(self), top, (self._pages, 1), margins=(GAP, GAP, GAP, 0), gap=GAP)
        self.setFocusProxy(self.table)
        self.table.doubleClicked.connect(self._open_piece)
        self.model.loaded.connect(self._present)
        self.earlier.toggled.connect(lambda earlier: self.model.show_pieces(earlier=earlier))
        context.data_changed.connect(self._refresh)
        timer = QTimer(self, interval=REFRESH_MS)
        timer.timeout.connect(self._refresh)
        timer.start()
        self.model.show_pieces(earlier=False)

    def showEvent(self, _event: QShowEvent) -> None:
        self._refresh()

    @property
    def current(self) -> HeldPiece | None:
        place = self.table.place
        return None if place is None else self.model.rows[place][0]

    def _refresh(self) -> None:
        if self.isVisible() and not self._counting.busy:
            station = self.context.station
            self.model.refresh()
            self._counting.ask(lambda _: outcomes.held_counts(station), self._show_counts)

    def _show_counts(self, counts: tuple[int, int]) -> None:
        self.heading.setText(tr("Held: {count:,}", count=counts[0]))
        self.earlier.setText(
            tr("Show those from before outcomes were kept: {count:,}", count=counts[1])
        )
        self.earlier.setVisible(counts[1] > 0 or self.earlier.isChecked())

    def _present(self) -> None:
        page = self.table if self.model.rows or self.model.failed else self._empty
        if page is not self._pages.currentWidget():
            self._pages.setCurrentWidget(page)
            self.setFocusProxy(page)
        may = self.context.station.may(Permission.FOLLOW_UP)
        self.close_hold.setEnabled(may and bool(self.model.rows))
        self._look.setEnabled(bool(self.model.rows))
        self._undo.setEnabled(may and bool(self._closed))

    def _close(self) -> None:
        if held := self.current:
            dialog = OutcomeDialog(self.context, self, held.piece)
            dialog.closed.connect(self._note_closed)
            dialog.open()

    def _note_closed(self, outcome: Outcome) -> None:
        self._closed.append(outcome)
        self.model.remove([outcome.piece_id])
        what = wording.outcome_text(outcome.kind)
        self.context.show_message(tr("Recorded: {outcome}. Ctrl+Z takes it back.", outcome=what))

    def _take_back(self) -> None:
        station, outcome = self.context.station, self._closed.pop()
        self._present()
        self.context.workers.start(
            self,
            lambda _: outcomes.reopen(station, outcome),
            lambda _: self.context.data_changed.emit(),
        )

    def _open_piece(self) -> None:
        if held := self.current:
            self.context.navigate("audit", held.piece.piece_id)
