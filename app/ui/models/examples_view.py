"""The pieces that should show a new letter, for a person to confirm."""

from __future__ import annotations

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QIcon, QPixmap
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QListWidgetItem

from app.services.models import letter_examples
from app.services.models.letter_examples import Collected, LetterExample
from app.services.models.new_letters import NewLetters
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.theme import id_font
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import Panel
from app.ui.widgets.imaging import to_image
from app.ui.widgets.labels import PlainLabel, plain_tooltip
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.progress_bar import ProgressBar

# With fewer pieces than this, the model cannot be both taught and tested on the letter.
ENOUGH = 4


class ExamplesView(Panel):
    changed = Signal()
    confirmed = Signal()

    def __init__(self, context: Context) -> None:
        super().__init__(margin=12)
        self._context = context
        self._letters: NewLetters | None = None
        self._collected = Collected()
        self._asking = context.latest(self)
        self._may_train = False
        self.collecting = False
        self.title = PlainLabel(role="title", wrap=True)
        self.advice = PlainLabel(role="muted", wrap=True)
        self.tally = PlainLabel(wrap=True)
        self._bar = ProgressBar()
        self.grid = _grid(tr("Pieces with the new character"))
        self.grid.itemChanged.connect(_strike_if_unticked)
        self.grid.itemChanged.connect(self._present)
        self.grid.itemDoubleClicked.connect(self._toggle)
        self._tick = make_action(self, tr("Tick or untick"), "Space", self._toggle)
        self._confirm = make_action(self, tr("Confirm and train"), "Return", self._store)
        foot = QHBoxLayout()
        lay_out(
            foot, (self.tally, 1), KeyButton(self._tick), KeyButton(self._confirm, primary=True)
        )
        for part in (self.title, self.advice, self._bar):
            self.column.addWidget(part)
        lay_out(self.column, (self.grid, 1), foot)
        self.setFocusProxy(self.grid)

    def collect(self, letters: NewLetters) -> None:
        station = self._context.station

        self._letters, self._collected, self.collecting = letters, Collected(), True
        self.grid.clear()
        self._bar.setRange(0, 0)
        self._asking.ask(
            lambda task: letter_examples.collect(station, letters, task),
            self._take,
            on_progress=self._bar.show_progress,
            on_error=self._fail,
        )
        self._present()

    def stop(self) -> None:
        self._asking.drop()
        self.collecting = False

    def allow_training(self, allowed: bool) -> None:
        self._may_train = allowed
        self._present()

    def _take(self, collected: Collected) -> None:
        self._collected, self.collecting = collected, False
        for example in collected.examples:
            self.grid.addItem(_item(example))
        self.grid.setCurrentRow(0)
        self._present()
        self.changed.emit()

    def _fail(self, error: Exception) -> None:
        self.stop()
        self._context.show_error(error)
        self._present()
        self.changed.emit()

    def _ticks(self) -> list[bool]:
        items = map(self.grid.item, range(self.grid.count()))
        return [item.checkState() is Qt.CheckState.Checked for item in items]

    def _toggle(self) -> None:
        if item := self.grid.currentItem():
            ticked = item.checkState() is Qt.CheckState.Checked
            item.setCheckState(Qt.CheckState.Unchecked if ticked else Qt.CheckState.Checked)

    def _present(self) -> None:
        if self._letters is None:
            return
        idle, ticks = not self._asking.busy, self._ticks()
        title, advice = self._wording()
        new = ", ".join(self._letters.characters)
        self.title.setText(title.format(new=new))
        self.advice.setText(advice.format(new=new))
        self.tally.setText(self._tally(ticks) if idle else "")
        self._bar.setVisible(not idle)
        self._tick.setEnabled(idle and bool(ticks))
        self._confirm.setEnabled(idle and self._may_train and bool(ticks))
        trains = any(ticks) or not ticks
        self._confirm.setText(tr("Confirm and train") if trains else tr("Discard all"))

    def _wording(self) -> tuple[str, str]:
        if self.collecting:
            return tr("Collecting examples of {new}…"), tr(
                "Millmark is looking for it on the pieces that should carry it."
            )
        if not self._collected.examples:
            return tr("No example of {new} yet"), tr(
                "It was not found on any piece that should carry it. Come back when more have "
                "passed the camera, or import labelled images in Labelling."
            )
        return tr("Does each piece show the ID written under it?"), tr(
            "Look closely at the outlined {new}. Untick a piece that was painted wrongly or that "
            "you cannot read: the model learns from all that stay ticked."
        )

    def _tally(self, ticks: list[bool]) -> str:
        ticked = tr("Ticked: {ticked:,} of {total:,}.", ticked=sum(ticks), total=len(ticks))
        parts = [ticked]
        if any(example.doubted for example in self._collected.examples):
            parts.append(tr("Those that look like another ID began unticked."))
        if missed := self._collected.not_found:
            left_out = tr("Left out, as the ID was not found on them: {count:,}.", count=missed)
            parts.append(left_out)
        if 0 < sum(ticks) < ENOUGH:
            parts.append(tr("That is few: train again when more have come."))
        return " ".join(parts)

    def _store(self) -> None:
        assert self._letters is not None
        station, letters, ticks = self._context.station, self._letters, self._ticks()
        answers = list(zip(self._collected.examples, ticks, strict=True))

        def conclude(_: None) -> None:
            self._context.data_changed.emit()
            if any(ticks):
                self.confirmed.emit()
            else:
                self.collect(letters)

        self._bar.setRange(0, 0)
        self._asking.ask(
            lambda _: letter_examples.confirm(station, letters.profile, answers),
            conclude,
            on_error=self._fail,
        )
        self._present()


def _grid(name: str) -> QListWidget:
    grid = QListWidget()
    grid.setAccessibleName(name)
    grid.setViewMode(QListWidget.ViewMode.IconMode)
    grid.setResizeMode(QListWidget.ResizeMode.Adjust)
    grid.setMovement(QListWidget.Movement.Static)
    grid.setIconSize(QSize(*letter_examples.PICTURE_SIZE))
    grid.setSpacing(8)
    return grid


def _item(example: LetterExample) -> QListWidgetItem:
    pixmap = QPixmap.fromImage(to_image(example.picture).copy())
    icon = QIcon(pixmap)
    icon.addPixmap(pixmap, QIcon.Mode.Selected)  # or selecting would tint it
    item = QListWidgetItem(icon, example.text)
    item.setToolTip(plain_tooltip(example.name))
    item.setCheckState(Qt.CheckState.Unchecked if example.doubted else Qt.CheckState.Checked)
    _strike_if_unticked(item)
    return item


def _strike_if_unticked(item: QListWidgetItem) -> None:
    font = id_font(22)
    font.setStrikeOut(item.checkState() is Qt.CheckState.Unchecked)
    item.setFont(font)
