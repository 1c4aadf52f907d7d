"""Describes the public interfaces of whichever Millmark is imported, and compares descriptions.

A release's own code is described once, into its `interfaces.json`. A description is JSON in which
an object may gain keys, a list may gain items at its end, and any other value must stay.
"""

import csv
import inspect
import io
import json
from contextlib import chdir
from dataclasses import fields

import openpyxl
import typer
from typer.testing import CliRunner

from app import api, resources
from app.cli.main import cli
from app.core.methods.classifiers.classifier import KINDS
from app.core.reasons import Cause
from app.core.results import Verdict
from app.services import review
from app.services.cases.decisions import DecisionReason
from app.services.profiles.keys import profile_keys
from app.services.station import Station
from tests.plant import Endpoint

# Add to the end only. Run in this order, in a copy of the release's `inputs` folder.
RUNS = """
--version
--no-such-option
read --profile coil coils
read --profile coil --expected expected.csv --id-format [A-Z][0-9]{6} coils
read --profile coil broken.png
read --profile coil missing.png
read --profile no-such-profile coils
read --profile coil --id-format ( coils
read --profile coil --db missing.db coils
read coils
ingest --db new.db --profile coil coils
ingest --db new.db --profile coil broken.png
ingest --db new.db --profile coil --expected missing.csv coils
audit verify --db new.db
audit verify --db missing.db
audit verify --db new.db --head nonsense
audit export --db new.db --format pdf --out pieces.pdf
audit export --db new.db --format doc
audit export --db new.db --verdict mismatch --decision ocr_error --reason classification
audit evidence 1 --db new.db
audit evidence 999 --db new.db
database backup copy.db --db new.db
database backup copy.db --db new.db
database restore copy.db --db restored.db
database restore broken.png --db other.db
database prune --db new.db
database prune --db new.db --older-than 30 --dry-run
dataset export --db new.db --profile coil --format doc out
dataset export --db new.db --profile coil --format folders out
dataset export --db new.db --profile coil --format ppocr out
dataset export --db new.db --profile coil --format ppocr lines
dataset import --db new.db --profile coil crops
models list --db new.db --profile coil
models rollback --db new.db --profile coil
users list --db new.db
line status --db new.db
line tracking --db new.db --profile coil
line endpoint --db new.db
layout page.png
layout broken.png
layout --ascii page.png
"""
# These differ from run to run, or are text for people. Only their types are promised.
_FREE = {"ms", "reason", "confidence", "attempt", "box", "key", "sequence", "at", "user", "path"}
_FREE |= {"seen_at"}


def millmark(*arguments):
    return CliRunner().invoke(cli, list(map(str, arguments)), catch_exceptions=False)


def describe(inputs):
    """`inputs` is a copy of the release's folder of that name, and is written into."""
    with chdir(inputs):
        described = {
            "commands": dict(_commands(typer.main.get_command(cli), "millmark")),
            "python": _python(),
            "profile keys": _keys(profile_keys().values()),
            "built-in profiles": _set(resources.builtin_profiles()),
            "words": {
                "verdicts": _set(Verdict),
                "causes": _set(Cause),
                "decisions": {reason.value: reason.kind.value for reason in DecisionReason},
                "classifiers": _set(KINDS),
            },
            "exit codes": _exit_codes(),
            "json": _json_output(),
            "columns": _columns(),
            "messages": _messages(),
        }
    return json.loads(json.dumps(described))


def losses(old, new, place=""):
    """Each way in which `new` has lost or changed something of `old`."""
    if isinstance(old, dict) and isinstance(new, dict):
        for name, value in old.items():
            if name in new:
                yield from losses(value, new[name], f"{place}/{name}")
            else:
                yield f"{place}/{name} is gone"
    elif isinstance(old, list) and isinstance(new, list) and len(new) >= len(old):
        for at, value in enumerate(old):
            yield from losses(value, new[at], f"{place}/{at}")
    elif old != new and not _is_wider(place, old, new):
        yield f"{place} was {old!r} and is {new!r}"


def _is_wider(place, old, new):
    wider = {"least": min, "most": max, "required": min}.get(place.rpartition("/")[2])
    return wider and (new is None or (old is not None and wider(old, new) == new))


def _set(words):
    return dict.fromkeys(map(str, words), True)


def _commands(command, name):
    options = [one for one in command.params if one.param_type_name == "option"]
    described = {
        "options": {word: _parameter(one) for one in options for word in one.opts},
        "arguments": [_parameter(one) for one in command.params if one not in options],
        # A count, since a new one that is required would stop every older script.
        "required": sum(one.required for one in command.params),
    }
    yield name, described
    for word, within in getattr(command, "commands", {}).items():
        yield from _commands(within, f"{name} {word}")


def _parameter(one):
    return {
        "values": 0 if getattr(one, "is_flag", False) else one.nargs,
        "required": one.required,
        "default": None if one.default is None else str(one.default),
        "repeats": one.multiple,
        "least": getattr(one, "min", None),
        "most": getattr(one, "max", None),
    }


def _python():
    def signature(function):
        every = inspect.signature(function).parameters.values()
        return {
            "by position": [one.name for one in every if one.kind is one.POSITIONAL_OR_KEYWORD],
            "defaults": {one.name: repr(one.default) for one in every},
            "required": sum(one.default is one.empty for one in every),
        }

    return {
        "names": _set(name for name in api.__all__ if hasattr(api, name)),
        "Reader": signature(api.Reader),
        "Reader.read": signature(api.Reader.read),
        "Result": signature(api.Result),
        "Result's fields": [one.name for one in fields(api.Result)],
        "MillmarkError": _set(one.__name__ for one in api.MillmarkError.__mro__),
    }


def _keys(keys):
    return {
        "required": sum(key.required for key in keys),
        "keys": {
            key.name: {
                "shape": key.shape.name,
                "default": key.default,
                "least": key.least,
                "most": key.most,
                "choices": _set(key.choices),
                **({"table": _keys(key.keys)} if key.keys else {}),
                **{f"{key.tag} {kind}": _keys(its) for kind, its in key.kinds.items()},
            }
            for key in keys
        },
    }


def _exit_codes():
    return [f"{millmark(*run.split()).exit_code}: {run}" for run in RUNS.strip().splitlines()]


def _settled(value, free=False):
    if isinstance(value, dict):
        return {name: _settled(one, free or name in _FREE) for name, one in value.items()}
    if isinstance(value, list):
        return [_settled(one, free) for one in value]
    return f"any {type(value).__name__}" if free else value


def _json_output():
    def printed(run):
        return [json.loads(line) for line in millmark(*run.split()).stdout.splitlines()]

    runs = "compare --folds 2 --only knn crops", "layout page.png", "line status --db line.db"
    return {
        "read": _settled(printed("read --json --profile coil coils broken.png")),
        **{run: _settled(printed(f"{run} --json"), free=True) for run in runs},
    }


def _columns():
    def titles(*options, delimiter=","):
        printed = millmark("audit", "export", "--db", "new.db", *options).stdout
        return next(csv.reader(io.StringIO(printed), delimiter=delimiter))

    millmark("audit", "export", "--db", "new.db", "--out", "pieces.xlsx")
    return {
        "csv": titles(),
        "csv --raw": titles("--raw"),
        "csv --semicolons": titles("--semicolons", delimiter=";"),
        "xlsx": [cell.value for cell in openpyxl.load_workbook("pieces.xlsx").worksheets[0][1]],
    }


def _messages():
    with Endpoint() as plant:
        millmark("line", "endpoint", "--db", "sending.db", plant.url)
        millmark("ingest", "--db", "sending.db", "--profile", "coil", "coils")
        with Station.open("sending.db") as station:
            case = [review.queue(station)[0].piece_id]
            held = review.decide(station, case, DecisionReason.WRONG_ID, true_text="G512347")
            review.undo(station, held)
            reason = DecisionReason.CLASSIFICATION
            review.decide(station, case, reason, note="dirty lens", true_text="G512346")
        millmark("line", "send", "--db", "sending.db")
    return [
        {
            "headers": _set(name.lower() for name in headers if name.lower() != "user-agent"),
            "body": _settled(message),
            "decided for": message.get("decision", {}).get("reason"),
        }
        for _, headers, message in plant.requests
    ]
