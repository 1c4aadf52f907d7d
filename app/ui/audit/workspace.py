"""Quality staff's workspace: find a piece, see what happened to it, and send the evidence."""

from __future__ import annotations

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QAction, QActionGroup, QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QStackedWidget, QVBoxLayout

from app.services.audit.search import PieceFilter
from app.services.cases import PieceSummary
from app.services.station.roles import Permission
from app.ui.actions import make_action
from app.ui.audit.changes_page import ChangesPage
from app.ui.audit.piece_page import PiecePage
from app.ui.audit.saving import Saver
from app.ui.audit.search_page import SearchPage
from app.ui.audit.verify_page import VerifyPage
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import GAP
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.workspace import Workspace

# An import stores many times a second, and a list that jumps that often cannot be read.
AFTER_CHANGE_MS = 3000

Tab = SearchPage | ChangesPage | VerifyPage


class AuditWorkspace(Workspace):
    """`open` takes a `PieceFilter`, or the id of a piece."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.search = SearchPage(context)
        self.piece = PiecePage(context)
        self.changes = ChangesPage(context)
        self.verifying = VerifyPage(context)
        self.saving = Saver(context, self)
        self._tab: Tab = self.search  # an open piece lies over it
        self._stack = QStackedWidget()
        self._tabs: dict[Tab, QAction] = {
            self.search: make_action(self, tr("Search"), "Ctrl+F", self._start_search),
            self.changes: make_action(
                self, tr("Changes"), "Ctrl+H", lambda: self._go(self.changes)
            ),
            self.verifying: make_action(
                self, tr("Verify"), "Ctrl+T", lambda: self._go(self.verifying)
            ),
        }
        self._reload = make_action(self, tr("Refresh"), "F5", self._refresh)
        # Not Ctrl+E, which a text field on Linux keeps for itself.
        self.export = make_action(self, tr("Export the list"), "Ctrl+S", self._export)
        self.evidence = make_action(self, tr("Evidence sheet"), "Ctrl+P", self._save_evidence)
        self._stale = QTimer(self, singleShot=True, interval=AFTER_CHANGE_MS)
        self._lay_out()

        for tab in self._tabs:
            tab.opened.connect(self.piece.load)
        self.piece.arrived.connect(self._show_piece)
        self.piece.left.connect(lambda: self._go(self._tab))
        self.piece.stepped.connect(self._step)
        self.search.chosen.connect(self._update)
        self.saving.job.changed.connect(self._update)
        self._stale.timeout.connect(self._refresh)
        context.data_changed.connect(self._note_change)
        self._show(self.search)

    @property
    def page(self) -> Tab | PiecePage:
        return self.piece if self._stack.currentWidget() is self.piece else self._tab

    def open(self, argument: object) -> None:
        if isinstance(argument, PieceFilter):
            self._show(self.search)
            self.search.show_filter(argument)
        elif isinstance(argument, int):
            self.piece.load(argument)
        else:
            super().open(argument)

    def showEvent(self, _event: QShowEvent) -> None:
        self._refresh()

    def _lay_out(self) -> None:
        bar, group = QHBoxLayout(), QActionGroup(self)
        for tab, action in self._tabs.items():
            action.setCheckable(True)
            button = KeyButton(group.addAction(action), flat=True)
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            bar.addWidget(button)
            self._stack.addWidget(tab)
        self._stack.addWidget(self.piece)
        bar.addStretch()
        bar.addWidget(KeyButton(self._reload, flat=True))
        bar.addWidget(KeyButton(self.export))
        bar.addWidget(KeyButton(self.evidence))
        column = lay_out(QVBoxLayout(self), margins=(GAP, GAP - 2, GAP, 0), gap=GAP - 2)
        # The pages are added first, since Tab starts in one and would skip whatever is before it.
        column.addWidget(self._stack, 1)
        column.insertLayout(0, bar)

    def _go(self, tab: Tab) -> None:
        self._show(tab)
        tab.refresh()

    def _show(self, tab: Tab) -> None:
        self.piece.abandon()
        self._tab = tab
        self._tabs[tab].setChecked(True)
        self._bring_up(tab)

    def _show_piece(self) -> None:
        if self.page is not self.piece:
            self._bring_up(self.piece)
        self._update()

    def _bring_up(self, page: Tab | PiecePage) -> None:
        self._stack.setCurrentWidget(page)
        self.setFocusProxy(page)
        if self.isVisible():
            page.setFocus()
        self._update()

    def _start_search(self) -> None:
        self._go(self.search)
        self.search.field.selectAll()

    def _step(self, rows: int) -> None:
        self.search.table.step(rows)
        if self.search.current is not None:
            self.piece.load(self.search.current)

    def _note_change(self) -> None:
        self._update()
        if not self._stale.isActive():
            self._stale.start()

    def _refresh(self) -> None:
        if self.isVisible():
            self.page.refresh()
            self._update()

    def _subject(self) -> PieceSummary | None:
        """The piece that an evidence sheet would be of."""
        if self.page is self.piece:
            return self.piece.view.case.piece if self.piece.view.case else None
        place = self.search.table.place if self.page is self.search else None
        return None if place is None else self.search.model.rows[place].found.piece

    def _update(self) -> None:
        allowed = self.context.station.may(Permission.AUDIT)
        free, rows = allowed and not self.saving.job.running, self.search.model.rows
        self.export.setEnabled(free and self._tab is self.search and bool(rows))
        self.evidence.setEnabled(free and self._subject() is not None)
        for action in (self.export, self.evidence):
            action.setToolTip(
                "" if allowed else tr("This takes the quality or administrator role.")
            )
        listed = self._tab is self.search and self.search.current == self.piece.piece_id
        place = self.search.table.place or 0
        self.piece.newer.setEnabled(listed and place > 0)
        self.piece.older.setEnabled(
            listed and (place < len(rows) - 1 or self.search.model.canFetchMore())
        )

    def _export(self) -> None:
        self.saving.export(self.search.wanted)

    def _save_evidence(self) -> None:
        if piece := self._subject():
            self.saving.save_evidence(piece)
