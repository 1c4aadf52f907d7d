"""Groups the words of a whole picture into pieces, so that each belongs to at most one."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import combinations

import numpy as np

from app.core.geometry import Floats
from app.core.locate.text_lines import TextLine
from app.core.read.parts import Part
from app.core.read.rows import Row

# Between the spans of one ID, in character heights.
_SPACE, _WIDEST_GAP, _NEAREST_LINE, _FURTHEST_LINE = 0.5, 5.0, 0.7, 2.8
# What a fit loses for a place with no character, for a character with no place, and for each unit
# of the log chance against a character being one that its place allows.
_MISSING, _SPARE, _UNSUITED = 0.6, 1.5, 0.35
_WIDE_GAP_COST = 0.7  # from which a gap is plainly more than a space
_GOOD_FIT = 0.85  # for each character that the part needs
_USUAL_DROP = 1.25  # from a line to the next, in character heights
# These bound the work on a picture that is full of text.
_MOST_SPANS, _MOST_GROUPS, _MOST_GUESSES = 1000, 1500, 12


@dataclass(frozen=True, eq=False)
class Span:
    """Whole words of one row, taken for one part of the ID format."""

    row: Row
    start: int
    end: int
    part: Part
    fit: float  # about how many of its characters suit the part, less those that do not
    cnn_steps: Floats | None = None  # where the CNN has already read it, knowing more

    @property
    def places(self) -> Floats:
        return self.row.places[self.start : self.end]

    def point(self, at: int) -> Floats:
        return self.row.line.point(self.places[at])

    @cached_property
    def extent(self) -> tuple[float, float]:
        """On its line, measured alike whichever way up that was read."""
        line = self.row.line
        ends = self.places[[0, -1]] * (1 if tuple(line.along) > (0, 0) else -1)
        return ends.min() - line.height / 10, ends.max() + line.height / 10

    def overlaps(self, other: Span) -> bool:
        (start, end), (other_start, other_end) = self.extent, other.extent
        return self.row.number == other.row.number and start < other_end and other_start < end


@dataclass(frozen=True, eq=False)
class Group:
    spans: tuple[Span, ...]
    score: float
    whole: bool  # it has a span for every part of the format

    @property
    def clarity(self) -> float:
        return min(span.row.clarity for span in self.spans)

    def overlaps(self, other: Group) -> bool:
        return any(a.overlaps(b) for a in self.spans for b in other.spans)

    def is_upside_down_of(self, other: Group) -> bool:
        """Of its own words: with a neighbour's, it would be no rival but a mix of two pieces."""
        own, others = (group.spans[0].row.line.along for group in (self, other))
        shared = all(any(map(span.overlaps, other.spans)) for span in self.spans)
        return float(own @ others) < 0 and shared


def groups_in(rows: Sequence[Row], parts: Sequence[Part]) -> list[Group]:
    """Every way in which words could make an ID or some of one, the best first."""
    spans = sorted(
        (span for row in rows for span in _spans(row, parts)), key=lambda span: -span.fit
    )
    spans = spans[:_MOST_SPANS]
    end, needed = max(part.end for part in parts), max(part.shortest for part in parts)

    @cache
    def following(last: Span) -> list[tuple[Span, float]]:
        near = (span for span in spans if span.part.start == last.part.end)
        costs = ((span, _cost_of_joining(last, span, rows)) for span in near)
        return [(span, cost) for span, cost in costs if cost is not None]

    def continued(chain: tuple[Span, ...], score: float) -> Iterator[Group]:
        first, last = chain[0], chain[-1]
        lacking = needed - sum(span.part.shortest for span in chain)
        whole = first.part.start == 0 and last.part.end == end
        yield Group(chain, score - 1.1 * _MISSING * lacking, whole)
        for span, cost in following(last):
            if not any(map(span.overlaps, chain)):
                yield from continued((*chain, span), score + span.fit - cost)

    found = [group for span in spans for group in continued((span,), span.fit)]
    return sorted(found, key=lambda group: -group.score)


def assigned(groups: Sequence[Group]) -> list[Group]:
    """Those that share no word and together score most. `groups` come best first."""
    joined = [group for group in groups if len(group.spans) > 1 and group.score > 0]
    # The best group alone may take a line from each of two neighbours, and spoil both.
    contested = len({frozenset(span.row.number for span in group.spans) for group in joined}) > 1
    contested |= not all(group.overlaps(joined[0]) for group in joined)  # long lines, across pieces
    chosen = _best_together([group for group in groups if group.score > 0]) if contested else []
    for group in groups:
        if not any(map(group.overlaps, chosen)):
            chosen.append(group)
    return sorted(chosen, key=lambda group: -group.score)


def _best_together(groups: Sequence[Group]) -> list[Group]:
    from scipy.optimize import milp  # slow to import, and a picture of one piece does without

    groups = groups[:_MOST_GROUPS]
    spans = [
        (span.row.number, *span.extent, at)
        for at, group in enumerate(groups)
        for span in group.spans
    ]
    lines, starts, ends, owners = np.array(spans).T
    # Two spans that overlap both cover the start of one of them.
    line, place = np.unique(np.column_stack([lines, starts]), axis=0).T[..., None]
    places, covering = np.nonzero((lines == line) & (starts <= place) & (place < ends))
    claims = np.zeros((len(line), len(groups)))
    claims[places, owners[covering].astype(int)] = 1
    costs = [-group.score for group in groups]
    taken = milp(costs, integrality=1, bounds=(0, 1), constraints=(claims, 0, 1)).x
    return [group for group, share in zip(groups, taken, strict=True) if share > 0.5]


def overlooked_lines(
    groups: Sequence[Group], lines: Sequence[TextLine], parts: Sequence[Part]
) -> list[TextLine]:
    """Where the rest of an ID would stand, below a row that reads like its first line alone.

    The detector misses a faint line, and now and then one that lies close under another.
    """
    end, guesses = max(part.end for part in parts), list[TextLine]()
    joined = (group for group in groups if len(group.spans) > 1 and group.whole)
    followed = {span.row.number for group in joined for span in group.spans[:-1]}
    for span in (group.spans[0] for group in groups if len(group.spans) == 1):
        row, part = span.row, span.part
        begins = part.start == 0 and part.end < end and span.fit > _GOOD_FIT * part.shortest
        if begins and row.number not in followed and span.end - span.start == len(row.places):
            below = row.line.lowered(_USUAL_DROP * row.line.height)
            if not any(line.covers(below.centre) for line in (*lines, *guesses)):
                guesses.append(below)
    return guesses[:_MOST_GUESSES]


def _spans(row: Row, parts: Sequence[Part]) -> Iterator[Span]:
    for start, end in combinations(row.breaks, 2):
        gaps = [at for at in row.breaks if start < at < end]
        costs = (_cost_of_gap(row, row.step_to(at), min(at - start, end - at)) for at in gaps)
        widest = max(costs, default=0.0)
        cost = widest + _cost_of_cut(row, start) + _cost_of_cut(row, end)
        for part in parts:
            if part.fewest_seen <= end - start <= len(part.slots) + 2:
                if (
                    widest > _WIDE_GAP_COST
                    and part.gaps
                    and part.gaps.isdisjoint(at - start for at in gaps)
                ):
                    continue  # parted where the format is not: the same line of two pieces
                fit = _fit(row.chances[start:end], part) - cost
                # A single character may be boxed or tiny, and is read again with more care.
                if fit > 0 or len(part.slots) == 1:
                    yield Span(row, start, end, part, fit)


def _fit(chances: Floats, part: Part) -> float:
    suits = (1 + _UNSUITED * np.log(chances @ part.allowed.T + 1e-4)).tolist()
    missing = [0.0 if slot.optional else _MISSING for slot in part.slots]
    best = [0.0, *(-np.cumsum(missing)).tolist()]
    for gains in suits:
        before, best = best, [best[0] - _SPARE]
        for at, gain in enumerate(gains):
            best.append(max(before[at] + gain, before[at + 1] - _SPARE, best[at] - missing[at]))
    return best[-1]


def _cost_of_cut(row: Row, at: int) -> float:
    """The line reader now and then parts a word where there is no blank."""
    inside = 0 < at < len(row.places)
    return float(np.interp(row.step_to(at) / row.pitch, (1, 1.7), (_SPARE, 0))) if inside else 0.0


def _cost_of_gap(row: Row, step: float, fewest: int) -> float:
    """What follows more than a space is likelier to be the next piece's than a line below is.

    It never outweighs the `fewest` characters on either side, such as a boxed check digit.
    """
    blank = (step - row.pitch) / row.line.height
    return float(np.clip(1.2 * (blank - _SPACE), 0, min(0.4 * fewest, 2.5)))


def _cost_of_joining(first: Span, second: Span, rows: Sequence[Row]) -> float | None:
    """None unless the second follows the first on its line, or stands below it."""
    line, other = first.row.line, second.row.line
    if first.row is second.row:
        return None  # one span covers both parts
    if math.dist(line.centre, other.centre) > line.length + other.length + 8 * line.height:
        return None
    if line.along @ other.along < 0.92 or not 0.5 < other.height / line.height < 2:
        return None
    height = (line.height + other.height) / 2
    (start, start_below), (end, end_below) = (line.place_of(second.point(at)) for at in (0, -1))
    gap = (start - first.places[-1]) / height
    if abs(start_below) < (0.5 + 0.05 * gap) * height:
        cost = _cost_of_gap(first.row, gap * height, min(len(first.places), len(second.places)))
        return 0.1 * gap + cost if 0.3 < gap < _WIDEST_GAP else None
    drop = (start_below + end_below) / 2 / height
    aside = max(start - first.places[-1], first.places[0] - end) / height
    if not _NEAREST_LINE < drop < _FURTHEST_LINE or aside > 1:
        return None
    ends = np.mean([[span.point(0), span.point(-1)] for span in (first, second)], axis=1)
    own = first.row.number, second.row.number
    if any(row.line.covers(ends.mean(axis=0)) for row in rows if row.number not in own):
        return None  # a line between them, however illegible, belongs to one of two pieces
    # Lines of one marking are close, and begin together or are centred.
    shifts = start - first.places[0], (start + end - first.places[0] - first.places[-1]) / 2
    return 1.5 * max(0.0, drop - 1.2) + 0.3 * float(np.abs(shifts).min()) / height
