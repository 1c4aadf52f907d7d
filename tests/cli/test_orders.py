"""`--orders` for the commands that store."""

import numpy as np
import pytest
from typer.testing import CliRunner

from app.cli.main import cli
from app.core.reasons import Cause
from app.services import review
from app.services.models import waiting_cases
from app.services.support.pictures import encode
from app.simulation.stamped_billets import Rig, render_stamped_billet
from tests.teaching import confusing, put_to_work
from tests.watching import watch  # noqa: F401

PROFILE = "billet-stamped"


@pytest.fixture
def orders(tmp_path, camera):
    """A table that lacks the order of the one face in the camera's folder."""
    image = render_stamped_billet("4172305T", np.random.default_rng(2), Rig.usual())
    (camera.folder / "26-01-05-08-00-00-4172305T.png").write_bytes(encode(image, ".png"))
    table = tmp_path / "orders.csv"
    table.write_text("order,side\n4172306,130\n")
    return table


def ingest(db, orders, folder):
    arguments = ["ingest", "--db", db, "--profile", PROFILE, "--orders", orders, folder]
    return CliRunner().invoke(cli, list(map(str, arguments)))


def causes(station):
    return [one.reason.cause for one in review.queue(station)]


def test_a_case_of_the_orders_does_not_pass_by_being_read_again_without_them(
    sqlite_station, sqlite_db, camera, orders
):
    assert ingest(sqlite_db, orders, camera.folder).exit_code == 0
    profile = sqlite_station.profiles.named(PROFILE)
    put_to_work(sqlite_station, profile, lambda model: confusing(model, "8", "8"))
    assert waiting_cases.reread(sqlite_station, profile).skipped == 1
    assert causes(sqlite_station) == [Cause.ORDER_NOT_LISTED]


def test_ingest_stores_nothing_while_its_orders_are_missing(
    sqlite_station, sqlite_db, camera, orders
):
    orders.unlink()
    refused = ingest(sqlite_db, orders, camera.folder)
    assert (refused.exit_code, str(orders) in refused.stderr) == (1, True)
    assert review.piece_count(sqlite_station) == 0


def test_a_feed_checks_the_orders(sqlite_station, watch, orders):  # noqa: F811
    watch(sqlite_station, profile=PROFILE, orders=orders).run()
    assert causes(sqlite_station) == [Cause.ORDER_NOT_LISTED]
