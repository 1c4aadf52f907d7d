"""`millmark train`."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Annotated

import typer

from app.cli.console import printable, progress_bar, say
from app.cli.models import activate_or_exit, opened, print_comparison
from app.cli.options import Db, ProfileName
from app.common.tasks import Progress, Task

if TYPE_CHECKING:
    from app.core.profile import Profile
    from app.services.station import Station


def train(
    profile: ProfileName,
    db: Db = None,
    quickly: Annotated[
        bool, typer.Option("--quick", help="Refit only the last layers, in seconds.")
    ] = False,
    from_tracking: Annotated[
        bool,
        typer.Option(
            "--from-tracking", help="Also learn from stored pieces, by their expected IDs."
        ),
    ] = False,
    then_activate: Annotated[
        bool, typer.Option("--activate", help="Activate it, unless the comparison objects.")
    ] = False,
    seed: Annotated[
        int, typer.Option(metavar="N", min=0, max=2**31 - 1, help="For the random variation.")
    ] = 0,
    steps: Annotated[
        int | None,
        typer.Option(metavar="N", min=1, max=100_000, help="Default: as many as the crops need."),
    ] = None,
) -> None:
    """Train a model on the labelled crops, and compare it with the active one."""
    if quickly and steps is not None:
        raise typer.BadParameter("quick training takes no steps", param_hint="--steps")

    # Each is slow to import.
    if quickly:
        from app.services.models.quick import train as run
    else:
        from app.services.models import training

        run = partial(training.train, steps=steps)

    said: set[str] = set()

    def report(progress: Progress) -> None:
        if progress.detail.phase not in said:
            said.add(progress.detail.phase)
            say(progress.detail.phase.value)
        task.report(progress.done, progress.total)

    with opened(db, profile) as (station, chosen):
        with progress_bar("Training") as task:
            if from_tracking:
                _label_from_tracking(station, chosen, Task(report))
            compared = run(station, chosen, seed=seed, task=Task(report))
        print_comparison(compared)
        if then_activate:
            activate_or_exit(station, chosen, compared.model_id, "")
        else:
            say(f"not active yet; to use it: millmark models activate {compared.model_id}")


def _label_from_tracking(station: Station, profile: Profile, task: Task) -> None:
    from app.services.models.from_tracking import label

    tracked = label(station, profile, task)
    for mix_up in tracked.mix_ups:
        read = f"read {mix_up.read}" if mix_up.read else "nothing read"
        print(printable(f"suspected mix-up: {mix_up.name}: expected {mix_up.expected}, {read}"))
    print(
        f"pieces with an expected ID: {tracked.pieces}, newly labelled: {tracked.added}, "
        f"suspected mix-ups: {len(tracked.mix_ups)}"
    )
