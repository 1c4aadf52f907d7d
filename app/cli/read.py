"""`millmark read`."""

from __future__ import annotations

import json
from collections import Counter
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from app.cli.console import UNUSABLE_INPUT, printable, progress_bar, reported_errors, say
from app.cli.options import AsJson, Expected, Orders, Paths, ProfileName

if TYPE_CHECKING:
    from app.services.reading import Result


def read(
    paths: Paths,
    profile: ProfileName,
    db: Annotated[
        str | None,
        typer.Option(metavar="D", help="Use this database's active model, not the shipped one."),
    ] = None,
    expected: Expected = None,
    id_format: Annotated[
        str | None,
        typer.Option(metavar="RE", help="In place of the profile's, such as [A-Z][0-9]{6}."),
    ] = None,
    orders: Orders = None,
    as_json: AsJson = False,
) -> None:
    """Read images and print a verdict for each piece. Stores nothing."""
    from app.services.inputs.batch import Batch
    from app.services.inputs.expected import read_expected
    from app.services.inputs.orders import order_problems
    from app.services.reading import inspect_file, open_reader

    with reported_errors():
        reader = open_reader(profile, db, id_format, orders)
        faulty_orders = order_problems(reader.profile)
        table = None if expected is None else read_expected(expected, reader.profile.format)
    batch = Batch.of(paths, table, keep_missing=True)
    files, table, problems = batch.files, batch.table, [*batch.problems, *faulty_orders]
    for message in (*problems, *batch.remarks):
        say(message)
    verdicts: Counter[str] = Counter()
    with progress_bar("Reading") as task:
        # One image at a time, so that no image's time includes waiting for another.
        for done, path in enumerate(files, 1):
            inspection = inspect_file(reader, path, table)
            for result in inspection.results:
                print(_json(path, result) if as_json else plain_line(path, result), flush=True)
                verdicts[result.verdict] += 1
            if inspection.problem:
                say(f"{path}: {inspection.problem}")
            task.report(done, len(files))
    say(", ".join(f"{name}: {n}" for name, n in [("images", len(files)), *verdicts.most_common()]))
    if problems or verdicts["error"]:
        raise typer.Exit(UNUSABLE_INPUT)


def _json(path: Path, result: Result) -> str:
    facts = asdict(result)
    source = facts.pop("expected_from")
    return json.dumps({"file": path.name, **facts, "path": str(path), "expected_from": source})


def plain_line(path: Path | str, result: Result) -> str:
    parts = [f"{result.verdict:<10}", f"{result.text or '-':<11}", str(path)]
    if result.reason:
        wanted = f"expected {result.expected}; " if result.expected else ""
        parts.append(f"({wanted}{result.reason})")
    return printable("  ".join(parts))
