"""Loads the next few cases before they are asked for."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QObject, QTimer, Signal

from app.services.cases import PieceSummary
from app.ui.context import Context
from app.ui.piece.piece_view import LoadedPiece, load_piece

# Work on another thread competes for the interpreter, so it waits until the case is drawn.
AFTER_PAINT_MS = 80


class Prefetcher(QObject):
    """Loads one piece at a time, so that holding an arrow key does not pile up work."""

    arrived = Signal(object)  # a LoadedPiece
    failed = Signal(int, object)  # the piece's id, and the exception

    def __init__(self, context: Context, parent: QObject) -> None:
        super().__init__(parent)
        self._context = context
        self._loaded: dict[int, LoadedPiece] = {}
        self._wanted: list[int] = []
        self._failures: set[int] = set()
        self._loading, self._loading_id = context.latest(self), 0
        self._later = QTimer(self, singleShot=True, interval=AFTER_PAINT_MS)
        self._later.timeout.connect(self._load_next)

    def get(self, piece: PieceSummary) -> LoadedPiece | None:
        """None unless it is loaded and still as the queue lists it."""
        loaded = self._loaded.get(piece.piece_id)
        if loaded and loaded.case.piece != piece:
            del self._loaded[piece.piece_id]
            return None
        return loaded

    def want(self, pieces: Sequence[PieceSummary]) -> None:
        """Keep these, most urgent first, and forget the rest."""
        self._wanted = [piece.piece_id for piece in pieces]
        self._loaded = {key: loaded for key, loaded in self._loaded.items() if key in self._wanted}
        self._failures.clear()
        if self._wanted[0] in self._loaded:
            self._later.start()
        else:
            self._load_next()

    def reload(self, piece_id: int) -> None:
        self._loaded.pop(piece_id, None)
        self._failures.discard(piece_id)
        if self._loading_id == piece_id:
            self._loading.drop()
        self._later.start()

    def _load_next(self) -> None:
        done = self._loaded.keys() | self._failures
        piece_id = next((piece_id for piece_id in self._wanted if piece_id not in done), None)
        if self._loading.busy or piece_id is None:
            return

        def arrive(loaded: LoadedPiece) -> None:
            self._loaded[piece_id] = loaded
            self.arrived.emit(loaded)
            self._load_next()

        def fail(error: Exception) -> None:
            self._failures.add(piece_id)
            self.failed.emit(piece_id, error)
            self._load_next()

        station, self._loading_id = self._context.station, piece_id
        self._loading.ask(lambda _: load_piece(station, piece_id), arrive, on_error=fail)
