"""Settings worked out from what a person can show: example IDs, file names, a character's size."""

from __future__ import annotations

import itertools
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from enum import Enum

from app.core.id_format import ALPHABET, MAX_LENGTH, SEPARATORS, USUAL_SEPARATORS, IdFormat, Slot
from app.core.read.parts import TWINS
from app.services.profiles.draft import ProfileDraft
from app.services.profiles.keys import profile_keys
from app.services.support.errors import ServiceError

DIGITS, LETTERS = ALPHABET[:10], ALPHABET[10:]
# Plants that mix letters with digits seldom use I and O, which no reader could tell from 1 and 0.
EITHER = ALPHABET.replace("I", "").replace("O", "")

_SIGN = re.compile(f"([{re.escape(SEPARATORS)}])")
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


def checked_id(typed: str) -> str:
    code = " ".join(typed.upper().split())
    if len(code) > MAX_LENGTH or not re.fullmatch(f"[0-9A-Z]+({_SIGN.pattern}[0-9A-Z]+)*", code):
        raise ServiceError(
            "{code}: an ID has up to {most} digits and letters from A to Z, with a single space or "
            "sign between its groups",
            code=code[:MAX_LENGTH],
            most=MAX_LENGTH,
        )
    return code


def id_format_of(examples: Iterable[str]) -> str:
    """A format that fits them all, with any digit for a digit and any letter for a letter.

    IDs with other signs between their groups get an alternative, unless they fit without.
    """
    by_signs = defaultdict(list)
    for code in (checked_id(example) for example in examples if example.strip()):
        by_signs[tuple(_SIGN.findall(code))].append(code)
    if not by_signs:
        raise ServiceError("type one or more IDs, with commas between them")
    patterns: list[str] = []
    for signs in sorted(by_signs, key=lambda signs: (-len(signs), -len(by_signs[signs]))):
        known = [IdFormat.parse(pattern) for pattern in patterns]
        if ids := [
            code for code in by_signs[signs] if not any(id_format.fits(code) for id_format in known)
        ]:
            groups = enumerate(zip(*map(_SIGN.split, ids), strict=True))
            patterns.append(
                "".join(
                    _escaped(group[0]) if at % 2 else _group_format(group) for at, group in groups
                )
            )
    return "|".join(patterns)


def confusable(id_format: IdFormat) -> list[tuple[str, str]]:
    """Pairs such as 0 and O, which look alike and may both stand in one position."""
    slots = [slot for alternative in id_format.each for slot in alternative.slots]
    return [pair for pair in TWINS if any(set(pair) <= set(slot.allowed) for slot in slots)]


def pattern_of(alternatives: Iterable[Sequence[Slot]]) -> str:
    def written(slots: Sequence[Slot]) -> str:
        runs: list[list[Slot]] = []
        for slot in slots:
            last = runs[-1][-1] if runs else None
            if last and not slot.separator and slot.allowed == last.allowed:
                runs[-1].append(slot)
            else:
                runs.append([slot])
        return "".join(map(_run_format, runs))

    return "|".join(map(written, alternatives))


def takes_character_height(draft: ProfileDraft) -> bool:
    keys = profile_keys()["locator"].kinds.get(draft.get("locator", "kind"), ())
    return any(key.name in _SIZE_KEYS for key in keys)


def with_character_height(
    draft: ProfileDraft, height: float, image_size: tuple[int, int]
) -> ProfileDraft:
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
        allowed = _allowed("".join(texts))
        return pattern_of([[Slot(allowed, optional=at >= least) for at in range(most)]])
    places = ["".join(place) for place in zip(*texts, strict=True)]
    slots = [Slot(_allowed(place)) for place in places]
    for at, (before, place) in enumerate(itertools.pairwise(places), 1):
        # After a year letter, a digit that never changes may be a month, with letters from October.
        if (
            len(texts) > 2
            and at == 1
            and before.isalpha()
            and place.isdigit()
            and len(set(place)) == 1
        ):
            slots[at] = Slot(EITHER)
    return pattern_of([slots])


def _allowed(characters: str) -> str:
    if characters.isdigit() or characters.isalpha():
        return DIGITS if characters.isdigit() else LETTERS
    return "".join(
        character for character in ALPHABET if character in EITHER or character in characters
    )


def _run_format(run: Sequence[Slot]) -> str:
    allowed, least = run[0].allowed, sum(not slot.optional for slot in run)
    spans = itertools.groupby(enumerate(allowed), lambda pair: ord(pair[1]) - pair[0])
    parts = ("".join(character for _, character in span) for _, span in spans)
    members = "".join(f"{part[0]}-{part[-1]}" if len(part) > 2 else part for part in parts)
    count = f"{{{least},{len(run)}}}" if least < len(run) else f"{{{least}}}" * (least > 1)
    return f"{_escaped(run[0].separator)}[{members}]{count}"


def _escaped(separator: str) -> str:
    return separator if separator in USUAL_SEPARATORS else re.escape(separator)
