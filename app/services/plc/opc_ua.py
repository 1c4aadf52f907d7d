"""A client of the PLC's OPC UA server, where each signal is a node."""

from __future__ import annotations

import asyncio
import time
from collections import deque
from dataclasses import asdict
from pathlib import Path
from typing import Any

from asyncua import ua
from asyncua.client.client import Client
from asyncua.crypto import security_policies, uacrypto
from cryptography import x509

from app.common.messages import Message
from app.common.tasks import Task
from app.core.id_format import IdFormat
from app.services.plc.addresses import PlcAddress
from app.services.plc.handshake import HEARTBEAT_SECONDS, Handshake, Inputs, Outputs
from app.services.plc.opc_nodes import INPUTS, OUTPUTS, Signal, find_nodes, longest_id, too_short
from app.services.support.errors import ServiceError

POLL_SECONDS = 0.015
# The PLC keeps the session of a broken link for this long, and it allows only a few.
SESSION_SECONDS = 12
_TIMEOUT_SECONDS = 5  # for each request; a little under the silence that withdraws a release
_OWN_BEATS = 20  # a server may show a value for a while after the next was written
_POLICIES = "Basic256Sha256", "Aes128Sha256RsaOaep", "Aes256Sha256RsaPss"
_MODES = "SignAndEncrypt", "Sign"
_OTHER_STATION = Message("another station writes its node Heartbeat")


async def serve(address: PlcAddress, handshake: Handshake, id_format: IdFormat, task: Task) -> None:
    async with await _client_for(address) as client:
        nodes = await find_nodes(client, address, id_format)
        beat = nodes.sound.get("Heartbeat")
        if beat and await beat.node.read_value() and await _changes(beat, 3 * HEARTBEAT_SECONDS):
            raise ServiceError(_OTHER_STATION)
        outputs = _Writer(client, nodes.sound)
        await outputs.write(Outputs())  # what an earlier run left there must not be believed
        nodes.require_all()
        await outputs.try_text(longest_id(id_format))
        inputs, first = [nodes.sound[name] for name in INPUTS.values()], True
        polled = [signal.node for signal in (*inputs, *outputs.numbers.values())]
        while not task.cancelled():
            read = await client.read_attributes(polled)
            handshake.take_inputs(_inputs_of(*map(_value, inputs, read)), first=first)
            first = False
            if outputs.were_overwritten(read[len(inputs) :]):
                handshake.lapse(Message("the PLC cleared its signals"))
            await outputs.write(handshake.fetch_outputs())
            await asyncio.sleep(POLL_SECONDS)
        await outputs.write(Outputs())


async def heartbeat_changes(
    address: PlcAddress, id_format: IdFormat | None, seconds: float
) -> bool:
    """Also checks every node. It writes none, so it is safe beside a running line."""
    async with await _client_for(address) as client:
        nodes = await find_nodes(client, address, id_format)
        nodes.require_all()
        return await _changes(nodes.sound["PlcHeartbeat"], seconds)


async def _changes(signal: Signal, seconds: float) -> bool:
    values, end = set[object](), time.monotonic() + seconds
    while len(values) < 2 and time.monotonic() < end:
        values.add(_value(signal, await signal.node.read_data_value(raise_on_bad_status=False)))
        await asyncio.sleep(0.1)
    return len(values) > 1


async def _client_for(address: PlcAddress) -> Client:
    # Polling notices a dead link. The library's own check gives a PLC only its interval to answer.
    client = Client(address.name + address.path, _TIMEOUT_SECONDS, SESSION_SECONDS)
    client.session_timeout = 1000 * SESSION_SECONDS
    if address.user:
        client.set_user(address.user)
        client.set_password(address.password)
    await _secure(client, address)
    return client


class _Writer:
    """Writes what has changed, and what the server no longer shows."""

    def __init__(self, client: Client, signals: dict[str, Signal]) -> None:
        self._client = client
        self._signals = {field: signals[name] for field, name in OUTPUTS.items() if name in signals}
        self.numbers = {field: node for field, node in self._signals.items() if field != "text"}
        self._written: dict[str, Any] = {}
        self._shown: set[str] = set()  # those that were read back as they were written
        self._beats = deque[int](maxlen=_OWN_BEATS)

    async def write(self, outputs: Outputs) -> None:
        """The trigger's number is cleared first and set last, so it labels no other result."""
        values = asdict(outputs)
        answered = {"answered": values.pop("answered")}
        if outputs.heartbeat not in self._beats:
            self._beats.append(outputs.heartbeat)
        if self._written.get("answered") != outputs.answered:
            await self._put({"answered": 0})
        await self._put(values)
        await self._put(answered)

    async def try_text(self, length: int) -> None:
        """Most servers tell a String's size only by refusing a longer one."""
        try:
            await self._put({"text": " " * length})
        except ServiceError:
            raise ServiceError(too_short(self._signals["text"], length)) from None

    def were_overwritten(self, read: list[ua.DataValue]) -> bool:
        """`read` has the values of `numbers`. Those that differ will be written again."""
        overwritten = False
        for field, value in zip(self.numbers, read, strict=True):
            shown = value.Value.Value if value.Value else None
            if shown is None:
                continue
            if field == "heartbeat":  # it is soon written anyway
                if shown and shown not in self._beats:
                    raise ServiceError(_OTHER_STATION)
            elif shown == self._written.get(field):
                self._shown.add(field)
            else:
                overwritten |= field in self._shown
                self._written.pop(field, None)
                self._written.pop("text", None)
        return overwritten

    async def _put(self, values: dict[str, Any]) -> None:
        changed = {
            field: value
            for field, value in values.items()
            if field in self._signals and self._written.get(field) != value
        }
        if not changed:
            return
        signals = [self._signals[field] for field in changed]
        statuses = await self._client.write_values(
            [signal.node for signal in signals],
            list(map(Signal.typed, signals, changed.values())),
            raise_on_partial_error=False,
        )
        for signal, status in zip(signals, statuses, strict=True):
            if not status.is_good():
                raise ServiceError(
                    "its node {node} cannot be written: {status}",
                    node=signal.name,
                    status=status.name,
                )
        self._written |= changed
        self._shown -= changed.keys()


def _inputs_of(beat: float, trigger: float, expected: str | float | None) -> Inputs:
    text = expected if isinstance(expected, str) else str(int(expected or 0) or "")
    return Inputs(int(beat), int(trigger), text.partition("\0")[0].strip())


def _value(signal: Signal, read: ua.DataValue) -> Any:
    if read.Value is None or (read.StatusCode and not read.StatusCode.is_good()):
        status = read.StatusCode.name if read.StatusCode else ""
        raise ServiceError(
            "its node {node} cannot be read: {status}", node=signal.name, status=status
        )
    return read.Value.Value


async def _secure(client: Client, address: PlcAddress) -> None:
    options = address.options
    if not set(options) - {"nodes"}:
        return
    policy, mode = options.get("security", _POLICIES[0]), options.get("mode", _MODES[0])
    if policy not in _POLICIES or mode not in _MODES:
        raise ServiceError(
            "security is one of {policies}, and mode one of {modes}",
            policies=_POLICIES,
            modes=_MODES,
        )
    files = [options.get(name, "") for name in ("certificate", "key", "server_certificate")]
    if not all(file and Path(file).is_file() for file in files):
        raise ServiceError("security needs the files certificate, key and server_certificate")
    own = await uacrypto.load_certificate(files[0])
    names = own.extensions.get_extension_for_class(x509.SubjectAlternativeName).value
    client.application_uri = names.get_values_for_type(x509.UniformResourceIdentifier)[0]
    await client.set_security(
        getattr(security_policies, f"SecurityPolicy{policy}"),
        certificate=files[0],
        private_key=files[1],
        server_certificate=files[2],
        mode=ua.MessageSecurityMode[mode],
    )
