import subprocess
import sys

import pytest

from app import resources
from app.common.tasks import CancelledError, Task
from app.services import review
from app.services.audit.verify import verify
from app.services.cases.decisions import DecisionReason
from app.services.crops import dataset
from app.services.intake import ingest
from app.services.models import activation, comparison, folds, offer, quick, training
from app.services.models.history import ModelPart, history
from app.services.station.roles import NotAllowedError, Role
from app.training import quick_cnn
from tests.teaching import import_coils, learned_by, skip_learning

pytestmark = pytest.mark.slow

COIL = resources.load_profile("coil")
NEW_YEAR = [f"H{'1B'[at % 2]}{4517 + 8613 * at:05}" for at in range(10)]
LATER = ["H293057", "HA61284", "H750936", "HC18472"]


@pytest.fixture
def few_tiles(monkeypatch):
    """For tests that are about what happens around the fit."""
    monkeypatch.setattr(quick_cnn, "_TILES", (16, 16, 16))


@pytest.fixture
def taught(sqlite_station, camera, few_tiles):
    import_coils(sqlite_station, camera, NEW_YEAR[:6])
    return sqlite_station


def matches(station, images):
    return ingest(station, COIL, images).matches


def test_ten_pieces_teach_a_letter_without_tensorflow(sqlite_station, sqlite_db, camera):
    import_coils(sqlite_station, camera, NEW_YEAR)
    script = (
        "import sys; sys.modules.update(tensorflow=None, keras=None, tf2onnx=None)\n"
        "from app.common import children; del children.subprocess\n"
        "from app.cli.main import main; main()"
    )
    arguments = ["train", "--quick", "--activate", "--db", sqlite_db, "--profile", "coil"]
    done = subprocess.run(
        [sys.executable, "-c", script, *arguments], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    assert "cross-validated: 10 pieces" in done.stdout

    assert (
        matches(sqlite_station, [camera.coil(one) for one in (*LATER, "GC48210", "FB79152")]) == 6
    )
    others = [camera.coil("H120461", painted=f"{letter}120461") for letter in "GFANMK"]
    assert matches(sqlite_station, others) == 0
    activation.roll_back(sqlite_station, COIL)
    assert matches(sqlite_station, [camera.coil("H293058")]) == 0
    assert verify(sqlite_station).intact


def test_each_piece_is_tested_by_a_twin_that_did_not_learn_it(
    station, camera, few_tiles, monkeypatch
):
    import_coils(station, camera, NEW_YEAR[:6])
    learned, tested = {}, {}
    build, fit, evaluate = quick.QuickCnn.__init__, quick.QuickCnn.fitted, folds.evaluate

    def building(self, start, classes, parts, *rest, **named):
        self.texts = [{sheet.text for sheet in part} for part in parts]
        build(self, start, classes, parts, *rest, **named)

    def fitting(self, without):
        model = fit(self, without)
        learned[model.onnx] = set().union(
            *(one for at, one in enumerate(self.texts) if at != without)
        )
        return model

    def evaluating(profile, model, sheets, check, memory):
        tested[model.onnx] = {sheet.text for sheet in sheets}
        return evaluate(profile, model, sheets, check, memory)

    monkeypatch.setattr(quick.QuickCnn, "__init__", building)
    monkeypatch.setattr(quick.QuickCnn, "fitted", fitting)
    monkeypatch.setattr(folds, "evaluate", evaluating)
    compared = quick.train(station, COIL, seed=3)

    twins = tested.keys() & learned.keys()
    assert len(twins) == folds.FOLDS
    assert all(learned[one] == set(NEW_YEAR[:6]) - tested[one] for one in twins)
    names = [compared.pieces[one.sheet].name for one in compared.candidate.trials]
    assert names == [f"{one.truth}.png" for one in compared.candidate.trials]
    activation.activate(station, COIL, compared.model_id, "few tiles")
    assert learned[station.readers.active_model(COIL).onnx] == set(NEW_YEAR[:6])
    recipe = history(station, COIL).model(compared.model_id).recipe
    assert (recipe.quick, recipe.pieces, recipe.seed) == (True, 6, 3)
    assert recipe.refitted == [ModelPart.CNN, ModelPart.LINE_READER]


def test_with_many_pieces_some_are_held_out_instead(taught, monkeypatch):
    monkeypatch.setattr(folds, "MOST_CROSS_VALIDATED", 5)
    compared = quick.train(taught, COIL)
    recipe = history(taught, COIL).model(compared.model_id).recipe
    assert (compared.cross_validated, recipe.folds) == (0, 0)
    assert recipe.pieces + len(compared.pieces) == 6 and compared.pieces


def test_comparing_again_adds_later_pieces_to_the_cross_validation(taught, camera):
    first = quick.train(taught, COIL)
    import_coils(taught, camera, LATER[:2])
    for _ in range(2):
        again = comparison.compare(taught, COIL, first.model_id)
        assert again.candidate.trials[:6] == first.candidate.trials
        later = [again.pieces[one.sheet].name for one in again.candidate.trials[6:]]
        assert later == [f"{code}.png" for code in LATER[:2]]


def test_training_can_be_tested_after_a_quick_model_has_learned_every_piece(taught, monkeypatch):
    first = quick.train(taught, COIL)
    activation.activate(taught, COIL, first.model_id, "few tiles")
    second = quick.train(taught, COIL)
    jobs = skip_learning(monkeypatch)
    full = training.train(taught, COIL)

    known = history(taught, COIL)
    for compared in (second, full, comparison.compare(taught, COIL, full.model_id)):
        assert compared.pieces and compared.rival_id == first.model_id
        assert known.model(compared.model_id).recipe.parent_id == known.shipped_id
    assert {one.truth for one in full.candidate.trials} == learned_by(jobs[0])
    # The active model has learned them all, so it stands as its twins read them.
    assert full.rival.trials == first.candidate.trials


def test_a_refit_that_does_not_help_is_left_out(sqlite_station, camera, few_tiles):
    import_coils(sqlite_station, camera)
    compared = quick.train(sqlite_station, COIL)
    assert compared.rival.read == len(compared.pieces)
    activation.activate(sqlite_station, COIL, compared.model_id)
    assert sqlite_station.readers.active_model(COIL).onnx == resources.shipped_model(COIL).onnx


def test_a_cancel_stores_nothing_and_an_operator_may_not_train(taught):
    before = history(taught, COIL)

    def on_progress(progress):
        if progress.detail.phase is training.Phase.LEARNING:
            task.cancel()

    task = Task(on_progress)
    with pytest.raises(CancelledError):
        quick.train(taught, COIL, task=task)
    assert history(taught, COIL) == before
    taught.permissions = Role.OPERATOR.permissions
    for deed in (quick.train, offer.replay):
        with pytest.raises(NotAllowedError):
            deed(taught, COIL)


def test_recent_cases_are_replayed_against_the_operators_decisions(sqlite_station, camera):
    assert offer.replay(sqlite_station, COIL) == offer.Replay()
    ingest(sqlite_station, COIL, [camera.coil(code) for code in NEW_YEAR[:8]])
    ingest(sqlite_station, COIL, [camera.coil("H120461", fault="absent")])
    for piece in range(1, 8):
        review.decide(sqlite_station, [piece], DecisionReason.CLASSIFICATION)
    review.decide(sqlite_station, [9], DecisionReason.ABSENT)

    replay = offer.replay(sqlite_station, COIL)
    assert (replay.cases, replay.unsafe) == (8, 0) and 5 <= replay.cleared <= 7
    assert replay.worth_offering and len(history(sqlite_station, COIL).models) == 1

    review.decide(sqlite_station, [8], DecisionReason.WRONG_ID)
    assert len(list(dataset.examples(sqlite_station, "coil"))) == 7
    replay = offer.replay(sqlite_station, COIL)
    assert replay.unsafe == 1 and not replay.worth_offering
