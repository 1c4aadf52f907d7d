"""Decoding and verifying, on candidates laid out by hand."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.core.decoding import decode
from app.core.geometry import Box, Region
from app.core.id_format import ALPHABET, IdFormat
from app.core.judge.evidence import Proposal, ReadBy, Sighting, Trust
from app.core.judge.judge import Judge
from app.core.judge.rules import Rules
from app.core.networks.candidates import Candidate
from app.core.networks.model import Floors
from app.core.pair.pairing import Pairing
from app.core.reasons import Cause
from app.core.results import NOISE

CLASSES = (*ALPHABET, NOISE)
COIL = IdFormat.parse("[A-Z][1-9ABC][0-9]{5}")
BILLET = IdFormat.parse("[0-9]{5} [0-9A-Z]{2,5}")


def candidate(column, row, presence=0.99, **chances):
    shares = np.array([chances.get(name, 1e-5) for name in CLASSES])
    box = Box.centred(20 + 11 * column, 20 + 32 * row, 10, 24)
    return Candidate(box, presence, shares / shares.sum())


def painted(text):
    return [
        candidate(column, row, **{character: 1})
        for row, line in enumerate(text.split())
        for column, character in enumerate(line)
    ]


def judgement(candidates, id_format):
    proposals = (Proposal("scan", ReadBy.SCAN, decode(candidates, id_format, CLASSES), tuple),)
    sighting = Sighting(Region(np.zeros((99, 200), np.uint8)), (), id_format, proposals, proposals)
    return Judge(Rules(), Rules()).judgement(sighting)


def judged(candidates, id_format):
    found = judgement(candidates, id_format)
    return found.reading, found


@given(st.from_regex(BILLET.pattern, fullmatch=True), st.randoms(use_true_random=False))
def test_clear_characters_in_any_order_read_as_their_id(text, random):
    candidates = painted(text)
    random.shuffle(candidates)
    reading, assessment = judged(candidates, BILLET)
    assert (reading.text, assessment.trust) == (text, Trust.SURE)


@given(
    st.lists(
        st.tuples(st.floats(0, 9), st.floats(0, 2), st.floats(0.01, 1), st.sampled_from(CLASSES)),
        max_size=16,
    )
)
def test_whatever_is_trusted_fits_the_format(clutter):
    id_format = IdFormat.parse("[0-9A-F]{2} [0-9]{1,2}")
    candidates = [candidate(x, y, presence, **{name: 1}) for x, y, presence, name in clutter]
    assert judged(painted("A1 23"), id_format)[1].trust is Trust.SURE
    reading, assessment = judged(candidates, id_format)
    if assessment.trust:
        assert id_format.fits(reading.text)
    else:
        assert assessment.doubt.text


@given(st.from_regex(COIL.pattern, fullmatch=True), st.integers(0, 6))
def test_an_id_that_lacks_a_character_is_never_trusted(text, lost):
    candidates = painted(text)
    assert judged(candidates, COIL)[1].trust is Trust.SURE
    del candidates[lost]
    assert judged(candidates, COIL)[1].trust is Trust.NONE


@given(st.from_regex(COIL.pattern, fullmatch=True), st.sampled_from([-1, 7]), st.floats(0.3, 1))
def test_ink_beside_an_id_rejects_it(text, column, presence):
    candidates = [*painted(text), candidate(column, 0, presence, **{"1": 1})]
    assert judged(candidates, COIL)[1].trust is Trust.NONE


@pytest.mark.parametrize("drop", [0, 0.2, 0.4])
@pytest.mark.parametrize("presence", [0.25, 0.45, 0.9])
def test_a_faint_or_low_last_letter_never_leaves_a_shorter_id_trusted(drop, presence):
    assert judged(painted("60694 5321"), BILLET)[1].trust is Trust.SURE
    reading, assessment = judged(
        [*painted("60694 5321"), candidate(4, 1 + drop, presence, Y=1)], BILLET
    )
    assert reading.text == "60694 5321Y" or assessment.trust is Trust.NONE


def test_a_gap_inside_an_id_of_free_length_is_not_trusted():
    candidates = painted("60694 5321Y")
    del candidates[8]
    _, assessment = judged(candidates, BILLET)
    assert (assessment.trust, assessment.doubt.cause) == (Trust.NONE, Cause.GAP)


def test_the_format_settles_a_look_alike():
    candidates = painted("F912345")
    candidates[6] = candidate(6, 0, S=0.3, **{"5": 0.7})
    reading, assessment = judged(candidates, COIL)
    assert reading.text == "F912345" and assessment.trust >= Trust.FAIR


def test_the_format_does_not_turn_a_clear_letter_into_a_digit():
    assert judged(painted("F9123K5"), COIL)[1].trust is Trust.NONE


def test_an_unsure_character_is_named_with_its_rival():
    candidates = painted("F912345")
    candidates[4] = candidate(4, 0, **{"3": 0.55, "8": 0.45})
    assert judged(candidates, COIL)[1].doubt.text == "character 5 unsure (3 or 8)"


def test_a_models_floors_raise_the_profiles_but_never_lower_them():
    rules = Rules(match=0.8, read=0.95).raised_to(Floors(match=0.9, read=0.6, margin=0.0))
    assert (rules.match, rules.read, rules.margin) == (0.9, 0.95, Rules().margin)


@pytest.mark.parametrize(
    ("text", "forgiven"),
    [("A12345", True), ("12345", True), ("FA123451", True), ("FA12346", False), ("2345", False)],
)
def test_the_published_rule_wants_the_last_five_digits(text, forgiven):
    id_format = IdFormat.parse("[0-9A-Z]{1,9}")

    def passes(rules):
        pairing = Pairing(id_format, CLASSES, rules, Cause.NO_MARKING)
        ((finding, _),) = pairing.findings([judgement(painted(text), id_format)], ["FA12345"])
        return not finding.rejected

    assert (passes(Rules(last_five_digits=True)), passes(Rules())) == (forgiven, False)


@pytest.mark.parametrize(("letter", "trust"), [("H", Trust.SURE), ("I", Trust.NONE)])
def test_ink_within_a_letter_is_its_own_upright_unless_the_letter_is_an_i(letter, trust):
    beside = candidate(0.3, 0, presence=0.7, **{NOISE: 1})
    reading, assessment = judged([*painted(f"{letter}846893"), beside], COIL)
    assert reading.text == f"{letter}846893" and assessment.trust is trust
