import sys
import threading

import pytest
from PySide6.QtCore import QObject
from PySide6.QtWidgets import (
    QAbstractItemView,
    QComboBox,
    QHeaderView,
    QLabel,
    QLineEdit,
    QSlider,
)
from shiboken6 import delete

from app.common.tasks import Progress
from app.services.station import Station, data_folder
from app.services.support.errors import ServiceError
from app.ui import registry, theme
from app.ui.actions import keyed_actions
from app.ui.context import Context
from app.ui.settings.workspace import SettingsWorkspace
from app.ui.shell.failures import reporting_failures
from app.ui.shell.shortcuts import ShortcutSheet
from app.ui.shell.window import MainWindow


@pytest.fixture
def operator(open_window):
    return open_window()


def test_a_workspace_is_built_when_it_is_first_opened(operator):
    assert operator.window.findChild(SettingsWorkspace) is None
    operator.press(f"Ctrl+{[entry.name for entry in registry.workspaces()].index('settings') + 1}")
    assert operator.window.findChild(SettingsWorkspace).isVisible()


def test_every_screen_opens_with_named_controls_and_no_key_used_twice(add_cases, open_window):
    add_cases("G510001")
    operator = open_window()
    operator.look_at("G510001")
    screens = [(entry.name, None) for entry in registry.workspaces()]
    screens += [("settings", entry.name) for entry in registry.settings_pages()]
    for screen in screens:
        operator.context.navigate(*screen)
        operator.settle()
        in_menus = [
            one for top in operator.window.menuBar().actions() for one in top.menu().actions()
        ]
        actions = dict.fromkeys([*keyed_actions(operator.window), *in_menus])
        keys = [key.toString() for one in actions if one.isEnabled() for key in one.shortcuts()]
        assert {key for key in keys if keys.count(key) > 1} == set(), screen
        assert list(unnamed_controls(operator.window)) == [], screen
        assert operator.error is None


def unnamed_controls(window):
    for kind in (QLineEdit, QComboBox, QSlider, QAbstractItemView):
        for control in window.findChildren(kind):
            inner = isinstance(control, QHeaderView) or control.objectName().startswith("qt_")
            named = control.accessibleName() or control.parentWidget().accessibleName()
            if control.isVisible() and not inner and not named:
                yield control


def test_the_sheet_of_shortcuts_lists_the_keys_on_screen(operator):
    operator.until(operator.review.welcome.isVisible)
    operator.press("F1")
    texts = [label.text() for label in operator.dialog(ShortcutSheet).findChildren(QLabel)]
    assert texts[texts.index("Try the demo") - 1] == "Ctrl+D"
    assert texts[texts.index("Quit") - 1] == "Ctrl+Q"


def test_theme_and_size_are_remembered(operator):
    page = operator.window.workspace("settings").page("appearance")
    page.themes.setCurrentText("Dark")
    assert theme.colours() is theme.DARK
    operator.window.resize(operator.window.minimumWidth() + 7, 611)
    operator.window.close()
    again = MainWindow(Context(Station.open(operator.station.location)))
    assert again.height() == 611
    assert again.palette().window().color().name() == theme.DARK.window
    again.close()


def test_an_unexpected_exception_is_logged_and_shown(operator):
    with reporting_failures(operator.context.show_error):
        operator.context.workers.start(operator.window, lambda _: 1 / 0)
        operator.until(lambda: operator.error)
        assert "ZeroDivisionError" in operator.error
        sys.excepthook(KeyError, KeyError("from a slot"), None)
        assert "from a slot" in operator.error
        thread = threading.Thread(target=lambda: [][0])
        thread.start()
        thread.join()
        operator.until(lambda: "IndexError" in operator.error)
    log = (data_folder() / "window.log").read_text()
    assert all(word in log for word in ("Traceback", "ZeroDivisionError", "KeyError", "IndexError"))
    for word in ("IndexError", "KeyError", "ZeroDivisionError"):
        assert word in operator.error
        operator.press("Ctrl+W")
    assert operator.error is None


def test_a_users_error_is_shown_as_it_is(operator):
    operator.context.show_error(ServiceError("<b>a.csv</b>: no rows"))
    assert operator.error == "<b>a.csv</b>: no rows"


def test_a_worker_reports_on_the_ui_thread_and_can_be_cancelled(operator):
    heard, started = [], threading.Event()

    def work(task):
        task.report(1, 2)
        started.wait(60)
        return task.cancelled()

    def hear(value):
        heard.append((value, threading.current_thread() is threading.main_thread()))

    operator.context.workers.start(operator.window, work, hear, on_progress=hear).cancel()
    started.set()
    operator.settle()
    assert heard == [(Progress(1, 2), True), (True, True)]


def test_nothing_is_delivered_to_a_deleted_owner_or_from_a_discarded_task(operator):
    heard, owner = [], QObject()
    operator.context.workers.start(owner, lambda _: "deleted", heard.append)
    delete(owner)
    operator.context.workers.start(operator.window, lambda _: "discarded", heard.append).discard()
    operator.settle()
    assert heard == []
