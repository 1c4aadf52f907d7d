import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PySide6.QtCore import QItemSelection, QItemSelectionModel, QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication

from app.core.geometry import Box
from app.core.id_format import plain
from app.core.reasons import Cause, Reason
from app.core.results import Character, Reading, StageKind
from app.services.intake import ingest
from app.ui.jobs.workers import Workers
from app.ui.piece.id_columns import line_up
from app.ui.widgets.imaging import with_contrast
from app.ui.widgets.labels import FlowingLabel
from app.ui.widgets.paged_model import PagedModel
from app.ui.widgets.picture import PictureView


def reading(text):
    box = Box(0, 0, 1, 1)
    return Reading(text, tuple(Character(one, 0.99, "8", 0.01, box) for one in plain(text)))


@pytest.mark.parametrize(
    ("expected", "read", "marks"),
    [
        ("F909003", "F909008", "......x"),
        ("F909003", "F99003", "..x...."),
        ("f-909003", "F909003", "......."),
        ("1234", "2345", "xxxx"),
        ("60731 53", "60731 531", ".......x"),
    ],
)
def test_differences_are_marked_character_by_character(expected, read, marks):
    assert "".join(".x"[column.differs] for column in line_up(expected, reading(read))) == marks


@given(st.text(max_size=12), st.text("018AB", min_size=1, max_size=12))
def test_lining_up_loses_no_character_and_hides_no_difference(expected, read):
    columns = line_up(expected, reading(read))
    assert "".join(column.expected or "" for column in columns) == plain(expected)
    assert "".join(column.read.text for column in columns if column.read) == read
    assert any(column.differs for column in columns) == bool(expected and plain(expected) != read)


@pytest.mark.parametrize(
    ("reason", "marks"),
    [
        (Reason.of(Cause.UNSURE, position=3, best="0", runner_up="8"), "..?...."),
        (Reason.of(Cause.ATTEMPTS_DISAGREE, one="F909003", other="F909083"), ".....?."),
        (Reason.of(Cause.ADJOINING_INK), "......."),
    ],
)
def test_the_character_that_a_rejection_names_is_marked_however_confident(reason, marks):
    columns = line_up("F909003", reading("F909003"), reason)
    assert "".join(".?"[column.doubtful] for column in columns) == marks


def test_contrast_rescues_a_dark_frame():
    dark = np.full((40, 40), 6, np.uint8)
    dark[10:20] = 14
    assert np.ptp(with_contrast(dark, 1.0)) > 200
    assert np.array_equal(with_contrast(dark, 0.0), dark)


@pytest.fixture
def chequered(qtbot):
    view = PictureView("picture")
    qtbot.addWidget(view)
    view.resize(200, 200)
    view.show_pixels((np.indices((8, 8)).sum(axis=0) % 2 * 255).astype(np.uint8))
    return view


def test_an_enlarged_picture_is_not_smoothed(chequered):
    image = chequered.grab().toImage()
    assert {image.pixelColor(x, 30).red() for x in range(200)} == {0, 255}


def test_the_wheel_zooms_about_the_pointer(chequered):
    pointer = QPointF(150, 60)
    before = chequered.to_widget().inverted()[0].map(pointer)
    nothing = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase
    turn = QWheelEvent(pointer, pointer, QPoint(), QPoint(0, 360), *nothing, False)
    QApplication.sendEvent(chequered, turn)
    assert chequered.viewpoint.zoom > 1.5
    assert (chequered.to_widget().map(before) - pointer).manhattanLength() < 0.01


def test_an_enlarged_stage_zooms_with_the_grid(sqlite_station, camera, open_window):
    ingest(sqlite_station, "coil", [camera.coil("G510001", painted="G587346")])
    operator = open_window()
    case, piece = operator.look_at("G510001"), operator.review.piece
    operator.press("Ctrl+E", "Ctrl++")
    assert piece.frame.view.pixels is case.finding.attempts[0].stages[0].pixels
    assert piece.stages.views[0, StageKind.BOXES].viewpoint.zoom > 1
    operator.press("Esc")
    assert piece.frame.view.pixels is case.original
    assert piece.frame.view.viewpoint.zoom == 1


class Numbers(PagedModel):
    def cell(self, row, column, role):
        return str(row) if role == Qt.ItemDataRole.DisplayRole else None


@pytest.fixture
def numbers(qtbot):
    """A model over `numbers.source`, three rows to a page, with its first page loaded."""
    workers = Workers()
    model = Numbers(workers, key=lambda number: number, page_size=3)
    model.source = [10, 20, 30, 40, 50]
    with qtbot.waitSignal(model.loaded):
        model.load(lambda last, limit: [one for one in model.source if one > (last or 0)][:limit])
    yield model
    workers.stop()


def test_rows_come_a_page_at_a_time(qtbot, numbers):
    assert numbers.rows == [10, 20, 30]
    with qtbot.waitSignal(numbers.loaded):
        numbers.fetchMore()
    assert numbers.rows == numbers.source
    assert not numbers.canFetchMore()


def test_a_refresh_keeps_the_pinned_row_and_adds_nothing_to_the_selection(qtbot, numbers):
    selection = QItemSelectionModel(numbers)
    run = QItemSelection(numbers.index(1, 0), numbers.index(2, 0))
    selection.select(run, QItemSelectionModel.SelectionFlag.Select)
    numbers.source, numbers.pinned = [25, 30], 20
    with qtbot.waitSignal(numbers.loaded):
        numbers.refresh()
    assert numbers.rows == [20, 25, 30]
    assert sorted(index.data() for index in selection.selectedIndexes()) == ["20", "30"]


def test_a_query_that_was_under_way_cannot_bring_a_removed_row_back(qtbot, numbers):
    numbers.refresh()
    numbers.source = [10, 30]
    with qtbot.waitSignal(numbers.loaded):
        numbers.remove([20])
    assert numbers.rows == [10, 30]


@pytest.mark.parametrize("rows", [1, 2, 3])
def test_a_flowing_label_uses_the_lines_it_has_room_for_and_drops_no_word(qtbot, rows):
    label = FlowingLabel("one two six ten red tan")
    qtbot.addWidget(label)
    metrics = label.fontMetrics()
    label.resize(metrics.horizontalAdvance("one two s"), rows * metrics.height() + 1)
    assert len(label.lines()) == rows and " ".join(label.lines()) == label.text()
