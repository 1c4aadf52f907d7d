"""The files that come with Millmark: profiles, shipped models, icons and translations."""

from __future__ import annotations

import codecs
import json
import re
import unicodedata
from dataclasses import replace
from functools import cache
from pathlib import Path

from app.core.networks.model import Model, unpack, with_card
from app.core.profile import MAX_PROFILE_LENGTH, Profile, ProfileError, parse_profile

_PACKAGE = Path(__file__).resolve().parent


def resource_path(*parts: str) -> Path:
    in_wheel = _PACKAGE / "_resources"
    return (in_wheel if in_wheel.is_dir() else _PACKAGE.parent / "resources").joinpath(*parts)


def builtin_profiles() -> list[str]:
    return sorted(path.stem for path in resource_path("profiles").glob("*.toml"))


def load_profile(name_or_path: str) -> Profile:
    """A built-in profile by name, or a TOML file. Raises ProfileError."""
    builtin = name_or_path.lower() in builtin_profiles()
    path = Path(name_or_path)
    if builtin:
        path = resource_path("profiles", f"{name_or_path.lower()}.toml")
    try:
        with path.open("rb") as file:
            content = file.read(4 * MAX_PROFILE_LENGTH + 4)
    except OSError as error:
        names = ", ".join(builtin_profiles())
        raise ProfileError(
            "{path}: not a built-in profile ({names}) or a readable file: {cause}",
            path=name_or_path,
            names=names,
            cause=error,
        ) from error
    profile = parse_profile(_decoded(content, name_or_path), name_or_path)
    shipped_model(profile)
    return profile


def shipped_models() -> list[str]:
    return sorted(path.stem for path in resource_path("models").glob("*.zip"))


def shipped_model(profile: Profile) -> Model:
    name = profile.settings.model
    if not resource_path("models", f"{name}.zip").is_file():
        names = ", ".join(shipped_models())
        raise ProfileError(
            "{profile}: model: must be one of {names}", profile=profile.name, names=names
        )
    return _shipped(name)


@cache
def _shipped(name: str) -> Model:
    """With the card that lies beside it, and the line reader's layer that all of them share."""
    path = resource_path("models", f"{name}.zip")
    card = json.loads(path.with_suffix(".json").read_bytes())
    layer = path.with_name("lines.npz").read_bytes()
    return replace(with_card(unpack(path.read_bytes()), card), line_layer=layer)


def _decoded(content: bytes, origin: str) -> str:
    """Text as editors save it, or as it comes from pasting out of a web page."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = content.decode("utf-16", "replace")
    else:
        text = content.decode("utf-8-sig", "replace")
    text = unicodedata.normalize("NFC", re.sub(r"\r\n?", "\n", text)).replace("\u00a0", " ")
    for number, line in enumerate(text.split("\n"), 1):
        # The code page cannot be known, which matters everywhere but in a comment.
        if "\ufffd" in line.partition("#")[0]:
            raise ProfileError(
                "{origin}: line {number} is not UTF-8: save the file as UTF-8",
                origin=origin,
                number=number,
            )
    return text
