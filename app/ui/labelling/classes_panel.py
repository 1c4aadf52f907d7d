"""The profile, and its classes with their counts and shortfalls."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QAction, QColor
from PySide6.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QHeaderView,
    QMenu,
    QPushButton,
    QTreeWidget,
    QTreeWidgetItem,
)

from app.core.results import NOISE
from app.services.crops.dataset.contents import ENOUGH_PER_CLASS
from app.services.crops.labelling import editing
from app.services.crops.labelling.browsing import Stock
from app.ui import formats
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.labelling import wording
from app.ui.labelling.controls import SubmittingField
from app.ui.messages import tr
from app.ui.theme import colours, id_font
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import Panel
from app.ui.widgets.labels import plain_tooltip
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.tables import flat_table

_COLUMNS = 4


class ClassesPanel(Panel):
    profile_chosen = Signal(str)
    class_chosen = Signal()
    finished = Signal()  # with the keyboard

    def __init__(self, context: Context) -> None:
        super().__init__()
        self.label: str | None = None  # None: all classes
        self._context = context
        self._stock: Stock | None = None
        self.profile = QComboBox()
        self.profile.setAccessibleName(tr("Profile"))
        self.profile.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.profile.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.list = self._class_list()
        self.name = SubmittingField(tr("New class"), tr("A digit or letter, then Enter"))
        self.name.setMaxLength(1)
        self.name.hide()
        self.add = make_action(self, tr("Add a class"), "Ctrl+N", self._ask_for_name)
        self._lay_out()
        self.profile.textActivated.connect(self.profile_chosen)
        self.list.currentItemChanged.connect(self._follow_list)
        self.name.returnPressed.connect(self._add_class)
        self.name.escaped.connect(self._close_field)
        context.theme_changed.connect(self._fill)

    def add_menu(self, title: str, actions: Sequence[QAction]) -> None:
        menu, button = QMenu(self), QPushButton(title)
        menu.addActions(actions)
        button.setMenu(menu)
        button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self._buttons.addWidget(button, 1)

    def show_stock(self, stock: Stock) -> None:
        if self._stock is None or self._stock.profiles != stock.profiles:
            self.profile.clear()
            self.profile.addItems(stock.profiles)
        self.profile.setCurrentText(stock.profile)
        self._stock = stock
        self._fill()

    def select(self, label: str | None) -> None:
        """Without a signal."""
        self.label = label
        self._fill()

    def _class_list(self) -> QTreeWidget:
        headers = [tr("Class"), tr("Crops"), tr("To confirm"), tr("Needs")]
        classes = flat_table(tr("Classes"), headers)
        enough = tr("How many more crops would bring the class to {count}", count=ENOUGH_PER_CLASS)
        classes.headerItem().setToolTip(3, plain_tooltip(enough))
        classes.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        classes.setFrameShape(QTreeWidget.Shape.NoFrame)
        classes.header().setStretchLastSection(False)
        classes.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        return classes

    def _lay_out(self) -> None:
        make_action(self, tr("Profile"), "Ctrl+P", self._next_profile)
        make_action(self, tr("Previous class"), "Ctrl+Up", lambda: self._step(-1), repeats=True)
        make_action(self, tr("Next class"), "Ctrl+Down", lambda: self._step(1), repeats=True)
        self._buttons = lay_out(QHBoxLayout(), KeyButton(self.add))
        lay_out(self.column, self.profile, (self.list, 1), self.name, self._buttons)

    def _fill(self) -> None:
        counts = self._stock.classes if self._stock else ()
        counts = tuple(
            it for it in counts if it.in_format or it.crops or it.label in (NOISE, self.label)
        )
        rows: list[tuple[str | None, int, int, int]] = [
            (
                None,
                sum(count.crops for count in counts),
                sum(count.unconfirmed for count in counts),
                0,
            )
        ]
        rows += [(count.label, count.crops, count.unconfirmed, count.shortfall) for count in counts]
        with QSignalBlocker(self.list):
            if self.list.topLevelItemCount() != len(rows):
                self.list.clear()
                self.list.addTopLevelItems([QTreeWidgetItem() for _ in rows])
            for at, (label, crops, *others) in enumerate(rows):
                item = self.list.topLevelItem(at)
                assert item is not None
                item.setData(0, Qt.ItemDataRole.UserRole, label)
                item.setText(0, wording.class_name(label) if label else tr("All"))
                item.setFont(0, id_font(15) if label and len(label) == 1 else self.font())
                item.setSizeHint(0, QSize(0, 22))
                item.setText(1, formats.number(crops))
                for column, number in enumerate(others, 2):
                    item.setText(column, formats.number(number) if number else "")
                for column in range(1, _COLUMNS):
                    item.setTextAlignment(
                        column, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
                    )
                item.setForeground(3, QColor(colours().warning if crops else colours().muted))
                if label == self.label and item is not self.list.currentItem():
                    self.list.setCurrentItem(item)

    def _follow_list(self, item: QTreeWidgetItem | None) -> None:
        self.label = item.data(0, Qt.ItemDataRole.UserRole) if item else None
        self.class_chosen.emit()

    def _step(self, step: int) -> None:
        if item := self.list.topLevelItem(max(0, self.list.currentIndex().row() + step)):
            self.list.setCurrentItem(item)

    def _next_profile(self) -> None:
        if count := self.profile.count():
            self.profile.setCurrentIndex((self.profile.currentIndex() + 1) % count)
            self.profile_chosen.emit(self.profile.currentText())

    def _ask_for_name(self) -> None:
        self.name.show()
        self.name.setFocus()

    def _close_field(self) -> None:
        self.name.clear()
        self.finished.emit()
        self.name.hide()

    def _add_class(self) -> None:
        context, profile, name = self._context, self.profile.currentText(), self.name.text()

        def conclude(label: str) -> None:
            context.show_message(tr("Typing {label} now labels a crop.", label=label))
            context.data_changed.emit()

        self._close_field()
        if name.strip():
            context.workers.start(
                self, lambda _: editing.add_class(context.station, profile, name), conclude
            )
