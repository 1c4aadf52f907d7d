"""Checks the crops that Labelling shows and training uses against the history of their labels."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from sqlalchemy import exists

from app.services.audit.verify.faults import Damage, HistoryFault
from app.storage.database import Record
from app.storage.learning.labels import changes_in, in_chunks
from app.storage.learning.sheets import first_states
from app.storage.schema.crops import crops, labels, sheets
from app.storage.upkeep.inspection import Inspector

BATCH = 200


def crop_faults(inspector: Inspector, advance: Callable[[int], None]) -> Iterator[HistoryFault]:
    """Call it once the history is known to be sound."""
    if not inspector.has(crops):
        return
    for batch in inspector.batches(sheets, BATCH):
        yield from map(_fault, _differing(inspector, batch))
        advance(0)
    for crop in inspector.rows(crops, ~exists().where(sheets.c.id == crops.c.sheet_id), limit=1):
        yield _fault(crop["id"])
    for batch in inspector.batches(labels, BATCH):
        yield from map(_fault, _outdated(inspector, batch))
        advance(0)


def _differing(inspector: Inspector, batch: Sequence[Record]) -> Iterator[int]:
    """Crops that are not as their sheet, and the change that they cite, made them."""
    due = {crop["id"]: crop for sheet in batch for crop in first_states(sheet)}
    stored = inspector.rows(crops, crops.c.sheet_id.between(batch[0]["id"], batch[-1]["id"]))
    yield from sorted(due.keys() ^ {crop["id"] for crop in stored})
    cited = {crop["id"]: crop["change_id"] for crop in stored if crop["change_id"] is not None}
    changed = {}
    for chunk in in_chunks(
        [crop_id for crop_id in set(cited.values()) if isinstance(crop_id, int)]
    ):
        for change in inspector.rows(labels, labels.c.id.in_(chunk)):
            for crop_id, (_, after) in changes_in(change).items():
                if cited.get(crop_id) == change["id"]:
                    changed[crop_id] = {**after._asdict(), "change_id": change["id"]}
    for crop in stored:
        state = {**due.get(crop["id"], {}), "change_id": None, **changed.get(crop["id"], {})}
        if not state.items() <= crop.items():
            yield crop["id"]


def _outdated(inspector: Inspector, batch: Sequence[Record]) -> Iterator[int]:
    """Crops that were put back to a state that a later change had replaced."""
    latest = {crop_id: change["id"] for change in batch for crop_id in changes_in(change)}
    for chunk in in_chunks(sorted(latest)):
        for crop in inspector.rows(crops, crops.c.id.in_(chunk)):
            if (crop["change_id"] or 0) < latest[crop["id"]]:
                yield crop["id"]


def _fault(crop_id: int) -> HistoryFault:
    return HistoryFault(Damage.STATE_DIFFERS, crops.name, crop_id)
