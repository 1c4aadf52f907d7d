"""Saves the draft, once its effect is known."""

from __future__ import annotations

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QWidget

from app.common.messages import UserError, message_of
from app.common.tasks import Task
from app.services.profiles import versions
from app.services.profiles.effect import Consequence, Effect
from app.services.profiles.keys import profile_keys
from app.services.profiles.versions import MAX_NOTE_LENGTH, ProfileHistory, SavedMeanwhileError
from app.services.station.roles import Permission
from app.ui import formats
from app.ui.actions import make_action
from app.ui.messages import message_text, tr
from app.ui.profiles.editing import Editing
from app.ui.profiles.effect_tab import EffectTab
from app.ui.profiles.key_wording import key_words
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out

LONGEST_PROBLEM = 300


class SaveBar(QWidget):
    """A draft that does no harm is saved at the first press. A false match also takes a note."""

    checking = Signal()

    def __init__(self, editing: Editing, effect: EffectTab) -> None:
        super().__init__()
        self._editing, self._effect, self._context = editing, effect, editing.context
        self._awaiting_effect = self._saving = False
        self._warned_of: Effect | None = None
        self.status = PlainLabel(role="muted", wrap=True)
        self.problem = PlainLabel(role="alarm", wrap=True)
        self.note = QLineEdit(maxLength=MAX_NOTE_LENGTH, placeholderText=tr("Why it changes"))
        self.note.setAccessibleName(tr("Note"))
        self.note.setFixedWidth(260)
        self.save = make_action(self, tr("Save"), "Ctrl+S", self._ask_to_save)
        row = lay_out(QHBoxLayout(self), margins=0)
        row.addWidget(self.status, 1)
        row.addWidget(self.problem, 1)
        row.addWidget(self.note)
        row.addWidget(KeyButton(self.save, primary=True))
        editing.changed.connect(self._show)
        effect.finished.connect(self._take_effect)
        effect.stopped.connect(self._stop_waiting)
        self._show()

    def _ask_to_save(self) -> None:
        self._awaiting_effect = True
        if self._effect.effect is None:
            self.checking.emit()
            self._effect.check()
            self._show()
        else:
            self._take_effect()

    def _stop_waiting(self) -> None:
        self._awaiting_effect = False
        self._show()

    def _take_effect(self) -> None:
        effect = self._effect.effect
        if not self._awaiting_effect or effect is None:
            return
        self._awaiting_effect = False
        false = effect.count(Consequence.FALSE_MATCH)
        harmful = any(piece.outcome < Consequence.NOW_MATCHES for piece in effect.pieces)
        unexplained = false and not self.note.text().strip()
        if not (harmful and effect is not self._warned_of) and not unexplained:
            self._store(false)
            return
        self._warned_of = effect
        self.checking.emit()
        if false:
            self._show(
                tr(
                    "Not saved: a piece would pass under a wrong ID. Change the draft, or write "
                    "why that is acceptable and save again."
                )
            )
        else:
            self._show(tr("Not saved yet: look at the marked pieces, then save again."))

    def _store(self, false_matches: int) -> None:
        station, editing = self._context.station.pinned(), self._editing
        draft, base, note = editing.draft, editing.base, self.note.text()

        def store(_task: Task) -> ProfileHistory:
            versions.save(station, draft.text, base, note, false_matches)
            return versions.history(station, draft.get("name"))

        def finish(history: ProfileHistory) -> None:
            self._saving = False
            self.note.clear()
            if editing.base.name == base.name:
                editing.saved(history, draft.text)
            self._show()
            saved = tr("Saved {name} as version {version}. New pieces are read with it.")
            version = formats.number(history.current.id or 0)
            self._context.show_message(saved.format(name=history.name, version=version))
            self._context.data_changed.emit()

        self._saving = True
        self._show()
        self._context.workers.start(self, store, finish, on_error=self._refuse)

    def _refuse(self, error: Exception) -> None:
        self._saving = False
        self._show(message_of(error))
        if isinstance(error, SavedMeanwhileError):
            station, name = self._context.station, self._editing.base.name
            self._context.workers.start(
                self, lambda _: versions.history(station, name), self._catch_up
            )
        elif not isinstance(error, UserError):
            self._context.show_error(error)

    def _catch_up(self, history: ProfileHistory) -> None:
        if history.name == self._editing.base.name:
            self._editing.follow(history, rebase=True)
            text = tr(
                "Not saved: {user} saved this profile while you were editing. Versions shows the "
                "differences; save again to replace it.",
                user=history.current.user,
            )
            self._show(text)

    def _show(self, problem: str = "") -> None:
        editing = self._editing
        allowed = self._context.station.may(Permission.CONFIGURE)
        busy = self._awaiting_effect or self._saving
        self.save.setEnabled(allowed and editing.modified and bool(editing.profile) and not busy)
        self.note.setEnabled(allowed)
        problem = message_text(problem) or _with_label(editing.problem)
        self.problem.setText(problem[:LONGEST_PROBLEM])
        self.problem.setVisible(bool(problem))
        self.status.setVisible(not problem)
        if not allowed:
            text = tr("You can try changes here. Saving them takes an engineer.")
        elif busy:
            text = tr("Checking the effect, then saving…")
        elif not editing.modified:
            text = tr("No changes. To set up a new camera, give it a name of its own.")
        elif editing.renamed:
            text = tr("Not saved yet. Saving makes the new profile {name}.")
        else:
            text = tr("Not saved yet. Saving makes a new version of {name}, for all stations.")
        self.status.setText(text.format(name=editing.draft.get("name")))


def _with_label(problem: str) -> str:
    name, _, cause = message_text(problem).partition(": ")
    key = profile_keys().get(name)
    return f"{key_words(key).label}: {cause}" if key else message_text(problem)
