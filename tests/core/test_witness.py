import pytest

from app.core.attempts.general import General
from app.core.geometry import Box
from app.core.results import NOISE, Character, Reading
from app.core.verifying import Trust


def reading(last, confidence=1.0, runner_up=NOISE):
    box = Box(0, 0, 12, 24)
    doubtful = Character(last, confidence, runner_up, 1 - confidence, box)
    return Reading(f"4-{last}", (Character("4", 1.0, NOISE, 0.0, box), doubtful))


def general(**settings):
    return General(name="general", reader="general", **settings)


@pytest.mark.parametrize(
    ("scanned", "own", "trust"),
    [
        (reading("3", 0.9, "8"), reading("3"), Trust.SURE),
        (reading("3", 0.6, "8"), reading("3"), Trust.FAIR),
        (reading("3", 0.6, "8"), reading("3", 0.6), Trust.NONE),
        (reading("3", 0.6, "8"), reading("8"), Trust.NONE),
        (reading("8", 0.9, "0"), reading("8"), Trust.NONE),
        (reading("8", 0.9, "B"), reading("8"), Trust.NONE),
    ],
)
def test_it_backs_only_what_it_reads_alike_and_is_not_biased_towards(scanned, own, trust):
    reader = general()
    assert reader.backing(own, reader.settled(own, scanned), 0.95) is trust


@pytest.mark.parametrize(
    ("scanned", "own", "text", "trust"),
    [
        (reading("0", 0.7, "2"), reading("2"), "4-2", Trust.FAIR),
        (reading("0", 0.7, "2"), reading("2", 0.9), "4-0", Trust.NONE),
        (reading("0", 0.93, "2"), reading("2"), "4-0", Trust.NONE),
        (reading("0", 0.7, "8"), reading("8"), "4-8", Trust.NONE),
    ],
)
def test_a_low_witness_level_lets_it_choose_the_runner_up(scanned, own, text, trust):
    reader = general(witness=0.1)
    settled = reader.settled(own, scanned)
    assert (settled.text, reader.backing(own, settled, 0.95)) == (text, trust)


def test_it_vetoes_only_where_the_profile_says_so():
    assert general(veto=True).vetoes(reading("0"), reading("1"))
    assert not general(veto=True).vetoes(reading("1"), reading("1"))
    assert not general().vetoes(reading("0"), reading("1"))


@pytest.mark.parametrize(
    ("own", "scanned", "anyway", "with_veto"),
    [
        (reading("1"), reading("7", 0.92), True, True),
        (reading("1", 0.8), reading("7", 0.92), False, True),
        (reading("8"), reading("0", 0.92), False, True),
        (reading("8"), reading("0"), False, False),
        (reading("0", 0.6), reading("1"), False, True),
        (reading("8", 0.8), reading("0", 0.96, "8"), True, True),
        (reading("8", 0.6), reading("0", 0.96, "8"), False, True),
    ],
)
def test_it_objects_to_a_doubtful_character_unless_by_habit(own, scanned, anyway, with_veto):
    assert general().vetoes(own, scanned) is anyway
    assert general(veto=True).vetoes(own, scanned) is with_veto
