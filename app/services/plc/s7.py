"""A client of a Siemens PLC, where the signals are one data block. docs/plc.md has its source."""

from __future__ import annotations

from collections.abc import AsyncIterator, Mapping, Sequence
from contextlib import asynccontextmanager
from typing import Any

from snap7.client import Client
from snap7.error import S7ConnectionError, S7ProtocolError, S7TimeoutError

from app.core.id_format import IdFormat
from app.services.plc.addresses import PlcAddress
from app.services.plc.handshake import TEXT_LENGTH
from app.services.plc.polling import PlcClient
from app.services.plc.signals import OFFSETS, SIGNALS, TEXTS
from app.services.support.errors import ServiceError

# Numbers are Int. A String begins with its size and its length.
SIZE = OFFSETS["Text"] + 2 + TEXT_LENGTH
# S7 tells no names or types. Without this mark, a wrong number would overwrite another block.
_MARK = b"\x08\x08Millmark"


@asynccontextmanager
async def connect(address: PlcAddress, _format: IdFormat | None) -> AsyncIterator[PlcClient]:
    client = Client()
    try:
        client.connect(address.host, address.number("rack"), address.number("slot"), address.port)
        block = _Block(client, address.number("db"))
        await block.read(())
        yield block
    except (S7ConnectionError, S7TimeoutError) as error:
        raise ConnectionError from error
    finally:
        client.disconnect()


class _Block:
    sound, faults = SIGNALS, ()

    def __init__(self, client: Client, number: int) -> None:
        self._client, self._number, self._name = client, number, f"DB{number}"

    async def read(self, signals: Sequence[str]) -> dict[str, Any]:
        """The layout is checked each time, since a download can change it while the link stands."""
        try:
            data = self._client.db_read(self._number, 0, SIZE)
        except S7ProtocolError as error:
            raise self._refusal(error) from None
        if not data.startswith(_MARK):
            raise ServiceError(
                "{block} does not begin with the String[8] 'Millmark', so it is left alone",
                block=self._name,
            )
        for signal in TEXTS:
            size, length = data[OFFSETS[signal] : OFFSETS[signal] + 2]
            if size != TEXT_LENGTH or length > size:
                raise ServiceError(
                    "{block} has no String[64] for {signal} at byte {offset}; "
                    "check its size, and that each number before it is an Int",
                    block=self._name,
                    signal=signal,
                    offset=str(OFFSETS[signal]),
                )
        return {signal: _value(signal, data[OFFSETS[signal] :]) for signal in signals}

    async def write(self, values: Mapping[str, Any]) -> None:
        for signal, value in values.items():
            if signal in TEXTS:
                text = value.encode("ascii", "replace")[:TEXT_LENGTH]
                data = bytes([TEXT_LENGTH, len(text)]) + text
            else:
                data = int(value).to_bytes(2, "big", signed=True)
            try:
                self._client.db_write(self._number, OFFSETS[signal], bytearray(data))
            except S7ProtocolError as error:
                raise ServiceError(
                    "{variable} cannot be written: {status}", variable=self._name, status=str(error)
                ) from None

    def _refusal(self, error: S7ProtocolError) -> ServiceError:
        if error.error_code:  # it refuses the request as a whole
            return ServiceError(
                "{block} cannot be read; is PUT/GET access permitted? {status}",
                block=self._name,
                status=str(error),
            )
        try:
            self._client.db_read(self._number, 0, 1)
        except S7ProtocolError:
            return ServiceError(
                "it has no data block {block}, or that has optimized access", block=self._name
            )
        return ServiceError("{block} is shorter than {size} bytes", block=self._name, size=SIZE)


def _value(signal: str, data: bytearray) -> int | str:
    if signal in TEXTS:
        return data[2 : 2 + data[1]].decode("ascii", "replace")
    return int.from_bytes(data[:2], "big", signed=True)
