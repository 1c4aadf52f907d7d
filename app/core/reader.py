"""The one line that every picture goes down: prepare, locate, read, judge, pair.

Locating and reading go back and forth, so `app.core.search` does both, and asks the judge when to
look again.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import partial

from app.core.geometry import Box, Pixels
from app.core.judge import merging
from app.core.judge.confidence import shipped_rule
from app.core.judge.evidence import Judgement, Sighting, notice_of
from app.core.judge.judge import Judge, Scope
from app.core.locate.lines import Lines
from app.core.locate.pose_search import PoseSearch
from app.core.networks import pretrained
from app.core.networks.model import Model
from app.core.networks.network import Network
from app.core.pair.pairing import Pairing
from app.core.prepare.hiding import Frame, place_of
from app.core.prepare.overlays import Place
from app.core.profile import Profile
from app.core.read.barcodes import read_barcodes
from app.core.read.line_reader import LineReader
from app.core.reasons import Reason
from app.core.results import Attempt, Finding
from app.core.search.allowance import Allowance
from app.core.search.attempts import Scan
from app.core.search.overlays import doubt_of_overlays, without_overlays
from app.core.search.regions import RegionSearch
from app.core.search.text import TextSearch
from app.core.search.text_sightings import sightings_in


class Reader:
    """Reads images of one profile with one model. Safe to share between threads.

    Making one raises WeightsError if the pretrained weights are not those that the model names.
    `memory` keeps their answers, for reading the same pictures again.
    """

    def __init__(
        self,
        profile: Profile,
        model: Model,
        memory: pretrained.Memory | None = None,
        network: Network | None = None,
    ) -> None:
        if profile.reads_lines:
            pretrained.require(model.pretrained)
        self.profile, self.model, self.network = profile, model, network or Network(model)
        settings, id_format = profile.settings, profile.format
        # A model's floors were set on the confidence that its profile mostly goes by.
        rules = settings.verify.raised_to(model.floors)
        weighed_rules = rules if profile.finds_lines else settings.verify
        self.judge = Judge(rules, weighed_rules, length_doubts=model.length_doubts)
        lines = LineReader(model.line_layer, memory)
        rule, hints = model.rule or shipped_rule(), model.search_hints
        self.text = TextSearch(lines, self.network, id_format, rule, hints, model.scene)
        relief = any(isinstance(attempt, Scan) and attempt.relief for attempt in settings.attempts)
        poses = PoseSearch(self.network, id_format, sift=settings.locator.sifted, relief=relief)
        self.regions = RegionSearch(
            settings.locator,
            settings.region,
            poses,
            settings.attempts,
            self.text.for_regions(),
            self.judge,
        )
        self._pairing = Pairing(id_format, model.classes, rules, settings.locator.failure)
        self._alternatives = [
            Reader(replace(profile, format=alternative), model, memory, self.network)
            for alternative in id_format.alternatives
        ]

    def remembering(self, memory: pretrained.Memory) -> Reader:
        return Reader(self.profile, self.model, memory, self.network)

    def for_id(self, text: str) -> Reader:
        """The reader of the format's first alternative that this ID fits."""
        return next((own for own in self._alternatives if own.profile.format.fits(text)), self)

    def inspect(
        self, rgb: Pixels, expected: Sequence[str] = (), *, keep_stages: bool = False
    ) -> tuple[Finding, ...]:
        """One finding for each expected ID, one for each further marking, and at least one."""
        return self.pair(self.read(rgb), expected, keep_stages=keep_stages)

    def read(self, rgb: Pixels) -> list[Judgement]:
        """Every step but the last, which alone knows the expected IDs. Pieces come first."""
        frame, id_format = self.prepare(rgb), self.profile.format
        by_format, unread = zip(
            *(own._search(frame) for own in self._alternatives or [self]), strict=True
        )
        sightings = merging.across_formats(self.judge, by_format) if by_format[1:] else by_format[0]
        if self.judge.rules.barcode:
            codes = read_barcodes(rgb, id_format, partial(self._is_in_view, frame))
            sightings = merging.with_barcodes(self.judge, sightings, codes, id_format)
        if reason := next(filter(None, unread), None):
            sightings = [*sightings, notice_of(frame.rgb, id_format, reason)]
        return sorted(map(self.judge.judgement, sightings), key=lambda judged: judged.spare)

    def pair(
        self, judgements: Sequence[Judgement], expected: Sequence[str], *, keep_stages: bool = False
    ) -> tuple[Finding, ...]:
        findings = []
        for finding, judged in self._pairing.findings(judgements, expected):
            # A sure reading needs no filter, but whoever reviews it wants their stages.
            extra = ["segmented"] * (keep_stages and finding.rejected)
            attempts = self.attempts(judged.sighting, keep_stages, extra) if judged else ()
            findings.append(replace(finding, attempts=attempts))
        return tuple(findings)

    def attempts(
        self, sighting: Sighting, keep_stages: bool, also: Collection[str] = ()
    ) -> tuple[Attempt, ...]:
        """Those that were run, and `also` the profile's others with these readers."""
        shown, order = {tried.name: tried for tried in sighting.shown}, self.regions.attempts
        if located := sighting.located:
            for settings in order:
                if settings.reader in also and settings.name not in shown:
                    shown[settings.name] = self.regions.attempt(settings, located)
            shown = {
                settings.name: shown[settings.name] for settings in order if settings.name in shown
            } | shown
        return tuple(
            Attempt(
                name,
                tried.decoded.reading,
                self.judge.assess(sighting, tried).doubt,
                tried.draw() if keep_stages else (),
            )
            for name, tried in shown.items()
        )

    def prepare(self, rgb: Pixels) -> Frame:
        settings = self.profile.settings
        masked = tuple(area.box(rgb) for area in settings.masked_areas)
        return Frame.of(rgb, masked, settings.locator.grey)

    def _text_sightings(self, rgb: Pixels, allowance: Allowance) -> list[Sighting]:
        """Of the whole picture, with the text detector."""
        settings, text = self.profile.settings, replace(self.text, allowance=allowance)
        if self.profile.finds_lines:
            names = {attempt.reader: attempt.name for attempt in settings.attempts}
            found = sightings_in(text, rgb, (names["general"], names["scan"]))
        else:
            found = sightings_in(text, rgb)
        area = settings.region and settings.region.box(rgb)
        return [
            seen for seen in found if not area or area.contains(Box.around(seen.outline).centre)
        ]

    def _search(self, frame: Frame) -> tuple[list[Sighting], Reason | None]:
        """With a reason, if something in view was not read."""
        met: list[tuple[Sighting, Place]] = []
        allowances: list[Allowance] = []

        def look(frame: Frame) -> list[tuple[Sighting, Place]]:
            allowances.append(Allowance())
            seen = [(own, self._place(own)) for own in self._look(frame, allowances[-1])]
            met.extend(seen)
            return seen

        if self.judge.rules.camera_text:
            found, last = without_overlays(frame, look, lambda seen: [place for _, place in seen])
        else:
            found, last = look(frame), frame
        found = [(sighting, place) for sighting, place in found if not last.hides(place)]
        lines = self.text.lines if self.profile.reads_lines else None
        sightings = [replace(sighting, frame=last, lines=lines) for sighting, _ in found]
        set_aside = {
            self.judge.judgement(sighting, Scope.MARKING).text: place
            for sighting, place in met
            if place.trusted and last.hides(place) and not frame.hides(place)
        }
        pieces = [place for sighting, place in found if place.characters and not sighting.spare]
        return sightings, allowances[-1].reason or doubt_of_overlays(set_aside, pieces)

    def _look(self, frame: Frame, allowance: Allowance) -> list[Sighting]:
        settings = self.profile.settings
        read_whole = partial(self._text_sightings, frame.rgb, allowance)
        if self.profile.finds_lines:
            return read_whole()
        found = self.regions.find(frame.rgb, frame.grey)
        sightings = [self.regions.read(frame.grey, *posed) for posed in found]
        if not settings.verify.second_reading:
            return sightings
        several = isinstance(settings.locator, Lines) and settings.locator.several
        return self.regions.with_second_reading(sightings, read_whole, several)

    def _place(self, sighting: Sighting) -> Place:
        judged = self.judge.judgement(sighting, Scope.MARKING)
        boxes = judged.reading.boxes if judged.reading else []
        return place_of(sighting.region, boxes, sighting.outline, bool(judged.trust))

    def _is_in_view(self, frame: Frame, box: Box) -> bool:
        area, masked = (
            self.profile.settings.region,
            any(a.contains(box.centre) for a in frame.masked),
        )
        return not masked and (area is None or area.box(frame.rgb).contains(box.centre))
