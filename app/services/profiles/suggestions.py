"""Settings worked out from what a person can show: example IDs, file names, a character's size."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterable
from enum import Enum

from app.core.id_format import MAX_LENGTH
from app.services.profiles.draft import Draft
from app.services.profiles.keys import profile_keys
from app.services.support.errors import ServiceError

_SIZE_KEYS = {"character_height", "smallest", "largest"}
_TIME_AND_ID = r"^(?P<time>{time})[-_](?P<id>[0-9A-Za-z]+(?:[ -][0-9A-Za-z]+)*)[_.]"


class Naming(Enum):
    """Usual ways of naming image files, as `[file_name]` tables.

    They go by place, not by the ID format: an ID that does not fit must be found, to be rejected.
    """

    NONE = None
    ID = (r"^(?P<id>.+)\.[^.]+$",)
    ID_FIRST = (r"^(?P<id>[^_.]+)[_.]",)
    ID_LAST = (r"(?:^|_)(?P<id>[^_.]+)\.[^.]+$",)
    SHORT_TIME_AND_ID = (_TIME_AND_ID.format(time=r"\d\d(?:-\d\d){5}"), "%y-%m-%d-%H-%M-%S")
    SHORT_TIME_ID_AND_MORE = (
        r"^(?P<time>\d\d(?:-\d\d){5})-(?P<id>[0-9A-Za-z]+)[-.]",
        "%y-%m-%d-%H-%M-%S",
    )
    LONG_TIME_AND_ID = (_TIME_AND_ID.format(time=r"\d{8}_\d{6}"), "%Y%m%d_%H%M%S")

    @property
    def table(self) -> dict[str, str] | None:
        return self.value and dict(zip(("pattern", "time_format"), self.value, strict=False))


def id_format_of(examples: Iterable[str]) -> str:
    """A format that fits them all, with any digit for a digit and any letter for a letter."""
    ids = [" ".join(example.upper().split()) for example in examples if example.strip()]
    if not ids:
        raise ServiceError("type one or more IDs, with commas between them")
    for code in ids:
        if len(code) > MAX_LENGTH or not re.fullmatch(r"[0-9A-Z]+([ -][0-9A-Z]+)*", code):
            raise ServiceError(
                "{code}: an ID has up to {most} digits and letters from A to Z, with single spaces "
                "or hyphens between its groups",
                code=code[:MAX_LENGTH],
                most=MAX_LENGTH,
            )
        if re.findall("[ -]", code) != re.findall("[ -]", ids[0]):
            raise ServiceError(
                "{one} and {code} have different spaces or hyphens", one=ids[0], code=code
            )
    groups = zip(*(re.split("([ -])", code) for code in ids), strict=True)
    return "".join(group[0] if at % 2 else _group_format(group) for at, group in enumerate(groups))


def takes_character_height(draft: Draft) -> bool:
    keys = profile_keys()["locator"].kinds.get(draft.get("locator", "kind"), ())
    return any(key.name in _SIZE_KEYS for key in keys)


def with_character_height(draft: Draft, height: float, image_size: tuple[int, int]) -> Draft:
    """Tells the locator, in its own terms, that characters are `height` pixels high."""
    kind = draft.get("locator", "kind")
    keys = {key.name: key for key in profile_keys()["locator"].kinds[kind]}
    share = height / max(image_size)
    if frame := keys.get("frame_height"):
        height *= (draft.get("locator", frame.name) or frame.default) / image_size[1]
    values = {
        "character_height": round(height),
        "smallest": round(0.7 * share, 3),
        "largest": round(1.4 * share, 3),
    }
    for name, value in values.items():
        if key := keys.get(name):
            allowed = min(max(value, key.least or 0), key.most or value)
            draft = draft.with_value(("locator", name), allowed)
    return draft


def _group_format(texts: tuple[str, ...]) -> str:
    least, most = min(map(len, texts)), max(map(len, texts))
    if least < most:
        return f"{_set_of(''.join(texts))}{{{least},{most}}}"
    sets = (_set_of("".join(place)) for place in zip(*texts, strict=True))
    runs = ((allowed, len(list(run))) for allowed, run in itertools.groupby(sets))
    return "".join(f"{allowed}{{{count}}}" if count > 1 else allowed for allowed, count in runs)


def _set_of(characters: str) -> str:
    return "[0-9]" if characters.isdigit() else "[A-Z]" if characters.isalpha() else "[0-9A-Z]"
