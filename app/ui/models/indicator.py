"""Shows in every workspace that a model is being trained."""

from __future__ import annotations

from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QSizePolicy, QWidget

from app.ui.context import Context
from app.ui.messages import tr
from app.ui.models.trainer import Trainer
from app.ui.widgets.labels import PlainLabel


class TrainingIndicator(QWidget):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self._trainer = Trainer.of(context)
        self.label = PlainLabel(role="muted")
        self._bar = QProgressBar(textVisible=False)
        self._bar.setAccessibleName(tr("Training progress"))
        self._bar.setFixedWidth(80)
        row = QHBoxLayout(self)
        row.setContentsMargins(8, 0, 8, 0)
        row.addWidget(self.label)
        row.addWidget(self._bar)
        self.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Fixed)
        self._trainer.changed.connect(self._refresh)
        self.hide()

    def _refresh(self) -> None:
        trainer, progress = self._trainer, self._trainer.progress
        self.setVisible(trainer.running)
        if not trainer.running:
            return
        text = tr("Training {profile}  ·  {status}", profile=trainer.profile, status=trainer.status)
        self.label.setText(text)
        self._bar.setRange(0, progress.total if progress else 0)
        self._bar.setValue(progress.done if progress else 0)
