"""A strip for one long job at a time: its progress, a way to stop it, and then its outcome."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHBoxLayout, QPlainTextEdit, QProgressBar

from app.ui import formats
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import Panel
from app.ui.widgets.labels import PlainLabel
from app.ui.workers import Task

_MOST_DETAILS = 200

Result = TypeVar("Result")
Report = Callable[[int, int], None]


class ChoreBar(Panel):
    busy_changed = Signal()

    def __init__(self, context: Context, key: str) -> None:
        super().__init__()
        self._context = context
        self._task: Task | None = None
        self.label = PlainLabel(wrap=True)
        self.details = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.details.setMaximumHeight(90)
        self.details.setAccessibleName(tr("Problems"))
        self._bar = QProgressBar(textVisible=False)
        self._bar.setAccessibleName(tr("Progress"))
        self._bar.setFixedWidth(180)
        self._stop = make_action(self, tr("Stop"), key, self.stop)
        row = QHBoxLayout()
        row.addWidget(self.label, 1)
        row.addWidget(self._bar)
        row.addWidget(KeyButton(self._stop))
        self.column.addLayout(row)
        self.column.addWidget(self.details)
        self.hide()

    @property
    def busy(self) -> bool:
        return self._task is not None

    def start(
        self,
        title: str,
        work: Callable[[Report, Callable[[], bool]], Result],
        on_done: Callable[[Result], None],
    ) -> None:
        """`work` takes a function for its progress, and one that tells it to stop."""

        def run(task: Task) -> Result:
            return work(lambda done, total: task.report((done, total)), task.cancelled)

        def end(callback: Callable[[Any], None], outcome: object) -> None:
            self._task = None
            self.hide()
            callback(outcome)
            self.busy_changed.emit()

        self._task = self._context.workers.start(
            self,
            run,
            lambda result: end(on_done, result),
            on_progress=self._show_progress,
            on_error=lambda error: end(self._context.show_error, error),
        )
        self._show_progress((0, 0))
        self.tell(title)
        self.busy_changed.emit()

    def tell(self, text: str, details: Sequence[str] = ()) -> None:
        lines = list(details[:_MOST_DETAILS])
        if more := len(details) - len(lines):
            lines.append(tr("And {count} more.", count=formats.number(more)))
        self.label.setText(text)
        self.details.setPlainText("\n".join(lines))
        self.details.setVisible(bool(lines))
        self._bar.setVisible(self.busy)
        self._stop.setText(tr("Stop") if self.busy else tr("Close"))
        self.show()

    def stop(self) -> None:
        if self._task:
            self._task.cancel()
        else:
            self.hide()

    def _show_progress(self, counts: tuple[int, int]) -> None:
        self._bar.setRange(0, counts[1])
        self._bar.setValue(counts[0])
