"""Runs imports, and the filling of the demo, while reviewing goes on."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QDialog, QPlainTextEdit, QProgressBar, QVBoxLayout

from app.services.intake import Progress, ingest
from app.ui import formats
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.importing.dialog import ImportDialog, ImportRequest
from app.ui.messages import message_text, tr
from app.ui.widgets.banner import NoticeBanner, Tone
from app.ui.workers import Task

# Other parts hear of new pieces at most this often.
ANNOUNCE_MS = 1000

# Takes the keywords `on_progress` and `cancelled`.
Job = Callable[..., Progress]


class ImportBanner(NoticeBanner):
    """An import that is asked for during another waits its turn."""

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self._waiting: deque[tuple[Job, bool]] = deque()
        self._task: Task | None = None
        self._filling_demo = False
        self._problems: list[str] = []
        self._bar = QProgressBar(textVisible=False)
        self._bar.setFixedWidth(160)
        self._bar.setAccessibleName(tr("Import progress"))
        self.row.addWidget(self._bar)
        details = make_action(self, tr("List them"), "Ctrl+Shift+L", self._list_problems)
        self._details = self.add_button(details)
        self._stop = make_action(self, tr("Cancel"), "Ctrl+.", self._cancel_or_dismiss)
        self.add_button(self._stop)
        self._announcer = QTimer(self, singleShot=True, interval=ANNOUNCE_MS)
        self._announcer.timeout.connect(context.data_changed)
        # Queued, so that a drop is over before the dialog opens.
        context.import_requested.connect(self._ask, Qt.ConnectionType.QueuedConnection)
        if context.station.is_demo:
            from app.services.demo import fill_demo  # its renderers would slow every launch

            self._enqueue(partial(fill_demo, context.station), is_demo=True)

    @property
    def running(self) -> bool:
        return self._task is not None

    def _ask(self, dropped: Sequence[Path]) -> None:
        dialog = ImportDialog(self._context, self.window(), dropped)
        dialog.requested.connect(self.start_import)
        dialog.open()

    def start_import(self, request: ImportRequest) -> None:
        station = self._context.station
        job = partial(ingest, station, request.profile, request.paths, expected=request.expected)
        if self.running:
            self._context.show_message(tr("This import starts when the running one ends."))
        else:
            self._problems = []
        self._enqueue(job, is_demo=False)

    def _enqueue(self, job: Job, *, is_demo: bool) -> None:
        self._waiting.append((job, is_demo))
        self._start_next()

    def _start_next(self) -> None:
        if self.running or not self._waiting:
            return
        job, self._filling_demo = self._waiting.popleft()
        self._task = self._context.workers.start(
            self,
            lambda task: job(on_progress=task.report, cancelled=task.cancelled),
            self._finish,
            on_progress=self._show_progress,
            on_error=self._fail,
        )
        self._bar.setRange(0, 0)
        self._show_controls()
        if not self._filling_demo:  # which is usually full already
            self.announce(tr("Looking for images…"))

    def _show_progress(self, progress: Progress) -> None:
        self._bar.setRange(0, progress.total)
        self._bar.setValue(progress.done)
        demo = tr("Rendering and reading the demo's pieces: {done} of {total}. Cases: {cases}.")
        files = tr("Reading files: {done} of {total}. Matches: {matches}. Cases: {cases}.")
        self.announce(_filled_in(demo if self._filling_demo else files, progress))
        if not self._announcer.isActive():
            self._announcer.start()

    def _finish(self, progress: Progress) -> None:
        self._problems += progress.problems
        if not self._filling_demo:
            unusual = self._problems or not progress.total
            self.announce(self._summary(progress), Tone.WARNING if unusual else Tone.NEWS)
        else:
            self.hide()
            if progress.cancelled:
                self._context.show_message(tr("The demo is completed when you next open it."))
        self._move_on()

    def _fail(self, error: Exception) -> None:
        self.hide()
        self._context.show_error(error)
        self._move_on()

    def _move_on(self) -> None:
        self._task = None
        self._show_controls()
        self._announcer.stop()
        self._context.data_changed.emit()
        self._start_next()

    def _summary(self, progress: Progress) -> str:
        if not progress.total:
            return tr("No images were found.")
        stopped = tr("Import cancelled after {done} of {total} files; those are kept.")
        sentences = [
            stopped if progress.cancelled else tr("Import finished. Files: {total}."),
            tr("Matches: {matches}. Cases: {cases}."),
            tr("Read, with no ID expected: {unchecked}.") if _unchecked(progress) else "",
            tr("Imported before: {known}.") if progress.known else "",
            tr("Could not be used: {problems}.") if progress.problems else "",
        ]
        return _filled_in(" ".join(filter(None, sentences)), progress)

    def _show_controls(self) -> None:
        self._bar.setVisible(self.running)
        self._details.setVisible(bool(self._problems) and not self.running)
        self._stop.setText(tr("Cancel") if self.running else tr("Dismiss"))

    def _cancel_or_dismiss(self) -> None:
        if self._task:
            self._waiting.clear()
            self._task.cancel()
        else:
            self.hide()

    def _list_problems(self) -> None:
        dialog = QDialog(self.window())
        dialog.setWindowTitle(tr("Files that could not be used"))
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        listing = QPlainTextEdit("\n".join(map(message_text, self._problems)), readOnly=True)
        listing.setAccessibleName(dialog.windowTitle())
        QVBoxLayout(dialog).addWidget(listing)
        dialog.resize(760, 360)
        dialog.open()


def _unchecked(progress: Progress) -> int:
    return progress.pieces - progress.matches - progress.cases


def _filled_in(text: str, progress: Progress) -> str:
    counts = {
        **vars(progress),
        "problems": len(progress.problems),
        "unchecked": _unchecked(progress),
    }
    return text.format_map({name: formats.number(int(count)) for name, count in counts.items()})
