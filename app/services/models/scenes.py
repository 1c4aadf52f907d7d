"""Shows where a model looks for IDs, and lets an engineer change that."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import asdict, dataclass, replace

from app.core.geometry import Pixels
from app.core.networks.model import pack, unpack
from app.core.prepare.images import ImageError, decode_image
from app.core.profile import Profile
from app.core.scene import Scene
from app.services.models import comparison
from app.services.models.history import history_in
from app.services.station import Station
from app.services.station.roles import Permission
from app.services.support.errors import ServiceError
from app.storage import blobs, catalogue
from app.storage.learning import sheets, trainings

_MOST_TRIED = 10  # sheets, for one whose picture is still kept


@dataclass(frozen=True, eq=False)
class PicturedScene:
    scene: Scene
    picture: Pixels  # of the latest labelled piece


def pictured(station: Station, profile: Profile, model_id: int) -> PicturedScene | None:
    """None if the model has learned no scene."""
    with station.database.read() as connection:
        scene = unpack(catalogue.packed_model(connection, model_id)).scene
        for sheet_id in sheets.teaching(connection, profile.name)[: -_MOST_TRIED - 1 : -1]:
            sheet = sheets.sheet(connection, sheet_id)
            if scene and sheet["whole"]:
                with suppress(ImageError):
                    content = blobs.get(connection, sheet["image_hash"])
                    return PicturedScene(scene, decode_image(content or b""))
    return None


def change(station: Station, profile: Profile, model_id: int, scene: Scene) -> int:
    """Stores a candidate that differs only in its scene, and gives its id.

    Comparisons read markings that were already found, so the model's own holds for the candidate.
    """
    station.require(Permission.TRAIN)
    if not (0 < scene.heights[0] <= scene.heights[1] and 0 < scene.pieces[0] <= scene.pieces[1]):
        raise ServiceError("the least size or number must not be above the greatest")
    with station.database.write() as connection:
        known = history_in(connection, profile)
        recipe, compared = known.model(model_id).recipe, comparison.stored_in(connection, model_id)
        if recipe is None or compared is None:
            raise ServiceError("only a trained model has a scene")
        model = replace(unpack(catalogue.packed_model(connection, model_id)), scene=scene)
        about = asdict(replace(recipe, parent_id=model_id, imported=""))
        new = catalogue.add_model(
            connection, station.user, profile.name, pack(model), model.classes, about=about
        )
        trainings.add_training(
            connection, station.user, new, model_id, trained_groups=(), held_groups=(), crops={}
        )
        own = model_id == known.active_id
        rival = compared.candidate if own else compared.rival
        results = comparison.results_of(
            profile, model, compared.pieces, compared.candidate, rival, compared.cross_validated
        )
        comparison.record(connection, station, new, model_id if own else compared.rival_id, results)
    return new
