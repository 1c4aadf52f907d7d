"""Runs a profile's attempts on one marking, cheapest first, until one is sure.

Nothing here knows the expected ID, so no attempt can be preferred for agreeing with it.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

from app.core.decoding import Decoded
from app.core.geometry import Pixels, Polygon, Region
from app.core.id_format import plain
from app.core.judge.rules import BEYOND_DOUBT, Assessment, Rules, Trust
from app.core.locate.marking import Marking
from app.core.locate.pose_search import PosedView, PoseSearch
from app.core.methods.kinds import AttemptSettings
from app.core.methods.segmented import Segmented
from app.core.read.attempts import Proposal, Scene
from app.core.read.scan import Scan
from app.core.reasons import Cause, Reason
from app.core.results import Attempt, Reading
from app.core.search.general import General
from app.core.search.text import TextReader

_EVEN = 0.5


@dataclass(frozen=True, eq=False)
class CascadeResult:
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

    @property
    def decoded(self) -> Decoded:
        return self.proposal.decoded

    @property
    def text(self) -> str:
        return _text(self.decoded)


@dataclass(frozen=True)
class Cascade:
    pose_search: PoseSearch
    attempts: tuple[AttemptSettings, ...]
    text: TextReader
    rules: Rules  # for the CNN alone, with its model's floors
    weighed_rules: Rules  # for two readers together

    def read(
        self,
        grey: Pixels,
        marking: Marking,
        view: PosedView,
        keep_stages: bool,
        every_filter: bool = False,
    ) -> CascadeResult:
        """`every_filter` runs even those that cannot help, for a person to look at."""
        checked = any(isinstance(one, General) and one.veto for one in self.attempts)
        plainly = self._is_sure(view, 0 if checked else BEYOND_DOUBT)
        if view.decoded.present and not plainly:
            view = self.pose_search.second_look(view)
        scene = Scene(grey, marking, view, self.text)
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
                one.decoded.reading,
                one.assessment.doubt,
                one.proposal.draw() if keep_stages else (),
            )
            for one in tries
        )
        name = best.settings.name if reading else None
        return CascadeResult(
            reading, name, verdict.trust, verdict.doubt, view.region, marking.outline, attempts
        )

    def _is_sure(self, view: PosedView, least_confidence: float = 0) -> bool:
        reading = view.decoded.reading
        if reading is None or reading.confidence < least_confidence:
            return False
        return self.rules.assess(view.decoded, self.pose_search.id_format).doubt is None

    def _is_needed(self, place: int, tries: list[_Try], view: PosedView) -> bool:
        settings = self.attempts[place]
        if isinstance(settings, General):
            return settings.veto or not (tries and self._is_sure(view, BEYOND_DOUBT))
        if any(one.assessment.trust is Trust.SURE for one in tries):
            return False
        scan_follows = any(isinstance(one, Scan) for one in self.attempts[place:])
        if isinstance(settings, Segmented) and scan_follows:
            # A filter is slow and can only repeat or veto a sure scan, so at most one checks it.
            return not self._is_sure(view, 0 if tries else BEYOND_DOUBT)
        return True

    def _try(self, settings: AttemptSettings, scene: Scene) -> _Try:
        proposal = settings.run(scene)
        if isinstance(settings, General):
            trust, doubt = self._assess_weighed(proposal.decoded, scene.view.decoded)
        else:
            trust, doubt = self._assess(proposal.decoded, scene.view.decoded)
        if proposal.hindrance:
            return _Try(settings, proposal, Assessment(Trust.NONE, proposal.hindrance))
        return _Try(settings, proposal, Assessment(trust, doubt and (proposal.doubt or doubt)))

    def _assess(self, decoded: Decoded, scanned: Decoded) -> Assessment:
        """The scan sees all the ink, so an attempt with the same CNN answers to it."""
        id_format = self.pose_search.id_format
        own, basis = (self.rules.assess(one, id_format) for one in (decoded, scanned))
        if own.trust is Trust.NONE or decoded is scanned:
            return own
        flaw = self.rules.flaw(scanned, id_format)
        if flaw or _text(scanned) != _text(decoded):
            return Assessment(Trust.NONE, flaw or _disagreement(decoded.reading, scanned.reading))
        # The same CNN on another crop is no second witness, so it cannot rescue a doubtful scan.
        return own if basis.trust else basis

    def _assess_weighed(self, decoded: Decoded, scanned: Decoded) -> Assessment:
        """Where the scan saw that a character could be hidden, only a full ID lifts the doubt."""
        count = len(_text(decoded))
        if count <= len(_text(scanned)) or count < len(self.pose_search.id_format.slots):
            adjoining = scanned.adjoining if scanned.could_be_longer else 0
            decoded = replace(decoded, clutter=scanned.clutter, adjoining=adjoining)
        return self.weighed_rules.assess(decoded, self.pose_search.id_format)

    def _reconciled(self, best: _Try, tries: list[_Try], view: PosedView) -> Assessment:
        if best.assessment.trust is Trust.NONE:
            return best.assessment
        reading = best.decoded.reading
        if view.rival is not None:
            return Assessment(Trust.NONE, _disagreement(reading, view.rival))
        for other in (one for one in tries if one is not best):
            decoded = other.decoded
            if not isinstance(other.settings, General):
                sure = self.rules.assess(decoded, self.pose_search.id_format).trust is Trust.SURE
                if sure and other.text != best.text and not _is_remnant(other.text, best.text):
                    return Assessment(Trust.NONE, _disagreement(reading, decoded.reading))
            elif decoded.fits and decoded.reading and not _is_short_of(other, best.text):
                # It has weighed what the CNN saw too, so it has the last word.
                if other.text != best.text:
                    return Assessment(Trust.NONE, _disagreement(reading, decoded.reading))
                # The scan takes a streak for a last 1, so there an even chance is too little.
                streak = best.text.endswith("1") and self.pose_search.id_format.slots[-1].optional
                if not other.assessment.trust and (streak or decoded.reading.confidence < _EVEN):
                    return other.assessment
        return best.assessment


def _text(decoded: Decoded) -> str:
    return plain(decoded.reading.text) if decoded.reading else ""


def _is_remnant(text: str, whole: str) -> bool:
    """Whether a threshold lost a character of `whole`, or all but one upright of a letter."""
    if len(text) != len(whole):
        return len(text) < len(whole)
    return all(a == b or (a == "I" and b.isalpha()) for a, b in zip(text, whole, strict=True))


def _is_short_of(weighed: _Try, whole: str) -> bool:
    """Whether it lacks one character, such as a scrawled letter, and distrusts itself.

    A 1 is excepted, since the scan takes streaks for that.
    """
    without_one = (whole[:at] + whole[at + 1 :] for at, one in enumerate(whole) if one not in "1I")
    return not weighed.assessment.trust and weighed.text in without_one


def _merit(one: _Try) -> tuple[bool, float]:
    decoded = one.decoded
    characters = decoded.reading.characters if decoded.reading else ()
    total = sum(character.confidence for character in characters)
    return bool(decoded.present > 1), total * (0.7 if isinstance(one.settings, General) else 1)


def _disagreement(one: Reading | None, other: Reading | None) -> Reason:
    return Reason.of(
        Cause.ATTEMPTS_DISAGREE, one=one.text if one else "", other=other.text if other else ""
    )
