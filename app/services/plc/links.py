"""Keeps the link to a PLC up."""

from __future__ import annotations

import asyncio
import logging
from contextlib import AbstractContextManager
from importlib import import_module

from app.common.messages import Message, about, failure_of
from app.common.tasks import Task
from app.core.id_format import IdFormat
from app.services.plc.addresses import PlcAddress
from app.services.plc.handshake import Handshake
from app.services.support.parallel import in_background

RETRY_SECONDS = 1.0
_MODULES = {"modbus": "app.services.plc.modbus", "opc.tcp": "app.services.plc.opc_ua"}


def linked(
    address: PlcAddress, handshake: Handshake, id_format: IdFormat
) -> AbstractContextManager[None]:
    """The signals must be able to carry IDs of that format."""
    for library in ("pymodbus", "asyncua"):  # their failures become the line's trouble
        logging.getLogger(library).setLevel(logging.CRITICAL)
    serve = import_module(_MODULES[address.scheme]).serve  # each is slow to import

    def keep_up(task: Task) -> None:
        while not task.cancelled():
            try:
                asyncio.run(serve(address, handshake, id_format, task))
            except (Exception, asyncio.CancelledError) as error:
                handshake.lose_link(about(address.name, _cause(error)))
                task.pause(RETRY_SECONDS)

    return in_background("plc", keep_up)


def _cause(error: BaseException) -> BaseException | str:
    if isinstance(error, OSError | asyncio.CancelledError):
        return Message("no connection")
    return failure_of(error)
