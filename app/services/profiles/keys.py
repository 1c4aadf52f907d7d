"""Every key that a profile may have, taken from the models that validate it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from functools import cache
from typing import Any, get_type_hints

from app.core.profile import Profile

Schema = Mapping[str, Any]


class Shape(Enum):
    NUMBER = auto()
    INTEGER = auto()
    FLAG = auto()
    TEXT = auto()
    CHOICE = auto()
    CHOICES = auto()  # several of `choices`, in order
    TABLE = auto()
    TABLES = auto()  # a list of tables that each have `keys`
    KINDS = auto()  # a table whose `tag` says which keys it has
    OTHER = auto()  # any other value, such as a list of numbers


_PLAIN = {"number": Shape.NUMBER, "integer": Shape.INTEGER, "boolean": Shape.FLAG}


@dataclass(frozen=True, eq=False)
class Key:
    name: str
    scope: str  # the kind or the table that it belongs to; empty at the top
    shape: Shape
    default: Any = None
    required: bool = False
    description: str = ""
    least: float | None = None
    most: float | None = None
    above_least: bool = False  # `least` itself is not allowed
    choices: tuple[Any, ...] = ()
    keys: tuple[Key, ...] = ()
    tag: str = ""
    kinds: Mapping[str, tuple[Key, ...]] = field(default_factory=dict)

    @property
    def optional(self) -> bool:
        """Leaving it out means "none", not some default."""
        return not self.required and self.default is None

    def first_value(self) -> Any:
        """Something valid to begin with."""
        if self.default is not None:
            return self.default
        if self.shape is Shape.TABLE:
            return _required_values(self.keys)
        if self.shape is Shape.KINDS:
            return self.first_of_kind(next(iter(self.kinds)))
        if self.shape in (Shape.NUMBER, Shape.INTEGER):
            nearest_to_one = min(max(1, self.least or 0), 1 if self.most is None else self.most)
            return int(nearest_to_one) if self.shape is Shape.INTEGER else float(nearest_to_one)
        if self.choices:
            return self.choices[0] if self.shape is Shape.CHOICE else list(self.choices[:1])
        return {Shape.FLAG: False, Shape.TEXT: ""}.get(self.shape, [])

    def first_of_kind(self, kind: str) -> dict[str, Any]:
        return {self.tag: kind, **_required_values(self.kinds[kind])}

    def family(self) -> Iterator[Key]:
        """This key and all below it."""
        yield self
        for group in (self.keys, *self.kinds.values()):
            for key in group:
                yield from key.family()


@cache
def profile_keys() -> dict[str, Key]:
    """The top-level keys. `attempts` describes one attempt."""
    return {key.name: key for key in keys_of(get_type_hints(Profile)["settings"])}


def keys_of(model: Any) -> tuple[Key, ...]:
    schema = model.model_json_schema()
    return _keys(schema, "", schema.get("$defs", {}))


def _required_values(keys: tuple[Key, ...]) -> dict[str, Any]:
    return {key.name: key.first_value() for key in keys if key.required}


def _keys(table: Schema, scope: str, models: Schema, tag: str = "") -> tuple[Key, ...]:
    return tuple(
        replace(_key(name, scope, schema, models), required=name in table.get("required", ()))
        for name, schema in table["properties"].items()
        if name != tag
    )


def _key(name: str, scope: str, schema: Schema, models: Schema) -> Key:
    key = Key(name, scope, Shape.OTHER, schema.get("default"))
    key = replace(key, description=schema.get("description", ""))
    schema = _resolved(schema, models)
    items = _resolved(schema.get("items", {}), models)
    if "discriminator" in schema or (name == "attempts" and not scope):
        union = (schema if "discriminator" in schema else items)["discriminator"]
        tag = union["propertyName"]
        kinds = {
            kind: _keys(_resolved({"$ref": model}, models), kind, models, tag)
            for kind, model in union["mapping"].items()
        }
        return replace(key, shape=Shape.KINDS, tag=tag, kinds=kinds)
    if "properties" in schema:
        return replace(key, shape=Shape.TABLE, keys=_keys(schema, name, models))
    if "properties" in items:
        return replace(key, shape=Shape.TABLES, keys=_keys(items, name, models))
    if "enum" in schema or "const" in schema:
        choices = schema.get("enum") or [schema["const"]]
        return replace(key, shape=Shape.CHOICE, choices=tuple(choices))
    if "enum" in items:
        return replace(key, shape=Shape.CHOICES, choices=tuple(items["enum"]))
    if schema.get("type") == "string":
        return replace(key, shape=Shape.TEXT, most=schema.get("maxLength"))
    return replace(
        key,
        shape=_PLAIN.get(schema.get("type", ""), Shape.OTHER),
        least=schema.get("minimum", schema.get("exclusiveMinimum")),
        most=schema.get("maximum", schema.get("exclusiveMaximum")),
        above_least="exclusiveMinimum" in schema,
    )


def _resolved(schema: Schema, models: Schema) -> Schema:
    """Follows references, and takes "this or nothing" as "this"."""
    given = [option for option in schema.get("anyOf", ()) if option.get("type") != "null"]
    if len(given) == 1:
        return _resolved(given[0], models)
    if "$ref" in schema:
        return _resolved(models[schema["$ref"].rpartition("/")[2]], models)
    return schema
