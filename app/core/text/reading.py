"""Find lines, group them into pieces, read each twice, and weigh. It never sees an expected ID."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import prod

from app.core.geometry import CHARACTER_HEIGHT, Pixels
from app.core.id_format import IdFormat
from app.core.networks.model import NO_HABITS, Habits
from app.core.networks.network import Network
from app.core.results import REVERSIBLE
from app.core.text import ctc
from app.core.text.evidence import Stretch, read_twice
from app.core.text.grouping import Group, Span, assigned, groups_in, overlooked_lines
from app.core.text.line_reader import LineReader
from app.core.text.lines import TextLine, find_lines, scales_for
from app.core.text.parts import parts_of
from app.core.text.piece import Piece
from app.core.text.weighing import Rule, Weighed, weigh
from app.core.text.words import Row, read_row

_LEGIBLE, _CLEAR = 0.6, 0.95
# A group is worth reading from this score on, as a share of the format's shortest ID.
_PROMISING = 0.6
_UPSIDE_DOWN = str.maketrans("0689HINOSXZMW", "0986HINOSXZWM")
_MOST_PIECES = 60
_FALLBACKS = 2  # the best groups, if none is promising


@dataclass(frozen=True)
class TextReader:
    lines: LineReader
    network: Network
    id_format: IdFormat
    rule: Rule
    habits: Habits = NO_HABITS
    most_scales: int | None = None  # to search at
    glances: bool = True  # a glance that leaves no doubt is enough

    def for_regions(self) -> TextReader:
        """They are upright, light on dark, and at the CNN's size."""
        return replace(self, habits=Habits(CHARACTER_HEIGHT, 0, light=True), most_scales=1)

    def pieces(self, rgb: Pixels) -> list[Piece]:
        """Whatever looks like an ID or some of one, the likeliest first."""
        found: list[Piece] = []
        for scale in scales_for(rgb, self.habits.height)[: self.most_scales]:
            ranked = sorted([*found, *self._pieces_at(rgb, scale)], key=_merit, reverse=True)
            found = []
            for piece in ranked:
                if not any(map(piece.overlaps, found)):
                    found.append(piece)
            # A doubt about an ID's end stands: more looks would only be more chances to miss it.
            if found and found[0].fits and prod(one.right for one in found[0].weighed) > 0.5:
                break
        return found

    def pieces_at_first_sight(self, rgb: Pixels) -> list[Piece]:
        """By how well they suit the format, so that the rule has no say in which comes first."""
        return list(self._pieces_at(rgb, scales_for(rgb)[0]))

    def read(self, rgb: Pixels, group: Group) -> Piece:
        read = [
            self._read_span(rgb, span, [other for other in group.spans if other is not span])
            for span in group.spans
        ]
        return Piece(group, tuple(one for one, _ in read), tuple(one for _, one in read))

    def _read_span(
        self, rgb: Pixels, span: Span, others: Sequence[Span]
    ) -> tuple[Stretch, Weighed]:
        for stretch in read_twice(self.lines, self.network, rgb, span, others, self.habits.light):
            weighed = weigh(stretch.evidence, self.rule)
            if self.glances and weighed.beyond_doubt:
                break
        return stretch, weighed

    def rows(self, rgb: Pixels, lines: Sequence[TextLine]) -> Iterator[Row]:
        """Each line both ways up, unless the first reads clearly and could not be the other."""
        for number, line in enumerate(map(self._the_usual_way_up, lines)):
            row = read_row(self.lines, rgb, number, line)
            yield row
            text = ctc.plainest(row.steps)
            if row.clarity < _CLEAR or len(text) < 3 or set(text) <= REVERSIBLE:
                yield read_row(self.lines, rgb, number, line.turned())

    def _the_usual_way_up(self, line: TextLine) -> TextLine:
        turns = self.habits.turns
        usual = (0, 0) if turns is None else ((1, 0), (0, 1), (-1, 0), (0, -1))[turns]
        return line.turned() if line.along @ usual < -0.7 else line

    def _pieces_at(self, rgb: Pixels, scale: float) -> Iterator[Piece]:
        lines, parts = find_lines(rgb, scale), parts_of(self.id_format)
        rows = list(self.rows(rgb, lines))
        groups = groups_in(rows, parts)
        if overlooked := overlooked_lines(groups, lines, parts):
            read = (read_row(self.lines, rgb, *one) for one in enumerate(overlooked, len(lines)))
            rows += [row for row in read if row.clarity > _LEGIBLE]
            groups = groups_in(rows, parts)
        chosen, least = assigned(groups), _PROMISING * self.id_format.shortest
        promising = [one for one in chosen if one.score >= least]
        for group in promising[:_MOST_PIECES] or chosen[:_FALLBACKS]:
            piece = self.read(rgb, group)
            turned = next((one for one in groups if one.is_upside_down_of(group)), None)
            if turned and _is_rival(turned, group):
                other = self.read(rgb, turned)
                piece, other = sorted((piece, other), key=_merit, reverse=True)
                if other.text != piece.text:
                    piece = replace(piece, turned_text=other.text, turned_chance=other.chance)
            first = group.spans[0].row
            if any(row.number == first.number and row is not first for row in rows):
                piece = _with_its_twin(piece)
            yield piece


def _with_its_twin(piece: Piece) -> Piece:
    """Some IDs are another upside down, stroke for stroke, whatever the readers prefer."""
    twin = piece.text[::-1].translate(_UPSIDE_DOWN)
    alike = len(piece.weighed) == 1 and all(ord(one) in _UPSIDE_DOWN for one in piece.text)
    if alike and twin != piece.text and piece.group.spans[0].part.fits(twin):
        return replace(piece, turned_text=twin, turned_chance=piece.chance_alone)
    return piece


def _is_rival(turned: Group, group: Group) -> bool:
    """The line reader makes something of most text upside down, but less clearly."""
    return (
        turned.whole and turned.score > 0.6 * group.score and turned.clarity > group.clarity - 0.2
    )


def _merit(piece: Piece) -> tuple[float, float]:
    return round(piece.chance, 3), piece.group.score
