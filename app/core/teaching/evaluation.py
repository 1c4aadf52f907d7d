"""Measures a model on labelled sheets that it did not train on, and calibrates its floors."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import cv2

from app.core.geometry import Box, Pose
from app.core.id_format import one_apart, plain
from app.core.judge.evidence import Trust
from app.core.judge.judge import Scope
from app.core.locate.marking import Marking
from app.core.networks.model import Floors, Model
from app.core.networks.network import FIRST_CLASS
from app.core.networks.pretrained import Memory
from app.core.profile import Profile
from app.core.reader import Reader
from app.core.results import Reading
from app.core.search.text_sightings import sightings_in
from app.core.sheets import Sheet, cut_crop

# Calibration stops here. A wrong reading that is surer than this is more likely a wrong label,
# and it stays on show as a false match for a person to look at.
_HIGHEST_FLOOR = 0.99


@dataclass(frozen=True)
class Trial:
    """One whole ID, read as on the line."""

    sheet: int  # its place among the sheets given
    truth: str
    text: str
    confidence: float
    trust: Trust

    @property
    def right(self) -> bool:
        return plain(self.text) == plain(self.truth)

    @property
    def near_miss(self) -> bool:
        return one_apart(self.text, self.truth)


@dataclass(frozen=True)
class Evaluation:
    trials: tuple[Trial, ...]
    # The keys of the crops, by (label, class that the model gave).
    confusion: dict[tuple[str, str], tuple[int | None, ...]]

    def then(self, other: Evaluation, sheets: int) -> Evaluation:
        """With another, whose sheets follow this one's `sheets`."""
        later = (replace(trial, sheet=trial.sheet + sheets) for trial in other.trials)
        confusion = {
            cell: self.confusion.get(cell, ()) + other.confusion.get(cell, ())
            for cell in self.confusion | other.confusion
        }
        return Evaluation((*self.trials, *later), confusion)

    def of_sheets(self, sheets: Mapping[int, Sheet]) -> Evaluation:
        """Of those at these places alone, in this order, and with their labels as they are now."""
        by_place = {trial.sheet: trial for trial in self.trials}
        trials = (
            replace(by_place[place], sheet=at, truth=sheet.text)
            for at, (place, sheet) in enumerate(sheets.items())
            if place in by_place and sheet.text
        )
        given = {key: cell[1] for cell, keys in self.confusion.items() for key in keys}
        cells = defaultdict(list)
        for mark in (mark for sheet in sheets.values() for mark in sheet.marks):
            if mark.label and mark.key in given:
                cells[mark.label, given[mark.key]].append(mark.key)
        return Evaluation(tuple(trials), {cell: tuple(keys) for cell, keys in cells.items()})

    def under(self, floors: Floors) -> Evaluation:
        """The same readings, each trusted no further than these floors allow."""

        def judged(trial: Trial) -> Trial:
            fair, sure = trial.confidence >= floors.match, trial.confidence >= floors.read
            return replace(trial, trust=min(trial.trust, Trust(fair + (fair and sure))))

        return replace(self, trials=tuple(map(judged, self.trials)))

    @property
    def matched(self) -> int:
        return sum(trial.right and trial.trust >= Trust.FAIR for trial in self.trials)

    @property
    def read(self) -> int:
        return sum(trial.right and trial.trust is Trust.SURE for trial in self.trials)

    @property
    def wrong(self) -> tuple[Trial, ...]:
        return tuple(
            trial for trial in self.trials if not trial.right and trial.trust is Trust.SURE
        )

    @property
    def false_matches(self) -> tuple[Trial, ...]:
        """The pieces that would pass if some near-miss ID were expected."""
        return tuple(
            trial for trial in self.trials if trial.near_miss and trial.trust >= Trust.FAIR
        )

    @property
    def crops_right(self) -> int:
        return sum(len(keys) for (label, given), keys in self.confusion.items() if label == given)

    @property
    def crops(self) -> int:
        return sum(map(len, self.confusion.values()))

    def adds_false_match_to(self, other: Evaluation) -> bool:
        """Both must come from the same sheets."""
        before = {trial.sheet for trial in other.false_matches}
        return any(trial.sheet not in before for trial in self.false_matches)


def evaluate(
    profile: Profile,
    model: Model,
    sheets: Sequence[Sheet],
    on_sheet: Callable[[], None] = lambda: None,
    memory: Memory | None = None,
) -> Evaluation:
    """`on_sheet` is called after each; it may raise to stop."""
    reader = Reader(profile, model, memory)
    trials, confusion = [], defaultdict(list)
    for at, sheet in enumerate(sheets):
        pixels, marks = sheet.region.pixels, [m for m in sheet.marks if m.label is not None]
        if marks:
            channels = reader.network.classify([cut_crop(pixels, mark.box) for mark in marks])
            for mark, given in zip(marks, channels[:, FIRST_CLASS:].argmax(axis=1), strict=True):
                confusion[str(mark.label), model.classes[given]].append(mark.key)
        if sheet.text is not None:
            reading, trust = _read(reader.for_id(sheet.text), sheet)
            text, confidence = (reading.text, reading.confidence) if reading else ("", 0.0)
            trials.append(Trial(at, sheet.text, text, confidence, trust))
        on_sheet()
    return Evaluation(tuple(trials), {cell: tuple(keys) for cell, keys in confusion.items()})


def _read(reader: Reader, sheet: Sheet) -> tuple[Reading | None, Trust]:
    pixels = sheet.region.pixels
    if not reader.profile.finds_lines:
        whole = Box(0, 0, *pixels.shape[::-1])
        marking = Marking(whole.corners, (Pose.of_box(whole, 1),))
        view = reader.regions.pose_search.best_view(pixels, marking)
        sightings = [reader.regions.read(pixels, marking, view)]
    else:
        # A neighbour's ID may show at the sheet's edge.
        own = Box.around(tuple(corner for mark in sheet.marks for corner in mark.box.corners))
        rgb = cv2.cvtColor(pixels, cv2.COLOR_GRAY2RGB)
        found = sightings_in(reader.regions.text, rgb)
        sightings = [seen for seen in found if own.contains(Box.around(seen.outline).centre)]
    if not sightings:
        return None, Trust.NONE
    judged = reader.judge.judgement(sightings[0], Scope.MARKING)
    return judged.reading, judged.trust


def calibrated(profile: Profile, model: Model, evaluation: Evaluation) -> Model:
    """The model with its floors just above its mistakes. They never fall below the profile's."""
    rules = profile.settings.verify

    def above(mistakes: Iterable[Trial], floor: float) -> float:
        needed = (trial.confidence + 0.1 * (1 - trial.confidence) for trial in mistakes)
        return max([floor, *(level for level in needed if level <= _HIGHEST_FLOOR)])

    match = above(evaluation.false_matches, rules.match)
    read = above(evaluation.wrong, max(rules.read, match))
    return replace(model, floors=Floors(match, read, rules.margin))
