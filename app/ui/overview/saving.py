"""Saves the report of what Overview shows."""

from __future__ import annotations

import re
from pathlib import Path

from app.common.tasks import Task
from app.services.monitoring.overview import Overview
from app.services.monitoring.overview.periods import Length
from app.services.reports.exports import ExportFormat
from app.ui.audit.saving import Saver
from app.ui.audit.wording import record_text
from app.ui.messages import tr


class ReportSaver(Saver):
    def save_report(self, seen: Overview) -> None:
        station = self._context.station.pinned()

        def write(path: Path, _task: Task) -> str:
            from app.services.reports.shift_report import write_report

            write_report(station, seen.period, seen.grouping, seen.profile, path, record_text)
            return tr("Saved {file}", file=path)

        self._ask(tr("Save the report"), _file_name(seen), [ExportFormat.PDF], write)

    def save_trial_report(self, profile: str) -> None:
        station = self._context.station.pinned()

        def write(path: Path, _task: Task) -> str:
            from app.services.reports.trial_report import write_trial_report

            write_trial_report(station, station.profiles.named(profile).name, path, record_text)
            return tr("Saved {file}", file=path)

        self._ask(
            tr("Save the report"),
            re.sub(r"\W+", "-", f"trial {profile}") + ".pdf",
            [ExportFormat.PDF],
            write,
        )


def _file_name(seen: Overview) -> str:
    period, rota = seen.period, seen.rota
    shift = rota.shift_at(period.start)
    parts = (shift.day, shift.shift)
    days = rota.day_of(period.start), rota.day_of(period.last_moment)
    stem = "-".join(map(str, dict.fromkeys(parts if period.length is Length.SHIFT else days)))
    return re.sub(r"\W+", "-", f"report {stem} {seen.profile or ''}".strip())[:100] + ".pdf"
