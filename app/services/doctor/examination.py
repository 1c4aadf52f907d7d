"""Runs the checks in order, as far as the installed libraries allow."""

from __future__ import annotations

from collections.abc import Iterator

from app.services.doctor import libraries
from app.services.doctor.checks import Check, CheckState


def examine(db: str | None, camera: str = "", plc: str = "") -> Iterator[Check]:
    """`camera` and `plc` are checked besides those of the feeds that are saved or running."""
    usable = True
    for check in libraries.checks():
        usable &= check.state is not CheckState.FAILED or check.subject != libraries.CORE
        yield check
    if usable:  # only now can these be imported
        from app.services.doctor import computer, line

        yield from computer.model_checks()
        with computer.opened(db) as (station, opening):
            yield opening
            yield from computer.checks(station)
            yield from line.checks(station, camera, plc)
