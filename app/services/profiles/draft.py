"""A profile's text while it is edited. Comments and layout survive, and it may be invalid."""

from __future__ import annotations

import copy
import itertools
import re
import tomllib
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from app import resources
from app.core.locate.text import Text
from app.services.profiles.keys import Key, profile_keys

# The way to a value, such as ("attempts", 0, "filter", "width").
KeyPath = tuple[str | int, ...]

_HEADER = re.compile(r"\s*\[\[?\s*[\w\"']")
_ATTEMPT = re.compile(r"\s*\[\[\s*attempts\s*\]\]")
_WITHIN_ATTEMPT = re.compile(r"\s*\[\[?\s*attempts\s*\.")


@dataclass(frozen=True)
class KeyChange:
    place: KeyPath  # an attempt is given by its name, a masked area by its number
    before: Any  # None if the key is not there
    after: Any


@dataclass(frozen=True)
class ProfileDraft:
    """Each edit returns a new draft."""

    text: str

    @cached_property
    def _tables(self) -> dict[str, Any]:
        return tomllib.loads(self.text)

    def get(self, *place: str | int) -> Any:
        """None if it is not there."""
        value: Any = self._tables
        try:
            for step in place:
                value = value[step]
        except (KeyError, IndexError):
            return None
        return copy.deepcopy(value)

    def with_value(self, place: KeyPath, value: Any) -> ProfileDraft:
        """None removes the key."""
        if self.get(*place) == value:
            return self
        tables = self.get()
        _put(tables, place, value, lambda plain, _: plain)

        def edited() -> str:
            document = tomlkit.parse(self.text)
            _put(document, place, value, _item)
            return document.as_string()

        return _meaning(tables, edited)

    def with_kind(self, place: KeyPath, key: Key, kind: str) -> ProfileDraft:
        """The other keys start as a built-in profile has them; an attempt keeps its name."""
        current = self.get(*place) or {}
        if current.get(key.tag) == kind:
            return self
        wanted = _example(key, kind) | {name: current[name] for name in current.keys() & {"name"}}
        draft = self._with_readers(Text.readers) if kind == "text" else self
        for name in dict.fromkeys([*current, *wanted]):
            draft = draft.with_value((*place, name), wanted.get(name))
        return draft

    @property
    def attempts_are_fixed(self) -> bool:
        """The locator names its readers, and the draft has just those."""
        readers = tuple(sorted(attempt["reader"] for attempt in self.get("attempts")))
        return self.get("locator", "kind") == "text" and readers == Text.readers

    def with_new_attempt(self, reader: str) -> ProfileDraft:
        attempts = self.get("attempts")
        taken = {attempt["name"] for attempt in attempts}
        names = (f"{reader} {count}" if count > 1 else reader for count in itertools.count(1))
        added = {"name": ""} | _example(profile_keys()["attempts"], reader)
        added["name"] = next(name for name in names if name not in taken)
        lines = (f"{name} = {_item(value, 2).as_string()}\n" for name, value in added.items())
        text = "[[attempts]]\n" + "".join(lines)
        return self._with_attempts([*attempts, added], lambda blocks: [*blocks, text])

    def with_attempts_in(self, order: Sequence[int]) -> ProfileDraft:
        """Those left out are removed. The comments above an attempt go with it."""
        attempts = self.get("attempts")
        return self._with_attempts(
            [attempts[at] for at in order], lambda blocks: [blocks[at] for at in order]
        )

    @property
    def masked_areas(self) -> list[dict[str, float]]:
        return self.get("masked_areas") or []

    def with_masked_areas(self, areas: Sequence[dict[str, float]]) -> ProfileDraft:
        return self.with_value(("masked_areas",), list(areas) or None)

    def changes_from(self, earlier: ProfileDraft) -> list[KeyChange]:
        before, after = (dict(_values((), draft.get())) for draft in (earlier, self))
        return [
            KeyChange(place, before.get(place), after.get(place))
            for place in {**after, **before}
            if before.get(place) != after.get(place)
        ]

    def _with_readers(self, readers: Sequence[str]) -> ProfileDraft:
        """One attempt for each, and no other."""
        draft = self
        for reader in readers:
            if reader not in (attempt["reader"] for attempt in self.get("attempts")):
                draft = draft.with_new_attempt(reader)
        present = [attempt["reader"] for attempt in draft.get("attempts")]
        return draft.with_attempts_in(sorted(map(present.index, readers)))

    def _with_attempts(
        self, attempts: list[Any], arrange: Callable[[list[str]], list[str]]
    ) -> ProfileDraft:
        def edited() -> str:
            rest, blocks = _split(self.text)
            return "\n\n".join(part.strip("\n") for part in (rest, *arrange(blocks))) + "\n"

        with suppress(IndexError, ValueError):
            draft = ProfileDraft(edited())
            if draft.get() == self.get() | {"attempts": attempts}:
                return draft
        return self.with_value(("attempts",), attempts)  # they are written in some other way


def value_text(value: Any) -> str:
    """A value as TOML writes it."""
    return str(_item(value, 2).as_string())


def parse_value(text: str) -> Any:
    """Raises ValueError."""
    return tomllib.loads(f"value = {text}")["value"]


def _meaning(tables: dict[str, Any], edited: Callable[[], str]) -> ProfileDraft:
    """An odd layout may defeat an edit in place. Then the comments go, never the meaning."""
    with suppress(TOMLKitError, ValueError, LookupError, TypeError):
        draft = ProfileDraft(edited())
        if draft.get() == tables:
            return draft
    return ProfileDraft(tomlkit.dumps(tables))


def _put(table: Any, place: KeyPath, value: Any, item: Callable[[Any, int], Any]) -> None:
    for depth, step in enumerate(place[:-1], 1):
        if isinstance(step, str) and step not in table:
            table[step] = item({}, depth)
        table = table[step]
    if value is None:
        del table[place[-1]]
    else:
        table[place[-1]] = item(value, len(place))


def _item(value: Any, depth: int) -> Any:
    if isinstance(value, dict) and depth > 1:
        table = tomlkit.inline_table()
        table.update({name: _item(inner, depth + 1) for name, inner in value.items()})
        return table
    return tomlkit.item(value)


def _split(text: str) -> tuple[str, list[str]]:
    """The text without its attempts, and each attempt's."""
    rest: list[str] = []
    blocks: list[list[str]] = []
    current = rest
    for line in text.split("\n"):
        if _HEADER.match(line) and not _WITHIN_ATTEMPT.match(line):
            above: list[str] = []
            while current and current[-1].lstrip().startswith("#"):
                above.insert(0, current.pop())
            if _ATTEMPT.match(line):
                blocks.append([])
            current = blocks[-1] if _ATTEMPT.match(line) else rest
            current += above
        current.append(line)
    return "\n".join(rest), ["\n".join(block) for block in blocks]


def _values(place: KeyPath, value: Any) -> Iterator[tuple[KeyPath, Any]]:
    if place == ("attempts",):
        yield place, [attempt["name"] for attempt in value]
        value = {attempt.pop("name"): attempt for attempt in value}
    if place == ("masked_areas",):
        value = dict(enumerate(value, 1))
    if isinstance(value, dict):
        for name, inner in value.items():
            yield from _values((*place, name), inner)
    else:
        yield place, value


def _example(key: Key, kind: str) -> dict[str, Any]:
    names = {key.tag, *(member.name for member in key.kinds[kind])}
    for table in _builtin_tables():
        if table.get(key.tag) == kind and table.keys() <= names:
            return copy.deepcopy(table)
    return key.first_of_kind(kind)


@cache
def _builtin_tables() -> list[dict[str, Any]]:
    def within(value: Any) -> Iterator[dict[str, Any]]:
        if isinstance(value, dict):
            yield value
            value = list(value.values())
        if isinstance(value, list):
            for inner in value:
                yield from within(inner)

    paths = sorted(resources.resource_path("profiles").glob("*.toml"))
    return list(within([tomllib.loads(path.read_text("utf-8")) for path in paths]))
