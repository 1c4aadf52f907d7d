"""Reads one stretch of an ID twice, and reports what each reader holds of every likely text."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from statistics import median

import numpy as np

from app.core.geometry import Box, Floats, Pixels, Polygon, Region
from app.core.id_format import ALPHABET
from app.core.locate.text_lines import TextLine
from app.core.networks.line_ends import EndNetwork
from app.core.networks.network import Network
from app.core.read import ctc
from app.core.read.camera_faults import is_cut_off, runs_off, sharpness
from app.core.read.grouping import Span
from app.core.read.line_reader import LineReader, without_gaps
from app.core.read.line_scans import LineScan, ScannedLine, inked, paint_of, scanned, scanned_again
from app.core.read.parts import Part
from app.core.read.rows import place_of_step, stretched, strip_of
from app.core.read.surroundings import Surroundings, blot

# How far past its end characters a stretch is read, in heights; and if it lacks one.
_REACH, _FAR_REACH = 1.2, 3.2
_WORTH_TRYING = 2e-3  # a character that some reader gives this chance somewhere
_MOST_TEXTS = 160  # the likeliest are kept, since every view scores each
# No reader's word counts for more than this against a text. Each is sometimes blind.
LEAST_LIKELIHOOD = -14.0


@dataclass(frozen=True, eq=False)
class SpanEvidence:
    """Nothing here is a judgement: `weighing` makes that."""

    part: Part
    texts: tuple[str, ...]  # in the part's spelling; some do not fit it
    by_line: Floats  # (views, texts): the line reader's log likelihoods
    by_characters: Floats  # (looks, texts): the CNN's
    seen: float  # the share of the line reader's characters that the CNN sees too
    ink_beyond: float  # the strongest sign of a character past the ends
    cover: float  # from 1 on, a stroke, a smudge or a label follows the last character
    more_after: Callable[[str], float]  # the log odds of a further character after a text
    gap: float  # the widest step from a character to the next, over a narrow one
    blot: float  # above 0, one character is smeared or drowned in glare
    sharpness: float  # fine detail over coarse, on the characters
    cut_off: bool  # the picture's edge runs through a character's place
    runs_off: bool  # a further character would lie outside the picture

    @cached_property
    def fitting(self) -> Floats:
        return np.array([self.part.fits(text) for text in self.texts])


@dataclass(frozen=True, eq=False)
class SpanReading:
    evidence: SpanEvidence
    scanned: ScannedLine
    strip: Pixels  # what the line reader saw first
    line: TextLine  # that `steps` divide
    steps: Floats
    pitch: float
    cnn_steps: Floats  # of the first scan

    def outlines(self, text: str) -> list[Polygon]:
        """Of each character in the picture: the CNN's box where it has one, else a guess."""
        path, scan, line = (
            np.array(ctc.best_path(self.steps, text)),
            self.scanned.scans[0],
            self.line,
        )
        steps = [np.flatnonzero(path == at).mean() for at in range(len(text))] if len(path) else []
        places = [place_of_step(line, step, len(path)) for step in steps]
        places = places or list((np.arange(len(text)) - len(text) / 2 + 0.5) * self.pitch)
        own = ctc.best_path(self.cnn_steps, text)
        found = {at: scan.within[step // 2] for step, at in enumerate(own) if at >= 0 and step % 2}
        outlines = []
        for at, place in enumerate(places):
            guess = self.scanned.line.between(place - 0.42 * self.pitch, place + 0.42 * self.pitch)
            box = scan.outline_of(found[at]) if at in found and found[at].presence > 0.1 else None
            near = box and abs(line.place_of(np.mean(box, axis=0))[0] - place) < self.pitch
            outlines.append(box if box and near else guess.outline)
        return outlines

    def boxes(self, text: str, region: Region) -> list[Box]:
        return [Box.around(region.from_source(outline)) for outline in self.outlines(text)]

    def more_after(self, text: str, ends: EndNetwork) -> float:
        region = self.scanned.scans[0].region
        return ends.more_after(region.pixels, self.boxes(text, region))


def read_twice(
    reader: LineReader,
    network: Network,
    rgb: Pixels,
    span: Span,
    others: Sequence[Span] = (),
    light: bool | None = None,
) -> Iterator[SpanReading]:
    """First at a glance; then closely, if the caller goes on.

    `others` are the rest of the same ID, which this stretch must not run into.
    """
    row, part, places = span.row, span.part, span.places
    start, end = _reach(span, others)
    line = row.line.between(start, end)
    pitch = float(np.median(np.diff(places))) if len(places) > 1 else 0.7 * line.height
    looked = scanned(network, rgb, line, pitch, len(places), light)
    # The line reader knows print, which is wider than a marking robot's writing.
    widening = float(np.clip(0.7 * looked.line.height / pitch, 0.8, 1.6))
    first, scan = strip_of(rgb, line, widening), looked.scans[0]
    boxes = _boxes_in(scan, span, looked.line, pitch)
    paint = paint_of(
        looked.colour[Box.around(boxes[0].corners + boxes[-1].corners).window], looked.ink
    )
    cover = _cover(looked, boxes, paint) if any(part.optional) else 0.0

    def stretch(divided: TextLine, seen: Sequence[Floats], looked: ScannedLine) -> SpanReading:
        views = list(map(part.folded, seen))
        own = [part.folded(look.steps(network.classes)) for look in looked.scans]
        looks = own if span.cnn_steps is None else [part.folded(span.cnn_steps)]
        texts = _likely_texts(views, looks, part)
        evidence = SpanEvidence(
            part,
            texts,
            ctc.log_likelihoods_in(views, texts),
            ctc.log_likelihoods_in(looks, texts),
            seen=min(1.0, scan.merit / len(places)),
            ink_beyond=_ink_beyond(scan, boxes),
            cover=cover,
            more_after=cache(lambda text: reading.more_after(text, network.ends)),
            gap=_gap(boxes, part),
            blot=blot(scan.region.pixels, boxes),
            sharpness=sharpness(scan.region.pixels, boxes),
            cut_off=is_cut_off(rgb, scan.region, boxes),
            runs_off=runs_off(rgb, scan.region, boxes),
        )
        reading = SpanReading(evidence, looked, first, divided, views[0], pitch, own[0])
        return reading

    views = []
    if len(places) == len(part.slots):
        divided, steps = row.between(start, end)
        yield stretch(divided, [steps], looked)
    else:  # the row's reading stopped short of where a further character would stand
        views.append(without_gaps(reader.read(first)))
        yield stretch(line, views, looked)
    strips = [
        first,
        inked(strip_of(rgb, looked.line, 1.15 * widening, 1.2), looked.ink),
        255 - inked(strip_of(rgb, looked.line, 1.25 * widening, 1.4), looked.ink),
    ]
    if paint is not None:
        painted = inked(strip_of(rgb, looked.line, 1.25 * widening, 1.4), paint)
        strips.append(255 - stretched(painted))
    views += [without_gaps(reader.read(strip)) for strip in strips[len(views) :]]
    yield stretch(line, views, scanned_again(network, rgb, looked, pitch))


def _reach(span: Span, others: Sequence[Span]) -> tuple[float, float]:
    """The span and what lies just past its ends, but only halfway to the next word."""
    row, (first, last) = span.row, span.places[[0, -1]]
    height = row.line.height
    beside = [*row.places[: span.start], *row.places[span.end :]]
    for other in others:
        ends = (row.line.place_of(other.point(at)) for at in (0, -1))
        beside += [place for place, below in ends if abs(below) < 0.6 * height]
    reach = _FAR_REACH if len(span.places) < span.part.shortest else _REACH
    start = max(
        [
            first - _REACH * height,
            *((neighbour + first) / 2 for neighbour in beside if neighbour < first),
        ]
    )
    end = min(
        [
            last + reach * height,
            *((neighbour + last) / 2 for neighbour in beside if neighbour > last),
        ]
    )
    return start, end


def _likely_texts(views: list[Floats], looks: list[Floats], part: Part) -> tuple[str, ...]:
    """What each reader sees, and the texts one character away from the best of those."""
    everything = [*views, *looks]
    chances = np.vstack(everything)[:, 1:].max(axis=0)
    characters = [
        sign for sign, chance in zip(ALPHABET, chances, strict=True) if chance > _WORTH_TRYING
    ]

    def ranked(texts: Sequence[str]) -> list[str]:
        texts = [text for text in dict.fromkeys(texts) if text] or [ALPHABET[0]]
        support = ctc.log_likelihoods_in([*views[:2], looks[0]], texts).sum(axis=0)
        return [texts[at] for at in np.argsort(-support, kind="stable")]

    plain = [ctc.plainest(steps) for steps in everything]
    fitting = [ctc.best_fitting(steps, part.allowed, part.optional) for steps in everything]
    seeds = ranked([part.spelling(text) for text in fitting])[:2]
    near = ranked([text for seed in seeds for text in _one_apart(seed, characters)])
    kept = [*seeds, *plain, *map(part.spelling, fitting), *near]
    return tuple(text for text in dict.fromkeys(kept) if text)[:_MOST_TEXTS]


def _one_apart(text: str, characters: Sequence[str]) -> Iterator[str]:
    for at in range(len(text) + 1):
        yield text[:at] + text[at + 1 :]
        for character in characters:
            yield text[:at] + character + text[at + 1 :]
            yield text[:at] + character + text[at:]


def _boxes_in(scan: LineScan, span: Span, line: TextLine, pitch: float) -> list[Box]:
    """Where the characters are in the scan: by the CNN if it sees them all."""
    if len(scan.plain) >= len(span.places):
        return [candidate.box for candidate in scan.plain]
    places = (line.place_of(span.row.line.point(place))[0] for place in span.places)
    outlines = (line.between(at - 0.42 * pitch, at + 0.42 * pitch).outline for at in places)
    return [Box.around(scan.region.from_source(outline)) for outline in outlines]


def _cover(looked: ScannedLine, boxes: Sequence[Box], paint: Floats | None) -> float:
    """A label hides paint of any colour, but only a stroke in its colour is more of it."""
    steel = Surroundings(looked.scans[0].region.pixels, boxes)
    painted = steel if paint is None else Surroundings(inked(looked.colour, paint), boxes)
    return max(steel.glare(), painted.more_paint())


def _gap(boxes: Sequence[Box], part: Part) -> float:
    """Apart from the gaps that the format has."""
    steps = np.sort(np.diff([box.centre[0] for box in boxes]))
    steps = steps[: len(steps) - sum(bool(slot.separator) for slot in part.slots[1:])]
    return float(steps[-1] / max(1, steps[(len(steps) - 1) // 2])) if len(steps) else 1.0


def _ink_beyond(scan: LineScan, boxes: Sequence[Box]) -> float:
    first, last = boxes[0].centre[0], boxes[-1].centre[0]
    reach = 1.8 * median(box.height for box in boxes)
    near = (
        candidate
        for candidate in scan.beyond
        if first - reach < candidate.box.centre[0] < last + reach
    )
    return max((candidate.presence for candidate in near), default=0.0)
