"""The pieces that could not be aligned, or the disputed ones, beside the box editor."""

from __future__ import annotations

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QListWidgetItem, QStackedWidget, QWidget

from app.services.crops.labelling import boxes
from app.services.crops.labelling.boxes import SheetDraft
from app.services.crops.labelling.browsing import Stock
from app.services.station.roles import Permission
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.jobs.job import Summary
from app.ui.labelling.box_editor import BoxEditor
from app.ui.labelling.controls import wide_button
from app.ui.labelling.editor import Editor
from app.ui.messages import tr
from app.ui.widgets.containers import GAP, Panel
from app.ui.widgets.empty_state import EmptyState
from app.ui.widgets.labels import fitted_id_font, plain_tooltip
from app.ui.widgets.layouts import lay_out

# Nobody draws more boxes than this in a sitting. The rest move up as these are done.
_MOST_LISTED = 500
_SIDE_WIDTH, _TEXT_WIDTH = 200, 142


class DraftsPage(QWidget):
    left = Signal()  # done with the one piece that `edit` opened

    def __init__(self, context: Context, editor: Editor) -> None:
        super().__init__()
        self._context, self._job = context, context.jobs["labelling"]
        self._stock: Stock | None = None
        self._disputed = False  # the two lists are apart, so that Enter cannot run on into these
        self._drafts: tuple[SheetDraft, ...] = ()
        self._open: int | None = None
        self._single = False
        self.boxes = BoxEditor(context, editor)
        self.list = QListWidget()
        self.list.setProperty("role", "plain")
        self.list.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.empty = EmptyState("", "")
        self._word()
        self._lay_out()
        self.list.currentRowChanged.connect(self._open_selected)
        self.boxes.finished.connect(self._conclude)
        self._job.changed.connect(self._present)

    def show_stock(self, stock: Stock) -> None:
        self._stock = stock
        drafts = (stock.disputed if self._disputed else stock.unaligned)[:_MOST_LISTED]
        if drafts != self._drafts:
            row, self._drafts = max(0, self.list.currentRow()), drafts
            ids = [draft.sheet_id for draft in drafts]
            lines = [line for draft in drafts for line in self._entry(draft).splitlines()]
            self.list.setFont(fitted_id_font(max(lines, key=len, default=""), _TEXT_WIDTH, 15))
            with QSignalBlocker(self.list):
                self.list.clear()
                for draft in drafts:
                    item = QListWidgetItem(self._entry(draft), self.list)
                    item.setToolTip(plain_tooltip(draft.name))
                self.list.setCurrentRow(
                    ids.index(self._open) if self._open in ids else min(row, len(ids) - 1)
                )
        if not self._single and self.isVisible():
            self._open_selected()

    def browse(self, disputed: bool) -> None:
        self._single, self._disputed = False, disputed
        self._word()
        if self._stock:
            self.show_stock(self._stock)
        self._open_selected()

    def edit(self, sheet_id: int) -> None:
        self._single, self._open = True, sheet_id
        self.boxes.open(sheet_id)
        self._present()

    def _word(self) -> None:
        if self._disputed:
            name, title = tr("Disputed pieces"), tr("No disputed pieces")
            advice = tr(
                "A piece comes here when a decision in Review contradicts a sure reading.\n"
                "It teaches nothing until you confirm what it says."
            )
        else:
            name, title = tr("Pieces that were not aligned"), tr("No boxes to draw")
            advice = tr(
                "A piece comes here when its ID cannot be aligned to its image.\n"
                "To correct the boxes of another piece, select one of its crops and press Ctrl+B."
            )
        self.list.setAccessibleName(name)
        self.empty.set_title(title)
        self.empty.advice.setText(advice)

    def _entry(self, draft: SheetDraft) -> str:
        if draft.read is None:
            return draft.text
        return tr("said {said}\nread {read}", said=draft.text, read=draft.read)

    def _lay_out(self) -> None:
        self._side = side = Panel()
        side.setFixedWidth(_SIDE_WIDTH)
        self._align = make_action(side, tr("Align again"), "A", self._align_again)
        self._align.setToolTip(tr("Try them all with the model that is active now"))
        steps = (
            make_action(side, tr("Previous"), "PgUp", lambda: self._step(-1), repeats=True),
            make_action(side, tr("Next"), "PgDown", lambda: self._step(1), repeats=True),
        )
        side.column.addWidget(self.list, 1)
        self._align_button = wide_button(self._align)
        for button in (*map(wide_button, steps), self._align_button):
            side.column.addWidget(button)
        self._stack = QStackedWidget()
        self._stack.addWidget(self.empty)
        self._stack.addWidget(self.boxes)
        lay_out(QHBoxLayout(self), (self._stack, 1), side, margins=0, gap=GAP)

    def _present(self) -> None:
        shown, had_focus = self.empty if self._open is None else self.boxes, self.hasFocus()
        self._stack.setCurrentWidget(shown)
        self.setFocusProxy(shown)
        if had_focus:
            shown.setFocus()
        self._side.setVisible(bool(self._drafts) and not self._single)
        self._align.setEnabled(not self._job.running and not self._disputed)
        self._align_button.setVisible(not self._disputed)

    def _open_selected(self) -> None:
        row = self.list.currentRow()
        wanted = self._drafts[row].sheet_id if row >= 0 else None
        if wanted != self._open:
            self._open = wanted
            self.boxes.open(wanted)
        self._present()

    def _step(self, step: int) -> None:
        self.list.setCurrentRow(min(max(0, self.list.currentRow() + step), self.list.count() - 1))

    def _conclude(self) -> None:
        self._open = None
        if self._single:
            self.left.emit()

    def _align_again(self) -> None:
        if self._stock is None:
            return
        station, profile = self._context.station.pinned(), self._stock.profile
        self._job.start(
            tr("Aligning with the active model…"),
            Permission.LABEL,
            lambda task: boxes.align_again(station, profile, task=task),
            lambda count: Summary(tr("Pieces aligned: {count:,}.", count=count)),
        )
