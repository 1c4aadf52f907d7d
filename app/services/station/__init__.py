"""An open database, and the person using it with what they may do."""

from app.services.station.computer import data_folder, default_database, system_user, this_computer
from app.services.station.station import DEMO_SETTING, NOBODY, Seat, Station

__all__ = [
    "DEMO_SETTING",
    "NOBODY",
    "Seat",
    "Station",
    "data_folder",
    "default_database",
    "system_user",
    "this_computer",
]
