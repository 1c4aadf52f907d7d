"""Imports and exports labelled crops from the window."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QFileDialog, QWidget

from app.services import harvest
from app.services.dataset import exporting, importing
from app.ui import formats, preferences
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.labelling.chore_bar import ChoreBar, Report
from app.ui.messages import message_text, tr

_FOLDER_KEY = "labelling/folder"


class _StoppedError(Exception):
    pass


class Transfers(QObject):
    imported = Signal()

    def __init__(self, context: Context, owner: QWidget, bar: ChoreBar) -> None:
        super().__init__(owner)
        self.profile = ""
        self._context, self._owner, self._bar = context, owner, bar
        self.import_action = make_action(owner, tr("Import labels…"), "Ctrl+I", self._ask_to_import)
        self.export_actions = (
            make_action(
                owner,
                tr("Export folders…"),
                "Ctrl+E",
                lambda: self._ask_to_export(exporting.export_folders),
            ),
            make_action(
                owner,
                tr("Export PPOCRLabel…"),
                "Ctrl+Shift+E",
                lambda: self._ask_to_export(exporting.export_ppocr),
            ),
        )

    def import_folder(self, folder: Path) -> None:
        station, name = self._context.station.pinned(), self.profile

        def work(report: Report, cancelled: Callable[[], bool]) -> importing.Report:
            return importing.import_folder(
                station, station.profile(name), folder, on_progress=report, cancelled=cancelled
            )

        title = tr("Importing {folder} into {profile}…", folder=folder.name, profile=name)
        self._bar.start(title, work, self._tell_imported)

    def export(self, write: Callable[..., int], folder: Path) -> None:
        station, name = self._context.station.pinned(), self.profile

        def work(report: Report, cancelled: Callable[[], bool]) -> int | None:
            def advance(done: int, total: int) -> None:
                if cancelled():
                    raise _StoppedError
                report(done, total)

            harvest.catch_up(station, cancelled=cancelled)
            try:
                return write(station, name, folder, on_progress=advance)
            except _StoppedError:
                return None

        def conclude(written: int | None) -> None:
            if written is None:
                self._bar.tell(tr("Stopped. Nothing was exported."))
            else:
                done = tr(
                    "Crops exported to {folder}: {count}.",
                    folder=folder,
                    count=formats.number(written),
                )
                self._bar.tell(done)

        self._bar.start(tr("Exporting…"), work, conclude)

    def _ask_to_import(self) -> None:
        title = tr("Labelled images for {profile}: labels.csv, Label.txt or class folders")
        if folder := self._choose_folder(title.format(profile=self.profile)):
            self.import_folder(folder)

    def _ask_to_export(self, write: Callable[..., int]) -> None:
        if folder := self._choose_folder(tr("A new or empty folder")):
            self.export(write, folder)

    def _choose_folder(self, title: str) -> Path | None:
        chosen = QFileDialog.getExistingDirectory(
            self._owner, title, preferences.recall(_FOLDER_KEY)
        )
        if not chosen:
            return None
        preferences.remember(_FOLDER_KEY, chosen)
        return Path(chosen)

    def _tell_imported(self, report: importing.Report) -> None:
        counted = (
            (tr("Already stored: {count}."), report.known),
            (tr("Not aligned: {count}."), len(report.unaligned)),
            (tr("Blank or faulty: {count}."), report.skipped),
            (tr("Earlier labels withdrawn: {count}."), report.withdrawn),
            (tr("Could not be used: {count}."), len(report.problems)),
        )
        parts = [tr("Stopped.")] if report.cancelled else []
        parts.append(tr("Crops added: {count}.", count=formats.number(report.crops)))
        parts += [text.format(count=formats.number(count)) for text, count in counted if count]
        if report.new_classes:
            parts.append(tr("New classes: {classes}.", classes=" ".join(report.new_classes)))
        self._bar.tell(" ".join(parts), [message_text(one) for one in report.problems])
        self.imported.emit()
        self._context.data_changed.emit()
