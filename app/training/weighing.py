"""Fits the rule that weighs readings.

`python -m app.training.weighing` fits the shipped one, on renders alone. Each plant refits it.
"""

from __future__ import annotations

import argparse
import json
from collections.abc import Sequence
from dataclasses import asdict, replace
from typing import NamedTuple

import cv2
import numpy as np
from scipy.optimize import minimize
from scipy.special import logsumexp

from app import resources
from app.core.geometry import Floats
from app.core.id_format import plain
from app.core.judge import confidence as weighing
from app.core.networks.model import Rule
from app.core.read.spans import SpanEvidence
from app.core.reader import Reader
from app.core.search.text import TextSearch
from app.simulation.scenes import render_scene
from app.training.spoiling import ILLEGIBLE

SEED, SCENES = 12, 2400
_PENALTY = 0.3
# One render in eight has lost a character that its format can do without. Far fewer pieces do.
_SHORTER_ID_COST = 0.7
# Renders cannot fit these. The readers have learned their scrawls, and are blind to some real ones.
# A blot is often guessed rightly, so a fit would go on guessing.
_BY_HAND = {"cover": -4.0, "blot": -16.0}
_OF_A_PLANT = "gap", "length", "end_lead"  # the end network has learned the renders too well
_PLANT_PENALTY, _LEAD_PENALTY, _RANKING_PENALTY = 0.1, 100.0, 20.0  # on leaving the rule so far
_SPOILED_SHARE = 0.25  # of the sound samples' weight, as among the renders
_FAINT_SHARE = 0.25  # of that again for a faint character, since streaks like it are far commoner
_LEAST_SAY = 0.2  # of each reader, however well the other does on a few pieces

_Case = tuple[dict[str, float], bool, float]  # its signs, whether it holds, and its weight


class SpanSample(NamedTuple):
    evidence: SpanEvidence
    said: str  # what the span really says, in its part's spelling
    spoiled: bool = False  # on purpose


def samples_of(reader: TextSearch, number: int) -> list[SpanSample]:
    scene = render_scene(np.random.default_rng([SEED, number]))
    pieces = replace(reader, id_format=scene.id_format).at_first_sight(scene.rgb)
    if not pieces or not pieces[0].group.whole:
        return []
    said = plain(scene.text)
    evidence = [span.evidence for span in pieces[0].spans]
    # Only a format's last part varies in length here.
    ends = [*(span.part.end for span in evidence[:-1]), None]
    return [
        SpanSample(span, span.part.spelling(said[span.part.start : end]))
        for span, end in zip(evidence, ends, strict=True)
    ]


def fitted(samples: Sequence[SpanSample], start: Rule | None = None) -> Rule:
    """For a plant, `start` is the rule so far. Few samples move it little."""
    spoiled = sum(sample.spoiled for sample in samples)
    weight = min(1.0, _SPOILED_SHARE * (len(samples) - spoiled) / max(1, spoiled))
    ranking = _ranking(
        [sample for sample in samples if sample.said in sample.evidence.texts], start
    )
    right, whole = list[_Case](), list[_Case]()
    for evidence, said, is_spoiled in samples:
        shares, best = weighing.ranked(evidence, ranking)
        text, counts = evidence.texts[best], weight if is_spoiled else 1.0
        if not evidence.part.fits(text):
            continue
        is_short = len(text) < len(said)
        if weighing.has_room(evidence, text):
            faint = is_spoiled and ILLEGIBLE not in said
            cost = (_SHORTER_ID_COST if is_short else 1) * (_FAINT_SHARE if faint else 1)
            whole.append((weighing.signs_of_whole(evidence, best), not is_short, counts * cost))
        if not is_short:
            right.append((weighing.signs_of_right(evidence, shares, best), text == said, counts))
    starts = (start.right, start.whole) if start else (None, None)
    return Rule(ranking, *map(_logistic, (right, whole), starts))


def _logistic(cases: Sequence[_Case], start: dict[str, float] | None) -> dict[str, float]:
    if start and not cases:
        return start
    names = [*dict.fromkeys(name for case in cases for name in case[0])]
    names = [name for name in names if start or not name.startswith(_OF_A_PLANT)]
    holds, costs = np.array([case[1:] for case in cases], float).T
    signs = np.array([[case[0].get(name, 0) for name in names] for case in cases])
    signs *= (2 * holds - 1)[:, None]
    prior = np.array([(start or _BY_HAND).get(name, 0) for name in names])
    if start:  # the smaller a sign's range, the further its weight may move
        pull = _PLANT_PENALTY * np.array([_LEAD_PENALTY if "lead" in name else 1 for name in names])
    else:
        pull = _PENALTY * (np.array(names) != "base")

    def loss(weights: Floats) -> float:
        return float(costs @ np.logaddexp(0, -signs @ weights) + pull @ (weights - prior) ** 2)

    def bounds(name: str) -> tuple[float | None, float | None]:
        """A lead can only add trust, and the rest only take it away, whatever samples suggest."""
        if name == "cover" or (name in _BY_HAND and not start):  # copies have those scrawls too
            return _BY_HAND[name], _BY_HAND[name]
        either = name.startswith(("base", "length"))
        return (0, None) if "lead" in name else (None, None if either else 0)

    found = minimize(loss, prior, bounds=list(map(bounds, names))).x
    return (start or {}) | dict(zip(names, found.round(3).tolist(), strict=True))


def _ranking(samples: Sequence[SpanSample], start: Rule | None) -> dict[str, float]:
    """Every sample's ID fits its format, so they cannot say how often a marking does not."""
    names = "line", "characters"
    tables = [np.array([*weighing.signs_of_texts(sample.evidence).values()]) for sample in samples]
    truths = [sample.evidence.texts.index(sample.said) for sample in samples]
    prior = np.array([start.ranking[name] if start else 1 for name in names])

    def loss(readers: Floats) -> float:
        scores = (np.append(readers, weighing.MISFIT) @ table for table in tables)
        pairs = zip(scores, truths, strict=True)
        pull = _RANKING_PENALTY * bool(start) * ((readers - prior) ** 2).sum()
        return float(sum(logsumexp(score) - score[at] for score, at in pairs) + pull)

    found = minimize(loss, prior, bounds=[(_LEAST_SAY, None)] * 2).x.round(3).tolist()
    return {**dict(zip(names, found, strict=True)), "does_not_fit": weighing.MISFIT}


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
