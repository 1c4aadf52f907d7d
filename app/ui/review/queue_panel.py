"""The queue: its count, its filter and its list, kept up to date with other stations."""

from __future__ import annotations

from collections.abc import Collection
from functools import partial

from PySide6.QtCore import QEvent, QItemSelectionModel, QSignalBlocker, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QListView

from app.common.tasks import Task
from app.services import review
from app.services.cases import PieceSummary
from app.services.review.leases import Holdings
from app.services.station.roles import Permission
from app.ui import formats
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.line.monitor import monitor_of
from app.ui.messages import tr
from app.ui.review.queue_model import QueueDelegate, QueueModel
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import Panel
from app.ui.widgets.labels import ElidedLabel, PlainLabel
from app.ui.widgets.layouts import lay_out

POLL_MS = 1500
# Counts miss an arrival and a decision that cancel out, so the rows are fetched now and then too.
POLLS_PER_REFRESH = 6
PAGE_AHEAD = 20


class QueuePanel(Panel):
    selection_changed = Signal()
    counted = Signal()

    def __init__(self, context: Context) -> None:
        super().__init__(margin=1)
        self.model = QueueModel(context)
        self.counts: dict[str, int] = {}
        self.has_pieces: bool | None = None  # None until the database has been asked
        self._context = context
        self._counting = context.latest(self)
        self._polls = 0
        self._failing = False
        self._rearranging = False
        self._offered: int | None = None  # a case that nobody chose, until its lease is ours

        self.heading = PlainLabel(role="title")
        self.filter = QComboBox()
        self.filter.setAccessibleName(tr("Profile"))
        self.filter.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.filter.setMinimumContentsLength(8)
        self.filter.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.filter.addItem(tr("All profiles"), None)
        self.list = QListView()
        self.list.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.list.setProperty("role", "plain")
        self.list.setAccessibleName(tr("Waiting cases"))
        self.list.setModel(self.model)
        self.list.setItemDelegate(QueueDelegate(self.model))
        self.list.setUniformItemSizes(True)
        self.list.setSelectionMode(QListView.SelectionMode.ExtendedSelection)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._lay_out()
        self._add_keys()

        self.list.selectionModel().currentChanged.connect(self._follow_current)
        self.list.selectionModel().selectionChanged.connect(self._follow_selection)
        self.filter.currentIndexChanged.connect(self._apply_filter)
        self._monitor = monitor_of(context)
        self._monitor.changed.connect(self._follow_line)
        self._timer = QTimer(self, interval=POLL_MS)
        self._timer.timeout.connect(self._poll)
        self._timer.start()
        self._apply_filter()
        self._follow_line()

    @property
    def current(self) -> PieceSummary | None:
        index = self.list.currentIndex()
        return self.model.rows[index.row()].piece if index.isValid() else None

    def selected(self) -> list[PieceSummary]:
        """The selected run if the case on screen is part of one; else that case alone."""
        rows = sorted(index.row() for index in self.list.selectionModel().selectedIndexes())
        if self.current is None:
            return []
        in_run = self.list.currentIndex().row() in rows
        return [self.model.rows[row].piece for row in rows] if in_run else [self.current]

    def selected_ids(self) -> list[int]:
        return [piece.piece_id for piece in self.selected()]

    def upcoming(self, count: int) -> list[PieceSummary]:
        """The cases after the current one, going round.

        One that is stopping a line comes first, and those of other stations last.
        """
        at, available = self.list.currentIndex().row(), self.model.holdings.available
        rows = self.model.rows[at + 1 :] + self.model.rows[: max(0, at)]
        rows.sort(key=lambda row: row.piece.piece_id not in self.model.stopping)
        rows.sort(key=lambda row: not available(row.piece.piece_id))
        return [row.piece for row in rows[:count]]

    def offer(self, piece_id: int) -> None:
        """Select a case, and move on by itself if another station turns out to have it."""
        self.select(piece_id)
        self._offered = piece_id

    def show_holdings(self, holdings: Holdings) -> None:
        self.model.holdings = holdings
        self.list.viewport().update()
        offered = self._offered
        if offered is None or self.selected_ids() != [offered] or offered in holdings.mine:
            self._offered = None
        elif not holdings.available(offered) and self._context.station.may(Permission.DECIDE):
            for following in self.upcoming(1):
                if holdings.available(following.piece_id):
                    self.offer(following.piece_id)
        if gone := holdings.gone.difference(self.selected_ids()):
            self.model.remove(gone)

    def select(self, piece_id: int) -> bool:
        row = self.model.position(piece_id)
        if row is not None:
            self._offered = None
            flag = QItemSelectionModel.SelectionFlag.ClearAndSelect
            self.list.selectionModel().setCurrentIndex(self.model.index(row, 0), flag)
        return row is not None

    def remove(self, piece_ids: Collection[int]) -> None:
        """Take out decided cases. If the current one is among them, go to the next."""
        following = [self.current, *self.upcoming(len(piece_ids))]
        target = next(
            (piece for piece in following if piece and piece.piece_id not in piece_ids), None
        )
        self._rearranging = True
        self.model.remove(piece_ids)
        if target:
            self.offer(target.piece_id)
        self._rearranging = False
        self._follow_selection()

    def refresh(self) -> None:
        self.model.refresh()
        self.count()

    def count(self, *, refresh_if_changed: bool = False) -> None:
        station = self._context.station

        def ask(_task: Task) -> tuple[dict[str, int], bool]:
            counts = review.waiting_by_profile(station)
            return counts, bool(self.has_pieces or counts or review.piece_count(station))

        def take(answer: tuple[dict[str, int], bool]) -> None:
            changed = answer[0] != self.counts or self._polls % POLLS_PER_REFRESH == 0
            self._failing = False
            self.counts, self.has_pieces = answer
            self._show_counts()
            if refresh_if_changed and changed and not self.model.loading:
                self.model.refresh()
            self.counted.emit()

        self._counting.ask(ask, take, on_error=self._count_failed)

    def _lay_out(self) -> None:
        choose = make_action(self, tr("Filter", "verb"), "Ctrl+F", self._next_filter)
        self.heading.setContentsMargins(8, 6, 8, 0)
        row = QHBoxLayout()
        row.setContentsMargins(8, 0, 4, 0)
        lay_out(row, (self.filter, 1), KeyButton(choose, flat=True))
        hint = ElidedLabel(tr("↑ ↓ move; with Shift, select a run"), "caption")
        hint.setContentsMargins(8, 0, 8, 6)
        lay_out(self.column, self.heading, row, (self.list, 1), hint)
        self.setMinimumWidth(200)

    def _add_keys(self) -> None:
        """The list never has the keyboard, which belongs to the field."""
        for text, keys, as_in_a_list in (
            (tr("Previous case"), "Up", "Up"),
            (tr("Next case"), "Down", "Down"),
            (tr("Select a run upwards"), "Shift+Up", "Shift+Up"),
            (tr("Select a run downwards"), "Shift+Down", "Shift+Down"),
            (tr("Select to the end"), "Ctrl+Shift+Down", "Shift+End"),
        ):
            make_action(self, text, keys, partial(self._press, as_in_a_list), repeats=True)

    def _press(self, keys: str) -> None:
        pressed = QKeySequence(keys)[0]  # type: ignore[index]
        event = QKeyEvent(QEvent.Type.KeyPress, pressed.key(), pressed.keyboardModifiers())
        self.list.keyPressEvent(event)

    def _follow_line(self) -> None:
        line = self._monitor.line
        stopping = {piece.piece_id for piece in (line.holding if line else ())}
        if stopping != self.model.stopping:
            self.model.stopping = stopping
            self.model.refresh()

    def _poll(self) -> None:
        if self.window().isVisible() and not self._counting.busy:
            self._polls += 1
            self.count(refresh_if_changed=self.isVisible() or self.current is None)

    def _count_failed(self, error: Exception) -> None:
        if not self._failing:  # said once, not at every poll
            self._context.show_error(error)
        self._failing = True

    def _show_counts(self) -> None:
        # A profile stays in the filter when its last case is decided.
        listed = {self.filter.itemData(at) for at in range(1, self.filter.count())}
        with QSignalBlocker(self.filter):
            for at, name in enumerate(sorted({*listed, *self.counts}), start=1):
                if name not in listed:
                    self.filter.insertItem(at, name, name)
        for at in range(1, self.filter.count()):
            name = self.filter.itemData(at)
            self.filter.setItemText(at, f"{name} ({formats.number(self.counts.get(name, 0))})")
        waiting, profile = sum(self.counts.values()), self.filter.currentData()
        text = tr("Waiting: {shown} of {count}") if profile else tr("Waiting: {count}")
        shown = formats.number(self.counts.get(profile, 0))
        self.heading.setText(text.format(shown=shown, count=formats.number(waiting)))

    def _next_filter(self) -> None:
        self.filter.setCurrentIndex((self.filter.currentIndex() + 1) % self.filter.count())

    def _apply_filter(self) -> None:
        self.model.show_profile(self.filter.currentData())
        self._show_counts()
        self._follow_selection()

    def _follow_current(self) -> None:
        """With Shift, Qt moves the current row before it extends the selection to a run."""
        current = self.list.currentIndex()
        selected = self.list.selectionModel().isSelected(current)
        if self._rearranging or selected or not current.isValid():
            self._follow_selection()
        else:
            QTimer.singleShot(0, self, self._follow_selection)

    def _follow_selection(self) -> None:
        if self._rearranging:
            return
        self.model.pinned = self.current.piece_id if self.current else None
        self.list.viewport().update()
        if self.list.currentIndex().row() + PAGE_AHEAD > len(self.model.rows):
            self.model.fetchMore()
        self.selection_changed.emit()
