"""Fetches a stored piece so that crops can be cut from it."""

from __future__ import annotations

import logging
from collections.abc import Callable
from dataclasses import dataclass

from app.core.geometry import Box, Pixels
from app.core.networks.pretrained import WeightsError
from app.core.prepare.images import ImageError, decode_image
from app.core.reader import Reader
from app.core.results import Finding
from app.services.cases import evidence
from app.services.crops.dataset import keeping
from app.services.station import Station
from app.storage import blobs
from app.storage.errors import StorageError
from app.storage.history import pieces
from app.storage.learning import harvests
from app.storage.learning.labels import Origin

_log = logging.getLogger(__name__)


@dataclass(frozen=True, eq=False)
class StoredPiece:
    source: keeping.SheetSource
    reader: Reader  # with the model that is active now
    rgb: Pixels
    finding: Finding


def load(
    station: Station, verdict_id: int, key: str, origin: Origin, drawn: Box | None = None
) -> StoredPiece:
    """`drawn` is where a person saw the piece. Raises ImageError if its image is no longer kept."""
    with station.database.read() as connection:
        verdict = pieces.verdict(connection, verdict_id)
        file = pieces.file(connection, verdict["file_id"])
        content = blobs.get(connection, file["image_hash"])
        crowded = harvests.pieces_in_file(connection, file["id"]) > 1
    rgb = decode_image(content or b"")
    reader = station.setup(station.profiles.named(file["profile"])).reader
    locator = reader.profile.settings.locator
    finding = evidence.restore(verdict, lambda _: None, lambda: locator.grey(rgb))
    source = keeping.SheetSource(
        file["profile"],
        key,
        keeping.group_of(file["image_hash"]),
        file["name"],
        file["image_hash"],
        origin,
        verdict["piece_id"],
        finding.attempt if origin is Origin.AUTOMATIC else keeping.ALIGNED,
        drawn or (Box.around(finding.outline) if crowded and finding.outline else None),
        unfound=drawn is not None or not finding.outline,
    )
    return StoredPiece(source, reader, rgb, finding)


def unless_it_fails(
    cut: Callable[[], keeping.PackedSheet | None], piece_id: int
) -> keeping.PackedSheet | None:
    """One odd picture must not hold up those behind it. What is wrong elsewhere is tried again."""
    try:
        return cut()
    except (StorageError, WeightsError):
        raise
    except ImageError as error:  # retention may have removed it
        _log.warning("piece %s gives no crops: %s", piece_id, error)
    except Exception:
        _log.exception("could not cut the crops of piece %s", piece_id)
    return None
