import os
import shutil
import sqlite3
import sys
import wave
from contextlib import closing
from dataclasses import replace

import pytest

from app.services import review
from app.services.cases.decisions import DecisionReason
from app.services.feeds import own_feeds, states, watch
from app.services.feeds.states import Feed, FeedState, Trouble
from app.services.feeds.watch_request import WatchRequest
from app.services.inputs import folder
from app.services.inputs.tracking_query import Query, save_query, saved_query
from app.services.intake import ingest
from app.services.maintenance import backup
from app.services.plant import endpoint
from app.services.review import leases
from app.services.station import Station
from app.services.station.roles import NotAllowedError, Role
from app.services.support.errors import ServiceError
from app.ui.line import monitor, sound
from app.ui.line.feed_dialog import FeedDialog
from app.ui.line.indicator import FeedIndicator
from tests.plant import Endpoint
from tests.staff import hire
from tests.staff import quick_hashes as quick_hashes
from tests.watching import verdicts


@pytest.fixture(autouse=True)
def quick(monkeypatch):
    monkeypatch.setattr(monitor, "POLL_MS", 30)
    monkeypatch.setattr(folder, "SETTLE_SECONDS", 0.1)
    monkeypatch.setattr(watch, "POLL_SECONDS", 0.05)
    monkeypatch.setattr(own_feeds, "RETRY_SECONDS", 0.05)


def line_page(operator, *keys):
    operator.context.navigate("settings", "line")
    operator.until(lambda: monitor.monitor_of(operator.context).line)
    operator.press(*keys)
    return operator.window.workspace("settings").page("line")


def indicator(operator):
    return operator.window.findChild(FeedIndicator)


def until_status(operator, words):
    label = indicator(operator).feed
    operator.until(lambda: label.isVisible() and words in label.text())


def save_feed(station, request):
    own = own_feeds.OwnFeeds(station)
    own.close()  # so that it only saves
    own.change(station, None, request)


def enter(operator, field, text):
    operator.until(field.isEnabled)
    field.setFocus()
    field.selectAll()
    operator.type(text)


def test_a_feed_is_added_stopped_and_removed_by_keyboard(open_window, camera, sqlite_station):
    operator = open_window()
    page = line_page(operator, "A").feeds
    dialog = operator.dialog(FeedDialog)
    operator.until(dialog.form.profile.count)
    dialog.form.profile.setCurrentText("billet")
    operator.type(str(camera.folder / "typo"))
    operator.press("Return")
    operator.until(lambda: "a folder that exists" in dialog.form.problem.text())
    enter(operator, dialog.form.folder, f'"{camera.folder}"')
    operator.press("Return")
    until_status(operator, "Watching · no image yet")
    camera.billet()
    until_status(operator, "last image")
    assert verdicts(sqlite_station) == ["match"]

    operator.focus(operator.window)
    assert not page.remove.isEnabled()
    operator.press("Ctrl+K")
    until_status(operator, "Stopped · last image")
    camera.billet("71842 9056")
    operator.press("Ctrl+K")
    operator.until(lambda: review.piece_count(sqlite_station) == 2)
    until_status(operator, "Watching")
    operator.press("Ctrl+K")
    until_status(operator, "Stopped")
    operator.press("Ctrl+Del")
    operator.until(indicator(operator).feed.isHidden)
    assert (states.feed_health(sqlite_station), operator.error) == ([], None)


def test_the_window_proposes_tracking_only_and_leaves_a_saved_feed_as_it_is(
    open_window, camera, sqlite_station, tmp_path
):
    table = tmp_path / "ids.csv"
    table.write_text("file,id\n")
    query = Query(str(tmp_path / "plant.db"), "SELECT id FROM coils WHERE image = :file")
    save_query(sqlite_station, "coil", query)
    operator = open_window()
    line_page(operator, "A")
    dialog = operator.dialog(FeedDialog)
    operator.until(dialog.form.profile.count)
    dialog.form.profile.setCurrentText("coil")
    operator.until(dialog.form.tracking_only.isChecked)
    dialog.form.profile.setCurrentText("billet")
    operator.until(lambda: not dialog.form.tracking_only.isChecked())
    enter(operator, dialog.form.folder, str(camera.folder))
    enter(operator, dialog.form.table, str(table))
    dialog.form.reused_names.click()
    operator.press("Return")
    until_status(operator, "Watching")
    (listed,) = monitor.monitor_of(operator.context).own_feeds.follow()
    assert (listed.request.tracking_only, listed.request.reused_names) == (True, True)

    older = FeedDialog(operator.context, operator.window, WatchRequest("coil", camera.folder))
    operator.until(lambda: "Best ticked" in older.form.proposal.text())
    assert not older.form.tracking_only.isChecked()
    (tmp_path / "other").mkdir()
    with pytest.raises(ServiceError, match="no table and no query"):
        save_feed(sqlite_station, WatchRequest("billet", tmp_path / "other", tracking_only=True))


def test_a_saved_feed_starts_with_the_window_though_nobody_is_signed_in(
    open_window, camera, sqlite_station, quick_hashes
):
    save_feed(sqlite_station, WatchRequest("billet", camera.folder))
    hire(sqlite_station)
    camera.billet()
    operator = open_window()
    until_status(operator, "last image")
    away = camera.folder.rename(camera.folder.with_name("away"))
    until_status(operator, "⚠ Camera feed: Folder out of reach")
    away.rename(camera.folder)
    until_status(operator, "Watching")
    operator.window.close()
    assert [one.state for one in states.feed_health(sqlite_station)] == [FeedState.STOPPED]


def test_a_feed_that_cannot_start_says_why_and_keeps_trying(
    open_window, camera, sqlite_station, tmp_path
):
    profile = tmp_path / "own.toml"
    source = sqlite_station.profiles.named("billet").source.replace(
        'name = "billet"', 'name = "own"'
    )
    profile.write_text(source)
    save_feed(sqlite_station, WatchRequest(str(profile), camera.folder))
    profile.write_text("name = ")
    operator = open_window()
    page = line_page(operator).feeds
    operator.until(lambda: "own.toml" in page.details.text())
    until_status(operator, "Failing")
    profile.write_text(source)
    camera.billet()
    until_status(operator, "Watching · last image")


def test_a_backup_does_not_run_the_feeds_of_its_original(camera, sqlite_station, tmp_path):
    save_feed(sqlite_station, WatchRequest("billet", camera.folder))
    with Station.open(backup.back_up(sqlite_station, tmp_path / "copy.db").location) as copy:
        assert own_feeds.OwnFeeds(copy).follow() == []


def test_a_feed_that_would_read_images_twice_is_refused(camera, sqlite_station):
    save_feed(sqlite_station, WatchRequest("billet", camera.folder))
    with pytest.raises(ServiceError, match="reads the same images"):
        save_feed(sqlite_station, WatchRequest("coil", camera.folder.parent))


def test_an_operator_may_stop_a_feed_but_change_nothing(open_window, camera, sqlite_station):
    request = WatchRequest("billet", camera.folder)
    save_feed(sqlite_station, request)
    operator = open_window()
    operator.station.permissions = Role.OPERATOR.permissions
    page = line_page(operator)
    assert page.feeds.switch.isEnabled()
    locked = page.feeds.add, page.feeds.edit, page.tracking.sql, page.endpoint.url
    assert not any(one.isEnabled() for one in locked)
    with pytest.raises(NotAllowedError):
        monitor.monitor_of(operator.context).own_feeds.change(operator.station, request, None)


def test_the_status_bar_names_the_worst_feed_of_any_station(open_window, sqlite_station):
    well = Feed("a", "line-1", "coil", "/coils", FeedState.WATCHING)
    failing = Feed(
        "b", "line-2", "billet", "/billets", FeedState.WATCHING, {Trouble.TRACKING: "<b>x"}
    )
    for feed in (well, failing):
        states.Reporter(sqlite_station).report(feed)
    operator = open_window()
    until_status(operator, "⚠ Camera feed “billet”: Tracking fails")
    assert "&lt;b&gt;x" in indicator(operator).feed.toolTip()
    states.Reporter(sqlite_station).report(replace(failing, state=FeedState.STOPPED))
    until_status(operator, "Stopped")
    assert not line_page(operator, "Ctrl+Del").feeds.switch.isEnabled()
    until_status(operator, "Camera feed: Watching")


def test_a_frozen_camera_is_flagged_on_the_case_also_once_it_is_decided(
    open_window, camera, sqlite_station
):
    first = camera.billet()
    shutil.copy(first, camera.billet("71842 9056"))
    ingest(sqlite_station, "billet", [camera.folder])
    operator = open_window()
    operator.look_at("71842-9056")
    view = operator.review.piece
    assert view.frozen.isVisible() and first.name in view.frozen.toolTip()
    leases.hold(sqlite_station, [2], take_over=True)
    review.decide(sqlite_station, [2], DecisionReason.TRACKING)
    operator.until(view.notice.isVisible)
    assert view.frozen.isVisible()


def test_only_a_new_case_sounds_the_alert(open_window, add_cases, sqlite_station, monkeypatch):
    rung = []
    monkeypatch.setattr(sound, "QUIET_MS", 0)
    monkeypatch.setattr(sound.CaseSound, "play", lambda _: rung.append(1))
    add_cases("G510001")
    operator = open_window()
    page, watching = line_page(operator).feeds, monitor.monitor_of(operator.context)

    def until_newest(number):
        operator.until(lambda: watching.line.newest_case == number)

    add_cases("G510002")
    until_newest(2)
    page.chime.click()
    decided = review.decide(sqlite_station, [2], DecisionReason.ABSENT)
    until_newest(1)
    review.undo(sqlite_station, decided)
    until_newest(2)
    assert not rung
    add_cases("G510003")
    operator.until(lambda: rung == [1])


@pytest.mark.skipif(sys.platform == "win32", reason="Windows plays it without a program")
def test_the_chime_goes_to_the_first_player_that_works(open_window, tmp_path, monkeypatch):
    heard = tmp_path / "heard.wav"
    scripts = {"paplay": "exit 1", "pw-play": f'cp "$1" "{heard}~" && mv "{heard}~" "{heard}"'}
    for name, script in scripts.items():
        (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / name).chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)
    operator = open_window()
    line_page(operator, "P")
    operator.until(heard.exists)
    with wave.open(str(heard)) as chime:
        assert any(chime.readframes(chime.getnframes()))


def test_a_query_is_tried_saved_and_turned_off(open_window, sqlite_station, tmp_path):
    plant, sql = tmp_path / "plant.db", "SELECT id FROM billets WHERE image = :file"
    with closing(sqlite3.connect(plant)) as connection:
        connection.execute("CREATE TABLE billets AS SELECT 'a.png' AS image, '007' AS id")
    operator = open_window()
    sqlite_station.setup(
        sqlite_station.profiles.named("billet")
    )  # the form starts on the one in use
    form = line_page(operator, "Alt+T").tracking
    enter(operator, form.database, str(plant))
    enter(operator, form.sample, "a.png")
    for typed, said in ((sql.replace("billets", "coils"), "no such table"), (sql, "a.png: 007")):
        enter(operator, form.sql, typed)
        operator.press("Ctrl+T")
        operator.until(lambda said=said: said in form.outcome.text())
    for name, shown in (("coil", ""), ("billet", sql)):  # each profile keeps its own draft
        form.profile.setCurrentText(name)
        assert form.sql.toPlainText() == shown
    operator.press("Ctrl+S")
    operator.until(form.turn_off.isEnabled)
    assert saved_query(sqlite_station, "billet") == Query(str(plant), sql)
    operator.press("Ctrl+U")
    operator.until(form.save.isEnabled)
    assert saved_query(sqlite_station, "billet") is None


def test_the_window_tells_the_plant_and_shows_its_backlog(open_window, add_cases, sqlite_station):
    operator = open_window()
    form, label = line_page(operator, "Alt+P").endpoint, indicator(operator).outbox
    with Endpoint() as plant:
        plant.answers = [503] * 100
        enter(operator, form.url, plant.url + "?key=1")
        operator.press("Ctrl+S")
        operator.until(lambda: "no user, password or query" in form.outcome.text())
        enter(operator, form.url, plant.url)
        enter(operator, form.token, "s3cret")
        operator.press("Ctrl+S")
        operator.until(form.turn_off.isEnabled)
        add_cases("G510001", "G510002")
        operator.until(lambda: label.isVisible() and label.text().endswith("the plant: 2"))
        assert "answered 503" in form.details.text()
        plant.answers = []
        operator.press("Ctrl+R")
        operator.until(lambda: form.backlog.text() == "Everything has been sent")
    assert label.isHidden()
    assert plant.requests[-1][1]["Authorization"] == "Bearer s3cret"
    operator.press("Ctrl+U")
    operator.until(lambda: endpoint.saved_endpoint(sqlite_station) is None)
