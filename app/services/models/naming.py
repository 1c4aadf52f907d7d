"""Gives a model a name and a note."""

from __future__ import annotations

from app.core.profile import Profile
from app.services.models.history import history_in
from app.services.station import Station
from app.services.station.roles import Permission
from app.services.support.errors import ServiceError
from app.storage.learning import trainings

LONGEST_NAME, LONGEST_NOTE = 60, 2000


def name_model(station: Station, profile: Profile, model_id: int, name: str, note: str) -> None:
    station.require(Permission.TRAIN)
    name, note = " ".join(name.split()), note.strip()
    if len(name) > LONGEST_NAME or len(note) > LONGEST_NOTE:
        raise ServiceError(
            "a name may have {name} characters, and a note {note}",
            name=LONGEST_NAME,
            note=LONGEST_NOTE,
        )
    with station.database.write() as connection:
        model = history_in(connection, profile).model(model_id)
        if (name, note) != (model.name, model.note):
            trainings.add_name(connection, station.user, model_id, name, note)
