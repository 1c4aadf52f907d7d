"""Turns two readers' evidence into one confidence.

Three small fitted rules do it. The first ranks the likely texts. The second gives the chance that
the best of them is read rightly, and the third that it has not lost a character, where the format
has room for one. `app.training.weighing` fits them: on renders, and again for each plant.
"""

from __future__ import annotations

import json
import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from app.core.geometry import Floats
from app.core.networks.model import Rule
from app.core.networks.network import sigmoid, softmax
from app.core.read.camera_faults import SHARP
from app.core.read.spans import LEAST_LIKELIHOOD, SpanEvidence

RULE_FILE = Path(__file__).with_name("confidence.json")
# The log odds that a marking says a text that its format forbids, such as K in a digit's place.
MISFIT = -4.0
_USUAL_COVER, _USUAL_BLOT, _USUAL_GAP = 0.4, 0.05, 1.35  # that sound markings reach
_RUNS_OFF = 0.4  # where a further character would be out of the picture; under any floor
_GREATEST_LEAD = 8.0  # in log odds; no one sign may outweigh all the others
# From these on a glance is enough, and the closer looks are spared.
_PLAIN_LEAD, _PLAINLY_RIGHT, _PLAINLY_WHOLE = 3.0, 0.99, 0.965


@dataclass(frozen=True)
class Weighed:
    text: str  # the best that fits the format, if any does
    fits: bool
    right: float  # the chance that its characters are
    whole: float  # and that it has lost none
    rivals: tuple[tuple[str, float], ...]  # the other texts and their shares, the likeliest first
    beyond_doubt: bool = False  # each reader gives it by itself, and nothing seems to be missing
    like_an_id: float = 1.0  # the share of all the texts that fit the format

    @property
    def chance(self) -> float:
        return self.right * self.whole


@cache
def shipped_rule() -> Rule:
    return Rule(**json.loads(RULE_FILE.read_text("utf-8")))


def weigh(evidence: SpanEvidence, rule: Rule) -> Weighed:
    shares, best = ranked(evidence, rule.ranking)
    text = evidence.texts[best]
    fits = evidence.part.fits(text)
    signs = signs_of_right(evidence, shares, best)
    right = _chance(rule.right, signs) if fits else 0.0
    whole = _chance_whole(evidence, rule, best)
    rivals = ((evidence.texts[at], float(shares[at])) for at in np.argsort(-shares) if at != best)
    plain = min(signs["line_lead"], signs["characters_lead"]) >= _PLAIN_LEAD
    beyond_doubt = plain and right >= _PLAINLY_RIGHT and whole >= _PLAINLY_WHOLE
    like_an_id = float(shares @ evidence.fitting)
    return Weighed(text, fits, right, whole, tuple(rivals), beyond_doubt, like_an_id)


def _chance_whole(evidence: SpanEvidence, rule: Rule, best: int) -> float:
    if not has_room(evidence, evidence.texts[best]):
        return 1.0
    chance = _chance(rule.whole, signs_of_whole(evidence, best))
    return min(chance, _RUNS_OFF) if evidence.runs_off else chance


def has_room(evidence: SpanEvidence, text: str) -> bool:
    return len(text) < len(evidence.part.slots)


def ranked(evidence: SpanEvidence, weights: dict[str, float]) -> tuple[Floats, int]:
    """Each text's share, and the place of the best that fits."""
    signs = signs_of_texts(evidence)
    shares = softmax(np.sum([weights[name] * sign for name, sign in signs.items()], axis=0))
    return shares, int((shares - signs["does_not_fit"]).argmax())


def signs_of_texts(evidence: SpanEvidence) -> dict[str, Floats]:
    by_line, by_characters = map(_against_the_best, (evidence.by_line, evidence.by_characters))
    return {
        "line": by_line.mean(axis=0),
        "characters": by_characters.mean(axis=0) * evidence.seen,
        "does_not_fit": 1.0 - evidence.fitting,
    }


def signs_of_right(evidence: SpanEvidence, shares: Floats, best: int) -> dict[str, float]:
    fitting = evidence.fitting
    lead = np.log(shares[best] + 1e-9) - np.log(np.delete(shares, best).sum() + 1e-9)
    return {
        "base": 1.0,
        "lead": float(np.clip(lead, -_GREATEST_LEAD, _GREATEST_LEAD)),
        "line_lead": float(_leads(evidence.by_line, best, fitting).min()),
        "characters_lead": float(_leads(evidence.by_characters, best, fitting).min())
        * evidence.seen,
        "line_doubt": float(np.log1p(-np.minimum(evidence.by_line[:, best].mean(), 0))),
        "blur": max(0.0, SHARP - evidence.sharpness),
        "cut_off": float(evidence.cut_off),
        "blot": max(0.0, evidence.blot - _USUAL_BLOT),
        length_of(evidence.texts[best]): float(any(evidence.part.optional)),
    }


def signs_of_whole(evidence: SpanEvidence, best: int) -> dict[str, float]:
    """Any streak or rim looks a little like a 1, so other shapes are weighed apart."""
    text = evidence.texts[best]
    longer = evidence.fitting & (np.char.str_len(evidence.texts) > len(text))
    shapes = np.array([len(own) - own.count("1") - own.count("I") for own in evidence.texts])
    shaped = longer & (shapes > shapes[best])
    return {
        "base": 1.0,
        "line_lead": float(_leads(evidence.by_line, best, longer).mean()),
        "characters_lead": float(_leads(evidence.by_characters, best, longer).mean()),
        "line_lead_over_a_shape": float(_leads(evidence.by_line, best, shaped).min()),
        "characters_lead_over_a_shape": float(_leads(evidence.by_characters, best, shaped).min()),
        "ink_beyond": evidence.ink_beyond,
        "gap": min(1.0, max(0.0, evidence.gap - _USUAL_GAP)),
        length_of(text): 1.0,
        "cover": max(0.0, evidence.cover - _USUAL_COVER),
        "end_lead": float(np.clip(-evidence.more_after(text), -_GREATEST_LEAD, _GREATEST_LEAD)),
        "blur": max(0.0, SHARP - evidence.sharpness),
        "cut_off": float(evidence.cut_off),
    }


def length_of(text: str) -> str:
    """Only what a plant has taught weighs it. It casts doubt on a text, but never chooses one."""
    return f"length {len(text)}, {'letter' if text[-1].isalpha() else 'digit'} last"


def length_doubts(ids: Sequence[str]) -> dict[str, float]:
    """In log odds, for each length that these IDs have more often with their last character off."""
    whole, cut = (Counter(length_of(text[:end]) for text in ids if text[1:]) for end in (None, -1))
    doubts = {name: math.log((count + 1) / (whole[name] + 1)) for name, count in cut.items()}
    return {name: round(doubt, 3) for name, doubt in sorted(doubts.items()) if doubt > 0}


def _chance(weights: dict[str, float], signs: dict[str, float]) -> float:
    log_odds = sum(weights.get(name, 0) * sign for name, sign in signs.items())
    return float(sigmoid(np.array(log_odds)))


def _against_the_best(likelihoods: Floats) -> Floats:
    behind: Floats = likelihoods - likelihoods.max(axis=1, keepdims=True)
    return np.maximum(behind, LEAST_LIKELIHOOD)


def _leads(likelihoods: Floats, best: int, fitting: Floats) -> Floats:
    """For each view, how far the text is ahead of the best other one that could be an ID."""
    others = fitting & (np.arange(len(fitting)) != best)
    rival = likelihoods.max(axis=1, where=others, initial=-np.inf)
    leads: Floats = np.clip(likelihoods[:, best] - rival, -_GREATEST_LEAD, _GREATEST_LEAD)
    return leads
