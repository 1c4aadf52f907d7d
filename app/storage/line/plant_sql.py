"""Finds the `:name` parameters of a plant's query, passing over its quoted text and comments."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import Any

_TOKEN = re.compile(
    r"""
      (?P<comment> --[^\n\r]* | /\* )
    | [eE]'(?:[^'\\]|\\.|'')*' | '[^']*' | "[^"]*" | `[^`]*`
    | (?P<tag> \$(?:[^\W\d]\w*)?\$ ) .*? (?P=tag)
    | (?P<word> \w[\w$]* )
    | (?<![:\w\\]) : (?P<parameter> [^\W\d]\w* ) (?= \s* (?P<cast> ::\s*\w+ ) | )
    """,
    re.VERBOSE | re.DOTALL,
)
_WRITING = {
    *("insert", "update", "delete", "merge", "into", "truncate", "create", "alter", "drop"),
    *("exec", "execute", "call", "grant", "revoke", "deny", "commit", "set", "use", "backup"),
    *("restore", "dbcc", "kill", "shutdown", "openquery", "openrowset", "disable", "enable"),
}
_COMMENT_MARK = re.compile(r"/\*|\*/")


def parameters_of(query: str) -> set[str]:
    return {token["parameter"] for token in _parameters(query)}


def cast_parameter(query: str) -> str | None:
    """The first parameter that is followed by `::`."""
    return next((token["parameter"] for token in _parameters(query) if token["cast"]), None)


def is_select(query: str) -> bool:
    first = next((token["word"] for token in _tokens(query) if token["word"]), "")
    return first.lower() in ("select", "with", "values", "table")


def only_reads(query: str) -> bool:
    """For servers that cannot be relied on to refuse the rest. Names in quotes do not count."""
    words = {token["word"].lower() for token in _tokens(query) if token["word"]}
    return is_select(query) and not words & _WRITING and "/*!" not in query and "/*M!" not in query


def for_oracle(query: str, values: Mapping[str, Any]) -> tuple[str, dict[str, Any]]:
    """It takes no reserved word, such as `file`, as a parameter's name."""
    parts, bound, done = [], {}, 0
    for token in _parameters(query):
        name = f"p_{token['parameter']}"
        bound[name] = values[token["parameter"]]
        parts += [query[done : token.start()], f":{name}"]
        done = token.end()
    return "".join([*parts, query[done:]]).rstrip("; \n"), bound


def for_psycopg(query: str, values: Mapping[str, Any]) -> tuple[str, dict[str, Any]]:
    """Raises KeyError for a parameter that has no value."""
    return _with_percent_names(query.replace("%", "%%"), values)


def for_pymssql(query: str, values: Mapping[str, Any]) -> tuple[str, dict[str, Any]]:
    """It would pass a doubled % on as two."""
    return _with_percent_names(query, values)


def _with_percent_names(query: str, values: Mapping[str, Any]) -> tuple[str, dict[str, Any]]:
    parts, bound, done = [], {}, 0
    for token in _parameters(query):
        # The server gives a parameter one type, so `:stem::int` must not be the same as `:stem`.
        key = token["parameter"] + "".join((token["cast"] or "").lower().split())
        bound[key] = values[token["parameter"]]
        parts += [_verbatim(query[done : token.start()]), f"%({key})s"]
        done = token.end()
    return "".join([*parts, _verbatim(query[done:])]), bound


def _verbatim(sql: str) -> str:
    return sql.replace("\\:", ":")  # saved queries may escape their colons


def _parameters(query: str) -> Iterator[re.Match[str]]:
    return (token for token in _tokens(query) if token["parameter"])


def _tokens(query: str) -> Iterator[re.Match[str]]:
    place = 0
    while token := _TOKEN.search(query, place):
        yield token
        place = _comment_end(query, token.end()) if token["comment"] == "/*" else token.end()


def _comment_end(query: str, start: int) -> int:
    """PostgreSQL nests comments. One that is left open so is SQLite's, and ends at the first */."""
    depth = 1
    for mark in _COMMENT_MARK.finditer(query, start):
        depth += 1 if mark[0] == "/*" else -1
        if not depth:
            return mark.end()
    return query.index("*/", start) + 2 if "*/" in query[start:] else len(query)
