import json

import pytest
from typer.testing import CliRunner

from app import resources
from app.cli.main import cli
from app.core.profile import ProfileError
from app.services import review
from app.services.intake import ingest
from app.services.profiles import versions
from app.services.profiles.draft import ProfileDraft
from app.services.profiles.versions import Base, SavedMeanwhileError
from app.services.station.roles import NotAllowedError, Role
from app.services.support.errors import ServiceError
from app.storage import events

COIL = ProfileDraft(resources.load_profile("coil").source)
BUILT_IN = Base("coil", None)
STRICT = COIL.with_value(("verify", "match"), 0.91)


def named(name):
    return STRICT.with_value(("name",), name).text


def test_a_saved_version_is_audited_and_cited_by_later_verdicts(station, camera):
    ingest(station, "coil", [camera.coil(fault="absent")])
    saved = versions.save(station, STRICT.text, BUILT_IN, " stricter ")
    with station.database.read() as connection:
        event = events.head(connection)
    assert (event["subject"], event["row_id"]) == ("profile_versions", saved.id)
    ingest(station, "coil", [camera.coil(fault="absent")])
    cited = [review.case(station, one.piece_id).profile_version_id for one in review.queue(station)]
    history = versions.history(station, "coil")
    assert [one.id for one in history.versions] == [*sorted(cited, reverse=True), None]
    assert (history.current, saved.note, saved.user) == (saved, "stricter", "operator-1")


def test_restoring_adds_a_version_and_keeps_the_others(station):
    versions.save(station, STRICT.text, BUILT_IN)
    history = versions.history(station, "coil")
    versions.save(station, history.versions[-1].source, history.base)
    assert station.profiles.named("coil").source == COIL.text
    assert len(versions.history(station, "coil").versions) == 3


def test_another_stations_save_is_not_overwritten(station):
    versions.save(station, STRICT.text, BUILT_IN)
    with pytest.raises(SavedMeanwhileError, match="operator-1 saved version 1 of coil"):
        versions.save(station, COIL.text, BUILT_IN)
    assert station.profiles.named("coil").source == STRICT.text


@pytest.mark.parametrize("name", ["billet", "Coil", "line 2", "LINE 2", "line.toml", "line "])
def test_a_name_that_is_taken_or_could_not_be_found_again_is_refused(sqlite_station, name):
    versions.save(sqlite_station, named("line 2"), BUILT_IN)
    with pytest.raises(ServiceError, match="name"):
        versions.save(sqlite_station, named(name), BUILT_IN)


def test_saving_takes_the_role_a_valid_profile_and_a_note_for_a_false_match(sqlite_station):
    operator = sqlite_station.pinned()
    operator.permissions = Role.OPERATOR.permissions
    with pytest.raises(NotAllowedError):
        versions.save(operator, STRICT.text, BUILT_IN)
    with pytest.raises(ProfileError, match=r"^id_format: "):
        versions.save(sqlite_station, COIL.with_value(("id_format",), ".*").text, BUILT_IN)
    with pytest.raises(ServiceError, match="needs a note"):
        versions.save(sqlite_station, STRICT.text, BUILT_IN, " ", false_matches=2)
    assert versions.history(sqlite_station, "coil").current.id is None
    saved = versions.save(sqlite_station, STRICT.text, BUILT_IN, "agreed", false_matches=2)
    assert saved.note == "agreed (false matches on decided cases: 2)"


def test_commands_take_a_saved_profile_by_name(sqlite_station, sqlite_db, camera):
    versions.save(sqlite_station, named("Linha nº 2"), BUILT_IN)
    common = ["--db", sqlite_db, "--profile", "Linha nº 2", str(camera.coil())]
    assert json.loads(CliRunner().invoke(cli, ["read", "--json", *common]).stdout)["text"]
    assert CliRunner().invoke(cli, ["ingest", *common]).exit_code == 0
    assert review.case(sqlite_station, 1).piece.profile == "Linha nº 2"
    with pytest.raises(ProfileError, match="Linha nº 2"):
        sqlite_station.profiles.named("Linha 2")


def test_an_exported_profile_comes_back_the_same_even_from_notepad(tmp_path):
    path = tmp_path / "coil.toml"
    versions.export_file(named("Forno nº 1"), path)
    path.write_text(path.read_text("utf-8"), "utf-16", newline="\r\n")
    assert versions.import_file(path).source == named("Forno nº 1")
