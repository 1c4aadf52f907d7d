"""A profile's models, and which were active when."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from sqlalchemy import Connection

from app import resources
from app.core.networks.model import ShippedRecipe, Weights, pack, unpack
from app.core.profile import Profile
from app.services.station import Station
from app.services.support.errors import ServiceError
from app.storage import blobs, catalogue
from app.storage.database import Record
from app.storage.learning import trainings


class ModelPart(StrEnum):
    CNN = "cnn"
    LINE_READER = "line reader"


@dataclass(frozen=True)
class TrainingRecipe:
    """How a model was trained. It is stored as the model's `about`."""

    parent_id: int
    seed: int
    steps: int
    seconds: float
    pieces: int
    crops: int
    held_out: int  # pieces
    libraries: dict[str, str]
    curve: list[tuple[int, float, float]]  # step, loss and accuracy
    quick: bool = False  # only last layers were refitted
    refitted: Sequence[ModelPart] = (ModelPart.CNN,)
    folds: int = 0  # with any, it was cross-validated and then fitted on every piece
    imported: str = ""  # the file that it came in, if it was trained elsewhere


@dataclass(frozen=True)
class StoredModel:
    id: int
    at: datetime
    user: str
    classes: tuple[str, ...]
    recipe: TrainingRecipe | None  # None for a shipped model
    name: str = ""
    note: str = ""


@dataclass(frozen=True)
class Activation:
    at: datetime
    user: str
    model_id: int | None  # None: the shipped model
    reason: str
    rolled_back: bool


@dataclass(frozen=True)
class History:
    profile: str
    models: tuple[StoredModel, ...]  # newest first
    activations: tuple[Activation, ...]  # newest first
    # Either of these is None only while the shipped model has never been used here.
    active_id: int | None
    shipped_id: int | None
    can_roll_back: bool
    previous_id: int | None  # what rolling back would activate

    def model(self, model_id: int) -> StoredModel:
        for model in self.models:
            if model.id == model_id:
                return model
        raise ServiceError(
            "the profile “{profile}” has no model {model}", profile=self.profile, model=model_id
        )

    def before_quick(self, model_id: int) -> int:
        """The model itself, or the one that it was quickly trained from."""
        recipe = self.model(model_id).recipe
        return self.before_quick(recipe.parent_id) if recipe and recipe.quick else model_id

    def was_active(self, model_id: int) -> bool:
        shipped = self.model(model_id).recipe is None
        return shipped or any(activation.model_id == model_id for activation in self.activations)


@dataclass(frozen=True)
class ModelProvenance:
    """The weights behind every verdict that cites a model."""

    sha256: str  # of the model as it is stored
    pretrained: tuple[Weights, ...]  # none were recorded by the first release
    shipped_recipe: ShippedRecipe | None


def provenance(station: Station, model_id: int) -> ModelProvenance:
    with station.database.read() as connection:
        return provenance_in(connection, model_id)


def provenance_in(connection: Connection, model_id: int) -> ModelProvenance:
    packed = catalogue.packed_model(connection, model_id)
    model = unpack(packed)
    return ModelProvenance(blobs.digest(packed), model.pretrained, model.recipe)


def history(station: Station, profile: Profile) -> History:
    with station.database.read() as connection:
        return history_in(connection, profile)


def history_in(connection: Connection, profile: Profile) -> History:
    rows = catalogue.models_of(connection, profile.name)
    shipped = blobs.digest(pack(resources.shipped_model(profile)))
    copies = (row for row in rows if row["origin"] == catalogue.SHIPPED)
    shipped_id = next((row["id"] for row in copies if row["packed_hash"] == shipped), None)
    line = [model_id or shipped_id for model_id in catalogue.succession(connection, profile.name)]
    activations = (
        Activation(
            row["at"], row["actor"], row["model_id"], row["reason"], bool(row["rolled_back"])
        )
        for row in reversed(catalogue.activations_of(connection, profile.name))
    )
    names = trainings.names(connection)
    return History(
        profile.name,
        tuple(_stored_model(row, *names.get(row["id"], ("", ""))) for row in rows),
        tuple(activations),
        active_id=line[-1],
        shipped_id=shipped_id,
        can_roll_back=len(line) > 1,
        previous_id=line[-2] if len(line) > 1 else None,
    )


def _stored_model(row: Record, name: str, note: str) -> StoredModel:
    about = json.loads(row["about"])
    recipe = TrainingRecipe(**about) if about else None
    return StoredModel(
        row["id"], row["at"], row["actor"], tuple(json.loads(row["classes"])), recipe, name, note
    )
