"""Finds the profile that reads a new line best, and estimates what share will pass."""

from __future__ import annotations

import tempfile
import time
from collections.abc import Callable, Generator, Mapping, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass, replace
from enum import IntEnum
from itertools import islice
from pathlib import Path

from app import resources
from app.common.tasks import UNWATCHED, Task
from app.core.id_format import plain
from app.core.judge.evidence import Trust
from app.core.prepare.images import ImageError
from app.core.profile import Profile
from app.core.reader import Reader
from app.core.results import Finding, Verdict
from app.services.crops.dataset import importing
from app.services.crops.dataset.listing import Kind, ListedLabel, Listing
from app.services.models import activation, quick
from app.services.models.material import TooLittleDataError
from app.services.new_line.camera_causes import CameraCause, camera_cause
from app.services.new_line.notes import Notes
from app.services.new_line.proposing import load
from app.services.profiles import versions
from app.services.station import Station
from app.services.support.parallel import map_in_order

MOST_LEARNED = 40  # pictures; of a table's, the rest are tried on
_MOST_TRIED, _FEWEST_TRIED, _TRYING_SECONDS = 100, 20, 4.0
_MOST_SCREENED = 12
_GOOD_ENOUGH = 0.8  # below it, the next best profile is taught too
_Z = 1.96  # for 95%


class TryingStage(IntEnum):
    """The `done` of its progress."""

    CHOOSING = 0
    TEACHING = 1
    TRYING = 2


@dataclass(frozen=True)
class Failure:
    picture: str
    finding: Finding
    camera: CameraCause | None


@dataclass(frozen=True)
class Estimate:
    source: str  # the built-in profile
    passed: int
    tried: int  # pieces, none of which it had learned when it read them
    unchecked: int  # those among them whose ID nobody typed: a trusted reading counts as a pass
    misread: int  # typed IDs for which it trusted another reading
    failures: tuple[Failure, ...]
    rivals: tuple[str, ...] = ()  # the other profiles that were tried
    taught: bool = True

    @property
    def share(self) -> float:
        return self.passed / self.tried if self.tried else 0.0

    @property
    def interval(self) -> tuple[float, float]:
        """Wilson's, at 95%."""
        count, share = max(self.tried, 1), self.share
        middle = share + _Z**2 / (2 * count)
        half = _Z * (share * (1 - share) / count + _Z**2 / (4 * count**2)) ** 0.5
        low, high = ((middle + side * half) / (1 + _Z**2 / count) for side in (-1, 1))
        return max(low, 0.0), min(high, 1.0)


def best_estimate(notes: Notes, task: Task = UNWATCHED) -> Estimate:
    """It stores nothing. Profiles are tried as shipped, and the best is then taught.

    Where pictures are plenty, the estimate before teaching is reported as soon as it is known.
    """
    fitting = [
        profile
        for profile in map(resources.load_profile, resources.builtin_profiles())
        if profile.name != "any" and all(map(profile.format.fits, notes.all_ids))
    ]
    sources = [*fitting, resources.load_profile("any")]
    first = None

    def reach(stage: TryingStage) -> None:
        task.report(stage, len(TryingStage), first)

    if fitting:
        scores = {source.name: _untaught_passes(notes, source, task) for source in sources}
        sources.sort(key=lambda source: -scores[source.name])
        sources = [source for source in sources if scores[source.name] or source.name == "any"]
    if len(_fresh(notes)) >= _FEWEST_TRIED and sources[0].name != "any":  # `any` is slow untaught
        first = _tried(notes, sources[0], _untaught(notes, sources[0]), None, task, seconds=1)
        first = replace(first, taught=False)
    estimates = [_estimate(notes, sources[0], task, reach)]
    if len(sources) > 1 and (estimates[0].share < _GOOD_ENOUGH or estimates[0].misread):
        estimates.append(_estimate(notes, sources[1], task, reach))
    best = max(estimates, key=lambda estimate: (not estimate.misread, estimate.share))
    others = (*(source.name for source in fitting), "any")
    return replace(best, rivals=tuple(name for name in others if name != best.source))


def save(station: Station, notes: Notes, source: str) -> None:
    text = _draft(notes, resources.load_profile(source), notes.name)
    base = versions.history(station, notes.name).base if notes.saved else versions.Base("", None)
    versions.save(station, text, base, f"made from {source}, in New line")


def add_labels(
    station: Station, profile: Profile, ids: Mapping[str, Sequence[str]], task: Task = UNWATCHED
) -> importing.ImportCounts:
    listing = Listing()
    for picture, codes in ids.items():
        listing.claims[Path(picture)] = [ListedLabel(Kind.PIECE, code) for code in codes]
    return importing.import_listing(station, profile, listing, task=task)


def _draft(notes: Notes, source: Profile, name: str) -> str:
    rules = {"check_digit": notes.check_digit, "barcode": notes.barcode}
    draft = versions.copy_of(source, name, notes.id_format.pattern, **rules)
    # Another plant's way of naming files must not give this one's expected IDs.
    return draft.with_value(("file_name",), None).text


def _learned(notes: Notes) -> dict[str, tuple[str, ...]]:
    return dict(islice(((path, codes) for path, codes in notes.ids.items() if codes), MOST_LEARNED))


def teach(station: Station, profile: Profile, notes: Notes, task: Task) -> set[str] | None:
    """Gives the IDs that passed before they were learned, or None if the model stays."""
    add_labels(station, profile, _learned(notes), task.part())
    task.check()
    with suppress(TooLittleDataError):
        compared = quick.train(station, profile, task=task.part())
        if not compared.objections:
            activation.activate(station, profile, compared.model_id)
            trials = compared.candidate.trials
            return {
                plain(trial.truth) for trial in trials if trial.right and trial.trust >= Trust.FAIR
            }
    return None


def _untaught(notes: Notes, source: Profile) -> Reader:
    profile = versions.checked(_draft(notes, source, source.name))
    return Reader(profile, resources.shipped_model(profile))


def _untaught_passes(notes: Notes, source: Profile, task: Task) -> int:
    read = _read(_untaught(notes, source), notes, list(_learned(notes))[:_MOST_SCREENED], task)
    return sum(passes for _, found in read for _, passes in found)


def _estimate(
    notes: Notes, source: Profile, task: Task, reach: Callable[[TryingStage], None]
) -> Estimate:
    reach(TryingStage.TEACHING)
    with tempfile.TemporaryDirectory() as folder, Station.open(Path(folder, "try.db")) as station:
        profile = versions.checked(_draft(notes, source, "new line"))
        validated = teach(station, profile, notes, task)
        reader = station.setup(profile).reader
    reach(TryingStage.TRYING)
    return _tried(notes, source, reader, validated, task, _TRYING_SECONDS)


def _fresh(notes: Notes) -> list[str]:
    learned = _learned(notes)
    return [name for name in notes.pictures if name not in learned and notes.ids.get(name) != ()]


def _tried(
    notes: Notes,
    source: Profile,
    reader: Reader,
    validated: set[str] | None,
    task: Task,
    seconds: float,
) -> Estimate:
    learned, fresh = _learned(notes), _fresh(notes)
    # The typed pictures were picked for being hard, so they count only if there are few others.
    pictures = fresh[:_MOST_TRIED] if len(fresh) >= _FEWEST_TRIED else [*learned, *fresh]
    started, results = time.monotonic(), []
    with closing(_read(reader, notes, pictures, task)) as read:
        for done, (picture, found) in enumerate(read, 1):
            for finding, passes in found:
                seen = validated is not None and picture in learned
                unproved = seen and plain(finding.expected or "") not in (validated or ())
                results.append((picture, finding, passes and not unproved))
            late = time.monotonic() - started > seconds
            if late and done >= _FEWEST_TRIED and len(fresh) >= _FEWEST_TRIED:
                break
    failures = (
        Failure(picture, finding, camera_cause(finding, load(picture)))
        for picture, finding, passes in results
        if not passes
    )
    return Estimate(
        source.name,
        passed=sum(passes for *_, passes in results),
        tried=len(results),
        unchecked=sum(picture not in notes.ids for picture, *_ in results),
        misread=sum(finding.verdict is Verdict.MISMATCH for _, finding, _ in results),
        failures=tuple(failures),
    )


def _read(
    reader: Reader, notes: Notes, pictures: Sequence[str], task: Task
) -> Generator[tuple[str, list[tuple[Finding, bool]]], None, None]:
    """Each picture's pieces, and whether each would pass if tracking gave its right ID."""

    def read(picture: str) -> tuple[str, list[tuple[Finding, bool]]]:
        task.check()
        try:
            judgements = reader.read(load(picture))
        except ImageError:  # it says nothing of the reader
            return picture, []
        trusted = (
            judged.reading.text
            for judged in judgements
            if judged.reading and judged.trust and not judged.spare
        )
        ids = notes.ids.get(picture) or tuple(trusted)
        findings = reader.pair(judgements, ids)
        counted = findings[: len(ids)] if picture in notes.ids else findings
        return picture, [(finding, finding.verdict is Verdict.MATCH) for finding in counted]

    return map_in_order(read, pictures)
