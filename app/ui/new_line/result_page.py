"""Step 4: what share would pass, and the pictures that would not."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QTreeWidgetItem, QVBoxLayout, QWidget

from app.common.messages import UserError
from app.services.models.untaught import ENOUGH_PIECES
from app.services.new_line.camera_causes import SMALLEST_HEIGHT, CameraCause
from app.services.new_line.proposing import load
from app.services.new_line.trying import Estimate, Failure, TryingStage
from app.ui import formats
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.new_line.set_up import SetUp
from app.ui.widgets.containers import GAP
from app.ui.widgets.labels import ElidedLabel, PlainLabel
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.picture import PictureView
from app.ui.widgets.progress_bar import ProgressBar
from app.ui.widgets.tables import flat_table
from app.ui.wording import reason_text

_MOSTLY = 1 / 3  # of the failures, for the camera to be named as a cause


class ResultPage(QWidget):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self._set_up, self._loading = SetUp.of(context), context.latest(self)
        self._context = context
        self._shown: Estimate | None = None
        self.title, self.basis = PlainLabel(role="title", wrap=True), PlainLabel(wrap=True)
        self.warning = PlainLabel(role="warning", wrap=True)
        self.name = QLineEdit(self._set_up.notes.name, maxLength=64)
        self.name.setAccessibleName(tr("Name of the line"))
        self.name.setPlaceholderText(tr("such as billet-exit"))
        headers = [tr("Reading"), tr("Why it would go to review")]
        self.failures = flat_table(tr("Pieces that would go to review"), headers)
        self.view, self._file = PictureView(tr("Picture")), ElidedLabel(role="caption")
        self.bar, self.typed = ProgressBar(), QLineEdit()
        self.typed.setAccessibleName(tr("The IDs that you gave"))
        self.typed.setToolTip(tr("Correct a slip here, and press Enter."))
        given = lay_out(QHBoxLayout(), PlainLabel(self.typed.accessibleName()), (self.typed, 1))
        naming = lay_out(QHBoxLayout(), PlainLabel(self.name.accessibleName()), (self.name, 1), ...)
        picture = lay_out(QVBoxLayout(), (self.view, 1), self._file, given, gap=2)
        self._tried = QWidget()
        lay_out(QHBoxLayout(self._tried), (self.failures, 1), (picture, 1), margins=0)
        column = lay_out(QVBoxLayout(self), margins=(0, GAP, 0, 0), gap=GAP)
        lay_out(
            column, self.title, self.bar, self.basis, self.warning, naming, (self._tried, 1), ...
        )
        self.setFocusProxy(self.name)
        self.failures.currentItemChanged.connect(self._show_failure)
        self.typed.returnPressed.connect(self._correct)
        for signal in (self._set_up.changed, self._set_up.trying.changed):
            signal.connect(self._present)

    def showEvent(self, _event: QShowEvent) -> None:
        self._set_up.try_it()
        self._present()

    def _present(self) -> None:
        estimate, job = self._set_up.estimate, self._set_up.trying
        self.bar.setVisible(job.running)
        self.bar.setRange(0, len(TryingStage) + 1)
        self.bar.setValue(job.progress.done + 1)
        self._tried.setVisible(not self._set_up.notes.examples)
        if self._set_up.notes.examples:
            self.title.setText(tr("The line starts untaught"))
            self.basis.setText(
                tr(
                    "Until it has learned, more pieces go to review. After {count} pieces with "
                    "expected IDs, or after a shift, a notice offers to learn from them. You then "
                    "compare the new model and activate it.",
                    count=ENOUGH_PIECES,
                )
            )
        elif estimate is None:
            stages = {
                TryingStage.CHOOSING: tr("Step 1 of 3: choosing a profile…"),
                TryingStage.TEACHING: tr("Step 2 of 3: teaching it your lettering…"),
                TryingStage.TRYING: tr("Step 3 of 3: trying it on your pictures…"),
            }
            stopped = tr("There is no result. Go back and forth to try again.")
            self.title.setText(stages[TryingStage(job.progress.done)] if job.running else stopped)
            self.basis.setText(tr("Meanwhile, give the line a name."))
        else:
            low, high = map(formats.percent, estimate.interval)
            title = tr("About {share} of the pieces would pass: between {low} and {high}")
            self.title.setText(
                title.format(share=formats.percent(estimate.share), low=low, high=high)
            )
            self.basis.setText(_basis(estimate))
        self.warning.setText(" ".join(_warnings(estimate)) if estimate else "")
        self.warning.setVisible(bool(self.warning.text()))
        if estimate is not self._shown:
            self._shown = estimate
            self.failures.clear()
            self.view.show_pixels(None)
            for failure in estimate.failures if estimate else ():
                QTreeWidgetItem(self.failures, [failure.finding.text or "", _why(failure)])
            self.failures.setCurrentIndex(self.failures.model().index(0, 0))
            self._show_failure()

    @property
    def _failure(self) -> Failure | None:
        row, failures = (
            self.failures.currentIndex().row(),
            self._shown.failures if self._shown else (),
        )
        return failures[row] if 0 <= row < len(failures) else None

    def _correct(self) -> None:
        if self._failure is None or not self.typed.text().strip():
            return
        try:
            self._set_up.change(
                self._set_up.notes.with_ids(self._failure.picture, self.typed.text())
            )
        except UserError as error:
            self._context.show_error(error)

    def _show_failure(self) -> None:
        failure = self._failure
        self.typed.setEnabled(failure is not None)
        self.typed.setText(
            ", ".join(self._set_up.notes.ids.get(failure.picture, ())) if failure else ""
        )
        self._file.setText("")
        if failure:
            outlines = [failure.finding.box.corners] if failure.finding.box else []
            self._file.setText(Path(failure.picture).name)
            self._loading.ask(
                lambda _: load(failure.picture), lambda rgb: self.view.show_pixels(rgb, outlines)
            )


def _basis(estimate: Estimate) -> str:
    sentences = [
        tr(
            "It passed {passed:,} of {tried:,} pieces that it had not learned from. The range "
            "holds 19 times in 20, if these pictures are typical. The rest go to an operator.",
            passed=estimate.passed,
            tried=estimate.tried,
        )
    ]
    if not estimate.taught:
        sentences.insert(
            0, tr("This is before teaching, which usually raises it in a few seconds.")
        )
    if estimate.unchecked:
        sentences.append(tr("Where you typed no ID, a trusted reading counts as a pass."))
    if estimate.rivals:
        best = tr(
            "The profile “{best}” did best. Also tried: {others}.",
            best=estimate.source,
            others=estimate.rivals,
        )
        sentences.append(best)
    return " ".join(sentences)


def _warnings(estimate: Estimate) -> Iterator[str]:
    if estimate.misread:
        yield tr(
            "⚠ Sure of another ID than you gave: {count:,}. Look at those.", count=estimate.misread
        )
    advice = {
        CameraCause.SMALL: tr(
            "⚠ The characters are too small. Zoom in until they are well over {least} pixels high.",
            least=SMALLEST_HEIGHT,
        ),
        CameraCause.BLURRED: tr("⚠ Pictures are blurred. Focus, or shorten the exposure."),
        CameraCause.DARK: tr("⚠ Pictures are too dark. Add light."),
        CameraCause.GLARING: tr("⚠ Glare hides markings. Light them from the side."),
    }
    for cause, count in Counter(failure.camera for failure in estimate.failures).most_common():
        if cause and count >= max(2, _MOSTLY * len(estimate.failures)):
            yield advice[cause]


def _why(failure: Failure) -> str:
    reason = failure.finding.reason
    said = reason_text(reason) if reason else tr("It passed only after it was learned")
    causes = {
        CameraCause.SMALL: tr("too small"),
        CameraCause.BLURRED: tr("blurred"),
        CameraCause.DARK: tr("dark"),
        CameraCause.GLARING: tr("glaring"),
    }
    return f"{said} ({causes[failure.camera]})" if failure.camera else said
