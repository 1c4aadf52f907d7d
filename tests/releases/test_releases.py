"""What each release stored opens whole, and what it offered to programs is still there."""

import hashlib
import json
import shutil
import socket
import sqlite3
import tarfile
from contextlib import closing
from operator import attrgetter
from pathlib import Path

import psycopg
import pytest
from sqlalchemy import MetaData, create_engine, select

from app.api import Reader
from app.services import review
from app.services.audit import search
from app.services.cases.decisions import DecisionReason, OutcomeKind
from app.services.crops import dataset, harvest
from app.services.crops.labelling import boxes, editing
from app.services.feeds import spool_files
from app.services.feeds.own_feeds import OwnFeeds
from app.services.intake import ingest
from app.services.maintenance import daily
from app.services.models import moving
from app.services.people import signing_in
from app.services.plant import delivery
from app.services.plant.endpoint import save_endpoint
from app.services.review import outcomes
from app.services.station import Station
from app.services.support import credentials
from app.services.support.pictures import encode
from app.storage import migrations
from app.storage.connecting.address import Address
from app.ui import language, preferences
from tests.core.teaching.test_drawn_box import PIECES
from tests.labelled import taught
from tests.plant import Endpoint
from tests.releases import contents, interfaces
from tests.releases.interfaces import losses, millmark

pytestmark = pytest.mark.slow

RECORDS = sorted(Path(__file__).parent.glob("format-*"))
only_format_1 = pytest.mark.parametrize("release", RECORDS[:1], indirect=True, ids=["format-1"])
before_format_3 = pytest.mark.parametrize(
    "release", RECORDS[:2], indirect=True, ids=attrgetter("name")
)
from_format_3 = pytest.mark.parametrize(
    "release", RECORDS[2:], indirect=True, ids=attrgetter("name")
)


class Release:
    def __init__(self, record, files):
        self.files = files
        self.stored, self.interfaces = (
            json.loads((record / f"{name}.json").read_bytes()) for name in ("stored", "interfaces")
        )
        with tarfile.open(record / "files.tar.xz") as archive:
            for member in (one for one in archive if one.isfile()):
                (files / member.name).parent.mkdir(parents=True, exist_ok=True)
                (files / member.name).write_bytes(archive.extractfile(member).read())

    def put_at(self, db):
        """The database as the release left it, on either engine."""
        if Address.parse(db).path:
            shutil.copy(self.files / "line.db", db)
            return
        with closing(sqlite3.connect(self.files / "backup.db")) as source:
            blobs = source.execute("SELECT * FROM blobs").fetchall()
        with psycopg.connect(db.replace("+psycopg", "")) as server:
            server.execute((self.files / "postgresql.sql").read_text("utf-8"))
            places = ", ".join(["%s"] * len(blobs[0]))
            server.cursor().executemany(f"INSERT INTO public.blobs VALUES ({places})", blobs)


@pytest.fixture(scope="module", params=RECORDS, ids=lambda record: record.name)
def release(request, tmp_path_factory):
    return Release(request.param, tmp_path_factory.mktemp("release"))


@pytest.fixture
def migrated(release, db):
    release.put_at(db)
    with Station.open(db) as station:
        yield station


def rows_of(db, like=None):
    """Each table's columns and set of rows; with `like`, only the tables and columns of that."""
    engine, schema, found = create_engine(Address.parse(str(db)).url), MetaData(), {}
    with engine.connect() as connection:
        schema.reflect(connection, only=lambda name, _: name != migrations.VERSION_TABLE)
        for name in like or schema.tables:
            table = schema.tables[name]
            columns = like[name][0] if like else table.c.keys()
            found[name] = columns, set(map(tuple, connection.execute(select(*table.c[*columns]))))
    engine.dispose()
    return found


@pytest.mark.parametrize("way", ["opened", "restored"])
def test_the_database_and_its_backup_open_whole(release, db, way):
    backup = release.files / "backup.db"
    before, untouched = rows_of(backup), backup.read_bytes()
    assert all(rows for _, rows in before.values())
    if way == "opened":
        release.put_at(db)
    else:
        assert millmark("database", "restore", backup, "--db", db).exit_code == 0

    with Station.open(db) as station:
        after = rows_of(db, like=before)
        shown = contents.describe(station, db)

    assert [name for name in before if after[name] != before[name]] == []
    assert list(losses(release.stored["contents"], shown)) == []
    verified = millmark("audit", "verify", "--db", db, "--head", release.stored["chain head"])
    assert (verified.exit_code, verified.stdout.split()[0]) == (0, "intact")
    assert backup.read_bytes() == untouched


def test_commands_that_never_migrate_work_on_it_as_it_is(release, db, tmp_path):
    release.put_at(db)
    head, coils = release.stored["chain head"], release.files / "inputs" / "coils"
    runs = {
        "verify": ("audit", "verify", "--head", head),
        "export": ("audit", "export"),
        "evidence": ("audit", "evidence", 4, "--out", tmp_path / "piece.pdf"),
        "report": (
            "audit",
            "report",
            "--from",
            "2025-01-01",
            "--to",
            "2026-12-31",
            "--out",
            tmp_path / "r.pdf",
        ),
        "backup": ("database", "backup", tmp_path / "backup.db"),
        "read": ("read", "--profile", "coil line 2", coils),
    }
    done = {name: millmark(*run, "--db", db) for name, run in runs.items()}
    assert {name: one.stderr for name, one in done.items() if one.exit_code} == {}
    assert len(done["export"].stdout.splitlines()) == 1 + len(release.stored["contents"]["export"])


def test_its_trained_model_and_stored_profile_read(release, migrated, db):
    for profile in ("coil", "coil line 2"):
        reader = Reader(profile, db=db)
        read = [reader.read(one)[0] for one in sorted((release.files / "inputs/coils").iterdir())]
        assert [(one.verdict, one.text) for one in read] == [
            ("match", "G512345"),
            ("mismatch", "G512347"),
        ]


def test_work_goes_on(release, migrated, db, camera):
    waiting = [json.loads(row[-1]) for row in rows_of(release.files / "backup.db")["outbox"][1]]
    assert signing_in.sign_in(migrated.pinned(), "operator-1", "hot strip mill").user
    assert daily.plan(migrated).image_days == 3650
    with Endpoint() as plant:
        save_endpoint(migrated, plant.url)
        case = review.queue(migrated, "billet")[0].piece_id
        review.undo(migrated, review.decide(migrated, [case], DecisionReason.ABSENT))
        rows = release.stored["contents"]["export"]
        corrected = next(int(row["piece"]) for row in rows if row["true_text"] == "G534568")
        review.undo(migrated, [review.case(migrated, corrected).decision])
        assert ingest(migrated, "coil", [camera.coil("G598760")]).matches == 1
        delivery.Sender(migrated).send()
    harvest.catch_up(migrated)

    assert plant.messages[: len(waiting)] == sorted(waiting, key=lambda one: one["sequence"])
    newer = [one["type"] for one in plant.messages[len(waiting) :]]
    assert newer == ["decision", "undo", "undo", "verdict"]
    assert {"K556789", "G598760"} <= set(taught(migrated, "coil"))
    assert "G534568" not in taught(migrated, "coil")
    assert millmark("audit", "verify", "--db", db).exit_code == 0


@before_format_3
def test_its_holds_are_listed_apart_and_its_disputed_decisions_are_marked(release, migrated):
    rows = release.stored["contents"]["export"]
    holds = [int(row["piece"]) for row in rows if row["decision"] == "process_error"]
    assert holds and outcomes.held_counts(migrated) == (0, len(holds))
    outcomes.close(migrated, holds[0], OutcomeKind.SCRAPPED, "long ago")
    assert len(outcomes.held_pieces(migrated, earlier=True)) == len(holds) - 1
    against = search.find(migrated, search.PieceFilter(against_reading=True))
    assert against and all(one.piece.disputed for one in against)


@only_format_1
def test_crops_that_it_cut_against_a_sure_reading_wait_for_an_engineer(migrated):
    before = taught(migrated)
    assert "814285965" in before
    harvest.catch_up(migrated)
    assert taught(migrated) == [one for one in before if one != "814285965"]
    disputed = [(one.text, one.read) for one in boxes.drafts(migrated, "billet") if one.read]
    assert disputed == [("81428 5965", "81428 5964")]


@only_format_1
def test_such_crops_stay_if_an_engineer_has_corrected_them(release, sqlite_db):
    release.put_at(sqlite_db)
    with Station.open(sqlite_db) as station:
        wrong = next(
            one for one in dataset.examples(station, "billet") if one.sheet.text == "81428 5965"
        )
        editing.label(station, "billet", [wrong.sheet.marks[-1].key], "4")
        harvest.catch_up(station)
        assert "814285964" in taught(station)
        assert not any(one.read for one in boxes.drafts(station, "billet"))


@from_format_3
def test_its_exported_profile_imports_and_reads(release, sqlite_station, sqlite_db):
    imported = moving.import_profile(sqlite_station, release.files / "tags.millmark")
    profile = sqlite_station.profiles.named(imported.profile)
    activating = "models", "activate", imported.model_id, "--reason", "from another plant"
    assert millmark(*activating, "--profile", "tags", "--db", sqlite_db).exit_code == 0
    model = sqlite_station.readers.active_model(profile)
    assert model.rule and model.scene and model.line_ends and model.length_doubts
    text, render = PIECES["any"]
    (result,) = Reader("tags", db=sqlite_db).read(encode(render(text), ".png"), text)
    assert result.verdict == "match"


@from_format_3
def test_a_piece_that_waited_on_its_disk_is_still_there(release):
    (record,) = (release.files / "spool").glob("*.json")
    capture = spool_files.read_record(record)
    assert (capture.trigger, capture.expected) == (2, ("G567891",))
    assert spool_files.read_frames(record.with_suffix(spool_files.FRAMES))


def test_its_profile_files_load_and_read(release):
    files = sorted((release.files / "profiles").iterdir())
    verdicts = {}
    for path in files:
        text, render = PIECES[path.stem]
        (result,) = Reader(path).read(encode(render(text), ".png"), text)
        verdicts[path.stem] = result.verdict
    assert verdicts == dict.fromkeys(release.interfaces["built-in profiles"], "match")


def test_a_computers_own_settings_are_kept(release, sqlite_db, monkeypatch):
    release.put_at(sqlite_db)
    shutil.copytree(release.files / "config" / "millmark", preferences.preferences_path().parent)
    token = credentials.recall(
        credentials.Credential.ENDPOINT_TOKEN, "https://mes.example/millmark"
    )
    assert (token, language.chosen_language()) == ("an-example-token", "pt_BR")
    monkeypatch.setattr(socket, "gethostname", lambda: "line-pc")
    with Station.open(sqlite_db) as station:
        station.database.location = "/srv/plant/line.db"
        feeds = OwnFeeds(station)
        feeds.close()  # so that it lists them, and starts none
        (request,) = (one.request for one in feeds.follow() if one.request)
    assert (request.profile, request.folder.name, request.id_wait) == ("billet", "feed", 600)


def test_its_migrations_are_unchanged(release):
    folder = Path(migrations.__file__).parent / "versions"
    for name, digest in release.stored["migrations"].items():
        assert hashlib.sha256((folder / name).read_text("utf-8").encode()).hexdigest() == digest


def test_its_public_interfaces_have_lost_nothing(release, tmp_path):
    inputs = shutil.copytree(release.files / "inputs", tmp_path / "inputs")
    release.put_at(str(inputs / "line.db"))
    assert list(losses(release.interfaces, interfaces.describe(inputs))) == []


@pytest.mark.parametrize(
    ("new", "lost"),
    [
        ({"columns": ["a", "b", "c"], "key": {"most": 9, "least": None}, "more": 1}, 0),
        ({"columns": ["a", "c", "b"], "key": {"most": 5, "least": 1}}, 1),
        ({"columns": ["a"], "key": {"most": 4, "least": 2}}, 3),
        ({"columns": ["a", "b"]}, 1),
    ],
)
def test_gaining_is_allowed_and_losing_is_not(new, lost):
    assert len(list(losses({"columns": ["a", "b"], "key": {"most": 5, "least": 1}}, new))) == lost


def test_an_argument_may_become_optional_but_not_required():
    assert not list(losses({"required": True}, {"required": False}))
    assert list(losses({"required": False}, {"required": True}))
