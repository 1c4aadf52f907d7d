"""Visits every screen of a window, and reads what it shows."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QTextDocumentFragment
from PySide6.QtWidgets import (
    QAbstractItemView,
    QApplication,
    QDialog,
    QTabBar,
    QTabWidget,
    QWidget,
)

from app.services import review
from app.services.new_line.notes import Notes
from app.ui import registry
from app.ui.new_line.set_up import SetUp, SetUpStep
from app.ui.profiles.page import ProfilesPage

# The keys that lead from one screen to the next.
KEYS = {
    "review": ["Ctrl+O", "F1", "Ctrl+F1"],
    "labelling": [
        "F3",
        "F4",
        "F6",
        "F7",
        "F9",
        "F10",
        "Ctrl+H",
        "F2",
        "Ctrl+F",
        "Ctrl+M",
        "Ctrl+B",
    ],
    "models": ["T", "2", "3", "4", "5", "8", "N", "Ctrl+Return", "Ctrl+PgDown"],
    "audit": ["Ctrl+H", "Ctrl+T", "Ctrl+F"],
    "overview": ["S", "D", "W", "M", "Y"],
    "line": ["A"],
    "held": ["Return"],
    "people": ["A"],
}
_PROPERTIES = (
    *("text", "title", "placeholderText", "toolTip", "windowTitle", "accessibleName"),
    *("suffix", "specialValueText"),
)


def tour(user):
    """Yields a name and the window or dialog in front, at each screen."""
    for entry in registry.workspaces():
        if entry.name != "settings":
            user.context.navigate(entry.name, "coil" if entry.name == "models" else None)
            yield from _explore(user, entry.name)
    set_up = SetUp.of(user.context)
    notes = Notes(("1.png", "2.png"), {"1.png": ("G512345", "24/10573")}, name="coil")
    for step in (SetUpStep.IDS, SetUpStep.FORMAT, SetUpStep.RESULT, SetUpStep.CONNECT):
        set_up.change(replace(notes, step=step))
        yield _arrive(user, f"new-line-{step.name}")
    user.context.navigate("audit", review.queue(user.station)[0].piece_id)
    yield from _explore(user, "piece")
    for entry in registry.settings_pages():
        user.context.navigate("settings", entry.name)
        yield from _explore(user, entry.name)
        page = user.window.workspace("settings").page(entry.name)
        yield from _tabs(user, entry.name, page)
        if isinstance(page, ProfilesPage):
            for profile in user.station.profiles.names():
                page.open_profile(profile)
                yield _arrive(user, f"profile-{profile}")


def texts(screen):
    """Labels, tooltips, menus, lists and tables, also in parts that are hidden for now."""
    for widget in (screen, *screen.findChildren(QWidget)):
        found = [widget.property(name) for name in _PROPERTIES]
        found += [action.text() for action in widget.actions()]
        if isinstance(widget, QTabBar):
            found += map(widget.tabText, range(widget.count()))
        if widget.inherits("QComboBox"):
            found += map(widget.itemText, range(widget.count()))
        if isinstance(widget, QAbstractItemView) and widget.model():
            found += _cells(widget)
        for text in found:
            if isinstance(text, str) and text:
                rich = text.startswith("<")
                yield QTextDocumentFragment.fromHtml(text).toPlainText() if rich else text


def _cells(view):
    model = view.model()
    columns = view.horizontalHeader().count() if view.inherits("QTableView") else 1
    if view.inherits("QHeaderView"):
        yield from (model.headerData(at, view.orientation()) for at in range(view.count()))
        return
    for row in range(min(model.rowCount(view.rootIndex()), 50)):
        for column in range(columns):
            cell = model.index(row, column, view.rootIndex())
            yield from (cell.data(), cell.data(Qt.ItemDataRole.ToolTipRole))


def _explore(user, name):
    yield _arrive(user, name)
    for key in KEYS.get(name, []):
        user.press(key)
        name_and_screen = _arrive(user, f"{name}-{key}")
        yield name_and_screen
        if isinstance(name_and_screen[1], QDialog):
            name_and_screen[1].reject()
            user.focus(user.window)


def _tabs(user, name, page):
    user.settle()
    holders = [page] if isinstance(page, QTabWidget) else page.findChildren(QTabWidget)
    for place in range(max((one.count() for one in holders), default=0)):
        for one in holders:
            one.setCurrentIndex(min(place, one.count() - 1))
        yield _arrive(user, f"{name}-{place}")


def _arrive(user, name):
    QApplication.processEvents()
    user.settle()
    return name, QApplication.activeModalWidget() or user.window
