"""Whether a quick training would have spared the operators some of their recent cases."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from app.common.tasks import UNWATCHED, Task
from app.core.id_format import plain
from app.core.profile import Profile
from app.core.reader import Reader
from app.core.results import Finding
from app.services.cases import evidence
from app.services.cases.decisions import DecisionKind
from app.services.crops import harvest
from app.services.crops.dataset import keeping
from app.services.inputs.arrivals import Arrival
from app.services.models import folds, quick
from app.services.models.material import TooLittleDataError, gather
from app.services.models.model_state import RECENT_CASES
from app.services.models.waiting_cases import successors_of
from app.services.reading import inspect
from app.services.station import Station
from app.services.station.roles import Permission
from app.storage import blobs
from app.storage.database import Record
from app.storage.history import pieces, rereads


@dataclass(frozen=True)
class Replay:
    """Decided cases, each read again by a quick model that had not learned from its image."""

    cases: int = 0
    cleared: int = 0  # passed, as the text that the operator released them under
    unsafe: int = 0  # passed, though the operator held them or read something else

    @property
    def worth_offering(self) -> bool:
        return self.cleared > 0 and not self.unsafe


def replay(station: Station, profile: Profile, task: Task = UNWATCHED) -> Replay:
    """It takes as long as a quick training, and stores no model. Raises CancelledError."""
    station.require(Permission.TRAIN)

    harvest.catch_up(station, task.part())
    try:
        material = gather(station, profile)
    except TooLittleDataError:
        return Replay()
    by_file, groups = defaultdict(list), {}
    with station.database.read() as connection:
        for case in rereads.decided_cases(
            connection, profile.name, material.active.id, RECENT_CASES
        ):
            group = keeping.group_of(pieces.file(connection, case["file_id"])["image_hash"] or "")
            if group not in material.base.seen:
                by_file[case["file_id"]].append(case)
                groups[case["file_id"]] = group
    plan = folds.plan_for(material, material.base, set(groups.values()))
    if not plan.folds:
        return Replay()
    candidate, _, _ = quick.learn(material, plan, 0, task.check, {})
    readers = [Reader(profile, model) for model in candidate.twins]
    fold_of = {example.group: at for at, fold in enumerate(plan.folds) for example in fold}
    active = station.setup(profile).reader
    counts: Counter[str] = Counter()
    for file_id, cases in by_file.items():
        task.check()
        # No twin has learned from an image that gave no crops.
        twin = readers[fold_of.get(groups[file_id], 0)]
        counts.update(_outcomes(station, active, twin, file_id, cases))
    return Replay(counts.total(), counts["cleared"], counts["unsafe"])


def _outcomes(
    station: Station, active: Reader, twin: Reader, file_id: int, cases: Sequence[Record]
) -> Iterator[str]:
    with station.database.read() as connection:
        file = pieces.file(connection, file_id)
        content = blobs.get(connection, file["image_hash"])
        siblings = rereads.pieces_of_file(connection, file_id)
        verdicts = [pieces.verdict(connection, sibling["verdict_id"]) for sibling in siblings]
        decisions = [pieces.decision(connection, case["decision_id"]) for case in cases]
    if content is None:
        return
    expected = tuple(sibling["expected"] for sibling in siblings if sibling["expected"] is not None)
    arrival = Arrival(file["source"], file["name"], file["seen_at"], expected, content)
    before = [evidence.restore(verdict, lambda _: None) for verdict in verdicts]

    def passed(reader: Reader) -> dict[int, Finding]:
        now = successors_of(before, inspect(reader, arrival).findings)[0]
        pairs = zip(siblings, now, strict=True)
        return {
            piece["id"]: finding for piece, finding in pairs if finding and not finding.rejected
        }

    gained = passed(twin)
    # What the active model passes too was held by tracking, which no training changes.
    for piece_id in passed(active) if gained else ():
        gained.pop(piece_id, None)
    for case, decision in zip(cases, decisions, strict=True):
        finding = gained.get(case["id"])
        if finding is None:
            yield "rejected"
            continue
        said = plain(decision["true_text"] or case["expected"] or "")
        agreed = decision["kind"] == DecisionKind.OCR_ERROR and said == plain(finding.text or "")
        yield "cleared" if agreed else "unsafe"
