import pytest
from typer.testing import CliRunner

from app import resources
from app.cli.main import cli
from app.services import review
from app.services.audit.verify import verify
from app.services.cases.decisions import DecisionReason
from app.services.crops import dataset
from app.services.intake import ingest
from app.services.models import from_tracking
from app.services.station.roles import NotAllowedError, Role
from tests.teaching import skip_learning

pytestmark = pytest.mark.slow

COIL = resources.load_profile("coil")
# The shipped model has no H, so it reads none of these.
PAINTED = [f"H{1 + at % 9}{23517 + 6113 * at}" for at in range(12)]
BEHIND = range(5, 8)


@pytest.fixture
def shift(camera):
    expected = [PAINTED[at - (at in BEHIND)] for at in range(len(PAINTED))]
    return [camera.coil(code, painted=real) for code, real in zip(expected, PAINTED, strict=True)]


def labelled(station):
    return {example.name: example.sheet.text for example in dataset.examples(station, "coil")}


def test_unread_pieces_teach_but_not_those_that_tracking_mixed_up(station, shift):
    assert ingest(station, COIL, shift).matches == 0
    tracked = from_tracking.label(station, COIL)

    assert [piece.name for piece in tracked.mix_ups] == [shift[at].name for at in BEHIND]
    truth = {path.name: code for path, code in zip(shift, PAINTED, strict=True)}
    assert labelled(station).items() <= truth.items()
    assert {shift[0].name, shift[-1].name} <= labelled(station).keys()
    assert from_tracking.label(station, COIL).added == 0
    assert verify(station).intact

    review.decide(station, [1], DecisionReason.TRACKING)
    assert from_tracking.label(station, COIL).added == 0
    assert shift[0].name not in labelled(station)


def test_the_command_lists_the_mix_ups_and_activates_nothing(
    sqlite_station, sqlite_db, shift, monkeypatch
):
    ingest(sqlite_station, COIL, shift)
    before, jobs = sqlite_station.setup(COIL).model_id, skip_learning(monkeypatch)
    given = ["train", "--from-tracking", "--db", sqlite_db, "--profile", "coil"]
    result = CliRunner().invoke(cli, given, catch_exceptions=False)
    assert result.exit_code == 0
    assert result.stdout.count("suspected mix-up: ") == len(BEHIND)
    assert "H" in jobs[0].classes
    assert sqlite_station.setup(COIL).model_id == before


def test_an_operator_may_not(sqlite_station):
    sqlite_station.permissions = Role.OPERATOR.permissions
    with pytest.raises(NotAllowedError):
        from_tracking.label(sqlite_station, COIL)
