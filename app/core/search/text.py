"""Find lines, group them into pieces, read each twice, and weigh. It never sees an expected ID."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from math import prod

from app.core.geometry import CHARACTER_HEIGHT, Pixels
from app.core.id_format import IdFormat
from app.core.judge.confidence import Weighed, weigh
from app.core.judge.weighed_id import WeighedId
from app.core.locate.text_lines import TextLine, find_lines, scale_for_heights, scales_for
from app.core.networks.model import NO_HINTS, Rule, SearchHints
from app.core.networks.network import Network
from app.core.read import ctc
from app.core.read.grouping import Group, Span, assigned, groups_in, overlooked_lines
from app.core.read.line_reader import LineReader
from app.core.read.parts import parts_of
from app.core.read.rows import CLEAR, Row, read_row
from app.core.read.spans import SpanReading, read_twice
from app.core.results import REVERSIBLE
from app.core.scene import Scene
from app.core.search import leftovers
from app.core.search.allowance import Allowance

_LEGIBLE = 0.6  # the clarity from which a line that the detector missed is taken for text
# A group is worth reading from this score on, as a share of the format's shortest ID.
_PROMISING = 0.6
_UPSIDE_DOWN = str.maketrans("0689HINOSXZMW", "0986HINOSXZWM")
_PLAINLY = 0.9  # the chance from which text smaller than the taught pieces' is one more
_NARROWEST = 0.35  # a character's width, in heights
_FALLBACKS = 2  # the best groups, if none is promising


@dataclass(frozen=True)
class TextSearch:
    lines: LineReader
    network: Network
    id_format: IdFormat
    rule: Rule
    search_hints: SearchHints = NO_HINTS
    scene: Scene | None = None
    searches: bool = True  # it looks further if the first look leaves something unread
    glances: bool = True  # a glance that leaves no doubt is enough
    allowance: Allowance | None = None  # of one picture; without it, each look has its own

    def for_regions(self) -> TextSearch:
        """They are upright, light on dark, and at the CNN's size."""
        hints, scene = SearchHints(CHARACTER_HEIGHT, 0, light=True), self.scene
        if scene:
            usual = scene.turns.index(max(scene.turns))
            scene = replace(scene, turns=(scene.turns[usual], 0, scene.turns[usual - 2], 0))
        return replace(self, search_hints=hints, scene=scene, searches=False)

    def ids_in(self, rgb: Pixels) -> list[WeighedId]:
        """Whatever looks like an ID or some of one, the likeliest first."""
        if not self.searches:
            return _best_of(self.at_first_sight(rgb))
        return (self.scene and self._as_usual(rgb, self.scene)) or self._anywhere(rgb)

    def _as_usual(self, rgb: Pixels, scene: Scene) -> list[WeighedId]:
        """Nothing, unless the usual pieces read well. Smaller text must read as well to count.

        The whole picture is looked at, so that no second piece is missed.
        """
        turned, (fewest, most) = scene.turns.index(max(scene.turns)) in (1, 3), scene.pieces
        # Among several pieces, a missed one would not show.
        scale = scale_for_heights(rgb, *scene.pixel_heights(rgb), quickly=most == 1)
        lines = find_lines(rgb, scale, turned, self.lines.memory)
        if most == 1:  # a line too short for any part of an ID is not worth reading
            least = _NARROWEST * min(part.shortest for part in parts_of(self.id_format))
            lines = [line for line in lines if line.length > least * line.height]
        is_small, is_tiny = partial(scene.is_small, rgb), partial(scene.is_tiny, rgb)
        small = [line for line in lines if is_small(line.height)]
        rows, groups = self._grouped(rgb, [line for line in lines if line not in small])
        found = _best_of(self._pieces_of(rgb, rows, groups))
        settled = list(filter(_is_settled, found))
        usual = {piece.text for piece in settled if scene.holds(rgb, piece.middle, piece.height)}
        if len(usual) < max(1, fewest):
            return []
        found += self._plainly_ids(rgb, [own for own in small if not is_tiny(own.height)])
        found = [
            piece
            for piece in found
            if not (is_tiny if piece.chance > _PLAINLY else is_small)(piece.height)
        ]
        alone = most == 1 and len({piece.text for piece in found if _is_settled(piece)}) == 1
        return _best_of(found) if alone else self._with_more(rgb, rows, groups, found)

    def _plainly_ids(self, rgb: Pixels, lines: list[TextLine]) -> list[WeighedId]:
        """Of text that is seldom one, and so is only read the usual way up."""
        numbered = enumerate(map(self._the_usual_way_up, self._allowed(lines)))
        rows = [read_row(self.lines, rgb, number, line) for number, line in numbered]
        groups = groups_in(rows, parts_of(self.id_format))
        whole = [own for own in groups if own.score > _PLAINLY * self.id_format.shortest]
        return list(self._pieces_of(rgb, rows, whole))

    def _allowed(self, lines: list[TextLine]) -> list[TextLine]:
        return (self.allowance or Allowance()).lines(lines)

    def _anywhere(self, rgb: Pixels) -> list[WeighedId]:
        (first, *others), memory = scales_for(rgb, self.search_hints.height), self.lines.memory
        found, usual = list[WeighedId](), self.search_hints.turns in (1, 3)
        looks = (first, usual), (first, not usual), *((scale, usual) for scale in others)
        for scale, turned in looks:
            if self.allowance and self.allowance.overdrawn:
                break
            if turned != usual and _any_read(found):
                continue
            rows, groups = self._grouped(rgb, find_lines(rgb, scale, turned, memory))
            found = _best_of([*found, *self._pieces_of(rgb, rows, groups)])
            if not _any_read(found):
                closer = leftovers.too_small(rgb, rows, groups, scale, turned, memory)
                found = _best_of([*found, *self._settled_on(rgb, closer)])
            if any(map(_is_settled, found)):
                return self._with_more(rgb, rows, groups, found)
        return found

    def _with_more(
        self, rgb: Pixels, rows: list[Row], groups: list[Group], found: list[WeighedId]
    ) -> list[WeighedId]:
        settled = list(filter(_is_settled, found))
        lines = leftovers.beside_pieces(rgb, rows, groups, settled, self.lines.memory)
        more = self._settled_on(rgb, lines)
        return _best_of([*found, *(new for new in more if not any(map(new.overlaps, settled)))])

    def at_first_sight(self, rgb: Pixels) -> list[WeighedId]:
        """By how well they suit the format, so that the rule has no say in which comes first."""
        scale = scales_for(rgb, self.search_hints.height)[0]
        lines = find_lines(rgb, scale, False, self.lines.memory)
        return list(self._pieces_of(rgb, *self._grouped(rgb, lines)))

    def read(self, rgb: Pixels, group: Group) -> WeighedId:
        read = [
            self.read_span(rgb, span, [other for other in group.spans if other is not span])
            for span in group.spans
        ]
        return WeighedId(
            group, tuple(reading for reading, _ in read), tuple(best for _, best in read)
        )

    def read_span(
        self, rgb: Pixels, span: Span, others: Sequence[Span]
    ) -> tuple[SpanReading, Weighed]:
        light = self.search_hints.light
        for reading in read_twice(self.lines, self.network, rgb, span, others, light):
            weighed = weigh(reading.evidence, self.rule)
            if self.glances and weighed.beyond_doubt:
                break
        return reading, weighed

    def rows(self, rgb: Pixels, lines: Sequence[TextLine]) -> Iterator[Row]:
        """Each line both ways up, unless the first reads clearly and could not be the other."""
        for number, line in enumerate(map(self._the_usual_way_up, lines)):
            row = read_row(self.lines, rgb, number, line)
            yield row
            text = ctc.plainest(row.steps)
            if row.clarity < CLEAR or len(text) < 3 or set(text) <= REVERSIBLE:
                yield read_row(self.lines, rgb, number, line.turned())

    def _the_usual_way_up(self, line: TextLine) -> TextLine:
        return line.turned() if line.turned().turns == self.search_hints.turns else line

    def _settled_on(self, rgb: Pixels, lines: list[TextLine]) -> Iterator[WeighedId]:
        rows, groups = self._grouped(rgb, lines)
        if any(group.whole for group in groups):
            yield from filter(_is_settled, self._pieces_of(rgb, rows, groups))

    def _grouped(self, rgb: Pixels, lines: list[TextLine]) -> tuple[list[Row], list[Group]]:
        lines = self._allowed(lines)
        rows, parts = list(self.rows(rgb, lines)), parts_of(self.id_format)
        groups = groups_in(rows, parts)
        if overlooked := overlooked_lines(groups, lines, parts):
            read = (
                read_row(self.lines, rgb, *numbered)
                for numbered in enumerate(overlooked, len(lines))
            )
            rows += [row for row in read if row.clarity > _LEGIBLE]
            groups = groups_in(rows, parts)
        return rows, groups

    def _pieces_of(self, rgb: Pixels, rows: list[Row], groups: list[Group]) -> Iterator[WeighedId]:
        chosen, least = assigned(groups), _PROMISING * self.id_format.shortest
        promising = [other for other in chosen if other.score >= least]
        for group in (self.allowance or Allowance()).groups(promising or chosen[:_FALLBACKS]):
            piece = self.read(rgb, group)
            turned = next((other for other in groups if other.is_upside_down_of(group)), None)
            if turned and _is_rival(turned, group):
                other = self.read(rgb, turned)
                piece, other = sorted((piece, other), key=self._merit_of_its_turn, reverse=True)
                if other.text != piece.text:
                    piece = replace(piece, turned_text=other.text, turned_chance=other.chance)
            first = group.spans[0].row
            if any(row.number == first.number and row is not first for row in rows):
                piece = _with_its_twin(piece)
            yield replace(piece, turned_chance=self._weighed(piece.turned_chance, piece.turns + 2))

    def _merit_of_its_turn(self, piece: WeighedId) -> tuple[float, float]:
        return round(self._weighed(piece.chance, piece.turns), 3), piece.group.score

    def _weighed(self, chance: float, turns: int) -> float:
        """Of one way up against the other, by how often the plant's pieces came each way."""
        counts = self.scene.turns if self.scene else (0, 0, 0, 0)
        odds = (counts[turns % 4] + 1) / (counts[(turns + 2) % 4] + 1)
        return chance * odds / (chance * odds + 1 - chance)


def _is_settled(piece: WeighedId) -> bool:
    """A doubt about an ID's end stands: more looks would only be more chances to miss it."""
    return _chance_right(piece) > 0.5


def _any_read(found: Sequence[WeighedId]) -> bool:
    """However doubtfully. Else the fault is likelier to be the detector's than the marking's."""
    return any(_chance_right(piece) > 0.1 for piece in found)


def _chance_right(piece: WeighedId) -> float:
    return piece.fits * prod(best.right for best in piece.best)


def _best_of(pieces: Iterable[WeighedId]) -> list[WeighedId]:
    """One for each place, the likeliest first."""
    best: list[WeighedId] = []
    for piece in sorted(pieces, key=_merit, reverse=True):
        if not any(map(piece.overlaps, best)):
            best.append(piece)
    return best


def _with_its_twin(piece: WeighedId) -> WeighedId:
    """Some IDs are another upside down, stroke for stroke, whatever the readers prefer."""
    twin = piece.text[::-1].translate(_UPSIDE_DOWN)
    alike = len(piece.best) == 1 and all(ord(sign) in _UPSIDE_DOWN for sign in piece.text)
    if alike and twin != piece.text and piece.group.spans[0].part.fits(twin):
        return replace(piece, turned_text=twin, turned_chance=piece.chance_alone)
    return piece


def _is_rival(turned: Group, group: Group) -> bool:
    """The line reader makes something of most text upside down, but less clearly."""
    return (
        turned.whole and turned.score > 0.6 * group.score and turned.clarity > group.clarity - 0.2
    )


def _merit(piece: WeighedId) -> tuple[float, float]:
    return round(piece.chance, 3), piece.group.score
