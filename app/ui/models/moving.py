"""Exports a profile with its model, and imports one."""

from __future__ import annotations

import re
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from app.common.tasks import Task
from app.services.models import moving
from app.services.models.model_state import ModelState
from app.services.station.roles import Permission
from app.ui.context import Context
from app.ui.jobs.job import Summary
from app.ui.messages import tr
from app.ui.widgets.form_dialog import FormDialog, FormWork, add_field


def _kinds() -> str:
    return f"{tr('A profile with its model')} (*{moving.SUFFIX})"


def ask_to_export(context: Context, parent: QWidget, state: ModelState) -> None:
    """With the model that is selected."""
    name = re.sub(r"\W+", "-", state.profile.name) + moving.SUFFIX
    chosen = QFileDialog.getSaveFileName(parent, tr("Export the profile"), name, _kinds())[0]
    station, model_id = context.station.pinned(), state.selected.id if state.selected else None

    def work(_task: Task) -> Summary:
        moving.export_profile(station, state.profile, Path(chosen), model_id)
        return Summary(tr("Saved {file}", file=chosen), file=Path(chosen))

    if chosen:
        context.jobs["saving"].start(tr("Saving…"), Permission.TRAIN, work, lambda said: said)


def ask_to_import(context: Context, parent: QWidget) -> None:
    if chosen := QFileDialog.getOpenFileName(parent, tr("Import a profile"), "", _kinds())[0]:
        ProfileImportDialog(context, parent, Path(chosen)).open()


class ProfileImportDialog(FormDialog):
    def __init__(self, context: Context, parent: QWidget, path: Path) -> None:
        super().__init__(context, parent, tr("Import a profile"))
        self._path = path
        self.explain(
            tr("The model in {file} is not used until someone activates it.", file=path.name)
        )
        self.name = add_field(self.form, tr("Name"))
        self.name.setPlaceholderText(tr("Empty keeps the name that it has"))
        self.save.setText(tr("Import"))

    def change(self) -> FormWork:
        return partial(moving.import_profile, self.station, self._path, self.name.text())

    def stored(self, answer: object) -> None:
        assert isinstance(answer, moving.Imported)
        self._context.navigate("models", answer.profile)
        super().stored(answer)
