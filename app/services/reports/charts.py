"""The shift report's charts. Series differ in lightness, so they survive a grey printer."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from reportlab.graphics.charts.barcharts import VerticalBarChart
from reportlab.graphics.shapes import Drawing, Rect, String
from reportlab.pdfbase.pdfmetrics import stringWidth

from app.services.reports.pdf import INK, MUTED, RULE
from app.services.reports.pdf_text import BOLD, FONT

SIZE = 7.5
_ROW = 12.5
_MOST_LABELS = 10


class Series(NamedTuple):
    name: str
    colour: Any
    values: Sequence[float]


class ChartRank(NamedTuple):
    label: str
    value: int
    figure: str
    colour: Any = MUTED


def stacked(title: str, labels: Sequence[str], series: Sequence[Series], width: float) -> Any:
    drawing = _titled(title, width, 122)
    chart = VerticalBarChart()
    chart.x, chart.y, chart.width, chart.height = 30, 18, width - 44, 80
    chart.data = [list(layer.values) for layer in series]
    tallest = max(1, *map(sum, zip(*chart.data, strict=True)))
    every = math.ceil(len(labels) / _MOST_LABELS)
    across, up = chart.categoryAxis, chart.valueAxis
    across.style, across.visibleTicks = "stacked", False
    across.categoryNames = [label if at % every == 0 else "" for at, label in enumerate(labels)]
    up.valueMin, up.valueStep = 0, _round_step(tallest)
    up.valueMax = math.ceil(tallest / up.valueStep) * up.valueStep
    up.visibleAxis, up.visibleTicks, up.visibleGrid = False, False, True
    up.gridStrokeColor = across.strokeColor = RULE
    up.gridStrokeWidth, up.labelTextFormat = 0.3, lambda value: f"{value:,.0f}"
    for axis in (across, up):
        axis.labels.fontName, axis.labels.fontSize, axis.labels.fillColor = FONT, 6.5, MUTED
    chart.bars.strokeColor = None
    chart.barWidth, chart.groupSpacing = 4, 1
    for at, layer in enumerate(series):
        chart.bars[at].fillColor = layer.colour
    drawing.add(chart)
    right = width
    for layer in reversed(series):
        right -= stringWidth(layer.name, FONT, SIZE) + 22
        drawing.add(Rect(right + 12, 108, 7, 7, fillColor=layer.colour, strokeColor=None))
        drawing.add(_text(right + 22, 109, layer.name))
    return drawing


def ranking(title: str, ranks: Sequence[ChartRank], width: float) -> Any:
    height = 26 + _ROW * max(1, len(ranks))
    drawing = _titled(title, width, height)
    left, room = 0.4 * width, 0.6 * width - 75
    longest = max([1, *(rank.value for rank in ranks)])
    for at, rank in enumerate(ranks):
        y, length = height - 28 - _ROW * at, room * rank.value / longest
        drawing.add(_text(0, y, _cut(rank.label, left - 4)))
        drawing.add(Rect(left, y - 1, length, 8, fillColor=rank.colour, strokeColor=None))
        drawing.add(_text(left + length + 4, y, rank.figure))
    if not ranks:
        drawing.add(_text(0, height - 28, "None", MUTED))
    return drawing


def _round_step(tallest: float) -> int:
    steps = (digit * 10**power for power in range(12) for digit in (1, 2, 5))
    return int(next(step for step in steps if 4 * step >= tallest))


def _titled(title: str, width: float, height: float) -> Any:
    drawing = Drawing(width, height, initialFontName=FONT)
    drawing.add(String(0, height - 13, title, fontName=BOLD, fontSize=9, fillColor=INK))
    return drawing


def _text(x: float, y: float, text: str, colour: Any = INK) -> Any:
    return String(x, y, text, fontName=FONT, fontSize=SIZE, fillColor=colour)


def _cut(text: str, width: float) -> str:
    text = text[:100]
    while stringWidth(text, FONT, SIZE) > width:
        text = text[:-2] + "…"
    return text
