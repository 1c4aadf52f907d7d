"""The whole pipeline: locate, straighten, attempts, decode, verify."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from app.core.geometry import Box, Pixels
from app.core.judge import merging as alternatives
from app.core.judge.check_digits import Scheme, is_consistent
from app.core.judge.confidence import shipped_rule
from app.core.judge.rules import Trust
from app.core.locate.lines import Lines
from app.core.locate.marking import Marking
from app.core.locate.pose_search import PosedView, PoseSearch
from app.core.methods.segmented import Segmented
from app.core.networks import pretrained
from app.core.networks.model import Model
from app.core.networks.network import Network
from app.core.pair.pairing import Judge
from app.core.prepare.hiding import Hidden, look_past, place_of
from app.core.prepare.overlays import Place
from app.core.profile import Profile
from app.core.read import barcodes
from app.core.read.camera_faults import is_doubled
from app.core.read.line_reader import LineReader
from app.core.read.scan import Scan
from app.core.reasons import Cause, Reason
from app.core.results import Finding
from app.core.search.outcomes import outcomes_of
from app.core.search.regions import Cascade, CascadeResult
from app.core.search.text import TextReader
from app.core.second_reading import SecondReading


class Read(NamedTuple):
    grey: Pixels
    found: list[tuple[Marking, PosedView]]
    outcomes: list[CascadeResult]


class Reader:
    """Reads images of one profile with one model. Safe to share between threads.

    Making one raises WeightsError if the pretrained weights are not those that the model names.
    """

    def __init__(self, profile: Profile, model: Model) -> None:
        self.profile, self.model = profile, model
        settings = profile.settings
        if profile.reads_lines:
            pretrained.require(model.pretrained)
        self.network = Network(model)
        rules = settings.verify.raised_to(model.floors)
        lines = LineReader(model.line_layer)
        self.text = TextReader(
            lines, self.network, profile.format, shipped_rule(), model.search_hints
        )
        relief = any(isinstance(one, Scan) and one.relief for one in settings.attempts)
        sift = settings.locator.sifted
        self.pose_search = PoseSearch(self.network, profile.format, sift=sift, relief=relief)
        self.cascade = Cascade(
            self.pose_search, settings.attempts, self.text.for_regions(), rules, settings.verify
        )
        self.judge = Judge(profile.format, model.classes, rules)
        self._alternatives = [
            Reader(replace(profile, format=one), model) for one in profile.format.alternatives
        ]

    def for_id(self, text: str) -> Reader:
        """The reader of the format's first alternative that this ID fits."""
        readers = self._alternatives if self.profile.format.alternatives else []
        return next((one for one in readers if one.profile.format.fits(text)), self)

    def inspect(
        self, rgb: Pixels, expected: Sequence[str] = (), *, keep_stages: bool = False
    ) -> tuple[Finding, ...]:
        """One finding for each expected ID, one for each further marking, and at least one."""
        grey, found, outcomes = self.read(rgb, keep_stages=keep_stages)
        nothing_found = Reason.of(self.profile.settings.locator.failure)
        findings = self.judge.findings(outcomes, expected, nothing_found)
        return tuple(
            self._with_every_filter(one, grey, found) if keep_stages and one.rejected else one
            for one in findings
        )

    def read(self, rgb: Pixels, *, keep_stages: bool = False) -> Read:
        """Every step but the last, which alone knows the expected IDs."""
        reads = [one._read_text(rgb, keep_stages) for one in self._alternatives or [self]]
        outcomes, rules = reads[0].outcomes, self.judge.rules
        if self._alternatives:
            outcomes = alternatives.joined([one.outcomes for one in reads])
        if rules.barcode:
            in_view = partial(self._is_in_view, rgb)
            codes = barcodes.read_codes(rgb, self.profile.format, in_view, keep_stages)
            outcomes = barcodes.with_codes(outcomes, codes)
        return reads[0]._replace(outcomes=[_checked(one, rules.check_digit) for one in outcomes])

    def masked(self, rgb: Pixels) -> list[Box]:
        return [area.box(rgb) for area in self.profile.settings.masked_areas]

    def find(self, rgb: Pixels, grey: Pixels) -> list[tuple[Marking, PosedView]]:
        """The markings in an image, each in its best pose."""
        locator, region = self.profile.settings.locator, self.profile.settings.region
        if region is None:
            return self._posed(grey, locator.locate(rgb, grey, self.network))
        markings = locator.locate(region.alone(rgb), region.alone(grey), self.network)
        # What leads to a marking, such as a laser line, may lie outside the region.
        markings = markings or locator.locate(rgb, grey, self.network)
        return [pair for pair in self._posed(grey, markings) if region.holds(grey, *pair)]

    def text_outcomes(self, rgb: Pixels, *, keep_stages: bool = False) -> list[CascadeResult]:
        """Of the whole picture, pieces first. Only for the `text` locator."""
        names = {one.reader: one.name for one in self.profile.settings.attempts}
        rules, attempts = self.judge.rules, (names["general"], names["scan"])
        return outcomes_of(self.text, rgb, rules, attempts, keep_stages=keep_stages)

    def _read_text(self, rgb: Pixels, keep_stages: bool) -> Read:
        read, hidden = look_past(
            rgb,
            self.masked(rgb),
            lambda picture: self._read(picture, keep_stages),
            lambda read: [_place(one) for one in read.outcomes],
        )
        outcomes = self._in_plain_view(read.outcomes, hidden)
        return read._replace(outcomes=[_unless_doubled(one, read.grey) for one in outcomes])

    def _is_in_view(self, rgb: Pixels, box: Box) -> bool:
        region = self.profile.settings.region
        masked = any(area.contains(box.centre) for area in self.masked(rgb))
        return not masked and (region is None or region.box(rgb).contains(box.centre))

    def _read(self, rgb: Pixels, keep_stages: bool) -> Read:
        grey = self.profile.settings.locator.grey(rgb)
        if self.profile.finds_lines:
            outcomes = self.text_outcomes(rgb, keep_stages=keep_stages)
            return Read(grey, [], [one for one in outcomes if self._is_in_region(rgb, one)])
        found = self.find(rgb, grey)
        outcomes = [
            self._vetted(self.cascade.read(grey, marking, view, keep_stages), view)
            for marking, view in found
        ]
        settings = self.profile.settings
        if settings.verify.second_reading:
            several = isinstance(settings.locator, Lines) and settings.locator.several
            second = SecondReading(self.text, settings.verify, several)
            again = second.of(rgb, outcomes, keep_stages)
            outcomes = [one for one in again if one in outcomes or self._is_in_region(rgb, one)]
        return Read(grey, found, outcomes)

    def _is_in_region(self, rgb: Pixels, outcome: CascadeResult) -> bool:
        region = self.profile.settings.region
        return region is None or region.box(rgb).contains(Box.around(outcome.outline).centre)

    def _in_plain_view(self, outcomes: list[CascadeResult], hidden: Hidden) -> list[CascadeResult]:
        """Without what is left of hidden text, and with no trust in an ID that may be cut."""
        if hidden == Hidden():
            return outcomes
        return [
            replace(one, trust=Trust.NONE, doubt=Reason.of(Cause.PARTLY_HIDDEN))
            if one.reading and hidden.may_cut(one.region, one.reading, self.profile.format)
            else one
            for one in outcomes
            if not hidden.holds(_place(one))
        ]

    def _with_every_filter(
        self, finding: Finding, grey: Pixels, found: list[tuple[Marking, PosedView]]
    ) -> Finding:
        """A sure reading needs no filter, but whoever reviews it wants their stages."""
        filters = {one.name for one in self.cascade.attempts if isinstance(one, Segmented)}
        if filters <= {attempt.name for attempt in finding.attempts}:
            return finding
        for marking, view in found:
            if view.region is finding.region:
                again = self.cascade.read(grey, marking, view, keep_stages=True, every_filter=True)
                shown = {one.name: one for one in (*again.attempts, *finding.attempts)}
                names = (one.name for one in self.cascade.attempts if one.name in shown)
                return replace(finding, attempts=tuple(shown[name] for name in names))
        return finding

    def _vetted(self, outcome: CascadeResult, view: PosedView) -> CascadeResult:
        doubt = self.profile.settings.locator.objection(view, self.pose_search, outcome.reading)
        if doubt and doubt.cause is Cause.NO_MARKING:
            return replace(outcome, reading=None, attempt=None, trust=Trust.NONE, doubt=doubt)
        return (
            replace(outcome, trust=Trust.NONE, doubt=doubt) if doubt and outcome.trust else outcome
        )

    def _posed(self, grey: Pixels, markings: list[Marking]) -> list[tuple[Marking, PosedView]]:
        found: list[tuple[Marking, PosedView]] = []
        for marking in (one for one in markings if one.tentative):
            view = self.pose_search.best_view(grey, marking)
            if view.clear or view.solid >= 0.4 * self.profile.format.shortest:
                found.append((marking, view))
        if found:
            # Two windows may hold the same text; the one that reads it better stays.
            return [
                (marking, view)
                for at, (marking, view) in enumerate(found)
                if not any(
                    _overlap(view, other) and (other.evidence, other_at) > (view.evidence, at)
                    for other_at, (_, other) in enumerate(found)
                )
            ]
        return [
            (one, self.pose_search.best_view(grey, one)) for one in markings if not one.tentative
        ]


def _checked(outcome: CascadeResult, scheme: Scheme) -> CascadeResult:
    reading = outcome.reading
    if reading is None or is_consistent(scheme, reading.text):
        return outcome
    doubt = Reason.of(Cause.CHECK_DIGIT, text=reading.text)
    return replace(outcome, trust=Trust.NONE, doubt=doubt if outcome.trust else outcome.doubt)


def _unless_doubled(outcome: CascadeResult, grey: Pixels) -> CascadeResult:
    if outcome.reading and is_doubled(grey, outcome.reading.box_in_image(outcome.region)):
        return replace(outcome, trust=Trust.NONE, doubt=Reason.of(Cause.DOUBLED))
    return outcome


def _place(outcome: CascadeResult) -> Place:
    boxes = [one.box for one in outcome.reading.characters] if outcome.reading else []
    return place_of(outcome.region, boxes, outcome.outline, bool(outcome.trust))


def _overlap(one: PosedView, other: PosedView) -> bool:
    first, second = one.box, other.box
    return first.contains(second.centre) or second.contains(first.centre)
