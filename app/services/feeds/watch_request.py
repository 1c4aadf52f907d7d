"""What a feed is asked to do. Kept apart from it, so that starting up imports nothing slow."""

from dataclasses import dataclass
from pathlib import Path

from app.services.support.device_urls import split_secret

WRITE_WAIT = 20
ID_WAIT = 60
ANSWER_WITHIN = 5
LONGEST_WAIT = 24 * 60 * 60
STOP_SECONDS = 8.0  # for which a feed is waited for, once it has been told to stop


@dataclass(frozen=True)
class WatchRequest:
    profile: str
    folder: Path | None  # None with a camera
    table: Path | None = None
    write_wait: float = WRITE_WAIT  # seconds an unfinished file may rest before it is a case
    id_wait: float = ID_WAIT  # seconds a piece may lack its ID before it is a case
    orders: Path | None = None  # in place of the profile's table of the day's orders
    tracking_only: bool = False  # a file's name never gives the ID
    reused_names: bool = False  # the camera writes each image under a name that it will use again
    camera: str = ""  # its URL
    plc: str = ""
    burst: int = 1  # frames for each trigger
    camera_delay: float = 0  # milliseconds by which the camera's pictures come late
    answer_within: float = ANSWER_WITHIN  # seconds, after which the PLC is told to hold

    @property
    def place(self) -> str:
        """Fit to show."""
        return split_secret(self.camera)[0] if self.camera else str(self.folder)
