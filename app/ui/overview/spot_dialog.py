"""Shows drawn pieces one by one, with nothing that tells their IDs."""

from __future__ import annotations

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QDialog, QHBoxLayout, QLineEdit, QVBoxLayout, QWidget

from app.common.tasks import Task
from app.core.geometry import Box, Polygon
from app.core.id_format import plain
from app.services.monitoring import spot_checks
from app.services.monitoring.spot_checks import BlindCheck, CheckResult
from app.services.review import MAX_TEXT_LENGTH, ConflictError
from app.ui import formats
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.theme import id_font
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.picture import PictureView


class SpotCheckDialog(QDialog):
    """It closes when no check is left."""

    def __init__(self, context: Context, parent: QWidget) -> None:
        super().__init__(parent)
        self._context = context
        self._station = context.station.pinned()
        self.check: BlindCheck | None = None  # None while the next is on its way
        self._skipped: set[int] = set()
        self._turns = 0
        self._outline: Polygon = ()
        self.setWindowTitle(tr("Spot check"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.view = PictureView(tr("Picture"))
        self.prompt = PlainLabel(role="heading", wrap=True)
        self._about = PlainLabel(role="muted")
        self.field = QLineEdit(maxLength=MAX_TEXT_LENGTH)
        self.field.setFont(id_font(26))
        self.field.setAccessibleName(tr("The ID on the piece"))
        self._confirm = make_action(self, tr("Record"), ["Return", "Enter"], self._record)
        self._illegible = make_action(self, tr("Cannot read it"), "F8", lambda: self._send(None))
        self._skip = make_action(self, tr("Skip"), "PgDown", self._skip_one)
        self._contrast = make_action(self, tr("Contrast"), "F4", self._set_contrast)
        self._contrast.setCheckable(True)
        self._lay_out()
        self.resize(parent.size() * 0.85)
        self.field.textChanged.connect(self._update)
        self._load()

    def resizeEvent(self, _event: QResizeEvent) -> None:
        self._zoom_in()

    def _lay_out(self) -> None:
        top, bottom = QHBoxLayout(), QHBoxLayout()
        top.addWidget(self._about, 1)
        for action in (
            make_action(self, tr("Whole image"), "F2", self._toggle_zoom),
            make_action(self, tr("Turn"), "F3", self._turn),
            self._contrast,
        ):
            top.addWidget(KeyButton(action, flat=True))
        bottom.addWidget(self.field, 1)
        for action in (self._confirm, self._illegible, self._skip):
            bottom.addWidget(KeyButton(action, primary=action is self._confirm))
        bottom.addWidget(KeyButton(make_action(self, tr("Close"), "Esc", self.reject)))
        lay_out(QVBoxLayout(self), top, (self.view, 1), self.prompt, bottom)
        self.field.setFocus()

    def _load(self, again: int | None = None) -> None:
        station, skipped = self._station, set(self._skipped)

        def fetch(_task: Task) -> tuple[BlindCheck | None, int]:
            left = [draw_id for draw_id in spot_checks.waiting(station) if draw_id not in skipped]
            left.sort(key=lambda draw_id: draw_id != again)
            found = filter(None, (spot_checks.blind_check(station, draw_id) for draw_id in left))
            return next(found, None), len(left)

        self.check = None
        self._update()
        self._context.workers.start(self, fetch, lambda got: self._show(*got), on_error=self._fail)

    def _show(self, check: BlindCheck | None, left: int) -> None:
        if check is None:
            self._context.show_message(tr("No more spot checks."))
            self.accept()
            return
        self.check = check
        self._turns = self._turns if check.retrying else 0
        self._about.setText(
            tr(
                "{profile}, {time}. Left to check: {count:,}",
                profile=check.profile,
                time=formats.date_time(check.seen_at),
                count=left,
            )
        )
        again = tr("Look at it once more, and type the whole ID again.")
        self.prompt.setText(again if check.retrying else tr("Type the ID that you see."))
        self.field.clear()
        self.field.setFocus()
        self._draw(check)
        self._update()

    def _draw(self, check: BlindCheck) -> None:
        image, outline = check.image, check.outline
        for _ in range(self._turns):
            if image is not None:
                outline = tuple((image.shape[0] - y, x) for x, y in outline)
                image = np.rot90(image, -1)
        self._outline = outline
        self.view.show_pixels(image, [outline] if outline else [], tr("No image to show"))
        self._zoom_in()

    def _zoom_in(self) -> None:
        self.view.viewpoint.reset()
        if self._outline:
            self.view.zoom_to(Box.around(self._outline))

    def _toggle_zoom(self) -> None:
        if self.view.viewpoint.zoom > 1:
            self.view.viewpoint.reset()
        else:
            self._zoom_in()

    def _turn(self) -> None:
        if self.check:
            self._turns = (self._turns + 1) % 4
            self._draw(self.check)

    def _set_contrast(self) -> None:
        self.view.set_contrast(float(self._contrast.isChecked()))

    def _update(self) -> None:
        ready = self.check is not None
        self.field.setReadOnly(not ready)
        self._confirm.setEnabled(ready and bool(plain(self.field.text())))
        self._illegible.setEnabled(ready)
        self._skip.setEnabled(ready)

    def _skip_one(self) -> None:
        if self.check:
            self._skipped.add(self.check.draw_id)
            self._load()

    def _record(self) -> None:
        self._send(self.field.text().strip())

    def _send(self, typed: str | None) -> None:
        if self.check is None:
            return
        station, draw_id, self.check = self._station, self.check.draw_id, None
        self._update()
        self._context.workers.start(
            self,
            lambda _: spot_checks.answer(station, draw_id, typed),
            lambda outcome: self._move_on(draw_id, outcome),
            on_error=self._fail,
        )

    def _move_on(self, draw_id: int, outcome: CheckResult) -> None:
        self._context.data_changed.emit()
        if outcome is CheckResult.DIFFERS:  # its warning is behind this dialog, and cannot wait
            self.accept()
        else:
            self._load(again=draw_id)

    def _fail(self, error: Exception) -> None:
        if isinstance(error, ConflictError):
            self._context.show_message(tr("Someone else has checked that piece."))
            self._load()
        else:
            self._context.show_error(error)
            self.reject()
