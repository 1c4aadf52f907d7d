"""What `--camera` names."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import dataclass, field
from urllib.parse import quote, unquote, urlsplit

from app.services.support import credentials
from app.services.support.credentials import Credential
from app.services.support.device_urls import SECRET_IN_QUERY, split_secret
from app.services.support.errors import ServiceError

_USB = re.compile(r"usb:/*(\d{1,3})|/dev/video(\d{1,3})", re.IGNORECASE)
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
            return cls(location)
        with suppress(ValueError):
            parts = urlsplit(location)
            if parts.scheme in _SCHEMES and parts.hostname and parts.port != 0:
                saved = password or own or credentials.recall(Credential.CAMERA_PASSWORD, location)
                return cls(location, saved or "")
        raise ServiceError("write the camera as rtsp://HOST/PATH, http://HOST/PATH or usb:0")

    @property
    def device(self) -> int | None:
        found = _USB.fullmatch(self.location)
        return int(found[1] or found[2]) if found else None

    @property
    def is_video(self) -> bool:
        """Otherwise it sends image files, over HTTP."""
        return not self.location.lower().startswith("http")

    @property
    def user(self) -> str:
        return unquote(urlsplit(self.location).username or "")

    def url(self, *, with_user: bool) -> str:
        """For the camera alone."""
        parts, secret = urlsplit(self.location), quote(self.password, safe="")
        user = f"{quote(self.user, safe='')}:{secret}@" if with_user and self.user else ""
        url = parts._replace(netloc=user + parts.netloc.rpartition("@")[2]).geturl()
        return SECRET_IN_QUERY.sub(lambda found: found[1] + secret, url)
