"""A button for an action, with its key in the tooltip or on its face."""

from __future__ import annotations

from PySide6.QtCore import QEvent, QRect, QRectF, QSize, Qt
from PySide6.QtGui import (
    QAction,
    QColor,
    QFont,
    QFontMetrics,
    QHelpEvent,
    QKeyEvent,
    QPainter,
    QPaintEvent,
    QPen,
)
from PySide6.QtWidgets import QSizePolicy, QToolButton, QToolTip

from app.ui.actions import key_text
from app.ui.held_keys import key_watch
from app.ui.theme import colours
from app.ui.widgets.labels import draw_line, plain_tooltip

PADDING = 8
NARROWEST = 72
ENTER_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter)


class KeyButton(QToolButton):
    """Follows its action's text and state. A `primary` one is the likely next step.

    Only a button that decides a piece is `keyed`.
    """

    def __init__(
        self, action: QAction, *, primary: bool = False, flat: bool = False, keyed: bool = False
    ) -> None:
        super().__init__()
        self._keyed = keyed
        self._primary = primary
        self._flat = flat
        self._key = key_text(action)
        self._key_room = self._measure_key()
        self.setDefaultAction(action)
        self.setAccessibleName(action.iconText())
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Fixed)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)

    def set_primary(self, primary: bool) -> None:
        self._primary = primary
        self.update()

    def sizeHint(self) -> QSize:
        metrics = self.fontMetrics()
        width = metrics.horizontalAdvance(self._text()) + 2 * PADDING + self._key_room + 2
        return QSize(width, metrics.height() + (10 if self._flat else 14))

    def minimumSizeHint(self) -> QSize:
        roomy = self.sizeHint()
        return QSize(min(roomy.width() - self._key_room, NARROWEST), roomy.height())

    @property
    def shows_key(self) -> bool:
        """Where both do not fit, the words come first and the key goes to the tooltip."""
        return bool(self._key_room) and self.width() >= self.sizeHint().width()

    def event(self, event: QEvent) -> bool:
        # Enter presses the focused button, not whichever action has Enter for its key.
        if isinstance(event, QKeyEvent) and event.key() in ENTER_KEYS:
            if event.type() == QEvent.Type.KeyPress and not key_watch().repeating:
                self.click()
            event.accept()
            return True
        if isinstance(event, QHelpEvent) and self._key and not self.shows_key:
            tip = f"{self.toolTip()}  ({self._key})"
            QToolTip.showText(event.globalPos(), plain_tooltip(tip), self)
            return True
        return super().event(event)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.FontChange:
            self._key_room = self._measure_key()
        super().changeEvent(event)

    def paintEvent(self, _event: QPaintEvent) -> None:
        fill, border, ink, key_ink = self._inks()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            thickness = 2 if self.hasFocus() else 1
            painter.setPen(QPen(QColor(border), thickness))
            painter.setBrush(QColor(fill))
            inset = thickness / 2
            painter.drawRoundedRect(
                QRectF(self.rect()).adjusted(inset, inset, -inset, -inset), 4, 4
            )
            key_room = self._key_room if self.shows_key else 0
            text_area = self.rect().adjusted(PADDING, 0, -PADDING - key_room, 0)
            draw_line(painter, text_area, self._text(), ink)
            if key_room:
                self._draw_key(painter, QColor(key_ink))

    def _draw_key(self, painter: QPainter, ink: QColor) -> None:
        painter.setFont(self._key_font())
        width, height = self._key_room - 6, painter.fontMetrics().height() + 2
        cap = QRect(self.width() - PADDING - width, (self.height() - height) // 2, width, height)
        painter.setPen(ink)
        painter.drawText(cap, Qt.AlignmentFlag.AlignCenter, self._key)
        ink.setAlpha(110)
        painter.setPen(ink)
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRoundedRect(QRectF(cap).adjusted(0.5, 0.5, -0.5, -0.5), 3, 3)

    def _inks(self) -> tuple[str, str, str, str]:
        """For the fill, the border, the text and the key."""
        named = colours()
        fill, border = ("transparent",) * 2 if self._flat else (named.control, named.line)
        if not self.isEnabled():
            return "transparent", border, named.disabled, named.disabled
        if self._primary and not self.isDown():
            border = named.text if self.hasFocus() else named.accent
            return named.accent, border, named.on_accent, named.on_accent
        if self.isChecked() or self.isDown():
            fill, border = named.selection, named.line
        if self.underMouse() or self.hasFocus():
            border = named.text if self.hasFocus() else named.accent
        return fill, border, named.text, named.muted

    def _text(self) -> str:
        return self.defaultAction().iconText()

    def _key_font(self) -> QFont:
        font = QFont(self.font())
        font.setPointSizeF(max(7.0, font.pointSizeF() - 1.5))
        return font

    def _measure_key(self) -> int:
        width = QFontMetrics(self._key_font()).horizontalAdvance(self._key)
        return max(22, width + 14) if self._key and self._keyed else 0
