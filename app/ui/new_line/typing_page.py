"""Step 2: one picture after another, each with a proposed ID to confirm or correct."""

from __future__ import annotations

import time
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QHideEvent, QPolygonF
from PySide6.QtWidgets import QHBoxLayout, QLabel, QLineEdit, QVBoxLayout, QWidget

from app.common.messages import UserError
from app.common.tasks import Task
from app.core.geometry import Pixels
from app.services.new_line.notes import ENOUGH_IDS, Notes
from app.services.new_line.proposing import FoundText, IdProposal, Proposer, proposer_for
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.messages import message_text, tr
from app.ui.theme import colours, id_font
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import GAP, Panel
from app.ui.widgets.labels import ElidedLabel, PlainLabel
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.picture import PictureView

SHORTEST_LOOK_SECONDS = 0.3  # a second Enter within it is a bounce
_SIDE_WIDTH = 400


class TypingPage(QWidget):
    """With a `profile`, the IDs must fit its format, and its model proposes them."""

    noted = Signal(object)  # the notes, with one more answer or one fewer

    def __init__(self, context: Context, profile: str | None = None) -> None:
        super().__init__()
        self._context, self._profile, self.notes = context, profile, Notes()
        self.proposal: IdProposal | None = None
        self._proposer: Proposer | None = None
        self._loading, self._answered, self._shown_at = context.latest(self), list[str](), 0.0
        self._looking, self._picked = context.latest(self), False
        self.view = PictureView(tr("Picture"))
        self.field = QLineEdit()
        self.field.setAccessibleName(tr("IDs in this picture"))
        self.field.setFont(id_font(20))
        self.doubts = QLabel(textFormat=Qt.TextFormat.RichText, wordWrap=True)
        self.doubts.setFont(id_font(16))
        self.title, self._name = PlainLabel(role="title", wrap=True), ElidedLabel(role="caption")
        self.advice, self.problem = (
            PlainLabel(role="muted", wrap=True),
            PlainLabel(role="alarm", wrap=True),
        )
        self.confirm = make_action(self, tr("Confirm"), ["Return", "Enter"], self._confirm)
        self._none = make_action(self, tr("No piece"), "Ctrl+0", lambda: self._answer(""))
        self._skip = make_action(self, tr("Cannot read it"), "PgDown", self._skip_picture)
        self._previous = make_action(self, tr("Previous"), "PgUp", self._take_back)
        self._doubt = make_action(self, tr("Next doubt"), "Down", self._select_doubt)
        self._lay_out()
        self.view.clicked.connect(self._pick)
        self.field.textEdited.connect(self.problem.clear)

    def show_notes(self, notes: Notes) -> None:
        self.notes = notes
        gone = self.proposal is None or self.proposal.picture not in notes.waiting
        if gone and not self._loading.busy:
            self._load()
        self._present()

    def hideEvent(self, _event: QHideEvent) -> None:
        self._looking.drop()

    def _lay_out(self) -> None:
        side = Panel(margin=2 * GAP)
        side.setFixedWidth(_SIDE_WIDTH)
        actions = self.confirm, self._doubt, self._none, self._skip, self._previous
        buttons = [KeyButton(action, primary=action is self.confirm) for action in actions]
        for button in buttons:
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        rows = (lay_out(QHBoxLayout(), *buttons[at : at + 2], ...) for at in (0, 2, 4))
        lay_out(side.column, self.title, self.advice, GAP, self.field, self.doubts, self.problem)
        lay_out(side.column, *rows, ...)
        picture = lay_out(QVBoxLayout(), (self.view, 1), self._name, gap=2)
        lay_out(QHBoxLayout(self), (picture, 1), side, margins=0, gap=GAP)
        self.setFocusProxy(self.field)

    def _load(self, picture: str | None = None, typed: str | None = None) -> None:
        station, notes, name, proposer = (
            self._context.station,
            self.notes,
            self._profile,
            self._proposer,
        )

        def work(_task: Task) -> tuple[Proposer, IdProposal, Pixels | None]:
            own = proposer or proposer_for(station, name)
            return own, *own.next(notes, picture)

        def show(loaded: tuple[Proposer, IdProposal, Pixels | None]) -> None:
            self._proposer, proposal, pixels = loaded
            self._show(proposal, pixels, typed)
            if not self._looking.busy:
                self._looking.ask(lambda task: loaded[0].look_ahead(notes, task), lambda _: None)

        self.proposal = None
        self.field.clear()
        self.view.show_pixels(None, absence=tr("Reading…") if notes.waiting else "")
        if notes.waiting:
            self._loading.ask(work, show)

    def _show(self, proposal: IdProposal, pixels: Pixels | None, typed: str | None) -> None:
        self.proposal, self._picked, self._shown_at = proposal, False, time.monotonic()
        outlined = proposal.ids or proposal.texts
        absence = message_text(proposal.problem or "")
        self.view.show_pixels(pixels, [found_text.outline for found_text in outlined], absence)
        self.view.viewpoint.look(1, QPointF(0.5, 0.5))
        self._name.setText(Path(proposal.picture).name)
        alone = proposal.texts if len(proposal.texts) == 1 and not self.notes.all_ids else ()
        self.field.setText(
            typed or ", ".join(found_text.text for found_text in proposal.ids or alone)
        )
        self.field.selectAll()
        self._present()

    def _present(self) -> None:
        count, proposal = len(self.notes.all_ids), self.proposal
        self.title.setText(tr("IDs so far: {count:,}", count=count))
        if not self.notes.waiting:
            advice = tr("That was the last picture.")
        elif count >= ENOUGH_IDS and self._profile is None:
            advice = tr("That is enough to go on to the next step. More IDs teach a little more.")
        elif count or self._profile:
            advice = tr(
                "Check every character against the picture. Type to replace the proposal, with "
                "commas between the IDs of several pieces."
            )
        else:
            advice = tr(
                "Click each line of the ID in turn, or type it. Put a space for a gap or a new "
                "line, and a comma between the IDs of several pieces."
            )
        self.advice.setText(advice)
        doubtful = (
            [found_text for found_text in proposal.ids if found_text.doubtful] if proposal else []
        )
        self.doubts.setText("<br>".join(map(_marked, doubtful[:4])))
        for action in (self.confirm, self._none, self._skip):
            action.setEnabled(proposal is not None)
        self._doubt.setEnabled(bool(doubtful))
        self._previous.setEnabled(bool(self._answered))

    def _pick(self) -> None:
        point = self.view.clicked_at
        texts = self.proposal.texts if self.proposal else ()
        if found := next((found_text for found_text in texts if _holds(found_text, point)), None):
            before = self.field.text().strip() if self._picked else ""
            self.field.setText(f"{before} {found.text}".strip())
            self._picked = True
        self.field.setFocus()

    def _select_doubt(self) -> None:
        text, after = self.field.text(), self.field.selectionStart()
        after = after if len(self.field.selectedText()) == 1 else -1
        found = (
            (text.find(found_text.text), found_text)
            for found_text in (self.proposal.ids if self.proposal else ())
        )
        places = sorted(
            start + at for start, found_text in found if start >= 0 for at in found_text.doubtful
        )
        if places:
            self.field.setSelection(next((at for at in places if at > after), places[0]), 1)

    def _confirm(self) -> None:
        if not self.field.text().strip(" ,;"):
            self.problem.setText(tr("Type the ID, or say that there is no piece."))
        elif time.monotonic() - self._shown_at >= SHORTEST_LOOK_SECONDS:
            self._answer(self.field.text())

    def _answer(self, typed: str) -> None:
        assert self.proposal and self._proposer
        try:
            notes = self._proposer.noted(self.notes, self.proposal.picture, typed)
        except UserError as error:
            self.problem.setText(message_text(error))
        else:
            self._move_on(notes)

    def _skip_picture(self) -> None:
        assert self.proposal
        self._move_on(replace(self.notes, skipped=(*self.notes.skipped, self.proposal.picture)))

    def _move_on(self, notes: Notes) -> None:
        assert self.proposal
        self._answered.append(self.proposal.picture)
        self.problem.clear()
        self.show_notes(notes)
        self.noted.emit(notes)

    def _take_back(self) -> None:
        picture = self._answered.pop()
        typed = ", ".join(self.notes.ids.get(picture, ()))
        self.notes = self.notes.without(picture)
        self._load(picture, typed)
        self._present()
        self.noted.emit(self.notes)


def _holds(found: FoundText, point: QPointF) -> bool:
    outline = QPolygonF([QPointF(*corner) for corner in found.outline])
    return outline.containsPoint(point, Qt.FillRule.OddEvenFill)


def _marked(found: FoundText) -> str:
    """Its text has only letters, digits and separators."""
    doubtful = f'<u style="color: {colours().warning}">{{}}</u>'
    signs = (
        doubtful.format(character) if at in found.doubtful else character
        for at, character in enumerate(found.text)
    )
    return "? " + "".join(signs)
