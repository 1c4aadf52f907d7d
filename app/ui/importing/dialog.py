"""Asks which images to import, with which profile and which expected IDs."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QDialog,
    QFileDialog,
    QFormLayout,
    QHBoxLayout,
    QLineEdit,
    QVBoxLayout,
    QWidget,
)

from app.common.messages import UserError
from app.core.id_format import MAX_LENGTH
from app.core.profile import Profile
from app.services.inputs.expected import TABLE_SUFFIXES, ExpectedTable, read_expected, usual_table
from app.services.profiles.samples import misfit
from app.services.support.errors import ServiceError
from app.ui import preferences
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.messages import message_text, tr
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.fields import typed_path
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.profile_box import ProfileBox, purpose_of


@dataclass(frozen=True)
class ImportRequest:
    profile: Profile
    paths: Sequence[Path]
    expected: ExpectedTable | None


class ImportDialog(QDialog):
    """Stays open until the profile and the table have proved usable, so a slip is easily mended."""

    requested = Signal(object)  # an ImportRequest

    def __init__(self, context: Context, parent: QWidget, dropped: Sequence[Path]) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Import images"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(680)
        self._context = context
        self._several: Sequence[Path] = ()
        self._warned_of = self._suggested = ""
        self._suggested_for: Path | None = None
        self._suggesting = self._check_wanted = False
        self.images = QLineEdit()
        self.images.setAccessibleName(tr("Images"))
        self.profile = ProfileBox()
        self.purpose = PlainLabel(role="muted", wrap=True)
        self.table = QLineEdit(placeholderText=tr("Optional"))
        self.table.setAccessibleName(tr("Table of expected IDs"))
        self.problem = PlainLabel(role="alarm", wrap=True)
        self.start = make_action(self, tr("Import"), ["Return", "Enter"], self._check)
        self.start.setEnabled(False)
        self._lay_out()

        self.profile.currentTextChanged.connect(self._describe_profile)
        self.images.textEdited.connect(lambda: self._hold_several(()))
        self.images.editingFinished.connect(self._suggest_table)
        tables = [path for path in dropped if path.suffix.lower() in TABLE_SUFFIXES]
        if len(tables) == 1:
            self.table.setText(str(tables[0]))
        self._take_paths([path for path in dropped if path not in tables])
        context.workers.start(self, lambda _: context.station.profiles.names(), self._list_profiles)

    def _lay_out(self) -> None:
        form = QFormLayout()
        form.setVerticalSpacing(8)
        form.setHorizontalSpacing(12)
        form.addRow(
            tr("Images"),
            self._row(
                self.images,
                (tr("Folder…"), "Ctrl+D", self._browse_folder),
                (tr("Files…"), "Ctrl+F", self._browse_files),
            ),
        )
        profile_file = tr("Profile file…"), "Ctrl+P", self._browse_profile
        form.addRow(tr("Profile"), self._row(self.profile, profile_file))
        form.addRow("", self.purpose)
        table_file = tr("Table…"), "Ctrl+T", self._browse_table
        form.addRow(tr("Expected IDs"), self._row(self.table, table_file))
        advice = tr(
            "A table needs the columns “file” and “id”. Without one, expected IDs come from the "
            "file names, if they fit the profile's pattern."
        )
        form.addRow("", PlainLabel(advice, "muted", wrap=True))
        buttons = QHBoxLayout()
        trial = make_action(self, tr("Try or adjust the profile"), "Ctrl+E", self._try_first)
        buttons.addWidget(KeyButton(trial))
        buttons.addStretch()
        buttons.addWidget(KeyButton(make_action(self, tr("Cancel"), "Esc", self.reject)))
        buttons.addWidget(KeyButton(self.start, primary=True))
        column = lay_out(QVBoxLayout(self), margins=16)
        if self._context.station.is_demo:
            warning = tr("This is the demo: what you import stays in the demo's database.")
            column.addWidget(PlainLabel(warning, "badge"))
        lay_out(column, form, (self.problem, 1), buttons)
        self.setTabOrder(self.images, self.profile)
        self.setTabOrder(self.profile, self.table)
        self.images.setFocus()

    def _row(self, field: QWidget, *buttons: tuple[str, str, Callable[[], None]]) -> QHBoxLayout:
        row = lay_out(QHBoxLayout(), gap=6)
        row.addWidget(field, 1)
        for text, key, browse in buttons:
            button = KeyButton(make_action(self, text, key, browse))
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            row.addWidget(button)
        return row

    def _list_profiles(self, names: list[str]) -> None:
        self.profile.addItems(names)
        if last := preferences.recall("import/profile"):
            self._choose_profile(last)
        self.start.setEnabled(True)

    def _choose_profile(self, name_or_path: str) -> None:
        if self.profile.findText(name_or_path) < 0:
            self.profile.addItem(name_or_path)
        self.profile.setCurrentText(name_or_path)

    def _describe_profile(self, name: str) -> None:
        def describe(profile: Profile) -> None:
            if name == self.profile.currentText():
                id_format = tr("ID format {format}", format=profile.format.pattern)
                self.purpose.setText("  ·  ".join(filter(None, (purpose_of(name), id_format))))

        station = self._context.station
        self.purpose.setText(purpose_of(name))
        self.problem.clear()
        # A profile that cannot be used is reported when Import is pressed.
        self._context.workers.start(
            self, lambda _: station.profiles.named(name), describe, on_error=lambda _: None
        )

    def _try_first(self) -> None:
        paths, table = self._paths(), typed_path(self.table)
        trial = self.profile.currentText(), [*paths, table] if paths and table else paths
        self.reject()
        self._context.navigate("settings", ("profiles", trial))

    def _take_paths(self, paths: Sequence[Path]) -> None:
        self._hold_several(paths if len(paths) > 1 else ())
        self.images.setText(str(paths[0]) if len(paths) == 1 else "")
        self._suggest_table()

    def _hold_several(self, paths: Sequence[Path]) -> None:
        self._several = paths
        chosen = tr("Chosen: {count:,} files or folders", count=len(paths))
        self.images.setPlaceholderText(chosen if paths else tr("A folder or an image"))

    def _paths(self) -> Sequence[Path]:
        typed = typed_path(self.images)
        return [typed] if typed else self._several

    def _suggest_table(self) -> None:
        def offer(found: Path | None) -> None:
            # An earlier folder's table must not stay for this one.
            if self.table.text() in ("", self._suggested):
                self._suggested = str(found or "")
                self.table.setText(self._suggested)
            self._suggesting = False
            if self._check_wanted:
                self._check()

        paths = self._paths()
        if paths and paths[0] != self._suggested_for:
            self._suggested_for = paths[0]
            self._suggesting = True
            self._context.workers.start(self, lambda _: usual_table(paths[0]), offer)

    def _browse_folder(self) -> None:
        if folder := QFileDialog.getExistingDirectory(self, tr("Folder"), _last_folder()):
            self._take_paths([Path(folder)])

    def _browse_files(self) -> None:
        if names := QFileDialog.getOpenFileNames(self, tr("Images"), _last_folder())[0]:
            self._take_paths([Path(name) for name in names])

    def _browse_profile(self) -> None:
        kinds = tr("Profiles (*.toml)")
        if name := QFileDialog.getOpenFileName(self, tr("Profile"), _last_folder(), kinds)[0]:
            self._choose_profile(name)

    def _browse_table(self) -> None:
        kinds = tr("Tables (*.csv *.tsv *.txt *.xlsx);;All files (*)")
        if name := QFileDialog.getOpenFileName(self, tr("Table"), _last_folder(), kinds)[0]:
            self.table.setText(name)

    def _check(self) -> None:
        # Enter straight after typing a folder must not pass over the table in it.
        self._suggest_table()
        self._check_wanted = self._suggesting
        if self._suggesting:
            return
        paths, profile, table = self._paths(), self.profile.currentText(), typed_path(self.table)
        if not paths:
            self.problem.setText(tr("Choose a folder or some images."))
            return
        station = self._context.station

        def prepare(_task: object) -> ImportRequest:
            for path in paths:
                if not os.path.exists(path):  # noqa: PTH110 (Path.exists raises on a long name)
                    raise ServiceError("{path} does not exist.", path=path)
            chosen = station.profiles.named(profile)
            expected = read_expected(table, chosen.format) if table else None
            # What is imported stays in the history for good.
            code = misfit(paths, chosen, expected)
            if code is not None and self._warned_of != f"{profile} {code}":
                self._warned_of = f"{profile} {code}"
                raise ServiceError(
                    "Expected IDs such as {id} do not fit this profile's format, so every piece "
                    "would be rejected. Choose or adjust a profile, or press Import again to "
                    "go on.",
                    id=code[:MAX_LENGTH],
                )
            return ImportRequest(chosen, paths, expected)

        self.start.setEnabled(False)
        self._context.workers.start(self, prepare, self._hand_over, on_error=self._refuse)

    def _hand_over(self, request: ImportRequest) -> None:
        if self.isVisible():  # not cancelled meanwhile
            preferences.remember("import/profile", self.profile.currentText())
            preferences.remember("import/folder", str(request.paths[0].parent))
            self.requested.emit(request)
            self.accept()

    def _refuse(self, error: Exception) -> None:
        self.start.setEnabled(True)
        self.problem.setText(message_text(error))
        if not isinstance(error, UserError):
            self._context.show_error(error)


def _last_folder() -> str:
    return preferences.recall("import/folder")
