"""A card for each line."""

from __future__ import annotations

from dataclasses import dataclass, replace

from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QVBoxLayout, QWidget

from app.core.geometry import Pixels
from app.services.cases import PieceSummary
from app.services.feeds.latest_pieces import latest_pieces, picture_of
from app.services.feeds.own_feeds import ListedFeed
from app.services.feeds.watching import Watching
from app.services.station import Station
from app.services.station.roles import Permission
from app.services.support.pictures import decode_stored
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.jobs.polling import Poller
from app.ui.line.monitor import monitor_of
from app.ui.line_view.card import LineCard
from app.ui.messages import tr
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import GAP, scrolled
from app.ui.widgets.empty_state import EmptyState
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.workspace import Workspace

POLL_MS = 300


@dataclass(frozen=True, eq=False)
class _LineSnapshot:
    listed: ListedFeed
    pieces: list[PieceSummary]
    picture: Pixels | None  # of the last piece
    live: Pixels | None


class LineWorkspace(Workspace):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.setAccessibleName(tr("Line"))
        self._monitor = monitor_of(context)
        self.cards: list[LineCard] = []
        self._seen: list[_LineSnapshot] = []
        self._shown, self._stills = False, dict[int, Pixels | None]()
        self._open = make_action(
            self, tr("Open the piece"), ["Return", "Enter"], self._open_current
        )
        self.take = make_action(self, tr("Take a picture"), "F9", self._take_picture)
        begin = make_action(self, tr("New line"), "Ctrl+K", lambda: context.navigate("new_line"))
        feeds = make_action(
            self, tr("Camera and tracking"), "Ctrl+T", lambda: context.navigate("settings", "line")
        )
        advice = tr("Each camera or folder that is watched shows here, with its last pieces.")
        self._empty, self._lines = (
            EmptyState(tr("No line is running"), advice, [begin, feeds]),
            QWidget(),
        )
        self._grid = QGridLayout()
        buttons = lay_out(
            QHBoxLayout(), KeyButton(self._open, flat=True), KeyButton(self.take, flat=True), ...
        )
        lay_out(QVBoxLayout(self._lines), (self._grid, 1), buttons, margins=0)
        self._scrolled = scrolled(self._lines)
        lay_out(
            QVBoxLayout(self), (self._empty, 1), (self._scrolled, 1), margins=(GAP, GAP, GAP, 0)
        )
        self._poller = Poller(
            self, context, self._look, self._show, POLL_MS, on_failure=self._doubt
        )
        self._show([])

    def showEvent(self, _event: QShowEvent) -> None:
        self._shown = True
        self._poller.ask_now()

    def hideEvent(self, _event: QHideEvent) -> None:
        self._shown = False

    def _look(self, station: Station) -> list[_LineSnapshot] | None:
        line, own = self._monitor.line, self._monitor.own_feeds
        if not (self._shown and line):
            return None
        seen, stills = [], {}
        for listed in line.feeds:
            watcher = own.watcher(listed.request)
            listed = replace(listed, feed=watcher.health()) if watcher else listed
            pieces, live = latest_pieces(station, listed.feed), watcher and watcher.preview
            picture = None
            if pieces:
                last = pieces[0].piece_id
                known = last in self._stills
                picture = stills[last] = self._stills[last] if known else picture_of(station, last)
            seen.append(_LineSnapshot(listed, pieces, picture, decode_stored(live or None)))
        self._stills = stills
        return seen

    def _show(self, seen: list[_LineSnapshot] | None, known: bool = True) -> None:
        if seen is None:
            return
        self._seen = seen
        self._fit_cards(len(seen))
        for card, snapshot in zip(self.cards, seen, strict=True):
            card.show_line(
                snapshot.listed.feed, snapshot.pieces, known=known and not self._monitor.failure
            )
            card.show_pictures(snapshot.picture, snapshot.live)
        self._empty.setVisible(not seen)
        self._scrolled.setVisible(bool(seen))
        self.take.setEnabled(
            self._keyed() is not None and self.context.station.may(Permission.INGEST)
        )

    def _doubt(self, _error: Exception) -> None:
        self._show(self._seen, known=False)

    def _fit_cards(self, count: int) -> None:
        if count == len(self.cards):
            return
        for card in self.cards:
            card.deleteLater()
        self.cards, columns = [LineCard() for _ in range(count)], 1 + (count > 3)
        for at, card in enumerate(self.cards):
            self._grid.addWidget(card, at // columns, at % columns)
            card.opened.connect(self._open_piece)
        if self.cards:
            self.setFocusProxy(self.cards[0])

    @property
    def _current(self) -> int:
        return next((at for at, card in enumerate(self.cards) if card.recent.hasFocus()), 0)

    def _keyed(self) -> Watching | None:
        """The current line's watcher, if it takes a picture on a key."""
        request = self._seen[self._current].listed.request if self._seen else None
        return (
            self._monitor.own_feeds.watcher(request)
            if request and request.camera and not request.plc
            else None
        )

    def _take_picture(self) -> None:
        if watcher := self._keyed():
            watcher.take_now()

    def _open_current(self) -> None:
        if self.cards:
            self.cards[self._current].open_current()

    def _open_piece(self, piece: PieceSummary) -> None:
        self.context.navigate("review" if piece.waiting else "audit", piece.piece_id)
