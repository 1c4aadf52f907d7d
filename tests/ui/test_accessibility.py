from PySide6.QtCore import Qt
from PySide6.QtGui import QAccessible
from PySide6.QtWidgets import QAbstractSpinBox, QApplication, QComboBox, QWidget

from app.services import review
from app.services.cases.decisions import DecisionReason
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


def tab_out_of(control, user):
    for _ in range(6):  # a date has a stop for each of its parts
        if QApplication.focusWidget() is control:
            user.press("Tab")


def test_every_control_has_a_name_and_tab_goes_round_every_screen(open_window, add_cases):
    add_cases("G100001", "G100002")
    user = open_window()
    review.decide(user.station, [2], DecisionReason.ABSENT)  # so that Held has its controls
    places = [(one.name, None) for one in registry.workspaces()]
    places.remove(("review", None))  # scanners send Tab, so there the field keeps the keyboard
    places += [("settings", page.name) for page in registry.settings_pages()]
    for place in places:
        user.context.navigate(*place)
        user.settle()
        visited = []
        while (control := QApplication.focusWidget()) not in visited:
            visited.append(control)
            tab_out_of(control, user)
        assert len(visited) > 1, place
        assert control is not visited[-1], f"{place}: Tab is stuck in {place_of(control)}"
        assert [place_of(one) for one in visited if not name_of(one)] == []
    controls = tab_stops(user.window)  # also those on other tabs, and the disabled ones
    assert len(controls) > 100
    assert [place_of(control) for control in controls if not name_of(control)] == []
