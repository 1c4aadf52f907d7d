from datetime import UTC, datetime, time

import pytest
from PySide6.QtCore import QDate, Qt, QTime
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog, QLabel

from app.services.audit import search
from app.services.cases.decisions import DecisionReason as Why
from app.services.intake import ingest
from app.services.monitoring import alerts, spot_checks
from app.services.monitoring.overview.periods import Length
from app.services.station import shifts
from app.ui.overview import banner, spot_banner
from app.ui.overview.banner import AlertBanner
from app.ui.overview.spot_banner import SpotCheckBanner
from app.ui.overview.spot_dialog import SpotCheckDialog
from tests.tallying import NOON, Line

pytestmark = pytest.mark.slow

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture(autouse=True)
def quick_polls(monkeypatch):
    for module in (banner, spot_banner):
        monkeypatch.setattr(module, "POLL_MS", 50)


@pytest.fixture
def history(sqlite_station):
    line = Line(sqlite_station)
    line.add(6)
    line.add(2, cause="no_marking", decided=Why.ABSENT)
    line.add(4, attempt="top-hat")
    line.add(cause="illegible", text="G512845", decided=Why.CLASSIFICATION, after=900)
    line.add(5, profile="billet")
    line.add(3, profile="billet", cause="no_marking")
    return line


def at_the_latest(operator):
    operator.context.navigate("overview")
    screen = operator.window.workspace("overview")
    operator.until(screen.none_here.isVisible)
    operator.press("L")
    operator.until(screen.board.isVisible)
    return screen


def pieces_opened(operator, act):
    """How many pieces Audit is asked to list. Returns to Overview."""
    with operator.qtbot.waitSignal(operator.context.navigation_requested) as asked:
        act()
    assert operator.window.workspace("audit").isVisible()
    operator.context.navigate("overview")
    return search.count(operator.station, asked.args[1])


def test_an_empty_overview_says_what_to_do_and_fills_by_itself(open_window, sqlite_station):
    operator = open_window()
    operator.context.navigate("overview")
    screen = operator.window.workspace("overview")
    operator.until(screen.no_pieces.isVisible)
    Line(sqlite_station).add(2, at=datetime.now(UTC))
    operator.context.data_changed.emit()
    operator.until(lambda: screen.board.tiles.pieces.value == "2")


def test_every_figure_opens_as_many_pieces_as_it_shows(open_window, history):
    operator = open_window()
    screen = at_the_latest(operator)
    board = screen.board
    for figure, tile in list(board.tiles.counts.items())[:4]:
        assert pieces_opened(operator, tile.click) == figure.count(screen.seen.total) > 0
    for card in (board.reasons, board.attempts, board.waits, board.confusions):
        assert card.rows
        for at, rank in enumerate(card.rows):
            card.list.setFocus()
            card.list.setCurrentRow(at)
            assert pieces_opened(operator, lambda: operator.press("Return")) == rank.count
    assert operator.error is None


def test_a_bar_opens_its_pieces_by_pointer_and_by_keys(open_window, history):
    operator = open_window()
    screen = at_the_latest(operator)
    screen.bar.profiles.value = "coil"
    screen.bar.profiles.activated.emit(0)
    operator.until(lambda: screen.seen and screen.seen.profile == "coil")
    bar = next(at for at, (_, tally) in enumerate(screen.seen.bars) if tally.pieces)
    chart = screen.board.trends.pieces

    def click(height):
        QTest.mouseClick(chart.viewport(), LEFT, pos=chart.place_of(bar, height).toPoint())

    assert pieces_opened(operator, lambda: click(5)) == 10
    assert pieces_opened(operator, lambda: click(11)) == 2
    assert pieces_opened(operator, lambda: click(14.5)) == 13
    screen.board.trends.rejected.setFocus()
    operator.press("Home", *["Right"] * bar, "Up", "Up")
    assert screen.board.trends.readout.text().endswith("OCR errors 1")
    assert pieces_opened(operator, lambda: operator.press("Return")) == 1


def test_periods_are_chosen_by_key_or_by_date_and_saved_as_a_report(open_window, history, tmp_path):
    operator = open_window()
    screen = at_the_latest(operator)
    operator.press("S", "Alt+Left", "Alt+Left", "Alt+Left", "Alt+Left")
    operator.until(screen.none_here.isVisible)
    operator.press("L")
    operator.until(screen.board.isVisible)
    assert (screen.seen.period.length, len(screen.seen.bars)) == (Length.SHIFT, 8)
    operator.press("Ctrl+P")
    dialog = operator.dialog(QFileDialog)
    assert shifts.Rota().name_at(NOON) in dialog.selectedFiles()[0]
    dialog.selectFile("")
    operator.press("Ctrl+A")
    operator.type(str(tmp_path / "shift.pdf"))
    operator.press("Return")
    operator.until(lambda: operator.job_banner.notices)
    assert (tmp_path / "shift.pdf").read_bytes().startswith(b"%PDF")

    screen.bar.last.setDate(QDate(2024, 2, 29))
    screen.bar.first.setDate(QDate(2024, 2, 1))
    operator.until(lambda: screen.seen and len(screen.seen.bars) == 29)


def test_a_warning_shows_its_evidence_until_it_is_acknowledged(open_window, sqlite_station):
    operator = open_window()
    banner = operator.window.findChild(AlertBanner)
    line = Line(sqlite_station)
    line.add(21)
    line.add(4, cause="no_marking")
    line.add(21)
    line.add(4, cause="no_marking")
    operator.until(lambda: len(banner.shown) == 2)
    assert banner.isVisible() and "Check the marking robot" in banner.label.text()
    assert pieces_opened(operator, lambda: operator.press("Ctrl+Shift+Y")) == 4
    banner.note.setFocus()
    operator.type("new nozzle")
    operator.press("Return")
    operator.until(banner.isHidden)
    assert alerts.unacknowledged(sqlite_station) == []
    notices = at_the_latest(operator).board.warnings.rows
    assert [one.details[-1] for one in notices] == ["Acknowledged by operator-2: new nozzle"] * 2


def test_spot_checks_are_done_by_keyboard_without_showing_the_id(
    open_window, sqlite_station, camera
):
    spot_checks.change_share(sqlite_station, 1)
    ingest(sqlite_station, "coil", [camera.coil(f"G51234{last}") for last in "1234"])
    operator = open_window()
    banner = operator.window.findChild(SpotCheckBanner)
    operator.until(banner.isVisible)
    operator.press("Ctrl+Shift+H", "Ctrl+Shift+K")
    assert banner.isHidden()
    dialog = operator.dialog(SpotCheckDialog)
    for typed, key in (("g512344", "Return"), ("", "F8"), ("", "PgDown"), ("G5", "Return")):
        operator.until(lambda: dialog.check)
        assert not any("51234" in label.text() for label in dialog.findChildren(QLabel))
        operator.press("F3")
        operator.type(typed)
        operator.press(key)
    operator.until(lambda: dialog.check and dialog.check.retrying)
    operator.type("G512841")
    operator.press("Return")
    warning = operator.window.findChild(AlertBanner)
    operator.until(lambda: "Hold and check this piece" in warning.label.text())
    operator.focus(operator.window)
    tile = at_the_latest(operator).board.tiles.false_matches
    assert (tile.value, tile.detail) == ("1 of 2 (50.00%)", "At most 97.47%, with 95% confidence")
    assert pieces_opened(operator, tile.click) == 1


def test_shifts_and_the_share_are_set_in_settings(open_window, sqlite_station):
    operator = open_window()
    operator.context.navigate("settings", "quality")
    page = operator.window.workspace("settings").page("quality")
    operator.until(page.shifts.isEnabled)
    operator.press("Ctrl+D", "Ctrl+N", "Ctrl+S")
    operator.until(lambda: "needs a name" in page.state.text())
    page.shifts.names[2].setText("Late")
    page.shifts.starts[2].setTime(QTime(23, 30))
    page.share.setValue(2.5)
    operator.press("Ctrl+S")
    operator.until(lambda: page.state.text().startswith("Saved"))
    assert shifts.current_rota(sqlite_station).shifts[-1] == shifts.Shift("Late", time(23, 30))
    assert spot_checks.share(sqlite_station) == 0.025
