"""Stores a history without reading any image, and alters one as a person with the file could."""

import json
from datetime import UTC, datetime, timedelta

from sqlalchemy import text

from app.storage import blobs, catalogue
from app.storage.history import pieces

START = datetime(2025, 3, 14, 12, tzinfo=UTC)
NO_EVIDENCE = json.dumps({"outline": [], "region": None, "reading": None, "attempts": []})


def record_pieces(station, *described):
    """Each is an expected ID, or a dict of `_record`'s options. They are a minute apart."""
    with station.database.write() as connection:
        version = catalogue.used_profile(connection, "line", "coil", "# none")
        model = catalogue.add_model(connection, "line", "coil", b"model", [])
        cited = {"profile_version_id": version, "model_id": model}
        for place, one in enumerate(described):
            options = {"seen_at": START + timedelta(minutes=place), "name": f"{place}.png"}
            options |= {"expected": one} if isinstance(one, str) else one
            _record(connection, cited, place, **options)


def _record(connection, cited, place, expected, seen_at, name, read=None, profile="coil"):
    key = f"{cited['model_id']}-{place}"
    file = {"fingerprint": key, "profile": profile, "source": f"/camera/{name}", "name": name}
    file |= {"seen_at": seen_at, "image_hash": blobs.put(connection, f"image {key}".encode())}
    verdict = {
        **cited,
        "occasion": "ingest",
        "expected": expected,
        "text": read or expected,
        "verdict": "mismatch" if read else "match",
        "cause": "other_id" if read else None,
        "details": json.dumps({"text": read} if read else {}),
        "attempt": "scan",
        "confidence": 0.5,
        "lenient": False,
        "ms": 1,
        "evidence": NO_EVIDENCE,
    }
    pieces.add_verdict(connection, "line", pieces.add_file(connection, "line", file), None, verdict)


def alter(station, *statements):
    """Runs SQL with the triggers out of the way, and puts them back."""
    if path := station.database.address.path:
        import sqlite3

        direct = sqlite3.connect(path, isolation_level=None)
        listed = "SELECT name, sql FROM sqlite_master WHERE type = 'trigger'"
        triggers = dict(direct.execute(listed))
        for one in (*(f"DROP TRIGGER {name}" for name in triggers), *statements):
            direct.execute(one)
        for definition in triggers.values():
            direct.execute(definition)
        direct.close()
    else:
        with station.database.write() as connection:
            for one in ("SET LOCAL session_replication_role = replica", *statements):
                connection.execute(text(one))
