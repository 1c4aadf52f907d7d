"""The day's orders, from the table to the verdict."""

import json

import numpy as np
import pytest
from typer.testing import CliRunner

from app import resources
from app.cli.main import cli
from app.core.profile import ProfileError, parse_profile
from app.core.reasons import Cause
from app.core.results import Verdict
from app.services import intake
from app.services.inputs import orders
from app.services.reading import inspect_file, open_reader
from app.services.support.errors import ServiceError
from app.services.support.pictures import encode
from app.simulation.stamped_billets import Rig, render_stamped_billet

SOURCE = resources.load_profile("billet-stamped").source


@pytest.fixture
def face(tmp_path):
    """130 mm across, at the built-in scale."""
    path = tmp_path / "26-01-05-08-00-00-4172305T.png"
    image = render_stamped_billet("4172305T", np.random.default_rng(2), Rig.usual())
    path.write_bytes(encode(image, ".png"))
    return path


@pytest.fixture
def table(tmp_path):
    return tmp_path / "orders.csv"


def verdict(face, table):
    (finding,) = inspect_file(open_reader("billet-stamped", orders=table), face).findings
    return finding.verdict, finding.reason and finding.reason.cause


def naming(table):
    return parse_profile(SOURCE.replace("[orders]", f"[orders]\ntable = '{table}'"), "test")


def test_each_change_of_the_table_counts_at_once(face, table):
    for rows, wanted in [
        ("4172305,130", (Verdict.MATCH, None)),
        ("4172305,120.0", (Verdict.UNREADABLE, Cause.WRONG_SIZE)),
        ("4172306,130", (Verdict.UNREADABLE, Cause.ORDER_NOT_LISTED)),
        ("", (Verdict.UNREADABLE, Cause.ORDER_NOT_LISTED)),
    ]:
        table.write_text(f"order,side\n{rows}\n")
        assert verdict(face, table) == wanted


def test_the_last_list_bridges_a_rewrite_but_not_an_outage(face, table, monkeypatch):
    assert verdict(face, table) == (Verdict.UNREADABLE, Cause.NO_ORDERS)
    table.write_text("order,side\n4172305,130\n")
    assert verdict(face, table) == (Verdict.MATCH, None)
    table.unlink()
    assert verdict(face, table) == (Verdict.MATCH, None)
    monkeypatch.setattr(orders, "PATIENCE_SECONDS", 0)
    assert verdict(face, table) == (Verdict.UNREADABLE, Cause.NO_ORDERS)


def test_a_table_reads_as_a_spreadsheet_saves_it(table):
    rows = "Orders;\n ORDER ;Side (mm)\n'0172305;130,5\n\n417 2306;150 x 150 mm\n4172306;150\n"
    table.write_text(rows, encoding="utf-16")
    assert orders.read_orders(table, 7) == orders.Orders({"0172305": 130.5, "4172306": 150}, ())


@pytest.mark.parametrize(
    ("rows", "problem"),
    [
        ("172305,130", "leading zeros"),
        ("4.17E+06,130", "scientific notation"),
        ("41723055,130", "not 7 characters long"),
        ("4172305,", "not a length in mm"),
        ("4172305,130x150", "not a length in mm"),
        ("4172305,130\n4172305,150", "two sizes"),
    ],
)
def test_a_faulty_row_is_named_and_its_order_withheld(table, rows, problem):
    table.write_text(f"order,side\n1111111,130\n{rows}\n")
    read = orders.read_orders(table, 7)
    assert read.sides == {"1111111": 130}
    assert problem in read.problems[0]
    assert read.problems[0].startswith(f"{table}, row")


def test_a_table_without_sizes_is_refused(table):
    table.write_text("order,width\n4172305,130\n")
    with pytest.raises(ServiceError, match="column called side"):
        orders.read_orders(table, 7)


def test_a_profile_names_its_table_in_full():
    with pytest.raises(ProfileError, match=r"orders\.table: write the table's full path"):
        naming("orders.csv")


def test_ingest_opens_a_case_for_an_order_that_is_not_listed(sqlite_station, face, table):
    table.write_text("order,side\n4172306,130\n")
    done = intake.ingest(sqlite_station, naming(table), [face])
    assert (done.matches, done.cases) == (0, 1)


def test_read_says_why_in_an_operators_words(face, table):
    arguments = ["read", "--profile", "billet-stamped", "--orders", str(table), "--json", str(face)]
    missing = CliRunner().invoke(cli, arguments)
    assert (missing.exit_code, missing.stdout) == (1, "")
    table.write_text("order,side\n4172305,160\n")
    reason = json.loads(CliRunner().invoke(cli, arguments).stdout)["reason"]
    assert reason.startswith("the face measures 1")
    assert reason.endswith("mm, but order 4172305 is 160 mm")
