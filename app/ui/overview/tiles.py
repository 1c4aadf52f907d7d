"""The period's headline figures."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import QRect, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFont, QKeyEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QAbstractButton, QHBoxLayout, QSizePolicy, QWidget

from app.services.audit.search import PieceFilter
from app.services.cases.decisions import DecisionKind
from app.services.monitoring.overview import Overview, Tally
from app.services.monitoring.spot_checks import CONFIDENCE
from app.ui import formats
from app.ui.messages import tr
from app.ui.overview.figures import figures, fill_colour
from app.ui.theme import colours
from app.ui.widgets.buttons import ENTER_KEYS
from app.ui.widgets.containers import GAP
from app.ui.widgets.labels import draw_line, plain_tooltip
from app.ui.widgets.layouts import lay_out

NONE = "–"


class FigureTile(QAbstractButton):
    """A figure that opens its pieces. Its swatch is the charts' legend."""

    def __init__(self, title: str, fill: str = "") -> None:
        super().__init__()
        self.title, self.value, self.detail = title, NONE, ""
        self._fill, self._alarming = fill, False
        self.setAccessibleName(title)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def show_figure(self, value: str, detail: str, more: str = "", alarming: bool = False) -> None:
        self.value, self.detail, self._alarming = value, detail, alarming
        self.setAccessibleDescription(f"{value}. {detail}")
        self.setToolTip(plain_tooltip("\n".join(filter(None, (detail, more)))))
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(120, 4 * self.fontMetrics().height() + 12)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER_KEYS:
            self.click()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, _event: QPaintEvent) -> None:
        named, line = colours(), self.fontMetrics().height()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            pointed = self.hasFocus() or self.underMouse()
            painter.setPen(QPen(QColor(named.accent if pointed else named.line)))
            painter.setBrush(QColor(named.alarm_fill if self._alarming else named.panel))
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5), 4, 4)
            row = QRect(10, 6, self.width() - 16, line)
            if self._fill:
                painter.fillRect(10, row.center().y() - 4, 10, 10, fill_colour(self._fill))
            draw_line(painter, row.adjusted(15 * bool(self._fill), 0, 0, 0), self.title, named.text)
            draw_line(painter, row.translated(0, 3 * line), self.detail, named.muted)
            font = painter.font()
            font.setPointSizeF(font.pointSizeF() * 1.8)
            font.setWeight(QFont.Weight.DemiBold)
            painter.setFont(font)
            ink = named.alarm if self._alarming else named.text
            draw_line(painter, row.adjusted(0, line, 0, 2 * line), self.value, ink)


class Tiles(QWidget):
    chosen = Signal(object)  # a PieceFilter, without the period
    checks_wanted = Signal()  # there are none to list

    def __init__(self) -> None:
        super().__init__()
        self._checked: PieceFilter | None = None
        self._row = lay_out(QHBoxLayout(self), margins=0, gap=GAP)
        self.pieces = self._add(FigureTile(tr("Pieces")), PieceFilter(), 4)
        self.counts = {
            figure: self._add(FigureTile(figure.title, figure.fill), figure.wanted, 7)
            for figure in figures()
        }
        missed = PieceFilter(decision=DecisionKind.OCR_ERROR, disputed=False)
        self.accuracy = self._add(FigureTile(tr("Accuracy")), missed, 10)
        self.false_matches = FigureTile(tr("False matches in spot checks"))
        self.false_matches.clicked.connect(self._open_checks)
        self._row.addWidget(self.false_matches, 11)

    def show_overview(self, seen: Overview) -> None:
        total = seen.total
        self.pieces.show_figure(formats.number(total.pieces), "")
        for figure, tile in self.counts.items():
            count = figure.count(total)
            tile.show_figure(formats.number(count), formats.percent(count / (total.pieces or 1), 1))
            tile.setVisible(count > 0 or not figure.rare)
        self._show_accuracy(total)
        self._show_checks(seen)

    def _add(self, tile: FigureTile, wanted: PieceFilter, stretch: int) -> FigureTile:
        tile.clicked.connect(lambda: self.chosen.emit(wanted))
        self._row.addWidget(tile, stretch)
        return tile

    def _show_accuracy(self, total: Tally) -> None:
        detail = tr("Matches ÷ (pieces − process errors)")
        more = tr("Undecided and disputed cases, and pieces with no expected ID, are left out.")
        if total.undecided:
            more = f"{detail}\n{more}"
            detail = tr(
                "{share} if all undecided are OCR errors",
                share=formats.percent(total.lowest_accuracy or 0, 2),
            )
        value = NONE if total.accuracy is None else formats.percent(total.accuracy, 2)
        self.accuracy.show_figure(value, detail, more)

    def _show_checks(self, seen: Overview) -> None:
        checks = seen.checks
        more = tr(
            "Illegible: {illegible:,}. Not done yet: {open:,}.",
            illegible=len(checks.illegible),
            open=len(checks.open),
        )
        # Open checks are never listed, since Audit would show their IDs.
        done = PieceFilter(piece_ids=checks.agreed + checks.illegible, title=tr("Spot checks"))
        wrong = replace(done, piece_ids=checks.differed, title=self.false_matches.title)
        self._checked = next((spots for spots in (wrong, done) if spots.piece_ids), None)
        if checks.rate is None or checks.bound is None:
            off = tr("Spot checks are off. Turn them on in Settings.")
            detail = tr("None checked in this period") if seen.check_share else off
            self.false_matches.show_figure(NONE, detail, more)
            return
        value = tr(
            "{wrong:,} of {checked:,} ({rate})",
            wrong=len(checks.differed),
            checked=checks.checked,
            rate=formats.percent(checks.rate, 2 if checks.differed else 0),
        )
        detail = tr(
            "At most {bound}, with {confidence} confidence",
            bound=formats.percent(checks.bound, 2),
            confidence=formats.percent(CONFIDENCE),
        )
        self.false_matches.show_figure(value, detail, more, alarming=bool(checks.differed))

    def _open_checks(self) -> None:
        if self._checked:
            self.chosen.emit(self._checked)
        else:
            self.checks_wanted.emit()
