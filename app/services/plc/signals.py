"""The signals' names, and whether a node or a tag of the PLC can carry its signal."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from app.common.messages import Message
from app.core.id_format import IdFormat
from app.services.plc.handshake import HIGHEST_BEAT, TEXT_LENGTH, PlcResult

# By the fields of the handshake's `Inputs` and `Outputs`.
INPUTS = {"heartbeat": "PlcHeartbeat", "trigger": "Trigger", "expected": "ExpectedId"}
OUTPUTS = {
    "heartbeat": "Heartbeat",
    "ready": "Ready",
    "answered": "Answered",
    "result": "Result",
    "confirmed": "HoldConfirmed",
    "text": "Text",
}
SIGNALS = (*INPUTS.values(), *OUTPUTS.values())
TEXTS = "ExpectedId", "Text"
OPTIONAL = "HoldConfirmed"
REGISTERS = dict(zip(SIGNALS, ("0", "1", "10–41", "0", "1", "2", "3", "4", "10–41"), strict=True))
# In a Siemens data block.
OFFSETS = dict(zip(SIGNALS, (10, 12, 14, 80, 82, 84, 86, 88, 90), strict=True))


@dataclass(frozen=True)
class Variable:
    """A node or a tag, as the PLC describes it."""

    name: str
    kind: str
    highest: int = 0  # it holds every whole number up to this one
    length: int = 0  # it holds text of so many characters
    writable: bool = True


def longest_id(id_format: IdFormat | None) -> int:
    """With its separators."""
    slots = id_format.slots if id_format else ()
    return min(sum(1 + len(slot.separator) for slot in slots), TEXT_LENGTH)


def unfit(
    variables: Mapping[str, Variable], id_format: IdFormat | None, text_kind: str
) -> dict[str, Message]:
    """What is wrong, by signal. Without a format, the size of an ID is not checked."""
    trigger = variables["Trigger"]
    return {
        signal: fault
        for signal, variable in variables.items()
        if (fault := _fault(signal, variable, trigger, id_format, text_kind))
    }


def too_short(variable: str, needed: int) -> Message:
    return Message(
        "{variable} is too short for an ID of {needed} characters", variable=variable, needed=needed
    )


def _fault(
    signal: str, variable: Variable, trigger: Variable, id_format: IdFormat | None, text_kind: str
) -> Message | None:
    if signal in OUTPUTS.values() and not variable.writable:
        return Message("{variable} may not be written", variable=variable.name)
    if signal not in TEXTS:
        needed = {
            "Trigger": 2,
            "Heartbeat": HIGHEST_BEAT,
            "Answered": max(trigger.highest, 2),
            "Result": max(PlcResult).value,
        }.get(signal, 1)
        if variable.highest >= needed:
            return None
        return Message(
            "{variable} has the type {kind}, but must hold whole numbers up to {highest}",
            variable=variable.name,
            kind=variable.kind,
            highest=needed,
        )
    if signal == "ExpectedId" and _holds_ids(variable, id_format):
        return None
    if not variable.length:
        return Message(
            "{variable} has the type {kind}, but must be a {needed}",
            variable=variable.name,
            kind=variable.kind,
            needed=text_kind,
        )
    if variable.length < longest_id(id_format):
        return too_short(variable.name, longest_id(id_format))
    return None


def _holds_ids(number: Variable, id_format: IdFormat | None) -> bool:
    """A line whose IDs are all digits may send them as numbers."""
    if id_format is None:
        return number.highest > 1
    digits = all(slot.allowed.isdigit() for each in id_format.each for slot in each.slots)
    return digits and number.highest >= 10 ** len(id_format.slots) - 1
