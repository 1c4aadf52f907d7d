"""The grid with its keys, beside the selected crop's image."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout, QStackedWidget, QVBoxLayout, QWidget

from app.core.results import NOISE
from app.services.crops.labelling import editing, pinning
from app.services.crops.labelling.browsing import Stock
from app.services.crops.labelling.editing import LabelChange
from app.services.crops.labelling.pinning import PinCounts
from app.services.station import Station
from app.services.station.roles import Permission
from app.ui import formats
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.labelling import wording
from app.ui.labelling.editor import Editor
from app.ui.labelling.filter_bar import FilterBar
from app.ui.labelling.grid import CropGrid
from app.ui.labelling.source_panel import SourcePanel
from app.ui.messages import tr
from app.ui.widgets.banner import Banner, Tone
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import Panel, RememberedSplitter
from app.ui.widgets.empty_state import EmptyState
from app.ui.widgets.labels import ElidedLabel, PlainLabel
from app.ui.widgets.layouts import lay_out

# Takes the station, the profile and the crops.
_Edit = Callable[[Station, str, Sequence[int]], LabelChange | None]


class CropsPage(QWidget):
    boxes_requested = Signal(int)  # a sheet's id
    piece_requested = Signal(int)
    similar_requested = Signal(int)  # a crop's id

    def __init__(self, context: Context, editor: Editor, import_action: QAction) -> None:
        super().__init__()
        self.stock: Stock | None = None
        self._context, self._editor = context, editor
        self._suspected = False
        self.grid = CropGrid(context)
        self.heading = ElidedLabel(role="heading")
        self.position = PlainLabel(role="muted")
        self.hint = ElidedLabel(role="muted")
        self.empty = EmptyState("", "", [import_action])
        self._actions = [
            make_action(self, tr("Confirm"), ["Return", "Enter"], self._confirm),
            make_action(
                self, tr("Confirm page"), ["Ctrl+Enter", "Ctrl+Return"], self._confirm_page
            ),
            make_action(self, tr("Noise"), wording.NOISE_KEY, lambda: self._label(NOISE)),
            make_action(self, tr("Discard"), "Del", self._discard),
            make_action(self, tr("Select all"), "Ctrl+A", self.grid.select_all),
        ]
        self._edit_boxes = make_action(
            self, tr("Edit this piece's boxes"), "Ctrl+B", self._ask_for_boxes
        )
        self._open_piece = make_action(self, tr("Open its piece"), "Ctrl+G", self._ask_for_piece)
        self._similar = make_action(self, tr("Find similar"), "Ctrl+M", self._ask_for_similar)
        self._pinning = [
            make_action(self, tr("Pin as a test piece"), "Ctrl+K", partial(self._pin, True)),
            make_action(self, tr("Unpin"), "Ctrl+Shift+F", partial(self._pin, False)),
        ]
        make_action(self, tr("Zoom in"), ["Ctrl++", "Ctrl+="], partial(self.grid.zoom_by, 1))
        make_action(self, tr("Zoom out"), "Ctrl+-", partial(self.grid.zoom_by, -1))
        self.filters, self.many = FilterBar(context), Banner()
        self.many.add_button(make_action(self.many, tr("Undo"), [], editor.undo))
        self.source = SourcePanel(context, self._similar, self._open_piece, self._edit_boxes)
        self._lay_out()
        self.grid.typed.connect(self._label)
        self.grid.selection_changed.connect(self._follow_selection)
        editor.stored.connect(self._show_change)
        editor.reversed.connect(self._go_to_change)
        self.show_nothing("", "")

    def show_crops(self, title: str, ids: Sequence[int], hint: str, *, suspected: bool) -> None:
        self._suspected = suspected
        self.heading.setText(title)
        self.hint.setText(hint)
        self._show(self.grid, ids)

    def show_nothing(self, title: str, advice: str, *, offer_import: bool = False) -> None:
        self.heading.setText("")
        self.hint.setText("")
        self.empty.set_title(title)
        self.empty.advice.setText(advice)
        for button in self.empty.findChildren(KeyButton):
            button.setVisible(offer_import)
        self._show(self.empty, ())

    def _show(self, view: QWidget, ids: Sequence[int]) -> None:
        had_focus = self.hasFocus()
        self._stack.setCurrentWidget(view)
        self.setFocusProxy(view)
        if had_focus:
            view.setFocus()
        self.grid.show_crops(ids)

    def _lay_out(self) -> None:
        self._stack = QStackedWidget()
        self._stack.addWidget(self.grid)
        self._stack.addWidget(self.empty)
        head, foot = QHBoxLayout(), QHBoxLayout()
        lay_out(head, (self.heading, 1), self.position)
        for place, action in enumerate(self._actions):
            foot.addWidget(KeyButton(action, primary=place == 0))
        lay_out(foot, ..., *map(KeyButton, self._pinning))
        panel = Panel()
        lay_out(panel.column, head, self.filters, self.many, (self._stack, 1), self.hint)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        lay_out(column, (RememberedSplitter("labelling", {panel: 800, self.source: 270}), 1), foot)

    def _follow_selection(self) -> None:
        grid, selected = self.grid, self.grid.selected_count()
        where = tr("{selected} selected of {total}") if selected != 1 else tr("{place} of {total}")
        counts = {"selected": selected, "place": grid.at + 1, "total": len(grid.ids)}
        text = where.format(**{name: formats.number(count) for name, count in counts.items()})
        self.position.setText(text if grid.ids else "")
        grid.setAccessibleDescription(self.position.text())
        allowed = bool(grid.ids) and self._context.station.may(Permission.LABEL)
        for action in (*self._actions, *self._pinning, self._edit_boxes):
            action.setEnabled(allowed)
        for action in (self._similar, self._open_piece):
            action.setEnabled(bool(grid.ids))
        self.source.show_crop(grid.current)

    def _label(self, label: str) -> None:
        if self.stock is None or not self._actions[0].isEnabled():
            return
        name = wording.class_name(label)
        if all(label != count.label for count in self.stock.classes):
            unknown = tr(
                "{label} is not a class of the profile “{profile}”. Add it first, with Ctrl+N.",
                label=name,
                profile=self.stock.profile,
            )
            self._context.show_message(unknown)
            return
        message = tr("Crops labelled {label}: {count}.", label=name, count="{count}")
        self._edit_selection(partial(editing.label, name=label), message)

    def _confirm(self) -> None:
        self._edit_selection(self._confirming(), tr("Confirmed: {count}."))

    def _confirm_page(self) -> None:
        if self.grid.page_is_shown():  # nobody vouches for what they could not see
            ids = [self.grid.ids[place] for place in self.grid.page()]
            self._edit(self._confirming(), ids, tr("Confirmed: {count}."))
            self.grid.turn_page()

    def _confirming(self) -> _Edit:
        return partial(editing.confirm, suspected=self._suspected)

    def _discard(self) -> None:
        self._edit_selection(editing.discard, tr("Discarded: {count}."))

    def _edit_selection(self, edit: _Edit, message: str) -> None:
        self._edit(edit, self.grid.selected(), message)
        self.grid.step_past_selection()

    def _edit(self, edit: _Edit, ids: Sequence[int], message: str) -> None:
        if self.stock is not None:
            profile = self.stock.profile
            self._editor.apply(lambda station: edit(station, profile, ids), message)

    def _show_change(self, change: LabelChange) -> None:
        self.grid.tiles.outdate(change.crop_ids)
        self.many.hide()
        if change.relabelled > len(self.grid.page()) and self.grid.isVisible():
            said = tr(
                "That relabelled or discarded {count:,} crops, more than the screen shows.",
                count=change.relabelled,
            )
            self.many.announce(said, Tone.WARNING)
        if self.grid.current in change.crop_ids:
            self.source.show_crop(self.grid.current)

    def _go_to_change(self, change: LabelChange) -> None:
        changed = set(change.crop_ids)
        self.many.hide()
        place = next((at for at, crop_id in enumerate(self.grid.ids) if crop_id in changed), None)
        if place is not None:
            self.grid.go_to(place)

    def _pin(self, pinned: bool) -> None:
        def conclude(counts: PinCounts) -> None:
            said = [tr("Pictures in the test set: {count:,}.", count=counts.total)]
            if counts.learned:
                said.append(
                    tr(
                        "Not pinned, since a model has already seen them: {count:,}.",
                        count=counts.learned,
                    )
                )
            self._context.show_message(" ".join(said))
            self.grid.tiles.outdate()
            self.source.show_crop(self.grid.current)
            self._context.data_changed.emit()

        if self.stock is not None:
            given = self._context.station, self.stock.profile, self.grid.selected(), pinned
            self._context.workers.start(self, lambda _: pinning.pin(*given), conclude)

    def _ask_for_similar(self) -> None:
        if self.grid.current is not None:
            self.similar_requested.emit(self.grid.current)

    def _ask_for_piece(self) -> None:
        """An imported crop has no piece, and the box editor shows its picture."""
        shown = self.source.shown
        if shown and shown.tile.id == self.grid.current and shown.piece_id:
            self.piece_requested.emit(shown.piece_id)
        else:
            self._ask_for_boxes()

    def _ask_for_boxes(self) -> None:
        if self.source.shown and self.source.shown.tile.id == self.grid.current:
            self.boxes_requested.emit(self.source.shown.sheet_id)
