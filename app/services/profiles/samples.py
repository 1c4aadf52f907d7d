"""Tries a draft on sample images. Nothing is stored."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path

from app.common.messages import Message, UserError, message_of
from app.core.geometry import Pixels
from app.core.judge.evidence import Judgement
from app.core.networks.model import Model
from app.core.prepare.images import ImageError, read_file
from app.core.profile import Profile
from app.core.reader import Reader
from app.core.results import Finding
from app.services.inputs.arrivals import Arrival
from app.services.inputs.batch import find_images
from app.services.inputs.expected import TABLE_SUFFIXES, ExpectedTable, read_expected, usual_table
from app.services.reading import Inspection, inspect
from app.services.station import Station
from app.storage import blobs, profile_history

MAX_SAMPLES = 50
RECENT_PIECES = 20


@dataclass(frozen=True)
class Sample:
    """A file, or an image in the database."""

    name: str
    expected: tuple[str, ...] = ()  # with none, the draft may find one in the name
    path: Path | None = None
    image_hash: str | None = None

    def expected_by(self, profile: Profile) -> tuple[str, ...]:
        in_name = profile.id_in_file_name(self.name)
        return self.expected or ((in_name,) if in_name else ())


@dataclass(frozen=True)
class Opened:
    samples: list[Sample]
    found: int  # more than the samples, if there were too many
    problems: list[str]


@dataclass(frozen=True, eq=False)
class Preview:
    inspection: Inspection
    shown: int  # which finding has the stages of every attempt
    spare: tuple[str, ...]  # the attempts that the pipeline did not need

    @property
    def finding(self) -> Finding:
        return self.inspection.findings[self.shown]


def open_files(paths: Sequence[Path], profile: Profile) -> Opened:
    """Spread over all that `paths` hold, with IDs from a table among them or beside them."""
    tables = [path for path in paths if path.suffix.lower() in TABLE_SUFFIXES]
    files, problems = find_images([path for path in paths if path not in tables])
    table: ExpectedTable | None = None
    if files and (listing := tables[0] if tables else usual_table(paths[0])):
        try:
            table = read_expected(listing, profile.format).among(files)
        except UserError as error:
            problems.append(message_of(error))
    chosen = _spread(files)
    samples = [Sample(path.name, table.ids_for(path) if table else (), path) for path in chosen]
    return Opened(samples, len(files), problems)


def misfit(paths: Sequence[Path], profile: Profile, table: ExpectedTable | None) -> str | None:
    """An expected ID, if none of those tried fits the format: the profile must be the wrong one."""
    files = _spread(find_images(paths)[0])
    tried = (Sample(path.name, table.ids_for(path) if table else ()) for path in files)
    ids = [code for sample in tried for code in sample.expected_by(profile)]
    return ids[0] if ids and not any(map(profile.format.fits, ids)) else None


def recent(station: Station, profile: str) -> list[Sample]:
    with station.database.read() as connection:
        return [
            Sample(
                row["name"],
                tuple(
                    piece["expected"]
                    for piece in profile_history.expected_in(connection, row["file_id"])
                ),
                image_hash=row["image_hash"],
            )
            for row in profile_history.recent_files(connection, profile, RECENT_PIECES)
        ]


def read(station: Station, reader: Reader, sample: Sample) -> Inspection:
    return inspect(reader, _arrival(station, sample, reader.profile))


def preview(
    station: Station, profile: Profile, sample: Sample, piece: int | None = None
) -> Preview:
    """The verdicts are the pipeline's. Attempts that it had no need of are run for their stages."""
    reader = _RecallingReader(profile, station.readers.active_model(profile))
    inspection = inspect(reader, _arrival(station, sample, profile), keep_stages=True)
    findings = list(inspection.findings)
    if piece is None:
        piece = next((at for at, found in enumerate(findings) if found.attempts), 0)
    shown = min(piece, len(findings) - 1)
    finding = findings[shown]
    run, readers = (
        [tried.name for tried in finding.attempts],
        [a.reader for a in profile.settings.attempts],
    )
    for judged in reader.judgements:
        if judged.sighting.region is finding.region:
            findings[shown] = replace(
                finding, attempts=reader.attempts(judged.sighting, True, readers)
            )
    names = tuple(tried.name for tried in findings[shown].attempts if tried.name not in run)
    return Preview(replace(inspection, findings=tuple(findings)), shown, names)


class _RecallingReader(Reader):
    """Spares the preview a second search of the image."""

    def __init__(self, profile: Profile, model: Model) -> None:
        super().__init__(profile, model)
        self.judgements: list[Judgement] = []

    def read(self, rgb: Pixels) -> list[Judgement]:
        judgements = super().read(rgb)
        self.judgements += judgements
        return judgements


def _spread(files: list[Path]) -> list[Path]:
    count = min(len(files), MAX_SAMPLES)
    return [files[at * len(files) // count] for at in range(count)]


def _arrival(station: Station, sample: Sample, profile: Profile) -> Arrival:
    content = problem = None
    if sample.path is None:
        with station.database.read() as connection:
            content = blobs.get(connection, sample.image_hash)
        problem = Message("its image is no longer kept") if content is None else None
    else:
        try:
            content = read_file(sample.path)
        except ImageError as error:
            problem = message_of(error)
    source, expected = str(sample.path or sample.name), sample.expected_by(profile)
    return Arrival(source, sample.name, datetime.now(UTC), expected, content, problem)
