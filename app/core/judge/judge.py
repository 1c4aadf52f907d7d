"""Why a piece passed or did not. This file alone turns evidence into trust.

A reading is trusted if no veto speaks, and one of the vetoes holds its confidence to the floor.
`confidence.py` fits that confidence where two readers are weighed; otherwise it is the CNN's own.
Each veto has a test with a rendered picture that it alone stops.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from enum import IntEnum
from functools import partial
from statistics import median

import numpy as np

from app.core.id_format import IdFormat
from app.core.judge.check_digits import is_consistent
from app.core.judge.confidence import length_of
from app.core.judge.evidence import (
    Assessment,
    Evidence,
    Judgement,
    Proposal,
    ReadBy,
    Sighting,
    Trust,
    scan_of,
)
from app.core.judge.rules import Rules, unsure
from app.core.locate.dents import could_hide_a_letter
from app.core.read.camera_faults import is_cut_off, is_doubled
from app.core.read.close_ups import bend_of, close_ups
from app.core.read.strokes import is_crossed_out
from app.core.read.surroundings import unread_wheel
from app.core.reasons import Cause, Reason
from app.core.results import Reading, Ruling

_WEIGHED_MERIT = 0.7  # the line reader fills the format whatever it sees, so it is a poorer guess
_UNEVEN = 1.25  # a step from wheel to wheel over the usual one; set on counters seen from the side
_BENT = 0.3  # radians; straight lines on photographs stay under 0.24
_PLAUSIBLE = 0.01  # any reader fills a longer format with something; from here on it saw a reason
_SURE_CHARACTER = 0.8  # a doubtful text still contradicts a barcode with such a character
_SURE_UNDER_A_FLAKE = 0.995  # a flake can hide one stroke, and turn a 5 into a 3 for both readers

_MORE_INK = Reason.of(Cause.ADJOINING_INK)
_HIDDEN = Reason.of(Cause.PARTLY_HIDDEN)
_NO_MARKING = Reason.of(Cause.NO_MARKING)


class Scope(IntEnum):
    """What a veto looks at. Each scope takes in those before it."""

    ATTEMPT = 0  # one proposal; these vetoes choose among a marking's attempts
    MARKING = 1  # all of them; these tell the search whether to look again
    PICTURE = 2  # the frame, other formats and barcodes; no further look could lift these


@dataclass(frozen=True)
class Veto:
    scope: Scope
    ask: Callable[[Evidence], Reason | None]

    @property
    def name(self) -> str:
        return self.ask.__name__


def barcode_disagrees(evidence: Evidence) -> Reason | None:
    code = evidence.sighting.code
    if code is None or evidence.text == "".join(c.text for c in code.characters):
        return None
    return Reason.of(Cause.CODE_DISAGREES, code=code.text, text=evidence.reading.text)


def doubled(evidence: Evidence) -> Reason | None:
    """Interlacing, a ghost or motion make characters that both readers are sure of."""
    frame, region, reading = evidence.sighting.frame, evidence.sighting.region, evidence.reading
    height = region.mapping.step * median(box.height for box in reading.boxes)
    varies = evidence.sighting.id_format.varies
    box = reading.box_in_image(region)
    twice = frame and is_doubled(frame.grey, box, reading.text, height, varies=varies)
    return Reason.of(Cause.DOUBLED) if twice else None


def masked(evidence: Evidence) -> Reason | None:
    """A masked area or the camera's own text could hide part of the ID."""
    sighting = evidence.sighting
    frame, reading = sighting.frame, evidence.reading
    return (
        _HIDDEN if frame and frame.may_cut(sighting.region, reading, sighting.id_format) else None
    )


def crossed_out(evidence: Evidence) -> Reason | None:
    """Both readers look past a stroke, as a person can."""
    struck = any(map(is_crossed_out, evidence.close_ups))
    return Reason.of(Cause.CROSSED_OUT, text=evidence.reading.text) if struck else None


def date_or_time(evidence: Evidence) -> Reason | None:
    """Its signs make a date or a time of it, and the format is not written as one."""
    for line in (line for line in evidence.written if line.is_date_or_time):
        if _layout(line.text) not in _layout(evidence.reading.text):
            return Reason.of(Cause.DATE, text=line.text)
    return None


def says_more(evidence: Evidence) -> Reason | None:
    """The ID is only part of a longer word, or one of its letters is another alphabet's."""
    if not any(line.says_more for line in evidence.written):
        return None
    return Reason.of(Cause.SAYS_MORE, text=" ".join(line.text for line in evidence.written))


def cut_off(evidence: Evidence) -> Reason | None:
    """A region repeats the picture's edge, which draws half a character out into a whole one."""
    located = evidence.sighting.located
    if not (located and evidence.proposal.decoded.fits):
        return None
    cut = is_cut_off(located.grey, located.view.region, evidence.reading.boxes)
    return _HIDDEN if cut else None


def unbacked(evidence: Evidence) -> Reason | None:
    """One of the two readers gives the weighed text less than the profile asks."""
    weighed, (line_floor, cnn_floor) = evidence.proposal.weighed, evidence.proposal.least_backing
    if not (weighed and weighed.fits and (line_floor or cnn_floor)):
        return None
    by_line, by_characters = weighed.backing
    if by_characters < cnn_floor:
        return Reason.of(Cause.NO_WITNESS)
    return unsure(evidence.reading) if by_line < line_floor else None


def misfit(evidence: Evidence) -> Reason | None:
    """The characters that are plainly there do not make an ID. One may be faint."""
    decoded, id_format = evidence.proposal.decoded, evidence.sighting.id_format
    needed = id_format.shortest
    if not decoded.fits and decoded.present >= needed:
        return Reason.of(Cause.OTHER_LAYOUT)
    if decoded.fits and id_format.grouped and not id_format.grouped.matches(evidence.text):
        return Reason.of(Cause.OTHER_LAYOUT)
    if not decoded.fits or decoded.present < needed - 1:
        return Reason.of(Cause.INCOMPLETE, found=decoded.present, needed=needed)
    return None


def adjoining_ink(evidence: Evidence) -> Reason | None:
    """The CNN sees another character beside the ID."""
    located, adjoining = evidence.sighting.located, evidence.proposal.decoded.adjoining
    if located and _answers_to_the_scan(evidence) and located.view.decoded.could_be_longer:
        adjoining = located.view.decoded.adjoining
    return _MORE_INK if adjoining >= evidence.rules.adjoining_ink else None


def open_end(evidence: Evidence) -> Reason | None:
    """The ID could be longer, and the pixels there are not bare. Every network may miss that."""
    located = evidence.sighting.located
    return (
        _MORE_INK if located and _answers_to_the_scan(evidence) and located.clutter >= 1 else None
    )


def further_character(evidence: Evidence) -> Reason | None:
    """The ID could be longer, and the end network sees a character there, or what may hide one.

    Less will do where the plant's IDs are usually longer.
    """
    located, weighed = evidence.sighting.located, evidence.proposal.weighed
    odds = [weighed.odds_of_more] if weighed else []
    odds += [located.odds_of_more] if located and _answers_to_the_scan(evidence) else []
    doubt = evidence.length_doubts.get(length_of(evidence.text), 0)
    return _MORE_INK if any(more + doubt >= 0 for more in odds) else None


def gap(evidence: Evidence) -> Reason | None:
    """The ID could be longer, and has room for a character within it."""
    located, decoded = evidence.sighting.located, evidence.proposal.decoded
    if located and _answers_to_the_scan(evidence):
        decoded = located.view.decoded
    return Reason.of(Cause.GAP) if decoded.gapped and decoded.could_be_longer else None


def blurred(evidence: Evidence) -> Reason | None:
    """The ID could be longer, and a faint character would not show in this blur."""
    located, by_scan = evidence.sighting.located, evidence.proposal.read_by is ReadBy.SCAN
    return Reason.of(Cause.BLURRED) if located and by_scan and located.is_blurred else None


def below_floor(evidence: Evidence) -> Reason | None:
    """The weakest character is not sure enough, or leads its runner-up by too little."""
    reading, rules = evidence.reading, evidence.rules
    lead = min(mark.confidence - mark.runner_up_confidence for mark in reading.characters)
    return _doubt(evidence) if reading.confidence < rules.match or lead < rules.margin else None


def scan_objects(evidence: Evidence) -> Reason | None:
    """A published method sees only crops. The scan sees all the ink, and must pass the same ID."""
    located = evidence.sighting.located
    if not located or evidence.proposal.read_by is not ReadBy.CROPS:
        return None
    scan = scan_of(located)
    trust, doubt, _ = evidence.alone(scan)
    if not trust:
        return doubt
    return _disagreement(evidence, scan.decoded.reading) if scan.text != evidence.text else None


def reads_turned(evidence: Evidence) -> Reason | None:
    """At another quarter turn the scan reads another ID just as well."""
    located = evidence.sighting.located
    rival = located.view.rival if located else None
    return _disagreement(evidence, rival) if rival else None


def cnn_disagrees(evidence: Evidence) -> Reason | None:
    """Another attempt with the CNN is sure of another ID."""
    for other in evidence.others:
        reading, by_cnn = other.decoded.reading, other.read_by is not ReadBy.BOTH
        sure = (
            by_cnn and other.decoded.fits and reading and reading.confidence >= evidence.rules.read
        )
        if sure and not _is_remnant(other.text, evidence.text):
            return _disagreement(evidence, reading)
    return None


def weighing_disagrees(evidence: Evidence) -> Reason | None:
    """Two readers have weighed what the CNN saw, so they have the last word."""
    for other in evidence.others:
        reading = other.decoded.reading
        if not (other.read_by is ReadBy.BOTH and other.decoded.fits and reading):
            continue
        trust, doubt, _ = evidence.alone(other)
        if other.text != evidence.text:
            if trust or not _lacks_a_character(other.text, evidence.text):
                return _disagreement(evidence, reading)
            continue
        streak = _may_end_in_a_streak(evidence.text, evidence.sighting.id_format)
        if not trust and (streak or reading.confidence < 0.5):
            return doubt
    return None


def uneven_wheels(evidence: Evidence) -> Reason | None:
    """A counter's digits stand evenly, unless one was missed."""
    located = evidence.sighting.located
    if not (located and located.view.pose.wheels):
        return None
    pitch = located.view.pose.width / located.view.pose.wheels
    steps = np.diff([box.centre[0] for box in evidence.reading.boxes]) / pitch
    uneven = np.any((steps > _UNEVEN) | (steps < 1 / _UNEVEN))
    return Reason.of(Cause.OTHER_LAYOUT) if uneven else None


def further_wheel(evidence: Evidence) -> Reason | None:
    """A counter has a black wheel that was not read."""
    located = evidence.sighting.located
    if not (located and located.view.pose.wheels):
        return None
    view, boxes = located.view, evidence.reading.boxes
    unread = unread_wheel(view.region.pixels, view.maps, boxes, view.pose.wheels)
    return _MORE_INK if unread >= 1 else None


def weak_dent(evidence: Evidence) -> Reason | None:
    """A hammered character is so shallow that it may be grain, or a flake may hide a stroke."""
    located = evidence.sighting.located
    if not (located and (dents := located.dents) and located.view.decoded.reading):
        return None
    for position, mark in enumerate(located.view.decoded.reading.characters, 1):
        flaked = mark.confidence < _SURE_UNDER_A_FLAKE and dents.is_flaked(mark.box)
        if flaked or dents.is_shallow(mark.box):
            return Reason.of(Cause.ILLEGIBLE, position=position, best=mark.text)
    return None


def hidden_letter(evidence: Evidence) -> Reason | None:
    """A hammered order was read without its letter, which may have been struck lightly."""
    located = evidence.sighting.located
    if not (located and located.dents and located.view.decoded.reading):
        return None
    slots, classes = located.id_format.slots, located.network.classes
    if len(located.view.decoded.reading.characters) == len(slots):
        return None
    letters = [classes.index(name) for name in slots[-1].allowed if name in classes]
    hidden = letters and could_hide_a_letter(located.view, located.dents, letters)
    return Reason.of(Cause.LETTER_HIDDEN) if hidden else None


def curved(evidence: Evidence) -> Reason | None:
    """Along an arc that was not unwrapped, the ends lean, and a 7 then looks like a 1."""
    bent = evidence.proposal.decoded.fits and bend_of(evidence.reading) > _BENT
    return Reason.of(Cause.OTHER_LAYOUT) if bent else None


def other_format(evidence: Evidence) -> Reason | None:
    """Under another of the format's alternatives, the marking is another ID or a longer one."""
    for rival in evidence.sighting.rivals:
        if rival.trust and rival.text not in evidence.text:
            return _disagreement(evidence, rival.reading)
        if len(rival.text) > len(evidence.text) and rival.ruling.confidence >= _PLAUSIBLE:
            return _MORE_INK
    return None


def check_digit(evidence: Evidence) -> Reason | None:
    text = evidence.reading.text
    consistent = is_consistent(evidence.rules.check_digit, text)
    return None if consistent else Reason.of(Cause.CHECK_DIGIT, text=text)


# The first that speaks gives the reason, so what an operator can act on comes first.
VETOES = (
    Veto(Scope.PICTURE, barcode_disagrees),
    Veto(Scope.PICTURE, doubled),
    Veto(Scope.PICTURE, masked),
    Veto(Scope.PICTURE, crossed_out),
    Veto(Scope.PICTURE, date_or_time),
    Veto(Scope.PICTURE, says_more),
    Veto(Scope.ATTEMPT, cut_off),
    Veto(Scope.ATTEMPT, unbacked),
    Veto(Scope.ATTEMPT, misfit),
    Veto(Scope.ATTEMPT, adjoining_ink),
    Veto(Scope.ATTEMPT, open_end),
    Veto(Scope.ATTEMPT, further_character),
    Veto(Scope.ATTEMPT, gap),
    Veto(Scope.ATTEMPT, blurred),
    Veto(Scope.ATTEMPT, below_floor),
    Veto(Scope.ATTEMPT, scan_objects),
    Veto(Scope.MARKING, reads_turned),
    Veto(Scope.MARKING, cnn_disagrees),
    Veto(Scope.MARKING, weighing_disagrees),
    Veto(Scope.MARKING, uneven_wheels),
    Veto(Scope.MARKING, further_wheel),
    Veto(Scope.MARKING, weak_dent),
    Veto(Scope.MARKING, hidden_letter),
    Veto(Scope.PICTURE, curved),
    Veto(Scope.PICTURE, other_format),
    Veto(Scope.PICTURE, check_digit),
)


@dataclass(frozen=True)
class Judge:
    rules: Rules  # for the CNN alone, with its model's floors
    weighed_rules: Rules  # for two readers together
    vetoes: tuple[Veto, ...] = VETOES
    length_doubts: Mapping[str, float] = field(default_factory=dict)  # its model's

    def judgement(self, sighting: Sighting, scope: Scope = Scope.PICTURE) -> Judgement:
        """Of its most trusted proposal; among doubtful ones, of the best guess."""
        alone = partial(self.assess, sighting)
        best = max(sighting.proposals, key=lambda tried: (alone(tried).trust, _merit(tried)))
        trust, doubt, veto = self.assess(sighting, best, scope)
        reading = None if doubt == _NO_MARKING else best.decoded.reading
        rules, confidence = self._rules_for(best), reading.confidence if reading else 0.0
        ruling = Ruling(confidence, rules.match, rules.read, veto)
        return Judgement(sighting, reading, best.name if reading else None, trust, doubt, ruling)

    def assess(
        self, sighting: Sighting, proposal: Proposal, scope: Scope = Scope.ATTEMPT
    ) -> Assessment:
        decoded, rules = proposal.decoded, self._rules_for(proposal)
        if proposal.unread:
            return Assessment(Trust.NONE, proposal.unread)
        if decoded.reading is None or decoded.present < min(2, sighting.id_format.shortest):
            return Assessment(Trust.NONE, _NO_MARKING)
        alone = partial(self.assess, sighting)
        evidence = Evidence(sighting, proposal, decoded.reading, rules, alone, self.length_doubts)
        for veto in self.vetoes:
            if veto.scope <= scope and (reason := veto.ask(evidence)):
                return Assessment(Trust.NONE, reason, veto.name)
        if sighting.code and scope is Scope.PICTURE:  # which says the same
            return Assessment(Trust.SURE, None)
        if decoded.reading.confidence < rules.read:
            return Assessment(Trust.FAIR, _doubt(evidence))
        if decoded.gapped:
            return Assessment(Trust.FAIR, Reason.of(Cause.GAP))
        return Assessment(Trust.SURE, None)

    def wants_both_readers(self, text: str, id_format: IdFormat) -> bool:
        """However sure the scan is, unless the plant's IDs are seldom one character shorter."""
        streak = len(text) > 1 and _may_end_in_a_streak(text, id_format)
        return streak and length_of(text[:-1]) not in self.length_doubts

    def _rules_for(self, proposal: Proposal) -> Rules:
        return self.weighed_rules if proposal.read_by is ReadBy.BOTH else self.rules


def contradicts(text: Judgement, code: str) -> bool:
    """Whether a marking's text, however doubtful, speaks against its piece's barcode."""
    if text.doubt and text.doubt.cause in (Cause.CROSSED_OUT, Cause.SAYS_MORE):
        return True
    if text.trust or text.reading is None:
        return text.text != code
    frame, region = text.sighting.frame, text.sighting.region
    # An earlier veto may have spoken before the stroke was sought.
    if frame and any(map(is_crossed_out, close_ups(frame, region, text.reading))):
        return True
    read = text.reading.characters
    if len(read) != len(code):  # a part of the text proves nothing, unless it is of another ID
        return len(read) > 3 and SequenceMatcher(None, text.text, code).ratio() < 0.5
    pairs = zip(read, code, strict=True)
    return any(mark.text != sign and mark.confidence >= _SURE_CHARACTER for mark, sign in pairs)


def _may_end_in_a_streak(text: str, id_format: IdFormat) -> bool:
    """The scan takes a streak for a last 1, so both readers must be sure of that."""
    return text.endswith("1") and id_format.slots[-1].optional


def _answers_to_the_scan(evidence: Evidence) -> bool:
    """Where the scan saw that a character could be hidden, only a full, longer ID lifts that."""
    sighting, read_by = evidence.sighting, evidence.proposal.read_by
    if sighting.located is None or read_by is not ReadBy.BOTH:
        return read_by is ReadBy.SCAN
    count = len(evidence.text)
    return count <= len(scan_of(sighting.located).text) or count < len(sighting.id_format.slots)


def _is_remnant(text: str, whole: str) -> bool:
    """Whether it is `whole`, less a character or all but an upright that a threshold lost."""
    if len(text) != len(whole):
        return len(text) < len(whole)
    return all(a == b or (a == "I" and b.isalpha()) for a, b in zip(text, whole, strict=True))


def _lacks_a_character(text: str, whole: str) -> bool:
    """Such as a scrawled letter. A 1 is excepted, since the scan takes streaks for that."""
    return any(text == whole[:at] + whole[at + 1 :] for at, c in enumerate(whole) if c not in "1I")


def _layout(text: str) -> str:
    return re.sub(r"\w", "0", re.sub(r"\W+", " ", text))


def _doubt(evidence: Evidence) -> Reason:
    weighed = evidence.proposal.weighed
    return (weighed and weighed.doubt) or unsure(evidence.reading)


def _disagreement(evidence: Evidence, other: Reading | None) -> Reason:
    texts = {"one": evidence.reading.text, "other": other.text if other else ""}
    return Reason.of(Cause.ATTEMPTS_DISAGREE, **texts)


def _merit(proposal: Proposal) -> tuple[bool, float]:
    """About how many characters it has read."""
    decoded = proposal.decoded
    total = sum(mark.confidence for mark in decoded.reading.characters) if decoded.reading else 0
    return decoded.present > 1, total * (_WEIGHED_MERIT if proposal.read_by is ReadBy.BOTH else 1)
