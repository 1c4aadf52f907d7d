import random
import time
from dataclasses import replace
from datetime import UTC, date, datetime, timedelta

import pytest

from app.core.id_format import plain
from app.core.results import Verdict
from app.services import review
from app.services.audit import search
from app.services.audit.search import PieceFilter
from app.services.cases.decisions import DecisionKind, DecisionReason
from app.services.station import shifts
from app.services.support.errors import ServiceError
from app.storage.history import search as queries
from tests.recording import START, record_pieces


@pytest.fixture
def berlin(monkeypatch):
    if not hasattr(time, "tzset"):
        pytest.skip("the time zone cannot be set here")
    with monkeypatch.context() as patch:
        patch.setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3")
        time.tzset()
        shifts._worked.cache_clear()
        yield
    time.tzset()
    shifts._worked.cache_clear()


def every(station, wanted, page=1000):
    found = search.find(station, wanted, limit=page)
    while len(found) % page == 0 and found:
        if not (more := search.find(station, wanted, after=found[-1], limit=page)):
            break
        found += more
    return found


def ids(station, wanted, page=1000):
    return [one.piece.piece_id for one in every(station, wanted, page)]


def test_any_part_of_an_id_finds_its_piece_whatever_the_case_and_separators(station):
    long = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
    record_pieces(
        station, "G512345", "60731 5312", {"expected": "G500001", "read": "G577777"}, long
    )
    for text, due in {
        "g5-123 45": [1],
        "12": [2, 1],
        "7315": [2],
        "77777": [3],
        long[2:22]: [4],
        long[2:20] + "X": [],
        "%": [],
        "G_": [],
        "g5:123": [1],
        "'; --\0": [],
        " - ": [4, 3, 2, 1],
    }.items():
        assert ids(station, PieceFilter(text)) == due, text


def test_what_an_operator_says_a_piece_carries_is_found_until_it_is_undone(station):
    record_pieces(station, {"expected": "G500001", "read": "G577777"})
    decided = review.decide(station, [1], DecisionReason.WRONG_ID, true_text="h1-99 999")
    (found,) = search.find(station, PieceFilter("H1999"))
    assert (found.true_text, found.person) == ("h1-99 999", "operator-1")
    review.undo(station, decided)
    assert ids(station, PieceFilter("H1999")) == []
    assert ids(station, PieceFilter(waiting=True)) == [1]


def test_every_way_of_searching_agrees_with_looking_at_each_piece(station, berlin, monkeypatch):
    draw = random.Random(1)
    described = [
        {
            "expected": f"G5{draw.randrange(300):05}",
            "read": f"H1{draw.randrange(300):05}" if draw.random() < 0.4 else None,
            "profile": draw.choice(["coil", "billet"]),
            "seen_at": START + timedelta(days=draw.randrange(0, 400, 9), hours=draw.randrange(24)),
        }
        for _ in range(90)
    ]
    record_pieces(station, *described)
    for case in review.queue(station)[::2]:
        station.user = draw.choice(["operator-1", "operator-2"])
        reason = draw.choice([DecisionReason.WRONG_ID, DecisionReason.SEGMENTATION])
        said = f"K{draw.randrange(300)}" if reason is DecisionReason.WRONG_ID else case.expected
        review.decide(station, [case.piece_id], reason, true_text=said)
    everything = every(station, PieceFilter())
    assert len(everything) == 90
    late, chosen = START + timedelta(days=200), tuple(range(1, 90, 2))

    def carried(one):
        return [plain(text or "") for text in (one.piece.expected, one.piece.text, one.true_text)]

    conditions = [
        *(
            ({"text": text}, lambda one, text=text: text in " ".join(carried(one)))
            for text in ("1", "K", "002")
        ),
        ({"start": late}, lambda one: one.piece.seen_at >= late),
        ({"end": late}, lambda one: one.piece.seen_at < late),
        ({"shift": "Night"}, lambda one: one.shift == "Night"),
        ({"profile": "coil"}, lambda one: one.piece.profile == "coil"),
        ({"verdict": Verdict.MISMATCH}, lambda one: one.piece.verdict == "mismatch"),
        ({"waiting": False}, lambda one: not one.piece.waiting),
        ({"decision": DecisionKind.OCR_ERROR}, lambda one: one.reason == "segmentation"),
        ({"reason": DecisionReason.WRONG_ID}, lambda one: one.reason == "wrong_id"),
        ({"person": "operator-2"}, lambda one: one.person == "operator-2"),
        ({"piece_ids": chosen}, lambda one: one.piece.piece_id in chosen),
    ]
    for _ in range(60):
        # Small limits, so that a short history takes the paths of a long one.
        monkeypatch.setattr(queries, "RARE", draw.choice([1, 30, 1000]))
        monkeypatch.setattr(queries, "CROWDED", draw.choice([2, 1000]))
        monkeypatch.setattr(queries, "SPARSE", draw.choice([2, 1000]))
        some = draw.sample(conditions, draw.randint(1, 3))
        given = {name: (value, fits) for values, fits in some for name, value in values.items()}
        wanted = PieceFilter(**{name: value for name, (value, _) in given.items()})
        due = [
            one.piece.piece_id for one in everything if all(fits(one) for _, fits in given.values())
        ]
        assert ids(station, wanted, page=17) == due, wanted
        assert search.count(station, wanted) == len(due)


def test_a_shift_follows_the_clock_when_it_changes(station, berlin):
    changes = datetime(2025, 3, 28, tzinfo=UTC), datetime(2025, 10, 24, tzinfo=UTC)
    moments = [
        day + timedelta(days=days, hours=hour, microseconds=-less)
        for day in changes
        for days in range(4)
        for hour in (4, 5, 20, 21)
        for less in (1, 0)
    ]
    record_pieces(station, *({"expected": "G512345", "seen_at": one} for one in moments))
    night = [one for one in moments if not 6 <= one.astimezone().hour < 22]
    assert [one.piece.seen_at for one in every(station, PieceFilter(shift="night"))] == night[::-1]
    start, end = search.whole_days(date(2025, 3, 30), date(2025, 3, 30))
    assert (start.hour, end - start) == (23, timedelta(hours=23))


@pytest.mark.parametrize("sparse", [1, 2, 1000])
def test_a_shift_that_is_seldom_worked_is_found_among_the_others(
    station, berlin, monkeypatch, sparse
):
    monkeypatch.setattr(queries, "SPARSE", sparse)
    nights = [datetime(2025, month, 3, 1, tzinfo=UTC) for month in (1, 4)]
    mornings = [datetime(2025, month, 3, 9, tzinfo=UTC) for month in range(1, 13)]
    record_pieces(station, *({"expected": "G5", "seen_at": one} for one in nights + mornings))
    assert ids(station, PieceFilter(shift="Night"), page=1) == [2, 1]
    assert ids(station, PieceFilter(shift="Afternoon")) == []


def test_a_single_shift_holds_every_piece(sqlite_station, berlin):
    days = (0, 15, 16, 17, 225, 226, 227)
    record_pieces(
        sqlite_station, *({"expected": "G5", "seen_at": START + timedelta(n)} for n in days)
    )
    shifts.save_shifts(sqlite_station, [shifts.Shift("Day", START.time())])
    assert search.count(sqlite_station, PieceFilter(shift="Day")) == len(days)


def test_filters_offer_what_the_history_holds(station):
    assert search.find(station, PieceFilter("1", shift="Night")) == []
    record_pieces(station, "G512345", {"expected": "1", "read": "2", "profile": "meter"})
    review.decide(station, [2], DecisionReason.WRONG_ID)
    found = search.choices(station)
    assert (found.profiles, found.people) == (["coil", "meter"], ["operator-1"])
    assert (found.models, found.attempts) == ({1: "coil"}, ["scan"])
    wanted = PieceFilter(model_id=1, attempt="scan")
    assert (ids(station, wanted), ids(station, replace(wanted, model_id=2))) == ([2, 1], [])
    assert ids(station, PieceFilter(piece_ids=())) == []
    assert ids(station, PieceFilter(piece_ids=tuple(range(2, 70_000)))) == [2]


@pytest.mark.parametrize(
    ("wanted", "said"),
    [(PieceFilter(shift="Dusk"), "Morning, Afternoon"), (PieceFilter("1" * 201), "longer than")],
)
def test_a_search_that_makes_no_sense_says_why(sqlite_station, wanted, said):
    with pytest.raises(ServiceError, match=said):
        search.find(sqlite_station, wanted)
