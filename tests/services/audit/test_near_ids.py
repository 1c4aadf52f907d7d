from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from app.services import review
from app.services.audit import search
from app.services.audit.search import PieceFilter
from app.services.cases.decisions import DecisionReason
from tests.recording import record_pieces

IDS = ["GC48316", "GC48361", "GC4831", "60731 5312Y", "WVWZZZ1KZ6W612345", "AAAAAAA"]


def found(station, text, **filters):
    return {
        one.piece.piece_id for one in search.find(station, PieceFilter(text, near=True, **filters))
    }


def slips(text):
    signs = "0123456789ACGKVWYZ"
    for at in range(len(text) + 1):
        yield text[:at] + text[at + 1 :]
        yield text[:at] + text[at : at + 2][::-1] + text[at + 2 :]
        yield from (text[:at] + sign + text[at + skip :] for sign in signs for skip in (0, 1))


def test_it_finds_just_the_ids_that_one_slip_would_explain(station):
    record_pieces(station, *IDS)
    bare = [code.replace(" ", "") for code in IDS]
    parts = [code[start:] for code in bare for start in (0, 1, 2) if len(code[start:]) > 5]
    once = st.sampled_from(parts).flatmap(lambda part: st.sampled_from(list(slips(part))))

    @settings(suppress_health_check=list(HealthCheck))
    @given(once | once.flatmap(lambda text: st.sampled_from(list(slips(text)))))
    def check(text):
        explained = {
            at for at, code in enumerate(bare, 1) if any(slip in code for slip in slips(text))
        }
        assert len(text) < search.SHORTEST_NEAR or found(station, text) == explained

    check()


def test_it_looks_at_what_was_expected_read_and_said_and_keeps_other_filters(station):
    record_pieces(station, {"expected": "G511111", "read": "G522222"}, "G599999")
    review.decide(station, [1], DecisionReason.WRONG_ID, true_text="g5-33333")
    assert [found(station, text) for text in ("G511711", "G52222%", "G53333", "G544444")] == [
        {1},
        {1},
        {1},
        set(),
    ]
    assert found(station, "G511711", profile="billet") == found(station, "G117") == set()
