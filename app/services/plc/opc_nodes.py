"""The PLC's OPC UA node for each signal, and whether its type and size can carry the signal."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass

from asyncua import ua
from asyncua.client.client import Client
from asyncua.common.node import Node
from asyncua.common.ua_utils import data_type_to_variant_type
from asyncua.ua.attribute_ids import AttributeIds

from app.common.messages import Message, joined
from app.core.id_format import IdFormat
from app.services.plc.addresses import PlcAddress
from app.services.plc.handshake import HIGHEST_BEAT, TEXT_LENGTH, PlcResult
from app.services.support.errors import ServiceError

# By the fields of the handshake's `Inputs` and `Outputs`.
INPUTS = {"heartbeat": "PlcHeartbeat", "trigger": "Trigger", "expected": "ExpectedId"}
OUTPUTS = {
    "heartbeat": "Heartbeat",
    "ready": "Ready",
    "answered": "Answered",
    "result": "Result",
    "text": "Text",
    "confirmed": "HoldConfirmed",
}
_OPTIONAL = "HoldConfirmed"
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


@dataclass(frozen=True)
class Signal:
    node: Node
    kind: ua.VariantType
    is_array: bool
    writable: bool
    length: int  # the most characters that it holds, as far as the server says

    @property
    def name(self) -> str:
        return str(self.node.nodeid.to_string())

    @property
    def highest(self) -> int:
        return 0 if self.is_array else _HIGHEST.get(self.kind.name, 0)

    @property
    def is_text(self) -> bool:
        return self.kind is ua.VariantType.String and not self.is_array

    def typed(self, value: int | str) -> ua.DataValue:
        """Without a time or a status, which Siemens refuses."""
        if isinstance(value, str):
            value = value[: self.length]
        elif self.kind is ua.VariantType.Boolean:
            value = bool(value)
        return ua.DataValue(ua.Variant(value, self.kind), None)


@dataclass(frozen=True)
class Nodes:
    """Those that can carry their signals, by their names, and what is wrong with the others."""

    sound: dict[str, Signal]
    faults: list[Message]

    def require_all(self) -> None:
        if self.faults:
            raise ServiceError(joined(self.faults))


def longest_id(id_format: IdFormat | None) -> int:
    """With its separators."""
    slots = id_format.slots if id_format else ()
    return min(sum(1 + len(slot.separator) for slot in slots), TEXT_LENGTH)


async def find_nodes(client: Client, address: PlcAddress, id_format: IdFormat | None) -> Nodes:
    """Without a format, the size of an ID is not checked."""
    found, faults = dict[str, Signal](), list[Message]()
    for name in (*INPUTS.values(), *OUTPUTS.values()):
        node = client.get_node(address.node(name))
        try:
            found[name] = await _describe(client, node)
        except ua.uaerrors.BadNodeIdUnknown:
            if name != _OPTIONAL:
                raise ServiceError("it has no node {node}", node=node.nodeid.to_string()) from None
    sound = {}
    for name, signal in found.items():
        if fault := _fault(name, signal, found["Trigger"], id_format):
            faults.append(fault)
        else:
            sound[name] = signal
    return Nodes(sound, faults)


async def _describe(client: Client, node: Node) -> Signal:
    data_type, value, access = await node.read_attributes(_ATTRIBUTES)
    if data_type.StatusCode:
        data_type.StatusCode.check()
    assert data_type.Value
    content = value.Value or ua.Variant()
    kind = await data_type_to_variant_type(client.get_node(data_type.Value.Value))
    if kind is ua.VariantType.Variant:  # it takes any type, so go by the one that it has now
        kind = content.VariantType
    length = None
    if kind is ua.VariantType.String:
        with suppress(ua.uaerrors.UaStatusCodeError):  # few servers state it
            length = await (await node.get_child("0:MaxStringLength")).read_value()
    level = access.Value.Value if access.Value else None
    writable = level is None or bool(level & _MAY_WRITE)
    return Signal(node, kind, isinstance(content.Value, list), writable, length or TEXT_LENGTH)


def _fault(
    name: str, signal: Signal, trigger: Signal, id_format: IdFormat | None
) -> Message | None:
    kind = signal.kind.name + "[]" * signal.is_array
    if name in OUTPUTS.values() and not signal.writable:
        return Message("its node {node} may not be written", node=signal.name)
    if name not in ("ExpectedId", "Text"):
        needed = {
            "Trigger": 2,
            "Heartbeat": HIGHEST_BEAT,
            "Answered": max(trigger.highest, 2),
            "Result": max(PlcResult).value,
        }.get(name, 1)
        if signal.highest >= needed:
            return None
        return Message(
            "its node {node} has the type {kind}, but must hold whole numbers up to {highest}",
            node=signal.name,
            kind=kind,
            highest=needed,
        )
    if not (signal.is_text or (name == "ExpectedId" and _holds_ids(signal, id_format))):
        return Message(
            "its node {node} has the type {kind}, but must be a String", node=signal.name, kind=kind
        )
    if signal.length < longest_id(id_format):
        return too_short(signal, longest_id(id_format))
    return None


def too_short(signal: Signal, needed: int) -> Message:
    return Message(
        "its node {node} is too short for an ID of {needed} characters",
        node=signal.name,
        needed=needed,
    )


def _holds_ids(number: Signal, id_format: IdFormat | None) -> bool:
    """A line whose IDs are all digits may send them as numbers."""
    if id_format is None:
        return number.highest > 1
    digits = all(slot.allowed.isdigit() for each in id_format.each for slot in each.slots)
    return digits and number.highest >= 10 ** len(id_format.slots) - 1
