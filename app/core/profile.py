"""Profiles: one kind of camera and marking, as validated TOML."""

from __future__ import annotations

import re
import tomllib
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Annotated, Any

from pydantic import Field, ValidationError, ValidationInfo, field_validator

from app.common.messages import Message, UserError, about, joined
from app.core.id_format import IdFormat, plain
from app.core.judge.rules import Rules
from app.core.locate.kinds import Locator
from app.core.locate.text import Text
from app.core.pair.orders import OrderRules
from app.core.prepare.areas import Area, SearchRegion
from app.core.results import NOISE
from app.core.search.attempts import AttemptSettings
from app.core.settings import Settings
from app.core.validation import validation_message

MAX_PROFILE_LENGTH = 1_000_000
MAX_MASKED_AREAS = 20


class ProfileError(UserError, ValueError):
    pass


class _FileName(Settings):
    pattern: str  # a regular expression with the groups `id` and `time`, each optional
    time_format: str = "%y-%m-%d-%H-%M-%S"

    @field_validator("pattern")
    @classmethod
    def _has_a_known_group(cls, pattern: str) -> str:
        try:
            groups = set(re.compile(pattern).groupindex)
        except re.error as error:
            raise ValueError(Message("not a regular expression: {cause}", cause=error)) from error
        if not groups or not groups <= {"id", "time"}:
            raise ValueError(Message("name a group (?P<id>...), a group (?P<time>...), or both"))
        return pattern


class _Tables(Settings):
    name: str
    id_format: str
    classes: str
    model: str  # the shipped model to begin with
    file_name: _FileName | None = None
    region: SearchRegion | None = None
    masked_areas: Annotated[tuple[Area, ...], Field(max_length=MAX_MASKED_AREAS)] = ()
    locator: Locator
    verify: Rules = Rules()
    orders: OrderRules = OrderRules()
    attempts: Annotated[tuple[AttemptSettings, ...], Field(min_length=1, max_length=20)]

    @field_validator("name")
    @classmethod
    def _is_a_name(cls, name: str) -> str:
        if not re.fullmatch(r"\w[\w .-]{0,63}", name):
            raise ValueError(Message("write up to 64 letters, digits, spaces, dots and hyphens"))
        return name

    @field_validator("classes")
    @classmethod
    def _are_characters(cls, classes: str) -> str:
        if not re.fullmatch("[0-9A-Z]+", plain(classes)):
            raise ValueError(Message("write digits and the letters A to Z, such as 0123456789AB"))
        return plain(classes)

    @field_validator("model")
    @classmethod
    def _is_a_model_name(cls, model: str) -> str:
        if not re.fullmatch("[a-z-]+", model.strip().lower()):
            raise ValueError(Message("name a shipped model, such as coil or billet"))
        return model.strip().lower()

    @field_validator("id_format")
    @classmethod
    def _parses(cls, pattern: str) -> str:
        return IdFormat.parse(pattern).pattern

    @field_validator("attempts")
    @classmethod
    def _named_apart(cls, attempts: tuple[AttemptSettings, ...]) -> tuple[AttemptSettings, ...]:
        if len({attempt.name for attempt in attempts}) < len(attempts):
            raise ValueError(Message("two attempts have the same name"))
        return attempts

    @field_validator("attempts")
    @classmethod
    def _suit_the_locator(
        cls, attempts: tuple[AttemptSettings, ...], known: ValidationInfo
    ) -> tuple[AttemptSettings, ...]:
        readers = tuple(sorted(attempt.reader for attempt in attempts))
        if isinstance(known.data.get("locator"), Text) and readers != Text.readers:
            raise ValueError(Message("the text locator takes one general and one scan attempt"))
        return attempts


@dataclass(frozen=True)
class Profile:
    source: str  # the TOML text
    settings: _Tables
    format: IdFormat

    @property
    def name(self) -> str:
        return self.settings.name

    @property
    def classes(self) -> tuple[str, ...]:
        """The classes that a model for this profile has at the least."""
        return (*sorted(set(self.settings.classes)), NOISE)

    @property
    def reads_lines(self) -> bool:
        """With the pretrained line reader, which can be taught."""
        general = any(attempt.reader == "general" for attempt in self.settings.attempts)
        return general or self.settings.verify.second_reading

    @property
    def finds_lines(self) -> bool:
        """With the pretrained detector, in place of a locator and a cascade of attempts."""
        return isinstance(self.settings.locator, Text)

    def with_id_format(self, pattern: str) -> Profile:
        """Raises IdFormatError."""
        return replace(self, format=IdFormat.parse(pattern))

    def id_in_file_name(self, name: str) -> str | None:
        return self._in_file_name(name, "id")

    def time_in_file_name(self, name: str) -> datetime | None:
        """The camera's local time, without a zone."""
        written = self._in_file_name(name, "time")
        if written is None or self.settings.file_name is None:
            return None
        try:
            return datetime.strptime(written, self.settings.file_name.time_format)
        except ValueError:
            return None

    def _in_file_name(self, name: str, group: str) -> str | None:
        naming = self.settings.file_name
        found = re.search(naming.pattern, name) if naming else None
        return found.groupdict().get(group) if found else None


def parse_profile(text: str, origin: str) -> Profile:
    """`origin` names the file in errors, unless it is empty."""
    if len(text) > MAX_PROFILE_LENGTH:
        too_long = Message("a profile may have at most {most} characters", most=MAX_PROFILE_LENGTH)
        raise ProfileError(about(origin, too_long))
    try:
        tables = tomllib.loads(text)
        settings = _Tables.model_validate(tables)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        malformed = Message("not valid TOML: {cause}", cause=error)
        raise ProfileError(about(origin, malformed)) from error
    except ValidationError as error:
        problems = [_problem(tables, dict(problem)) for problem in error.errors()]
        raise ProfileError(about(origin, joined(problems[:5]))) from error
    return Profile(text, settings, IdFormat.parse(settings.id_format))


def _problem(tables: Any, problem: dict[str, Any]) -> str:
    """Names the key as the file spells it, without pydantic's names for a table's kinds."""
    key, place = "", problem["loc"]
    for depth, part in enumerate(place, 1):
        if isinstance(part, int):
            key, tables = f"{key}[{part + 1}]", tables[part]
        elif part in tables and part not in (tables.get("kind"), tables.get("reader")):
            key, tables = f"{key}.{part}", tables[part]
        elif depth == len(place) and problem["type"] == "missing":
            key += f".{part}"
    if problem["type"].startswith("union_tag"):
        key += "." + problem["ctx"]["discriminator"].strip("'")
    return about(key.lstrip("."), validation_message(problem))
