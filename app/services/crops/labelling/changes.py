"""The history of a profile's label changes, any of which a person made can be taken back."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime

from app.services.crops.labelling.editing import LabelChange
from app.services.station import Station
from app.storage.learning import labels
from app.storage.learning.labels import Action as Action


@dataclass(frozen=True)
class PastChange:
    change: LabelChange
    at: datetime
    user: str
    action: Action
    label: str | None
    labels_before: tuple[str, ...]
    taken_back: bool

    @property
    def can_be_taken_back(self) -> bool:
        """Withdrawn crops went with their source, and come back only with it."""
        return not self.taken_back and self.action not in (Action.WITHDRAW, Action.ADD_CLASS)


def past_changes(
    station: Station, profile: str, *, after: PastChange | None = None, limit: int = 100
) -> list[PastChange]:
    """A page, newest first."""
    with station.database.read() as connection:
        rows = labels.page(connection, profile, after.change.id if after else None, limit)
        taken_back = labels.reversed_among(connection, [row["id"] for row in rows])
    return [
        PastChange(
            LabelChange.of(row),
            row["at"],
            row["actor"],
            Action(row["action"]),
            row["label"],
            tuple(sorted({before.label for before, _ in labels.changes_in(row).values()})),
            row["id"] in taken_back,
        )
        for row in rows
    ]
