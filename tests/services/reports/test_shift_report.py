from datetime import time, timedelta

import pytest

from app.services.cases.decisions import DecisionReason as Why
from app.services.cases.decisions import OutcomeKind
from app.services.monitoring import alerts
from app.services.monitoring.overview import overview
from app.services.monitoring.overview.periods import Grouping, Length, Period
from app.services.reports import shift_report
from app.services.review import outcomes
from app.services.station import shifts
from app.services.station.roles import NotAllowedError
from app.storage import events
from tests import pdf
from tests.staff import at_window, hire, quick_hashes  # noqa: F401
from tests.tallying import NOON, Line


@pytest.fixture
def printed(tmp_path):
    def text_of(station, length, grouping=Grouping.HOUR):
        period = Period.around(NOON, length, shifts.current_rota(station))
        shift_report.write_report(station, period, grouping, None, tmp_path / "report.pdf")
        return pdf.text_of(tmp_path / "report.pdf")

    return text_of


def test_the_report_has_the_figures_the_head_and_text_as_typed(station, printed):
    shifts.save_shifts(station, [shifts.Shift("<i>Manhã", time(3, 10))])
    line = Line(station)
    line.add(9)
    line.add(3, cause="no_marking", decided=Why.ABSENT, note="<b>x =1+1")
    line.add(cause="illegible", text="G512845", decided=Why.CLASSIFICATION)
    alerts.scan(station)
    alerts.acknowledge(station, [1], "a &amp; b")
    text = printed(station, Length.SHIFT)
    head = overview(station, Period(NOON, line.clock), Grouping.DAY).head
    for part in (
        *("Shift report: <i>Manhã", "90.00%", "Pieces by hour", "3 taken for 8", "<b>x =1+1"),
        *("teach the model", "a &amp; b", f"Chain head {head}"),
    ):
        assert part in text


def test_an_empty_period_and_a_long_one_say_what_they_leave_out(
    sqlite_station, printed, monkeypatch
):
    assert "No piece was seen" in printed(sqlite_station, Length.DAY)
    monkeypatch.setattr(shift_report, "MOST_LISTED", 2)
    Line(sqlite_station).add(3, cause="no_marking")
    assert "The first 2 of 3" in printed(sqlite_station, Length.DAY)
    assert "G512345" not in printed(sqlite_station, Length.YEAR, Grouping.DAY)


def test_a_managers_figures_are_given_by_line_and_shift(station, printed, tmp_path):
    line = Line(station)
    line.add(6)
    mix_up = {"verdict": "mismatch", "cause": "other_id", "text": "G598702"}
    first, _ = line.add(2, decided=Why.WRONG_ID, **mix_up)
    with events.dated(NOON + timedelta(hours=3)):
        outcomes.close(station, first, OutcomeKind.SCRAPPED, "cracked")
    line.add(4, profile="billet", at=NOON + timedelta(days=1, hours=8))
    text = printed(station, Length.MONTH, Grouping.DAY)
    names = shifts.current_rota(station).name_at(NOON)
    for part in (
        "12 83.3% 2 3 h 1",
        f"coil All shifts 8 75.0% 2 3 h 1 coil {names} 8",
        "billet All shifts 4 100.0% 0 – 0",
        "other ID 2",
        "scrapped 1",
    ):
        assert part in text
    assert len(pdf.page_texts(tmp_path / "report.pdf")) <= 2


@pytest.mark.usefixtures("quick_hashes")
def test_a_report_takes_the_quality_role(sqlite_station, tmp_path):
    hire(sqlite_station)
    operator, period = at_window(sqlite_station, "operator-1"), Period(NOON, NOON)
    with pytest.raises(NotAllowedError):
        shift_report.write_report(operator, period, Grouping.DAY, None, tmp_path / "report.pdf")
