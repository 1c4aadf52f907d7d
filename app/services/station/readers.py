"""Each profile's reader, with the model that is active now."""

from __future__ import annotations

import threading
from dataclasses import dataclass

from app import resources
from app.core.networks.model import Model, pack, unpack
from app.core.profile import Profile
from app.core.reader import Reader
from app.storage import catalogue
from app.storage.database import Database


@dataclass(frozen=True)
class Setup:
    """A reader, and the stored profile version and model that its verdicts cite."""

    profile: Profile
    reader: Reader
    profile_version_id: int
    model_id: int


class Readers:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._setups: dict[str, tuple[int | None, Setup]] = {}
        self._setups_lock = threading.Lock()

    def active_model(self, profile: Profile) -> Model:
        return self._model(profile, self._active_model_id(profile))

    def setup(self, profile: Profile, user: str) -> Setup:
        """Cheap to call often, and so follows a model that another station activates."""
        active_id = self._active_model_id(profile)
        with self._setups_lock:
            cached = self._setups.get(profile.name)
            if cached and (cached[0], cached[1].profile.source) == (active_id, profile.source):
                return cached[1]
            model = self._model(profile, active_id)
            reader = Reader(profile, model)
            with self._database.write() as connection:
                version_id = catalogue.used_profile(connection, user, profile.name, profile.source)
                model_id = active_id or catalogue.shipped_model(
                    connection, user, profile.name, pack(model), model.classes
                )
            setup = Setup(profile, reader, version_id, model_id)
            self._setups[profile.name] = active_id, setup
            return setup

    def _active_model_id(self, profile: Profile) -> int | None:
        with self._database.read() as connection:
            return catalogue.active_model_id(connection, profile.name)

    def _model(self, profile: Profile, model_id: int | None) -> Model:
        if model_id is None:
            return resources.shipped_model(profile)
        with self._database.read() as connection:
            return unpack(catalogue.packed_model(connection, model_id))
