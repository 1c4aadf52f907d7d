"""No slip of an engineer or an operator spoils the data set for good."""
# ruff: noqa: F811

from datetime import UTC, datetime

import pytest
from PySide6.QtWidgets import QFileDialog

from app import resources
from app.services import review
from app.services.cases.decisions import DecisionReason
from app.services.crops import dataset, harvest
from app.services.crops.labelling import browsing, editing, similar
from app.services.crops.labelling.browsing import CropFilter, Origin, View
from app.services.intake import ingest
from app.services.models import quick
from app.services.models.history import history
from app.services.profiles import versions
from app.services.station import Station
from app.storage.learning import trainings
from app.storage.schema.crops import crops
from app.ui.models.about_model import NameDialog
from app.ui.models.moving import ProfileImportDialog
from tests.labelled import IDS, import_billets, taught
from tests.teaching import import_coils
from tests.ui.test_labelling import showing, start  # noqa: F401

pytestmark = pytest.mark.slow

COIL = resources.load_profile("coil")


def act(engineer, *keys):
    for key in keys:
        engineer.press(key)
        engineer.settle()


def test_relabelling_everything_is_pointed_out_and_taken_back_after_a_restart(
    start, sqlite_station, camera
):
    import_billets(sqlite_station, camera, [f"60731 53{number}" for number in range(10, 20)])
    before = taught(sqlite_station)
    engineer, labelling = start()
    act(engineer, "Ctrl+A", "7")
    assert set("".join(taught(sqlite_station))) == {"7"}
    assert "79 crops" in labelling.crops.many.label.text() and labelling.crops.many.isVisible()
    engineer.window.close()
    editing.confirm(sqlite_station, "billet", [1, 2], suspected=True)
    editing.label(sqlite_station, "billet", [90], "8")

    engineer, labelling = start()
    act(engineer, "Ctrl+H", "Down", "Down")
    model = labelling.history.model
    assert (model.index(2, 2).data(), model.index(2, 3).data()[:10]) == ("90", "Labelled 7")
    act(engineer, "Ctrl+Backspace")
    assert taught(sqlite_station) == [*before[:-1], before[-1][:-1] + "8"]
    assert engineer.window.statusBar().currentMessage() == "Taken back. Crops: 89 of 90."
    assert model.index(3, 3).data().endswith("(taken back)")


def test_saving_boxes_keeps_what_was_discarded_relabelled_or_called_noise(
    start, sqlite_station, camera
):
    import_billets(sqlite_station, camera, IDS[:1])
    engineer, _ = start(showing(*range(1, 10)))
    act(engineer, "Del", "-", "8")
    act(engineer, "Ctrl+B", "Shift+Left", "Return")
    assert [one.id for one in dataset.examples(sqlite_station, "billet")] == [2]
    assert taught(sqlite_station) == [".~8315312"]


def test_digits_that_an_operator_swapped_wait_for_an_engineer(start, sqlite_station, camera):
    source = sqlite_station.profiles.named("billet")
    versions.add(sqlite_station, "strict", source, source.format.pattern, read=1.0, match=1.0)
    ingest(sqlite_station, "strict", [camera.billet("60734 5371", painted="60734 5317")])
    assert review.case(sqlite_station, 1).piece.verdict == "unreadable"
    review.decide(sqlite_station, [1], DecisionReason.CLASSIFICATION, true_text="60734 5371")
    harvest.catch_up(sqlite_station)
    assert taught(sqlite_station, "strict") == ["6073453.."]
    engineer, labelling = start()
    act(engineer, "Ctrl+A", "Return", "F9")
    assert (len(labelling.crops.grid.ids), labelling.crops.source.shown.tile.looks_like) == (2, "1")
    act(engineer, "Ctrl+G")
    assert labelling.piece.isVisible() and labelling.piece.case.piece.piece_id == 1
    act(engineer, "Esc", "1", "7")
    assert taught(sqlite_station, "strict") == ["607345317"]


def test_crops_are_filtered_zoomed_and_ordered_by_likeness(start, sqlite_station, camera):
    import_billets(sqlite_station, camera)
    editing.label(sqlite_station, "billet", [1], "8")
    engineer, labelling = start(showing(*range(1, 28)))
    grid = labelling.crops.grid
    columns = grid.columns
    act(engineer, "Ctrl++")
    assert grid.columns < columns
    act(engineer, "Ctrl+M")
    sixes = {crop.id for crop in dataset.crops(sqlite_station, "billet") if crop.label == "6"}
    assert (grid.ids[0], set(grid.ids[1:3])) == (1, sixes)
    act(engineer, "Esc", "Ctrl+F")
    origin = labelling.crops.filters.choices["origin"]
    origin.setFocus()
    act(engineer, "Down")
    assert (origin.value, list(grid.ids)) == (Origin.PERSON, [1])
    act(engineer, "Ctrl+F")
    assert len(grid.ids) == 27


def test_each_filter_narrows_and_older_crops_get_their_features(station, camera):
    import_billets(station, camera, IDS[:1])
    ingest(
        station, "billet", [camera.billet(IDS[1], name="north/25-03-14-00-09-00-81428-5964.png")]
    )
    harvest.catch_up(station)
    station.user = "engineer-1"
    editing.label(station, "billet", [2], "8")
    (place,), people = browsing.filter_choices(station, "billet")
    counts = {
        CropFilter(place=place): 9,
        CropFilter(end=datetime(2025, 4, 1, tzinfo=UTC)): 9,
        CropFilter("8", start=datetime(2025, 4, 1, tzinfo=UTC)): 1,
        CropFilter(labeller="engineer-1"): 1,
        CropFilter(labeller="operator-1"): 8,
        CropFilter(origin=Origin.AUTOMATIC): 9,
        CropFilter(surest=0.01): 0,
        CropFilter(pinned=False): 18,
    }
    assert {
        one: len(browsing.crop_ids(station, "billet", View.NEWEST, one)) for one in counts
    } == counts
    assert "north" in place and len(people) == 3
    before = similar.similar(station, "billet", 1)
    with station.database.write() as connection:
        connection.execute(crops.update().values(features=None))
    assert similar.similar(station, "billet", 1)[:2] == before[:2]


def test_the_coil_classes_fit_and_only_what_an_id_can_hold_is_asked_for(start, sqlite_station):
    engineer, labelling = start(dataset.ClassSelection("coil", None))
    engineer.context.show_error("a notice takes its line")
    engineer.settle()
    listed = labelling.classes.list
    assert (listed.topLevelItemCount(), listed.verticalScrollBar().maximum()) == (18, 0)
    versions.add(sqlite_station, "digits", COIL, "[0-9]{7}")
    asked = [one.label for one in dataset.class_counts(sqlite_station, "digits") if one.shortfall]
    assert "".join(asked) == "0123456789"


def test_pinned_pieces_are_never_learned_and_every_model_shows_its_result(
    start, sqlite_station, camera
):
    import_coils(sqlite_station, camera)
    pinned = next(dataset.examples(sqlite_station, "coil"))
    engineer, _ = start(dataset.CropSelection("coil", (1, 8), "two pieces"))
    act(engineer, "Ctrl+K")
    model_id = quick.train(sqlite_station, COIL).model_id
    with sqlite_station.database.read() as connection:
        assert pinned.group not in trainings.groups_used(connection, "coil")
    act(engineer, "Right", "Ctrl+K")
    assert "already seen them: 1" in engineer.window.statusBar().currentMessage()

    act(engineer, "Ctrl+3")
    page = engineer.window.workspace("models").page
    engineer.until(lambda: len(page.state.scores.by_model) == 2)
    assert all("Test: 1 of 1 pass, 0 false" in page.side.models.item(at).text() for at in (0, 1))
    engineer.press("N")
    engineer.dialog(NameDialog)
    engineer.enter("<b>Spring")
    engineer.until(lambda: "<b>Spring" in page.side.models.item(0).text())
    engineer.focus(engineer.window)
    act(engineer, "8", "D")
    assert history(sqlite_station, COIL).model(model_id).name == "<b>Spring"
    learned = engineer.window.workspace("labelling").crops.grid.ids
    assert 8 in learned and 1 not in learned


def test_models_first_says_whether_training_helps_and_no_single_key_changes_the_line(
    open_window, sqlite_station, camera, tmp_path, monkeypatch
):
    engineer = open_window()
    act(engineer, "Ctrl+3")
    models = engineer.window.workspace("models")
    page = models.page
    assert page.advice.isVisible() and page.would_help.text() == "Training would not help now"
    import_coils(sqlite_station, camera)
    editing.label(sqlite_station, "coil", [1], "H")
    engineer.context.navigate("models", "coil")
    engineer.until(lambda: "crops of H" in page.why.text())
    editing.label(sqlite_station, "coil", [1], "G")
    act(engineer, "Q", "A", "Return", "Space")
    assert not history(sqlite_station, COIL).activations
    act(engineer, "Ctrl+Return", "B", "Backspace", "Del")
    assert len(history(sqlite_station, COIL).activations) == 1
    changing = vars(page.verdict._actions).values()
    assert [
        one.shortcut().toString() for one in changing if "+" not in one.shortcut().toString()
    ] == ["C"]
    editing.discard(sqlite_station, "coil", [2])
    engineer.context.data_changed.emit()
    engineer.until(lambda: page.why.text().endswith("taken out: 1."))
    assert not any(button.isVisible() for button in models._tabs)

    path = tmp_path / "coil.millmark"
    for asking in ("getSaveFileName", "getOpenFileName"):
        monkeypatch.setattr(QFileDialog, asking, lambda *_: (str(path), ""))
    act(engineer, "Ctrl+E")
    other = open_window(Station.open(tmp_path / "other.db"))
    act(other, "Ctrl+3")
    other.press("Ctrl+I")
    other.dialog(ProfileImportDialog)
    other.press("Return")
    other.until(
        lambda: (
            other.window.workspace("models").page.verdict.title.text() == "Model 2 is not active"
        )
    )
