"""A PLC scans between any two writes, so every state on the way must be safe."""

import asyncio

import pytest

from app.common.tasks import Task
from app.core.id_format import IdFormat
from app.services.plc.handshake import Handshake
from app.services.plc.polling import poll
from app.services.plc.signals import SIGNALS, TEXTS


class ScanningPlc:
    """Gives its next trigger as soon as the last is answered. Odd ones are released."""

    sound, faults = SIGNALS, ()

    def __init__(self, triggers):
        self.handshake, self.task, self.seen = Handshake(), Task(), set()
        self._signals = {signal: "" if signal in TEXTS else 0 for signal in SIGNALS}
        self._triggers = list(triggers)

    async def read(self, signals):
        for trigger in self.handshake.take_triggers():
            self.handshake.answer(trigger, release=trigger.number % 2 == 1)
        if self._signals["Answered"] == self._signals["Trigger"] and "Trigger" in signals:
            if self._triggers:
                self._signals["Trigger"] = self._triggers.pop(0)
            else:
                self.task.cancel()
        return {signal: self._signals[signal] for signal in signals}

    async def write(self, values):
        for signal, value in values.items():
            self._signals[signal] = value
            if self._signals["Answered"] == self._signals["Trigger"]:
                self.seen.add((self._signals["Trigger"], self._signals["Result"]))


@pytest.mark.parametrize("triggers", [(1, 2, 3, 0), (1, 0, 2, 0, 3, 0)])
def test_a_result_is_never_seen_under_another_trigger_nor_at_rest(triggers):
    plc = ScanningPlc(triggers)
    asyncio.run(poll(plc, plc.handshake, IdFormat.parse("[0-9]{3}"), plc.task))
    assert plc.seen == {(0, 0), (1, 1), (2, 2), (3, 1)}
