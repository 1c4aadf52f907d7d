from hypothesis import given
from hypothesis import strategies as st

from app.core.geometry import Box
from app.core.results import NOISE, Character, Reading
from app.core.teaching.mix_ups import TrackedPiece, Worth, worth_of

CLASSES = "0123456789G"
CODES = [f"G{51230 + 7 * at}" for at in range(12)]


def seen(text, expected, confidence=0.6):
    characters = (Character(sign, confidence, NOISE, 0, Box(0, 0, 1, 1)) for sign in text)
    return TrackedPiece(expected, Reading(text, tuple(characters)) if text else None)


@given(st.integers(1, 8), st.integers(1, 4), st.sampled_from([-1, 1]))
def test_a_run_that_is_a_piece_out_teaches_nothing_however_unsure_the_reader(start, count, shift):
    wrong = range(start, min(start + count, len(CODES) - 1))
    run = [seen(code, CODES[at + shift * (at in wrong)]) for at, code in enumerate(CODES)]
    found = worth_of(run, CLASSES)
    assert [worth is not Worth.TEACHES for worth in found] == [
        at in wrong for at in range(len(CODES))
    ]
    # One of its IDs was never expected, and an unsure reading of that proves no mix-up.
    assert found.count(Worth.MIX_UP) >= len(wrong) - 1


def test_a_piece_that_cannot_be_read_shares_the_doubt_of_its_run():
    run = [seen(code, before) for code, before in zip(CODES[1:], CODES, strict=False)]
    run[4] = seen("", run[4].expected)
    assert worth_of(run, CLASSES)[4] is Worth.MIX_UP
    sound = [seen("" if at == 4 else code, code) for at, code in enumerate(CODES)]
    assert worth_of(sound, CLASSES)[4] is Worth.UNKNOWN


def test_a_misreading_teaches_unless_the_reader_is_sure_of_it():
    assert worth_of([seen("G51830", "G51230")], CLASSES) == [Worth.TEACHES]
    assert worth_of([seen("G51830", "G51230", 0.95)], CLASSES) == [Worth.UNKNOWN]
    assert worth_of([seen("G51230", "H51230", 0.95)], CLASSES) == [Worth.TEACHES]
