"""What a training starts from, quick or full."""

from __future__ import annotations

from dataclasses import dataclass

from sqlalchemy import Connection

from app.common.messages import Message
from app.core.networks.model import Model, unpack
from app.core.profile import Profile
from app.core.results import NOISE
from app.services.crops import dataset
from app.services.models import holdout
from app.services.models.history import history_in
from app.services.station import Station
from app.services.support.errors import ServiceError
from app.storage import catalogue
from app.storage.learning import pins, trainings

_HOW_TO_ADD = Message("import labelled images in Labelling or with `millmark dataset import`")


class TooLittleDataError(ServiceError):
    def __init__(self, lack: str) -> None:
        super().__init__("too little data: {lack}; {remedy}", lack=lack, remedy=_HOW_TO_ADD)


@dataclass(frozen=True, eq=False)
class Start:
    """A stored model that a training can start from."""

    id: int
    model: Model
    seen: set[str]  # the groups that it or its ancestors trained on


@dataclass(frozen=True, eq=False)
class Material:
    profile: Profile
    active: Start
    base: Start  # the active model as it was before any quick training
    examples: list[dataset.Example]  # oldest first
    groups: list[holdout.PieceGroup]
    classes: tuple[str, ...]  # that the candidate is to know
    held_before: set[str]

    def new_classes(self, start: Start) -> set[str]:
        """Those that have crops."""
        return {label for group in self.groups for label in group.labels} - set(start.model.classes)

    def hold_out(self, start: Start) -> set[str]:
        """Groups that the active model has not seen come first, if it is not the start."""
        unseen = {group.name for group in self.groups} - self.active.seen
        fair = self.held_before & unseen
        return holdout.hold_out(
            self.groups,
            seen=start.seen,
            held_before=self.held_before if start is self.active else fair or unseen,
            new_classes=self.new_classes(start),
        )


def gather(station: Station, profile: Profile) -> Material:
    """Without the pinned test set. Raises TooLittleDataError."""
    setup = station.setup(profile)
    with station.database.read() as connection:
        pinned = pins.pinned(connection, profile.name)
    examples = [it for it in dataset.examples(station, profile.name) if it.group not in pinned]
    groups = holdout.groups_of(examples)
    labels = {label for group in groups for label in group.labels} - {NOISE}
    if not labels:
        raise TooLittleDataError(
            Message(
                "the profile “{profile}” has no labelled crop of a character", profile=profile.name
            )
        )
    if len(groups) < 2:
        raise TooLittleDataError(
            Message(
                "all the labelled crops of “{profile}” come from one piece or image, and at least "
                "one more is needed to test the model on",
                profile=profile.name,
            )
        )
    with station.database.read() as connection:
        seen = trainings.groups_seen(connection, setup.model_id)
        base = active = Start(setup.model_id, setup.reader.model, seen)
        base_id = history_in(connection, profile).before_quick(active.id)
        if base_id != active.id:
            base = start_at(connection, base_id)
        held_before = trainings.groups_held(connection, profile.name)
    added = dataset.classes(station, profile.name)
    known = {*active.model.classes, *profile.classes, *added, *labels} - {NOISE}
    return Material(profile, active, base, examples, groups, (*sorted(known), NOISE), held_before)


def start_at(connection: Connection, model_id: int) -> Start:
    model = unpack(catalogue.packed_model(connection, model_id))
    return Start(model_id, model, trainings.groups_seen(connection, model_id))
