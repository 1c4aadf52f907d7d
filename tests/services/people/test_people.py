import threading
from datetime import timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sqlalchemy import select

from app.services import review
from app.services.cases.decisions import DecisionReason
from app.services.intake import ingest
from app.services.people import passwords, signing_in, users
from app.services.people.signing_in import (
    DelayedError,
    DisabledError,
    TemporaryPasswordError,
    WrongPasswordError,
    sign_in,
)
from app.services.review import leases
from app.services.station import Station
from app.services.station.roles import NotAllowedError, Permission, Role
from app.services.support.errors import ServiceError
from app.storage import people
from app.storage.database import all_rows
from app.storage.schema import whole_schema
from tests.staff import PASSWORD, at_window, hire, quick_hashes  # noqa: F401

REAL_COST = passwords.COST
pytestmark = pytest.mark.usefixtures("quick_hashes")


@pytest.fixture
def plant(station):
    station.user = "system-user"
    hire(station)
    return station


def rows(station, table, *columns):
    table = whole_schema().tables[table]
    with station.database.read() as connection:
        found = all_rows(connection, select(table).order_by(*table.primary_key))
    return [tuple(row[column] for column in columns or row) for row in found]


def fail(station, name, times=1):
    for _ in range(times):
        with pytest.raises(WrongPasswordError):
            sign_in(station, name, "not the password")


def let_pass(station, name, seconds):
    with station.database.write() as connection:
        failed_at = people.credential(connection, name)["failed_at"]
        people.update_credential(connection, name, failed_at=failed_at - timedelta(seconds=seconds))


def test_a_new_database_needs_no_sign_in_until_it_is_turned_on(station):
    window = at_window(station, None)
    assert window.user == "system-user"
    window.change_setting("plant", "north")
    with pytest.raises(ServiceError, match="add an administrator"):
        users.turn_sign_in(window, True)
    hire(station)
    with pytest.raises(NotAllowedError, match="nobody is signed in"):
        window.change_setting("plant", "south")
    assert station.setting("plant") == "north"


def test_a_hash_is_slow_salted_and_keeps_working_when_the_cost_changes(monkeypatch):
    cheap = passwords.new_hash(PASSWORD, "a")
    assert cheap != passwords.new_hash(PASSWORD, "a")
    monkeypatch.setattr(passwords, "COST", REAL_COST)
    assert passwords.new_hash(PASSWORD, "a").startswith("scrypt$131072$8$1$")
    assert passwords.matches(PASSWORD, cheap)
    assert not passwords.matches(PASSWORD.upper(), cheap)


@given(st.text(), st.sampled_from(["", "scrypt$16$1$1$00$", "scrypt$-1$1$1$$", "scrypt$3$1$1$$00"]))
def test_a_damaged_hash_matches_nothing(password, stored):
    assert not passwords.matches(password, stored)


def test_names_ignore_case_and_spacing_and_passwords_how_an_accent_was_typed(plant):
    users.add(plant, " Équipe  B ", [Role.QUALITY, Role.OPERATOR], "caf\u00e9 au lait")
    user = sign_in(plant, "e\u0301quipe b", "cafe\u0301 au lait").user
    assert (user.name, user.roles) == ("Équipe B", (Role.OPERATOR, Role.QUALITY))
    assert at_window(plant, user.name).permissions == (
        Role.OPERATOR.permissions | Role.QUALITY.permissions
    )


@pytest.mark.parametrize(
    ("name", "roles", "password", "cause"),
    [
        (" ", [Role.OPERATOR], PASSWORD, "1 to 64"),
        ("x" * 65, [Role.OPERATOR], PASSWORD, "1 to 64"),
        ("operator\u200b-1", [Role.OPERATOR], PASSWORD, "invisible"),
        ("OPERATOR-1", [Role.OPERATOR], PASSWORD, "already a user called operator-1"),
        ("millmark: camera feed", [Role.OPERATOR], PASSWORD, "kept for work"),
        ("operator-3", [], PASSWORD, "at least one role"),
        ("operator-3", [Role.OPERATOR], "short", "8 to 256"),
        ("operator-3", [Role.OPERATOR], "Operator-3", "the user's name"),
        ("operator-3", [Role.OPERATOR], "11111111", "repeated"),
    ],
)
def test_an_unfit_user_is_refused_with_the_cause(sqlite_station, name, roles, password, cause):
    users.add(sqlite_station, "operator-1", [Role.OPERATOR], PASSWORD)
    with pytest.raises(ServiceError, match=cause):
        users.add(sqlite_station, name, roles, password)
    assert len(users.users(sqlite_station)) == 1


def test_every_change_is_history_and_no_history_holds_a_secret(plant):
    before = len(rows(plant, "user_changes"))
    administrator = at_window(plant, "administrator-1")
    for _ in range(2):  # the second time changes nothing
        users.set_roles(administrator, "operator-1", [Role.ENGINEER])
        users.set_enabled(administrator, "operator-1", False)
    users.set_enabled(administrator, "operator-1", True)
    users.reset_password(administrator, "operator-1", "second secret")
    signing_in.change_password(at_window(plant, "operator-1"), "second secret", "third secret")
    fail(plant, "third secret")  # typed into the wrong field
    assert rows(plant, "user_changes", "actor", "change", "roles", "enabled")[before:] == [
        ("administrator-1", "roles changed", "engineer", True),
        ("administrator-1", "disabled", "engineer", False),
        ("administrator-1", "enabled", "engineer", True),
        ("administrator-1", "password reset", "engineer", True),
        ("operator-1", "password changed", "engineer", True),
    ]
    assert rows(plant, "events", "subject").count(("user_changes",)) == before + 5
    stored = {name: repr(rows(plant, name)) for name in whole_schema().tables}
    assert [name for name, text in stored.items() if "scrypt$" in text] == ["credentials"]
    assert not any("secret" in text or PASSWORD in text for text in stored.values())


def test_failed_attempts_bring_a_growing_delay_that_survives_a_restart(plant, db):
    fail(plant, "operator-1", 3)
    with Station.open(db) as restarted:
        with pytest.raises(DelayedError):
            sign_in(restarted, "OPERATOR-1", PASSWORD)
        assert sign_in(restarted, "operator-2", PASSWORD).account == "operator-2"
        let_pass(restarted, "operator-1", 5)
        fail(restarted, "operator-1")
        with pytest.raises(DelayedError) as delayed:
            sign_in(restarted, "operator-1", PASSWORD)
        assert 5 < delayed.value.seconds <= 10
        let_pass(restarted, "operator-1", 10)
        assert sign_in(restarted, "operator-1", PASSWORD).account == "operator-1"
        fail(restarted, "operator-1", 3)  # the count began again
    assert signing_in.delay_after(10_000) == timedelta(minutes=5)
    assert rows(plant, "sign_ins", "name", "outcome").count(("operator-1", "wrong password")) == 7


def test_an_attempt_counts_even_if_the_program_ends_during_it(plant, monkeypatch):
    with monkeypatch.context() as dying:
        dying.setattr(passwords, "matches", lambda *_: 1 / 0)
        for _ in range(3):
            with pytest.raises(ZeroDivisionError):
                sign_in(plant, "operator-1", "not the password")
    with pytest.raises(DelayedError):
        sign_in(plant, "operator-1", PASSWORD)


def test_neither_a_reset_user_nor_a_clock_set_back_has_to_wait(plant):
    fail(plant, "operator-1", 3)
    users.reset_password(plant, "operator-1", "second secret")
    assert sign_in(plant, "operator-1", "second secret").user
    fail(plant, "operator-2", 3)
    let_pass(plant, "operator-2", -86_400)
    assert sign_in(plant, "operator-2", PASSWORD).user


def test_a_temporary_password_must_be_replaced(plant):
    users.reset_password(plant, "operator-1", "for one day", temporary=True)
    with pytest.raises(TemporaryPasswordError):
        sign_in(plant, "operator-1", "for one day")
    with pytest.raises(ServiceError, match="same as the old"):
        sign_in(plant, "operator-1", "for one day", "for one day")
    assert not sign_in(plant, "operator-1", "for one day", "my very own").user.temporary_password
    with pytest.raises(WrongPasswordError):
        sign_in(plant, "operator-1", "for one day")


def test_changing_ones_password_takes_the_present_one(plant):
    operator = at_window(plant, "operator-1")
    with pytest.raises(WrongPasswordError):
        signing_in.change_password(operator, "not the password", "my very own")
    with pytest.raises(NotAllowedError):
        signing_in.change_password(at_window(plant, None), PASSWORD, "my very own")
    signing_in.change_password(operator, PASSWORD, "my very own")
    assert sign_in(plant, "operator-1", "my very own").user


def test_changing_ones_password_does_not_undo_being_disabled_meanwhile(plant, monkeypatch):
    new_hash = passwords.new_hash

    def slow_hash(*arguments):
        users.set_enabled(plant, "operator-1", False)
        return new_hash(*arguments)

    monkeypatch.setattr(passwords, "new_hash", slow_hash)
    signing_in.change_password(at_window(plant, "operator-1"), PASSWORD, "my very own")
    with pytest.raises(DisabledError):
        sign_in(plant, "operator-1", "my very own")


def test_a_role_taken_or_a_user_disabled_counts_at_once_on_another_station(plant, db):
    with Station.open(db) as other:
        engineer = at_window(other, "engineer-1")
        engineer.require(Permission.TRAIN)
        users.set_roles(plant, "engineer-1", [Role.OPERATOR])
        with pytest.raises(NotAllowedError, match="engineer or administrator"):
            engineer.require(Permission.TRAIN)
        engineer.require(Permission.DECIDE)
        users.set_enabled(plant, "engineer-1", False)
        with pytest.raises(NotAllowedError):
            engineer.require(Permission.DECIDE)
        assert signing_in.standing(other, "engineer-1").locked


def test_the_last_administrator_stays(plant):
    with pytest.raises(ServiceError, match="last administrator"):
        users.set_roles(plant, "administrator-1", [Role.ENGINEER])
    with pytest.raises(ServiceError, match="last administrator"):
        users.set_enabled(plant, "administrator-1", False)


def test_two_administrators_cannot_disable_each_other_at_once(plant, db):
    users.set_roles(plant, "engineer-1", [Role.ADMINISTRATOR])
    together, refused = threading.Barrier(2), []

    def disable(name):
        with Station.open(db) as own:
            together.wait(60)
            try:
                users.set_enabled(own, name, False)
            except ServiceError:
                refused.append(name)

    threads = [
        threading.Thread(target=disable, args=[n]) for n in ("engineer-1", "administrator-1")
    ]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert [user.name for user in users.users(plant) if user.administers] == refused
    assert len(refused) == 1


def test_sign_in_cannot_be_turned_off_as_a_setting(plant):
    with pytest.raises(ServiceError, match="not as a setting"):
        at_window(plant, "engineer-1").change_setting(people.SIGN_IN_SETTING, False)


def test_background_work_goes_on_with_nobody_signed_in_and_leaving_frees_cases(plant, camera):
    nobody = at_window(plant, None)
    ingest(nobody.background("camera feed"), "coil", [camera.coil(fault="absent")])
    assert rows(plant, "verdicts", "actor") == [("Millmark: camera feed",)]
    cases = [case.piece_id for case in review.queue(nobody)]
    with pytest.raises(NotAllowedError, match="nobody is signed in"):
        review.decide(nobody, cases, DecisionReason.PRINT_QUALITY)
    operator = at_window(plant, "operator-1")
    assert leases.hold(operator, cases).mine == set(cases)
    signing_in.sign_out(operator)
    assert rows(plant, "leases") == []
    assert rows(plant, "sign_ins", "actor", "outcome") == [("operator-1", "signed out")]
