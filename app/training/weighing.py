"""Fits the rule that weighs readings, on renders alone: `python -m app.training.weighing`."""

from __future__ import annotations

import argparse
import json
from collections.abc import Sequence
from dataclasses import asdict, replace

import cv2
import numpy as np
from scipy.optimize import minimize
from scipy.special import logsumexp

from app import resources
from app.core.geometry import Floats
from app.core.id_format import plain
from app.core.judge import confidence as weighing
from app.core.judge.confidence import Rule
from app.core.read.spans import SpanEvidence
from app.core.reader import Reader
from app.core.search.text import TextSearch
from app.simulation.scenes import render_scene

SEED, SCENES = 12, 2400
_PENALTY = 0.3
# One render in eight has lost a character that its format can do without. Far fewer pieces do.
_SHORTER_ID_COST = 0.7

Sample = tuple[SpanEvidence, str]  # with what the span really says, in its part's spelling


def samples_of(reader: TextSearch, number: int) -> list[Sample]:
    scene = render_scene(np.random.default_rng([SEED, number]))
    pieces = replace(reader, id_format=scene.id_format).at_first_sight(scene.rgb)
    if not pieces or not pieces[0].group.whole:
        return []
    said = plain(scene.text)
    evidence = [span.evidence for span in pieces[0].spans]
    # Only a format's last part varies in length here.
    ends = [*(span.part.end for span in evidence[:-1]), None]
    return [
        (span, span.part.spelling(said[span.part.start : end]))
        for span, end in zip(evidence, ends, strict=True)
    ]


def fitted(samples: Sequence[Sample]) -> Rule:
    ranking = _ranking([(span, said) for span, said in samples if said in span.texts])
    right, whole = [], []
    for evidence, said in samples:
        shares, best = weighing.ranked(evidence, ranking)
        text = evidence.texts[best]
        if not evidence.part.fits(text):
            continue
        is_short = len(text) < len(said)
        if weighing.has_room(evidence, best):
            whole.append((weighing.signs_of_whole(evidence, best), not is_short))
        if not is_short:
            right.append((weighing.signs_of_right(evidence, shares, best), text == said))
    return Rule(ranking, _logistic(right), _logistic(whole, _SHORTER_ID_COST))


def _logistic(cases: Sequence[tuple[dict[str, float], bool]], cost: float = 1) -> dict[str, float]:
    """`cost` is that of trusting a case that does not hold, against doubting one that does."""
    names, holds = list(cases[0][0]), np.array([holds for _, holds in cases])
    signs = np.array([list(row.values()) for row, _ in cases]) * np.where(holds, 1, -1)[:, None]
    costs = np.where(holds, 1, cost)

    def loss(weights: Floats) -> float:
        return float(
            costs @ np.logaddexp(0, -signs @ weights) + _PENALTY * weights[1:] @ weights[1:]
        )

    # A lead can only add trust, and the rest only take it away, whatever the renders suggest.
    bounds = [(0, None) if "lead" in name else (None, 0) for name in names[1:]]
    found = minimize(loss, np.zeros(len(names)), bounds=[(None, None), *bounds]).x
    return dict(zip(names, found.round(3).tolist(), strict=True))


def _ranking(samples: Sequence[Sample]) -> dict[str, float]:
    """Every rendered ID fits its format, so renders cannot say how often a marking does not."""
    signs = [weighing.signs_of_texts(evidence) for evidence, _ in samples]
    tables = [np.array(list(named.values())) for named in signs]
    truths = [evidence.texts.index(said) for evidence, said in samples]

    def loss(readers: Floats) -> float:
        scores = (np.append(readers, weighing.MISFIT) @ table for table in tables)
        return float(
            sum(logsumexp(score) - score[at] for score, at in zip(scores, truths, strict=True))
        )

    found = minimize(loss, np.ones(len(signs[0]) - 1), method="L-BFGS-B").x
    return dict(zip(signs[0], [*found.round(3).tolist(), weighing.MISFIT], strict=True))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scenes", type=int, default=SCENES)
    cv2.setNumThreads(1)
    profile = resources.load_profile("any")
    reader = replace(Reader(profile, resources.shipped_model(profile)).text, glances=False)
    scenes = range(parser.parse_args().scenes)
    rule = fitted([sample for number in scenes for sample in samples_of(reader, number)])
    weighing.RULE_FILE.write_text(json.dumps(asdict(rule), indent=2) + "\n", "utf-8")


if __name__ == "__main__":
    main()
