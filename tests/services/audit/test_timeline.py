from app.core.geometry import Box
from app.services import review
from app.services.audit import timeline
from app.services.audit.timeline import Topic, describing
from app.services.cases.decisions import DecisionReason
from app.services.monitoring import alerts
from app.services.monitoring.alerts.signs import Advice, Grounds, Sign, Symptom
from app.services.people import users
from app.services.station.roles import Role
from app.storage import blobs, catalogue, events
from app.storage.learning import labels, sheets
from app.storage.schema import history_tables
from app.storage.schema.checks import acknowledgements, spot_checks, spot_draws
from tests.recording import alter, record_pieces
from tests.staff import PASSWORD, quick_hashes  # noqa: F401


def texts(entries):
    return [entry.text for entry in entries]


def test_a_timeline_keeps_what_was_undone_and_nothing_of_other_pieces(station):
    record_pieces(station, "G500001", {"expected": "G500002", "read": "G500008"})
    review.undo(
        station, review.decide(station, [2], DecisionReason.SEGMENTATION, true_text="G500002")
    )
    station.user = "operator-2"
    review.decide(station, [2], DecisionReason.WRONG_ID, true_text="G500008", note="{0} <b>x")
    entries = timeline.of_piece(station, 2)
    assert texts(entries) == [
        "Image 1.png stored",
        "Verdict: mismatch, with model 1. Expected G500002, source not recorded. "
        "Millmark read G500008. Rejected: reads as another ID: G500008",
        "Decision: OCR error (segmentation). operator-1 said that it carries G500002",
        "Decision undone",
        "Decision: process error (wrong ID). operator-2 said that it carries G500008. "
        "Note: {0} <b>x",
    ]
    assert [entry.actor for entry in entries[2:]] == ["operator-1", "operator-1", "operator-2"]


def test_labels_warnings_and_spot_checks_are_on_the_timeline(station):
    record_pieces(station, "G500001", "G500002")
    eight = labels.LabelState("8", "automatic", "live", 0)
    with station.database.write() as connection:
        picture = blobs.put(connection, b"region")
        sheet = dict.fromkeys(("profile", "source_key", "group_key", "origin"), "coil")
        sheet |= {"text": "8", "whole": True, "geometry": "{}", "name": "a.png"}
        sheet |= {"image_hash": picture, "region_hash": picture}
        for piece in (1, 2):
            crop = sheets.NewCrop(0, Box(0, 0, 1, 2), eight)
            sheets.add(connection, "line", sheet | {"piece_id": piece}, [crop])
        both = dict.fromkeys((1, 2), (eight, eight._replace(label="3")))
        labels.record(connection, "engineer-1", "coil", labels.Action.LABEL, both, label="3")
        alerts.raise_alert(connection, "line", Symptom(Sign.RUN, Advice.ROBOT, Grounds((1, 2), 3)))
        for table, values in (
            (acknowledgements, {"alert_id": 1, "note": "nozzle cleaned"}),
            (spot_draws, {"verdict_id": 2}),
            (spot_checks, {"draw_id": 1, "typed": "G500003", "outcome": "differs"}),
        ):
            events.record(connection, "operator-1", table, {"piece_id": 2, **values})
    assert texts(timeline.of_piece(station, 2))[2:] == [
        "Crops of 8 kept for “coil”, from a.png",
        "Crops of “coil” labelled 3: 2. Labels before: 8",
        "Warning on “coil”: 2 of 3 pieces failed. Check the marking robot",
        "Warning acknowledged. Note: nozzle cleaned",
        "Drawn for a spot check",
        "Spot check: G500003 was typed, which differs",
    ]


def test_changes_come_newest_first_by_topic_and_by_page(station, quick_hashes):  # noqa: F811
    record_pieces(station, "G500001")
    users.add(station, "quality-1", [Role.QUALITY], PASSWORD)
    with station.database.write() as connection:
        catalogue.activate(connection, "engineer-1", "coil", 1, "new letter")
        catalogue.add_profile(connection, "engineer-1", "coil", "floor = 0.9", saved=True)
    station.change_setting("site", "São Paulo")
    everything = timeline.changes(station)
    assert texts(everything) == [
        'Setting site changed to "São Paulo"',
        "Profile “coil” saved as version 2",
        "Model 1 activated for “coil”. Note: new letter",
        "User quality-1 added, as quality",
        "Model 1 added for “coil”",
        "Profile “coil” first used as version 1",
    ]
    assert everything[1].difference == "- # none\n+ floor = 0.9"
    assert timeline.changes(station, after=everything[1], limit=3) == everything[2:5]
    assert timeline.changes(station, Topic.MODELS) == [everything[2], everything[4]]


def test_every_history_table_has_its_own_words():
    assert {*describing._DESCRIBERS, *describing._PLAIN} == {
        table.name for table in history_tables()
    }


def test_a_damaged_record_is_shown_as_it_is_and_a_missing_one_is_said(sqlite_station):
    record_pieces(sqlite_station, "G500001")
    alter(sqlite_station, "DELETE FROM files", "UPDATE verdicts SET verdict = 'fine'")
    missing, odd = texts(timeline.of_piece(sqlite_station, 1))
    assert "missing: verify the history" in missing and "verdict fine" in odd
