"""Scores texts against a reader's steps, each of which is a blank or a character (CTC).

`steps` is always (steps, 37): the chance of the blank, and then of each of `ALPHABET`.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from app.core.geometry import Floats
from app.core.id_format import ALPHABET

BLANK = 0
COLUMN = {character: at for at, character in enumerate(ALPHABET, 1)}
_COLUMN_OF_BYTE = np.array([COLUMN.get(chr(byte), BLANK) for byte in range(256)])
_TINY = 1e-300  # keeps logarithms finite


def log_likelihoods(steps: Floats, texts: Sequence[str]) -> Floats:
    """For each text, summed over every way of spelling it."""
    likelihoods: Floats = log_likelihoods_in([steps], texts)[0]
    return likelihoods


def log_likelihoods_in(views: Sequence[Floats], texts: Sequence[str]) -> Floats:
    """(views, texts)."""
    # A row for each state, so that every sum below runs along memory.
    states, may_skip = (np.ascontiguousarray(table.T) for table in _states(texts))
    columns, ends = np.arange(len(texts)), 2 * np.array([len(text) for text in texts])
    totals, skipping = [], may_skip.astype(float)
    for steps in views:
        reached = np.zeros(states.shape)
        reached[0] = 1
        for step in steps:
            arriving = reached.copy()
            arriving[1:] += reached[:-1]
            arriving[2:] += reached[:-2] * skipping
            reached = arriving * step.take(states)
        totals.append(reached[ends, columns] + reached[ends - 1, columns] * (ends > 0))
    likelihoods: Floats = np.log(np.array(totals) + _TINY)
    return likelihoods


def best_path(steps: Floats, text: str) -> list[int]:
    """For each step, the place in `text` that it shows, or -1 for a blank. Empty if none fits."""
    (states,), (may_skip,) = _states([text])
    costs = np.log(steps[:, states] + _TINY)
    best = np.full(len(states), -np.inf)
    best[0] = 0
    moves = []
    for cost in costs:
        options = np.full((3, len(states)), -np.inf)
        options[0], options[1, 1:] = best, best[:-1]
        options[2, 2:] = np.where(may_skip, best[:-2], -np.inf)
        moves.append(options.argmax(axis=0))
        best = options.max(axis=0) + cost
    state = len(states) - 1 - int(best[-2:][::-1].argmax())
    if best[state] == -np.inf:
        return []
    path = []
    for move in reversed(moves):
        path.append(state // 2 if state % 2 else -1)
        state -= int(move[state])
    return path[::-1]


def best_fitting(steps: Floats, allowed: Floats, optional: Sequence[bool]) -> str:
    """About the likeliest text whose places allow these characters; empty if there is none.

    It chooses the steps that each begin a character. A step that goes on with one costs nothing.
    """
    logs = np.log(steps + _TINY)
    idle = logs[:, BLANK].copy()
    for run in runs(steps):
        idle[run.start + 1 : run.stop] = 0
    choices = np.where(allowed[:, None] > 0, logs[None, :, 1:], -np.inf)
    gains, characters = choices.max(axis=2) - idle, choices.argmax(axis=2)
    # For each count of steps used so far: the best score, and its text.
    best = [(0.0, "")] * (len(steps) + 1)
    for gain, character, may_be_absent in zip(gains.tolist(), characters, optional, strict=True):
        before, best = best, [best[0] if may_be_absent else (-np.inf, "")]
        for at, (score, text) in enumerate(before[:-1]):
            taken = score + gain[at], text + ALPHABET[character[at]]
            best.append(max(best[-1], taken, before[at + 1] if may_be_absent else taken))
    return best[-1][1] if best[-1][0] > -np.inf else ""


def runs(steps: Floats) -> list[range]:
    """The steps of each character in the likeliest spelling."""
    best = steps.argmax(axis=1)
    edges = [0, *(np.flatnonzero(np.diff(best)) + 1).tolist(), len(best)]
    return [range(a, b) for a, b in pairwise(edges) if b > a and best[a]]


def plainest(steps: Floats) -> str:
    return "".join(ALPHABET[steps[run.start].argmax() - 1] for run in runs(steps))


def _states(texts: Sequence[str]) -> tuple[Floats, Floats]:
    """Each text with blanks round its characters, and where a blank may be left out."""
    longest = max(map(len, texts))
    letters = np.frombuffer("".join(text.ljust(longest) for text in texts).encode(), np.uint8)
    states = np.full((len(texts), 2 * longest + 1), BLANK)
    states[:, 1::2] = _COLUMN_OF_BYTE[letters].reshape(len(texts), longest)
    return states, (states[:, 2:] != BLANK) & (states[:, 2:] != states[:, :-2])
