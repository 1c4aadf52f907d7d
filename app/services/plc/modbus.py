"""A Modbus TCP server, to which the PLC connects."""

from __future__ import annotations

import asyncio
import ipaddress
import logging
import os
import struct
from functools import partial
from typing import Any

from pymodbus.server import ModbusTcpServer
from pymodbus.simulator import DataType, SimData, SimDevice

from app.common.tasks import Task
from app.services.plc.addresses import PlcAddress
from app.services.plc.handshake import TEXT_LENGTH, Handshake, Inputs, Outputs
from app.services.support.errors import ServiceError

TEXT_AT = 10
_RESULT_AT = 3
_TEXT_END = TEXT_AT + TEXT_LENGTH // 2
_REGISTERS = 125  # as many as one request can read
_READ_INPUTS = 4

_log = logging.getLogger(__name__)


def text_of(registers: list[int]) -> str:
    raw = struct.pack(f">{len(registers)}H", *registers).partition(b"\0")[0]
    return raw.decode("ascii", "replace").strip()


def registers_of(text: str) -> list[int]:
    raw = text.encode("ascii", "replace")[:TEXT_LENGTH].ljust(TEXT_LENGTH, b"\0")
    return list(struct.unpack(f">{TEXT_LENGTH // 2}H", raw))


async def serve(address: PlcAddress, handshake: Handshake, task: Task) -> None:
    async def act(code: int, _: int, at: int, count: int, held: list[int], values: Any) -> None:
        """Runs within each request, so a reading shows one moment, and no writing is missed."""
        if code == _READ_INPUTS:
            outputs = handshake.fetch_outputs() if at <= _RESULT_AT < at + count else None
            held[:_TEXT_END] = _registers(outputs or handshake.outputs)
        elif values and len(held) >= _REGISTERS:
            now = [*held[:at], *values, *held[at + len(values) :]]
            handshake.take_inputs(Inputs(now[0], now[1], text_of(now[TEXT_AT:_TEXT_END])))

    def block(count: int, kind: DataType) -> list[SimData]:
        return [SimData(0, count=count, datatype=kind)]

    bits, words = (1, DataType.BITS), (_REGISTERS, DataType.REGISTERS)
    device = SimDevice(0, (block(*bits), block(*bits), block(*words), block(*words)), action=act)
    server = _Server(device, address=(address.host, address.port))
    server.plc = address
    try:
        if not await server.listen():
            raise ServiceError(
                "cannot listen there; is the address this computer's, and the port free?"
            )
        handshake.take_inputs(Inputs(), first=True)
        while not task.cancelled():
            await asyncio.sleep(0.05)
    finally:
        await server.shutdown()  # type: ignore[no-untyped-call]


class _Server(ModbusTcpServer):
    plc: PlcAddress

    def init_setup_connect_listen(self, host: str, port: int) -> None:
        super().init_setup_connect_listen(host, port)
        # On Windows, reusing an address lets a second server take a port that is in use.
        self.call_create = partial(self.call_create, reuse_address=os.name == "posix")  # type: ignore[call-arg]

    def callback_new_connection(self) -> Any:
        handler, allowed = super().callback_new_connection(), self.plc.allowed  # type: ignore[no-untyped-call]
        accept = handler.connection_made

        def screen(transport: asyncio.Transport) -> None:
            accept(transport)
            client = ipaddress.ip_address(transport.get_extra_info("peername")[0])
            if allowed is not None and not any(client in network for network in allowed):
                _log.warning("%s: refused a connection from %s", self.plc.name, client)
                transport.abort()

        handler.connection_made = screen
        return handler


def _registers(outputs: Outputs) -> list[int]:
    first = [outputs.heartbeat, outputs.ready, outputs.answered, outputs.result, outputs.confirmed]
    return [*first, *[0] * (TEXT_AT - len(first)), *registers_of(outputs.text)]
