"""A client of the PLC's OPC UA server, where each signal is a node."""

from __future__ import annotations

import asyncio
from dataclasses import asdict
from pathlib import Path
from typing import Any

from asyncua import ua
from asyncua.client.client import Client
from asyncua.common.node import Node
from asyncua.crypto import security_policies, uacrypto
from cryptography import x509

from app.common.tasks import Task
from app.services.plc.addresses import PlcAddress
from app.services.plc.handshake import Handshake, Inputs, Outputs
from app.services.support.errors import ServiceError

DEFAULT_NODES = "ns=2;s=Millmark."
POLL_SECONDS = 0.015
_TIMEOUT_SECONDS = 3
_INPUTS = "PlcHeartbeat", "Trigger", "ExpectedId"
_OUTPUTS = {
    "heartbeat": "Heartbeat",
    "ready": "Ready",
    "answered": "Answered",
    "result": "Result",
    "text": "Text",
    "confirmed": "HoldConfirmed",  # a PLC may do without it
}
_POLICIES = "Basic256Sha256", "Aes128Sha256RsaOaep", "Aes256Sha256RsaPss"
_MODES = "SignAndEncrypt", "Sign"


async def serve(address: PlcAddress, handshake: Handshake, task: Task) -> None:
    async with await _client_for(address) as client:
        inputs = [_node(client, address, name) for name in _INPUTS]
        outputs = await _Writer.of(client, address)
        await outputs.write(Outputs())  # what an earlier run left there must not be believed
        first = True
        while not task.cancelled():
            beat, trigger, expected = map(_value, _INPUTS, await client.read_attributes(inputs))
            read = Inputs(int(beat), int(trigger), str(expected or "").partition("\0")[0].strip())
            handshake.take_inputs(read, first=first)
            first = False
            await outputs.write(handshake.outputs)
            await asyncio.sleep(POLL_SECONDS)
        await outputs.write(Outputs())


async def heartbeat_changes(address: PlcAddress, seconds: float) -> bool:
    """Also checks every node. It writes none, so it is safe beside a running line."""
    async with await _client_for(address) as client:
        await _Writer.of(client, address)
        inputs, beats = [_node(client, address, name) for name in _INPUTS], set[int]()
        for _ in range(round(seconds / 0.1)):
            beat, *_ = map(_value, _INPUTS, await client.read_attributes(inputs))
            beats.add(beat)
            if len(beats) > 1:
                return True
            await asyncio.sleep(0.1)
    return False


async def _client_for(address: PlcAddress) -> Client:
    client = Client(address.name + address.path, timeout=_TIMEOUT_SECONDS)
    if address.user:
        client.set_user(address.user)
        client.set_password(address.password)
    await _secure(client, address)
    return client


class _Writer:
    """Writes each node in the very type that the server has for it."""

    def __init__(self, client: Client, nodes: dict[str, tuple[Node, ua.VariantType]]) -> None:
        self._client, self._nodes = client, nodes
        self._written: dict[str, Any] = {}

    @classmethod
    async def of(cls, client: Client, address: PlcAddress) -> _Writer:
        nodes = {}
        for signal, name in _OUTPUTS.items():
            node = _node(client, address, name)
            try:
                nodes[signal] = node, await node.read_data_type_as_variant_type()
            except ua.uaerrors.BadNodeIdUnknown:
                if signal != "confirmed":
                    raise ServiceError(
                        "it has no node {node}", node=node.nodeid.to_string()
                    ) from None
        return cls(client, nodes)

    async def write(self, outputs: Outputs) -> None:
        """The trigger's number is cleared first and set last, so it labels no other result."""
        values = {name: value for name, value in asdict(outputs).items() if name in self._nodes}
        answered = {"answered": values.pop("answered")}
        if self._written.get("answered") != outputs.answered:
            await self._put({"answered": 0})
        await self._put(values)
        await self._put(answered)

    async def _put(self, values: dict[str, Any]) -> None:
        changed = {name: one for name, one in values.items() if self._written.get(name) != one}
        if changed:
            nodes, kinds = zip(*(self._nodes[name] for name in changed), strict=True)
            await self._client.write_values(nodes, list(map(_typed, changed.values(), kinds)))
            self._written |= changed


def _typed(value: object, kind: ua.VariantType) -> ua.DataValue:
    # Without a time or a status, which Siemens refuses.
    variant = ua.Variant(bool(value) if kind is ua.VariantType.Boolean else value, kind)
    return ua.DataValue(variant, None)


def _node(client: Client, address: PlcAddress, name: str) -> Node:
    pattern = address.options.get("nodes", DEFAULT_NODES)
    return client.get_node(pattern.replace("*", name) if "*" in pattern else pattern + name)


def _value(name: str, read: ua.DataValue) -> Any:
    if read.Value is None or (read.StatusCode and not read.StatusCode.is_good()):
        status = read.StatusCode.name if read.StatusCode else ""
        raise ServiceError("its node {node} cannot be read: {status}", node=name, status=status)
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
