from functools import partial

import numpy as np

from app.services import demo, review
from app.services.cases.decisions import DecisionReason
from app.services.station import Station
from app.ui.importing.dialog import ImportDialog

MISPAINTED, UNMARKED, MISREAD = "G510002", "G510003", "G510004"


def test_import_decide_undo_restart_and_find_everything_intact(millmark, camera, sqlite_db):
    camera.coil("G512345")
    camera.coil(MISPAINTED, painted="G587346")
    camera.coil(UNMARKED, fault="absent")
    camera.coil(MISREAD, fault="absent")
    seen = {}

    def first_shift(operator):
        operator.until(operator.review.welcome.isVisible)
        operator.press("Ctrl+I")
        dialog = operator.dialog(ImportDialog)
        operator.settle()
        dialog.images.setText(str(camera.folder))
        dialog.profile.setCurrentText("coil")
        operator.press("Return")
        operator.until(lambda: operator.listed() == [MISPAINTED, UNMARKED, MISREAD])
        operator.focus(operator.window)

        seen[MISPAINTED] = operator.look_at(MISPAINTED)
        operator.enter("held in bay 2")
        operator.enter("G587346")
        seen[UNMARKED] = operator.look_at(UNMARKED)
        operator.press("F2")
        operator.look_at(MISREAD)
        operator.press("Ctrl+Z")
        operator.look_at(UNMARKED)
        operator.press("PgDown")
        seen[MISREAD] = operator.look_at(MISREAD)
        operator.enter(MISREAD)
        operator.look_at(UNMARKED)

    def second_shift(operator):
        case = operator.look_at(UNMARKED)
        assert operator.listed() == [UNMARKED]
        assert case.decision is None
        assert np.array_equal(case.original, seen[UNMARKED].original)
        assert len(case.finding.attempts) == len(seen[UNMARKED].finding.attempts)

    millmark(first_shift, "--db", sqlite_db)
    millmark(second_shift, "--db", sqlite_db)

    with Station.open(sqlite_db) as station:
        assert review.piece_count(station) == 4
        wrong, misread = (
            review.case(station, seen[code].piece.piece_id).decision
            for code in (MISPAINTED, MISREAD)
        )
        assert (wrong.reason, wrong.user) == (DecisionReason.WRONG_ID, station.user)
        assert (wrong.true_text, wrong.note) == ("G587346", "held in bay 2")
        assert (misread.reason, misread.true_text) == (DecisionReason.SEGMENTATION, MISREAD)


def test_trying_the_demo_leaves_the_real_database_empty(
    millmark, on_screen, sqlite_db, monkeypatch
):
    monkeypatch.setattr(demo, "fill_demo", partial(demo.fill_demo, counts={"coil": 4}))

    def try_the_demo(newcomer):
        newcomer.until(newcomer.review.welcome.isVisible)
        with newcomer.qtbot.waitSignal(newcomer.context.closing, timeout=60_000):
            newcomer.press("Ctrl+D")
        visitor = on_screen()
        assert visitor.station.is_demo
        visitor.until(lambda: visitor.review.ready)
        with visitor.qtbot.waitSignal(visitor.context.closing, timeout=60_000):
            visitor.press("Ctrl+Shift+D")
        back = on_screen()
        back.until(back.review.welcome.isVisible)
        assert review.piece_count(back.station) == 0

    millmark(try_the_demo, "--db", sqlite_db)
