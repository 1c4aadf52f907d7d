"""Step 1: the pictures, and a table that may stand in for typing."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog

from app.common.messages import joined
from app.services.new_line.notes import ENOUGH_IDS, Notes, with_pictures, with_table
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.new_line.examples_dialog import ExamplesDialog
from app.ui.new_line.set_up import SetUp
from app.ui.widgets.empty_state import EmptyState

_TABLES = ".csv", ".tsv", ".xlsx"


class PicturesPage(EmptyState):
    def __init__(self, context: Context) -> None:
        folder = make_action(context, tr("Choose a folder…"), "Ctrl+D", self._ask_for_folder)
        table = make_action(context, tr("I have a table of IDs…"), "Ctrl+T", self._ask_for_table)
        afresh = make_action(context, tr("Start again"), "Ctrl+Shift+R", self._start_again)
        later = self._learn_later = make_action(
            context, tr("Run for a shift, then learn…"), "Ctrl+R", self._ask_for_examples
        )
        super().__init__("", "", [folder, table, later, afresh])
        for action in (folder, table, later, afresh):
            action.setParent(self)
        self._context, self._set_up, self._later = context, SetUp.of(context), (table, afresh)
        self._forgotten: Notes | None = None
        self._looking = context.latest(self)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._set_up.changed.connect(self._present)
        self._present()

    def add(self, paths: Sequence[Path]) -> None:
        tables = [path for path in paths if path.suffix.lower() in _TABLES]

        def take_in(notes: Notes) -> tuple[Notes, list[str]]:
            notes, problems = with_pictures(notes, [path for path in paths if path not in tables])
            for table in tables:
                notes, more = with_table(notes, table)
                problems += more
            return notes, problems

        def take(result: tuple[Notes, list[str]]) -> None:
            found, problems = result
            now = self._set_up.notes  # an ID may have been typed meanwhile
            ids = found.ids | now.ids
            self._set_up.change(replace(now, pictures=found.pictures, ids=ids, examples=()))
            if problems:
                self._context.show_error(joined(problems[:3]))

        notes = self._set_up.notes
        self._looking.ask(lambda _: take_in(notes), take)

    def _present(self) -> None:
        notes, (table, afresh) = self._set_up.notes, self._later
        table.setEnabled(bool(notes.pictures))
        self._learn_later.setEnabled(not notes.pictures)
        afresh.setEnabled(bool(notes.pictures or self._forgotten))
        afresh.setText(tr("Undo") if self._forgotten and not notes.pictures else tr("Start again"))
        if notes.pictures:
            self.set_title(
                tr(
                    "Pictures: {count:,}. IDs: {ids:,}.",
                    count=len(notes.pictures),
                    ids=len(notes.all_ids),
                )
            )
            advice = tr("Go on to the IDs, or add more. A table needs the columns “file” and “id”.")
        else:
            self.set_title(tr("Drop a folder of this camera's pictures here"))
            advice = tr(
                "Fifty or more are best, from several days, the bad ones too. You will confirm "
                "about {count} IDs.\nIf tracking gives the IDs, the line can instead run for a "
                "shift, and then learn with nobody typing.\n"
                "You can leave, and go on later from the File menu.",
                count=ENOUGH_IDS,
            )
        self.advice.setText(advice)

    def _ask_for_folder(self) -> None:
        if folder := QFileDialog.getExistingDirectory(self, tr("Folder")):
            self.add([Path(folder)])

    def _ask_for_table(self) -> None:
        kinds = tr("Tables (*.csv *.tsv *.xlsx)")
        if name := QFileDialog.getOpenFileName(self, tr("Table"), "", kinds)[0]:
            self.add([Path(name)])

    def _ask_for_examples(self) -> None:
        ExamplesDialog(self._context, self).open()

    def _start_again(self) -> None:
        notes = self._set_up.notes
        restored = self._forgotten if self._forgotten and not notes.pictures else Notes()
        self._forgotten = notes if notes.pictures else None
        self._set_up.change(restored)
