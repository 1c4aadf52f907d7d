"""The sample images, read again whenever the draft changes."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import (
    QFileDialog,
    QHBoxLayout,
    QHeaderView,
    QStackedWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from app.common.messages import joined
from app.core.profile import Profile
from app.core.reader import Reader
from app.core.results import Finding
from app.services.profiles import samples, versions
from app.services.profiles.samples import Opened, Preview, Sample
from app.ui import formats, preferences, wording
from app.ui.actions import make_action
from app.ui.messages import tr
from app.ui.profiles.editing import Editing
from app.ui.profiles.sample_view import SampleView
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.empty_state import EmptyState
from app.ui.widgets.labels import ElidedLabel, plain_tooltip
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.tables import flat_table

PAUSE_MS = 150  # after a change, before reading: a held arrow key makes many
LIST_WIDTH = 250


class SamplesTab(QStackedWidget):
    """One reading runs at a time: first the chosen sample, then the others for their verdicts."""

    def __init__(self, editing: Editing) -> None:
        super().__init__()
        self._editing, self._context = editing, editing.context
        self.samples: list[Sample] = []
        self._recent_of = ""  # the profile whose stored images these are, if they are
        self._rejected: dict[int, bool] = {}
        self._piece: int | None = None
        self._stale = self._files_chosen = False
        self._reading = editing.context.latest(self)
        self._opening = editing.context.latest(self)
        self._pause = QTimer(self, singleShot=True, interval=PAUSE_MS)
        self.list = flat_table(tr("Sample images"), [tr("File"), tr("Verdict")])
        self.list.setHeaderHidden(True)
        self.list.setTextElideMode(Qt.TextElideMode.ElideLeft)  # names differ at the end
        self.list.header().setStretchLastSection(False)
        self.list.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.tally = ElidedLabel(role="muted")
        folder = make_action(self, tr("Folder…"), "Ctrl+D", self._browse_folder)
        files = make_action(self, tr("Files…"), "Ctrl+F", self._browse_files)
        buttons = QHBoxLayout()
        buttons.setSpacing(2)
        lay_out(buttons, KeyButton(folder, flat=True), KeyButton(files, flat=True), ...)
        beside = QWidget()
        beside.setFixedWidth(LIST_WIDTH)
        lay_out(QVBoxLayout(beside), (self.list, 1), self.tally, buttons, margins=0, gap=3)
        self.view = SampleView(editing, beside)
        advice = tr(
            "Open or drop some images from the camera. They are read again at every change, and "
            "nothing is stored."
        )
        self.addWidget(EmptyState(tr("No sample images"), advice, [folder, files]))
        self.addWidget(self.view)
        self.setContentsMargins(0, 6, 0, 0)

        self._pause.timeout.connect(self._read_next)
        self.list.currentItemChanged.connect(self._choose_sample)
        self.view.piece_chosen.connect(self._choose_piece)
        editing.changed.connect(self._follow_draft)
        editing.opened.connect(self._offer_recent)

    @property
    def busy(self) -> bool:
        return self._reading.busy or self._pause.isActive()

    def open_paths(self, paths: Sequence[Path]) -> None:
        profile = self._editing.profile or versions.checked(self._editing.in_use.text)
        self._files_chosen = True
        preferences.remember("profiles/folder", str(paths[0].parent))
        self._opening.ask(lambda _: samples.open_files(paths, profile), self._take_opened)

    def show_piece(self, sample: Sample, piece: int) -> None:
        if sample not in self.samples:
            self._add(sample)
        self.list.setCurrentItem(self._item(self.samples.index(sample)))
        self._choose_piece(piece)

    def showEvent(self, _event: QShowEvent) -> None:
        self._read_next()

    def hideEvent(self, _event: QHideEvent) -> None:
        self._pause.stop()

    def _browse_folder(self) -> None:
        start = preferences.recall("profiles/folder")
        if folder := QFileDialog.getExistingDirectory(self, tr("Sample images"), start):
            self.open_paths([Path(folder)])

    def _browse_files(self) -> None:
        start = preferences.recall("profiles/folder")
        if names := QFileDialog.getOpenFileNames(self, tr("Sample images"), start)[0]:
            self.open_paths([Path(name) for name in names])

    def _offer_recent(self) -> None:
        """Images that the person opened stay, so that each profile can be tried on them."""
        name, station = self._editing.base.name, self._context.station
        if name == self._recent_of or self._files_chosen:
            return
        self._opening.ask(
            lambda _: samples.recent(station, name),
            lambda found: self._list(found, name if found else ""),
        )

    def _take_opened(self, opened: Opened) -> None:
        if opened.problems:
            self._context.show_error(joined(opened.problems[:3]))
        if opened.found > len(opened.samples):
            some = tr("{count} of the {found} images were taken as samples.")
            count, found = map(formats.number, (len(opened.samples), opened.found))
            self._context.show_message(some.format(count=count, found=found))
        if opened.samples:
            self._list(opened.samples, "")

    def _list(self, found: list[Sample], recent_of: str) -> None:
        self._reading.drop()
        self.samples, self._recent_of = [], recent_of
        self._rejected = {}
        self.list.clear()
        self.setCurrentIndex(0)
        for sample in found:
            self._add(sample)
        if found:
            self.list.setCurrentItem(self._item(0))

    def _add(self, sample: Sample) -> None:
        self.samples.append(sample)
        QTreeWidgetItem(self.list, [sample.name, "…"]).setToolTip(0, plain_tooltip(sample.name))
        self.setCurrentWidget(self.view)

    def _item(self, row: int) -> QTreeWidgetItem:
        item = self.list.topLevelItem(row)
        assert item is not None
        return item

    def _choose_sample(self) -> None:
        self._choose_piece(None)

    def _choose_piece(self, piece: int | None) -> None:
        self._piece, self._stale = piece, True
        self._read_next()

    def _follow_draft(self) -> None:
        self._stale, self._rejected = True, {}
        for row in range(len(self.samples)):
            self._item(row).setText(1, "…")
        self._show_tally()
        self._pause.start()

    def _read_next(self) -> None:
        profile, station = self._editing.profile, self._context.station
        if self.busy or profile is None or not self.samples or not self.isVisible():
            return
        unread = [row for row in range(len(self.samples)) if row not in self._rejected]
        piece = self._piece
        if self._stale:
            self._stale = False
            row = max(0, self.list.currentIndex().row())
            sample = self.samples[row]
            self._reading.ask(
                lambda _: samples.preview(station, profile, sample, piece),
                lambda preview: self._take_preview(profile, row, preview),
            )
        elif unread:
            sample = self.samples[unread[0]]
            self._reading.ask(
                lambda _: (
                    samples.read(
                        station, Reader(profile, station.readers.active_model(profile)), sample
                    ).findings
                ),
                lambda findings: self._take_findings(profile, unread[0], findings),
            )

    def _take_preview(self, profile: Profile, row: int, preview: Preview) -> None:
        if row == self.list.currentIndex().row():
            self.view.show_preview(preview)
        self._take_findings(profile, row, preview.inspection.findings)

    def _take_findings(self, profile: Profile, row: int, findings: Sequence[Finding]) -> None:
        if profile is self._editing.profile:
            rejected = [finding for finding in findings if finding.rejected]
            self._rejected[row] = bool(rejected)
            text = wording.verdict_text((rejected or findings)[0].verdict)
            if len(findings) > 1:
                passed, count = map(formats.number, (len(findings) - len(rejected), len(findings)))
                text = tr("{passed} of {count}", passed=passed, count=count)
            self._item(row).setText(1, f"⚠ {text}" if rejected else text)
            self._show_tally()
        self._read_next()

    def _show_tally(self) -> None:
        read, passed = len(self._rejected), list(self._rejected.values()).count(False)
        done = tr("Images that need no review: {passed} of {count}")
        text = done if read == len(self.samples) else tr("Reading: {read} of {count}…")
        counts = {"passed": passed, "read": read, "count": len(self.samples)}
        self.tally.setText(text.format_map({k: formats.number(n) for k, n in counts.items()}))
