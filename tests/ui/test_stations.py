import pytest

from app.services import intake, review
from app.services.maintenance import daily
from app.services.review import leases
from app.services.station import Station
from app.services.station.roles import Role
from app.storage.connecting import shares
from app.storage.learning import harvests
from app.ui.context import Context
from app.ui.maintenance import banner
from app.ui.review import workspace
from tests.ageing import Clocks, let_days_pass

FIRST, SECOND, THIRD = "G510001", "G510002", "G510003"


@pytest.fixture(autouse=True)
def quick(monkeypatch):
    monkeypatch.setattr(workspace, "SHORTEST_LOOK_MS", 0)
    monkeypatch.setattr(banner, "POLL_MS", 50)


def held_elsewhere(station):
    return set(leases.hold(station, ()).elsewhere)


def test_review_passes_over_a_held_case_and_says_who_has_it(add_cases, open_window, sqlite_station):
    add_cases(FIRST, SECOND, THIRD)
    leases.hold(sqlite_station, [1])
    operator = open_window()
    operator.look_at(SECOND)
    model = operator.review.queue.model
    assert model.elsewhere_text(model.rows[0]) == "operator-1 has it open"
    for expected in (THIRD, SECOND):
        operator.press("PgDown")
        operator.look_at(expected)

    operator.press("Up")
    operator.until(lambda: operator.review.piece.case.piece.expected == FIRST)
    assert "operator-1 has this case open" in operator.review.bar.message.text()
    assert not operator.review.bar.hold.isEnabled()
    operator.press("Ctrl+T")
    operator.look_at(FIRST)
    operator.press("F2")
    operator.look_at(SECOND)
    assert review.case(sqlite_station, 1).decision.user == "operator-2"


def test_a_waiting_operator_gets_the_first_case_that_is_freed(
    add_cases, open_window, sqlite_station
):
    add_cases(FIRST, SECOND)
    leases.hold(sqlite_station, [1, 2])
    operator = open_window()
    operator.until(lambda: "operator-1" in operator.review.bar.message.text())
    leases.hold(sqlite_station, [1])
    operator.look_at(SECOND)
    assert "operator-1" not in operator.review.bar.message.text()


def test_a_case_is_held_only_while_it_is_on_screen(add_cases, open_window, sqlite_station):
    add_cases(FIRST)
    operator = open_window()
    for name, held in (("review", {1}), ("settings", set()), ("review", {1})):
        operator.context.navigate(name)
        operator.until(lambda held=held: held_elsewhere(sqlite_station) == held)
    operator.window.close()
    assert not held_elsewhere(sqlite_station)


def test_an_outage_is_shown_and_work_goes_on_after_it(
    postgresql_server, postgresql_db, camera, open_window
):
    station = Station.open(postgresql_db)
    intake.ingest(station, "coil", [camera.coil(code, fault="absent") for code in (FIRST, SECOND)])
    operator = open_window(station)
    outage = operator.window.findChild(banner.ConnectionBanner)
    operator.look_at(FIRST)
    postgresql_server.stop()
    try:
        operator.until(outage.isVisible)
        operator.press("F2")
        operator.until(lambda: "Not recorded" in operator.review.bar.message.text())
    finally:
        postgresql_server.start()
    operator.until(outage.isHidden)
    assert operator.error is None
    operator.look_at(FIRST)
    operator.press("F2")
    operator.look_at(SECOND)
    assert review.waiting_count(station) == 1


def test_the_window_warns_of_a_network_share(open_window, monkeypatch):
    monkeypatch.setattr(shares, "is_on_share", lambda _: True)
    warning = open_window().window.findChild(banner.ConnectionBanner)
    assert warning.isVisible() and "network share" in warning.label.text()


def care_page(operator):
    operator.context.navigate("settings", "maintenance")
    page = operator.window.workspace("settings").page("maintenance")
    operator.settle()
    return page


def test_the_settings_page_backs_up_and_prunes(
    sqlite_station, camera, open_window, tmp_path_factory, monkeypatch
):
    intake.ingest(sqlite_station, "billet", [camera.billet()])
    # Or the window would soon cut crops from this match, and their image is kept for good.
    with sqlite_station.database.write() as connection:
        harvests.set_last_sampled(connection, harvests.last_verdict(connection))
    let_days_pass(monkeypatch, 400)
    operator, folder = open_window(), tmp_path_factory.mktemp("backups")
    page = care_page(operator)
    page.backups.folder.setFocus()
    operator.type(str(folder))
    operator.press("Ctrl+B")
    operator.until(lambda: "Backed up" in operator.job_banner.label.text())
    assert len(list(folder.iterdir())) == 1

    page.images.daily.click()
    operator.until(lambda: "today: 1" in page.images.count.text())
    assert not page.prune.isEnabled()
    operator.press("Ctrl+S")
    operator.until(page.prune.isEnabled)
    assert daily.plan(sqlite_station) == daily.MaintenancePlan(365, str(folder))
    operator.press("Ctrl+R")
    operator.until(lambda: "Images removed: 1" in operator.job_banner.label.text())
    assert review.case(sqlite_station, 1).image_removed_at

    operator.station.permissions = Role.ENGINEER.permissions
    operator.context.data_changed.emit()
    assert not (page.back_up.isEnabled() or page.images.isEnabled())


def test_the_window_says_when_retention_doubts_the_clock(
    sqlite_station, camera, open_window, monkeypatch
):
    intake.ingest(sqlite_station, "billet", [camera.billet()])
    daily.change_plan(sqlite_station, daily.MaintenancePlan(30))
    Clocks(monkeypatch).set(3650)
    monkeypatch.setattr(daily, "FIRST_SECONDS", 0)
    told = []
    monkeypatch.setattr(Context, "show_message", lambda _, text: told.append(text))
    operator = open_window()
    operator.until(lambda: any("a clock was changed" in text for text in told))
    page = care_page(operator)
    operator.until(lambda: "a clock was changed" in page.images.held_back.text())
    assert "today: 0" in page.images.count.text() and not page.prune.isEnabled()


def test_an_open_window_does_the_daily_care_and_shows_a_failure(
    sqlite_station, open_window, tmp_path, monkeypatch
):
    monkeypatch.setattr(daily, "FIRST_SECONDS", 0)
    monkeypatch.setattr(daily, "EVERY_SECONDS", 0.05)
    folder = tmp_path / "backups"
    folder.mkdir()
    daily.change_plan(
        sqlite_station, daily.MaintenancePlan(None, str(folder), daily.this_computer())
    )
    folder.rmdir()
    operator = open_window()
    operator.until(lambda: "daily backup" in (operator.error or ""))
    folder.mkdir()
    operator.until(lambda: list(folder.glob("*.db")))
