"""What every part of the window shares."""

from __future__ import annotations

import logging

from PySide6.QtCore import QObject, Signal

from app.common.messages import UserError, failure_of, message_of
from app.services.station import Station
from app.ui.jobs.job import Jobs
from app.ui.jobs.workers import Latest, Workers
from app.ui.messages import tr

_log = logging.getLogger(__name__)


class Context(QObject):
    """Parts reach each other only through this object."""

    data_changed = Signal()  # emit after storing something that other parts may show
    theme_changed = Signal()
    closing = Signal()  # the last moment at which the station can be used
    import_requested = Signal(object)  # a list of paths, which may be empty
    demo_requested = Signal(bool)  # True to go to the demo, False to leave it

    navigation_requested = Signal(str, object)
    message_posted = Signal(str)
    error_posted = Signal(object)  # a message, not yet translated

    def __init__(self, station: Station) -> None:
        super().__init__()
        self.station = station
        self.workers = Workers(self)
        self.workers.failed.connect(self.show_error)
        self.jobs = Jobs(self.workers)
        self.jobs.finished.connect(self.data_changed)

    def latest(self, owner: QObject) -> Latest:
        return Latest(self.workers, owner)

    def navigate(self, workspace: str, argument: object = None) -> None:
        """Open a workspace by its name in the registry, and pass `argument` to its `open`."""
        self.navigation_requested.emit(workspace, argument)

    def show_message(self, text: str) -> None:
        """A passing line in the status bar."""
        self.message_posted.emit(text)

    def show_error(self, error: BaseException | str) -> None:
        """A banner that stays until dismissed. An unexpected exception is also logged."""
        if isinstance(error, str | UserError):
            self.error_posted.emit(message_of(error))
            return
        _log.error("unexpected exception", exc_info=error)
        wording = tr(
            "Something unexpected went wrong. The log has the details. {error}",
            error=failure_of(error),
        )
        self.error_posted.emit(wording)

    def close(self) -> None:
        self.closing.emit()
        self.workers.stop()
        self.station.close()
