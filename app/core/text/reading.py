"""Find lines, group them into pieces, read each twice, and weigh. It never sees an expected ID."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from math import prod

from app.core.geometry import Pixels
from app.core.id_format import IdFormat
from app.core.model import NO_HABITS, Habits
from app.core.network import Network
from app.core.results import REVERSIBLE
from app.core.text import ctc
from app.core.text.evidence import Stretch, read_twice
from app.core.text.grouping import Group, assigned, groups_in
from app.core.text.line_reader import LineReader
from app.core.text.lines import Line, find_lines, scales_for
from app.core.text.parts import parts_of
from app.core.text.weighing import Rule, Weighed, weigh
from app.core.text.words import Row, read_row

_CLEAR = 0.95
# A group is worth reading from this score on, as a share of the format's shortest ID.
_PROMISING = 0.6
_UPSIDE_DOWN = str.maketrans("0689HINOSXZMW", "0986HINOSXZWM")
_MOST_PIECES = 60
_FALLBACKS = 2  # the best groups, if none is promising


@dataclass(frozen=True, eq=False)
class Piece:
    group: Group
    stretches: tuple[Stretch, ...]
    weighed: tuple[Weighed, ...]
    # Another ID that the same words could be upside down, and the chance of that taken alone.
    turned_text: str = ""
    turned_chance: float = 0.0

    @property
    def text(self) -> str:
        return "".join(one.text for one in self.weighed)

    @property
    def fits(self) -> bool:
        return self.group.whole and all(one.fits for one in self.weighed)

    @property
    def chance_alone(self) -> float:
        return prod(one.chance for one in self.weighed) if self.fits else 0.0

    @property
    def chance(self) -> float:
        """That it is right. At most one way up can be."""
        own = self.chance_alone
        return own * (1 - self.turned_chance) / max(1 - own * self.turned_chance, 1e-9)

    def overlaps(self, other: Piece) -> bool:
        lines = [[stretch.scanned.line for stretch in one.stretches] for one in (self, other)]
        return any(a.covers(b.centre) or b.covers(a.centre) for a in lines[0] for b in lines[1])


@dataclass(frozen=True)
class TextReader:
    lines: LineReader
    network: Network
    id_format: IdFormat
    rule: Rule
    habits: Habits = NO_HABITS
    most_scales: int | None = None  # to search at

    def pieces(self, rgb: Pixels) -> list[Piece]:
        """Whatever looks like an ID or some of one, the likeliest first."""
        found: list[Piece] = []
        for scale in scales_for(rgb, self.habits.height)[: self.most_scales]:
            ranked = sorted([*found, *self._pieces_at(rgb, scale)], key=_merit, reverse=True)
            found = []
            for piece in ranked:
                if not any(map(piece.overlaps, found)):
                    found.append(piece)
            if found and found[0].chance > 0.5:
                break
        return found

    def pieces_at_first_sight(self, rgb: Pixels) -> list[Piece]:
        """By how well they suit the format, so that the rule has no say in which comes first."""
        return list(self._pieces_at(rgb, scales_for(rgb)[0]))

    def read(self, rgb: Pixels, group: Group) -> Piece:
        read = partial(read_twice, self.lines, self.network, rgb, light=self.habits.light)
        stretches = tuple(
            read(span, [other for other in group.spans if other is not span])
            for span in group.spans
        )
        return Piece(group, stretches, tuple(weigh(one.evidence, self.rule) for one in stretches))

    def rows(self, rgb: Pixels, lines: Sequence[Line]) -> Iterator[Row]:
        """Each line both ways up, unless the first reads clearly and could not be the other."""
        for number, line in enumerate(map(self._the_usual_way_up, lines)):
            row = read_row(self.lines, rgb, number, line)
            yield row
            text = ctc.plainest(row.steps)
            if row.clarity < _CLEAR or len(text) < 3 or set(text) <= REVERSIBLE:
                yield read_row(self.lines, rgb, number, line.turned())

    def _the_usual_way_up(self, line: Line) -> Line:
        turns = self.habits.turns
        usual = (0, 0) if turns is None else ((1, 0), (0, 1), (-1, 0), (0, -1))[turns]
        return line.turned() if line.along @ usual < -0.7 else line

    def _pieces_at(self, rgb: Pixels, scale: float) -> Iterator[Piece]:
        rows = list(self.rows(rgb, find_lines(rgb, scale)))
        groups = groups_in(rows, parts_of(self.id_format))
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
