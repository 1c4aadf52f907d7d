"""Describes what a database shows, as JSON."""

import csv
import hashlib
import io
import json

from app.services import hand_over, review
from app.services.audit import timeline
from app.services.crops import dataset
from app.services.crops.labelling import boxes
from app.services.inputs.tracking_query import saved_query
from app.services.models.history import history
from app.services.monitoring import alerts, spot_checks
from app.services.people import users
from app.services.profiles import versions
from app.services.review import outcomes
from app.services.station import shifts
from app.storage import catalogue
from tests.releases.interfaces import millmark

# Text for people, and what depends on the reader's time zone.
_UNPROMISED = {"reason", "seen_at", "decided_at", "shift"}


def describe(station, db):
    exported = millmark("audit", "export", "--db", db, "--raw").stdout.lstrip("\ufeff")
    rows = [
        {title: cell for title, cell in row.items() if title not in _UNPROMISED}
        for row in csv.DictReader(io.StringIO(exported))
    ]
    profiles = sorted({row["profile"] for row in rows})
    described = {
        "export": rows,
        "pieces": {row["piece"]: _piece(station, int(row["piece"])) for row in rows},
        "queue": [case.piece_id for case in review.queue(station)],
        "profiles": {name: _profile(station, name) for name in profiles},
        "users": {one.name: [one.roles, one.enabled] for one in users.users(station)},
        "shifts": shifts.current_rota(station).names,
        "warnings": [[one.id, one.sign, one.advice] for one in alerts.unacknowledged(station)],
        "held": [one.piece.piece_id for one in outcomes.held_pieces(station)],
        "notes": [[one.user, one.text] for one in hand_over.hand_over(station).notes],
        "spot checks": spot_checks.waiting(station),
    }
    return json.loads(json.dumps(described))


def _size(pixels):
    """Not the pixels themselves, which JPEG libraries decode a little differently."""
    return None if pixels is None else pixels.shape


def _piece(station, piece_id):
    case = review.case(station, piece_id)
    finding = case.finding
    return {
        "original": _size(case.original),
        "removed": case.image_removed_at is not None,
        "thumbnail": len(case.piece.thumbnail or b""),
        "region": _size(finding.region and finding.region.pixels),
        "box": finding.box and finding.box.rounded(),
        "characters": len(finding.reading.characters) if finding.reading else 0,
        "cause": finding.reason and finding.reason.cause,
        "attempts": [
            [one.name, one.reading and one.reading.text]
            + [[stage.kind, _size(stage.pixels)] for stage in one.stages]
            for one in finding.attempts
        ],
        "timeline": [[one.event, one.actor] for one in timeline.of_piece(station, piece_id)],
    }


def _profile(station, name):
    query, model = (
        saved_query(station, name),
        station.readers.active_model(station.profiles.named(name)),
    )
    models = history(station, station.profiles.named(name)).models
    saved = [one for one in versions.history(station, name).versions if one.saved]
    with station.database.read() as connection:
        trained = catalogue.active_model_id(connection, name)
    return {
        "saved": [[one.source, one.note] for one in saved],
        "query": query and [query.database, query.sql],
        **({"model": [hashlib.sha256(model.onnx).hexdigest(), model.classes]} if trained else {}),
        "taught": [model.rule is not None, model.scene is not None],
        "names": {one.id: [one.name, one.note] for one in models},
        "drafts": {
            one.sheet_id: [one.text, one.problem.name] for one in boxes.drafts(station, name)
        },
        "sheets": {
            one.id: [
                "".join(mark.label or "." for mark in one.sheet.marks),
                hashlib.sha256(one.sheet.region.pixels.tobytes()).hexdigest()[:16],
            ]
            for one in dataset.examples(station, name)
        },
    }
