"""Finds the characters of a known ID among a picture's text, for cutting crops."""

from __future__ import annotations

from dataclasses import dataclass, replace
from difflib import SequenceMatcher

from app.core.geometry import Box, Pixels
from app.core.id_format import IdFormat, plain
from app.core.judge.confidence import Weighed
from app.core.judge.weighed_id import WeighedId
from app.core.networks import pretrained
from app.core.read import ctc
from app.core.read.grouping import groups_in
from app.core.read.parts import parts_of
from app.core.read.rows import read_row
from app.core.search.text import TextSearch
from app.core.search.text_sightings import region_of
from app.core.sheets import Mark, Sheet

_SURE, _POSSIBLE = 0.9, 0.01
_WELL_BACKED = -1.0


@dataclass(frozen=True, eq=False)
class Placed:
    sheet: Sheet  # labelled with the known ID, as far as the piece has its parts
    whole: bool
    agreement: float  # the share of the ID's characters that the readers saw by themselves
    contradicted: bool  # they are sure of another text
    crowded: bool  # other pieces were found too
    singled_out: bool  # the readers think that it could be the ID, and that no other piece could


def placed(reader: TextSearch, rgb: Pixels, wanted: IdFormat, box: Box | None) -> Placed | None:
    """`wanted` allows the one ID. Pieces are found as on the line, and the likest is taken."""
    left, top = 0, 0
    if box is not None:
        room = 0.3 * min(box.width, box.height)
        area = box.grown(room, room).within(Box(0, 0, *rgb.shape[1::-1]))
        left, top, _, _ = area.rounded()
        rgb = rgb[area.window]
    if min(rgb.shape[:2]) < 8:
        return None
    # A stack is looked at for each of its IDs.
    pieces = pretrained.once(
        reader.lines.memory, (reader.network, reader.id_format), rgb, lambda: reader.ids_in(rgb)
    )
    if box is not None:
        inside = replace(box, x=box.x - left, y=box.y - top)
        pieces = [found for found in pieces if inside.contains(found.middle)]
    if not pieces:
        return None
    shares = _shares(reader.id_format, wanted)
    possible = [found for found in pieces if _could_be(found, shares)]
    piece = max(possible or pieces, key=lambda found: _agreement(found, shares))
    piece = _upright(reader, rgb, piece, shares)
    texts = _texts(piece, shares)
    forced = tuple(Weighed(text, True, 0, 0, ()) for text in texts)
    _, region = region_of(rgb, replace(piece, best=forced))
    boxes = [
        place
        for span, text in zip(piece.spans, texts, strict=True)
        for place in span.boxes(text, region)
    ]
    labels = "".join("".join(shares[span.part.start : span.part.end]) for span in piece.group.spans)
    region = replace(region, mapping=region.mapping.shifted(left, top))
    whole = labels == plain(wanted.pattern)
    return Placed(
        Sheet(region, tuple(map(Mark, boxes, labels)), wanted.pattern if whole else None),
        whole,
        _agreement(piece, shares),
        contradicted=piece.chance >= _SURE and piece.text != "".join(texts),
        crowded=sum(found.fits for found in pieces) > 1,
        singled_out=len(possible) == 1,
    )


def texts_by_span(piece: WeighedId, id_format: IdFormat, wanted: IdFormat) -> list[str]:
    """What a known ID has in each span, in that span's spelling."""
    return _texts(piece, _shares(id_format, wanted))


def _could_be(piece: WeighedId, shares: list[str]) -> bool:
    pairs = zip(_texts(piece, shares), piece.best, strict=True)
    return piece.group.whole and all(
        text == best.text or dict(best.rivals).get(text, 0) >= _POSSIBLE for text, best in pairs
    )


def _upright(reader: TextSearch, rgb: Pixels, piece: WeighedId, shares: list[str]) -> WeighedId:
    """The line reader reads print upside down too, in its right order. The CNN can tell."""
    if _backing(piece, shares) > _WELL_BACKED:
        return piece
    lines = {span.row.number: span.row.line.turned() for span in piece.group.spans}
    rows = [read_row(reader.lines, rgb, number, line) for number, line in lines.items()]
    groups = groups_in(rows, parts_of(reader.id_format))
    if not groups or not groups[0].whole:
        return piece
    ways = piece, reader.read(rgb, groups[0])
    return max(
        ways, key=lambda way_up: (_agreement(way_up, shares) > 0.5, _backing(way_up, shares))
    )


def _backing(piece: WeighedId, shares: list[str]) -> float:
    """The CNN's log likelihood of the known ID, for each character."""
    pairs = zip(piece.spans, _texts(piece, shares), strict=True)
    total = sum(ctc.log_likelihoods(span.cnn_steps, [text])[0] for span, text in pairs)
    return float(total) / len("".join(shares))


def _shares(id_format: IdFormat, wanted: IdFormat) -> list[str]:
    """The known ID, with each span between gaps at the place of its first slot."""
    gaps = [0, *(at for at, slot in enumerate(id_format.slots) if slot.separator)]
    shares, code = [""] * len(id_format.slots), plain(wanted.pattern)
    for sign, place in zip(code, id_format.places(code), strict=True):
        shares[max(gap for gap in gaps if gap <= place)] += sign
    return shares


def _texts(piece: WeighedId, shares: list[str]) -> list[str]:
    parts = (span.part for span in piece.group.spans)
    return [part.spelling("".join(shares[part.start : part.end])) for part in parts]


def _agreement(piece: WeighedId, shares: list[str]) -> float:
    pairs = zip(_texts(piece, shares), piece.best, strict=True)
    blocks = (SequenceMatcher(None, text, best.text).get_matching_blocks() for text, best in pairs)
    return sum(block.size for some in blocks for block in some) / len("".join(shares))
