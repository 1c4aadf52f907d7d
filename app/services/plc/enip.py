"""A client of a Logix PLC over EtherNet/IP, where each signal is a tag."""

from __future__ import annotations

import asyncio
from collections.abc import AsyncIterator, Callable, Mapping, Sequence
from contextlib import asynccontextmanager
from typing import Any

from pylogix import PLC

from app.common.messages import Message
from app.core.id_format import IdFormat
from app.services.plc.addresses import PlcAddress
from app.services.plc.handshake import TEXT_LENGTH
from app.services.plc.polling import TIMEOUT_SECONDS, PlcClient
from app.services.plc.signals import OPTIONAL, SIGNALS, TEXTS, Variable, unfit
from app.services.support.errors import ServiceError

_TEXT_KIND = f"SINT[{TEXT_LENGTH}]"
_HIGHEST = {"BOOL": 1, "SINT": 2**7 - 1, "INT": 2**15 - 1, "DINT": 2**31 - 1, "LINT": 2**63 - 1}
_SUCCESS = "Success"


@asynccontextmanager
async def connect(address: PlcAddress, id_format: IdFormat | None) -> AsyncIterator[PlcClient]:
    with PLC(address.host, address.number("slot"), TIMEOUT_SECONDS, port=address.port) as plc:
        tags = _Tags(plc)
        await tags.find(address, id_format)
        yield tags


class _Tags:
    def __init__(self, plc: PLC) -> None:
        self._plc, self._variables = plc, dict[str, Variable]()
        self.sound, self.faults = set[str](), list[Message]()

    async def find(self, address: PlcAddress, id_format: IdFormat | None) -> None:
        for signal in SIGNALS:
            name = address.variable(signal)
            if (await self._ask(self._plc.Read, name)).Status == _SUCCESS:
                self._variables[signal] = await self._describe(signal, name)
            elif signal != OPTIONAL:
                raise ServiceError("it has no tag {tag} that may be read", tag=name)
        faults = unfit(self._variables, id_format, _TEXT_KIND)
        self.sound, self.faults = self._variables.keys() - faults, list(faults.values())

    async def read(self, signals: Sequence[str]) -> dict[str, Any]:
        # The numbers come in one request, and a text in a later one.
        signals = sorted(signals, key=lambda signal: self._variables[signal].length)
        variables = [self._variables[signal] for signal in signals]
        answers = await self._ask(self._plc.Read, [(v.name, v.length or 1) for v in variables])
        values = {}
        for signal, answer in zip(signals, answers, strict=False):
            if answer.Status != _SUCCESS:
                raise ServiceError(
                    "{variable} cannot be read: {status}",
                    variable=answer.TagName,
                    status=answer.Status,
                )
            value = answer.Value
            is_text = isinstance(value, list)
            values[signal] = "".join(chr(code % 256) for code in value) if is_text else value
        return values

    async def write(self, values: Mapping[str, Any]) -> None:
        for signal, value in values.items():
            variable = self._variables[signal]
            if variable.length:
                text = value.encode("ascii", "replace")[: variable.length]
                value = list(text.ljust(variable.length, b"\0"))
            status = (await self._ask(self._plc.Write, variable.name, value)).Status
            if status != _SUCCESS:
                raise ServiceError(
                    "{variable} cannot be written: {status}", variable=variable.name, status=status
                )

    async def _describe(self, signal: str, name: str) -> Variable:
        code = self._plc.KnownTags.get(name, (0,))[0]
        kind = self._plc.CIPTypes.get(code, (0, hex(code)))[1]
        if signal in TEXTS and kind == "SINT":
            if (await self._ask(self._plc.Read, name, TEXT_LENGTH)).Status == _SUCCESS:
                return Variable(name, _TEXT_KIND, length=TEXT_LENGTH)
            return Variable(name, f"SINT[<{TEXT_LENGTH}]")
        return Variable(name, kind, _HIGHEST.get(kind, 0))

    async def _ask(self, request: Callable[..., Any], *arguments: object) -> Any:
        """On a thread, since the library waits for ever for an answer that was cut short."""
        answer = await asyncio.wait_for(asyncio.to_thread(request, *arguments), 2 * TIMEOUT_SECONDS)
        if not self._plc.conn.SocketConnected:  # its next request would reconnect unnoticed
            raise ConnectionError
        return answer
