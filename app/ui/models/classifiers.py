"""Cross-validates every classifier on a profile's own crops."""

from __future__ import annotations

from dataclasses import dataclass, field

from PySide6.QtCore import QLocale
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QStackedWidget, QVBoxLayout, QWidget

from app.common.messages import UserError
from app.common.tasks import CancelledError, Task
from app.services.crops.comparing import material
from app.services.crops.comparing.validation import SURE, Score, cross_validate
from app.services.station.roles import Permission
from app.ui import formats
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.messages import message_text, tr
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import Panel
from app.ui.widgets.empty_state import EmptyState
from app.ui.widgets.labels import ElidedLabel, PlainLabel
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.tables import FactTable, cell

_FOLDS = 5


@dataclass
class _ClassifierRun:
    profile: str
    scores: list[Score] = field(default_factory=list)
    available: int = 0
    problem: str = ""


class ClassifiersTab(QWidget):
    """Each profile's last results stay until the window closes. Nothing is stored."""

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self._profile = ""
        self._runs: dict[str, _ClassifierRun] = {}
        self._last: _ClassifierRun | None = None
        self._job = context.jobs["classifiers"]
        self.start = make_action(self, tr("Compare classifiers"), "C", self._start)
        self.empty = EmptyState("", "", [self.start])
        self.table = FactTable(tr("Accuracy and time of each classifier"))
        self.table.horizontalHeader().setMinimumSectionSize(self.fontMetrics().height() * 8)
        self.title, self.status = ElidedLabel(role="title"), PlainLabel(role="muted", wrap=True)
        self._again = KeyButton(self.start)
        self._notes = PlainLabel(role="muted", wrap=True)
        self._results, self._stack = Panel(margin=16), QStackedWidget()
        self._lay_out()
        self._job.progressed.connect(self._advance)
        self._job.failed.connect(self._fail)
        self._job.changed.connect(self._present)
        context.theme_changed.connect(self._present)
        self._present()

    def show_profile(self, name: str) -> None:
        """A comparison that is running goes on."""
        self._profile = name
        self._present()

    def showEvent(self, _event: QShowEvent) -> None:
        self._present()  # someone else may have signed in

    def _lay_out(self) -> None:
        top = lay_out(QHBoxLayout(), (self.title, 1), self._again)
        self._results.column.addLayout(top)
        for widget in (self.status, self.table, self._notes):
            self._results.column.addWidget(widget, widget is self.table)
        self._stack.addWidget(self.empty)
        self._stack.addWidget(self._results)
        lay_out(QVBoxLayout(self), self._stack, margins=0)
        self.setFocusProxy(self._stack)

    def _start(self) -> None:
        station, run = self._context.station.pinned(), _ClassifierRun(self._profile)

        def work(task: Task) -> None:
            crops = material.of_profile(station, run.profile, task)
            run.available = crops.available
            for score in cross_validate(crops, _FOLDS, task=task):
                run.scores = [*run.scores, score]

        self._runs[run.profile] = self._last = run
        self.status.setText(tr("Gathering the labelled crops"))
        stopped, quiet = tr("The comparison was cancelled."), (material.TooFewCropsError,)
        title = tr("Classifiers on “{profile}”", profile=run.profile)
        self._job.start(title, Permission.TRAIN, work, if_stopped=stopped, quiet_errors=quiet)

    def _advance(self) -> None:
        if trial := self._job.progress.detail:
            text = tr("Trying {classifier}, fold {fold} of {folds}. You can go on working.")
            self.status.setText(text.format(classifier=trial.kind, **vars(trial)))
        if self._last and len(self._last.scores) != self.table.rowCount():
            self._present()

    def _fail(self, error: Exception) -> None:
        if self._last is None:  # someone else began it
            return
        if isinstance(error, CancelledError):
            self._last.problem = tr("The comparison was cancelled.")
        elif isinstance(error, material.TooFewCropsError):
            self._last.problem = tr(
                "There are too few labelled crops. Confirm crops of two classes or more, from "
                "several pieces, in Labelling."
            )
        elif isinstance(error, UserError):
            self._last.problem = message_text(error)

    def _present(self) -> None:
        busy = self._job.running
        allowed = self._context.station.may(Permission.TRAIN)
        self.start.setEnabled(allowed and bool(self._profile) and not busy)
        run = self._last if busy else self._runs.get(self._profile)
        if run is None or not (busy or run.scores):
            self._present_empty(run.problem if run else "")
            return
        self._stack.setCurrentWidget(self._results)
        self.title.setText(tr("Classifiers on “{profile}”", profile=run.profile))
        self._again.setVisible(not busy)
        if not busy:
            self.status.setText(f"{self._summary(run)} {run.problem}")
        self._fill(run.scores)

    def _present_empty(self, problem: str) -> None:
        title = tr("Which classifier suits the crops of “{profile}”?", profile=self._profile)
        self.empty.set_title(title)
        advice = tr(
            "Six classifiers each learn from some pieces and are tried on the others. It takes a "
            "few minutes, and changes no model."
        )
        self.empty.advice.setText(problem or advice)
        self._stack.setCurrentWidget(self.empty)

    def _summary(self, run: _ClassifierRun) -> str:
        used, available = formats.number(run.scores[0].crops), formats.number(run.available)
        return tr(
            "{used} of {available} labelled crops, in {folds} folds by piece.",
            used=used,
            available=available,
            folds=run.scores[0].folds,
        )

    def _fill(self, scores: list[Score]) -> None:
        methods = {
            "cnn": tr("The network that reads on the line, briefly trained"),
            "classic-cnn": tr("A small network, trained from nothing"),
            "knn": tr("The three most similar crops vote"),
            "svm": tr("Linear support vector machine"),
            "elm": tr("Extreme learning machine of 80 units"),
            "correlation": tr("One template for each class"),
        }
        headers = (
            tr("Classifier"),
            tr("Accuracy"),
            tr("Sure"),
            tr("Sure but wrong"),
            tr("Time to fit"),
            tr("Time per crop"),
            tr("Method"),
        )
        rows = [
            (
                cell(score.kind),
                cell(
                    f"{formats.percent(score.accuracy, 1)} ± {formats.percent(score.deviation, 1)}"
                ),
                cell(formats.percent(score.sure / score.crops, 1)),
                cell(
                    formats.number(score.sure_wrong),
                    worse=score.sure_wrong > (1 - SURE) * score.sure,
                ),
                cell(tr("{time} s", time=QLocale().toString(score.fit_seconds, "f", 1))),
                cell(tr("{time} ms", time=QLocale().toString(score.ms_per_crop, "f", 2))),
                cell(methods[score.kind]),
            )
            for score in sorted(scores, key=lambda score: -score.accuracy)
        ]
        self.table.fill(headers, rows)
        self._notes.setText(" ".join(self._notes_on(scores)))

    def _notes_on(self, scores: list[Score]) -> list[str]:
        text = tr(
            "Sure means a confidence of {level} or more. To read with one of these, choose it in "
            "a segmented attempt of the profile, under Settings, and train."
        )
        notes = [text.format(level=formats.percent(SURE))]
        if scores and scores[0].copies:
            text = tr("Exact copies of {count} crops in other folds flatter the accuracy.")
            notes.append(text.format(count=formats.number(scores[0].copies)))
        return notes
