"""Reads Data Matrix, QR and Code 128, and checks each code against the text on its piece."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher

import cv2
import numpy as np

from app.core.geometry import AffineMapping, Box, Pixels, Polygon, Pose
from app.core.id_format import IdFormat, plain
from app.core.judge.rules import Trust
from app.core.reasons import Cause, Reason
from app.core.results import NOISE, Attempt, Character, Reading, Stage, StageKind
from app.core.search.regions import CascadeResult

ATTEMPT = "barcode"
# The library turns a picture by quarters, and follows bars that lean by less than 10 degrees.
_TURNS = range(0, 90, 15)
_DOT_GAPS = 3, 5, 7  # pixels between peened dots, which are closed up
_SHOWN_SIDE = 240
_SAME_PIECE = 4  # times the larger one's size, between a code and a text, if there are several
_SURE_OF_IT = 0.8  # a doubtful text still contradicts a code with a character this confident


def read_codes(
    rgb: Pixels, id_format: IdFormat, in_view: Callable[[Box], bool], keep_stages: bool
) -> dict[CascadeResult, Polygon]:
    """Those that fit the format, each as a sure reading, with its own corners."""
    grey = cv2.cvtColor(rgb, cv2.COLOR_RGB2GRAY)
    found: dict[tuple[str, Box], Polygon] = {}
    for content, corners in _decoded(grey):
        narrowed, box = id_format.narrowed_to(content), Box.around(corners)
        if narrowed and in_view(box):
            reach = box.grown(*[max(box.width, box.height) / 2] * 2)
            if not any(
                text == narrowed.pattern and reach.contains(at.centre) for text, at in found
            ):
                found[narrowed.pattern, box] = corners
    return {_result(grey, *code, keep_stages): corners for code, corners in found.items()}


def with_codes(
    texts: list[CascadeResult], codes: dict[CascadeResult, Polygon]
) -> list[CascadeResult]:
    """Each code joins the text that is nearest, whatever either says."""
    if not codes:
        return texts
    texts = [one for one in texts if not any(_is_within(one, code) for code in codes.values())]
    rivals = [one for one in texts if one.reading and (one.trust or not one.spare)]
    partner = _partners(list(codes), rivals)
    joined = [_joined(code, partner.get(code)) for code in codes]
    rest = [one for one in texts if one not in partner.values() and one.reading]
    results, met = [], set()
    for one in (*joined, *rest):  # an ID that stands twice is one piece
        results.append(replace(one, spare=True) if _text(one) in met else one)
        met.add(_text(one))
    return sorted(results, key=lambda one: one.spare)


def _is_within(text: CascadeResult, code: Polygon) -> bool:
    """A row of a code's own dots can look like characters."""
    if text.reading is None or text.trust:
        return False
    middle = text.reading.box_in_image(text.region).centre
    return cv2.pointPolygonTest(np.array(code, np.float32), middle, measureDist=False) > 0


def _decoded(grey: Pixels) -> Iterator[tuple[str, Polygon]]:
    import zxingcpp

    def read(picture: Pixels, kinds: str, back: AffineMapping) -> Iterator[tuple[str, Polygon]]:
        for polarity in (picture, ~picture):
            for code in zxingcpp.read_barcodes(polarity, zxingcpp.barcode_formats_from_str(kinds)):
                at = code.position
                corners = at.top_left, at.top_right, at.bottom_right, at.bottom_left
                x, y = back.to_source(*np.array([(one.x, one.y) for one in corners], float).T)
                yield code.text, tuple(zip(x.tolist(), y.tolist(), strict=True))

    yield from read(grey, "DataMatrix,QRCode", AffineMapping())
    for gap in _DOT_GAPS:
        for thicken in (cv2.erode, cv2.dilate):
            thick = thicken(grey, np.ones((gap, gap), np.uint8))
            yield from read(thick, "DataMatrix,QRCode", AffineMapping())
    for degrees in _TURNS:
        turned, back = _turned(grey, degrees)
        yield from read(turned, "DataMatrix,Code128", back)


def _turned(grey: Pixels, degrees: float) -> tuple[Pixels, AffineMapping]:
    height, width = grey.shape
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    size = round(width * cos + height * sin), round(width * sin + height * cos)
    matrix = cv2.getRotationMatrix2D((width / 2, height / 2), degrees, 1)
    matrix[:, 2] += (size[0] - width) / 2, (size[1] - height) / 2
    turned = cv2.warpAffine(grey, matrix, size, borderMode=cv2.BORDER_REPLICATE)
    return turned, AffineMapping(tuple(cv2.invertAffineTransform(matrix).ravel().tolist()))


def _result(grey: Pixels, text: str, box: Box, keep_stages: bool) -> CascadeResult:
    side = max(box.width, box.height, 1)
    area = box.grown(0.2 * side, 0.2 * side)
    region = Pose.of_box(area, _SHOWN_SIDE / side).cut(grey)
    inside, code = Box.around(region.from_source(box.corners)), plain(text)
    step = inside.width / len(code)
    characters = tuple(
        Character(
            one, 1, NOISE, 0, Box(inside.x + at * step, inside.y, step, max(inside.height, 1))
        )
        for at, one in enumerate(code)
    )
    reading = Reading(text, characters)
    stages = (Stage(StageKind.REGION, region.pixels),) if keep_stages else ()
    attempts = (Attempt(ATTEMPT, reading, None, stages),)
    return CascadeResult(reading, ATTEMPT, Trust.SURE, None, region, area.corners, attempts)


def _partners(
    codes: Sequence[CascadeResult], texts: Sequence[CascadeResult]
) -> dict[CascadeResult, CascadeResult]:
    from scipy.optimize import linear_sum_assignment

    def apart(one: CascadeResult, other: CascadeResult) -> float:
        a, b = Box.around(one.outline), Box.around(other.outline)
        return math.dist(a.centre, b.centre) / max(a.width, a.height, b.width, b.height, 1)

    costs = np.array([[apart(code, text) for text in texts] for code in codes])
    pairs = zip(*linear_sum_assignment(costs), strict=True)
    alone = len(codes) == 1
    return {codes[a]: texts[b] for a, b in pairs if alone or costs[a, b] <= _SAME_PIECE}


def _joined(code: CascadeResult, text: CascadeResult | None) -> CascadeResult:
    if text is None or text.reading is None or code.reading is None:
        return code
    attempts = (*text.attempts, *code.attempts)
    if _contradicts(text, _text(code)):
        doubt = Reason.of(Cause.CODE_DISAGREES, code=code.reading.text, text=text.reading.text)
        return replace(text, trust=Trust.NONE, doubt=doubt, attempts=attempts, spare=False)
    if text.trust:
        return replace(text, trust=Trust.SURE, doubt=None, attempts=attempts, spare=False)
    return replace(code, attempts=attempts)


def _contradicts(text: CascadeResult, code: str) -> bool:
    assert text.reading
    read = text.reading.characters
    if text.trust:
        return _text(text) != code
    if len(read) != len(code):  # a part of the text proves nothing, unless it is of another ID
        return len(read) > 3 and SequenceMatcher(None, _text(text), code).ratio() < 0.5
    pairs = zip(read, code, strict=True)
    return any(one.text != sign and one.confidence >= _SURE_OF_IT for one, sign in pairs)


def _text(result: CascadeResult) -> str:
    return plain(result.reading.text) if result.reading else ""
