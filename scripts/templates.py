"""Finds every template in the source, and every message that could not be translated."""

from __future__ import annotations

import ast
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from string import Formatter

Key = tuple[str, str]  # the English text, and its meaning if it has two

_MAKERS = ("tr", "Message", "Template")
# These speak English only.
_EXEMPT = re.compile(r"^(cli|simulation|storage/migrations)/|^api\.py|^training/shipped\.py")
_PROSE = re.compile(r"[A-Za-z]{2}")
_SENTENCE = re.compile(r"\b[a-z]{2,} [a-z]{2,}\b")
# Lists and variables of these names hold what is shown to a user.
_SHOWN = re.compile(r"(problem|failure|unreadable|unaligned|refusal|cause)s?$", re.IGNORECASE)
_SETTERS = re.compile(
    r"\.(setText|setToolTip|setPlaceholderText|setWindowTitle|setAccessibleName|show_message"
    r"|show_error|announce)$|^(PlainLabel|QLabel|QPushButton|QCheckBox|about|_?on_problem)$"
)


@dataclass
class Templates:
    keys: set[Key] = field(default_factory=set)
    faults: list[str] = field(default_factory=list)


def find_templates(sources: Path) -> Templates:
    trees = {
        name: ast.parse(path.read_text(encoding="utf-8"))
        for path in sorted(sources.rglob("*.py"))
        if not _EXEMPT.search(name := path.relative_to(sources).as_posix())
    }
    makers = {*_MAKERS, *_user_errors(list(trees.values()))}
    found = Templates()
    for name, tree in trees.items():
        deferred = {
            inner
            for one in ast.walk(tree)
            if isinstance(one, ast.FunctionDef)
            for line in one.body
            for inner in ast.walk(line)
        }
        for call in _template_calls(tree, makers):
            if key := _key(call):
                found.keys.add(key)
            if fault := _fault(call, call in deferred):
                found.faults.append(f"{name}:{call.lineno}: {fault}")
        for call in _template_calls(tree, {"Words"}):  # each of its arguments is a template
            found.keys |= {
                (str(one.value), "") for one in call.args if isinstance(one, ast.Constant)
            }
        found.faults += [f"{name}:{one.lineno}: not in a template" for one in _bare_texts(tree)]
    return found


def _user_errors(trees: list[ast.Module]) -> set[str]:
    classes = [one for tree in trees for one in ast.walk(tree) if isinstance(one, ast.ClassDef)]
    known = {"UserError"}
    while more := {one.name for one in classes if known & set(map(ast.unparse, one.bases))} - known:
        known |= more
    return known


def _template_calls(tree: ast.Module, makers: set[str]) -> Iterator[ast.Call]:
    in_errors = {
        inner
        for one in ast.walk(tree)
        if isinstance(one, ast.ClassDef) and one.name in makers
        for inner in ast.walk(one)
    }
    for call in ast.walk(tree):
        if isinstance(call, ast.Call) and call.args:
            name = ast.unparse(call.func)
            if name in makers or (name == "super().__init__" and call in in_errors):
                yield call


def _key(call: ast.Call) -> Key | None:
    match call.args:
        case [ast.Constant(str(text)), ast.Constant(str(meaning))]:
            return text, meaning
        case [ast.Constant(str(text))]:
            words = "".join(part[0] for part in Formatter().parse(text))
            return (text, "") if re.search("[A-Za-z]", words) else None
    return None


def _fault(call: ast.Call, deferred: bool) -> str | None:
    name, text = ast.unparse(call.func), call.args[0]
    if name == "tr" and not deferred:
        return "translated before the language is known"
    if isinstance(text, ast.JoinedStr | ast.BinOp) or ".format(" in ast.unparse(text):
        return "the values are already in the text"
    given = {one.arg for one in call.keywords}
    if isinstance(text, ast.Constant) and None not in given and (given or name != "tr"):
        wanted = {part[1] for part in Formatter().parse(str(text.value)) if part[1]}
        if name != "Template" and wanted != given:
            return "the values do not fit the placeholders"
    return None


def _bare_texts(tree: ast.Module) -> Iterator[ast.expr]:
    """English that is handed to a widget, or kept as a problem, without a template."""
    for node in ast.walk(tree):
        match node:
            case ast.Call(func=function, args=arguments) if _SETTERS.search(ast.unparse(function)):
                yield from (one for one in arguments if _SENTENCE.search(_words(one)))
            case ast.Call(func=ast.Attribute(value=holder, attr="append"), args=[text]):
                if _SHOWN.search(ast.unparse(holder)) and _PROSE.search(_words(text)):
                    yield text
            case ast.Assign(targets=[holder], value=text):
                if _SHOWN.search(ast.unparse(holder)) and _SENTENCE.search(_words(text)):
                    yield text
            case ast.keyword(arg=str(name), value=text):
                if _SHOWN.search(name) and _SENTENCE.search(_words(text)):
                    yield text


def _words(node: ast.expr) -> str:
    match node:
        case ast.Constant(str(text)):
            return text
        case ast.JoinedStr(parts):
            return "|".join(map(_words, parts))
        case ast.BoolOp(values=parts):
            return "|".join(map(_words, parts))
        case ast.IfExp(body=one, orelse=other):
            return f"{_words(one)}|{_words(other)}"
    return ""
