"""All the evidence on one piece: the marking above its IDs; the frame and the stages beside it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QImage, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from app.core.geometry import Box
from app.core.results import Verdict
from app.services import review
from app.services.cases import Case
from app.services.cases.closeups import Closeup, closeup_of
from app.services.cases.decisions import DecisionKind
from app.services.station import Station
from app.ui import formats, wording
from app.ui.actions import make_action
from app.ui.messages import tr
from app.ui.piece.frame_panel import FramePanel
from app.ui.piece.id_columns import line_up
from app.ui.piece.id_comparison import IdComparison
from app.ui.piece.marking_view import MarkingView
from app.ui.piece.neighbours import NeighbourStrip
from app.ui.piece.stage_grid import StageGrid
from app.ui.piece.stage_strip import StageStrip
from app.ui.widgets.containers import GAP, Panel, RememberedSplitter
from app.ui.widgets.first_piece import FirstPiece
from app.ui.widgets.imaging import decode_thumbnail
from app.ui.widgets.labels import ElidedLabel, PlainLabel, plain_tooltip
from app.ui.widgets.layouts import lay_out

# Below this height, as at 200% scale, the IDs leave more of their room to the marking.
LOW = 400


@dataclass(frozen=True, eq=False)
class LoadedPiece:
    """A piece with every picture decoded, so that showing it takes no time."""

    case: Case
    thumbnails: dict[int, QImage]
    marking: Closeup | None
    first_marking: Closeup | None  # of `case.first_released`


def load_piece(station: Station, piece_id: int) -> LoadedPiece:
    """Call it on a worker thread."""
    case = review.case(station, piece_id)
    first = review.case(station, case.first_released.piece_id) if case.first_released else None
    return LoadedPiece(
        case,
        {
            neighbour.piece_id: decode_thumbnail(neighbour.thumbnail)
            for neighbour in (*case.before, *case.after)
        },
        closeup_of(case),
        closeup_of(first) if first else None,
    )


class PieceView(QWidget):
    """`name` tells apart the places whose layouts are remembered."""

    painted = Signal()  # once for each piece, when it is first drawn

    def __init__(self, name: str) -> None:
        super().__init__()
        self.case: Case | None = None
        self.headline = ElidedLabel(role="title")
        self.facts = ElidedLabel(role="muted")
        self.notice = PlainLabel(role="badge", wrap=True)
        self.frozen = PlainLabel(tr("Repeated image: is the camera frozen?"), "badge")
        self.marking = MarkingView(tr("The marking, straightened"))
        self.comparison = IdComparison()
        self.ruling = ElidedLabel(role="muted")
        self.said = ElidedLabel()
        self.stopping = PlainLabel(tr("This piece is stopping the line"), "badge")
        self.stages = StageGrid()
        self.strip = StageStrip()
        self.strip.chosen.connect(self.stages.chosen)
        self.frame = FramePanel(self.stages)
        self.first = FirstPiece()
        self.neighbours = NeighbourStrip()
        self._stages_panel = Panel(margin=4)
        self._contrast = make_action(self, tr("Contrast"), "Ctrl+K", self._set_contrast)
        self._contrast.setCheckable(True)
        self.frame.add_tool(self._contrast)
        self.frame.add_tool(make_action(self, tr("Turn"), "Ctrl+D", self.marking.turn))
        self.all_stages = make_action(self, tr("All stages"), "Ctrl+J", self._show_stages)
        self.all_stages.setCheckable(True)
        self.frame.add_tool(self.all_stages)
        self._closeup: Closeup | None = None
        self._unpainted = False
        self.notice.hide()
        self.frozen.hide()
        self.stopping.hide()
        self.stages.hide()
        self._lay_out(name)

    def show_piece(self, loaded: LoadedPiece) -> None:
        case = self.case = loaded.case
        piece, finding = case.piece, case.finding
        verdict = wording.piece_verdict_text(piece)
        self.headline.setText(wording.reason_text(piece.reason) if piece.reason else verdict)
        source = tr("Expected ID: {source}", source=wording.source_text(piece.expected_from))
        facts = [verdict, piece.profile, formats.date_time(piece.seen_at)]
        facts += [source, piece.file_name] if piece.expected else [piece.file_name]
        self.facts.setText("  ·  ".join(facts))
        self.facts.setToolTip(plain_tooltip("\n".join([*facts[:-1], case.source])))
        twin = tr("Byte for byte the same as {file}", file=case.same_image_as or "")
        self.frozen.setToolTip(plain_tooltip(twin))
        self.frozen.setVisible(bool(case.same_image_as))
        columns = line_up(piece.expected, finding.reading, finding.reason)
        self.comparison.compare(piece.expected, finding.reading, columns)
        self.ruling.setText(wording.ruling_text(finding))
        self.ruling.setVisible(bool(self.ruling.text()))
        self._closeup = loaded.marking
        self._show_marking(self._closeup)
        self.stages.show_finding(finding)
        self.strip.show_finding(finding)
        self.all_stages.setEnabled(bool(finding.attempts))
        # Without stages the piece was not found, and the frame in which to look gets their room.
        self._stages_panel.setVisible(bool(finding.attempts))
        self.frame.show_case(case)
        self.show_surroundings(loaded)
        self._unpainted = True
        self.update()

    def show_surroundings(self, loaded: LoadedPiece) -> None:
        """Update what can change while a piece is on screen, leaving its pictures alone."""
        case = loaded.case
        self.neighbours.show_around(case, loaded.thumbnails)
        self.frame.show_others(case.others)
        self.first.show_piece(case.first_released, loaded.first_marking)
        self.notice.setText("  ·  ".join(_standing(case)))
        self.notice.setToolTip(plain_tooltip(case.decision.note if case.decision else ""))
        self.notice.setVisible(bool(self.notice.text()))
        said = case.decision.true_text if case.decision else None
        self.said.setVisible(bool(said))
        self.said.set_role("alarm" if case.piece.disputed else "")
        if case.decision and said:
            sentence = tr("{user} said that it carries {text}")
            if case.piece.disputed:
                sentence = tr("Disputed: {user} said {text}")
            self.said.setText(sentence.format(user=case.decision.user, text=said))

    def show_box(self, box: Box | None, *, drawing: bool) -> None:
        """Where a person says that the piece is. It takes the marking's place."""
        self.frame.show_box(box, drawing=drawing)
        self._show_marking(closeup_of(self.case, box) if self.case and box else self._closeup)

    def resizeEvent(self, _event: QResizeEvent) -> None:
        self.comparison.set_low(self.height() < LOW)

    def paintEvent(self, _event: QPaintEvent) -> None:
        if self._unpainted:
            self._unpainted = False
            self.painted.emit()

    def _show_marking(self, closeup: Closeup | None) -> None:
        lost = self.case is None or self.case.original is None
        absence = tr("No image to show") if lost else tr("This piece was not found.")
        self.marking.show_closeup(closeup, self.comparison.columns, absence)

    def _show_stages(self) -> None:
        self.stages.setVisible(self.all_stages.isChecked())
        self.strip.setVisible(not self.all_stages.isChecked())

    def _set_contrast(self) -> None:
        for view in (self.marking, self.first.view, self.frame.view, self.stages, self.strip):
            view.set_contrast(float(self._contrast.isChecked()))

    def _lay_out(self, name: str) -> None:
        marking = Panel(margin=4)
        marking.setMinimumWidth(360)
        marking.column.setSpacing(2)
        lay_out(
            marking.column,
            (self.marking, 1),
            self.comparison,
            self.said,
            self.ruling,
            self.neighbours,
        )
        lay_out(self._stages_panel.column, (self.strip, 1), (self.stages, 1))
        self.frame.pictures.addWidget(self.first, 1)
        beside = RememberedSplitter(
            f"{name}-frame", {self.frame: 900, self._stages_panel: 1100}, Qt.Orientation.Vertical
        )
        titles = lay_out(QVBoxLayout(), self.headline, self.facts, gap=0)
        head = QHBoxLayout()
        head.addLayout(titles, 1)
        for badge in (self.stopping, self.frozen):
            head.addWidget(badge, alignment=Qt.AlignmentFlag.AlignVCenter)
        column = lay_out(QVBoxLayout(self), head, self.notice, margins=0, gap=GAP - 4)
        column.addWidget(RememberedSplitter(f"{name}-marking", {marking: 1060, beside: 940}), 1)


def _standing(case: Case) -> Iterator[str]:
    if decision := case.decision:
        if decision.kind is DecisionKind.OCR_ERROR and case.piece.verdict is Verdict.MISMATCH:
            yield tr("Released against a sure reading")
        said = wording.decision_text(decision)
        yield tr("Corrected: {decision}", decision=said) if decision.corrects else said
    if outcome := case.outcome:
        yield wording.deed_text(wording.outcome_text(outcome.kind), outcome.user, outcome.at)
