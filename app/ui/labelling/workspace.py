"""Labelling: puts together the classes, the views of crops and the box editor."""

from __future__ import annotations

from functools import cached_property, partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QStackedWidget, QVBoxLayout, QWidget

from app.services.crops.dataset import ClassSelection, CropSelection
from app.services.crops.labelling import browsing
from app.services.crops.labelling.browsing import Stock, View
from app.services.station.roles import Permission
from app.ui import formats, preferences
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.labelling.classes_panel import ClassesPanel
from app.ui.labelling.crops_page import CropsPage
from app.ui.labelling.drafts_page import DraftsPage
from app.ui.labelling.editor import Editor
from app.ui.labelling.history_page import HistoryPage
from app.ui.labelling.transfers import Transfers
from app.ui.labelling.views import ViewLoader
from app.ui.messages import tr
from app.ui.piece.piece_view import LoadedPiece, PieceView, load_piece
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import GAP
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.workspace import Workspace

_PROFILE_KEY = "labelling/profile"
_SIDE_WIDTH = 264


class LabellingWorkspace(Workspace):
    """Opens a `CropSelection` or a `ClassSelection`."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.stock: Stock | None = None
        self._profile = preferences.recall(_PROFILE_KEY)
        self._view: View | CropSelection = View.UNCONFIRMED
        self._counting = context.latest(self)
        self._count_again = False
        self._due = True  # the grid is to be filled once the stock is known
        self.editor = Editor(context, self)
        self._job = context.jobs["labelling"]
        self.transfers = Transfers(context, self)
        self.classes = ClassesPanel(context)
        self.crops = CropsPage(context, self.editor, self.transfers.import_action)
        self.drafts = DraftsPage(context, self.editor)
        self.history = HistoryPage(context, self.editor)
        self._opening = context.latest(self)
        self._like: int | None = None  # the crop whose kin are shown, in place of the view
        self._loader = ViewLoader(context, self.crops)
        self._build_actions()
        self._lay_out()
        self._connect()
        self._enable()
        self._show_page(self.crops)

    def open(self, argument: object) -> None:
        if not isinstance(argument, CropSelection | ClassSelection):
            raise TypeError(f"Labelling cannot open {argument!r}")
        self._choose_profile(argument.profile)
        self.classes.select(argument.label if isinstance(argument, ClassSelection) else None)
        self._choose_view(argument if isinstance(argument, CropSelection) else View.UNCONFIRMED)

    def showEvent(self, _event: QShowEvent) -> None:
        self.crops.grid.tiles.outdate()
        self._count()

    def _build_actions(self) -> None:
        self._views = {
            view: make_action(self, title, key, partial(self._choose_view, view))
            for view, title, key in (
                (View.UNCONFIRMED, tr("Unconfirmed"), "F2"),
                (View.ODDEST, tr("One class"), "F3"),
                (View.SUSPECTED, tr("Suspected"), "F4"),
                (View.WAITING, tr("Contradicted"), "F9"),
                (View.DISCARDED, tr("Discarded"), "F6"),
                (View.NEWEST, tr("All"), "F10"),
            )
        }
        self._unaligned, self._disputed = (
            make_action(self, title, key, partial(self._browse_drafts, disputed))
            for title, key, disputed in (
                (tr("Not aligned"), "F7", False),
                (tr("Disputed"), "F8", True),
            )
        )
        self._history = make_action(self, tr("History"), "Ctrl+H", self._browse_history)
        self._filter = make_action(self, tr("Filter", "verb"), "Ctrl+F", self._show_filters)
        self._listings = self._unaligned, self._disputed, self._history
        for action in (*self._views.values(), *self._listings, self._filter):
            action.setCheckable(True)
        self._back = make_action(self, tr("Back"), "Esc", self._go_back)
        self._general = (
            self._filter,
            make_action(self, tr("Undo"), "Ctrl+Z", self._undo),
        )
        make_action(self, tr("Redo"), ["Ctrl+Y", "Ctrl+Shift+Z"], self._redo)
        make_action(self, tr("Refresh"), "F5", self._refresh)

    def _lay_out(self) -> None:
        self.classes.setFixedWidth(_SIDE_WIDTH)
        transfers = self.transfers
        moves = transfers.import_action, transfers.typing_action, *transfers.export_actions
        self.classes.add_menu(tr("Files"), moves)
        self._pages = QStackedWidget()
        for page in (self.crops, self.drafts, self.history):
            self._pages.addWidget(page)
        self._back_button = KeyButton(self._back)
        bar, row = QHBoxLayout(), QHBoxLayout()
        for action in (*self._views.values(), *self._listings):
            bar.addWidget(KeyButton(action, flat=True))
        lay_out(bar, self._back_button, ...)
        for action in self._general:
            bar.addWidget(KeyButton(action, flat=True))
        bar.setSpacing(2)
        row.setSpacing(GAP)
        lay_out(row, self.classes, (self._pages, 1))
        lay_out(QVBoxLayout(self), bar, (row, 1), margins=(GAP, GAP // 2, GAP, 0), gap=GAP // 2)

    def _connect(self) -> None:
        self.context.data_changed.connect(self._count)
        self.classes.profile_chosen.connect(self._switch_profile)
        self.classes.class_chosen.connect(self._follow_class)
        self.classes.finished.connect(self.setFocus)
        self.crops.boxes_requested.connect(self._edit_boxes)
        self.crops.piece_requested.connect(self._open_piece)
        self.crops.similar_requested.connect(self._find_similar)
        self.crops.filters.changed.connect(self._fill)
        self.history.crops_requested.connect(self.open)
        self.drafts.left.connect(self._go_back)
        self.transfers.imported.connect(self._fill_later)
        self._job.changed.connect(self._enable)

    def _count(self) -> None:
        """One count runs at a time, however fast the labels change."""
        self._count_again = self._counting.busy
        if self.isVisible() and not self._counting.busy:
            station, profile = self.context.station, self._profile
            self._counting.ask(lambda _: browsing.stock(station, profile), self._take_stock)

    def _take_stock(self, stock: Stock) -> None:
        before = self.stock
        if self._count_again:
            self._count()
            if self._due:  # it may be of the profile before
                return
        self.stock = self.crops.stock = stock
        self.transfers.profile = stock.profile
        if stock.has_sheets:  # until then, it follows whichever profile gets crops first
            self._profile = stock.profile
        self.classes.show_stock(stock)
        self.drafts.show_stock(stock)
        for action, count, some, none in (
            (
                self._unaligned,
                len(stock.unaligned),
                tr("Not aligned: {count}"),
                tr("Not aligned"),
            ),
            (
                self._disputed,
                len(stock.disputed),
                tr("Disputed: {count}"),
                tr("Disputed"),
            ),
            (
                self._views[View.WAITING],
                stock.waiting,
                tr("Contradicted: {count}"),
                tr("Contradicted"),
            ),
        ):
            action.setText(some.format(count=formats.number(count)) if count else none)
        self._enable()
        idle = not self.crops.grid.ids and not self._loader.busy
        other = before is not None and before.profile != stock.profile
        if self._due or other or (idle and before != stock):
            self._due = False
            self._fill()

    def _enable(self) -> None:
        allowed = self.stock is not None and self.context.station.may(Permission.LABEL)
        any_crops = self.stock is not None and any(count.crops for count in self.stock.classes)
        self.classes.add.setEnabled(allowed)
        for action in (self.transfers.import_action, self.transfers.typing_action):
            action.setEnabled(allowed and not self._job.running)
        for action in self.transfers.export_actions:
            action.setEnabled(allowed and any_crops and not self._job.running)

    def _fill(self, thorough: bool = False) -> None:
        if self._due or self.stock is None:
            return
        filters = self.crops.filters
        if not filters.isHidden():
            filters.offer_for(self.stock.profile)
        if self._like is not None:
            self._loader.show_similar(self.stock.profile, self._like, filters.wanted(None))
            return
        if isinstance(self._view, CropSelection):
            self._loader.show_selection(self._view)
            return
        if self._view is View.ODDEST and self.classes.label is None:
            self.classes.select(
                next((count.label for count in self.stock.classes if count.crops), None)
            )
        self._loader.load(
            self.stock, self._view, filters.wanted(self.classes.label), thorough=thorough
        )

    def _fill_later(self) -> None:
        self._due = True

    def _refresh(self) -> None:
        self._fill(thorough=True)
        self._count()

    def _choose_profile(self, name: str) -> None:
        preferences.remember(_PROFILE_KEY, name)
        self._profile = name
        if self.stock is None or name != self.stock.profile:
            self._due = True
            self._loader.clear()
            self.classes.select(None)
            self._count()

    def _switch_profile(self, name: str) -> None:
        self._choose_profile(name)
        self._choose_view(View.UNCONFIRMED)

    def _choose_view(self, view: View | CropSelection) -> None:
        if self._view is View.ODDEST and view is View.SUSPECTED:
            self.classes.select(None)  # or the other classes' wrong labels would stay hidden
        self._view, self._like = view, None
        self._show_page(self.crops)
        self._fill()

    def _follow_class(self) -> None:
        self._view = self._view if isinstance(self._view, View) else View.ODDEST
        if self._view is View.ODDEST and self.classes.label is None:
            self._view = View.UNCONFIRMED
        self._choose_view(self._view)

    def _browse_drafts(self, disputed: bool) -> None:
        self.drafts.browse(disputed)
        self._show_page(self.drafts, self._disputed if disputed else self._unaligned)

    def _edit_boxes(self, sheet_id: int) -> None:
        self.drafts.edit(sheet_id)
        self._show_page(self.drafts)

    def _browse_history(self) -> None:
        if self.stock:
            self.history.show_profile(self.stock.profile)
        self._show_page(self.history, self._history)

    def _show_filters(self) -> None:
        self.crops.filters.setVisible(self._filter.isChecked())
        if self._filter.isChecked() and isinstance(self._view, CropSelection):
            self._view = View.NEWEST
        self._show_page(self.crops)
        self._fill()

    def _find_similar(self, crop_id: int) -> None:
        self._like = crop_id
        self._show_page(self.crops)
        self._fill()

    @cached_property
    def piece(self) -> PieceView:
        view = PieceView("labelling")
        view.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        view.frame.back.setEnabled(False)  # Esc leaves the piece
        self._pages.addWidget(view)
        return view

    def _open_piece(self, piece_id: int) -> None:
        def show(loaded: LoadedPiece) -> None:
            self.piece.show_piece(loaded)
            self._show_page(self.piece)

        station = self.context.station
        self._opening.ask(lambda _: load_piece(station, piece_id), show)

    def _go_back(self) -> None:
        if self._pages.currentWidget() is self.crops:
            self._choose_view(self._view)
        else:
            self._show_page(self.crops)

    def _show_page(self, page: QWidget, listing: QAction | None = None) -> None:
        self._opening.drop()
        self._pages.setCurrentWidget(page)
        self.classes.setVisible(not isinstance(page, PieceView))
        for view, action in self._views.items():
            action.setChecked(view is self._view and listing is None and self._like is None)
        for action in self._listings:
            action.setChecked(action is listing)
        self._back.setEnabled(page is not self.crops or self._like is not None)
        self._back_button.setVisible(self._back.isEnabled() and listing is None)
        self.setFocusProxy(page)
        if self.isVisible():
            page.setFocus()

    def _undo(self) -> None:
        if not (self.drafts.isVisible() and self.drafts.boxes.undo()):
            self.editor.undo()

    def _redo(self) -> None:
        if not (self.drafts.isVisible() and self.drafts.boxes.redo()):
            self.editor.redo()
