"""Refits a network's last layer, which is a convex problem and so needs no TensorFlow."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import Self

import numpy as np

from app.core.geometry import Floats

_REMEMBERED_STEPS, _MOST_HALVINGS = 8, 20
_LEAST_GAIN = 1e-4  # of the loss, in one step


@dataclass(frozen=True, eq=False)
class Samples:
    """What a last layer saw and answered, and what it should have answered. A row for each."""

    features: Floats
    logits: Floats
    wanted: Floats  # the chance of each output; a row's sum is the sample's weight

    @classmethod
    def joined(cls, parts: list[Self]) -> Self:
        names = (field.name for field in fields(cls))
        return cls(*(np.concatenate([getattr(one, name) for one in parts]) for name in names))


def refit(samples: Samples, penalty: float | Floats, steps: int = 60) -> Floats:
    """The change to a softmax layer's weights: (features + 1, outputs), the bias last.

    It minimises the samples' cross-entropy plus `penalty` / 2 times the change squared. There may
    be a penalty for each output.
    """
    inputs = np.column_stack([samples.features, np.ones(len(samples.features))]).astype("f")
    # Outputs by samples, so that the sums below run along memory.
    logits, wanted = (np.ascontiguousarray(one.T, "f") for one in (samples.logits, samples.wanted))
    weights = wanted.sum(axis=0)
    # Features rise and fall together. Along their principal axes, scaled by about the curvature,
    # the search takes a tenth of the steps.
    spread, axes = np.linalg.eigh((inputs.T * weights) @ inputs)
    basis = (axes / np.sqrt(0.005 * np.maximum(spread, 0) + np.mean(penalty))).astype("f")
    shape = len(logits), len(basis)

    def cost(flat: Floats) -> tuple[float, Floats]:
        change = flat.reshape(shape) @ basis.T
        answers = change @ inputs.T + logits
        answers -= answers.max(axis=0)
        odds = np.exp(np.maximum(answers, -30))  # smaller numbers are very slow to multiply
        total = odds.sum(axis=0)
        pull = (change.T * penalty).T.astype("f")
        loss = weights @ np.log(total) - np.vdot(wanted, answers) + np.vdot(pull, change) / 2
        slope = ((odds * (weights / total) - wanted) @ inputs + pull) @ basis
        return float(loss), slope.ravel()

    change: Floats = basis @ _lowest(cost, np.zeros(shape, "f").ravel(), steps).reshape(shape).T
    return change


def _lowest(cost: Callable[[Floats], tuple[float, Floats]], place: Floats, steps: int) -> Floats:
    """Of a convex `cost`, which gives its slope too, by L-BFGS.

    SciPy has it, but can take a second to import, which is a tenth of a quick training.
    """
    loss, slope = cost(place)
    history: deque[tuple[Floats, Floats, float]] = deque(maxlen=_REMEMBERED_STEPS)
    for _ in range(steps):
        step, shares = -slope, []
        for moved, turned, both in reversed(history):
            shares.append(moved @ step / both)
            step = step - shares[-1] * turned
        if history:
            step = step * history[-1][2] / (history[-1][1] @ history[-1][1])
        for (moved, turned, both), share in zip(history, reversed(shares), strict=True):
            step = step + (share - turned @ step / both) * moved
        for _ in range(_MOST_HALVINGS):
            new_loss, new_slope = cost(place + step)
            if new_loss <= loss + 1e-4 * (slope @ step):
                break
            step = step / 2
        else:
            break
        if (both := float(step @ (new_slope - slope))) > 0:
            history.append((step, new_slope - slope, both))
        gain, place, loss, slope = loss - new_loss, place + step, new_loss, new_slope
        if gain <= _LEAST_GAIN * loss:
            break
    return place
