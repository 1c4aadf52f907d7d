"""Fixtures for every test: no display, no real user folders or keyring, and real databases."""

import itertools
import os
import zlib

import pytest
from hypothesis import HealthCheck, settings

from tests import postgresql
from tests.peers import missing

os.environ["QT_QPA_PLATFORM"] = "offscreen"

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=50,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")

_USER_FOLDERS = (
    *(f"XDG_{kind}_HOME" for kind in ("DATA", "CONFIG", "STATE", "CACHE")),
    *(f"WIN_PD_OVERRIDE_{kind}" for kind in ("APPDATA", "LOCAL_APPDATA")),
)


def pytest_terminal_summary(terminalreporter):
    missing.sum_up_skips(terminalreporter)


@pytest.fixture(autouse=True)
def user_folders(tmp_path_factory, monkeypatch):
    """Through the environment, so that child processes get them too."""
    home = tmp_path_factory.mktemp("user")
    for variable in _USER_FOLDERS:
        monkeypatch.setenv(variable, str(home / variable.lower()))
    monkeypatch.setenv("PYTHON_KEYRING_BACKEND", "keyring.backends.fail.Keyring")
    return home


@pytest.fixture(scope="session")
def postgresql_server():
    binaries = postgresql.find_binaries()
    missing.require(binaries, "PostgreSQL", "MILLMARK_REQUIRE_POSTGRES")
    with postgresql.Server(binaries) as server:
        yield server


@pytest.fixture
def postgresql_db(postgresql_server):
    with postgresql_server.database() as url:
        yield url


@pytest.fixture
def sqlite_db(tmp_path):
    return str(tmp_path / "millmark.db")


@pytest.fixture(params=["sqlite", pytest.param("postgresql", marks=pytest.mark.slow)])
def db(request):
    """A value for `--db`, with nothing in it yet, on each engine."""
    return request.getfixturevalue(f"{request.param}_db")


@pytest.fixture
def station(db):
    yield from _open_station(db)


@pytest.fixture
def sqlite_station(sqlite_db):
    """For tests that have nothing to do with the engine."""
    yield from _open_station(sqlite_db)


@pytest.fixture
def camera(tmp_path):
    return Camera(tmp_path / "camera")


def _open_station(db):
    from app.services.station import Station

    with Station.open(db) as opened:
        opened.user = "operator-1"
        yield opened


class Camera:
    """Writes rendered pieces into `folder`, a minute apart, named as the profiles expect.

    `painted` is what the piece says, if that is not `expected`; `fault` is a `Fault` or its value.
    """

    def __init__(self, folder):
        self.folder = folder
        self._minutes = itertools.count()
        folder.mkdir(parents=True, exist_ok=True)

    def coil(self, expected="G512345", *, painted=None, fault="none", name=None):
        return self._write("render_coil", expected, painted, fault, name)

    def billet(self, expected="60731 5312", *, painted=None, fault="none", name=None):
        return self._write("render_billet", expected, painted, fault, name)

    def billet_frame(self, painted, expected):
        """One frame with a billet for each ID. Returns the table, and the frame's faces."""
        import numpy as np

        from app.services.support.pictures import encode
        from app.simulation.pieces import render_billet_frame

        number, table = next(self._minutes), self.folder / "expected.csv"
        image, faces = render_billet_frame(painted, np.random.default_rng(number))
        (self.folder / f"frame-{number}.png").write_bytes(encode(image, ".png"))
        rows = table.read_text() if table.exists() else "file,id\n"
        table.write_text(rows + "".join(f"frame-{number}.png,{code}\n" for code in expected))
        return table, faces

    def _write(self, renderer, expected, painted, fault, name):
        import numpy as np

        from app.services.support.pictures import encode
        from app.simulation import pieces

        text = painted or expected
        rng = np.random.default_rng(zlib.crc32(text.encode()))
        image = getattr(pieces, renderer)(text, rng, pieces.Fault(fault))
        hour, minute = divmod(next(self._minutes), 60)
        stem = f"25-03-14-{hour:02}-{minute:02}-00-{expected.replace(' ', '-')}"
        path = self.folder / (name or f"{stem}.png")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(encode(image, path.suffix.lower()))
        return path
