import re

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest

from app import resources
from app.core.networks.pretrained import RECOGNISER
from app.services import review
from app.services.cases.decisions import DecisionReason
from app.services.crops import harvest
from app.services.crops.dataset import CropSelection
from app.services.intake import ingest
from app.services.models.history import history
from app.services.station import Station
from app.services.station.roles import Role
from app.training import launcher
from app.ui.jobs.display import JobIndicator
from app.ui.labelling.transfers import Transfers
from app.ui.models.banner import NewLetterBanner
from tests.teaching import confusing, import_coils, import_plates, labelled_folder, skip_learning

pytestmark = pytest.mark.slow

COIL = resources.load_profile("coil")


def open_models(engineer):
    engineer.press("Ctrl+3")
    engineer.settle()
    return engineer.window.workspace("models").page


def act(engineer, *keys):
    for key in keys:
        engineer.press(key)
        engineer.settle()


@pytest.fixture
def engineer(open_window, sqlite_station, camera):
    import_coils(sqlite_station, camera)
    return open_window()


def test_from_a_labelled_folder_to_an_active_model_and_back(open_window, camera, monkeypatch):
    skip_learning(monkeypatch)
    folder = labelled_folder(camera)
    monkeypatch.setattr(Transfers, "_choose_folder", lambda *_: folder)
    engineer = open_window()
    page = open_models(engineer)
    engineer.context.navigate("models", "coil")
    engineer.settle()
    assert page.no_crops.isVisible()

    act(engineer, "L", "Ctrl+I", "Ctrl+3")
    assert page.untrained.isVisible()
    act(engineer, "T")
    assert page.verdict.title.text() == "Model 2 does about as well as the active model"
    act(engineer, "Ctrl+Return")
    assert engineer.station.setup(COIL).model_id == 2
    act(engineer, "Ctrl+B")
    assert page.verdict.title.text() == "Model 1 is active"
    assert page.sections.activations.rowCount() == 2
    assert engineer.error is None


@pytest.mark.parametrize("section", ["2", "3"])
def test_a_worse_model_is_activated_only_with_a_reason(engineer, monkeypatch, section):
    skip_learning(monkeypatch, confusing)
    page = open_models(engineer)
    act(engineer, "T")
    assert "false match" in page.verdict.objections.text()
    act(engineer, section, "Ctrl+Return", "Return")
    assert not history(engineer.station, COIL).activations

    engineer.type("<b>A trial, 1 week")
    act(engineer, "Return")
    assert history(engineer.station, COIL).activations[0].reason == "<b>A trial, 1 week"
    assert page.verdict.title.text() == "Model 2 is active"


@pytest.mark.parametrize("section", ["2", "3"])
def test_a_mix_up_or_a_missed_piece_opens_its_crops(engineer, monkeypatch, section):
    skip_learning(monkeypatch, confusing)
    page, asked = open_models(engineer), []
    engineer.context.navigation_requested.connect(lambda _, what: asked.append(what))
    act(engineer, "T", section, "Return")

    (selection,) = asked
    assert isinstance(selection, CropSelection)
    assert set(selection.crop_ids) & set(page.state.comparison.candidate.confusion["3", "8"])
    grid = engineer.window.workspace("labelling").crops.grid
    assert grid.isVisible() and list(grid.ids) == list(selection.crop_ids)


@pytest.mark.parametrize("ending", ["cancel", "crash", "close"])
def test_training_that_does_not_finish_changes_nothing(
    engineer, sqlite_station, monkeypatch, ending
):
    def train(_run, task):
        task.report(10, 100, launcher.StepResult(0.3, 0.9, 180.0))
        if ending == "crash":
            raise launcher.TrainingError("training stopped: out of memory")
        task.pause(600)
        task.check()

    monkeypatch.setattr(launcher, "train", train)
    page, indicator = open_models(engineer), engineer.window.findChild(JobIndicator)
    engineer.press("T")
    if ending == "crash":
        engineer.until(lambda: "out of memory" in (engineer.error or ""))
    else:
        engineer.until(lambda: "about 3 min left" in indicator.label.text())
        assert list(page.progress.curves.loss.getData()[1]) == [0.3]
    if ending == "cancel":
        act(engineer, "X")
        assert page.untrained.isVisible() and engineer.error is None
    elif ending == "close":
        engineer.window.close()
    assert not indicator.isVisible()
    assert len(history(sqlite_station, COIL).models) == 1


def test_the_classifiers_tab_follows_the_profile(engineer):
    open_models(engineer)
    act(engineer, "Ctrl+PgDown")
    workspace = engineer.window.workspace("models")
    assert workspace.classifiers.isVisible()
    assert "coil" in workspace.classifiers.empty.title.text()
    workspace.profiles.textActivated.emit("billet")
    assert "billet" in workspace.classifiers.empty.title.text()
    act(engineer, "Ctrl+PgUp")
    assert workspace.page.no_crops.isVisible()


def test_an_operator_is_told_of_a_new_letter_but_not_led_to_train(open_window, sqlite_db, camera):
    station = Station.open(sqlite_db)
    ingest(station, COIL, [camera.coil("H104517")])
    station.permissions = Role.OPERATOR.permissions
    operator = open_window(station)
    banner = operator.window.findChild(NewLetterBanner)
    operator.until(banner.isVisible)
    assert "Tell an engineer" in banner.label.text()
    act(operator, "Ctrl+Shift+N")
    assert operator.review.isVisible()
    act(operator, "Ctrl+Shift+M")
    operator.context.data_changed.emit()
    operator.settle()
    assert not banner.isVisible()


def test_the_guide_says_when_no_example_was_found(open_window, add_cases):
    add_cases("H104517")
    engineer = open_window()
    engineer.until(engineer.window.findChild(NewLetterBanner).isVisible)
    act(engineer, "Ctrl+Shift+N", "Return")
    page = engineer.window.workspace("models").page
    assert page.examples.title.text() == "No example of H yet"
    assert not page.trainer.job.running
    act(engineer, "Esc")
    assert engineer.window.findChild(NewLetterBanner).isVisible()


def test_operators_corrections_lead_to_an_offer_of_quick_training(
    open_window, sqlite_station, camera
):
    ingest(sqlite_station, COIL, [camera.coil(f"H1{4517 + 8613 * at:05}") for at in range(6)])
    for piece in range(1, 7):
        review.decide(sqlite_station, [piece], DecisionReason.CLASSIFICATION)
    harvest.catch_up(sqlite_station)
    engineer = open_window()
    page = open_models(engineer)
    assert page.offer.isVisible()
    assert re.search("cleared [4-6] of the last 6", page.offer.title.text())

    act(engineer, "Q")
    assert page.verdict.title.text() == "Model 2 does better than the active model"
    assert not page.offer.isVisible()
    act(engineer, "Ctrl+Return")
    assert "H" in engineer.station.readers.active_model(COIL).classes
    assert not page.offer.isVisible() and engineer.error is None


def test_the_weights_are_named_with_one_model_and_with_more(engineer, monkeypatch):
    skip_learning(monkeypatch)
    page = open_models(engineer)
    for keys in (["6"], ["T", "6"]):
        act(engineer, *keys)
        files = page.sections.weights.files
        assert files.isVisible()
        assert files.item(0, 0).text() == f"Model {len(keys)}"
        assert [files.item(2, at).text() for at in (0, 1)] == [RECOGNISER.file, RECOGNISER.sha256]


def test_a_shift_is_learned_from_tracking(open_window, sqlite_station, camera, monkeypatch):
    skip_learning(monkeypatch)
    codes = [f"H{1 + at}{23517 + 6113 * at}" for at in range(8)]
    shift = [*map(camera.coil, codes), camera.coil("G512345", painted="G587346")]
    ingest(sqlite_station, COIL, shift)
    engineer = open_window()
    page = open_models(engineer)
    assert page.no_crops.isVisible()
    act(engineer, "R")
    assert page.verdict.title.text().startswith("Model 2 ")
    assert "Suspected mix-ups, which taught nothing: 1." in engineer.job_banner.label.text()
    assert "expected G512345, read G587346" in engineer.job_banner.summary.problems[0]


def test_the_scene_is_shown_and_changed(open_window, sqlite_station, tmp_path, monkeypatch):
    skip_learning(monkeypatch)
    profile = import_plates(sqlite_station, tmp_path)
    engineer = open_window()
    page = open_models(engineer)
    act(engineer, "T", "7")
    view = page.sections.scene
    assert view.picture.isVisible() and not view.save.isEnabled()
    start, end = (view.picture.to_widget().map(QPointF(*at)) for at in ((320, 200), (600, 380)))
    QTest.mousePress(view.picture, Qt.MouseButton.LeftButton, pos=start.toPoint())
    QTest.mouseRelease(view.picture, Qt.MouseButton.LeftButton, pos=end.toPoint())
    view.pieces[1].setFocus()
    act(engineer, "Up", "Ctrl+S")
    assert page.verdict.title.text().startswith("Model 3 ")
    page.setFocus()
    act(engineer, "Ctrl+Return")
    scene = engineer.station.setup(profile).reader.model.scene
    assert scene.pieces == (1, 2)
    assert scene.place == pytest.approx((0.5, 0.5, 0.94, 0.95), abs=0.02)
