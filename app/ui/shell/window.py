"""The main window: puts together what the registry lists."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from PySide6.QtCore import QMimeData, QSize, Qt
from PySide6.QtGui import (
    QActionGroup,
    QCloseEvent,
    QDragEnterEvent,
    QDropEvent,
    QGuiApplication,
    QIcon,
)
from PySide6.QtWidgets import QMainWindow, QMenu, QStackedWidget, QVBoxLayout, QWidget

from app.resources import resource_path
from app.ui import preferences, registry, theme
from app.ui.actions import keyed_actions, make_action
from app.ui.context import Context
from app.ui.shell.navigation import NavigationBar
from app.ui.shell.shortcuts import ShortcutSheet
from app.ui.widgets.workspace import Workspace

MESSAGE_MS = 12_000
FIRST_SIZE = QSize(1600, 960)


class MainWindow(QMainWindow):
    """Owns the context: closing the window stops its workers and closes its station."""

    def __init__(self, context: Context) -> None:
        super().__init__()
        self.context = context
        self._entries = {entry.name: entry for entry in registry.workspaces()}
        self._workspaces: dict[str, Workspace] = {}
        self._current = next(iter(self._entries))
        self._closed = False
        theme.apply_theme()
        self.setWindowTitle(self.tr("Millmark (demo)") if context.station.is_demo else "Millmark")
        self.setWindowIcon(QIcon(str(resource_path("icons", "millmark.svg"))))
        self.setAcceptDrops(True)

        self._openers = QActionGroup(self)
        for place, (name, entry) in enumerate(self._entries.items(), start=1):
            opener = make_action(
                self, entry.title, f"Ctrl+{place}", partial(self.open_workspace, name)
            )
            opener.setCheckable(True)
            self._openers.addAction(opener)
        self._stack = QStackedWidget()
        context.navigation_requested.connect(self.open_workspace)
        context.message_posted.connect(self._show_message)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._follow_system_theme)
        self._lay_out()
        self._build_menus()
        if not self.restoreGeometry(preferences.recall_state("geometry")):
            self.resize(self.screen().availableSize().boundedTo(FIRST_SIZE))
        self.open_workspace(self._current)

    def workspace(self, name: str) -> Workspace:
        """Built when first asked for."""
        if name not in self._workspaces:
            self._workspaces[name] = registry.build(self._entries[name].part, self.context)
            self._stack.addWidget(self._workspaces[name])
        return self._workspaces[name]

    def open_workspace(self, name: str, argument: object = None) -> None:
        workspace = self.workspace(name)
        self._current = name
        self._stack.setCurrentWidget(workspace)
        self._openers.actions()[list(self._entries).index(name)].setChecked(True)
        workspace.setFocus()
        if argument is not None:
            workspace.open(argument)

    def remember_layout(self) -> None:
        preferences.remember("geometry", self.saveGeometry())

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self._closed:
            self._closed = True
            self.remember_layout()
            self.context.close()
        super().closeEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _local_paths(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        # Never the proposed action: after a move, the file manager would delete the originals.
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()
        self.context.import_requested.emit(_local_paths(event.mimeData()))

    def _lay_out(self) -> None:
        centre = QWidget()
        self.setCentralWidget(centre)
        column = QVBoxLayout(centre)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(NavigationBar(self.context, self._openers.actions()))
        for part in registry.BANNERS:
            column.addWidget(registry.build(part, self.context))
        column.addWidget(self._stack, 1)
        self.statusBar().setSizeGripEnabled(False)
        for part in registry.INDICATORS:
            self.statusBar().addPermanentWidget(registry.build(part, self.context))

    def _build_menus(self) -> None:
        file = self._add_menu(self.tr("&File"), "file")
        file.addAction(make_action(self, self.tr("Quit"), "Ctrl+Q", self.close))
        self._workspace_menu = self.menuBar().addMenu(self.tr("&Actions"))
        self._workspace_menu.aboutToShow.connect(self._fill_workspace_menu)
        # Left in the menu, a workspace's keys would go on working in the other workspaces.
        self._workspace_menu.aboutToHide.connect(
            self._empty_workspace_menu, Qt.ConnectionType.QueuedConnection
        )
        view = self._add_menu(self.tr("&View"), "view")
        view.addActions(self._openers.actions())
        view.addSeparator()
        view.addAction(make_action(self, self.tr("Full screen"), "F11", self._toggle_full_screen))
        self._add_menu(self.tr("&Help"), "help").addAction(
            make_action(self, self.tr("Keyboard shortcuts"), "F1", self._show_shortcuts)
        )

    def _add_menu(self, title: str, name: str) -> QMenu:
        menu = self.menuBar().addMenu(title)
        for part in registry.MENU_ACTIONS[name]:
            menu.addActions(registry.build(part, self.context))
            menu.addSeparator()
        return menu

    def _fill_workspace_menu(self) -> None:
        self._workspace_menu.addActions(keyed_actions(self.workspace(self._current)))

    def _empty_workspace_menu(self) -> None:
        if not self._workspace_menu.isVisible():
            for action in self._workspace_menu.actions():
                self._workspace_menu.removeAction(action)

    def _show_shortcuts(self) -> None:
        in_menus = [one for menu in self.menuBar().findChildren(QMenu) for one in menu.actions()]
        sections = {
            self._entries[self._current].title: keyed_actions(self.workspace(self._current)),
            self.tr("Everywhere"): [one for one in in_menus if not one.shortcut().isEmpty()],
        }
        ShortcutSheet(self, sections).open()

    def _toggle_full_screen(self) -> None:
        self.setWindowState(self.windowState() ^ Qt.WindowState.WindowFullScreen)

    def _show_message(self, text: str) -> None:
        self.statusBar().showMessage(text, MESSAGE_MS)

    def _follow_system_theme(self) -> None:
        theme.apply_theme()
        self.context.theme_changed.emit()


def _local_paths(dropped: QMimeData) -> list[Path]:
    return [Path(url.toLocalFile()) for url in dropped.urls() if url.isLocalFile()]
