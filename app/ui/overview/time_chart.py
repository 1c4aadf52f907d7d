"""A chart over the period, worked with the pointer or the arrow keys."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import pyqtgraph
from PySide6.QtCore import QEvent, QPointF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFocusEvent, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QGraphicsRectItem

from app.ui import formats
from app.ui.overview.figures import fill_colour
from app.ui.theme import colours
from app.ui.widgets.buttons import ENTER_KEYS

BAR_WIDTH = 0.8


class _TimeAxis(pyqtgraph.AxisItem):  # type: ignore[misc]
    """Labels as many bars as there is room for."""

    def __init__(self) -> None:
        super().__init__("bottom", maxTickLength=3)
        self.labels: dict[int, str] = {}

    def tickValues(self, low: float, high: float, pixels: float) -> list[tuple[int, list[int]]]:
        places = list(self.labels)
        every = max(1, math.ceil(len(places) * 62 / max(pixels, 1)))
        return [(1, places[::every])]

    def tickStrings(self, values: list[int], _scale: float, _spacing: float) -> list[str]:
        return [self.labels.get(round(value), "") for value in values]


class TimeChart(pyqtgraph.PlotWidget):  # type: ignore[misc]
    """Its signals give a bar, and a layer of it or None for the whole."""

    pointed = Signal(object, object)  # the bar is None when nothing is pointed at
    chosen = Signal(object, object)

    def __init__(self, name: str) -> None:
        super().__init__(axisItems={"bottom": _TimeAxis()}, enableMenu=False)
        self._tops = np.zeros((0, 0))  # by layer and bar
        self._bar: int | None = None
        self._layer: int | None = None
        self._frame = QGraphicsRectItem()
        self._frame.setZValue(10)
        self._limits = 0.0, 1.0
        self.setAccessibleName(name)
        self.setMouseEnabled(False, False)
        self.hideButtons()
        self.setMinimumSize(150, 110)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.getAxis("left").setGrid(70)
        self.getAxis("left").setZValue(-1000)
        for side in ("left", "bottom"):
            self.getAxis(side).setStyle(hideOverlappingLabels=False)
        self.getPlotItem().setContentsMargins(0, 8, 16, 0)

    def show_bars(self, labels: dict[int, str], layers: Sequence[tuple[str, list[int]]]) -> None:
        """Each layer has a fill and a height for each bar."""
        heights = np.array([values for _, values in layers], float)
        tops = heights.cumsum(axis=0)
        step = _round_step(tops.max(initial=1))
        ticks = range(0, math.ceil(tops.max(initial=1) / step) * step + 1, step)
        self._start(labels, tops, ticks, formats.number)
        for (fill, _), height, top in zip(layers, heights, tops, strict=True):
            if (places := np.flatnonzero(height)).size:
                bars = pyqtgraph.BarGraphItem(
                    x=places,
                    y1=top[places],
                    height=height[places],
                    width=BAR_WIDTH if len(top) < 100 else 1,
                    brush=fill_colour(fill),
                    pen=pyqtgraph.mkPen(None),
                )
                self.addItem(bars)

    def show_shares(
        self, labels: dict[int, str], shares: Sequence[float | None], final: Sequence[bool]
    ) -> None:
        """A share that may still change has a hollow dot."""
        percents = 100 * np.array(shares, float)
        shortfall = max(2, 100 - np.nanmin(percents, initial=100))
        step = _round_step(shortfall)
        lowest = 100 - step * math.ceil(shortfall / step)
        ticks = range(100, max(0, lowest) - 1, -step)
        self._start(labels, np.zeros((0, len(shares))), ticks, lambda at: formats.percent(at / 100))
        if (places := np.flatnonzero(np.isfinite(percents))).size:
            ink = QColor(colours().muted)
            fills = [ink if final[at] else QColor(colours().panel) for at in places.tolist()]
            dots = {
                "symbol": "o",
                "symbolSize": 6 if len(shares) < 100 else 3,
                "symbolBrush": fills,
                "symbolPen": ink,
            }
            self.plot(
                places,
                percents[places],
                pen=pyqtgraph.mkPen(ink, width=1),
                antialias=True,
                connect=np.append(np.diff(places) == 1, False),
                **(dots if len(places) < 400 else {}),
            )

    def sizeHint(self) -> QSize:
        return QSize(150, 110)  # the default would make the page scroll

    def place_of(self, bar: int, height: float) -> QPointF:
        return QPointF(self.mapFromScene(self.getViewBox().mapViewToScene(QPointF(bar, height))))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        spot = self.getViewBox().mapSceneToView(self.mapToScene(event.position().toPoint()))
        bar = round(spot.x())
        if 0 <= bar < self._tops.shape[1]:
            layer = int(np.searchsorted(self._tops[:, bar], spot.y(), "right"))
            self._point(bar, layer if spot.y() >= 0 and layer < len(self._tops) else None)
        else:
            self._point(None, None)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and self._bar is not None:
            self.chosen.emit(self._bar, self._layer)

    def leaveEvent(self, _event: QEvent) -> None:
        self._point(None, None)

    def focusInEvent(self, _event: QFocusEvent) -> None:
        if self._bar is None and self._tops.shape[1]:
            self._point(0, None)

    def focusOutEvent(self, _event: QFocusEvent) -> None:
        self._point(None, None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, bar, last = Qt.Key(event.key()), self._bar or 0, self._tops.shape[1] - 1
        across = {
            Qt.Key.Key_Left: bar - 1,
            Qt.Key.Key_Right: bar + 1,
            Qt.Key.Key_Home: 0,
            Qt.Key.Key_End: last,
        }
        if last < 0:
            event.ignore()
        elif key in across:
            self._point(min(max(across[key], 0), last), None)
        elif key in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            layers = [None, *np.flatnonzero(np.diff(self._tops[:, bar], prepend=0)).tolist()]
            at = layers.index(self._layer) if self._layer in layers else 0
            self._point(bar, layers[(at + (1 if key == Qt.Key.Key_Up else -1)) % len(layers)])
        elif key in ENTER_KEYS:
            self.chosen.emit(bar, self._layer)
        else:
            event.ignore()

    def _start(
        self, labels: dict[int, str], tops: Any, ticks: range, worded: Callable[[int], str]
    ) -> None:
        named, count = colours(), tops.shape[1]
        self.clear()
        self.setBackground(named.panel)
        self.getAxis("bottom").labels = labels
        self.getAxis("left").setTicks([[(tick, worded(tick)) for tick in ticks]])
        for side in ("left", "bottom"):
            self.getAxis(side).setPen(named.line)
            self.getAxis(side).setTextPen(named.muted)
        low, high = min(ticks), max(ticks)
        margin = 0.04 * (high - low)
        self._tops, self._limits = tops, (low - (0 if len(tops) else margin), high + margin)
        self.setRange(xRange=(-0.6, count - 0.4), yRange=self._limits, padding=0)
        self._frame.setPen(pyqtgraph.mkPen(named.text, width=1))
        self.addItem(self._frame, ignoreBounds=True)
        if self._bar is None:
            self._frame.hide()
        else:
            self._point(min(self._bar, count - 1), None)

    def _point(self, bar: int | None, layer: int | None) -> None:
        self._bar, self._layer = bar, layer
        self._frame.setVisible(bar is not None)
        if bar is not None:
            edges = [0, *self._tops[:, bar]]
            low, high = self._limits if layer is None else edges[layer : layer + 2]
            self._frame.setRect(bar - 0.5, low, 1, 0.99 * (high - low))
        self.pointed.emit(bar, layer)


def _round_step(span: float) -> int:
    steps = (digit * 10**power for power in range(12) for digit in (1, 2, 5))
    return int(next(step for step in steps if 5 * step >= span))
