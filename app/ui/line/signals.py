"""Each PLC's signals as they are now, for commissioning."""

from __future__ import annotations

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QTreeWidgetItem, QVBoxLayout, QWidget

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
        headers = [tr("PLC"), tr("Written by"), tr("Register"), tr("Signal"), tr("Value")]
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
        line, own, rows = self._monitor.line, self._monitor.own_feeds, []
        for listed in line.feeds if line and self.isVisible() and not self._monitor.failure else ():
            watcher = own.watcher(listed.request)
            if signals := (watcher.health() if watcher else listed.feed).signals:
                for side, key, register, name in _signals():
                    writer = tr("PLC") if side == "inputs" else "Millmark"
                    rows.append((signals["plc"], writer, register, name, str(signals[side][key])))
        while self.table.topLevelItemCount() > len(rows):
            self.table.takeTopLevelItem(len(rows))
        for at, cells in enumerate(rows):
            item = self.table.topLevelItem(at) or QTreeWidgetItem(self.table)
            for column, text in enumerate(cells):
                item.setText(column, text)
        some = tr("Registers count from 0. Lines on other computers show a second or two late.")
        self.advice.setText(
            some if rows else tr("No running feed has a PLC. Add one to a camera's feed.")
        )


def _signals() -> list[tuple[str, str, str, str]]:
    return [
        ("inputs", "heartbeat", "0", tr("Heartbeat")),
        ("inputs", "trigger", "1", tr("Trigger")),
        ("inputs", "expected", "10–41", tr("Expected ID")),
        ("outputs", "heartbeat", "0", tr("Heartbeat")),
        ("outputs", "ready", "1", tr("Ready")),
        ("outputs", "answered", "2", tr("Trigger answered")),
        ("outputs", "result", "3", tr("Result: 1 release, 2 hold")),
        ("outputs", "confirmed", "4", tr("Hold confirmed")),
        ("outputs", "text", "10–41", tr("Text read")),
    ]
