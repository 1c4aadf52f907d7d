"""The handshake with a PLC that keeps the signals itself, so that Millmark is its client."""

from __future__ import annotations

import asyncio
import time
from collections import deque
from collections.abc import Collection, Mapping, Sequence
from dataclasses import asdict
from typing import Any, Protocol

from app.common.messages import Message, joined
from app.common.tasks import Task
from app.core.id_format import IdFormat
from app.services.plc.handshake import HEARTBEAT_SECONDS, Handshake, Inputs, Outputs
from app.services.plc.signals import INPUTS, OUTPUTS, longest_id
from app.services.support.errors import ServiceError

POLL_SECONDS = 0.015
TIMEOUT_SECONDS = 5  # for each request; a little under the silence that withdraws a release
_OWN_BEATS = 20  # a PLC may show a value for a while after the next was written
_OTHER_STATION = Message("another station writes its Heartbeat")


class PlcClient(Protocol):
    """One connection. It never reconnects by itself: every failure must reach the handshake."""

    @property
    def sound(self) -> Collection[str]:
        """The signals that the PLC can carry."""

    @property
    def faults(self) -> Collection[Message]:
        """What is wrong with the others."""

    async def read(self, signals: Sequence[str]) -> dict[str, Any]:
        """`Trigger` is read no later than `ExpectedId`, which the PLC writes before it."""

    async def write(self, values: Mapping[str, Any]) -> None: ...


async def poll(plc: PlcClient, handshake: Handshake, id_format: IdFormat, task: Task) -> None:
    beats = "Heartbeat" in plc.sound and (await plc.read(["Heartbeat"]))["Heartbeat"]
    if beats and await _changes(plc, "Heartbeat", 3 * HEARTBEAT_SECONDS):
        raise ServiceError(_OTHER_STATION)
    outputs = _Writer(plc)
    await outputs.write(Outputs())  # what an earlier run left there must not be believed
    _require_all(plc)
    # Most OPC UA servers tell a text's size only by refusing a longer one.
    await outputs.put({"Text": " " * longest_id(id_format)})
    first = True
    while not task.cancelled():
        read = await plc.read([*INPUTS.values(), *outputs.numbers])
        handshake.take_inputs(_inputs_of(read), first=first)
        first = False
        if outputs.were_overwritten(read):
            handshake.lapse(Message("the PLC cleared its signals"))
        await outputs.write(handshake.fetch_outputs())
        await asyncio.sleep(POLL_SECONDS)
    await outputs.write(Outputs())


async def is_alive(plc: PlcClient, seconds: float) -> bool:
    """Also checks every signal. It writes none, so it is safe beside a running line."""
    _require_all(plc)
    return await _changes(plc, "PlcHeartbeat", seconds)


def _require_all(plc: PlcClient) -> None:
    if plc.faults:
        raise ServiceError(joined(list(plc.faults)))


async def _changes(plc: PlcClient, signal: str, seconds: float) -> bool:
    values, end = set[object](), time.monotonic() + seconds
    while len(values) < 2 and time.monotonic() < end:
        values.add((await plc.read([signal]))[signal])
        await asyncio.sleep(0.1)
    return len(values) > 1


def _inputs_of(read: Mapping[str, Any]) -> Inputs:
    beat, trigger, expected = (read[signal] for signal in INPUTS.values())
    text = expected if isinstance(expected, str) else str(int(expected or 0) or "")
    return Inputs(int(beat), int(trigger), text.partition("\0")[0].strip())


class _Writer:
    """Writes what has changed, and what the PLC no longer shows."""

    def __init__(self, plc: PlcClient) -> None:
        self._plc = plc
        self.numbers = [name for name in OUTPUTS.values() if name in plc.sound and name != "Text"]
        self._written: dict[str, Any] = {}
        self._shown: set[str] = set()  # those that were read back as they were written
        self._beats = deque[int](maxlen=_OWN_BEATS)

    async def write(self, outputs: Outputs) -> None:
        """The old number goes before a new result comes, and the new number is set last."""
        values = {OUTPUTS[field]: value for field, value in asdict(outputs).items()}
        answered = {"Answered": values.pop("Answered")}
        if outputs.heartbeat not in self._beats:
            self._beats.append(outputs.heartbeat)
        if not outputs.answered:  # a PLC at rest has trigger 0, and must not see the old result
            await self.put({"Result": outputs.result})
        if self._written.get("Answered") != outputs.answered:
            await self.put({"Answered": 0})
        await self.put(values)
        await self.put(answered)

    async def put(self, values: Mapping[str, Any]) -> None:
        changed = {
            signal: value
            for signal, value in values.items()
            if signal in self._plc.sound and self._written.get(signal) != value
        }
        if changed:
            await self._plc.write(changed)
            self._written |= changed
            self._shown -= changed.keys()

    def were_overwritten(self, read: Mapping[str, Any]) -> bool:
        """Those that differ will be written again."""
        overwritten = False
        for signal in self.numbers:
            if (shown := read[signal]) is None:
                continue
            if signal == "Heartbeat":  # it is soon written anyway
                if shown and shown not in self._beats:
                    raise ServiceError(_OTHER_STATION)
            elif shown == self._written.get(signal):
                self._shown.add(signal)
            else:
                overwritten |= signal in self._shown
                self._written.pop(signal, None)
                self._written.pop("Text", None)
        return overwritten
