"""Saves exports and evidence sheets, and tells how it goes."""

from __future__ import annotations

import re
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QLocale, QStandardPaths, QUrl, Signal
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QFileDialog, QProgressBar

from app.services import exports
from app.services.cases import PieceSummary
from app.services.exports import Format
from app.services.search import PieceFilter
from app.ui import formats, preferences
from app.ui.actions import make_action
from app.ui.audit.progress import percent_reporter, show_percent
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.widgets.banner import Banner
from app.ui.workers import Task

_FOLDER = "audit/folder"


class _Stopped(Exception):
    pass


class SavingBanner(Banner):
    busy_changed = Signal()

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self._job: Task | None = None
        self.saved: Path | None = None
        self._bar = QProgressBar(textVisible=False)
        self._bar.setAccessibleName(tr("Progress"))
        self.row.addWidget(self._bar, 1)
        self._open = self.add_button(
            make_action(self, tr("Open the file"), "Ctrl+Shift+O", self._open_file)
        )
        self._end = make_action(self, tr("Stop"), "Ctrl+Shift+X", self._stop_or_close)
        self.add_button(self._end)

    @property
    def busy(self) -> bool:
        return self._job is not None

    def export(self, wanted: PieceFilter) -> None:
        station, semicolons = self._context.station.pinned(), QLocale().decimalPoint() == ","

        def write(path: Path, task: Task) -> str:
            report = percent_reporter(task)

            def advance(done: int, total: int) -> None:
                if task.cancelled():
                    raise _Stopped
                report(done, total)

            form = exports.format_of(path)
            done = exports.export(
                station, wanted, form, path, semicolons=semicolons, on_progress=advance
            )
            said = tr("Saved {file}. Pieces: {count}. Chain head {head}")
            return said.format(file=path, count=formats.number(done.pieces), head=done.head)

        self._ask(
            tr("Export the list"),
            exports.dated_name(Format.XLSX),
            [Format.XLSX, Format.CSV, Format.PDF],
            write,
        )

    def save_evidence(self, piece: PieceSummary) -> None:
        station, said = self._context.station.pinned(), tr("Saved {file}")

        def write(path: Path, _task: Task) -> str:
            from app.services.exports.evidence_sheet import write_evidence

            write_evidence(station, piece.piece_id, path)
            return said.format(file=path)

        code = re.sub(r"\W+", "-", piece.expected or piece.text or "")[:60]
        name = "-".join(filter(None, (code, f"piece-{piece.piece_id}.pdf")))
        self._ask(tr("Save the evidence sheet"), name, [Format.PDF], write)

    def _ask(
        self, title: str, name: str, forms: list[Format], write: Callable[[Path, Task], str]
    ) -> None:
        names = {
            Format.XLSX: tr("Excel workbook"),
            Format.CSV: tr("CSV table"),
            Format.PDF: tr("PDF document"),
        }
        kinds = {f"{names[form]} (*.{form})": form for form in forms}
        documents = QStandardPaths.writableLocation(
            QStandardPaths.StandardLocation.DocumentsLocation
        )
        dialog = QFileDialog(self.window(), title, preferences.recall(_FOLDER, documents))
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setNameFilters(list(kinds))
        dialog.setDefaultSuffix(forms[0])
        dialog.selectFile(name)
        dialog.filterSelected.connect(lambda kind: dialog.setDefaultSuffix(kinds[kind]))

        def start(chosen: str) -> None:
            path = Path(chosen)
            if path.suffix.lower() not in (f".{form}" for form in forms):
                # "March 1.5" has no ending that says what it holds. Nobody agreed to replace that.
                path = path.with_name(f"{path.name}.{dialog.defaultSuffix()}")
                if path.exists():
                    self._context.show_error(
                        tr(
                            "{file} exists already. Choose it by that name to replace it.",
                            file=path,
                        )
                    )
                    return
            preferences.remember(_FOLDER, str(path.parent))
            self._run(path, write)

        dialog.fileSelected.connect(start)
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def _run(self, path: Path, write: Callable[[Path, Task], str]) -> None:
        def done(text: str) -> None:
            self._job, self.saved = None, path
            self._say(text)

        def fail(error: Exception) -> None:
            self._job = None
            self._say(tr("Nothing was saved."))
            if not isinstance(error, _Stopped):
                self._context.show_error(error)

        self.saved = None
        self._bar.setRange(0, 0)
        self._job = self._context.workers.start(
            self,
            lambda task: write(path, task),
            done,
            on_progress=lambda percent: show_percent(self._bar, percent),
            on_error=fail,
        )
        self._say(tr("Saving {file}", file=path))

    def _say(self, text: str) -> None:
        self._bar.setVisible(self.busy)
        self._open.setVisible(self.saved is not None)
        self._end.setText(tr("Stop") if self.busy else tr("Close"))
        self.announce(text)
        self.busy_changed.emit()

    def _stop_or_close(self) -> None:
        if self._job:
            self._job.cancel()
        else:
            self.hide()

    def _open_file(self) -> None:
        if self.saved:
            QDesktopServices.openUrl(QUrl.fromLocalFile(self.saved))
