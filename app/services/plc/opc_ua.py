"""A client of the PLC's OPC UA server, where each signal is a node."""

from __future__ import annotations

from collections.abc import AsyncIterator, Mapping, Sequence
from contextlib import asynccontextmanager, suppress
from pathlib import Path
from typing import Any

from asyncua import ua
from asyncua.client.client import Client
from asyncua.common.node import Node
from asyncua.common.ua_utils import data_type_to_variant_type
from asyncua.crypto import security_policies, uacrypto
from asyncua.ua.attribute_ids import AttributeIds
from cryptography import x509

from app.core.id_format import IdFormat
from app.services.plc.addresses import PlcAddress
from app.services.plc.handshake import TEXT_LENGTH
from app.services.plc.polling import TIMEOUT_SECONDS, PlcClient
from app.services.plc.signals import INPUTS, OPTIONAL, SIGNALS, Variable, too_short, unfit
from app.services.support.errors import ServiceError

# The PLC keeps the session of a broken link for this long, and it allows only a few.
SESSION_SECONDS = 12
_POLICIES = "Basic256Sha256", "Aes128Sha256RsaOaep", "Aes256Sha256RsaPss"
_MODES = "SignAndEncrypt", "Sign"
# Each type holds every whole number up to this one.
_HIGHEST = {
    "Boolean": 1,
    "SByte": 2**7 - 1,
    "Byte": 2**8 - 1,
    "Int16": 2**15 - 1,
    "UInt16": 2**16 - 1,
    "Float": 2**24,
    "Int32": 2**31 - 1,
    "UInt32": 2**32 - 1,
    "Double": 2**53,
    "Int64": 2**63 - 1,
    "UInt64": 2**64 - 1,
}
_ATTRIBUTES = AttributeIds.DataType, AttributeIds.Value, AttributeIds.UserAccessLevel
_MAY_WRITE = 1 << ua.AccessLevel.CurrentWrite


@asynccontextmanager
async def connect(address: PlcAddress, id_format: IdFormat | None) -> AsyncIterator[PlcClient]:
    # Polling notices a dead link. The library's own check gives a PLC only its interval to answer.
    client = Client(address.name + address.path, TIMEOUT_SECONDS, SESSION_SECONDS)
    client.session_timeout = 1000 * SESSION_SECONDS
    if address.user:
        client.set_user(address.user)
        client.set_password(address.password)
    await _secure(client, address)
    async with client:
        variables = {}
        for signal in SIGNALS:
            node = client.get_node(address.variable(signal))
            try:
                variables[signal] = await _describe(client, node)
            except ua.uaerrors.BadNodeIdUnknown:
                if signal != OPTIONAL:
                    name = node.nodeid.to_string()
                    raise ServiceError("it has no node {node}", node=name) from None
        yield _Nodes(client, variables, id_format)


class _Nodes:
    def __init__(
        self, client: Client, variables: dict[str, Variable], id_format: IdFormat | None
    ) -> None:
        faults = unfit(variables, id_format, "String")
        self.sound, self.faults = variables.keys() - faults, faults.values()
        self._client, self._variables = client, variables
        self._nodes = {signal: client.get_node(one.name) for signal, one in variables.items()}

    async def read(self, signals: Sequence[str]) -> dict[str, Any]:
        read = await self._client.read_attributes([self._nodes[signal] for signal in signals])
        values = {}
        for signal, one in zip(signals, read, strict=True):
            bad = one.Value is None or (one.StatusCode and not one.StatusCode.is_good())
            if bad and signal in INPUTS.values():
                raise ServiceError(
                    "{variable} cannot be read: {status}",
                    variable=self._variables[signal].name,
                    status=one.StatusCode.name if one.StatusCode else "",
                )
            values[signal] = one.Value.Value if one.Value else None
        return values

    async def write(self, values: Mapping[str, Any]) -> None:
        statuses = await self._client.write_values(
            [self._nodes[signal] for signal in values],
            [_typed(self._variables[signal], value) for signal, value in values.items()],
            raise_on_partial_error=False,
        )
        for (signal, value), status in zip(values.items(), statuses, strict=True):
            if status.is_good():
                continue
            name = self._variables[signal].name
            if signal == "Text" and value:  # it took the empty text on connecting
                raise ServiceError(too_short(name, len(value)))
            raise ServiceError(
                "{variable} cannot be written: {status}", variable=name, status=status.name
            )


def _typed(variable: Variable, value: int | str) -> ua.DataValue:
    """Without a time or a status, which Siemens refuses."""
    if isinstance(value, str):
        value = value[: variable.length]
    elif variable.kind == "Boolean":
        value = bool(value)
    return ua.DataValue(ua.Variant(value, ua.VariantType[variable.kind]), None)


async def _describe(client: Client, node: Node) -> Variable:
    data_type, value, access = await node.read_attributes(_ATTRIBUTES)
    if data_type.StatusCode:
        data_type.StatusCode.check()
    assert data_type.Value
    content = value.Value or ua.Variant()
    found = await data_type_to_variant_type(client.get_node(data_type.Value.Value))
    if found is ua.VariantType.Variant:  # it takes any type, so go by the one that it has now
        found = content.VariantType
    kind, length = found.name + "[]" * isinstance(content.Value, list), 0
    if kind == "String":
        with suppress(ua.uaerrors.UaStatusCodeError):  # few servers state it
            length = await (await node.get_child("0:MaxStringLength")).read_value()
        length = length or TEXT_LENGTH
    level = access.Value.Value if access.Value else None
    writable = level is None or bool(level & _MAY_WRITE)
    return Variable(node.nodeid.to_string(), kind, _HIGHEST.get(kind, 0), length, writable)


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
