"""Finds the characters of a known ID in an image, so that they can be cut as labelled crops."""

from __future__ import annotations

from dataclasses import replace
from enum import StrEnum

import numpy as np

from app.common.messages import Template
from app.core.geometry import Box, Pixels, Region
from app.core.id_format import IdFormat, plain
from app.core.locate.marking import Marking
from app.core.locate.pose_search import PosedView, PoseSearch
from app.core.networks.candidates import PRESENT
from app.core.prepare.hiding import Frame, place_of
from app.core.prepare.overlays import Place
from app.core.read.surroundings import Surroundings
from app.core.reader import Reader
from app.core.results import Reading
from app.core.search.overlays import without_overlays
from app.core.sheets import Mark, Sheet
from app.core.teaching import drawn_box
from app.core.teaching.known_text import Placed, placed

_LEAST_AGREEMENT = 0.6  # of a known ID's characters, with what is read


class Problem(StrEnum):
    MALFORMED = Template("the ID does not fit the profile's format")
    NO_MARKING = Template("no marking was found")
    TOO_FEW = Template("not every character of the ID was found")
    MORE_INK = Template("there are more characters than the ID has")
    OTHER_TEXT = Template("the marking looks like another ID")
    DISPUTED = Template(
        "the ID contradicts a sure reading"
    )  # set by the caller, which knows the verdict


class AlignmentError(ValueError):
    def __init__(self, problem: Problem, draft: Sheet | None = None, evidence: float = 0) -> None:
        super().__init__(problem.value)
        self.problem = problem
        # The region with the boxes that were found, unlabelled, for a person to finish.
        self.draft = draft
        self.evidence = evidence  # about how many of the ID's characters it shows


def align(
    reader: Reader, rgb: Pixels, text: str, box: Box | None = None, *, unfound: bool = False
) -> Sheet:
    """`box` says where the piece is, in an image with several. Raises AlignmentError.

    `unfound` says that reading did not find the piece. What is there may then be another piece,
    so every character must agree; and `box`, if any, was drawn by a person.
    """
    reader = reader.for_id(text)
    narrowed = reader.profile.format.narrowed_to(text)
    if narrowed is None:
        raise AlignmentError(Problem.MALFORMED)

    def look(frame: Frame) -> Sheet | AlignmentError:
        try:
            return _found(reader, frame, narrowed, box, unfound)
        except AlignmentError as error:
            return error

    found, frame = without_overlays(reader.prepare(rgb), look, _places)
    if isinstance(found, AlignmentError):
        raise found
    if frame.hides(*_places(found)):
        raise AlignmentError(Problem.NO_MARKING)
    if frame.touches(found.region, [mark.box for mark in found.marks]):
        raise AlignmentError(Problem.TOO_FEW)
    return found


def _places(found: Sheet | AlignmentError) -> list[Place]:
    sheet = found if isinstance(found, Sheet) else found.draft
    if sheet is None or not sheet.marks:
        return []
    return [place_of(sheet.region, [mark.box for mark in sheet.marks], (), sheet is found)]


def _found(
    reader: Reader, frame: Frame, narrowed: IdFormat, box: Box | None, unfound: bool
) -> Sheet:
    locator, rgb, grey = reader.profile.settings.locator, frame.rgb, frame.grey
    if reader.profile.finds_lines:
        found = placed(reader.text, rgb, narrowed, box)
        if found or not (box and unfound):  # a drawn box is worth the slower searches below
            return _checked(found, strict=unfound)
    if box is None:
        markings = [marking for marking, _ in reader.regions.find(rgb, grey)]
    elif unfound:
        return _in_drawn_box(reader, rgb, grey, narrowed, box)
    else:
        markings = locator.locate_within(rgb, grey, reader.network, box)
    return _aligned(reader, grey, markings, narrowed, strict=unfound or len(markings) > 1)


def _checked(found: Placed | None, *, strict: bool) -> Sheet:
    if found is None:
        raise AlignmentError(Problem.NO_MARKING)
    mistakable = found.crowded and not found.singled_out
    alike = found.agreement >= (1 if strict or mistakable else _LEAST_AGREEMENT)
    if found.whole and alike and not found.contradicted:
        return found.sheet
    draft = Sheet(found.sheet.region, tuple(Mark(mark.box, None) for mark in found.sheet.marks))
    raise AlignmentError(Problem.OTHER_TEXT if found.whole else Problem.TOO_FEW, draft)


def _in_drawn_box(reader: Reader, rgb: Pixels, grey: Pixels, wanted: IdFormat, box: Box) -> Sheet:
    failure, best = AlignmentError(Problem.NO_MARKING), len(wanted.slots) / 2
    for markings in drawn_box.searches(reader, rgb, grey, box):
        for marking in markings:
            try:
                sheet = _aligned(reader, grey, [marking], wanted, strict=True)
            except AlignmentError as error:
                if error.draft and error.evidence > best and drawn_box.holds(box, error.draft):
                    failure, best = error, error.evidence
            else:
                if drawn_box.holds(box, sheet):
                    return sheet
        if failure.problem is Problem.OTHER_TEXT and best > len(wanted.slots) - 1.5:
            break  # it is plainly another ID, and enough tries would make it look like this one
    raise failure


def _aligned(
    reader: Reader, grey: Pixels, markings: list[Marking], narrowed: IdFormat, strict: bool
) -> Sheet:
    if not markings:
        raise AlignmentError(Problem.NO_MARKING)
    view = _best_view(reader, grey, markings, narrowed)
    problem = _problem(view, narrowed, reader.model.classes, strict)
    reading = view.decoded.reading
    if len(narrowed.slots) > 3 and (problem is Problem.TOO_FEW or _last_is_faint(view)):
        sheet = _with_added_character(reader, grey, markings, narrowed)
        if sheet is not None:
            return sheet
    if problem is not None or reading is None:
        found = (
            Mark(candidate.box, None)
            for candidate in view.candidates
            if candidate.presence >= PRESENT
        )
        draft = Sheet(view.region, tuple(found))
        raise AlignmentError(problem or Problem.NO_MARKING, draft, view.evidence)
    return sheet_of_reading(view.region, replace(reading, text=narrowed.pattern))


def _best_view(
    reader: Reader, grey: Pixels, markings: list[Marking], wanted: IdFormat
) -> PosedView:
    # Knowing the text, fainter peaks than reading would trust can be put to use.
    pose_search = PoseSearch(reader.network, wanted, faintest=0.01)
    view = max(
        (pose_search.best_view(grey, marking) for marking in markings),
        key=lambda posed: posed.evidence,
    )
    doubtful = view.decoded.reading is not None and view.decoded.reading.confidence < 0.9
    return pose_search.second_look(view) if doubtful else view


def _last_is_faint(view: PosedView) -> bool:
    last = view.decoded.lines[-1].boxes[-1] if view.decoded.lines else None
    return any(candidate.box is last and candidate.presence < 0.25 for candidate in view.candidates)


def _with_added_character(
    reader: Reader, grey: Pixels, markings: list[Marking], narrowed: IdFormat
) -> Sheet | None:
    """A last letter scrawled on by hand is placed by its strokes, if the model cannot see it."""
    *slots, last = narrowed.slots
    rest = replace(narrowed, slots=tuple(slots))
    view = _best_view(reader, grey, markings, rest)
    if not last.allowed.isalpha() or _problem(view, rest, reader.model.classes, strict=True):
        return None
    boxes = [box for line in view.decoded.lines for box in line.boxes]
    added = Surroundings(view.region.pixels, view.decoded.lines[-1].boxes).added_character()
    if added is None:
        return None
    marks = map(Mark, [*boxes, added], plain(narrowed.pattern))
    return Sheet(view.region, tuple(marks), narrowed.pattern)


def sheet_of_reading(region: Region, reading: Reading) -> Sheet:
    """The characters' boxes, labelled by the reading's text."""
    labelled = zip(reading.characters, plain(reading.text), strict=True)
    return Sheet(
        region, tuple(Mark(character.box, label) for character, label in labelled), reading.text
    )


def _problem(
    view: PosedView, narrowed: IdFormat, classes: tuple[str, ...], strict: bool
) -> Problem | None:
    decoded, wanted = view.decoded, [slot.allowed for slot in narrowed.slots]
    if decoded.reading is None or not decoded.present:
        return Problem.NO_MARKING
    if not decoded.fits or decoded.present < 0.65 * len(wanted):
        enough = sum(candidate.presence >= PRESENT for candidate in view.candidates) >= len(wanted)
        return Problem.OTHER_TEXT if enough else Problem.TOO_FEW
    if decoded.adjoining >= 0.7:
        return Problem.MORE_INK
    if decoded.gapped and decoded.present < len(wanted):
        return Problem.TOO_FEW
    pairs = zip(decoded.reading.characters, wanted, strict=True)
    agreed = [character.confidence > 0.2 for character, label in pairs if label in classes]
    # Neighbours in one frame differ by a digit, so there a near miss may be the wrong piece.
    if agreed and np.mean(agreed) < (1 if strict else _LEAST_AGREEMENT):
        return Problem.OTHER_TEXT
    return None
