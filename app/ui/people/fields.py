"""Fields that the sign-in screen and the dialogs share."""

from __future__ import annotations

from collections.abc import Collection

from PySide6.QtWidgets import QCheckBox, QFormLayout, QGridLayout, QLineEdit, QWidget

from app.services.people.passwords import SHORTEST
from app.services.station.roles import Role
from app.ui.messages import tr
from app.ui.people import wording
from app.ui.widgets.form_dialog import add_field
from app.ui.widgets.labels import PlainLabel


class NewPassword:
    """Two rows of a form: the password, and the same again."""

    def __init__(self, form: QFormLayout) -> None:
        self.first = add_field(form, tr("New password"), secret=True)
        self.again = add_field(form, tr("The same again"), secret=True)
        advice = tr("At least {count:,} characters", count=SHORTEST)
        self.first.setPlaceholderText(advice)

    def problem(self) -> str:
        """Empty if both agree. Otherwise both are cleared for another try."""
        if self.first.text() == self.again.text():
            return ""
        self.clear()
        self.first.setFocus()
        return tr("The two new passwords differ.")

    def clear(self) -> None:
        for field in (self.first, self.again):
            field.setText("")  # unlike clear(), it leaves nothing to undo


def moved_on(fields: list[QLineEdit]) -> bool:
    """Lets Enter go from a field to the next empty one, rather than send half a form."""
    shown = [field for field in fields if field.isVisible()]
    empty = next((field for field in shown if not field.text()), None)
    if empty:
        empty.setFocus()
    return empty is not None


class RolePicker(QWidget):
    def __init__(self, roles: Collection[Role]) -> None:
        super().__init__()
        self.boxes = {role: QCheckBox(wording.role_text(role)) for role in Role}
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setColumnStretch(1, 1)
        grid.setHorizontalSpacing(16)
        for row, (role, box) in enumerate(self.boxes.items()):
            box.setChecked(role in roles)
            box.setAccessibleDescription(wording.role_meaning(role))
            grid.addWidget(box, row, 0)
            grid.addWidget(PlainLabel(wording.role_meaning(role), "muted"), row, 1)

    @property
    def roles(self) -> list[Role]:
        return [role for role, box in self.boxes.items() if box.isChecked()]
