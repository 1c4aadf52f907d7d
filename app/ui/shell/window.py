"""The main window: puts together what the registry lists."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import (
    QActionGroup,
    QCloseEvent,
    QDragEnterEvent,
    QDropEvent,
    QGuiApplication,
    QIcon,
)
from PySide6.QtWidgets import QDialog, QMainWindow, QMenu, QStackedWidget, QVBoxLayout, QWidget

from app.resources import resource_path
from app.services.station.roles import Permission
from app.ui import preferences, registry, theme
from app.ui.actions import keyed_actions, make_action
from app.ui.context import Context
from app.ui.dropping import accept_as_copy, local_paths
from app.ui.importing.importer import Importer
from app.ui.line.monitor import monitor_of
from app.ui.messages import tr
from app.ui.people.idle_watch import IdleWatch
from app.ui.people.presence import presence_of
from app.ui.people.sign_in import SignInScreen
from app.ui.shell.about import AboutSheet
from app.ui.shell.latin_keys import latin_keys
from app.ui.shell.navigation import NavigationBar, has_tab
from app.ui.shell.notice_line import NoticeLine
from app.ui.shell.quitting import QuitQuestion
from app.ui.shell.shortcuts import ShortcutSheet
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.workspace import Workspace

MESSAGE_MS = 12_000
FIRST_SIZE = QSize(1600, 960)
FRAME = QSize(8, 40)  # the title bar would push the status bar off a small screen


class MainWindow(QMainWindow):
    """Owns the context: closing the window stops its workers and closes its station."""

    def __init__(self, context: Context) -> None:
        super().__init__()
        self.context = context
        self._entries = {entry.name: entry for entry in registry.workspaces()}
        self._workspaces: dict[str, Workspace] = {}
        self._current: str | None = None  # None while nobody is signed in
        self._presence = presence_of(context)
        self._closed = False
        IdleWatch(context)
        latin_keys()
        theme.apply_theme()
        self.setWindowTitle(tr("Millmark (demo)") if context.station.is_demo else "Millmark")
        self.setWindowIcon(QIcon(str(resource_path("icons", "millmark.svg"))))
        self.setAcceptDrops(True)

        self._openers = QActionGroup(self)
        for place, (name, entry) in enumerate(self._entries.items(), start=1):
            opener = make_action(
                self,
                entry.title,
                [f"Ctrl+{place}"] * (place < 10),
                partial(self.open_workspace, name),
            )
            opener.setCheckable(True)
            self._openers.addAction(opener)
        self._navigation = NavigationBar(self.context, self._openers.actions())
        self._offered = QActionGroup(self)  # what the registry adds to the menus
        self._offered.setExclusive(False)
        self._notices = NoticeLine([registry.build(part, context) for part in registry.BANNERS])
        self._stack = QStackedWidget()
        context.navigation_requested.connect(self.open_workspace)
        context.message_posted.connect(self._show_message)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._follow_system_theme)
        self._lay_out()
        self._build_menus()
        self.importer = Importer(context, self)
        if not self.restoreGeometry(preferences.recall_state("geometry")):
            self.resize((self.screen().availableSize() - FRAME).boundedTo(FIRST_SIZE))
        self._presence.user_changed.connect(self._start_afresh)
        self._presence.changed.connect(self._follow_roles)
        self._start_afresh()

    def workspace(self, name: str) -> Workspace:
        """Built when first asked for."""
        if name not in self._workspaces:
            self._workspaces[name] = registry.build(self._entries[name].part, self.context)
            self._stack.addWidget(self._workspaces[name])
        return self._workspaces[name]

    def open_workspace(self, name: str, argument: object = None) -> None:
        if self._presence.standing.locked:
            return
        workspace = self.workspace(name)
        if name != self._current:
            self._notices.close_if_empty()
        self._current = name
        self._show_tabs()
        self._stack.setCurrentWidget(workspace)
        self._openers.actions()[list(self._entries).index(name)].setChecked(True)
        workspace.setFocus()
        if argument is not None:
            workspace.open(argument)

    def remember_layout(self) -> None:
        preferences.remember("geometry", self.saveGeometry())

    def closeEvent(self, event: QCloseEvent) -> None:
        # A shutdown of the computer must not wait for an answer.
        if event.spontaneous() and self._running_lines() and not _is_shutting_down():
            event.ignore()
            self._quit()
            return
        if not self._closed:
            self._closed = True
            self.remember_layout()
            self.context.close()
        super().closeEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if local_paths(event.mimeData()) and self.context.station.may(Permission.INGEST):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        self.context.import_requested.emit(accept_as_copy(event))

    def _running_lines(self) -> tuple[str, ...]:
        return () if self._closed else monitor_of(self.context).own_feeds.running()

    def _quit(self) -> None:
        if lines := self._running_lines():
            QuitQuestion(self, lines, self.close).open()
        else:
            self.close()

    def _start_afresh(self) -> None:
        """Workspaces are built anew for each person, so no undo, note or dialog passes on."""
        for dialog in self.findChildren(QDialog):
            if dialog.isVisible():
                dialog.done(QDialog.DialogCode.Rejected)
        for menu in self.menuBar().findChildren(QMenu):
            menu.hide()
        earlier = [self._stack.widget(place) for place in range(self._stack.count())]
        # The one on screen goes last, or each of the others would be shown in its turn.
        for screen in sorted(
            filter(None, earlier), key=lambda workspace: workspace is self._stack.currentWidget()
        ):
            self._stack.removeWidget(screen)
            screen.deleteLater()
        self._workspaces.clear()
        self._current = None
        self.statusBar().clearMessage()
        if self._presence.standing.locked:
            sign_in = SignInScreen(self.context)
            self._stack.addWidget(sign_in)
            sign_in.setFocus()
        self._follow_roles()

    def _follow_roles(self) -> None:
        station, locked = self.context.station, self._presence.standing.locked
        if not locked and not (self._current and has_tab(station, self._current)):
            self.open_workspace(next(name for name in self._entries if has_tab(station, name)))
        self._show_tabs()
        self._navigation.setVisible(not locked or station.is_demo)
        self._offered.setEnabled(not locked)

    def _show_tabs(self) -> None:
        for name, opener in zip(self._entries, self._openers.actions(), strict=True):
            offered = name == self._current or has_tab(self.context.station, name)
            opener.setVisible(offered and self._current is not None)

    def _lay_out(self) -> None:
        centre = QWidget()
        self.setCentralWidget(centre)
        lay_out(
            QVBoxLayout(centre), self._navigation, self._notices, (self._stack, 1), margins=0, gap=0
        )
        self.statusBar().setSizeGripEnabled(False)
        for part in registry.INDICATORS:
            self.statusBar().addPermanentWidget(registry.build(part, self.context))

    def _build_menus(self) -> None:
        file = self._add_menu(tr("&File"), "file")
        file.addAction(make_action(self, tr("Quit"), "Ctrl+Q", self._quit))
        self._workspace_menu = self.menuBar().addMenu(tr("&Actions"))
        self._workspace_menu.aboutToShow.connect(self._fill_workspace_menu)
        # Left in the menu, a workspace's keys would go on working in the other workspaces.
        self._workspace_menu.aboutToHide.connect(
            self._empty_workspace_menu, Qt.ConnectionType.QueuedConnection
        )
        view = self._add_menu(tr("&View"), "view")
        view.addActions(self._openers.actions())
        view.addSeparator()
        view.addAction(make_action(self, tr("Full screen"), "F11", self._toggle_full_screen))
        helps = self._add_menu(tr("&Help"), "help")
        helps.addAction(make_action(self, tr("Keyboard shortcuts"), "F1", self._show_shortcuts))
        helps.addAction(make_action(self, tr("About Millmark"), "Ctrl+F1", self._show_about))

    def _add_menu(self, title: str, name: str) -> QMenu:
        menu = self.menuBar().addMenu(title)
        for part in registry.MENU_ACTIONS[name]:
            for action in registry.build(part, self.context):
                menu.addAction(self._offered.addAction(action))
            menu.addSeparator()
        return menu

    def _fill_workspace_menu(self) -> None:
        self._workspace_menu.addActions(keyed_actions(self._stack))
        if self._workspace_menu.isEmpty():
            self._workspace_menu.addAction(tr("None on this screen")).setEnabled(False)

    def _empty_workspace_menu(self) -> None:
        if not self._workspace_menu.isVisible():
            for action in self._workspace_menu.actions():
                self._workspace_menu.removeAction(action)

    def _show_shortcuts(self) -> None:
        in_menus = [
            action for menu in self.menuBar().findChildren(QMenu) for action in menu.actions()
        ]
        title = self._entries[self._current].title if self._current else tr("Sign in")
        sections = {
            title: keyed_actions(self._stack),
            tr("Everywhere"): [
                action
                for action in in_menus
                if action.isVisible() and not action.shortcut().isEmpty()
            ],
            tr("Notices"): keyed_actions(self._notices) if self._notices.isVisible() else [],
        }
        ShortcutSheet(self, sections).open()

    def _show_about(self) -> None:
        AboutSheet(self, self.context).open()

    def _toggle_full_screen(self) -> None:
        self.setWindowState(self.windowState() ^ Qt.WindowState.WindowFullScreen)

    def _show_message(self, text: str) -> None:
        self.statusBar().showMessage(text, MESSAGE_MS)

    def _follow_system_theme(self) -> None:
        theme.apply_theme()
        self.context.theme_changed.emit()


def _is_shutting_down() -> bool:
    application = QGuiApplication.instance()
    return isinstance(application, QGuiApplication) and application.isSavingSession()
