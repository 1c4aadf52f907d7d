"""A training run while it lasts."""

from __future__ import annotations

from PySide6.QtWidgets import QHBoxLayout

from app.services.models.progress import Phase
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.models.curves import Curves
from app.ui.models.trainer import Trainer
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import Panel
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.progress_bar import ProgressBar


class ProgressView(Panel):
    def __init__(self, context: Context) -> None:
        super().__init__(margin=16)
        self._trainer = Trainer.of(context)
        self._title = PlainLabel(role="title")
        self._bar = ProgressBar()
        self.curves = Curves(context)
        cancel = make_action(self, tr("Cancel training"), "X", self._trainer.job.cancel)
        advice = tr(
            "You can go on reviewing; keep the window open. The active model stays at work until "
            "you activate another."
        )
        top = lay_out(QHBoxLayout(), (self._title, 1), KeyButton(cancel))
        self.column.addLayout(top)
        self.column.addWidget(self._bar)
        self.column.addWidget(PlainLabel(advice, "muted", wrap=True))
        self.column.addSpacing(12)
        self.column.addWidget(self.curves, 1)
        self.column.addStretch()
        context.jobs.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        self._title.setText(self._trainer.status)
        self.curves.setVisible(not self._trainer.quickly)
        progress = self._trainer.job.progress
        self._bar.show_progress(progress)
        if progress.detail is None:
            self.curves.show_curve((), 0)
        elif progress.detail.phase is Phase.LEARNING:
            self.curves.show_curve(progress.detail.curve, progress.total)
