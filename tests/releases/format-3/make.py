"""A short life of a plant, from rendered pieces. `make.sh` runs it on the release's own code."""

import hashlib
import json
import lzma
import re
import shutil
import sqlite3
import subprocess
import sys
import tarfile
import threading
import time
import zlib
from contextlib import closing, suppress
from datetime import time as clock
from pathlib import Path

import numpy as np
import pytest

from app import resources
from app.services import hand_over, review
from app.services.cases.decisions import DecisionReason as Why
from app.services.cases.decisions import OutcomeKind
from app.services.crops import harvest
from app.services.crops.dataset.importing import import_folder
from app.services.crops.labelling import boxes, browsing, editing, pinning, similar
from app.services.feeds.own_feeds import OwnFeeds
from app.services.feeds.spool import spool_folder
from app.services.feeds.watch import Watcher, watcher_for
from app.services.feeds.watch_request import WatchRequest
from app.services.inputs.tracking_query import Query, save_query
from app.services.intake import ingest
from app.services.maintenance import backup, daily, retention
from app.services.models import (
    activation,
    from_tracking,
    moving,
    naming,
    pinned_scores,
    quick,
    training,
)
from app.services.monitoring import alerts, spot_checks
from app.services.people import signing_in, users
from app.services.plant import delivery
from app.services.plant.endpoint import save_endpoint
from app.services.profiles import versions
from app.services.profiles.draft import ProfileDraft
from app.services.review import leases, outcomes
from app.services.station import Station, shifts, trial_runs
from app.services.station.roles import Role
from app.services.support.errors import ServiceError
from app.services.support.pictures import encode
from app.simulation import pieces
from app.storage.schema import whole_schema
from app.ui import preferences
from benchmarks.layout import render_page
from tests import postgresql
from tests.ageing import let_days_pass
from tests.core.teaching.test_drawn_box import PIECES
from tests.crops import write_class_folders
from tests.peers.servers import ModbusPlc, WebCamera, answer_to, beating, until
from tests.plant import Endpoint
from tests.releases import contents, interfaces

PLANT, CAMERA = Path("/srv/plant"), Path("/srv/camera")
DATABASE = PLANT / "line.db"
PASSWORD = "hot strip mill"
OWN_PROFILE = "coil line 2"
MINUTES = iter(range(60))


def photograph(folder, expected, painted=None, fault="none", name=None):
    text = painted or expected
    render = pieces.render_billet if " " in text else pieces.render_coil
    image = render(text, np.random.default_rng(zlib.crc32(text.encode())), pieces.Fault(fault))
    stem = name or f"25-03-14-08-{next(MINUTES):02}-00-{expected.replace(' ', '-')}"
    return write(folder / f"{stem}.jpg", encode(image, ".jpg"))


def write(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def acting(station, name):
    person = station.pinned()
    person.user = name
    return person


def newest_case(station, profile, path):
    ingest(station, profile, [path])
    return [next(one.piece_id for one in review.queue(station) if one.file_name == path.name)]


def set_up(station):
    for role in Role:
        users.add(station, f"{role}-1", [role], PASSWORD)
    users.add(station, "operator-2", [Role.OPERATOR], PASSWORD, temporary=True)
    users.set_enabled(station, "operator-2", False)
    users.turn_sign_in(station, True)
    with suppress(signing_in.WrongPasswordError):
        signing_in.sign_in(station.pinned(), "operator-1", "a slip")
    signing_in.sign_in(station.pinned(), "operator-1", PASSWORD)
    shifts.save_shifts(station, [shifts.Shift("Day", clock(7)), shifts.Shift("Night", clock(19))])
    daily.change_plan(station, daily.MaintenancePlan(image_days=3650))
    edited = ProfileDraft(resources.load_profile("coil").source).with_value(("name",), OWN_PROFILE)
    edited = edited.with_value(("verify", "match"), 0.97)
    versions.save(station, edited.text, versions.Base(OWN_PROFILE, None), "stricter")


def remove_an_old_image(station):
    ingest(station, "coil", [photograph(CAMERA / "coils", "G500001")])
    with pytest.MonkeyPatch.context() as patch:
        let_days_pass(patch, 4000)
        assert retention.prune(station, 3650).images == 1


def work_on_coils(station, operator):
    folder = CAMERA / "coils"
    with Endpoint() as plant:
        save_endpoint(station, plant.url)
        ingest(station, "coil", [photograph(folder, "G512345")])
        delivery.Sender(station).send()
        ingest(station, "coil", [photograph(folder, "G512399")])
        plant.answers = [422]
        with suppress(ServiceError):
            delivery.Sender(station).send()
        delivery.set_aside(station, delivery.backlog(station).sequence, "unknown coil")
    save_endpoint(station, "https://mes.example/millmark", "an-example-token")  # never sent to
    case = newest_case(station, "coil", photograph(folder, "H523456"))
    review.undo(operator, review.decide(operator, case, Why.PRINT_QUALITY))
    review.decide(operator, case, Why.CLASSIFICATION, true_text="H523456", note="ano novo: ação")
    case = newest_case(station, "coil", photograph(folder, "G534567", painted="G534568"))
    review.decide(operator, case, Why.WRONG_ID, true_text="G534568")
    ingest(station, OWN_PROFILE, [photograph(CAMERA / "line-2", "G545678")])
    ingest(station, "coil", [write(folder / "broken.jpg", b"no picture")])


def work_on_billets(station, operator):
    folder = CAMERA / "billets"
    spot_checks.change_share(station, 1)
    codes = "60731 5312", "60731 5377", "60731 5390"
    ingest(station, "billet", [photograph(folder, code) for code in codes])
    spot_checks.change_share(station, 0)
    _, second, first = spot_checks.waiting(station)
    spot_checks.answer(operator, first, codes[0])
    for _ in range(2):
        spot_checks.answer(operator, second, "60731 5371")
    alerts.acknowledge(operator, [one.id for one in alerts.unacknowledged(station)], "checked")
    # Released against a sure reading, so it is disputed.
    case = newest_case(station, "billet", photograph(folder, "81428 5965", painted="81428 5964"))
    review.decide(operator, case, Why.CLASSIFICATION, true_text="81428 5965")
    bare = photograph(folder, "81428 5970", fault="absent")
    review.decide(
        operator, newest_case(station, "billet", bare), Why.SEGMENTATION, true_text="81428 5970"
    )  # a draft
    broken = [write(folder / f"broken-{at}.jpg", f"no picture {at}") for at in range(5)]
    ingest(station, "billet", broken)
    alerts.scan(station)
    codes = "70315 4410", "70315 4411"
    frame = pieces.render_billet_frame(codes, np.random.default_rng(1))[0]
    files = [write(folder / "frame.jpg", encode(frame, ".jpg"))]
    files += [shutil.copy(photograph(folder, "70315 4412", name="late"), folder / "frozen.jpg")]
    ingest(station, "billet", [folder / "late.jpg"])
    rows = "file,id\nframe.jpg,70315 4410\nframe.jpg,70315 4419\nlate.jpg,70315 4412\n"
    table = write(CAMERA / "expected.csv", rows)
    ingest(station, "billet", [*files, folder / "late.jpg"], expected=table)


def work_with_a_plc(station, operator):
    """A burst that is held and then released, on a profile with the keys for real formats."""
    options = "--from", "coil", "--id-format", "[A-Z][0-9]{6}|[0-9]{2}/[0-9]{5}", "--barcode"
    assert not interfaces.millmark("profiles", "add", "exit", *options, "--db", DATABASE).exit_code
    plc = ModbusPlc()
    with WebCamera("/srv/web") as camera, beating(plc):
        camera.show(pieces.render_coil("G567890", np.random.default_rng(0), pieces.Fault.GLARE))
        watcher = watcher_for(
            station, WatchRequest("exit", None, camera=camera.url(), plc=plc.url, burst=3)
        )
        running = threading.Thread(target=watcher.run, daemon=True)
        running.start()
        until(lambda: plc.signals().get("Ready"))
        plc.trigger(1, "24/10573")
        answer_to(plc, 1)
        review.decide(
            operator,
            [review.queue(station, "exit")[0].piece_id],
            Why.SEGMENTATION,
            true_text="24/10573",
        )
        until(lambda: plc.signals()["Result"] == 1)
        camera.show(pieces.render_coil("G567891", np.random.default_rng(1)))
        with closing(sqlite3.connect(DATABASE, timeout=60)) as other:
            other.execute("BEGIN IMMEDIATE")
            plc.trigger(2, "G567891")
            answer_to(plc, 2)
            time.sleep(1)
            shutil.copytree(spool_folder(station, "exit"), PLANT / "spool")
        until(lambda: len(review.queue(station, "exit")))
        watcher.stop()
        running.join()
    trial_runs.turn(station, "exit", True)


def teach_quickly(station):
    folder, billet = CAMERA / "typed", station.profiles.named("billet")
    codes = [f"{60_731 + 997 * at} {5312 + 371 * at}" for at in range(10)]
    rows = "".join(f"{photograph(folder, one, name=one).name},{one}\n" for one in codes)
    write(folder / "labels.csv", f"file,id\n{rows}")
    import_folder(station, billet, folder)
    activation.activate(station, billet, quick.train(station, billet).model_id, "a trial")


def label_and_train(station):
    folder, coil = CAMERA / "labelled", station.profiles.named("coil")
    names = [photograph(folder, code, name=code).stem for code in ("G167890", "F298761")]
    write(folder / "labels.csv", "file,id\n" + "".join(f"{one}.jpg,{one}\n" for one in names))
    import_folder(station, coil, folder)
    harvest.catch_up(station)
    editing.confirm(station, "coil", [1, 2, 3])
    editing.reverse(station, editing.label(station, "coil", [4], "1"))
    editing.discard(station, "coil", [5])
    editing.add_class(station, "coil", "J")
    boxes.save(station, boxes.drawing(station, 2))
    compared = training.train(station, coil, steps=12)
    activation.activate(station, coil, compared.model_id, "a short trial")


def follow_up(station, operator):
    """Holds with and without outcomes, a correction, other text, and a note for the next shift."""
    folder, quality = CAMERA / "coils", acting(station, "quality-1")
    cases = [
        newest_case(station, "coil", photograph(folder, f"G57000{at}", fault="absent"))
        for at in range(3)
    ]
    review.decide(operator, cases[0], Why.NOT_GIVEN)
    outcomes.reopen(operator, outcomes.close(operator, *cases[0], OutcomeKind.SCRAPPED, "a slip"))
    outcomes.close(operator, *cases[0], OutcomeKind.RE_MARKED, "baia 2", "G570010")
    ingest(station, "coil", [photograph(folder, "G570010")])
    (hold,) = review.decide(operator, cases[1], Why.ABSENT)
    review.correct(quality, hold, Why.LIGHTING, "the lamp was out")
    unexpected = photograph(folder, "G570020", fault="absent", name="unexpected")
    review.decide(operator, newest_case(station, "coil", unexpected), Why.NOT_AN_ID)
    review.decide(operator, cases[2], Why.ABSENT)
    outcomes.close(quality, *cases[2], OutcomeKind.RELEASED, "seen in the yard")
    hand_over.leave_note(operator, "o bico 2 está falhando")


def teach_a_new_line(station):
    """From tracking, with a test set, so that its model has every part that a plant can teach."""
    adding = "profiles", "add", "tags", "--id-format", "[A-Z][0-9]{5,7}", "--db", DATABASE
    assert not interfaces.millmark(*adding).exit_code
    folder, codes = CAMERA / "tags", [f"A{417_268 + 31_337 * at}" for at in range(14)]
    for code in codes:
        write(folder / f"{code}.jpg", encode(PIECES["any"][1](code), ".jpg"))
    table = write(folder / "ids.csv", "file,id\n" + "".join(f"{one}.jpg,{one}\n" for one in codes))
    ingest(station, "tags", [folder], expected=table)
    tags = station.profiles.named("tags")
    from_tracking.label(station, tags)
    crop = browsing.crop_ids(station, "tags", browsing.View.NEWEST)[0]
    pinning.pin(station, "tags", [crop])
    similar.similar(station, "tags", crop)
    model_id = training.train(station, tags, steps=12).model_id
    activation.activate(station, tags, model_id, "a short trial")
    naming.name_model(station, tags, model_id, "first tags", "from tracking")
    pinned_scores.score_models(station, tags)
    moving.export_profile(station, tags, PLANT / "tags.millmark")


def leave_work_open(station, operator):
    """What a program that was stopped in mid-shift leaves behind."""
    with closing(sqlite3.connect("/srv/tracking.db")) as tracking:
        tracking.execute("CREATE TABLE billets (image TEXT, id TEXT)")
    query = Query("/srv/tracking.db", "SELECT id FROM billets WHERE image = :file")
    save_query(station, "billet", query)
    photograph(CAMERA / "feed", "70315 4413", name="awaited")
    request = WatchRequest("billet", CAMERA / "feed", id_wait=600)
    watcher = Watcher(station, request)
    for _ in range(5):
        watcher.step()
        time.sleep(1)
    watcher.report()
    feeds = OwnFeeds(station)
    feeds.close()
    feeds.change(station, None, request)
    case = newest_case(station, "coil", photograph(CAMERA / "coils", "K556789"))
    review.decide(
        operator, case, Why.CLASSIFICATION, true_text="K556789"
    )  # its crops are still due
    leases.hold(operator, [review.queue(station)[-1].piece_id])
    for key, value in {"theme": "dark", "language": "pt_BR", "import/profile": "billet"}.items():
        preferences.remember(key, value)


def write_inputs(folder):
    photograph(folder / "coils", "G512345")
    photograph(folder / "coils", "G512346", painted="G512347")
    write(folder / "expected.csv", "file,id\nother.jpg,G512345\n")
    write(folder / "broken.png", b"no picture")
    write_class_folders(folder / "crops", each=4)
    page = render_page(resources.resource_path("fonts", "DejaVuSans.ttf"), 18, 2, 6)[0]
    write(folder / "page.png", encode(page, ".png"))


def dump_from_postgresql(station):
    """Without the rows of `blobs`, which are those of the SQLite file."""
    binaries = postgresql.find_binaries()
    with postgresql.Server(binaries) as server, server.database() as url:
        backup.copy(station, url)
        options = "--no-owner", "--inserts", "--exclude-table-data=blobs"
        command = [binaries / "pg_dump", *options, url.replace("+psycopg", "")]
        dump = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    # Only psql knows the backslash commands, and only newer servers some of the settings.
    return re.sub(r"(?m)^(\\\w+ \w+|SET \w+ = .*;|-- Dumped .*)\n", "", dump)


def anonymous(member):
    member.uname = member.gname = ""
    member.mtime = 0
    return member


def main(target):
    with Station.open(DATABASE) as station:
        operator = acting(station, "operator-1")
        set_up(station)
        remove_an_old_image(station)
        work_on_coils(station, operator)
        work_on_billets(station, operator)
        work_with_a_plc(station, operator)
        label_and_train(station)
        teach_quickly(station)
        follow_up(station, operator)
        teach_a_new_line(station)
        leave_work_open(station, operator)
        with station.database.read() as connection:
            tables = whole_schema().tables.values()
            empty = [one.name for one in tables if not connection.execute(one.select()).first()]
        assert not empty, empty
        head = backup.back_up(station, PLANT / "backup.db").head
        write(PLANT / "postgresql.sql", dump_from_postgresql(station))
        shown = contents.describe(station, DATABASE)
    shutil.copytree(resources.resource_path("profiles"), PLANT / "profiles")
    write_inputs(PLANT / "inputs")
    scratch = shutil.copytree(PLANT / "inputs", Path("/srv/scratch"))
    shutil.copy(PLANT / "backup.db", scratch / "line.db")
    migrations = sorted(Path("app/storage/migrations/versions").glob("0*.py"))
    facts = {
        "chain head": str(head),
        "migrations": {
            one.name: hashlib.sha256(one.read_bytes()).hexdigest() for one in migrations
        },
        "contents": shown,
    }
    for name, described in (("stored", facts), ("interfaces", interfaces.describe(scratch))):
        write(target / f"{name}.json", json.dumps(described, indent=1) + "\n")
    # The strongest setting looks back far enough to store the backup as a repeat.
    with tarfile.open(target / "files.tar.xz", "w:xz", preset=9 | lzma.PRESET_EXTREME) as archive:
        for path in sorted(PLANT.iterdir()):
            archive.add(path, path.name, filter=anonymous)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
