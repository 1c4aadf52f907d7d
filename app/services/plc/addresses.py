"""What `--plc` names. Its options stand in the URL's query."""

from __future__ import annotations

import ipaddress
from collections.abc import Mapping
from dataclasses import dataclass, field
from urllib.parse import unquote, urlsplit

from app.services.plc.signals import OFFSETS, REGISTERS, TEXTS
from app.services.support import credentials
from app.services.support.credentials import Credential
from app.services.support.device_urls import split_password
from app.services.support.errors import ServiceError

Network = ipaddress.IPv4Network | ipaddress.IPv6Network

_PORTS = {"modbus": 502, "opc.tcp": 4840, "s7": 102, "enip": 44818}
# The options that say where a line's signals are, with their defaults.
_PLACES = {
    "modbus": {},
    "opc.tcp": {"nodes": "ns=2;s=Millmark."},
    "s7": {"db": "", "rack": "0", "slot": "1"},
    "enip": {"tags": "Millmark_", "slot": "0"},
}
_OTHER_OPTIONS = {
    "modbus": ("allow",),
    "opc.tcp": ("security", "mode", "certificate", "key", "server_certificate"),
}
_NUMBERS = {"db": range(1, 65536), "rack": range(8), "slot": range(32)}


@dataclass(frozen=True)
class PlcAddress:
    location: str  # without the password
    scheme: str
    host: str
    port: int
    path: str
    user: str
    options: Mapping[str, str]
    password: str = field(default="", repr=False)

    @classmethod
    def parse(cls, url: str) -> PlcAddress:
        """No message quotes the URL."""
        location, password = split_password(url)
        try:
            parts = urlsplit(location)
            port = parts.port or _PORTS[parts.scheme]
            known = *_PLACES[parts.scheme], *_OTHER_OPTIONS.get(parts.scheme, ())
        except (ValueError, KeyError):
            parts = urlsplit("")
        if not parts.hostname:
            raise ServiceError(
                "write the PLC as modbus://HOST:PORT, opc.tcp://HOST:PORT, "
                "s7://HOST?db=NUMBER or enip://HOST"
            )
        # Not `parse_qs`, which takes a node's + for a space.
        pairs = (option.partition("=") for option in parts.query.split("&") if option)
        options = {name: unquote(value) for name, _, value in pairs}
        if unknown := set(options) - set(known):
            raise ServiceError(
                "the PLC has no option {name}; its options are {names}",
                name=min(unknown),
                names=known,
            )
        user = unquote(parts.username or "")
        if user:
            password = password or credentials.recall(Credential.PLC_PASSWORD, location) or ""
        address = cls(
            location, parts.scheme, parts.hostname, port, parts.path, user, options, password
        )
        _ = address.allowed, address.signals_name
        return address

    @property
    def name(self) -> str:
        return f"{self.scheme}://{f'[{self.host}]' if ':' in self.host else self.host}:{self.port}"

    def variable(self, signal: str) -> str:
        """Where the PLC's programmer finds it: a register, a byte, a node or a tag."""
        if self.scheme == "modbus":
            return REGISTERS[signal]
        if self.scheme == "s7":
            return f"DB{self.number('db')}.DB{'B' if signal in TEXTS else 'W'}{OFFSETS[signal]}"
        pattern = self._place("tags" if self.scheme == "enip" else "nodes")
        return pattern.replace("*", signal) if "*" in pattern else pattern + signal

    def number(self, option: str) -> int:
        text, allowed = self._place(option), _NUMBERS[option]
        if not (text.isdecimal() and len(text) < 9 and int(text) in allowed):
            raise ServiceError(
                "the PLC's address needs {option}=NUMBER, from {lowest} to {highest}",
                option=option,
                lowest=allowed[0],
                highest=allowed[-1],
            )
        return int(text)

    @property
    def signals_name(self) -> str:
        """Tells apart the lines of one PLC, however the address of each is spelled."""
        own = []
        for option, default in _PLACES[self.scheme].items():
            place = str(self.number(option)) if option in _NUMBERS else self._place(option)
            if option == "tags":  # Logix ignores case
                place, default = place.lower(), default.lower()
            if (place := place.removesuffix("*")) != default:
                own.append(f"{option}={place}")
        return f"{self.name}?{'&'.join(own)}" if own else self.name

    @property
    def allowed(self) -> list[Network] | None:
        """The Modbus clients that may connect; None for any."""
        if "allow" not in self.options:
            return None
        try:
            return [
                ipaddress.ip_network(network.strip())
                for network in self.options["allow"].split(",")
            ]
        except ValueError:
            raise ServiceError(
                "write allow as addresses with commas, such as 10.0.0.5,10.0.1.0/24"
            ) from None

    def _place(self, option: str) -> str:
        return self.options.get(option, _PLACES[self.scheme][option])
