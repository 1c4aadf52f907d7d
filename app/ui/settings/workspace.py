"""A list of pages beside the open one."""

from __future__ import annotations

from PySide6.QtWidgets import QHBoxLayout, QListWidget, QStackedWidget, QWidget

from app.ui import registry
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.widgets.containers import GAP, Panel
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.workspace import Workspace


class SettingsWorkspace(Workspace):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._entries = registry.settings_pages()
        self._pages: dict[str, QWidget] = {}
        self._list = QListWidget()
        self._list.setProperty("role", "plain")
        self._list.setAccessibleName(tr("Settings pages"))
        self._list.ensurePolished()  # or rows chosen before it shows are laid out unpadded
        self._list.addItems([entry.title for entry in self._entries])
        self._title = PlainLabel(role="title")
        self._stack = QStackedWidget()
        make_action(self, tr("Next page"), "Ctrl+PgDown", lambda: self._step(1))
        make_action(self, tr("Previous page"), "Ctrl+PgUp", lambda: self._step(-1))

        index = Panel(margin=4)
        index.setFixedWidth(200)
        index.column.addWidget(self._list)
        sheet = Panel(margin=16)
        lay_out(sheet.column, self._title, (self._stack, 1))
        lay_out(QHBoxLayout(self), index, (sheet, 1), margins=(GAP, GAP, GAP, 0))
        self.setFocusProxy(self._list)
        self._list.currentRowChanged.connect(self._show_page)
        self._list.setCurrentRow(0)

    def open(self, argument: object) -> None:
        """`argument` is a page's name, or that and something for the page's own `open`."""
        name, *more = argument if isinstance(argument, tuple) else (argument,)
        self._list.setCurrentRow(self._place(str(name)))
        if more:
            self.page(name).open(*more)  # type: ignore[attr-defined]

    def page(self, name: str) -> QWidget:
        """Built when first asked for."""
        if name not in self._pages:
            self._pages[name] = registry.build(self._entries[self._place(name)].part, self.context)
            self._stack.addWidget(self._pages[name])
        return self._pages[name]

    def _place(self, name: str) -> int:
        return [entry.name for entry in self._entries].index(name)

    def _step(self, step: int) -> None:
        self._list.setCurrentRow((self._list.currentRow() + step) % self._list.count())

    def _show_page(self, place: int) -> None:
        entry = self._entries[place]
        self._title.setText(entry.title)
        self._stack.setCurrentWidget(self.page(entry.name))
