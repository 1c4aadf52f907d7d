"""What the line reader needs beyond the sheets: their pictures, and the drafts."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from app.core.geometry import Pixels
from app.core.networks.model import NO_HINTS, Model, SearchHints
from app.core.networks.pretrained import Memory
from app.core.prepare.images import ImageError, decode_image
from app.core.reader import Reader
from app.core.sheets import Sheet
from app.core.teaching.line_layer import QuickLines
from app.core.teaching.search_hints import hints_of
from app.services.crops.dataset import Example
from app.services.crops.labelling import boxes
from app.services.models.material import Material
from app.services.station import Station
from app.services.support.parallel import map_in_order
from app.storage import blobs
from app.storage.learning import sheets

# A last layer learns little from more.
MOST_LEARNED = 150
# Each takes as long as reading a picture, and one that never aligns is tried in every training.
_MOST_DRAFTS = 6
_MOST_PICTURES = 10
_FIRST_ROUND = 12  # sheets


def align_drafts(
    station: Station,
    material: Material,
    seed: int,
    check: Callable[[], None],
    memory: Memory | None = None,
) -> bool:
    """Pieces that could not be aligned untaught have most to teach, so a first round tries again.

    Those that it aligns are stored, as they are by Labelling. Returns whether there were any.
    """
    profile = material.profile
    drafts = boxes.undisputed(station, profile.name)[-_MOST_DRAFTS:] if profile.finds_lines else []
    if not drafts:
        return False
    taught = [example.sheet for example in material.examples if example.sheet.text][-_FIRST_ROUND:]
    layer = QuickLines(material.base.model.line_layer, [taught], seed, check, memory).fitted()
    hints = learned_hints(station, material)
    reader = Reader(
        profile, replace(material.base.model, line_layer=layer, search_hints=hints), memory
    )

    def aligned(draft: boxes.SheetDraft) -> bool:
        check()
        with suppress(ImageError):  # retention may have removed it
            return boxes.align_draft(station, reader, draft)
        return False

    return any(list(map_in_order(aligned, drafts)))


def learned_hints(station: Station, material: Material) -> SearchHints:
    """From the latest pieces, since a camera may have been moved."""
    if not material.profile.finds_lines:
        return NO_HINTS
    whole = [example for example in material.examples if example.sheet.text is not None]
    latest = sorted(whole, key=lambda example: -example.id)[:MOST_LEARNED]

    def pictured() -> Iterator[tuple[Sheet, Pixels]]:
        for example in latest[:_MOST_PICTURES]:
            with station.database.read() as connection:
                content = blobs.get(connection, sheets.sheet(connection, example.id)["image_hash"])
            with suppress(ImageError):
                yield example.sheet, decode_image(content or b"")

    return hints_of([example.sheet for example in latest], pictured())


def line_layer(
    start: Model, examples: Sequence[Example], seed: int, check: Callable[[], None]
) -> bytes | None:
    """Taught from the latest of these."""
    latest = [example.sheet for example in examples if example.sheet.text is not None][
        -MOST_LEARNED:
    ]
    return QuickLines(start.line_layer, [latest], seed, check).fitted()
