"""A profile with its model as one file, for another line or plant. It holds data only."""

from __future__ import annotations

import io
import json
import zipfile
import zlib
from dataclasses import asdict, dataclass
from pathlib import Path

from pydantic import BaseModel, ValidationError

from app import resources
from app.common.files import whole_file
from app.common.messages import UserError, about
from app.core.networks.model import Model, pack
from app.core.networks.vetting import check_size, vetted
from app.core.profile import Profile
from app.services.models import naming
from app.services.models.history import TrainingRecipe, history_in
from app.services.profiles import versions
from app.services.profiles.draft import ProfileDraft
from app.services.station import Station
from app.services.station.roles import Permission
from app.services.support.errors import ServiceError
from app.storage import blobs, catalogue
from app.storage.learning import trainings

SUFFIX = ".millmark"
VERSION = 1
LARGEST_FILE = 100_000_000  # bytes
_CONTENTS, _PROFILE, _MODEL = "contents.json", "profile.toml", "model.zip"


class _Contents(BaseModel):
    version: int
    sha256: dict[str, str]  # of each other member
    name: str = ""  # the model's, as is the rest
    note: str = ""
    pieces: int = 0
    crops: int = 0
    groups: list[str] = []  # of the pictures that it has learned


@dataclass(frozen=True)
class Imported:
    profile: str
    model_id: int | None  # None if it reads with the shipped model


def export_profile(
    station: Station, profile: Profile, path: Path, model_id: int | None = None
) -> None:
    """With that model, or else the active one. The shipped model is left out."""
    station.require(Permission.TRAIN)
    members, facts = {_PROFILE: profile.source.encode()}, dict[str, object]()
    with station.database.read() as connection:
        known = history_in(connection, profile)
        chosen = model_id or known.active_id
        model = known.model(chosen) if chosen else None
        if model and model.recipe:
            members[_MODEL] = catalogue.packed_model(connection, model.id)
            facts = {"name": model.name, "note": model.note, "pieces": model.recipe.pieces}
            facts |= {
                "crops": model.recipe.crops,
                "groups": sorted(trainings.groups_seen(connection, model.id)),
            }
    hashes = {name: blobs.digest(content) for name, content in members.items()}
    members[_CONTENTS] = json.dumps({"version": VERSION, "sha256": hashes, **facts}).encode()
    with whole_file(path) as file, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)


def import_profile(station: Station, path: Path, name: str = "") -> Imported:
    """It changes nothing that a line uses: the model is only a candidate."""
    station.require(Permission.TRAIN)
    try:
        contents, profile, model = _opened(path)
    except (UserError, OSError) as error:
        raise ServiceError(about(path, error)) from error
    if (name := name.strip()) and name != profile.name:
        profile = versions.checked(ProfileDraft(profile.source).with_value(("name",), name).text)
    _add_profile(station, profile, path)
    if model is None:
        return Imported(profile.name, None)
    parent = station.setup(station.profiles.named(profile.name)).model_id
    recipe = TrainingRecipe(
        parent, 0, 0, 0, contents.pieces, contents.crops, 0, {}, [], imported=path.name
    )
    with station.database.write() as connection:
        stored = profile.name, pack(model), model.classes
        model_id = catalogue.add_model(
            connection, station.user, *stored, origin=catalogue.IMPORTED, about=asdict(recipe)
        )
        trainings.add_training(
            connection,
            station.user,
            model_id,
            parent,
            trained_groups=contents.groups,
            held_groups=(),
            crops={},
        )
        if contents.name or contents.note:
            said = contents.name[: naming.LONGEST_NAME], contents.note[: naming.LONGEST_NOTE]
            trainings.add_name(connection, station.user, model_id, *said)
    return Imported(profile.name, model_id)


def _add_profile(station: Station, profile: Profile, path: Path) -> None:
    name = profile.name
    if (
        name in station.profiles.names()
        and station.profiles.named(name).settings == profile.settings
    ):
        return
    with station.database.read() as connection:
        is_used = name in catalogue.profile_names(connection)
    if is_used:
        raise ServiceError(
            "this database has another profile called “{name}”; import it under a new name",
            name=name,
        )
    base = versions.Base(name if name in resources.builtin_profiles() else "", None)
    versions.save(
        station, profile.source, base, f"imported from {path.name}"[: versions.MAX_NOTE_LENGTH]
    )


def _opened(path: Path) -> tuple[_Contents, Profile, Model | None]:
    with path.open("rb") as file:
        content = file.read(LARGEST_FILE + 1)
    if len(content) > LARGEST_FILE:
        raise ServiceError("it is larger than {most} MB", most=LARGEST_FILE // 1_000_000)
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            check_size(archive)
            if foreign := sorted(set(archive.namelist()) - {_CONTENTS, _PROFILE, _MODEL}):
                raise ServiceError(
                    "it holds {name}, which is no part of a profile", name=foreign[0][:100]
                )
            members = {name: archive.read(name) for name in archive.namelist()}
        contents = _Contents.model_validate_json(members.pop(_CONTENTS))
        source = members[_PROFILE].decode()
    except (
        zipfile.BadZipFile,
        zlib.error,
        EOFError,
        KeyError,
        RuntimeError,
        ValueError,
        ValidationError,
    ) as error:
        raise ServiceError("it is damaged, or is no exported profile") from error
    if contents.version > VERSION:
        raise ServiceError("a newer Millmark wrote it; update this one")
    if contents.sha256 != {name: blobs.digest(member) for name, member in members.items()}:
        raise ServiceError("it was changed after it was exported")
    return (
        contents,
        versions.checked(source),
        vetted(members[_MODEL]) if _MODEL in members else None,
    )
