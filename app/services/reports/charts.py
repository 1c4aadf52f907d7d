"""Charts for reports. Series differ in lightness, so they survive a grey printer."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from reportlab.graphics.charts.barcharts import VerticalBarChart
from reportlab.graphics.charts.linecharts import HorizontalLineChart
from reportlab.graphics.shapes import Drawing, Rect, String
from reportlab.graphics.widgets.markers import makeMarker
from reportlab.pdfbase.pdfmetrics import stringWidth

from app.common.messages import Message
from app.services.reports.pdf import INK, MUTED, RULE, Report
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


def stacked(report: Report, title: str, labels: Sequence[str], series: Sequence[Series]) -> Any:
    chart = VerticalBarChart()
    drawing = _over_time(report, title, labels, chart)
    chart.data = [list(layer.values) for layer in series]
    tallest = max(1, *map(sum, zip(*chart.data, strict=True)))
    chart.categoryAxis.style, up = "stacked", chart.valueAxis
    up.valueMin, up.valueStep = 0, _round_step(tallest)
    up.valueMax = math.ceil(tallest / up.valueStep) * up.valueStep
    up.labelTextFormat = lambda value: report.say(Message("{count:,}", count=round(value)))
    chart.bars.strokeColor = None
    chart.barWidth, chart.groupSpacing = 4, 1
    for at, layer in enumerate(series):
        chart.bars[at].fillColor = layer.colour
    right = report.width
    for layer in reversed(series):
        name = report.say(layer.name)
        right -= stringWidth(name, FONT, SIZE) + 22
        drawing.add(Rect(right + 12, 98, 7, 7, fillColor=layer.colour, strokeColor=None))
        drawing.add(_text(right + 22, 99, name))
    return drawing


def trend(report: Report, title: str, labels: Sequence[str], shares: Sequence[float | None]) -> Any:
    """Its scale ends at 100%, and starts just below the lowest share."""
    chart, percents = HorizontalLineChart(), [share and 100 * share for share in shares]
    drawing = _over_time(report, title, labels, chart)
    known, up = [percent for percent in percents if percent is not None], chart.valueAxis
    chart.data, step = (
        [percents if known else [None] * len(labels)],
        _round_step(100 - min(known, default=0)),
    )
    up.valueMax, up.valueStep = 100, step
    up.valueMin = max(0, 100 - step * max(1, math.ceil((100 - min(known, default=0)) / step)))
    up.labelTextFormat = "%d%%"
    chart.lines[0].strokeColor, chart.lines[0].strokeWidth = INK, 0.8
    chart.lines[0].symbol = makeMarker("FilledCircle", size=2.5, fillColor=INK, strokeColor=None)
    return drawing


def _over_time(report: Report, title: str, labels: Sequence[str], chart: Any) -> Any:
    drawing, every = (
        _titled(report.say(title), report.width, 112),
        math.ceil(len(labels) / _MOST_LABELS),
    )
    chart.x, chart.y, chart.width, chart.height = 30, 18, report.width - 44, 70
    across, up = chart.categoryAxis, chart.valueAxis
    across.categoryNames = [label if at % every == 0 else "" for at, label in enumerate(labels)]
    across.visibleTicks = up.visibleAxis = up.visibleTicks = False
    up.visibleGrid, up.gridStrokeWidth = True, 0.3
    up.gridStrokeColor = across.strokeColor = RULE
    for axis in (across, up):
        axis.labels.fontName, axis.labels.fontSize, axis.labels.fillColor = FONT, 6.5, MUTED
    drawing.add(chart)
    return drawing


def ranking(report: Report, title: str, ranks: Sequence[ChartRank]) -> Any:
    """Half a page wide."""
    width, height = report.width / 2, 26 + _ROW * max(1, len(ranks))
    drawing = _titled(report.say(title), width, height)
    left, room = 0.55 * width, 0.45 * width - 45
    longest = max([1, *(rank.value for rank in ranks)])
    for at, rank in enumerate(ranks):
        y, length = height - 28 - _ROW * at, room * rank.value / longest
        drawing.add(_text(0, y, _cut(report.say(rank.label), left - 4)))
        drawing.add(Rect(left, y - 1, length, 8, fillColor=rank.colour, strokeColor=None))
        drawing.add(_text(left + length + 4, y, report.say(rank.figure)))
    if not ranks:
        drawing.add(_text(0, height - 28, "–", MUTED))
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
