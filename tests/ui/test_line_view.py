import pytest

from app.services import review
from app.services.audit import timeline
from app.services.demo import running_line
from app.services.feeds import held_trigger
from app.services.intake import ingest
from app.simulation.pieces import Fault
from app.ui.line.banner import HeldLineBanner
from app.ui.line.feed_dialog import FeedDialog
from app.ui.line.monitor import monitor_of
from app.ui.shell.quitting import QuitQuestion
from tests.peers.servers import WebCamera
from tests.services.feeds.test_cameras_and_plcs import ONE, ask, coil, plc, web  # noqa: F401
from tests.services.reading.test_clips import OTHER, clip  # noqa: F401

pytestmark = pytest.mark.slow


def test_the_simulated_line_stops_at_a_held_coil_until_it_is_released(open_window, monkeypatch):
    monkeypatch.setattr(running_line, "PIECE_SECONDS", 0)
    monkeypatch.setattr(running_line, "FAULTY_EVERY", 2)
    monkeypatch.setattr(held_trigger, "UNDO_SECONDS", 0.5)
    user, said = open_window(), []
    user.context.message_posted.connect(said.append)
    monitor_of(user.context).run_demo_line()
    user.press("Ctrl+7")
    view = user.window.workspace("line")
    user.until(lambda: view.cards and view.cards[0].sign.lines[0] == "HOLD")
    card, held = view.cards[0], review.piece_count(user.station)
    user.until(lambda: card.view.pixels is not None)
    assert [one.text() for one in card.states] == [
        "Camera: working",
        "Tracking: no fault",
        "PLC: connected",
    ]
    code = card.sign.lines[1]
    user.until(lambda: card.live.pixels is not None)
    assert (card.view.pixels == review.case(user.station, held).original).all()
    user.context.navigate("settings", "line")
    page = user.window.workspace("settings").page("line")
    page.setCurrentWidget(page.signals)
    user.until(page.signals.table.topLevelItemCount)
    assert [page.signals.table.topLevelItem(at).text(4) for at in (2, 6)] == [code, "2"]
    user.press("Ctrl+7", "Return")
    user.until(lambda: user.review.isVisible() and user.review.ready)
    user.enter(code)
    user.until(lambda: review.piece_count(user.station) > held)
    user.until(lambda: f"The release of {code} has gone to the PLC." in said)
    assert user.error is None


def test_a_notice_leads_to_the_case_that_holds_the_line(open_window, add_cases, monkeypatch):
    monkeypatch.setattr(running_line, "PIECE_SECONDS", 0)
    monkeypatch.setattr(running_line, "FAULTY_EVERY", 2)
    add_cases("G510001", "G510002")
    user = open_window()
    user.look_at("G510001")
    banner = user.window.findChild(HeldLineBanner)
    monitor_of(user.context).run_demo_line()
    user.until(banner.isVisible)
    held = review.queue(user.station)[-1]
    assert held.expected in banner.label.text()
    assert user.review.piece.case.piece.expected == "G510001"
    user.until(lambda: user.listed()[0] == held.expected)
    assert not user.review.piece.stopping.isVisible()
    user.press("Ctrl+Shift+G")
    user.look_at(held.expected)
    assert user.review.piece.stopping.isVisible()
    user.press("F2")
    user.until(lambda: held.piece_id not in banner.notices)


def test_each_kind_of_plc_is_set_up_and_watched_in_the_window(open_window, web, plc):  # noqa: F811
    user = open_window()
    user.context.navigate("settings", "line")
    user.settle()
    user.press("A")
    dialog = user.dialog(FeedDialog)
    user.until(dialog.form.profile.count)
    dialog.form.choose_profile("coil")
    user.type(web.url())
    dialog.form.plc.setFocus()
    user.enter("s7://127.0.0.1")
    user.until(lambda: "needs db=NUMBER" in dialog.form.problem.text())
    dialog.form.plc.setFocus()
    user.press("Ctrl+A")
    user.enter(plc.url)
    user.until(lambda: plc.signals().get("Ready"))
    assert ask(plc, 7) == 1
    page = user.window.workspace("settings").page("line")
    page.setCurrentWidget(page.signals)
    table = page.signals.table
    user.until(lambda: table.topLevelItemCount() and table.topLevelItem(5).text(4) == "7")
    places = "2", "ns=2;s=Millmark.Answered", "DB100.DBW84", "Millmark_Answered"
    by_scheme = dict(zip(("modbus", "opc.tcp", "s7", "enip"), places, strict=True))
    assert table.topLevelItem(5).text(2) == by_scheme[plc.url.partition(":")[0]]


def test_a_camera_is_added_in_the_window_and_its_password_is_not_shared(open_window, tmp_path):
    with WebCamera(tmp_path / "web") as camera:
        camera.show(coil())
        user = open_window()
        user.context.navigate("settings", "line")
        user.settle()
        user.press("A")
        form = user.dialog(FeedDialog).form
        user.until(form.profile.count)
        form.choose_profile("coil")
        user.type(camera.url().replace(":se%40cret", ""))
        assert form.plc.isVisible() and not form.table.isVisible()
        form.password.setFocus()
        user.enter("se@cret")
        user.until(lambda: review.piece_count(user.station))
        user.focus(user.window)
        user.press("Ctrl+7")
        view = user.window.workspace("line")
        user.until(lambda: view.cards and view.cards[0].sign.lines == ("NOT CHECKED", ONE))
        assert view.cards[0].states[1].text() == "No tracking"
        user.press("F9")
        user.until(lambda: review.piece_count(user.station) == 2)
        assert "cret" not in str(timeline.changes(user.station))
        user.press("Ctrl+Q")
        user.dialog(QuitQuestion)
        user.press("Return")
        user.focus(user.window)
        assert monitor_of(user.context).own_feeds.running() == ("coil",)
        user.press("Ctrl+Q")
        user.dialog(QuitQuestion).stop.click()
        assert not user.window.isVisible()


def test_the_operator_steps_through_a_clips_frames(open_window, sqlite_station, clip):  # noqa: F811
    ingest(sqlite_station, "coil", [clip((ONE, Fault.NONE), (OTHER, Fault.NONE))])
    user = open_window()
    user.until(lambda: user.review.ready)
    captions = []
    for _ in range(3):
        user.press("Ctrl+M")
        captions.append(user.review.piece.frame.view.caption[:18])
    assert captions == ["Other frame 1 of 2", "Other frame 2 of 2", ""]
