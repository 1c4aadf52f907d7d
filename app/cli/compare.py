"""`millmark compare`."""

from __future__ import annotations

import json
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from app.cli.console import UNUSABLE_INPUT, progress_bar, reported_errors, say
from app.cli.options import AsJson

if TYPE_CHECKING:
    from app.core.methods.classifiers.classifier import Kind
    from app.services.crops.comparing.validation import Score

_HEADERS = ("accuracy", "deviation", "no copies", "sure", "sure, wrong", "s to fit", "ms a crop")


def compare(
    folder: Annotated[
        Path,
        typer.Argument(metavar="FOLDER", readable=False, help="A subfolder of crops per class."),
    ],
    folds: Annotated[int, typer.Option(metavar="N", min=2, max=100, help="How many folds.")] = 10,
    as_json: AsJson = False,
    only: Annotated[
        str | None, typer.Option(metavar="NAMES", help="Just these classifiers, such as knn,svm.")
    ] = None,
) -> None:
    """Cross-validate every classifier on labelled crops."""
    kinds, problems = _kinds(only), []

    def report_problem(problem: str) -> None:
        problems.append(problem)
        say(f"error: {problem}")

    with reported_errors():
        from app.services.crops.comparing.material import of_folder
        from app.services.crops.comparing.validation import cross_validate

        material, scores = of_folder(folder, report_problem), []
        crop_set = material.crop_set
        among = f" of {material.available}" if material.available > len(crop_set) else ""
        say(f"{len(crop_set)}{among} crops; classes: {' '.join(crop_set.classes)}")
        with progress_bar("Comparing") as task:
            for score in cross_validate(material, folds, kinds, task):
                scores.append(score)
                say(f"{score.kind}: {score.accuracy:.1%} in {score.folds} folds")
    if copies := scores[0].copies:
        say(
            f"warning: {copies} crops have an exact copy in another fold, which can flatter the "
            "accuracy; it is also given without them"
        )
    scores.sort(key=lambda score: -score.accuracy)
    print(_as_json(scores) if as_json else _as_table(scores))
    if problems:
        raise typer.Exit(UNUSABLE_INPUT)


def _kinds(only: str | None) -> list[Kind]:
    from app.core.methods.classifiers.classifier import KINDS

    names = set(KINDS if only is None else only.lower().replace(",", " ").split())
    if not names or not names <= set(KINDS):
        raise typer.BadParameter(f"choose among {', '.join(KINDS)}", param_hint="--only")
    return [kind for kind in KINDS if kind in names]


def _as_json(scores: list[Score]) -> str:
    return json.dumps(
        {
            score.kind: {
                name: round(value, 4) if isinstance(value, float) else value
                for name, value in asdict(score).items()
                if name != "kind"
            }
            for score in scores
        }
    )


def _as_table(scores: list[Score]) -> str:
    rows: list[tuple[str, ...]] = [("classifier", *_HEADERS)]
    for score in scores:
        shares = (
            score.accuracy,
            score.deviation,
            score.accuracy_without_copies,
            score.sure / score.crops,
        )
        percents = ("-" if share is None else f"{share:.1%}" for share in shares)
        times = (f"{score.fit_seconds:.1f}", f"{score.ms_per_crop:.2f}")
        rows.append((score.kind, *percents, str(score.sure_wrong), *times))
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(
        "  ".join([name.ljust(widths[0]), *map(str.rjust, cells, widths[1:])])
        for name, *cells in rows
    )
