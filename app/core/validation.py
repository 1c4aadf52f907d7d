"""What pydantic finds wrong with a value, as messages."""

from __future__ import annotations

from typing import Any

from app.common.messages import Message, Template, message_of

_MISSING = Template("this key is missing")
_NO_NUMBER = Template("Input should be a valid number")
_NO_INTEGER = Template("Input should be a valid integer")
_NO_LIST = Template("Input should be a valid list")
_NO_TABLE = Template("Input should be a table")
_WORDING = {
    "missing": _MISSING,
    "union_tag_not_found": _MISSING,
    "union_tag_invalid": Template("must be one of {expected_tags}"),
    "extra_forbidden": Template("there is no such key"),
    "literal_error": Template("Input should be {expected}"),
    "enum": Template("Input should be {expected}"),
    "greater_than": Template("Input should be greater than {gt:g}"),
    "greater_than_equal": Template("Input should be greater than or equal to {ge:g}"),
    "less_than": Template("Input should be less than {lt:g}"),
    "less_than_equal": Template("Input should be less than or equal to {le:g}"),
    "too_short": Template("the list needs at least {min_length} entries"),
    "too_long": Template("the list may have at most {max_length} entries"),
    "string_too_short": Template("the text needs at least {min_length} characters"),
    "string_too_long": Template("the text may have at most {max_length} characters"),
    "string_type": Template("Input should be a valid string"),
    "bool_type": Template("Input should be a valid boolean"),
    "finite_number": Template("Input should be a finite number"),
    **dict.fromkeys(("float_type", "float_parsing"), _NO_NUMBER),
    **dict.fromkeys(("int_type", "int_parsing", "int_from_float"), _NO_INTEGER),
    **dict.fromkeys(("list_type", "tuple_type"), _NO_LIST),
    **dict.fromkeys(("dict_type", "model_type", "model_attributes_type"), _NO_TABLE),
}


def validation_message(problem: dict[str, Any]) -> Message:
    context = problem.get("ctx", {})
    if wording := _WORDING.get(problem["type"]):
        return wording.of(**context)
    return message_of(context.get("error", problem["msg"]))
