"""Carries a long job's progress to a bar."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtWidgets import QProgressBar

from app.ui.workers import Task


def percent_reporter(task: Task) -> Callable[[int, int], None]:
    """Takes (done, total), and reports each whole percentage once."""
    reported = 0

    def report(done: int, total: int) -> None:
        nonlocal reported
        if (percent := 100 * done // max(total, 1)) != reported:
            reported = percent
            task.report(percent)

    return report


def show_percent(bar: QProgressBar, percent: int) -> None:
    bar.setRange(0, 100)
    bar.setValue(percent)
