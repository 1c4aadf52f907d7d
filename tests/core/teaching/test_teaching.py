"""Alignment, evaluation and second opinions: what turns pieces into training data."""

from dataclasses import replace

import numpy as np
import pytest

from app.core.judge.evidence import Trust
from app.core.networks.model import Floors
from app.core.sheets import cut_crop
from app.core.teaching.alignment import AlignmentError, Problem, align
from app.core.teaching.evaluation import Evaluation, Trial, calibrated, evaluate
from app.core.teaching.label_check import check_labels
from app.simulation.pieces import Fault, render_billet, render_billet_frame, render_coil


@pytest.fixture(scope="module")
def sheets(billet_reader):
    rng = np.random.default_rng(3)
    texts = [f"{rng.integers(10**4, 10**5)} {rng.integers(10**3, 10**4)}" for _ in range(16)]
    return [align(billet_reader, render_billet(text, rng), text) for text in texts]


def test_a_letter_that_the_model_lacks_still_gets_its_box(coil_reader):
    sheet = align(coil_reader, render_coil("H112345", np.random.default_rng(0)), "h112345")
    assert [mark.label for mark in sheet.marks] == list("H112345")
    steps = np.diff([mark.box.centre[0] for mark in sheet.marks])
    assert steps.min() > 0.75 * steps.max()


def test_a_box_picks_one_face_of_a_frame(billet_reader):
    frame, boxes = render_billet_frame(["60712 5341"] * 2, np.random.default_rng(0))
    sheet = align(billet_reader, frame, "60712 5341", boxes[1])
    centres = sheet.region.to_source(tuple(mark.box.centre for mark in sheet.marks))
    assert all(map(boxes[1].contains, centres))


@pytest.mark.parametrize(
    ("fault", "text", "problem"),
    [
        (Fault.NONE, "6071", Problem.MALFORMED),
        (Fault.ABSENT, "60712 5341", Problem.NO_MARKING),
        (Fault.NONE, "60712 534", Problem.MORE_INK),
        (Fault.NONE, "84499 7206", Problem.OTHER_TEXT),
    ],
)
def test_an_id_that_is_not_on_the_piece_teaches_nothing(billet_reader, fault, text, problem):
    with pytest.raises(AlignmentError) as caught:
        align(billet_reader, render_billet("60712 5341", np.random.default_rng(0), fault), text)
    assert caught.value.problem is problem


def test_evaluation_finds_a_piece_that_would_pass_for_its_neighbour(billet_reader, sheets):
    first = sheets[0]
    neighbour = first.text[:-1] + str((int(first.text[-1]) + 1) % 10)
    honest = evaluate(billet_reader.profile, billet_reader.model, sheets[:3])
    misled = evaluate(
        billet_reader.profile, billet_reader.model, [replace(first, text=neighbour), *sheets[1:3]]
    )
    assert (honest.matched, honest.crops_right, honest.false_matches) == (3, 27, ())
    assert [trial.sheet for trial in misled.false_matches] == [0]
    assert misled.adds_false_match_to(honest) and not honest.adds_false_match_to(misled)


def test_calibration_lifts_the_floor_above_a_false_match(billet_reader):
    mistake = Trial(0, "60712 5341", "60712 5347", 0.87, Trust.FAIR)
    model = calibrated(billet_reader.profile, billet_reader.model, Evaluation((mistake,), {}))
    assert 0.87 < model.floors.match < 0.9


def test_flipped_labels_are_the_most_suspected(billet_reader, sheets):
    marks = [(at, one, mark) for at, one in enumerate(sheets) for mark in one.marks]
    crops = [cut_crop(sheet.region.pixels, mark.box) for _, sheet, mark in marks]
    labels = [mark.label for *_, mark in marks]
    flipped = {5, 60, 111}
    given = [str((int(one) + 3) % 10) if at in flipped else one for at, one in enumerate(labels)]
    features = billet_reader.network.describe(crops)
    checks = check_labels(features, given, [piece for piece, *_ in marks])
    assert set(np.argsort([-one.suspicion for one in checks])[:3]) == flipped
    assert all(checks[at].predicted == labels[at] for at in flipped)


def test_higher_floors_take_trust_away_and_never_add_any():
    given = [(0.85, Trust.FAIR), (0.96, Trust.SURE), (0.99, Trust.SURE), (0.99, Trust.NONE)]
    trials = tuple(Trial(0, "1", "1", *one) for one in given)
    judged = Evaluation(trials, {}).under(Floors(0.9, 0.98, 0.5)).trials
    assert [one.trust for one in judged] == [Trust.NONE, Trust.FAIR, Trust.SURE, Trust.NONE]
