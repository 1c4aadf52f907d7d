"""What `--camera` names."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import unquote, urlsplit

from app.services.support import credentials
from app.services.support.credentials import Credential
from app.services.support.device_urls import CA_OPTION, split_secret, with_query_secret
from app.services.support.errors import ServiceError

_USB = re.compile(r"(?:usb:/*|/dev/video)(\d{1,3})(?:\?(.*))?", re.IGNORECASE)
_USB_OPTIONS = {"size": r"[1-9]\d{1,4}x[1-9]\d{1,4}", "backend": "dshow|msmf|v4l2"}
_SCHEMES = "rtsp", "rtsps", "http", "https"


def is_camera(text: str) -> bool:
    return "://" in text or _USB.fullmatch(text.strip()) is not None


@dataclass(frozen=True)
class CameraAddress:
    location: str  # without the password
    password: str = field(default="", repr=False)

    @classmethod
    def parse(cls, url: str, password: str = "") -> CameraAddress:
        """Without a password here, the saved one is used. No message quotes the URL."""
        location, own = split_secret(url)
        if _USB.fullmatch(location):
            address = cls(location)
            _ = address.usb_options
            return address
        with suppress(ValueError):
            parts = urlsplit(location)
            if parts.scheme in _SCHEMES and parts.hostname and parts.port != 0:
                saved = password or own or credentials.recall(Credential.CAMERA_PASSWORD, location)
                return cls(location, saved or "")
        raise ServiceError("write the camera as rtsp://HOST/PATH, http://HOST/PATH or usb:0")

    @property
    def device(self) -> int | None:
        found = _USB.fullmatch(self.location)
        return int(found[1]) if found else None

    @property
    def usb_options(self) -> dict[str, str]:
        pairs = self.location.lower().partition("?")[2].split("&")
        options = {name: value for name, _, value in (one.partition("=") for one in pairs if one)}
        if not all(re.fullmatch(_USB_OPTIONS.get(name, "(?!)"), options[name]) for name in options):
            raise ServiceError(
                "write a USB camera's options as usb:0?size=1920x1080&backend=dshow; "
                "the other back ends are msmf and v4l2"
            )
        return options

    @property
    def is_video(self) -> bool:
        """Otherwise it sends image files, over HTTP."""
        return not self.location.lower().startswith("http")

    @property
    def user(self) -> str:
        return unquote(urlsplit(self.location).username or "")

    @property
    def ca_file(self) -> Path | None:
        """The certificates that vouch for the camera, in place of the system's."""
        name = self.location.partition(CA_OPTION)[2]
        return Path(name) if name else None

    @property
    def url(self) -> str:
        """For the camera alone: without the user, and with any password that its query takes."""
        parts = urlsplit(with_query_secret(self.location.partition(CA_OPTION)[0], self.password))
        return parts._replace(netloc=parts.netloc.rpartition("@")[2]).geturl()
