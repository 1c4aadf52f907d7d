import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog

from app.services import review
from app.services.cases.decisions import DecisionReason
from app.services.crops import dataset, harvest
from app.services.crops.labelling import boxes, editing
from app.services.intake import ingest
from app.ui.labelling import indicator
from tests.labelled import IDS, import_billets, taught, write_table

pytestmark = pytest.mark.slow

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def start(open_window):
    """Opens Labelling, and gives the person and the workspace."""

    def open_labelling(argument=None):
        engineer = open_window()
        engineer.context.navigate("labelling", argument)
        engineer.settle()
        return engineer, engineer.window.workspace("labelling")

    return open_labelling


def showing(*crop_ids):
    return dataset.CropSelection("billet", crop_ids, "<b>3 taken for 8")


def test_quick_keys_are_stored_in_order_and_undone(start, sqlite_station, camera):
    import_billets(sqlite_station, camera, IDS[:1])
    engineer, labelling = start(showing(*range(1, 10)))

    engineer.type("8k")
    engineer.press("-", "Del", "Shift+Right", "9", "Return", "1", "Ctrl+Z")
    engineer.settle()

    assert taught(sqlite_station) == ["8K~.99312"]
    assert labelling.crops.source.shown.place == 8
    assert labelling.crops.heading.text() == "<b>3 taken for 8"
    engineer.press(*["Ctrl+Z"] * 7, "Ctrl+Y")
    engineer.settle()
    assert (taught(sqlite_station), engineer.error) == (["807315312"], None)


def test_the_mouse_selects_runs_and_single_crops(start, sqlite_station, camera):
    import_billets(sqlite_station, camera, IDS[:1])
    _, labelling = start(showing(*range(1, 10)))
    grid, held = labelling.crops.grid, Qt.KeyboardModifier

    for place, key in (
        (1, held.NoModifier),
        (4, held.ShiftModifier),
        (2, held.ControlModifier),
        (7, held.ControlModifier),
    ):
        QTest.mouseClick(grid.viewport(), LEFT, key, grid.cell(place).center())

    assert grid.selected() == [2, 4, 5, 8]


def test_confirming_a_page_takes_only_what_is_on_screen(start, sqlite_station, camera):
    import_billets(sqlite_station, camera, [f"60731 53{number}" for number in range(10, 19)])
    engineer, labelling = start()
    grid = labelling.crops.grid
    engineer.until(grid.page_is_shown)
    page = len(grid.page())

    engineer.press("Ctrl+Return")
    engineer.settle()

    assert sum(one.unconfirmed for one in labelling.stock.classes) == 81 - page > 0
    assert grid.at == page
    engineer.press("F5")
    engineer.settle()
    assert len(grid.ids) == 81 - page


def test_the_suspected_view_checks_the_labels_first(start, sqlite_station, camera):
    import_billets(sqlite_station, camera, [f"44000 44{number:02}" for number in range(8)])
    editing.label(sqlite_station, "billet", [1], "0")
    engineer, labelling = start()

    engineer.press("F4")
    engineer.settle()
    assert 1 in labelling.crops.grid.ids[:8]
    assert len(labelling.crops.grid.ids) == 72

    engineer.press("F3", "Ctrl+Down")
    engineer.settle()
    assert (labelling.classes.label, len(labelling.crops.grid.ids)) == ("1", 1)


def test_a_decision_brings_a_new_letter_for_confirming(
    open_window, sqlite_station, camera, monkeypatch
):
    monkeypatch.setattr(indicator, "QUIET_MS", 10)
    ingest(sqlite_station, "coil", [camera.coil("H512345")])
    engineer = open_window()
    review.decide(engineer.station, [1], DecisionReason.CLASSIFICATION)
    engineer.context.data_changed.emit()
    engineer.until(lambda: taught(sqlite_station, "coil"))

    engineer.context.navigate("labelling", dataset.ClassSelection("coil", "H"))
    engineer.settle()
    assert engineer.window.workspace("labelling").crops.grid.ids == [1]

    engineer.type("j")
    engineer.settle()
    assert taught(sqlite_station, "coil") == ["H512345"]
    engineer.press("Ctrl+N", "J", "Return")
    engineer.settle()
    engineer.type("j")
    engineer.settle()
    assert taught(sqlite_station, "coil") == ["J512345"]


def test_boxes_are_drawn_moved_split_and_deleted(start, sqlite_station, camera):
    import_billets(sqlite_station, camera, (), faded=IDS[:2])
    engineer, labelling = start()
    engineer.press("F7")
    engineer.settle()
    editor = labelling.drafts.boxes

    def drag(*points):
        first, last = (editor.canvas.to_widget().map(QPointF(*one)).toPoint() for one in points)
        QTest.mousePress(editor.canvas, LEFT, pos=first)
        QTest.mouseRelease(editor.canvas, LEFT, pos=last)

    def drawn():
        return [box.rounded() for box in editor.drawing.boxes]

    engineer.press("W")
    drag((40, 50), (10, 20))
    drag((25, 35), (30, 35))
    drag((45, 35), (47, 35))
    assert drawn() == [[15, 20, 32, 30]]
    engineer.press("S", "Right", "N", "Shift+Down", "N", "Del", "Return")
    assert drawn() == [[15, 20, 16, 30], [31, 20, 16, 30], [48, 21, 16, 30]]
    engineer.press("Ctrl+Z", "E", "Ctrl+A")
    engineer.type("4567")
    engineer.press("Return", "Return")
    engineer.settle()

    assert taught(sqlite_station) == ["4567"]
    assert editor.drawing.text == IDS[1]
    engineer.press("Ctrl+Del")
    engineer.settle()
    assert labelling.drafts.empty.isVisible()
    engineer.press("Ctrl+Z")
    engineer.settle()
    assert [one.text for one in boxes.drafts(sqlite_station, "billet")] == [IDS[1]]
    assert (editor.drawing.text, engineer.error) == (IDS[1], None)


def test_disputed_pieces_are_listed_apart_and_confirmed_or_discarded(start, sqlite_station, camera):
    import_billets(sqlite_station, camera, (), faded=IDS[1:2])
    for said in ("60731 5315", "60731 5316"):
        ingest(sqlite_station, "billet", [camera.billet(said, painted="60731 5314")])
        case = [review.queue(sqlite_station)[0].piece_id]
        review.decide(sqlite_station, case, DecisionReason.CLASSIFICATION, true_text=said)
    harvest.catch_up(sqlite_station)
    engineer, labelling = start()
    page = labelling.drafts

    engineer.press("F7")
    engineer.settle()
    assert (page.list.count(), page.boxes.dispute.isVisible()) == (1, False)
    engineer.press("F8")
    engineer.settle()
    assert page.list.item(0).text() == "said 60731 5315\nread 60731 5314"
    assert "said 60731 5315, but it was surely read as 60731 5314" in page.boxes.dispute.text()
    engineer.press("Ctrl+Del")
    engineer.until(lambda: page.boxes.drawing and page.boxes.drawing.text == "60731 5316")
    assert taught(sqlite_station) == []
    engineer.press("Return")
    engineer.until(page.empty.isVisible)

    assert taught(sqlite_station) == ["607315316"]
    assert [one.text for one in boxes.drafts(sqlite_station, "billet")] == [IDS[1]]


def test_a_crops_box_is_corrected_from_the_grid(start, sqlite_station, camera):
    import_billets(sqlite_station, camera, IDS[:1])
    engineer, labelling = start()

    engineer.press("Ctrl+B")
    engineer.settle()
    engineer.press("Shift+Left", "Return")
    engineer.settle()

    assert [one.id for one in dataset.examples(sqlite_station, "billet")] == [2]
    assert labelling.crops.grid.hasFocus()


def test_an_empty_workspace_leads_to_an_import_and_an_export(start, camera, tmp_path, monkeypatch):
    write_table(camera, [(camera.billet(IDS[0]).name, IDS[0]), ("<b>gone.png", IDS[1])])
    folders = iter([camera.folder, tmp_path / "out"])
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(next(folders)))
    engineer, labelling = start(dataset.ClassSelection("billet", "6"))
    assert labelling.crops.empty.title.text() == "The profile “billet” has no crops yet"

    engineer.press("Ctrl+I")
    engineer.settle()
    assert engineer.job_banner.label.text() == "Crops added: 9. Could not be used: 1."
    assert "no image <b>gone.png" in engineer.job_banner.summary.problems[0]
    assert labelling.crops.grid.ids == [1]

    engineer.press("Ctrl+Shift+E")
    engineer.settle()
    assert (tmp_path / "out" / "Label.txt").is_file()
