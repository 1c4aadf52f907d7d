"""Review shows what the operator vouches for."""

import re
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, QRectF, Qt
from PySide6.QtGui import QColor
from PySide6.QtTest import QTest

from app.core.geometry import Box
from app.core.judge.judge import VETOES
from app.services import review
from app.services.cases.closeups import closeup_of
from app.services.crops import harvest
from app.services.intake import ingest
from app.storage.learning import sheets
from app.ui import wording
from app.ui.review import workspace
from app.ui.theme import DARK
from app.ui.widgets.buttons import KeyButton

PAINTED = ["60731 5312", "60731 5322", "60731 5332", "60731 5342"]


@pytest.fixture(autouse=True)
def quick(monkeypatch):
    monkeypatch.setattr(workspace, "SHORTEST_LOOK_MS", 0)


@pytest.fixture
def frame(sqlite_station, camera, open_window):
    """An operator at a frame of four billets, two of which carry another ID than expected."""
    expected = [PAINTED[0], "60731 5327", PAINTED[2], "60731 5349"]
    table, _ = camera.billet_frame(PAINTED, expected)
    ingest(sqlite_station, "billet", [camera.folder], expected=table)
    operator = open_window()
    operator.look_at("60731 5327")
    return operator


def has_colour(image, area, colour):
    across, down = (range(int(area.left()), int(area.right())), range(-10, 0))
    return any(
        image.pixelColor(x, int(area.top()) + y) == QColor(colour) for x in across for y in down
    )


def test_the_marking_is_large_above_the_expected_id_and_marked_where_it_differs(frame):
    frame.context.show_error("a notice takes its line from the workspace")
    frame.settle()
    piece = frame.review.piece
    areas, picture = piece.marking.character_areas(), piece.marking.grab().toImage()
    assert len(areas) == 9 and min(area.height() for area in areas) >= 48
    assert all(QRectF(piece.marking.rect()).contains(area) for area in areas)
    assert has_colour(picture, areas[-1], DARK.alarm)
    assert not has_colour(picture, areas[0], DARK.alarm)
    above, below = piece.marking.geometry(), piece.comparison.geometry()
    assert above.left() == below.left() and 0 <= below.top() - above.bottom() < 8
    for beside in (piece.frame.view, piece.strip):
        assert beside.visibleRegion().boundingRect().height() > 150
    assert "tracking table" in piece.facts.text()


@pytest.mark.parametrize(
    ("piece", "shown"),
    [
        ({"painted": "60731 5317"}, r"Confidence (99\.\d|100\.0)%, floor 99\.0%\. Veto: none"),
        ({"fault": "incomplete"}, r"Confidence .*%, floor .*%\. Veto: does not fit the format"),
    ],
)
def test_the_judges_evidence_is_shown(sqlite_station, camera, open_window, piece, shown):
    ingest(sqlite_station, "billet", [camera.billet("60731 5312", **piece)])
    operator = open_window()
    operator.until(lambda: operator.review.ready)
    ruling = operator.review.piece.ruling
    assert ruling.isVisible() and re.fullmatch(shown, ruling.text())


def test_the_strip_marks_where_it_failed_and_the_rest_is_one_key_away(
    sqlite_station, camera, open_window
):
    ingest(sqlite_station, "billet", [camera.billet("60731 5312", fault="incomplete")])
    operator = open_window()
    operator.until(lambda: operator.review.ready)
    piece, bar = operator.review.piece, operator.review.bar
    assert re.fullmatch(r"Incomplete: \d of 9 characters", piece.headline.text())
    assert [one.text() for one in piece.strip.titles if "failed" in one.text()] == [
        "3  Boxes: it failed here"
    ]
    assert "failed at finding the characters" in piece.strip.sentence.text()
    assert min(view.height() for view in piece.strip.views) >= 70 and not piece.stages.isVisible()
    assert bar.message.property("role") == ""
    operator.press("Ctrl+J")
    assert piece.stages.isVisible() and not piece.strip.isVisible()


def test_every_veto_has_words_of_its_own(qapp):
    words = {wording.veto_text(veto.name) for veto in VETOES}
    assert len(words) == len(VETOES) and not any("_" in word for word in words)


def test_the_frame_gives_the_verdict_of_every_other_piece_and_follows_decisions(frame):
    view = frame.review.piece.frame.view
    assert len([one for one in view.others if one.outline]) == 3
    assert view.caption == "✓ Match: 2   ≠ Mismatch: 1"
    frame.press("F2")
    frame.look_at("60731 5349")
    frame.until(lambda: view.caption == "✓ Match: 2   ■ Held: 1")


def test_a_narrow_window_shows_every_decision_whole_and_keeps_the_keyboard(frame):
    frame.type("smudged")
    frame.window.resize(952, 500)
    bar = frame.review.bar
    frame.until(lambda: frame.review.queue.width() + frame.review.piece.width() < bar.width() < 952)
    buttons = [one for one in frame.window.findChildren(KeyButton) if one.isVisible()]
    assert [one.defaultAction() for one in buttons if one.shows_key] == [bar.hold, bar.release]
    assert all(one.width() >= one.sizeHint().width() for one in buttons if bar.isAncestorOf(one))
    frame.type(" paint")
    assert bar.field.text() == "smudged paint"
    frame.press("F2")
    frame.look_at("60731 5349")
    frame.press("F2")
    frame.until(frame.review.all_clear.isVisible)
    assert not bar.isVisible()


def test_a_box_round_a_piece_that_has_passed_is_warned_of(frame):
    piece = frame.review.piece
    (passed,) = (one for one in piece.case.others if one.piece.expected == PAINTED[2])
    frame.press("Ctrl+B")
    piece.frame.view.drawn.emit(Box.around(passed.outline))
    assert f"has passed as {PAINTED[2]}" in frame.review.bar.message.text()
    piece.frame.view.drawn.emit(Box.around(piece.case.finding.outline))
    assert "has passed" not in frame.review.bar.message.text()


def test_the_marking_shows_where_the_picture_ends(frame):
    case = frame.review.piece.case
    middle = round(Box.around(case.finding.outline).centre[0])
    whole = closeup_of(case).pixels
    halved = closeup_of(replace(case, original=case.original[:, :middle])).pixels
    assert whole[:, -10:].any() and not halved[:, -10:].any()
    assert (halved[:, :10] == whole[:, :10]).all()


def test_a_box_round_a_piece_that_was_not_found_is_shown_stored_and_gives_crops(
    sqlite_station, camera, open_window
):
    source = sqlite_station.profiles.named("billet").source
    left_half = f"region = {{ right = 0.5 }}\n{source}"
    (profile := camera.folder.parent / "half.toml").write_text(
        left_half.replace('"billet"', '"half"', 1)
    )
    table, boxes = camera.billet_frame(PAINTED[:2], PAINTED[:2])
    ingest(sqlite_station, str(profile), [camera.folder], expected=table)
    operator = open_window()
    case, piece = operator.look_at(PAINTED[1]), operator.review.piece
    assert piece.marking.pixels is None and "drag a box" in operator.review.bar.message.text()

    view, (first, _, last, _) = piece.frame.view, boxes[1].corners
    start, end = (view.to_widget().map(QPointF(*one)).toPoint() for one in (first, last))
    QTest.mousePress(view, Qt.MouseButton.LeftButton, pos=start)
    QTest.mouseMove(view, end - QPoint(3, 3))
    QTest.mouseRelease(view, Qt.MouseButton.LeftButton, pos=end)
    assert np.allclose(piece.marking.pixels.shape[:2], (boxes[1].height, boxes[1].width), atol=5)
    operator.enter(PAINTED[1])
    operator.until(operator.review.all_clear.isVisible)

    decision = review.case(sqlite_station, case.piece.piece_id).decision
    assert np.allclose(decision.box.rounded(), boxes[1].rounded(), atol=5)
    harvest.catch_up(sqlite_station)
    with sqlite_station.database.read() as connection:
        (sheet,) = sheets.standing(connection, "piece_id", case.piece.piece_id)
    assert (sheet["text"], sheet["problem"]) == (PAINTED[1], None)


def test_a_second_piece_with_a_unique_id_shows_the_first_and_must_be_typed(
    sqlite_station, camera, open_window
):
    source = sqlite_station.profiles.named("coil").source
    (profile := camera.folder.parent / "unique.toml").write_text(
        source.replace("[verify]", "[verify]\nunique_ids = true")
    )
    first = camera.coil("G512345")
    camera.coil("G512345", name="25-03-14-09-00-00-G512345.jpg")
    ingest(sqlite_station, str(profile), [camera.folder])
    operator = open_window()
    operator.look_at("G512345")
    shown = operator.review.piece.first
    assert shown.isVisible() and first.name in shown.about.text()
    assert len(shown.view.character_areas()) == 7
    assert operator.review.piece.facts.text().startswith("Read, but held")
    assert not operator.review.bar.release.isEnabled()
    operator.enter("G512345")
    operator.until(operator.review.all_clear.isVisible)
