"""The two halves of the Backup and retention page."""

from __future__ import annotations

from PySide6.QtCore import QLocale, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QCheckBox,
    QFileDialog,
    QHBoxLayout,
    QLineEdit,
    QSpinBox,
    QVBoxLayout,
    QWidget,
)

from app.services.maintenance import daily, retention
from app.services.station import this_computer
from app.ui import formats
from app.ui.actions import make_action
from app.ui.messages import tr
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out

SUGGESTED_DAYS = 365


def size_text(size: int) -> str:
    return QLocale().formattedDataSize(size, 1, QLocale.DataSizeFormat.DataSizeSIFormat)


class _MaintenanceForm(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.column = lay_out(QVBoxLayout(self), margins=0)

    def introduce(self, heading: str, explanation: str) -> None:
        self.column.addWidget(PlainLabel(heading, "heading"))
        self.column.addWidget(PlainLabel(explanation, "muted", wrap=True))

    def add_row(self, *widgets: QWidget) -> QHBoxLayout:
        row = QHBoxLayout()
        for widget in widgets:
            row.addWidget(widget)
        self.column.addLayout(row)
        return row

    def number_field(self, name: str, most: int) -> QSpinBox:
        field = QSpinBox(minimum=1, maximum=most)
        field.setAccessibleName(name)
        field.valueChanged.connect(self.changed)
        return field


class BackupForm(_MaintenanceForm):
    def __init__(self, back_up: QAction) -> None:
        super().__init__()
        self.introduce(
            tr("Backup"),
            tr(
                "A backup is one file with every record, image and model, made while the line "
                "runs. Put it on another disk. To restore one, close Millmark and run: "
                "millmark database restore FILE"
            ),
        )
        self.computer: str | None = None
        self.folder = QLineEdit()
        self.folder.setAccessibleName(tr("Backup folder"))
        self.folder.setPlaceholderText(tr("Folder for backups"))
        self.daily = QCheckBox(tr("Back up &every day. Backups to keep:"))
        self.kept = self.number_field(tr("Daily backups to keep"), daily.MAX_BACKUPS)
        self._maker = PlainLabel(role="muted")
        browse = make_action(self, tr("Choose folder"), "Ctrl+F", self._browse)
        self.add_row(self.folder, KeyButton(browse), KeyButton(back_up))
        self.add_row(self.daily, self.kept, self._maker).addStretch()
        self.folder.textEdited.connect(self._assign_to_this_computer)
        self.daily.clicked.connect(self._assign_to_this_computer)

    @property
    def path(self) -> str:
        return self.folder.text().strip().strip('"')  # Windows copies a path in quotes

    def show_plan(self, plan: daily.MaintenancePlan) -> None:
        self.folder.setText(plan.backup_folder)
        self.daily.setChecked(plan.backup_computer is not None)
        self.kept.setValue(plan.backups_kept)
        self._show_computer(plan.backup_computer)

    def _assign_to_this_computer(self) -> None:
        """A folder means something only on the computer where it was chosen."""
        self._show_computer(this_computer() if self.daily.isChecked() else None)

    def _show_computer(self, computer: str | None) -> None:
        self.computer = computer
        made = tr("Made by {computer} while Millmark runs there.")
        self._maker.setText(made.format(computer=computer) if computer else "")
        self.changed.emit()

    def _browse(self) -> None:
        if folder := QFileDialog.getExistingDirectory(self, tr("Backup folder"), self.path):
            self.folder.setText(folder)
            self._assign_to_this_computer()


class RetentionForm(_MaintenanceForm):
    def __init__(self, prune: QAction) -> None:
        super().__init__()
        self.introduce(
            tr("Retention"),
            tr(
                "Removes old images of matched pieces for good. Their records and thumbnails "
                "stay, as do the images of cases, spot checks and labelled crops."
            ),
        )
        self.daily = QCheckBox(tr("&Remove images every day. Days to keep them:"))
        self.days = self.number_field(tr("Days to keep images"), retention.MAX_DAYS)
        self.count = PlainLabel()
        self.held_back = PlainLabel(role="muted")
        self.held_back.setWordWrap(True)
        self.add_row(self.daily, self.days).addStretch()
        self.add_row(self.count, KeyButton(prune)).insertStretch(1)
        self.add_row(self.held_back)
        self.daily.toggled.connect(self.changed)

    @property
    def chosen_days(self) -> int | None:
        return self.days.value() if self.daily.isChecked() else None

    def show_plan(self, plan: daily.MaintenancePlan) -> None:
        self.daily.setChecked(plan.image_days is not None)
        self.days.setValue(plan.image_days or SUGGESTED_DAYS)

    def show_count(self, removable: retention.Pruned | None) -> None:
        why = removable and removable.held_back
        self.held_back.setText(tr("Retention: {why}.", why=why) if why else "")
        if removable is None:
            self.count.setText(tr("Counting…"))
        else:
            said = tr("Images that are that old today: {count} ({size})")
            count, size = formats.number(removable.images), size_text(removable.size)
            self.count.setText(said.format(count=count, size=size))
