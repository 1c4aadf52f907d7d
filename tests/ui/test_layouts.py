"""Keys as X11 delivers them under `setxkbmap ru`: a Cyrillic letter, and the key's place."""

import sys

import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication

from app.ui.importing.dialog import ImportDialog
from app.ui.jobs.job import Summary

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="these are X11's scan codes")

CTRL, ALT = Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.AltModifier
SHIFT, PLAIN = Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.NoModifier
PLACES = {"ц": 25, "щ": 32, "о": 44, "ч": 53, "z": 25}


def press(modifiers, letter, *, held=False):
    key, place = ord(letter.upper()), PLACES[letter]
    for kind in (QEvent.Type.KeyPress, QEvent.Type.KeyRelease):
        event = QKeyEvent(kind, key, modifiers, place, 0, 0, letter, held)
        QApplication.sendEvent(QApplication.focusWindow(), event)


def test_the_windows_keys_work_by_their_place(open_window):
    operator = open_window()
    operator.tell(Summary("Import finished."))
    operator.context.show_error("no rows")
    press(CTRL, "ц")
    assert operator.error is None
    operator.context.show_error("no rows")
    press(CTRL | SHIFT, "о")
    assert operator.job_banner.isVisible()
    press(CTRL | SHIFT, "ч")
    assert operator.job_banner.isHidden()
    press(CTRL, "щ")
    operator.dialog(ImportDialog)


@pytest.mark.parametrize(
    ("modifiers", "letter", "held"),
    [(CTRL | ALT, "ц", False), (PLAIN, "ц", False), (CTRL, "z", False), (CTRL, "ц", True)],
    ids=["AltGr", "text", "French layout", "held down"],
)
def test_other_keys_in_that_place_are_not_taken_for_it(open_window, modifiers, letter, held):
    operator = open_window()
    operator.context.show_error("no rows")
    press(modifiers, letter, held=held)
    assert operator.error == "no rows"
