"""The one line above the workspace that all warnings and prompts share."""

from __future__ import annotations

import itertools
from collections.abc import Hashable, Sequence

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import (
    QApplication,
    QFrame,
    QHBoxLayout,
    QSizePolicy,
    QWidget,
)

from app.ui import formats
from app.ui.actions import make_action
from app.ui.messages import tr
from app.ui.widgets.banner import Notice, NoticeBanner, Tone, show_tone
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.listing import ListingSheet

CHOICE_MS = 20_000  # how long a notice that was stepped to stays in front of a graver one
POINTER_MS = 100

NoticeKey = tuple[NoticeBanner, Hashable]


class NoticeLine(QFrame):
    """Shows one notice at a time. Hidden widgets have no keys, so only that one's keys work."""

    def __init__(self, banners: Sequence[NoticeBanner]) -> None:
        super().__init__()
        self.setAccessibleName(tr("Notices"))
        self._notices: dict[NoticeKey, Notice] = {}  # gravest first, then newest
        self._arrivals: dict[NoticeKey, int] = {}
        self._counter = itertools.count()
        self._front: NoticeKey | None = None
        self._chosen = QTimer(self, singleShot=True, interval=CHOICE_MS)
        self._chosen.timeout.connect(self._refresh)
        self._opening = QTimer(self, singleShot=True, interval=POINTER_MS)
        self._opening.timeout.connect(self._open)
        self._empty = PlainLabel(tr("No more notices."), "muted")
        self._empty.setIndent(12)
        self._whole = make_action(self, tr("Read all"), "Shift+F1", self._show_whole)
        self._next = make_action(self, tr("Next notice"), "Ctrl+Shift+J", self._step)
        self._whole_button = KeyButton(self._whole, flat=True)
        self.next_button = KeyButton(self._next, flat=True)
        # A banner hides itself when it has no news. Its holder hides it when it is not in front.
        self._holders = {banner: _holder(banner) for banner in banners}
        self._lay_out()
        self.hide()
        for banner in banners:
            banner.changed.connect(self._refresh)
        self._refresh()

    def close_if_empty(self) -> None:
        """For when the screen changes anyway. Closing at once would move the workspace."""
        if not self._notices:
            self.hide()

    def _lay_out(self) -> None:
        self.setProperty("role", "banner")
        self.setFixedHeight(self.fontMetrics().height() + 20)
        # However many buttons a notice has, it does not widen the window.
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        row = lay_out(QHBoxLayout(self), margins=(0, 0, 8, 0), gap=0)
        for part in (self._empty, *self._holders.values()):
            row.addWidget(part, 1)
        for button in (self._whole_button, self.next_button):
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            row.addWidget(button)

    def _refresh(self) -> None:
        found = {
            (banner, key): notice
            for banner in self._holders
            for key, notice in banner.notices.items()
        }
        before = self._notices
        new = {
            key for key in found if key not in before or found[key].severity > before[key].severity
        }
        again = {key for key in found.keys() - new if found[key].occasion > before[key].occasion}
        self._arrivals |= {
            key: next(self._counter) for key in reversed(found) if key in new or key in again
        }
        self._arrivals = {place: self._arrivals[place] for place in found}
        order = sorted(found, key=lambda key: (found[key].severity, self._arrivals[key]))
        self._notices = {place: found[place] for place in reversed(order)}
        self._show(self._due(new, again))

    def _due(self, new: set[NoticeKey], again: set[NoticeKey]) -> NoticeKey | None:
        first, front = next(iter(self._notices), None), self._front
        if first is None or front is None or front not in self._notices:
            self._chosen.stop()
            return first
        shown = self._notices[front]
        if front[0].typing:  # the rest of the sentence would go to the workspace, as commands
            self._chosen.stop()
            return front
        chosen = self._chosen.isActive()
        if not chosen and self._notices[first].severity > shown.severity:
            return first
        for place, notice in self._notices.items():
            if place in new and notice.severity > shown.severity:
                return place
            # Notices of one banner share their keys, which would then answer the wrong one.
            may_displace = not chosen and (place[0] is not front[0] or notice.occasion)
            if place in new | again and notice.severity == shown.severity and may_displace:
                return place
        return front

    def _step(self) -> None:
        if self._front:
            order = list(self._notices)
            self._chosen.start()
            self._show(order[(order.index(self._front) + 1) % len(order)])

    def _show(self, front: NoticeKey | None) -> None:
        self._front, count = front, len(self._notices)
        for banner, holder in self._holders.items():
            holder.setVisible(front is not None and banner is front[0])
        self._empty.setVisible(front is None)
        self._whole.setEnabled(front is not None)
        self._whole_button.setVisible(front is not None)
        self._next.setEnabled(count > 1)
        self.next_button.setVisible(count > 1)
        show_tone(self, self._notices[front].tone if front else None)
        if front:
            front[0].turn_to(front[1])
            number = formats.number(list(self._notices).index(front) + 1)
            counted = tr("{number} of {count:,} · Next", number=number, count=count)
            self._next.setIconText(counted)
            self._open()

    def _open(self) -> None:
        """Not in the middle of a click or a drag, which would then end somewhere else."""
        if self._notices and self.isHidden():
            if QApplication.mouseButtons() == Qt.MouseButton.NoButton:
                self.show()
            else:
                self._opening.start()

    def _show_whole(self) -> None:
        entries = (
            f"{number}. {'' if notice.tone is Tone.NEWS else '⚠ '}{notice.whole}"
            for number, notice in enumerate(self._notices.values(), start=1)
        )
        ListingSheet(self.window(), tr("Notices"), "\n\n".join(entries)).open()


def _holder(banner: NoticeBanner) -> QWidget:
    holder = QWidget()
    lay_out(QHBoxLayout(holder), banner, margins=0)
    banner.setVisible(bool(banner.notices))
    return holder
