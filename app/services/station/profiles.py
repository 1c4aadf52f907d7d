"""Finds a profile by its name, among those stored and those built in."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from app import resources
from app.common.messages import Message
from app.core.profile import Profile, ProfileError, parse_profile
from app.storage import catalogue
from app.storage.database import Database


@dataclass(frozen=True)
class Profiles:
    database: Database

    def names(self) -> list[str]:
        """Those in use here come first, so that a list starts on one that the plant means."""
        with self.database.read() as connection:
            stored = catalogue.profile_names(connection)
        return list(dict.fromkeys([*stored, *resources.builtin_profiles()]))

    def named(self, name_or_path: str) -> Profile:
        """The version saved here under that name; else a built-in, a file, or the last one used."""
        if name_or_path.lower() in resources.builtin_profiles():
            name_or_path = name_or_path.lower()
        with self.database.read() as connection:
            source = catalogue.latest_profile(connection, name_or_path, saved_only=True)
            at_hand = name_or_path in resources.builtin_profiles() or Path(name_or_path).is_file()
            if source is None and not at_hand:
                source = catalogue.latest_profile(connection, name_or_path, saved_only=False)
        if source is None:
            try:
                return resources.load_profile(name_or_path)
            except ProfileError as error:
                own = sorted(set(self.names()) - set(resources.builtin_profiles()))
                if at_hand or not own:
                    raise
                raise ProfileError(
                    "{cause}; this database has {names}", cause=error, names=", ".join(own)
                ) from error
        return parse_profile(
            source,
            Message(
                "profile {name} in {database}", name=name_or_path, database=self.database.location
            ),
        )
