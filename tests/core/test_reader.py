"""The whole pipeline with the shipped models, on renders."""

import cv2
import numpy as np
import pytest

from app.core.geometry import Box
from app.core.networks.candidates import Candidate
from app.core.profile import parse_profile
from app.core.reader import Reader
from app.core.reasons import Cause
from app.core.results import StageKind, Verdict
from app.simulation.pieces import Fault, render_billet, render_billet_frame, render_coil
from tests.core.trust import passing

pytestmark = pytest.mark.slow


def coil(text="G912345", fault=Fault.NONE, seed=0):
    return render_coil(text, np.random.default_rng(seed), fault)


def billet(text="60712 5341", fault=Fault.NONE, turns=0, seed=0):
    return render_billet(text, np.random.default_rng(seed), fault, turns)


def altered(reader, old, new):
    assert old in reader.profile.source
    return Reader(parse_profile(reader.profile.source.replace(old, new), "test"), reader.model)


@pytest.mark.parametrize(
    ("expected", "verdict", "cause"),
    [
        (["G912345"], Verdict.MATCH, None),
        (["g9-12345"], Verdict.MATCH, None),
        ([], Verdict.READ, None),
        (["G912346"], Verdict.MISMATCH, Cause.OTHER_ID),
        (["G812345"], Verdict.MISMATCH, Cause.OTHER_ID),
        (["G91234"], Verdict.MISMATCH, Cause.EXPECTED_MALFORMED),
    ],
)
def test_a_clear_coil_gets_its_verdict(coil_reader, expected, verdict, cause):
    (finding,) = coil_reader.inspect(coil(), expected)
    assert (finding.text, finding.verdict) == ("G912345", verdict)
    assert (finding.reason and finding.reason.cause) == cause


@pytest.mark.parametrize(
    ("fault", "cause"), [(Fault.ABSENT, Cause.NO_MARKING), (Fault.INCOMPLETE, Cause.INCOMPLETE)]
)
def test_a_faulty_marking_is_rejected_in_an_operators_words(coil_reader, fault, cause):
    (finding,) = coil_reader.inspect(coil(fault=fault), ["G912345"])
    assert (finding.verdict, finding.reason.cause) == (Verdict.UNREADABLE, cause)


@pytest.mark.parametrize("seed", range(12))
def test_a_blotted_8_does_not_pass_for_a_0_nor_a_g_for_a_c(coil_reader, seed):
    assert passing(coil_reader, coil("G888888", seed=seed)) == {"G888888"}
    assert passing(coil_reader, coil("G888888", Fault.SMEARED, seed)) <= {"G888888"}


@pytest.mark.parametrize(("brightness", "kept"), [(10, False), (90, True)])
def test_a_stain_beside_a_coils_id_is_no_ink_but_unknown_paint_is(coil_reader, brightness, kept):
    region = np.full((40, 60), 100, np.uint8)
    region[8:32, 14:16], region[8:32, 44:46] = 200, 100 + brightness
    named = Candidate(Box.centred(15, 20, 12, 24), 0.99, np.array([1.0, 0.0]))
    unknown = Candidate(Box.centred(45, 20, 12, 24), 0.7, np.array([0.1, 0.9]))
    sifted = coil_reader.profile.settings.locator.sifted([named, unknown], region)
    assert sifted == [named, unknown][: 1 + kept]


def test_a_rejected_coil_keeps_every_stage_of_the_published_cascade(coil_reader):
    (finding,) = coil_reader.inspect(coil(fault=Fault.INCOMPLETE), ["G912345"], keep_stages=True)
    names = ["top-hat", "homomorphic-faint", "homomorphic-glare", "scan", "general"]
    assert [attempt.name for attempt in finding.attempts] == names
    for attempt in finding.attempts[:3]:
        assert [stage.kind for stage in attempt.stages] == list(StageKind)


def test_a_year_letter_that_the_model_lacks_is_named(coil_reader):
    (finding,) = coil_reader.inspect(coil("H112345"), ["H112345"])
    assert finding.reason.text == "the model has not learned H"


@pytest.mark.parametrize("letter", "EHKPR")
def test_an_unknown_letter_does_not_pass_for_a_known_one(coil_reader, letter):
    assert passing(coil_reader, coil("G112345")) == {"G112345"}
    image = coil(f"{letter}112345")
    assert all(coil_reader.inspect(image, [f"{known}112345"])[0].rejected for known in "ABF")


def test_a_broken_marker_or_a_finer_camera_changes_nothing(coil_reader):
    broken = coil()
    broken[120:170] = cv2.medianBlur(broken[120:170], 9)
    for image in (broken, cv2.resize(coil(), None, fx=2, fy=2)):
        assert coil_reader.inspect(image, ["G912345"])[0].verdict is Verdict.MATCH


def test_the_last_five_digits_rule_is_an_option_and_is_recorded(coil_reader):
    lenient = altered(coil_reader, "last_five_digits = false", "last_five_digits = true")
    (finding,) = lenient.inspect(coil(), ["G812345"])
    assert finding.verdict is Verdict.MATCH and finding.lenient
    assert not lenient.inspect(coil(), ["G912345"])[0].lenient
    assert lenient.inspect(coil(), ["G912346"])[0].rejected


@pytest.mark.parametrize("turns", range(4))
def test_a_billet_reads_at_any_quarter_turn(billet_reader, turns):
    (finding,) = billet_reader.inspect(billet(turns=turns), ["60712 5341"])
    assert (finding.verdict, finding.text) == (Verdict.MATCH, "60712 5341")


@pytest.mark.parametrize("fault", list(Fault))
def test_no_fault_lets_a_near_miss_pass(billet_reader, fault):
    for seed in range(2):
        assert not billet_reader.inspect(billet("60718 5341", seed=seed), ["60718 5341"])[
            0
        ].rejected
        image = billet("60718 5341", fault, seed=seed)
        near_misses = ["60718 5342", "60710 5341", "60718 534"]
        assert all(one.rejected for one in billet_reader.inspect(image, near_misses))


def test_faces_in_a_frame_pair_with_expected_ids_one_to_one(billet_reader):
    texts = ["60712 5341", "60712 5342", "60712 5343"]
    frame, boxes = render_billet_frame(texts, np.random.default_rng(1))
    findings = billet_reader.inspect(frame, [texts[2], texts[0], texts[1], texts[1]])
    assert [one.verdict for one in findings[:3]] == [Verdict.MATCH] * 3
    assert boxes[2].contains(findings[0].box.centre)
    assert findings[3].reason.cause is Cause.MISSING_PIECE

    extra = billet_reader.inspect(frame, texts[:2])[2]
    assert (extra.text, extra.reason.cause) == (texts[2], Cause.UNEXPECTED_PIECE)


@pytest.mark.parametrize("shape", [(1, 1), (2, 900), (900, 2), (64, 64), (700, 400)])
def test_a_picture_of_nothing_is_unreadable_at_any_size(coil_reader, billet_reader, shape):
    grain = np.random.default_rng(0).integers(90, 110, (*shape, 3), dtype=np.uint8)
    for reader in (coil_reader, billet_reader):
        (finding,) = reader.inspect(grain, keep_stages=True)
        assert finding.verdict is Verdict.UNREADABLE


def test_a_plain_coil_needs_no_filter_unless_a_person_will_see_it(coil_reader):
    def shown(expected):
        (finding,) = coil_reader.inspect(coil(), [expected], keep_stages=True)
        return (
            finding.verdict,
            finding.attempt,
            [one.name for one in finding.attempts if one.stages],
        )

    filters = ["top-hat", "homomorphic-faint", "homomorphic-glare"]
    assert shown("G912345") == (Verdict.MATCH, "scan", ["scan"])
    assert shown("G912346") == (Verdict.MISMATCH, "scan", [*filters, "scan"])
