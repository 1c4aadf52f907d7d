"""What the line reader needs beyond the sheets: their pictures, and the drafts."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from app.core.geometry import Pixels
from app.core.networks.model import Model
from app.core.networks.pretrained import Memory
from app.core.prepare.images import ImageError, decode_image
from app.core.profile import Profile
from app.core.reader import Reader
from app.core.sheets import Sheet
from app.core.teaching.line_layer import QuickLines
from app.core.teaching.scenery import hints_of, scene_of
from app.services.crops.labelling import boxes
from app.services.models.folds import FoldPlan
from app.services.models.material import Material
from app.services.station import Station
from app.services.support.parallel import map_in_order
from app.storage import blobs
from app.storage.learning import sheets

# A last layer learns little from more.
MOST_LEARNED = 150
# Each takes as long as reading a picture, and one that never aligns is tried in every training.
_MOST_DRAFTS = 6
_MOST_SHAPES, _MOST_LOOKED_AT = 60, 10  # pictures for the scene, and pieces for their polarity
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
    model = with_scene(station, material, replace(material.base.model, line_layer=layer))
    reader = Reader(profile, model, memory)

    def aligned(draft: boxes.SheetDraft) -> bool:
        check()
        with suppress(ImageError):  # retention may have removed it
            return boxes.align_draft(station, reader, draft)
        return False

    return any(list(map_in_order(aligned, drafts)))


def with_scene(station: Station, material: Material, model: Model) -> Model:
    """And with search hints. Both are from the latest pieces, in case a camera was moved."""
    if not material.profile.finds_lines:
        return model
    whole = [example for example in material.examples if example.sheet.text is not None]
    by_picture = defaultdict(list)
    for example in sorted(whole, key=lambda example: -example.id):
        by_picture[example.group].append(example)
    latest, shaped = [*by_picture.values()][:_MOST_SHAPES], []
    pictured: list[tuple[Sheet, Pixels]] = []
    for examples in latest:
        with station.database.read() as connection:
            content = blobs.get(connection, sheets.sheet(connection, examples[0].id)["image_hash"])
        with suppress(ImageError):
            rgb = decode_image(content or b"")
            shaped.append((rgb.shape, [example.sheet for example in examples]))
            if len(pictured) < _MOST_LOOKED_AT:
                pictured += [(example.sheet, rgb) for example in examples]
    hints = hints_of([example.sheet for examples in latest for example in examples], pictured)
    return replace(model, search_hints=hints, scene=scene_of(shaped))


def line_layers(
    profile: Profile,
    start: Model,
    plan: FoldPlan,
    seed: int,
    check: Callable[[], None],
    memory: Memory,
) -> list[bytes | None]:
    """For the twins, and then for the candidate."""
    if not profile.reads_lines:
        return [start.line_layer] * len(plan.omitted)
    lines = QuickLines(start.line_layer, plan.parts(MOST_LEARNED), seed, check, memory)
    return list(map(lines.fitted, plan.omitted))
