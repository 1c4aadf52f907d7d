"""Imports and exports labelled crops from the window."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QFileDialog, QWidget

from app.common.tasks import Task
from app.services.crops import harvest
from app.services.crops.dataset import detection, exporting, importing
from app.services.station import Station
from app.services.station.roles import Permission
from app.ui import formats, preferences
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.jobs.job import Summary
from app.ui.messages import tr

_FOLDER_KEY = "labelling/folder"


class Transfers(QObject):
    imported = Signal()

    def __init__(self, context: Context, owner: QWidget) -> None:
        super().__init__(owner)
        self.profile = ""
        self._context, self._owner, self._job = context, owner, context.jobs["labelling"]
        self._job.done.connect(self._note_result)
        self.import_action = make_action(owner, tr("Import labels…"), "Ctrl+I", self._ask_to_import)
        self.typing_action = make_action(owner, tr("Type IDs…"), "Ctrl+T", self._ask_to_type)
        self.export_actions = [
            make_action(owner, title, key, partial(self._ask_to_export, write))
            for title, key, write in (
                (tr("Export folders…"), "Ctrl+E", exporting.export_folders),
                (tr("Export PPOCRLabel…"), "Ctrl+Shift+E", exporting.export_ppocr),
                (tr("Export COCO…"), "Ctrl+J", detection.export_coco),
                (tr("Export YOLO…"), "Ctrl+U", detection.export_yolo),
            )
        ]

    def import_folder(self, folder: Path) -> None:
        station, name = self._context.station.pinned(), self.profile
        self._job.start(
            tr(
                "Importing {folder} into the profile “{profile}”…", folder=folder.name, profile=name
            ),
            Permission.LABEL,
            lambda task: importing.import_folder(
                station, station.profiles.named(name), folder, task=task
            ),
            _import_summary,
        )

    def export(self, write: Callable[..., int], folder: Path) -> None:
        station, name = self._context.station.pinned(), self.profile

        def work(task: Task) -> Summary:
            harvest.catch_up(station, task.part())
            count = formats.number(write(station, name, folder, task=task))
            return Summary(tr("Crops exported to {folder}: {count}.", folder=folder, count=count))

        stopped = tr("Stopped. Nothing was exported.")
        self._job.start(
            tr("Exporting…"), Permission.LABEL, work, lambda said: said, if_stopped=stopped
        )

    def _note_result(self, result: object) -> None:
        if isinstance(result, importing.ImportCounts):
            self.imported.emit()

    def _ask_to_import(self) -> None:
        title = tr("Labelled images for “{profile}”: labels.csv, Label.txt or class folders")
        if folder := self._choose_folder(title.format(profile=self.profile)):
            self.import_folder(folder)

    def _ask_to_type(self) -> None:
        from app.ui.new_line.labelling_dialog import TypingDialog

        if folder := self._choose_folder(
            tr("Unlabelled pictures for “{profile}”", profile=self.profile)
        ):
            dialog = TypingDialog(self._context, self._owner, self.profile, folder)
            dialog.typed.connect(partial(self._add_typed, self._context.station, self.profile))
            dialog.open()

    def _add_typed(self, station: Station, name: str, ids: Mapping[str, Sequence[str]]) -> None:
        from app.services.new_line.trying import add_labels

        self._job.start(
            tr("Adding the labels…"),
            Permission.LABEL,
            lambda task: add_labels(station, station.profiles.named(name), ids, task),
            _import_summary,
        )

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


def _import_summary(report: importing.ImportCounts) -> Summary:
    counted = (
        (tr("Already stored: {count}."), report.known),
        (tr("Not aligned: {count}."), len(report.unaligned)),
        (tr("Blank or faulty: {count}."), report.skipped),
        (tr("Earlier labels withdrawn: {count}."), report.withdrawn),
        (tr("Could not be used: {count}."), len(report.problems)),
    )
    parts = [tr("Stopped.")] if report.cancelled else []
    parts.append(tr("Crops added: {count:,}.", count=report.crops))
    parts += [text.format(count=formats.number(count)) for text, count in counted if count]
    if report.new_classes:
        parts.append(tr("New classes: {classes}.", classes=" ".join(report.new_classes)))
    return Summary(" ".join(parts), report.problems)
