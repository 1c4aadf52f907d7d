"""An operator without a window, for other benchmarks. It prints each commit after making it."""

from __future__ import annotations

import argparse
import random
import time

from app.services import review
from app.services.review import leases
from app.services.station import Station

IDLE_SECONDS = 0.2
FEW = 20


def work(station: Station, *, undoing: bool) -> None:
    """Makes the calls that Review makes: list, lease, load, decide."""
    holdings = leases.Holdings()
    while True:
        waiting = [one.piece_id for one in review.queue(station)]
        free = [one for one in waiting if holdings.available(one)]
        holdings = leases.hold(station, free[:1], free[1:FEW])
        if not free:
            time.sleep(IDLE_SECONDS)
        elif free[0] in holdings.mine:
            # Undoing when few are left keeps it writing until it is killed.
            decide(station, free[0], undo=undoing and (len(free) < FEW or random.random() < 0.5))


def decide(station: Station, piece_id: int, *, undo: bool) -> None:
    case = review.case(station, piece_id)
    try:
        decided = review.decide(
            station,
            [piece_id],
            case.suggested,
            true_text=case.piece.expected,
            seen={piece_id: case.verdict_id},
        )
    except review.ConflictError:
        print("conflict", piece_id, flush=True)
        return
    print("decided", decided[0].id, flush=True)
    if undo:
        review.undo(station, decided)
        print("undone", decided[0].id, flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("db")
    parser.add_argument("user")
    parser.add_argument("--undoing", action="store_true", help="undo some, and never run out")
    options = parser.parse_args()
    with Station.open(options.db) as station:
        station.user = options.user
        work(station, undoing=options.undoing)


if __name__ == "__main__":
    main()
