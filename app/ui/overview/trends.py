"""The three charts over time, and the line that reads out what is pointed at."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout

from app.services.audit.search import PieceFilter
from app.services.monitoring.overview import Bar, Overview
from app.services.monitoring.overview.periods import Grouping
from app.ui import formats
from app.ui.messages import tr
from app.ui.overview.figures import Figure, figures
from app.ui.overview.time_chart import TimeChart
from app.ui.overview.wording import clock_text, day_text, shift_period_text
from app.ui.widgets.containers import Panel
from app.ui.widgets.labels import ElidedLabel
from app.ui.widgets.layouts import lay_out


class Trends(Panel):
    chosen = Signal(object)  # a PieceFilter

    def __init__(self) -> None:
        super().__init__()
        self._bars: list[Bar] = []
        self._by_day = False
        self._figures = figures()
        self._layers: dict[TimeChart, Sequence[Figure]] = {}
        self._grid = QGridLayout()
        self._grid.setRowStretch(1, 1)
        self.pieces = self._add(tr("Pieces"), self._figures)
        self.rejected = self._add(tr("Rejected pieces"), self._figures[1:5])
        self.accuracy = self._add(tr("Accuracy (○ some undecided)"), ())
        self.readout = ElidedLabel(role="muted")
        lay_out(self.column, (self._grid, 1), self.readout)
        self._read_out(self.pieces, None, None)

    def show_overview(self, seen: Overview) -> None:
        self._bars, self._by_day = seen.bars, seen.grouping is Grouping.DAY
        labels, tallies = _labels(seen), [tally for _, tally in seen.bars]
        for chart, layers in self._layers.items():
            if layers:
                chart.show_bars(
                    labels, [(figure.fill, [*map(figure.count, tallies)]) for figure in layers]
                )
        self.accuracy.show_shares(
            labels,
            [tally.accuracy for tally in tallies],
            [not tally.undecided for tally in tallies],
        )

    def _add(self, title: str, layers: Sequence[Figure]) -> TimeChart:
        chart, column = TimeChart(title), len(self._layers)
        self._layers[chart] = layers
        chart.pointed.connect(partial(self._read_out, chart))
        chart.chosen.connect(partial(self._choose, chart))
        self._grid.addWidget(ElidedLabel(title, "heading"), 0, column)
        self._grid.addWidget(chart, 1, column)
        self._grid.setColumnStretch(column, 1)
        return chart

    def _read_out(self, chart: TimeChart, bar: int | None, layer: int | None) -> None:
        if bar is None or bar >= len(self._bars):
            hint = tr("Click any bar or figure to list its pieces, or use Tab, arrows, Enter.")
            self.readout.setText(hint)
            return
        shift_period, tally = self._bars[bar]
        shown = self._figures if layer is None else [self._layers[chart][layer]]
        parts = [
            f"{figure.title} {formats.number(count)}"
            for figure in shown
            if (count := figure.count(tally))
        ]
        if layer is None and tally.accuracy is not None:
            parts.append(tr("Accuracy {share}", share=formats.percent(tally.accuracy, 2)))
        when = shift_period_text(shift_period, whole_day=self._by_day)
        self.readout.setText("  ·  ".join([when, *(parts or [tr("No pieces")])]))
        chart.setAccessibleDescription(self.readout.text())

    def _choose(self, chart: TimeChart, bar: int, layer: int | None) -> None:
        shift_period, tally = self._bars[bar]
        wanted = PieceFilter() if layer is None else self._layers[chart][layer].wanted
        if chart is self.accuracy and tally.ocr_errors:
            wanted = self._figures[2].wanted
        self.chosen.emit(replace(wanted, start=shift_period.start, end=shift_period.end))


def _labels(seen: Overview) -> dict[int, str]:
    """By bar: the hours of one day, the days of some weeks, or the months of a longer period."""
    shift_periods = [shift_period for shift_period, _ in seen.bars]
    days = (seen.period.end - seen.period.start).days
    if days <= 1:
        return {at: clock_text(shift_period.start) for at, shift_period in enumerate(shift_periods)}
    labels: dict[int, str] = {}
    previous = None
    for at, shift_period in enumerate(shift_periods):
        day = seen.rota.day_of(shift_period.start)
        mark = day if days < 100 else day.replace(day=1)
        if mark != previous:
            labels[at], previous = day_text(day, "d MMM" if days < 100 else "MMM yy"), mark
    return labels
