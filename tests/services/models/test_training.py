import pytest

from app import resources
from app.common.tasks import CancelledError, Task
from app.services import review
from app.services.cases.decisions import DecisionReason
from app.services.crops import dataset
from app.services.crops.labelling import editing
from app.services.intake import ingest
from app.services.models import activation, comparison, folds, model_state, training
from app.services.models.comparison import Objection
from app.services.models.history import history
from app.services.station.roles import NotAllowedError, Role
from app.services.support.errors import ServiceError
from app.storage.learning import trainings
from app.training import launcher
from tests.teaching import LABELLED, confusing, import_coils, learned_by, put_to_work, skip_learning

COIL = resources.load_profile("coil")


@pytest.fixture
def taught(sqlite_station, camera):
    import_coils(sqlite_station, camera)
    return sqlite_station


def active(station):
    return station.setup(COIL).model_id


def test_a_better_model_is_recorded_activated_and_rolled_back(station, camera, monkeypatch):
    import_coils(station, camera)
    poor = put_to_work(station, COIL)
    jobs = skip_learning(monkeypatch, confusing)

    compared = training.train(station, COIL, seed=7)

    assert active(station) == poor == compared.rival_id
    assert compared.is_better
    assert (compared.rival.matched, compared.candidate.matched) == (0, 8)
    assert compared == comparison.stored(station, compared.model_id)
    tested = [trial.truth for trial in compared.candidate.trials]
    assert tested == [sheet.text for part in jobs[0].parts for sheet in part]
    assert sorted(tested) == LABELLED and compared.cross_validated == 8
    recipe = history(station, COIL).model(compared.model_id).recipe
    assert (recipe.parent_id, recipe.seed, recipe.pieces, recipe.crops) == (poor, 7, 8, 56)
    assert model_state.look(station, "coil").selected.id == compared.model_id

    activation.activate(station, COIL, compared.model_id)
    assert active(station) == compared.model_id
    assert activation.roll_back(station, COIL) == poor
    assert activation.roll_back(station, COIL) == history(station, COIL).shipped_id
    with pytest.raises(ServiceError, match="nothing to roll back"):
        activation.roll_back(station, COIL)


def test_a_worse_model_needs_a_reason_which_is_kept(taught, monkeypatch):
    skip_learning(monkeypatch, confusing)
    compared = training.train(taught, COIL)
    assert compared.objections == (Objection.FALSE_MATCH, Objection.WORSE)

    with pytest.raises(activation.OverrideNeededError, match="false match"):
        activation.activate(taught, COIL, compared.model_id, "  ")
    assert active(taught) == compared.rival_id

    activation.activate(taught, COIL, compared.model_id, "trial on line 2")
    (made,) = history(taught, COIL).activations
    assert (made.model_id, made.reason) == (compared.model_id, "trial on line 2")


def test_a_comparison_with_a_model_no_longer_active_does_not_count(taught, monkeypatch):
    skip_learning(monkeypatch)
    candidate = training.train(taught, COIL).model_id
    put_to_work(taught, COIL)
    with pytest.raises(ServiceError, match="has not been compared"):
        activation.activate(taught, COIL, candidate)
    assert comparison.compare(taught, COIL, candidate).is_better
    activation.activate(taught, COIL, candidate)
    assert active(taught) == candidate


def test_comparing_again_follows_a_corrected_label(taught, monkeypatch):
    skip_learning(monkeypatch)
    first = training.train(taught, COIL)
    crop = first.candidate.confusion["3", "3"][0]
    editing.label(taught, "coil", [crop], "8")
    again = comparison.compare(taught, COIL, first.model_id)
    assert again.candidate.confusion["8", "3"] == (crop,)
    assert len(again.candidate.false_matches) == 1


def test_no_model_is_compared_on_a_piece_that_an_ancestor_trained_on(taught, camera, monkeypatch):
    monkeypatch.setattr(folds, "MOST_CROSS_VALIDATED", 1)
    skip_learning(monkeypatch)
    parent = training.train(taught, COIL).model_id
    activation.activate(taught, COIL, parent)
    import_coils(taught, camera, ["GA20461", "GB79152"])
    compared = training.train(taught, COIL, seed=1)
    groups = {one.id: one.group for one in dataset.examples(taught, "coil")}
    with taught.database.read() as connection:
        seen = trainings.groups_seen(connection, compared.model_id)
    held = {groups[piece.example_id] for piece in compared.pieces}
    assert held and seen == set(groups.values()) - held


def test_the_same_pieces_can_be_trained_on_again(taught, monkeypatch):
    skip_learning(monkeypatch)
    activation.activate(taught, COIL, training.train(taught, COIL).model_id)
    again = training.train(taught, COIL)
    assert len(again.pieces) == len(LABELLED) and not again.objections


def test_the_crops_of_decided_cases_are_trained_on(taught, camera, monkeypatch):
    ingest(taught, COIL, [camera.coil("H512347")])
    review.decide(taught, [1], DecisionReason.CLASSIFICATION)
    jobs = skip_learning(monkeypatch)
    training.train(taught, COIL)
    assert "H" in jobs[0].classes
    assert "H512347" in learned_by(jobs[0])


@pytest.mark.parametrize(
    ("pieces", "missing"), [(0, "no labelled crop"), (1, "one more is needed")]
)
def test_too_little_data_says_what_is_missing(sqlite_station, camera, pieces, missing):
    if pieces:
        import_coils(sqlite_station, camera, LABELLED[:pieces])
    with pytest.raises(ServiceError, match=missing):
        training.train(sqlite_station, COIL)


def test_a_crash_or_a_cancel_stores_nothing(taught, monkeypatch):
    before, task = history(taught, COIL), Task()

    def crash(_model):
        raise launcher.TrainingError("training stopped: out of memory")

    skip_learning(monkeypatch, crash)
    with pytest.raises(ServiceError, match="out of memory; the active model is unchanged"):
        training.train(taught, COIL)
    skip_learning(monkeypatch, lambda model: task.cancel() or model)
    with pytest.raises(CancelledError):
        training.train(taught, COIL, task=task)
    assert history(taught, COIL) == before


@pytest.mark.parametrize(
    "deed",
    [
        lambda station: training.train(station, COIL),
        lambda station: comparison.compare(station, COIL, 1),
        lambda station: activation.activate(station, COIL, 1, "why not"),
        lambda station: activation.roll_back(station, COIL),
    ],
)
def test_an_operator_may_not_change_models(sqlite_station, deed):
    sqlite_station.permissions = Role.OPERATOR.permissions
    with pytest.raises(NotAllowedError):
        deed(sqlite_station)
