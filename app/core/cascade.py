"""Runs a profile's attempts on one marking, cheapest first, until one is sure.

Nothing here knows the expected ID, so no attempt can be preferred for agreeing with it.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

from app.core.attempts import AttemptSettings
from app.core.attempts.general import General
from app.core.attempts.scan import Scan
from app.core.attempts.scene import Proposal, Scene
from app.core.attempts.segmented import Segmented
from app.core.decoding import Decoded
from app.core.geometry import Pixels, Polygon, Region
from app.core.id_format import plain
from app.core.locators.marking import Marking
from app.core.reasons import Cause, Reason
from app.core.results import Attempt, Reading
from app.core.survey import Surveyor, View
from app.core.verifying import BEYOND_DOUBT, Assessment, Rules, Trust


@dataclass(frozen=True, eq=False)
class Outcome:
    """What the attempts together made of one marking."""

    reading: Reading | None
    attempt: str | None
    trust: Trust
    doubt: Reason | None
    region: Region
    outline: Polygon
    attempts: tuple[Attempt, ...]
    # Other text, or an ID's second copy: a piece only for an expected ID that resembles it.
    spare: bool = False


@dataclass(frozen=True, eq=False)
class _Try:
    settings: AttemptSettings
    proposal: Proposal
    assessment: Assessment
    decoded: Decoded  # what the assessment is about

    @property
    def text(self) -> str:
        return _text(self.decoded)


@dataclass(frozen=True)
class Cascade:
    surveyor: Surveyor
    attempts: tuple[AttemptSettings, ...]
    rules: Rules

    def read(
        self,
        grey: Pixels,
        marking: Marking,
        view: View,
        keep_stages: bool,
        every_filter: bool = False,
    ) -> Outcome:
        """`every_filter` runs even those that cannot help, for a person to look at."""
        checked = any(isinstance(one, General) and one.veto for one in self.attempts)
        plainly = self._is_sure(view, 0 if checked else BEYOND_DOUBT)
        if view.decoded.present and not plainly:
            view = self.surveyor.second_look(view)
        scene = Scene(grey, marking, view, self.surveyor.network, self.surveyor.id_format)
        tries: list[_Try] = []
        for place, settings in enumerate(self.attempts):
            shown = every_filter and isinstance(settings, Segmented)
            if shown or self._is_needed(place, tries, view):
                tries.append(self._try(settings, scene))
        # Among doubtful readings, the one with the most confident characters is the best guess.
        best = max(tries, key=lambda one: (one.assessment.trust, _merit(one)))
        verdict = self._reconciled(best, tries, view)
        blank = verdict.doubt is not None and verdict.doubt.cause is Cause.NO_MARKING
        reading = None if blank else best.decoded.reading
        attempts = tuple(
            Attempt(
                one.settings.name,
                one.proposal.decoded.reading,
                one.assessment.doubt,
                one.proposal.draw() if keep_stages else (),
            )
            for one in tries
        )
        name = best.settings.name if reading else None
        return Outcome(
            reading, name, verdict.trust, verdict.doubt, view.region, marking.outline, attempts
        )

    def _is_sure(self, view: View, least_confidence: float = 0) -> bool:
        reading = view.decoded.reading
        if reading is None or reading.confidence < least_confidence:
            return False
        return self.rules.assess(view.decoded, self.surveyor.id_format).doubt is None

    def _is_needed(self, place: int, tries: list[_Try], view: View) -> bool:
        settings = self.attempts[place]
        vetoes = isinstance(settings, General) and settings.veto
        if not vetoes and any(one.assessment.trust is Trust.SURE for one in tries):
            return False
        if isinstance(settings, General):
            return not (tries and self._beyond_help(view))
        scan_follows = any(isinstance(one, Scan) for one in self.attempts[place:])
        if isinstance(settings, Segmented) and scan_follows:
            # A filter is slow and can only repeat or veto a sure scan, so at most one checks it.
            return not self._is_sure(view, 0 if tries else BEYOND_DOUBT)
        return True

    def _try(self, settings: AttemptSettings, scene: Scene) -> _Try:
        proposal, scanned = settings.run(scene), scene.view.decoded
        if isinstance(settings, General) and proposal.decoded.reading and scanned.reading:
            agreed = settings.settled(proposal.decoded.reading, scanned.reading)
            scanned = replace(scanned, reading=agreed)
        assessment = self._assess(settings, proposal.decoded, scanned)
        assessment = Assessment(assessment.trust, proposal.hindrance or assessment.doubt)
        # The general reader is trusted only as a witness to the scan's reading.
        witness = isinstance(settings, General) and assessment.trust
        return _Try(settings, proposal, assessment, scanned if witness else proposal.decoded)

    def _beyond_help(self, view: View) -> bool:
        """Its characters are plain but the marking is at fault, which no witness can mend."""
        decoded = view.decoded
        plainly = decoded.fits and decoded.reading and decoded.reading.confidence >= self.rules.read
        return bool(plainly and self.rules.flaw(decoded, self.surveyor.id_format))

    def _assess(self, settings: AttemptSettings, decoded: Decoded, scanned: Decoded) -> Assessment:
        """The scan sees all the ink, so every other attempt answers to it."""
        id_format = self.surveyor.id_format
        own, basis = (self.rules.assess(one, id_format) for one in (decoded, scanned))
        flaw = self.rules.flaw(scanned, id_format)
        if isinstance(settings, General):
            trust = Trust.NONE
            sound = flaw is None and not self._may_end_in_a_streak(scanned)
            if decoded.fits and decoded.reading and scanned.reading and sound:
                trust = settings.backing(decoded.reading, scanned.reading, self.rules.read)
            if trust is Trust.NONE:
                return Assessment(trust, own.doubt or Reason.of(Cause.NO_WITNESS))
            if trust is Trust.SURE and not scanned.gapped:
                return Assessment(trust, None)
            return Assessment(Trust.FAIR, basis.doubt)
        if own.trust is Trust.NONE or decoded is scanned:
            return own
        if flaw or _text(scanned) != _text(decoded):
            return Assessment(Trust.NONE, flaw or _disagreement(decoded.reading, scanned.reading))
        # The same CNN on another crop is no second witness, so it cannot rescue a doubtful scan.
        return own if basis.trust else basis

    def _may_end_in_a_streak(self, scanned: Decoded) -> bool:
        """Both readers take a streak for a 1, so neither can vouch for one that may be extra."""
        characters = scanned.reading.characters if scanned.reading else ()
        if len(characters) <= self.surveyor.id_format.shortest:
            return False
        return characters[-1].text in "1I" and characters[-1].confidence < self.rules.read

    def _reconciled(self, best: _Try, tries: list[_Try], view: View) -> Assessment:
        if best.assessment.trust is Trust.NONE:
            return best.assessment
        reading = best.decoded.reading
        if view.rival is not None:
            return Assessment(Trust.NONE, _disagreement(reading, view.rival))
        for other in tries:
            if isinstance(other.settings, General):
                own = other.proposal.decoded.reading
                if own and reading and other.settings.vetoes(own, reading):
                    return Assessment(Trust.NONE, _disagreement(reading, own))
            elif other.text != best.text:
                decoded = other.decoded
                alone = self.rules.assess(decoded, self.surveyor.id_format)
                if alone.trust is Trust.SURE and not _is_remnant(other.text, best.text):
                    return Assessment(Trust.NONE, _disagreement(reading, decoded.reading))
        return best.assessment


def _text(decoded: Decoded) -> str:
    return plain(decoded.reading.text) if decoded.reading else ""


def _is_remnant(text: str, whole: str) -> bool:
    """Whether a threshold lost a character of `whole`, or all but one upright of a letter."""
    if len(text) != len(whole):
        return len(text) < len(whole)
    return all(a == b or (a == "I" and b.isalpha()) for a, b in zip(text, whole, strict=True))


def _merit(one: _Try) -> tuple[bool, float]:
    decoded = one.decoded
    characters = decoded.reading.characters if decoded.reading else ()
    total = sum(character.confidence for character in characters)
    return bool(decoded.present > 1), total * (0.7 if isinstance(one.settings, General) else 1)


def _disagreement(one: Reading | None, other: Reading | None) -> Reason:
    return Reason.of(
        Cause.ATTEMPTS_DISAGREE, one=one.text if one else "", other=other.text if other else ""
    )
