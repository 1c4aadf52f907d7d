"""What `--plc` names. Its options stand in the URL's query."""

from __future__ import annotations

import ipaddress
from collections.abc import Mapping
from dataclasses import dataclass, field
from urllib.parse import unquote, urlsplit

from app.services.support import credentials
from app.services.support.credentials import Credential
from app.services.support.device_urls import split_password
from app.services.support.errors import ServiceError

Network = ipaddress.IPv4Network | ipaddress.IPv6Network

_DEFAULT_NODES = "ns=2;s=Millmark."
_PORTS = {"modbus": 502, "opc.tcp": 4840}
_OPTIONS = {
    "modbus": ("allow",),
    "opc.tcp": ("nodes", "security", "mode", "certificate", "key", "server_certificate"),
}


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
            known = _OPTIONS[parts.scheme]
        except (ValueError, KeyError):
            parts = urlsplit("")
        if not parts.hostname:
            raise ServiceError("write the PLC as modbus://HOST:PORT or opc.tcp://HOST:PORT")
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
        _ = address.allowed
        return address

    @property
    def name(self) -> str:
        return f"{self.scheme}://{f'[{self.host}]' if ':' in self.host else self.host}:{self.port}"

    def node(self, signal: str) -> str:
        pattern = self.options.get("nodes", _DEFAULT_NODES)
        return pattern.replace("*", signal) if "*" in pattern else pattern + signal

    @property
    def signals_name(self) -> str:
        """Tells apart the lines of one PLC."""
        nodes = self.node("*").removesuffix("*")
        return self.name if nodes == _DEFAULT_NODES else f"{self.name}?nodes={nodes}"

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
