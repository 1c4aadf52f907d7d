"""Runs imports, and the filling of the demo, while reviewing goes on."""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtWidgets import QWidget

from app.common.tasks import Progress
from app.services.intake import IngestCounts, ingest
from app.services.station import Station
from app.services.station.roles import Permission
from app.ui import formats
from app.ui.context import Context
from app.ui.importing.dialog import ImportDialog, ImportRequest
from app.ui.jobs.job import Summary
from app.ui.messages import tr

# Other parts hear of new pieces at most this often.
ANNOUNCE_MS = 1000


class Importer(QObject):
    """An import that is asked for during another waits its turn."""

    def __init__(self, context: Context, window: QWidget) -> None:
        super().__init__(window)
        self._context, self._window = context, window
        self._waiting: deque[tuple[Station, ImportRequest]] = deque()
        self._problems: list[str] = []  # of all the imports that ran one after another
        self._announcer = QTimer(self, singleShot=True, interval=ANNOUNCE_MS)
        self._announcer.timeout.connect(context.data_changed)
        self.job = context.jobs["import"]
        self.job.progressed.connect(self._follow)
        self.job.changed.connect(self._start_next)
        # Queued, so that a drop is over before the dialog opens.
        context.import_requested.connect(self._ask, Qt.ConnectionType.QueuedConnection)
        if context.station.is_demo:
            self._fill_demo()

    def start_import(self, request: ImportRequest) -> None:
        if self.job.running:
            self._context.show_message(tr("This import starts when the running one ends."))
        else:
            self._problems = []
        self._waiting.append((self._context.station, request))
        self._start_next()

    def _ask(self, dropped: Sequence[Path]) -> None:
        dialog = ImportDialog(self._context, self._window, dropped)
        dialog.requested.connect(self.start_import)
        dialog.open()

    def _fill_demo(self) -> None:
        from app.services.demo import fill_demo  # its renderers would slow every launch

        station, unfinished = (
            self._context.station,
            tr("The demo is completed when you next open it."),
        )
        status = tr("Rendering and reading the demo's pieces: {done} of {total}. Cases: {cases}.")
        self.job.start(
            lambda progress: _filled_in(status, progress.detail) if progress.detail else "",
            Permission.INGEST,
            lambda task: fill_demo(station, task=task),
            lambda counts: unfinished if counts.cancelled else None,
        )

    def _start_next(self) -> None:
        if self._waiting and not self.job.running:
            station, request = self._waiting.popleft()
            work = partial(
                ingest, station, request.profile, request.paths, expected=request.expected
            )
            self.job.start(_status, Permission.INGEST, lambda task: work(task=task), self._summary)

    def _follow(self) -> None:
        if self.job.stopping:
            self._waiting.clear()
        if not self._announcer.isActive():
            self._announcer.start()

    def _summary(self, counts: IngestCounts) -> Summary:
        self._problems += (*counts.problems, *counts.remarks)
        if not counts.total:
            return Summary(tr("No images were found."), tuple(self._problems), warning=True)
        stopped = tr("Import cancelled after {done} of {total} files; those are kept.")
        sentences = [
            stopped if counts.cancelled else tr("Import finished. Files: {total}."),
            tr("Matches: {matches}. Cases: {cases}."),
            tr("Read, with no ID expected: {unchecked}.") if _unchecked(counts) else "",
            tr("Imported before: {known}.") if counts.known else "",
            tr("Could not be used: {problems}.") if counts.problems else "",
            tr("Some files or table rows were passed over.") if counts.remarks else "",
        ]
        return Summary(_filled_in(" ".join(filter(None, sentences)), counts), tuple(self._problems))


def _status(progress: Progress) -> str:
    text = tr("Reading files: {done} of {total}. Matches: {matches}. Cases: {cases}.")
    return _filled_in(text, progress.detail) if progress.detail else tr("Looking for images…")


def _unchecked(counts: IngestCounts) -> int:
    return counts.pieces - counts.matches - counts.cases


def _filled_in(text: str, counts: IngestCounts) -> str:
    values = vars(counts) | {"problems": len(counts.problems), "unchecked": _unchecked(counts)}
    numbers = {
        name: formats.number(value) for name, value in values.items() if isinstance(value, int)
    }
    return text.format_map(numbers)
