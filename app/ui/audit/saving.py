"""Asks where to save an export, an evidence sheet or a report, and saves it."""

from __future__ import annotations

import re
from collections.abc import Callable
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QLocale, QStandardPaths
from PySide6.QtWidgets import QFileDialog, QWidget

from app.common.tasks import Task
from app.services.audit.search import PieceFilter
from app.services.cases import PieceSummary
from app.services.reports import exports
from app.services.reports.exports import ExportFormat
from app.services.station.roles import Permission
from app.ui import formats, preferences
from app.ui.audit.wording import record_text
from app.ui.context import Context
from app.ui.jobs.job import Summary
from app.ui.messages import tr

_FOLDER = "audit/folder"


class Saver:
    def __init__(self, context: Context, owner: QWidget) -> None:
        self._context, self._owner = context, owner
        self.job = context.jobs["saving"]

    def export(self, wanted: PieceFilter) -> None:
        station, semicolons = self._context.station.pinned(), QLocale().decimalPoint() == ","

        def write(path: Path, task: Task) -> str:
            form = exports.format_of(path)
            done = exports.export(
                station, wanted, form, path, semicolons=semicolons, task=task, say=record_text
            )
            said = tr("Saved {file}. Pieces: {count}. Chain head {head}")
            return said.format(file=path, count=formats.number(done.pieces), head=done.head)

        forms = [ExportFormat.XLSX, ExportFormat.CSV, ExportFormat.PDF]
        self._ask(tr("Export the list"), exports.dated_name(ExportFormat.XLSX), forms, write)

    def save_evidence(self, piece: PieceSummary) -> None:
        station = self._context.station.pinned()

        def write(path: Path, task: Task) -> str:
            from app.services.reports.exports.evidence_sheet import write_evidence

            write_evidence(station, piece.piece_id, path, record_text, task)
            return tr("Saved {file}", file=path)

        code = re.sub(r"\W+", "-", piece.expected or piece.text or "")[:60]
        name = "-".join(filter(None, (code, f"piece-{piece.piece_id}.pdf")))
        self._ask(tr("Save the evidence sheet"), name, [ExportFormat.PDF], write)

    def save_hand_over(self) -> None:
        station = self._context.station.pinned()

        def write(path: Path, _task: Task) -> str:
            from app.services.hand_over import write_hand_over

            write_hand_over(station, path, record_text)
            return tr("Saved {file}", file=path)

        name = f"hand-over-{datetime.now():%Y%m%d-%H%M}.pdf"
        self._ask(tr("Save the hand-over"), name, [ExportFormat.PDF], write, Permission.FOLLOW_UP)

    def _ask(
        self,
        title: str,
        name: str,
        forms: list[ExportFormat],
        write: Callable[[Path, Task], str],
        needed: Permission = Permission.AUDIT,
    ) -> None:
        names = {
            ExportFormat.XLSX: tr("Excel workbook"),
            ExportFormat.CSV: tr("CSV table"),
            ExportFormat.PDF: tr("PDF document"),
        }
        kinds = {f"{names[form]} (*.{form})": form for form in forms}
        documents = QStandardPaths.writableLocation(
            QStandardPaths.StandardLocation.DocumentsLocation
        )
        dialog = QFileDialog(self._owner.window(), title, preferences.recall(_FOLDER, documents))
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
            self.job.start(
                tr("Saving {file}", file=path),
                needed,
                lambda task: write(path, task),
                lambda said: Summary(said, file=path),
                if_stopped=tr("Nothing was saved."),
            )

        dialog.fileSelected.connect(start)
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()
