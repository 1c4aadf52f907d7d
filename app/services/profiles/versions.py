"""A profile's versions: opening, saving, importing and exporting them."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from app import resources
from app.common.files import whole_file
from app.core.profile import Profile, parse_profile
from app.services.profiles.draft import ProfileDraft
from app.services.station import Station
from app.services.station.roles import Permission
from app.services.support.errors import ServiceError
from app.storage import catalogue, profile_history
from app.storage.database import Record

MAX_NOTE_LENGTH = 1000


class SavedMeanwhileError(ServiceError):
    """Someone else saved the profile after this edit of it began."""


@dataclass(frozen=True)
class Version:
    id: int | None  # as verdicts and Audit cite it; None for the built-in profile
    source: str
    saved: bool = False  # otherwise it was merely used
    user: str = ""
    at: datetime | None = None
    note: str = ""


@dataclass(frozen=True)
class Base:
    """What an edit began from."""

    name: str
    last_saved: int | None


@dataclass(frozen=True)
class ProfileHistory:
    name: str
    versions: tuple[Version, ...]  # newest first

    @property
    def current(self) -> Version:
        """The one that the name stands for."""
        ranked = sorted(
            self.versions, key=lambda version: (not version.saved, version.id is not None)
        )
        return ranked[0]

    @property
    def base(self) -> Base:
        return Base(self.name, self.current.id if self.current.saved else None)


def history(station: Station, name: str) -> ProfileHistory:
    with station.database.read() as connection:
        versions = [_version(row) for row in profile_history.versions(connection, name)]
    if name in resources.builtin_profiles():
        source = resources.load_profile(name).source
        versions.append(Version(None, source))
    if not versions:
        raise ServiceError("there is no profile called {name}", name=name)
    return ProfileHistory(name, tuple(versions))


def checked(source: str) -> Profile:
    """Raises ProfileError, whose message begins with the key at fault."""
    profile = parse_profile(source, "")
    resources.shipped_model(profile)
    return profile


def save(
    station: Station, source: str, base: Base, note: str = "", false_matches: int = 0
) -> Version:
    """Make it the profile in use. Under another name than `base`, it must be a new profile."""
    station.require(Permission.CONFIGURE)
    name = checked(source).name
    if len(note) > MAX_NOTE_LENGTH:
        raise ServiceError("the note is longer than {most} characters", most=MAX_NOTE_LENGTH)
    if name != name.strip() or name.lower().endswith(".toml"):
        raise ServiceError("{name}: a profile's name cannot end in a space or in .toml", name=name)
    note = note.strip()
    if false_matches:
        if not note:
            raise ServiceError("saving a profile that makes a false match needs a note")
        note += f" (false matches on decided cases: {false_matches})"
    with station.database.write() as connection:
        if base.name == name:
            last = profile_history.last_saved(connection, name)
            if last is not None and last["id"] != base.last_saved:
                raise SavedMeanwhileError(
                    "{user} saved version {version} of {name} while you were editing",
                    user=last["actor"],
                    version=last["id"],
                    name=name,
                )
        else:
            for other in (*resources.builtin_profiles(), *catalogue.profile_names(connection)):
                if other.casefold() == name.casefold():
                    raise ServiceError(
                        "there is already a profile called {other}: choose another name",
                        other=other,
                    )
        return _version(profile_history.save(connection, station.user, name, source, note))


def add(station: Station, name: str, source: Profile, id_format: str, **rules: object) -> Version:
    """A new profile that is `source` but for its name, ID format and these `[verify]` keys."""
    draft = copy_of(source, name, id_format, **rules)
    return save(station, draft.text, Base("", None), f"made from {source.name}")


def copy_of(source: Profile, name: str, id_format: str, **rules: object) -> ProfileDraft:
    draft = (
        ProfileDraft(source.source)
        .with_value(("name",), name)
        .with_value(("id_format",), id_format)
    )
    for key, value in rules.items():
        draft = draft.with_value(("verify", key), value)
    return draft


def import_file(path: Path) -> Profile:
    """Stores nothing: what it returns is a draft like any other."""
    return resources.load_profile(str(path.absolute()))


def export_file(source: str, path: Path) -> None:
    checked(source)
    with whole_file(path) as file:
        file.write(source.encode())


def _version(row: Record) -> Version:
    note = row["note"] or ""
    return Version(row["id"], row["source"], row["saved"], row["actor"], row["at"], note)
