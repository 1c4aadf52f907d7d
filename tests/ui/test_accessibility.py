from PySide6.QtCore import Qt
from PySide6.QtGui import QAccessible
from PySide6.QtWidgets import QAbstractSpinBox, QComboBox, QWidget

from app.ui import registry


def name_of(control):
    """What a screen reader says. A combo box would only give its value."""
    if isinstance(control, QComboBox):
        relations = QAccessible.queryAccessibleInterface(control).relations(
            QAccessible.RelationFlag.Label
        )
        return control.accessibleName() or relations
    return QAccessible.queryAccessibleInterface(control).text(QAccessible.Text.Name)


def tab_stops(window):
    return [
        control
        for control in window.findChildren(QWidget)
        if control.focusPolicy() & Qt.FocusPolicy.TabFocus
        and not control.focusProxy()
        and not isinstance(control.parent(), (QComboBox, QAbstractSpinBox))
        and control.window() is window
    ]


def place_of(control):
    parent = control.parentWidget()
    return f"{place_of(parent)}/{type(control).__name__}" if parent else ""


def test_every_control_that_takes_the_keyboard_has_a_name(open_window, add_cases):
    add_cases("G100001")
    user = open_window()
    places = [(one.name, None) for one in registry.workspaces()]
    places += [("settings", page.name) for page in registry.settings_pages()]
    for place in places:
        user.context.navigate(*place)
        user.settle()
    controls = tab_stops(user.window)
    assert len(controls) > 100
    assert [place_of(control) for control in controls if not name_of(control)] == []
