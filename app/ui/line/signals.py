"""Each PLC's signals as they are now, for commissioning."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QTreeWidgetItem, QVBoxLayout, QWidget

from app.common.messages import UserError
from app.services.plc.addresses import PlcAddress
from app.services.plc.signals import INPUTS, OUTPUTS
from app.ui.context import Context
from app.ui.line.monitor import monitor_of
from app.ui.messages import tr
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.tables import flat_table

REFRESH_MS = 200


class SignalsSection(QWidget):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self._monitor = monitor_of(context)
        headers = [tr("PLC"), tr("Written by"), tr("Address"), tr("Signal"), tr("Value")]
        self.table, self.advice = (
            flat_table(tr("PLC signals"), headers),
            PlainLabel(role="muted", wrap=True),
        )
        lay_out(QVBoxLayout(self), self.advice, (self.table, 1), margins=(0, 14, 0, 0))
        timer = QTimer(self, interval=REFRESH_MS)
        timer.timeout.connect(self._refresh)
        timer.start()
        self._refresh()

    def _refresh(self) -> None:
        line, own, rows = self._monitor.line, self._monitor.own_feeds, list[tuple[str, ...]]()
        for listed in line.feeds if line and self.isVisible() and not self._monitor.failure else ():
            watcher = own.watcher(listed.request)
            if signals := (watcher.health() if watcher else listed.feed).signals:
                rows += _rows(signals)
        while self.table.topLevelItemCount() > len(rows):
            self.table.takeTopLevelItem(len(rows))
        for at, cells in enumerate(rows):
            item = self.table.topLevelItem(at) or QTreeWidgetItem(self.table)
            for column, text in enumerate(cells):
                item.setText(column, text)
        some = tr("Lines on other computers show a second or two late.")
        self.advice.setText(
            some if rows else tr("No running feed has a PLC. Add one to a camera's feed.")
        )


def _rows(signals: Mapping[str, Any]) -> Iterator[tuple[str, ...]]:
    try:
        address = PlcAddress.parse(signals["plc"])
    except UserError:  # a later version's protocol, on another computer
        address = None
    titles = {
        "heartbeat": tr("Heartbeat"),
        "trigger": tr("Trigger"),
        "expected": tr("Expected ID"),
        "ready": tr("Ready"),
        "answered": tr("Trigger answered"),
        "result": tr("Result: 1 release, 2 hold"),
        "confirmed": tr("Hold confirmed"),
        "text": tr("Text read"),
    }
    for side, writer, names in (("inputs", tr("PLC"), INPUTS), ("outputs", "Millmark", OUTPUTS)):
        for key, name in names.items():
            place = address.variable(name) if address else name
            yield signals["plc"], writer, place, titles[key], str(signals[side][key])
