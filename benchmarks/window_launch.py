"""Starts the real application. Once a case is painted, prints its processor time and quits."""

from __future__ import annotations

import sys
import time

from app.cli.main import main
from app.ui.application import prepare_interpreter


def launch() -> None:
    prepare_interpreter()  # before Qt, as in a real launch
    from PySide6.QtCore import Qt, QTimer
    from PySide6.QtWidgets import QApplication

    from app.ui.piece.piece_view import PieceView

    application = QApplication(sys.argv[:1])

    def report() -> None:
        print(time.process_time(), flush=True)
        application.exit()

    def watch() -> None:
        view = next(one for one in application.allWidgets() if isinstance(one, PieceView))
        view.painted.connect(report, Qt.ConnectionType.QueuedConnection)  # after the frame

    QTimer.singleShot(0, watch)
    main()


if __name__ == "__main__":
    launch()
