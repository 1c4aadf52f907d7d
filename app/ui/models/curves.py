"""The curves of a training run, live or as they were."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import pyqtgraph
from PySide6.QtCore import QLocale
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QGridLayout, QWidget

from app.ui import formats
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.theme import colours
from app.ui.widgets.labels import PlainLabel


class _Axis(pyqtgraph.AxisItem):  # type: ignore[misc]
    """Writes its numbers as the locale does."""

    def __init__(self, side: str, *, shares: bool = False) -> None:
        super().__init__(side, maxTickLength=4)
        self._shares = shares
        self.setStyle(maxTickLevel=0)

    def tickStrings(self, values: list[float], _scale: float, _spacing: float) -> list[str]:
        if self._shares:
            return [formats.percent(value) for value in values]
        return [QLocale().toString(float(value), "g", 5) for value in values]


class Curves(QWidget):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setHorizontalSpacing(16)
        self._plots: list[Any] = []
        self._context = context
        self._curve: Sequence[Sequence[float]] = ()
        self._steps = 0

    def show_curve(self, curve: Sequence[Sequence[float]], steps: int) -> None:
        """Each point is a step, a loss and an accuracy."""
        self._curve, self._steps = curve, steps
        if not self._plots:
            return
        at, loss, accuracy = ([point[column] for point in curve] for column in range(3))
        self.accuracy.setData(at, accuracy)
        self.loss.setData(at, loss)
        ranges = (min([0.8, *accuracy]), 1), (0, max([0.5, *loss]))
        for plot, span in zip(self._plots, ranges, strict=True):
            plot.setRange(xRange=(0, max(steps, 10)), yRange=span, padding=0.04)

    def showEvent(self, _event: QShowEvent) -> None:
        if self._plots:  # they are slow to build, and most visits to Models never show them
            return
        self.accuracy = self._add(
            tr("Characters right while learning"),
            tr("Should rise. They are distorted on purpose, so it stays below the real rate."),
            shares=True,
        )
        self.loss = self._add(tr("Error (loss)"), tr("Should fall, then level off."), shares=False)
        self._context.theme_changed.connect(self._restyle)
        self._restyle()
        self.show_curve(self._curve, self._steps)

    def _add(self, title: str, advice: str, *, shares: bool) -> Any:
        axes = {"left": _Axis("left", shares=shares), "bottom": _Axis("bottom")}
        plot = pyqtgraph.PlotWidget(axisItems=axes, enableMenu=False)
        plot.setAccessibleName(title)
        plot.setMouseEnabled(False, False)
        plot.hideButtons()
        plot.setLabel("bottom", tr("Step"))
        plot.getAxis("bottom").enableAutoSIPrefix(False)
        column = len(self._plots)
        self._plots.append(plot)
        self._grid.addWidget(PlainLabel(title, "heading"), 0, column)
        self._grid.addWidget(PlainLabel(advice, "muted", wrap=True), 1, column)
        self._grid.addWidget(plot, 2, column)
        self._grid.setColumnStretch(column, 1)
        return plot.plot(antialias=True)

    def _restyle(self) -> None:
        named = colours()
        for plot, line in zip(self._plots, (self.accuracy, self.loss), strict=True):
            plot.setBackground(named.panel)
            line.setPen(named.accent, width=2)
            for side in ("left", "bottom"):
                plot.getAxis(side).setPen(named.line)
                plot.getAxis(side).setTextPen(named.muted)
