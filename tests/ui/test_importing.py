import threading
from functools import partial

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication

from app.services import demo, review
from app.ui.importing import importer
from app.ui.importing.dialog import ImportDialog


@pytest.fixture
def operator(open_window):
    operator = open_window()
    operator.until(operator.review.welcome.isVisible)
    return operator


def drop(operator, *paths):
    files = QMimeData()
    files.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
    offered = Qt.DropAction.MoveAction | Qt.DropAction.CopyAction
    for kind in (QDragEnterEvent, QDropEvent):
        event = kind(
            QPointF(9, 9),
            offered,
            files,
            Qt.MouseButton.LeftButton,
            Qt.KeyboardModifier.ShiftModifier,
        )
        QApplication.sendEvent(operator.window, event)
    assert event.dropAction() == Qt.DropAction.CopyAction
    dialog = operator.dialog(ImportDialog)
    operator.settle()
    dialog.profile.setCurrentText("coil")
    return dialog


def finish(operator):
    operator.until(lambda: QApplication.activeModalWidget() is None)
    operator.focus(operator.window)
    operator.until(lambda: not operator.window.importer.job.running)
    return operator.job_banner.label.text()


def test_dropped_images_and_table_are_imported_and_a_bad_file_becomes_a_case(operator, camera):
    coil = camera.coil(name="a.png", fault="absent")
    broken, table = camera.folder / "broken.png", camera.folder / "plan.csv"
    broken.write_text("not a picture")
    table.write_text("file,id\na.png,G500007\n")
    drop(operator, coil, broken, table)
    operator.press("Return")
    assert "Cases: 2. Could not be used: 1." in finish(operator)
    operator.until(lambda: set(operator.listed()) == {"G500007", None})


def test_a_table_in_the_folder_is_suggested(operator, camera):
    table = camera.folder / "labels.csv"
    table.write_text("file,id\n")
    assert drop(operator, camera.folder).table.text() == str(table)


def test_an_unusable_table_is_named_and_the_dialog_stays_open(operator, camera):
    table = camera.folder / "plan.csv"
    table.write_text("colour,weight\nred,3\n")
    dialog = drop(operator, camera.coil(), table)
    operator.press("Return")
    operator.until(lambda: "plan.csv" in dialog.problem.text())
    assert dialog.isVisible()
    assert review.piece_count(operator.station) == 0


def test_a_mistyped_folder_is_named(operator, tmp_path):
    operator.press("Ctrl+I")
    dialog = operator.dialog(ImportDialog)
    operator.settle()
    dialog.images.setText(f'"{tmp_path / "nowhere"}"')
    operator.press("Return")
    operator.until(dialog.problem.text)
    assert dialog.problem.text() == f"{tmp_path / 'nowhere'} does not exist."


def test_an_empty_folder_says_so(operator, camera):
    drop(operator, camera.folder)
    operator.press("Return")
    assert finish(operator) == "No images were found."


def test_cancelling_keeps_what_was_read(operator, camera, monkeypatch):
    release, ingest = threading.Event(), importer.ingest
    monkeypatch.setattr(
        importer, "ingest", lambda *given, **named: release.wait(60) and ingest(*given, **named)
    )
    drop(operator, *(camera.coil(f"G51000{at}") for at in range(3)))
    operator.press("Return")
    operator.until(lambda: operator.window.importer.job.running)
    operator.focus(operator.window)
    operator.press("Ctrl+.")
    release.set()
    assert "cancelled after 1 of 3" in finish(operator)
    assert review.piece_count(operator.station) == 1


def test_the_demo_fills_itself_and_is_marked(open_window, monkeypatch):
    few = partial(demo.fill_demo, counts={"coil": 4})
    monkeypatch.setattr(demo, "fill_demo", few)
    operator = open_window(demo.open_demo())
    operator.until(lambda: not operator.window.importer.job.running and operator.review.ready)
    assert review.piece_count(operator.station) == 4
    assert "demo" in operator.window.windowTitle()
    assert not operator.job_banner.isVisible()
