"""All the evidence on one piece: verdict, picture, IDs, stages and neighbours."""

from __future__ import annotations

from dataclasses import dataclass

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QImage, QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from app.services import review
from app.services.cases import Case
from app.services.station import Station
from app.ui import formats, wording
from app.ui.widgets.containers import GAP, Panel, RememberedSplitter
from app.ui.widgets.id_comparison import IdComparison
from app.ui.widgets.imaging import decode_thumbnail
from app.ui.widgets.labels import ElidedLabel, PlainLabel, plain_tooltip
from app.ui.widgets.neighbours import NeighbourStrip
from app.ui.widgets.picture_panel import PicturePanel
from app.ui.widgets.stage_grid import StageGrid


@dataclass(frozen=True, eq=False)
class LoadedPiece:
    """A piece with every picture decoded, so that showing it takes no time."""

    case: Case
    thumbnails: dict[int, QImage]


def load_piece(station: Station, piece_id: int) -> LoadedPiece:
    """Call it on a worker thread."""
    case = review.case(station, piece_id)
    line = (*case.before, case.piece, *case.after)
    return LoadedPiece(case, {one.piece_id: decode_thumbnail(one.thumbnail) for one in line})


class PieceView(QWidget):
    """`name` tells apart the places whose layouts are remembered."""

    painted = Signal()  # once for each piece, when it is first drawn

    def __init__(self, name: str) -> None:
        super().__init__()
        self.case: Case | None = None
        self.headline = ElidedLabel(role="title")
        self.facts = ElidedLabel(role="muted")
        self.notice = PlainLabel(role="badge")
        self.frozen = PlainLabel(self.tr("Repeated image: is the camera frozen?"), "badge")
        self.comparison = IdComparison()
        self.stages = StageGrid()
        self.picture = PicturePanel(self.stages)
        self.neighbours = NeighbourStrip()
        self._no_stages = PlainLabel(
            self.tr("No attempt was made, so there are no stages."), "muted"
        )
        self._no_stages.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._unpainted = False
        self.notice.hide()
        self.frozen.hide()

        reading = Panel()
        reading.setMinimumWidth(400)
        reading.column.addWidget(self.comparison)
        reading.column.addWidget(self.stages, 1)
        reading.column.addWidget(self._no_stages, 1)
        titles = QVBoxLayout()
        titles.setSpacing(0)
        titles.addWidget(self.headline)
        titles.addWidget(self.facts)
        head = QHBoxLayout()
        head.addLayout(titles, 1)
        head.addWidget(self.frozen, alignment=Qt.AlignmentFlag.AlignVCenter)
        head.addWidget(self.notice, alignment=Qt.AlignmentFlag.AlignVCenter)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(GAP - 2)
        column.addLayout(head)
        column.addWidget(RememberedSplitter(f"{name}-piece", {self.picture: 760, reading: 1240}), 1)
        column.addWidget(self.neighbours)

    def show_piece(self, loaded: LoadedPiece) -> None:
        case = self.case = loaded.case
        piece, finding = case.piece, case.finding
        verdict = wording.verdict_text(piece.verdict)
        self.headline.setText(wording.reason_text(piece.reason) if piece.reason else verdict)
        facts = verdict, piece.profile, formats.date_time(piece.seen_at), piece.file_name
        self.facts.setText("  ·  ".join(facts))
        self.facts.setToolTip(plain_tooltip(case.source))
        twin = self.tr("Byte for byte the same as {file}").format(file=case.same_image_as or "")
        self.frozen.setToolTip(plain_tooltip(twin))
        self.frozen.setVisible(bool(case.same_image_as))
        self.comparison.compare(piece.expected, finding.reading)
        self.stages.show_finding(finding)
        self.stages.setVisible(bool(finding.attempts))
        self._no_stages.setVisible(not finding.attempts)
        self.picture.show_case(case)
        self.show_surroundings(loaded)
        self._unpainted = True
        self.update()

    def show_surroundings(self, loaded: LoadedPiece) -> None:
        """Update what can change while a piece is on screen, leaving its pictures alone."""
        case = loaded.case
        self.neighbours.show_around(case, loaded.thumbnails)
        notice = detail = ""
        if case.decision:
            notice, detail = wording.decision_text(case.decision), case.decision.note
        self.notice.setText(notice)
        self.notice.setToolTip(plain_tooltip(detail))
        self.notice.setVisible(bool(notice))

    def paintEvent(self, _event: QPaintEvent) -> None:
        if self._unpainted:
            self._unpainted = False
            self.painted.emit()
