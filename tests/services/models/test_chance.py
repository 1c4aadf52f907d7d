from datetime import UTC, datetime

import pytest

from app.core.judge.evidence import Trust
from app.core.networks.model import Floors
from app.core.teaching.evaluation import Evaluation, Trial
from app.services.models.comparison import Comparison, HeldOutPiece, Objection

TRUTH = "G512345"
# Sure, fair, unsure, and fairly sure of a near miss.
OUTCOMES = {
    "S": (TRUTH, Trust.SURE),
    "F": (TRUTH, Trust.FAIR),
    "-": (TRUTH, Trust.NONE),
    "X": ("G512845", Trust.FAIR),
}


def evaluation(outcomes, wrong_crops=0):
    trials = tuple(
        Trial(at, TRUTH, OUTCOMES[one][0], 0.9, OUTCOMES[one][1]) for at, one in enumerate(outcomes)
    )
    keys = tuple(range(7 * len(outcomes)))
    return Evaluation(trials, {("3", "8"): keys[:wrong_crops], ("3", "3"): keys[wrong_crops:]})


def compared(rival, candidate, wrong_crops=0):
    pieces = tuple(HeldOutPiece(at, "piece") for at in range(len(rival)))
    sides = evaluation(candidate, wrong_crops), evaluation(rival)
    return Comparison(2, 1, datetime.now(UTC), pieces, *sides, Floors(0.8, 0.95, 0.5))


@pytest.mark.parametrize(
    ("rival", "candidate", "wrong_crops"),
    [
        ("SS----", "FFSSSF", 0),
        ("SS----", "FFFFFF", 2),
        ("SSSSSS", "SSSSS-", 1),
        ("S" * 90 + "-" * 10, "-" * 8 + "S" * 88 + "-" * 4, 3),
        ("S" * 1000, "S" * 992 + "-" * 8, 0),
    ],
)
def test_a_difference_within_chance_raises_no_objection(rival, candidate, wrong_crops):
    assert compared(rival, candidate, wrong_crops).objections == ()


@pytest.mark.parametrize(
    ("rival", "candidate", "wrong_crops"),
    [
        ("SSSS", "----", 0),
        ("SSSSSS", "FFFFFF", 0),
        ("SSSSSS", "SSSSSS", 5),
        ("S" * 100, "S" * 96 + "----", 0),
    ],
)
def test_a_model_that_is_really_worse_is_objected_to(rival, candidate, wrong_crops):
    assert compared(rival, candidate, wrong_crops).objections == (Objection.WORSE,)


@pytest.mark.parametrize("rival", ["-" * 50, "X" + "-" * 49])
def test_one_added_false_match_is_objected_to_whatever_is_gained(rival):
    assert compared(rival, "S" * 49 + "X").objections == (Objection.FALSE_MATCH,)


def test_a_false_match_that_both_make_is_not_added():
    assert compared("X---", "XSSS").is_better
