"""One line: its picture, its last piece in large letters, the pieces before, and its state."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QRect, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontMetrics,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
)
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QListWidgetItem, QVBoxLayout, QWidget

from app.core.geometry import Pixels
from app.core.id_source import IdSource
from app.core.results import Verdict
from app.services.cases import PieceSummary
from app.services.cases.decisions import DecisionKind
from app.services.feeds.states import Feed, FeedState, Trouble
from app.ui.audit.wording import exact_time
from app.ui.line import wording
from app.ui.line.status_label import StatusLabel
from app.ui.line.wording import FeedStatus
from app.ui.messages import tr
from app.ui.theme import colours, id_font
from app.ui.widgets.containers import GAP, Panel
from app.ui.widgets.labels import ElidedLabel
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.picture import PictureView
from app.ui.wording import reason_text

_CAMERA = Trouble.CAMERA, Trouble.FOLDER, Trouble.FROZEN, Trouble.EMPTY
_TRACKED = {IdSource.TABLE, IdSource.QUERY, IdSource.PLC}


def is_held(piece: PieceSummary) -> bool:
    return piece.reason is not None and piece.decided is not DecisionKind.OCR_ERROR


def word_for(piece: PieceSummary) -> str:
    if is_held(piece):
        return tr("HOLD")
    if piece.decided:
        return tr("RELEASED")
    return tr("PASS") if piece.verdict is Verdict.MATCH else tr("NOT CHECKED")


class VerdictSign(QWidget):
    """Its letters are as large as fit."""

    clicked = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.lines, self._held = ("", ""), False
        self.setAccessibleName(tr("Last piece"))
        self.setMinimumSize(160, 70)

    def show_piece(self, piece: PieceSummary | None) -> None:
        self.lines = (word_for(piece), piece.expected or piece.text or "") if piece else ("–", "")
        self._held = bool(piece and is_held(piece))
        self.setAccessibleDescription(" ".join(self.lines))
        self.update()

    def mouseReleaseEvent(self, _event: QMouseEvent) -> None:
        self.clicked.emit()

    def paintEvent(self, _event: QPaintEvent) -> None:
        named, (width, height) = colours(), (self.width(), self.height())
        areas = QRect(0, 0, width, height * 3 // 5), QRect(0, height * 3 // 5, width, height // 3)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(named.alarm if self._held else named.window))
            painter.setPen(QColor(named.panel if self._held else named.text))
            for text, area, font in zip(
                self.lines, areas, (QFont(self.font()), id_font(12)), strict=True
            ):
                font.setBold(True)
                font.setPixelSize(100)
                fitting = 90 * width / max(QFontMetrics(font).horizontalAdvance(text), 1)
                font.setPixelSize(max(8, round(min(0.8 * area.height(), fitting))))
                painter.setFont(font)
                painter.drawText(area, Qt.AlignmentFlag.AlignCenter, text)


class LineCard(Panel):
    opened = Signal(object)  # a piece

    def __init__(self) -> None:
        super().__init__()
        self.pieces: Sequence[PieceSummary] = ()
        self.title, self.sign = ElidedLabel(role="title"), VerdictSign()
        self.view, self.note = PictureView(tr("Picture")), ElidedLabel()
        self.live, self._live_title = (
            PictureView(tr("Live picture")),
            ElidedLabel(tr("Live picture"), "caption"),
        )
        self.recent = QListWidget()
        self.recent.setAccessibleName(tr("Last pieces"))
        self.recent.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.recent.setMinimumSize(80, 40)
        self.states = [StatusLabel() for _ in range(3)]
        self.trouble = ElidedLabel(role="alarm")
        top = lay_out(QHBoxLayout(), (self.title, 1), *self.states, gap=2 * GAP)
        last = lay_out(QVBoxLayout(), (self.sign, 1), self.note)
        beside = lay_out(QVBoxLayout(), (self.recent, 3), self._live_title, (self.live, 1), gap=2)
        middle = lay_out(QHBoxLayout(), (self.view, 4), (last, 4), (beside, 3), gap=GAP)
        lay_out(self.column, top, (middle, 1), self.trouble)
        self.setFocusProxy(self.recent)
        self.sign.clicked.connect(self._open_last)
        self.recent.itemClicked.connect(lambda item: self._open(self.recent.row(item)))

    def resizeEvent(self, _event: QResizeEvent) -> None:
        """As large as lets a row of the list fit across, and twenty rows down."""
        fitting = min(self.width() // 72, self.height() // 32)
        self.recent.setFont(id_font(max(fitting, 10)))

    def open_current(self) -> None:
        self._open(max(self.recent.currentRow(), 0))

    def show_pictures(self, last: Pixels | None, live: Pixels | None) -> None:
        """The verdict stands beside `last`, the picture that it was given for."""
        if last is not self.view.pixels or last is None:
            self.view.show_pixels(last, absence=tr("No image to show"))
        self.live.show_pixels(live)
        for part in (self.live, self._live_title):
            part.setVisible(live is not None)

    def show_line(self, feed: Feed, pieces: Sequence[PieceSummary], *, known: bool) -> None:
        """Unless its state is `known`, an old PASS must not look like news."""
        running = known and feed.state is FeedState.WATCHING
        self.title.setText(f"{feed.profile}  ·  {feed.folder}")
        last = _speaking_for_the_picture(pieces) if running else None
        self.sign.show_piece(last)
        self.note.setText(_note(feed, last) if last else "")
        for label, status in zip(self.states, _states(feed, pieces, running), strict=True):
            label.show_status(status)
        troubles = (
            wording.feed_details(feed) if known else [tr("The state of the line is not known.")]
        )
        self.trouble.setText("  ·  ".join(troubles))
        if [(piece.piece_id, word_for(piece)) for piece in pieces] != [
            (piece.piece_id, word_for(piece)) for piece in self.pieces
        ]:
            self._list(pieces)

    def _list(self, pieces: Sequence[PieceSummary]) -> None:
        row = self.recent.currentRow()
        chosen = self.pieces[row].piece_id if 0 < row < len(self.pieces) else None
        self.pieces = pieces
        self.recent.clear()
        for piece in pieces:
            time = exact_time(piece.seen_at).rpartition(" ")[2]
            item = QListWidgetItem(
                f"{time} {piece.expected or piece.text or '–'} {word_for(piece)}", self.recent
            )
            item.setForeground(QColor(colours().alarm if is_held(piece) else colours().text))
            if piece.piece_id == chosen:
                self.recent.setCurrentItem(item)

    def _open_last(self) -> None:
        if last := _speaking_for_the_picture(self.pieces):
            self.opened.emit(last)

    def _open(self, row: int) -> None:
        if row < len(self.pieces):
            self.opened.emit(self.pieces[row])


def _speaking_for_the_picture(pieces: Sequence[PieceSummary]) -> PieceSummary | None:
    """Of several pieces in the last picture, a held one."""
    last = [
        piece
        for piece in pieces
        if piece.file_name == pieces[0].file_name and piece.seen_at == pieces[0].seen_at
    ]
    return max(last, key=is_held, default=None)


def _note(feed: Feed, piece: PieceSummary) -> str:
    if (feed.signals or {}).get("releasing_in") is not None:
        return tr("The release goes to the PLC in a moment. Until then it can be undone.")
    why = reason_text(piece.reason) if piece.reason and is_held(piece) else ""
    return "  ·  ".join(filter(None, (exact_time(piece.seen_at), why)))


def _tracking(feed: Feed, pieces: Sequence[PieceSummary]) -> FeedStatus:
    """By where the last picture's expected IDs came from, which is known of any station's line."""
    if Trouble.TRACKING in feed.troubles:
        return FeedStatus(tr("Tracking: failing"), "alarm")
    if not pieces:
        return FeedStatus("")
    last = {piece.expected_from for piece in pieces if piece.file_name == pieces[0].file_name}
    if last & _TRACKED:
        return FeedStatus(tr("Tracking: no fault"))
    if _TRACKED & {piece.expected_from for piece in pieces}:
        return FeedStatus(tr("Tracking: gave no ID"), "warning")
    return FeedStatus(
        tr("IDs from file names") if IdSource.FILE_NAME in last else tr("No tracking")
    )


def _states(feed: Feed, pieces: Sequence[PieceSummary], running: bool) -> list[FeedStatus]:
    if not running:
        return [wording.feed_status(feed), FeedStatus(""), FeedStatus("")]
    camera = not set(_CAMERA) & set(feed.troubles)
    plc = FeedStatus(tr("PLC: connected")) if feed.signals else FeedStatus(tr("No PLC"))
    return [
        FeedStatus(tr("Camera: working")) if camera else FeedStatus(tr("Camera: failing"), "alarm"),
        _tracking(feed, pieces),
        FeedStatus(tr("PLC: failing"), "alarm") if Trouble.PLC in feed.troubles else plc,
    ]
