"""Refits a network's last layer, which is a convex problem and so needs no TensorFlow."""

from __future__ import annotations

from dataclasses import dataclass, fields
from typing import Self

import numpy as np
from threadpoolctl import threadpool_limits

from app.core.geometry import Floats

_REMEMBERED_STEPS = 5  # more cost time, and lower the loss no further
_LEAST_GAIN = 1e-4  # of the loss, in one step; less is not worth the time


@dataclass(frozen=True, eq=False)
class Samples:
    """What a last layer saw and answered, and what it should have answered. A row for each."""

    features: Floats
    logits: Floats
    wanted: Floats  # the chance of each output; a row's sum is the sample's weight

    @classmethod
    def joined(cls, parts: list[Self]) -> Self:
        names = (field.name for field in fields(cls))
        return cls(*(np.concatenate([getattr(part, name) for part in parts]) for name in names))


def refit(samples: Samples, penalty: float | Floats, steps: int = 60) -> Floats:
    """The change to a softmax layer's weights: (features + 1, outputs), the bias last.

    It minimises the samples' cross-entropy plus `penalty` / 2 times the change squared. There may
    be a penalty for each output.
    """
    from scipy.optimize import minimize  # slow to import, and reading does without

    inputs = np.column_stack([samples.features, np.ones(len(samples.features))]).astype("f")
    # Outputs by samples, so that the sums below run along memory.
    logits, wanted = (
        np.ascontiguousarray(array.T, "f") for array in (samples.logits, samples.wanted)
    )
    weights = wanted.sum(axis=0)
    # Features rise and fall together. Along their principal axes, scaled by about the curvature,
    # the search takes a tenth of the steps.
    spread, axes = np.linalg.eigh((inputs.T * weights) @ inputs)
    basis = (axes / np.sqrt(0.005 * np.maximum(spread, 0) + np.mean(penalty))).astype("f")
    shape = len(logits), len(basis)

    def cost(flat: Floats) -> tuple[float, Floats]:
        change = flat.astype("f").reshape(shape) @ basis.T
        answers = change @ inputs.T + logits
        answers -= answers.max(axis=0)
        odds = np.exp(np.maximum(answers, -30))  # smaller numbers are very slow to multiply
        total = odds.sum(axis=0)
        pull = (change.T * penalty).T.astype("f")
        loss = weights @ np.log(total) - np.vdot(wanted, answers) + np.vdot(pull, change) / 2
        slope = ((odds * (weights / total) - wanted) @ inputs + pull) @ basis
        return float(loss), slope.ravel().astype(float)

    options = {"maxiter": steps, "maxcor": _REMEMBERED_STEPS, "ftol": _LEAST_GAIN}
    # SciPy loads a BLAS of its own, which a caller's limit has missed. Its threads triple the time.
    with threadpool_limits(1, "blas"):
        found = minimize(
            cost, np.zeros(shape).ravel(), method="L-BFGS-B", jac=True, options=options
        )
    change: Floats = basis @ found.x.astype("f").reshape(shape).T
    return change
