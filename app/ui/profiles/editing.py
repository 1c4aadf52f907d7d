"""The profile being edited, shared by the parts of the page."""

from __future__ import annotations

import hashlib
import json
from contextlib import suppress

from PySide6.QtCore import QObject, Signal

from app.common.messages import message_of
from app.core.profile import Profile, ProfileError
from app.services.profiles import versions
from app.services.profiles.draft import KeyPath, ProfileDraft
from app.services.profiles.versions import Base, ProfileHistory
from app.ui import preferences
from app.ui.context import Context


class Editing(QObject):
    """An unsaved draft is kept with the window's preferences, so that leaving loses nothing."""

    opened = Signal()  # another profile, or a newer history of this one
    changed = Signal()

    def __init__(self, context: Context, parent: QObject) -> None:
        super().__init__(parent)
        self.context = context
        self.history: ProfileHistory | None = None
        self.base = Base("", None)
        self.draft = ProfileDraft("")
        self.profile: Profile | None = None  # None while the draft is invalid
        self.problem = ""
        self._undone: list[ProfileDraft] = []
        self._done: list[ProfileDraft] = []
        self._typing_at: KeyPath | None = None

    @property
    def in_use(self) -> ProfileDraft:
        return ProfileDraft(self.history.current.source if self.history else "")

    @property
    def modified(self) -> bool:
        return self.draft != self.in_use

    @property
    def renamed(self) -> bool:
        return bool(self.draft.get("name") != self.base.name)

    @property
    def can_undo(self) -> bool:
        return bool(self._done)

    def open(self, history: ProfileHistory) -> None:
        self.history, self.base = history, history.base
        self._done, self._undone, self._typing_at = [], [], None
        draft = self.in_use
        with suppress(ValueError):  # none was kept, or it does not suit this release
            text, last_saved = json.loads(preferences.recall(self._kept_as()))
            versions.checked(text)
            if text != draft.text:
                draft, self.base = ProfileDraft(text), Base(history.name, last_saved)
        self._show(draft)
        self.opened.emit()

    def follow(self, history: ProfileHistory, *, rebase: bool = False) -> None:
        """Take in a newer history of the same profile, keeping any changes."""
        if not self.modified:
            self.open(history)
            return
        self.history = history
        if rebase:
            self.base = history.base
        self._show(self.draft)
        self.opened.emit()

    def saved(self, history: ProfileHistory, source: str) -> None:
        """Changes made while `source` was being saved stay in the draft."""
        later = self.draft
        preferences.forget(self._kept_as())
        self.open(history)
        if later.text != source:
            self.change(later)

    def set(self, place: KeyPath, value: object) -> None:
        """A run of changes to one key is undone as one."""
        self.change(self.draft.with_value(place, value), place)

    def change(self, draft: ProfileDraft, place: KeyPath | None = None) -> None:
        if draft == self.draft:
            return
        if place is None or place != self._typing_at:
            self._done.append(self.draft)
        self._undone, self._typing_at = [], place
        self._show(draft)

    def restore(self, source: str) -> None:
        try:
            self.change(ProfileDraft(versions.checked(source).source))
        except ProfileError as error:  # it is from another release
            self.context.show_error(error)

    def undo(self) -> None:
        self._step(self._done, self._undone)

    def redo(self) -> None:
        self._step(self._undone, self._done)

    def _step(self, taken: list[ProfileDraft], given: list[ProfileDraft]) -> None:
        if taken:
            given.append(self.draft)
            self._typing_at = None
            self._show(taken.pop())

    def _show(self, draft: ProfileDraft) -> None:
        self.draft = draft
        try:
            self.profile, self.problem = versions.checked(draft.text), ""
        except ProfileError as error:
            self.profile, self.problem = None, message_of(error)
        if not self.modified:
            preferences.forget(self._kept_as())
        elif self.profile:
            preferences.remember(self._kept_as(), json.dumps([draft.text, self.base.last_saved]))
        self.changed.emit()

    def _kept_as(self) -> str:
        station = self.context.station
        whose = json.dumps([station.location, station.user, self.base.name])
        return f"profile-drafts/{hashlib.sha256(whose.encode()).hexdigest()[:16]}"
