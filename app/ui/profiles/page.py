"""The Settings page on which a profile is chosen, edited, tried and saved."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtGui import QDragEnterEvent, QDropEvent, QShowEvent
from PySide6.QtWidgets import (
    QFileDialog,
    QHBoxLayout,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from app.common.tasks import Task
from app.core.profile import Profile
from app.services.profiles import versions
from app.services.profiles.draft import ProfileDraft
from app.services.profiles.effect import Retried
from app.services.profiles.versions import ProfileHistory
from app.ui import formats, preferences
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.dropping import accept_as_copy, local_paths
from app.ui.messages import tr
from app.ui.profiles.editing import Editing
from app.ui.profiles.effect_tab import EffectTab
from app.ui.profiles.key_tabs import KeyTabs
from app.ui.profiles.samples_tab import SamplesTab
from app.ui.profiles.save_bar import SaveBar
from app.ui.profiles.versions_tab import VersionsTab
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import RememberedSplitter, scrolled
from app.ui.widgets.labels import ElidedLabel
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.profile_box import ProfileBox, purpose_of


class ProfilesPage(QWidget):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self._loading = context.latest(self)
        self._trial: tuple[str, Sequence[Path]] | None = None
        self.editing = editing = Editing(context, self)
        self.names = ProfileBox()
        self.names.setFixedWidth(180)
        self.state = ElidedLabel(role="muted")
        self.keys = KeyTabs(editing)
        self.samples = SamplesTab(editing)
        self.effect = EffectTab(editing)
        self.versions = VersionsTab(editing)
        self.saving = SaveBar(editing, self.effect)
        self.views = QTabWidget(documentMode=True)
        self.views.tabBar().setAccessibleName(tr("Views of the draft"))
        self.views.addTab(self.samples, tr("&5 Samples"))
        self.views.addTab(self.effect, tr("&6 Effect"))
        self.views.addTab(self.versions, tr("&7 Versions"))
        self._body = RememberedSplitter("profile-editor", {self.keys: 740, self.views: 1440})
        self._body.setEnabled(False)
        self._undo = make_action(self, tr("Undo"), "Ctrl+Z", editing.undo, repeats=True)
        make_action(self, tr("Redo"), ["Ctrl+Y", "Ctrl+Shift+Z"], editing.redo, repeats=True)
        self._discard = make_action(
            self, tr("Discard changes"), "Ctrl+B", lambda: editing.change(editing.in_use)
        )
        self._import = make_action(self, tr("Import…"), "Ctrl+I", self._browse_import)
        self._export = make_action(self, tr("Export…"), "Ctrl+Shift+S", self._browse_export)
        self._lay_out()
        self.setFocusProxy(self.names)
        self.setAcceptDrops(True)

        self.keys.masks.chosen.connect(self.samples.view.picture.choose_masked)
        self.names.textActivated.connect(self.open_profile)
        editing.changed.connect(self._show_state)
        editing.opened.connect(self._show_name)
        self.keys.attempts.list.currentRowChanged.connect(self.samples.view.scroll_to)
        self.effect.piece_chosen.connect(self._show_piece)
        self.saving.checking.connect(lambda: self.views.setCurrentWidget(self.effect))
        self._show_state()

    def open(self, trial: tuple[str, Sequence[Path]]) -> None:
        """Try a profile, by its name or its file, on these images."""
        self._trial = trial
        self.open_profile(trial[0])

    def import_file(self, path: Path) -> None:
        """It becomes the draft of the profile that it names; of the open one, if that is new."""
        station = self._context.station

        def fetch(_task: Task) -> tuple[Profile, ProfileHistory | None]:
            profile = versions.import_file(path)
            known = profile.name in station.profiles.names()
            return profile, versions.history(station, profile.name) if known else None

        def take(found: tuple[Profile, ProfileHistory | None]) -> None:
            profile, history = found
            if history and history.name != self.editing.base.name:
                self.editing.open(history)
            self.editing.change(ProfileDraft(profile.source))
            message = tr("{file} is now the draft. Save to use it.", file=path.name)
            self._context.show_message(message)

        self._context.workers.start(self, fetch, take)

    def export_file(self, path: Path) -> None:
        source, done = self.editing.draft.text, tr("Wrote {path}.", path=path)
        self._context.workers.start(
            self,
            lambda _: versions.export_file(source, path),
            lambda _: self._context.show_message(done),
        )

    def showEvent(self, _event: QShowEvent) -> None:
        self.open_profile(self.editing.base.name)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if local_paths(event.mimeData()) and self.editing.history:
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = accept_as_copy(event)
        if paths[0].suffix.lower() == ".toml":
            self.import_file(paths[0])
        else:
            self._show_samples(paths)

    def _lay_out(self) -> None:
        top = lay_out(QHBoxLayout(), self.names, 6, (self.state, 1), gap=4)
        for action in (self._undo, self._discard, self._import, self._export):
            top.addWidget(KeyButton(action, flat=True))
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        lay_out(column, top, (scrolled(self._body, sideways=True), 1), self.saving)

    def open_profile(self, name: str) -> None:
        """With no name, the one that was last edited, or last used for an import."""
        station = self._context.station
        likely = [preferences.recall(key) for key in ("profiles/last", "import/profile")]

        def fetch(_task: Task) -> tuple[list[str], ProfileHistory]:
            names = station.profiles.names()
            chosen = next(candidate for candidate in (name, *likely, *names) if candidate in names)
            return names, versions.history(station, chosen)

        self._loading.ask(fetch, self._take, on_error=self._fail)

    def _take(self, found: tuple[list[str], ProfileHistory]) -> None:
        names, history = found
        self.names.clear()
        self.names.addItems(names)
        if history.name != self.editing.base.name:
            self.editing.open(history)
        elif history != self.editing.history:
            self.editing.follow(history)
        self._show_name()
        if self._trial:
            (profile, paths), self._trial = self._trial, None
            if profile not in names:
                self.import_file(Path(profile))
            if paths:
                self._show_samples(paths)

    def _show_samples(self, paths: Sequence[Path]) -> None:
        self.views.setCurrentWidget(self.samples)
        self.samples.open_paths(paths)

    def _fail(self, error: Exception) -> None:
        self.names.setCurrentText(self.editing.base.name)
        self._context.show_error(error)

    def _show_name(self) -> None:
        name = self.editing.base.name
        if self.names.findText(name) < 0:
            self.names.addItem(name)
        self.names.setCurrentText(name)
        preferences.remember("profiles/last", name)

    def _show_state(self) -> None:
        editing = self.editing
        self._body.setEnabled(editing.history is not None)
        self._import.setEnabled(editing.history is not None)
        self._export.setEnabled(editing.profile is not None)
        self._undo.setEnabled(editing.can_undo)
        self._discard.setEnabled(editing.modified)
        if editing.history is None:
            return
        current = editing.history.current
        if current.id is None or current.at is None:
            self.state.setText("  ·  ".join((tr("Built in"), purpose_of(editing.base.name))))
        else:
            text = tr("Version {version}, by {user}, {time}")
            version, time = formats.number(current.id), formats.date_time(current.at)
            self.state.setText(text.format(version=version, user=current.user, time=time))

    def _show_piece(self, piece: Retried) -> None:
        self.samples.show_piece(piece.sample, piece.piece)
        self.views.setCurrentWidget(self.samples)

    def _browse_import(self) -> None:
        start, kinds = preferences.recall("profiles/folder"), tr("Profiles (*.toml)")
        if name := QFileDialog.getOpenFileName(self, tr("Import a profile"), start, kinds)[0]:
            self.import_file(Path(name))

    def _browse_export(self) -> None:
        start = Path(
            preferences.recall("profiles/folder"), f"{self.editing.draft.get('name')}.toml"
        )
        title, kinds = tr("Export the draft"), tr("Profiles (*.toml)")
        if name := QFileDialog.getSaveFileName(self, title, str(start), kinds)[0]:
            self.export_file(Path(name))
