"""Finds markings with a profile's locator, and runs its attempts until one is sure.

Nothing here knows the expected ID, so no attempt can be preferred for agreeing with it.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from app.core.geometry import Box, Pixels
from app.core.judge.evidence import Judgement, Proposal, Sighting, Trust, scan_of
from app.core.judge.judge import Judge, Scope
from app.core.locate.base import BaseLocator
from app.core.locate.marking import Marking
from app.core.locate.pose_search import PosedView, PoseSearch
from app.core.methods.segmented import Segmented
from app.core.prepare.areas import SearchRegion
from app.core.read.located import Located
from app.core.reasons import Cause
from app.core.search.attempts import AttemptSettings, General, Scan
from app.core.search.text import TextSearch

# One scan can be 99% sure and wrong; a second look or a second reader then usually shows it.
_BEYOND_DOUBT = 0.998
_SOLID = 0.4  # of the shortest ID: a tentative marking with fewer plain characters is clutter
# The attempts saw signs of a further character, which a second reading cannot rule out.
_MAY_BE_LONGER = Cause.ADJOINING_INK, Cause.GAP, Cause.ATTEMPTS_DISAGREE


@dataclass(frozen=True)
class RegionSearch:
    locator: BaseLocator
    area: SearchRegion | None
    pose_search: PoseSearch
    attempts: tuple[AttemptSettings, ...]
    text: TextSearch
    judge: Judge

    def find(self, rgb: Pixels, grey: Pixels) -> list[tuple[Marking, PosedView]]:
        """The markings in an image, each in its best pose."""
        locator, area, network = self.locator, self.area, self.pose_search.network
        if area is None:
            return self._posed(grey, locator.locate(rgb, grey, network))
        markings = locator.locate(area.alone(rgb), area.alone(grey), network)
        # What leads to a marking, such as a laser line, may lie outside the area.
        found = self._posed(grey, markings or locator.locate(rgb, grey, network))
        return [pair for pair in found if _is_in(area.box(grey), *pair)]

    def read(self, grey: Pixels, marking: Marking, view: PosedView) -> Sighting:
        network, id_format = self.pose_search.network, self.pose_search.id_format
        located = Located(grey, marking, view, network, id_format)
        sighting = Sighting(view.region, marking.outline, id_format, (), (), located)
        checked = any(isinstance(settings, General) and settings.veto for settings in self.attempts)
        if view.decoded.present and not self._scan_is_sure(
            sighting, 0 if checked else _BEYOND_DOUBT
        ):
            located = replace(located, view=self.pose_search.second_look(view))
            sighting = replace(sighting, located=located)
        for place, settings in enumerate(self.attempts):
            if self._is_needed(place, sighting):
                proposals = (*sighting.proposals, self.attempt(settings, located))
                sighting = replace(sighting, proposals=proposals, shown=proposals)
        return sighting

    def attempt(self, settings: AttemptSettings, located: Located) -> Proposal:
        if isinstance(settings, General):
            return settings.run(located, self.text)
        return settings.run(located)

    def with_second_reading(
        self, sightings: list[Sighting], read_whole: Callable[[], list[Sighting]], several: bool
    ) -> list[Sighting]:
        """Each stays as it is, unless it is doubtful and `read_whole` trusts its marking."""
        judged = [self.judge.judgement(sighting, Scope.MARKING) for sighting in sightings]
        if judged and all(first.trust for first in judged):
            return sightings
        seconds = [self.judge.judgement(sighting, Scope.MARKING) for sighting in read_whole()]
        found = [second for second in seconds if second.trust and not second.spare]
        for second in found if several or len(found) == 1 else ():
            # A sighting without a reading only shows a person where the search ended.
            same = [
                first
                for first in judged
                if not (several and first.reading) or first.box.meets(second.box)
            ]
            if all(_may_replace(first, second) for first in same):
                shown = (*(same[0].sighting.shown if same else ()), *second.sighting.shown)
                second = replace(second, sighting=replace(second.sighting, shown=shown))
                judged = [*(first for first in judged if first not in same), second]
        return [kept.sighting for kept in judged]

    def _scan_is_sure(self, sighting: Sighting, least_confidence: float) -> bool:
        assert sighting.located
        scan = scan_of(sighting.located)
        reading = scan.decoded.reading
        confident = reading is not None and reading.confidence >= least_confidence
        return confident and self.judge.assess(sighting, scan).trust is Trust.SURE

    def _is_needed(self, place: int, sighting: Sighting) -> bool:
        settings, tried = self.attempts[place], sighting.proposals
        if isinstance(settings, General):
            wanted = any(
                self.judge.wants_both_readers(own.text, sighting.id_format) for own in tried
            )
            sure = tried and not wanted and self._scan_is_sure(sighting, _BEYOND_DOUBT)
            return settings.veto or not sure
        if any(self.judge.assess(sighting, proposal).trust is Trust.SURE for proposal in tried):
            return False
        scan_follows = any(isinstance(later, Scan) for later in self.attempts[place:])
        if isinstance(settings, Segmented) and scan_follows:
            # A filter is slow and can only repeat or veto a sure scan, so at most one checks it.
            return not self._scan_is_sure(sighting, 0 if tried else _BEYOND_DOUBT)
        return True

    def _posed(self, grey: Pixels, markings: Sequence[Marking]) -> list[tuple[Marking, PosedView]]:
        def posed(*, tentative: bool) -> list[tuple[Marking, PosedView]]:
            chosen = (marking for marking in markings if marking.tentative == tentative)
            return [(marking, self.pose_search.best_view(grey, marking)) for marking in chosen]

        least = _SOLID * self.pose_search.id_format.shortest
        found = [pair for pair in posed(tentative=True) if pair[1].clear or pair[1].solid >= least]
        # Two windows may hold the same text; the one that reads it better stays.
        return [
            (marking, view)
            for at, (marking, view) in enumerate(found)
            if not any(
                view.box.centres_on(other.box) and (other.evidence, other_at) > (view.evidence, at)
                for other_at, (_, other) in enumerate(found)
            )
        ] or posed(tentative=False)


def _is_in(area: Box, marking: Marking, view: PosedView) -> bool:
    """Whether the middle of the text is; with no text, any of the marking."""
    if view.decoded.reading is not None and view.decoded.present:
        return area.contains(view.box.centre)
    return area.meets(Box.around(marking.outline))


def _may_replace(first: Judgement, second: Judgement) -> bool:
    """Never by what could be a shorter ID than the piece has."""
    if first.trust or len(second.text) == len(second.sighting.id_format.slots):
        return not first.trust
    may_be_longer = first.doubt and first.doubt.cause in _MAY_BE_LONGER
    return len(second.text) >= len(first.text) and not may_be_longer
