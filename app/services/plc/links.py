"""Keeps the link to a PLC up."""

from __future__ import annotations

import asyncio
import logging
from contextlib import AbstractContextManager
from importlib import import_module
from types import ModuleType

from app.common.messages import Message, about, failure_of
from app.common.tasks import Task
from app.core.id_format import IdFormat
from app.services.plc import polling
from app.services.plc.addresses import PlcAddress
from app.services.plc.handshake import Handshake
from app.services.support.parallel import in_background

RETRY_SECONDS = 1.0
# Each is slow to import.
_MODULES = {"modbus": "modbus", "opc.tcp": "opc_ua", "s7": "s7", "enip": "enip"}


def linked(
    address: PlcAddress, handshake: Handshake, id_format: IdFormat
) -> AbstractContextManager[None]:
    """The signals must be able to carry IDs of that format."""
    adapter = _adapter(address)

    async def serve(task: Task) -> None:
        if address.scheme == "modbus":
            await adapter.serve(address, handshake, task)
        else:
            async with adapter.connect(address, id_format) as plc:
                await polling.poll(plc, handshake, id_format, task)

    def keep_up(task: Task) -> None:
        while not task.cancelled():
            try:
                asyncio.run(serve(task))
            except (Exception, asyncio.CancelledError) as error:
                handshake.lose_link(about(address.name, _cause(error)))
                task.pause(RETRY_SECONDS)

    return in_background("plc", keep_up)


def heartbeat_changes(address: PlcAddress, id_format: IdFormat | None, seconds: float) -> bool:
    """For a PLC that keeps the signals itself. It checks each of them, and writes none."""

    async def listen() -> bool:
        async with _adapter(address).connect(address, id_format) as plc:
            return await polling.is_alive(plc, seconds)

    return asyncio.run(listen())


def _adapter(address: PlcAddress) -> ModuleType:
    for library in ("pymodbus", "asyncua", "snap7"):  # their failures become the line's trouble
        logging.getLogger(library).setLevel(logging.CRITICAL)
    return import_module(f"{__package__}.{_MODULES[address.scheme]}")


def _cause(error: BaseException) -> BaseException | str:
    if isinstance(error, OSError | asyncio.CancelledError):
        return Message("no connection")
    return failure_of(error)
