"""Where a feed takes its pictures and its expected IDs from."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFileDialog,
    QFormLayout,
    QHBoxLayout,
    QLineEdit,
    QSpinBox,
    QVBoxLayout,
    QWidget,
)

from app.common.messages import UserError
from app.services.feeds.own_feeds import has_query, is_on_trial
from app.services.feeds.watch_request import ID_WAIT, LONGEST_WAIT, WRITE_WAIT, WatchRequest
from app.ui import preferences
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.messages import message_text, tr
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.fields import typed_path
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out


class FeedForm(QWidget):
    """A `brief` one leaves out the profile, and what can be left as it is."""

    def __init__(self, context: Context, old: WatchRequest | None, *, brief: bool = False) -> None:
        super().__init__()
        self._context, self._old, self._brief = context, old, brief
        self._looking = context.latest(self)
        self.folder = QLineEdit(str(old.folder) if old else "")
        self.folder.setPlaceholderText(tr("Where the camera writes its images"))
        self.profile = QComboBox()
        self.table = QLineEdit(str(old.table or "") if old else "")
        self.table.setPlaceholderText(tr("Optional"))
        self.tracking_only = QCheckBox(tr("Take IDs from tracking only, never from file names"))
        self.tracking_only.setChecked(bool(old and old.tracking_only))
        self.proposal = PlainLabel(role="warning", wrap=True)
        self.reused_names = QCheckBox(tr("The camera uses its file names again"))
        self.reused_names.setChecked(bool(old and old.reused_names))
        self._has_query = False
        self._chosen = old is not None  # a saved feed keeps its meaning until someone changes it
        self.id_wait = self._seconds(old.id_wait if old else ID_WAIT)
        self.write_wait = self._seconds(old.write_wait if old else WRITE_WAIT)
        self.problem = PlainLabel(role="alarm", wrap=True)
        self.trial = QCheckBox(tr("Trial run: send nothing of this profile to the plant"))
        self.rows = QFormLayout()
        self._lay_out()
        self.table.textChanged.connect(self._propose)
        self.profile.currentTextChanged.connect(self._look_for_query)
        self.tracking_only.clicked.connect(self._note_choice)
        self._propose()
        if not brief:
            context.workers.start(
                self, lambda _: context.station.profiles.names(), self._list_profiles
            )

    def _seconds(self, value: float) -> QSpinBox:
        return QSpinBox(maximum=LONGEST_WAIT, value=round(value), suffix=tr(" s"))

    def _lay_out(self) -> None:
        self.rows.setVerticalSpacing(8)
        self.rows.setHorizontalSpacing(12)
        folder = self._browser(tr("Folder…"), "Ctrl+D", self._browse_folder)
        self._add_row(tr("Folder"), self.folder, folder)
        profile = self._browser(tr("Profile file…"), "Ctrl+P", self._browse_profile)
        self._add_row(tr("Profile"), self.profile, profile)
        table = self._browser(tr("Table…"), "Ctrl+T", self._browse_table)
        self._add_row(tr("Expected IDs"), self.table, table)
        advice = tr(
            "A table needs the columns “file” and “id”, and is read again when it changes. Without "
            "one, expected IDs come from the tracking query or the file names."
        )
        self.rows.addRow("", PlainLabel(advice, "muted", wrap=True))
        self.rows.addRow("", self.reused_names)
        self.rows.addRow("", self.tracking_only)
        self.rows.addRow("", self.proposal)
        late = PlainLabel(tr("Then a piece that has no expected ID becomes a case."), "muted")
        self._add_row(tr("Wait for an ID"), self.id_wait, late)
        stuck = PlainLabel(tr("Then a file left half-written becomes a case."), "muted")
        self._add_row(tr("Wait for a file"), self.write_wait, stuck)
        self.rows.addRow("", self.trial)
        for row in (1, 7, 8) if self._brief else ():
            self.rows.setRowVisible(row, False)
        profile.defaultAction().setEnabled(not self._brief)
        lay_out(QVBoxLayout(self), self.rows, (self.problem, 1), margins=0)
        self.setFocusProxy(self.folder)

    def _browser(self, text: str, key: str, browse: Callable[[], None]) -> KeyButton:
        button = KeyButton(make_action(self, text, key, browse))
        button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        return button

    def _add_row(self, name: str, field: QWidget, beside: QWidget) -> None:
        field.setAccessibleName(name)
        wide = not isinstance(field, QSpinBox)
        row = lay_out(QHBoxLayout(), (field, wide), (beside, not wide), gap=6)
        self.rows.addRow(name, row)

    def _list_profiles(self, names: list[str]) -> None:
        self.profile.addItems(names)
        if chosen := self._old.profile if self._old else preferences.recall("import/profile"):
            self.choose_profile(chosen)

    def _look_for_query(self, profile: str) -> None:
        def note(found: tuple[bool, bool]) -> None:
            self._has_query = found[0]
            self.trial.setChecked(found[1])
            self._propose()

        station = self._context.station
        self._looking.ask(
            lambda _: (has_query(station, profile), is_on_trial(station, profile)), note
        )

    def _note_choice(self) -> None:
        self._chosen = True
        self._propose()

    def _propose(self) -> None:
        tracked = self._has_query or bool(self.table.text().strip())
        if not self._chosen:
            self.tracking_only.setChecked(tracked)
        advice = tr("Best ticked: without a row in tracking, a piece can pass on its file's name.")
        self.proposal.setText(advice if tracked and not self.tracking_only.isChecked() else "")

    def choose_profile(self, name_or_path: str) -> None:
        if self.profile.findText(name_or_path) < 0:
            self.profile.addItem(name_or_path)
        self.profile.setCurrentText(name_or_path)
        self._look_for_query(name_or_path)

    def _browse_folder(self) -> None:
        if folder := QFileDialog.getExistingDirectory(self, tr("Folder"), self.folder.text()):
            self.folder.setText(folder)

    def _browse_profile(self) -> None:
        kinds = tr("Profiles (*.toml)")
        if name := QFileDialog.getOpenFileName(self, tr("Profile"), "", kinds)[0]:
            self.choose_profile(name)

    def _browse_table(self) -> None:
        kinds = tr("Tables (*.csv *.tsv *.txt *.xlsx);;All files (*)")
        if name := QFileDialog.getOpenFileName(self, tr("Table"), self.table.text(), kinds)[0]:
            self.table.setText(name)

    @property
    def on_trial(self) -> bool | None:
        """None leaves it as it is, which the box does not show yet."""
        return None if self._looking.busy and not self.trial.isChecked() else self.trial.isChecked()

    def request(self) -> WatchRequest | None:
        """None while something is missing, which the form then says."""
        folder = typed_path(self.folder)
        self.problem.clear()
        if folder is None:
            self.problem.setText(tr("Choose the camera's folder."))
            return None
        if not self.profile.currentText():
            return None
        for field in (self.id_wait, self.write_wait):
            field.interpretText()
        return WatchRequest(
            self.profile.currentText(),
            folder,
            typed_path(self.table),
            self.write_wait.value(),
            self.id_wait.value(),
            tracking_only=self.tracking_only.isChecked(),
            reused_names=self.reused_names.isChecked(),
        )

    def refuse(self, error: Exception) -> None:
        self.problem.setText(message_text(error))
        if not isinstance(error, UserError):
            self._context.show_error(error)
