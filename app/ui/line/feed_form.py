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
from app.services.cameras.addresses import is_camera
from app.services.feeds.own_feeds import has_query, is_on_trial
from app.services.feeds.watch_request import ID_WAIT, LONGEST_WAIT, WRITE_WAIT, WatchRequest
from app.services.support.device_urls import with_password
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
        self.folder = QLineEdit(old.place if old else "")
        self.folder.setPlaceholderText(
            tr("A folder, or a camera: rtsp://user@host/path, http://… or usb:0")
        )
        self.password = QLineEdit(echoMode=QLineEdit.EchoMode.Password)
        self.plc_password = QLineEdit(echoMode=QLineEdit.EchoMode.Password)
        for field in (self.password, self.plc_password):
            field.setPlaceholderText(tr("Kept on this computer only. Blank leaves it as it is."))
        self.plc = QLineEdit(old.plc if old else "")
        self.plc.setPlaceholderText(
            tr("Optional: s7://plc?db=100, enip://plc, opc.tcp://plc or modbus://this-computer")
        )
        self.burst = QSpinBox(minimum=1, maximum=10, value=old.burst if old else 1)
        self.delay = QSpinBox(
            maximum=5000, value=round(old.camera_delay) if old else 0, suffix=tr(" ms")
        )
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
        self.folder.textChanged.connect(self._propose)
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
        self._add_row(tr("Pictures"), self.folder, folder)
        if not self._brief:
            profile = self._browser(tr("Profile file…"), "Ctrl+P", self._browse_profile)
            self._add_row(tr("Profile"), self.profile, profile)
        first = self.rows.rowCount()
        self._lay_out_for_folder()
        middle = self.rows.rowCount()
        self._lay_out_for_camera()
        self._folder_rows, self._camera_rows = (
            range(first, middle),
            range(middle, self.rows.rowCount()),
        )
        for widget in (self.tracking_only, self.proposal, self.trial):
            self.rows.addRow("", widget)
        lay_out(QVBoxLayout(self), self.rows, (self.problem, 1), margins=0)
        self.setFocusProxy(self.folder)

    def _lay_out_for_folder(self) -> None:
        table = self._browser(tr("Table…"), "Ctrl+T", self._browse_table)
        self._add_row(tr("Expected IDs"), self.table, table)
        advice = tr(
            "A table needs the columns “file” and “id”, and is read again when it changes. Without "
            "one, expected IDs come from the tracking query or the file names."
        )
        self.rows.addRow("", PlainLabel(advice, "muted", wrap=True))
        self.rows.addRow("", self.reused_names)
        if not self._brief:
            late = PlainLabel(tr("Then a piece that has no expected ID becomes a case."), "muted")
            self._add_row(tr("Wait for an ID"), self.id_wait, late)
            stuck = PlainLabel(tr("Then a file left half-written becomes a case."), "muted")
            self._add_row(tr("Wait for a file"), self.write_wait, stuck)

    def _lay_out_for_camera(self) -> None:
        fields = {
            tr("Camera's password"): self.password,
            tr("PLC"): self.plc,
            tr("PLC's password"): self.plc_password,
        }
        for name, field in fields.items():
            field.setAccessibleName(name)
            self.rows.addRow(name, field)
        advice = tr(
            "Without a PLC, a picture is taken when a marking comes into view. Expected IDs come "
            "from the PLC or the tracking query."
        )
        self.rows.addRow("", PlainLabel(advice, "muted", wrap=True))
        if not self._brief:
            self._add_row(tr("Frames"), self.burst, PlainLabel(tr("For each trigger."), "muted"))
            late = PlainLabel(tr("How late the camera's pictures come."), "muted")
            self._add_row(tr("Delay"), self.delay, late)

    @property
    def camera(self) -> str:
        """Its URL with any password; empty for a folder."""
        text = self.folder.text().strip()
        return with_password(text, self.password.text()) if is_camera(text) else ""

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
        for row in (*self._folder_rows, *self._camera_rows):
            self.rows.setRowVisible(row, (row in self._camera_rows) == bool(self.camera))
        tracked = self._has_query or bool(self.table.text().strip())
        if not self._chosen:
            self.tracking_only.setChecked(tracked)
        advice = tr("Best ticked: without a row in tracking, a piece can pass on its file's name.")
        self.proposal.setText(advice if tracked and not self.tracking_only.isChecked() else "")
        self.rows.setRowVisible(self.proposal, bool(self.proposal.text()))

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
        for field in (self.id_wait, self.write_wait, self.burst, self.delay):
            field.interpretText()
        if self.camera:
            return WatchRequest(
                self.profile.currentText(),
                None,
                tracking_only=self.tracking_only.isChecked(),
                camera=self.camera,
                plc=with_password(self.plc.text().strip(), self.plc_password.text()),
                burst=self.burst.value(),
                camera_delay=self.delay.value(),
            )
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
