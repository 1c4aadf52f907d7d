"""Early warnings on simulated months: false alarms, and how soon each fault is caught.

    python -m benchmarks.early_warnings --months 100

The pieces are drawn numbers, not images: 500 a day, of which 3.5% fail at random. Their contrast
and brightness scatter as those of the rendered coils do.
"""

from __future__ import annotations

import argparse
from collections.abc import Callable
from datetime import UTC, datetime, timedelta

import numpy as np
from numpy.random import Generator

from app.core.reasons import Cause
from app.services.monitoring.alerts.signs import MEMORY, Advice, Seen, Symptom, find_signs

MONTH = 30 * 500
FAILURES = 0.035
START = datetime(2025, 3, 1, tzinfo=UTC)

# Takes a piece, and how many have passed since the fault began.
Fault = Callable[[Seen, int, Generator], Seen]


def healthy(count: int, rng: Generator, failures: float = FAILURES) -> list[Seen]:
    causes = [Cause.NO_MARKING, Cause.INCOMPLETE, Cause.UNSURE, Cause.OTHER_ID]
    failed, cause = rng.random(count) < failures, rng.integers(len(causes), size=count)
    contrast = rng.normal(0.45, 0.1, count).clip(0.05, 1).tolist()
    light = rng.normal(0.36, 0.04, count).tolist()
    doubt = np.where(rng.random(count) < 0.03, rng.uniform(0, 0.4, count), 1e-4).tolist()
    return [
        Seen(
            at + 1,
            START + timedelta(days=30) * at / MONTH,
            1,
            causes[cause[at]] if failed[at] else None,
            contrast[at],
            light[at],
            1 - doubt[at],
            at + 1,
        )
        for at in range(count)
    ]


def failing_robot(share: float) -> Fault:
    return lambda piece, _, rng: (
        piece._replace(cause=Cause.INCOMPLETE) if rng.random() < share else piece
    )


def lamp_out(piece: Seen, _since: int, _rng: Generator) -> Seen:
    return piece._replace(cause=Cause.NO_MARKING, contrast=None, brightness=0.02)


def halving(over: int, *measures: str) -> Fault:
    def fault(piece: Seen, since: int, _rng: Generator) -> Seen:
        left = max(0.5, 1 - 0.5 * since / over)
        return piece._replace(**{name: getattr(piece, name) * left for name in measures})

    return fault


FAULTS: dict[str, tuple[Fault, Advice]] = {
    "the robot fails on every piece": (failing_robot(1), Advice.ROBOT),
    "the robot fails on 8 in 10": (failing_robot(0.8), Advice.ROBOT),
    "the robot fails on 1 in 2": (failing_robot(0.5), Advice.ROBOT),
    "the lamp goes out": (lamp_out, Advice.LIGHTING),
    "the paint fades to half over 500": (halving(500, "contrast"), Advice.ROBOT),
    "the paint fades to half over 3,000": (halving(3000, "contrast"), Advice.ROBOT),
    "the lamp dims to half over 500": (halving(500, "contrast", "brightness"), Advice.LIGHTING),
    "confidence falls to half over 500": (halving(500, "confidence"), Advice.TEACHING),
}


def signs_in(line: list[Seen]) -> list[Symptom]:
    return find_signs(line, range(1, len(line) + 1), ())


def with_fault(line: list[Seen], start: int, fault: Fault, rng: Generator) -> list[Seen]:
    return line[:start] + [fault(piece, since, rng) for since, piece in enumerate(line[start:])]


def caught(fault: Fault, rng: Generator, within: int = MEMORY) -> tuple[float, Advice | None]:
    """At which piece of the fault the first warning comes, and what it advises."""
    start = int(rng.integers(300, 1000))
    for symptom in signs_in(with_fault(healthy(start + within, rng), start, fault, rng)):
        if symptom.evidence.piece_ids[-1] > start:
            return symptom.evidence.piece_ids[-1] - start, symptom.advice
    return np.inf, None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--months", type=int, default=100, help="and trials of each fault")
    trials = parser.parse_args().months
    rng = np.random.default_rng(0)
    alarms = np.bincount([len(signs_in(healthy(MONTH, rng))) for _ in range(trials)], minlength=3)
    print(f"{trials} months of {MONTH:,} pieces, {FAILURES:.1%} failing at random")
    print(f"months with no false alarm: {alarms[0]}, one: {alarms[1]}, more: {alarms[2:].sum()}")
    print(f"{'warned at piece':38}{'median':>8}{'latest':>8}{'within 5':>10}{'right advice':>14}")
    for name, (fault, advice) in FAULTS.items():
        within = MEMORY if " over " in name else 200
        delays, advised = zip(*(caught(fault, rng, within) for _ in range(trials)), strict=True)
        soon, right = np.mean(np.less_equal(delays, 5)), advised.count(advice) / trials
        print(f"{name:38}{np.median(delays):8.0f}{max(delays):8.0f}{soon:10.0%}{right:14.0%}")


if __name__ == "__main__":
    main()
