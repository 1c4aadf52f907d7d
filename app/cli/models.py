"""`millmark models`: list, compare, activate and roll back."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated

import typer

from app.cli.console import UNUSABLE_INPUT, printable, progress_bar, reported_errors, say
from app.cli.options import Db, ProfileName

if TYPE_CHECKING:
    from app.core.profile import Profile
    from app.services.models.comparison import Comparison
    from app.services.station import Station

ModelNumber = Annotated[int, typer.Argument(metavar="MODEL", help="Its number in the list.")]
Reason = Annotated[str, typer.Option(metavar="TEXT", help="Why. It is kept in the history.")]


def list_models(profile: ProfileName, db: Db = None) -> None:
    """List a profile's models, newest first. The active one has a star."""
    from app.services.models.history import history, provenance

    with opened(db, profile, read_only=True) as (station, chosen):
        known = history(station, chosen)
        sources = {model.id: provenance(station, model.id) for model in known.models}
    for model in known.models:
        about, source = "shipped", sources[model.id]
        if built := source.shipped_recipe:
            about += f", recipe: {built.name}, steps: {built.steps}, seed: {built.seed}"
            about += "" if built.followed else " (it sums up several runs)"
        if (recipe := model.recipe) and recipe.imported:
            about = f"imported by {model.user} from {recipe.imported}, pieces: {recipe.pieces}"
        elif recipe and recipe.quick:
            about = (
                f"trained quickly by {model.user} from model {recipe.parent_id}, "
                f"pieces: {recipe.pieces}, crops: {recipe.crops}, "
                f"refitted: {' and '.join(recipe.refitted) or 'nothing'}, seed: {recipe.seed}"
            )
        elif recipe:
            about = (
                f"trained by {model.user} from model {recipe.parent_id}, pieces: {recipe.pieces}, "
                f"crops: {recipe.crops}, steps: {recipe.steps}, seed: {recipe.seed}"
            )
        star = "*" if model.id == known.active_id else " "
        when, classes = f"{model.at.astimezone():%Y-%m-%d %H:%M}", "".join(model.classes[:-1])
        print(printable(f"{star} {model.id:>3}  {when}  {classes}  {about}"))
        if model.name or model.note:
            print(printable(f"       {': '.join(filter(None, (model.name, model.note)))}"))
        for weights in source.pretrained or ["not recorded"]:
            print(printable(f"       pretrained weights: {weights}"))
    if known.active_id is None:
        say(f"{chosen.name} uses the shipped model")


def compare(model: ModelNumber, profile: ProfileName, db: Db = None) -> None:
    """Compare a model with the active one, on pieces that neither trained on."""
    with opened(db, profile) as (station, chosen):
        _compare(station, chosen, model)


def test(profile: ProfileName, db: Db = None) -> None:
    """Give each model's result on the pieces that are pinned as the test set."""
    from app.services.models.pinned_scores import score_models

    with opened(db, profile) as (station, chosen), progress_bar("Testing") as task:
        station.setup(chosen)  # so that the shipped model is among them
        scores = score_models(station, chosen, task).by_model
    for number, score in sorted(scores.items(), reverse=True):
        learned = f", learned: {score.learned}" if score.learned else ""
        print(
            f"model {number}: matched: {score.matched}/{score.pieces}, false matches: "
            f"{score.false_matches}, crops right: {score.crops_right}/{score.crops}{learned}"
        )
    if not scores:
        say("no piece is pinned; pin some in Labelling")


def activate(model: ModelNumber, profile: ProfileName, db: Db = None, reason: Reason = "") -> None:
    """Compare a model with the active one and activate it. --reason overrides objections."""
    with opened(db, profile) as (station, chosen):
        _compare(station, chosen, model)
        activate_or_exit(station, chosen, model, reason)


def rollback(profile: ProfileName, db: Db = None, reason: Reason = "") -> None:
    """Go back to the model that the active one replaced."""
    from app.services.models.activation import roll_back

    with opened(db, profile) as (station, chosen):
        print(f"model {roll_back(station, chosen, reason)} is active")


def reread(profile: ProfileName, db: Db = None) -> None:
    """Read the waiting cases again with the active model."""
    from app.services.models import waiting_cases

    with opened(db, profile) as (station, chosen), progress_bar("Reading") as task:
        done = waiting_cases.reread(station, chosen, task=task)
    print(f"cases: {done.done}, now passed: {done.passed}, left as they were: {done.skipped}")


@contextmanager
def opened(
    db: str | None, profile: str, *, read_only: bool = False
) -> Iterator[tuple[Station, Profile]]:
    from app.services.station import Station

    with reported_errors(), Station.open(db, read_only=read_only) as station:
        yield station, station.profiles.named(profile)


def _compare(station: Station, profile: Profile, model_id: int) -> None:
    from app.services.models import comparison

    with progress_bar("Comparing") as task:
        compared = comparison.compare(station, profile, model_id, task=task)
    print_comparison(compared)


def activate_or_exit(station: Station, profile: Profile, model_id: int, reason: str) -> None:
    from app.services.models import activation, waiting_cases

    try:
        activation.activate(station, profile, model_id, reason)
    except activation.OverrideNeededError as error:
        say(str(error))
        say(f"to override: millmark models activate {model_id} --reason TEXT")
        raise typer.Exit(UNUSABLE_INPUT) from error
    print(f"model {model_id} is active")
    if stale := waiting_cases.stale_cases(station, profile):
        say(f"waiting cases: {stale}; to read them again: millmark models reread")


def print_comparison(compared: Comparison) -> None:
    sides = compared.rival, compared.candidate
    rows: dict[str, list[object]] = {
        "held out": [f"active {compared.rival_id}", f"model {compared.model_id}"],
        "matched": [f"{side.matched}/{len(side.trials)}" for side in sides],
        "read": [f"{side.read}/{len(side.trials)}" for side in sides],
        "read wrongly": [len(side.wrong) for side in sides],
        "false matches": [len(side.false_matches) for side in sides],
        "crops right": [f"{side.crops_right}/{side.crops}" for side in sides],
    }
    for name, values in rows.items():
        print(f"{name:<14}" + "".join(f"{value:>12}" for value in values))
    if compared.cross_validated:
        print(
            f"cross-validated: {compared.cross_validated} pieces, each read before it was learned"
        )
    for trial in compared.candidate.false_matches:
        name = compared.pieces[trial.sheet].name
        print(printable(f"false match: {name}: labelled {trial.truth}, read as {trial.text}"))
