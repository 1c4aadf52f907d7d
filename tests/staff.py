"""Users for tests."""

import pytest

from app.services.people import passwords, signing_in, users
from app.services.station.roles import Role

PASSWORD = "hot strip mill"
STAFF = {f"{role}-1": role for role in Role} | {"operator-2": Role.OPERATOR}


@pytest.fixture
def quick_hashes(monkeypatch):
    monkeypatch.setattr(passwords, "COST", (16, 1, 1))


def hire(station):
    """Add `STAFF`, and turn sign-in on."""
    for name, role in STAFF.items():
        users.add(station, name, [role], PASSWORD)
    users.turn_sign_in(station, True)


def at_window(station, name):
    """A station as a window has it: signed in as `name`, or with None, as nobody."""
    seated = station.pinned()
    signing_in.seat(seated, signing_in.standing(station, name), "system-user")
    return seated
