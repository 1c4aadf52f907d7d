"""Puts a model to work, or takes it off again."""

from __future__ import annotations

from app.common.messages import joined, message_of
from app.core.profile import Profile
from app.services.models import comparison
from app.services.models.history import history_in
from app.services.station import Station
from app.services.station.roles import Permission
from app.services.support.errors import ServiceError
from app.storage import catalogue

LONGEST_REASON = 2000


class OverrideNeededError(ServiceError):
    pass


def activate(station: Station, profile: Profile, model_id: int, reason: str = "") -> None:
    """The model must have been compared with the active one. `reason` overrides objections."""
    station.require(Permission.TRAIN)
    reason = _checked(reason)
    with station.database.write() as connection:
        known = history_in(connection, profile)
        known.model(model_id)
        if model_id == known.active_id:
            raise ServiceError("model {model} is active already", model=model_id)
        compared = comparison.stored_in(connection, model_id)
        if compared is None or compared.rival_id != known.active_id:
            raise ServiceError(
                "model {model} has not been compared with the model that is active now",
                model=model_id,
            )
        if compared.objections and not reason:
            objections = joined(map(message_of, compared.objections))
            raise OverrideNeededError(
                "model {model} was not activated: {objections}",
                model=model_id,
                objections=objections,
            )
        # Naming no model keeps the shipped one up to date from release to release.
        named = None if model_id == known.shipped_id else model_id
        catalogue.activate(connection, station.user, profile.name, named, reason)


def roll_back(station: Station, profile: Profile, reason: str = "") -> int:
    """Goes back to the model that the active one replaced, and returns its id."""
    station.require(Permission.TRAIN)
    reason = _checked(reason)
    with station.database.write() as connection:
        if catalogue.roll_back(connection, station.user, profile.name, reason) is None:
            raise ServiceError(
                "nothing to roll back: the profile “{profile}” uses the shipped model",
                profile=profile.name,
            )
    return station.setup(profile).model_id


def _checked(reason: str) -> str:
    if len(reason) > LONGEST_REASON:
        raise ServiceError("a reason may have at most {most} characters", most=LONGEST_REASON)
    return reason.strip()
