from dataclasses import replace

import numpy as np
import pytest
from sqlalchemy import text

from app.core.geometry import Box
from app.services.audit.verify import verify
from app.services.crops import dataset
from app.services.crops.labelling import boxes, browsing, editing, label_check
from app.services.crops.labelling.browsing import View
from app.services.station.roles import NotAllowedError, Role
from app.services.support.errors import ServiceError
from tests.labelled import IDS, import_billets, take_in, taught, write_table
from tests.teaching import put_to_work


def listed(station, view, label=None):
    return browsing.crop_ids(station, "billet", view, browsing.CropFilter(label=label))


def texts(station, profile="billet"):
    return [one.sheet.text for one in dataset.examples(station, profile)]


def test_changes_are_undone_and_redone_and_the_history_holds(station, camera):
    import_billets(station, camera, IDS[:1])

    relabelled = editing.label(station, "billet", [1, 2], "8")
    assert texts(station) == ["88731 5312"]
    assert browsing.provenance(station, 1).origin == "person"
    discarded = editing.discard(station, "billet", [3])
    assert (taught(station), texts(station)) == (["88.315312"], [None])
    assert listed(station, View.DISCARDED) == [3]

    editing.reverse(station, discarded)
    undone = editing.reverse(station, relabelled)
    assert texts(station) == [IDS[0]]
    assert browsing.provenance(station, 1).origin == "import"
    editing.reverse(station, undone)
    assert texts(station) == ["88731 5312"]
    assert verify(station).intact


@pytest.mark.parametrize(
    "tampering",
    [
        "UPDATE crops SET label = '1' WHERE id = 3",
        "UPDATE crops SET x = x + 9 WHERE id = 3",
        "UPDATE crops SET label = '8', change_id = 1 WHERE id = 1",
        "DELETE FROM crops WHERE id = 3",
    ],
)
def test_verifying_finds_a_crop_changed_behind_its_history(sqlite_station, camera, tampering):
    import_billets(sqlite_station, camera, IDS[:1])
    for label in "89":
        editing.label(sqlite_station, "billet", [1], label)
    with sqlite_station.database.write() as connection:
        connection.execute(text(tampering))

    assert verify(sqlite_station).fault.table == "crops"


def test_an_undo_leaves_alone_what_someone_changed_since(sqlite_station, camera):
    import_billets(sqlite_station, camera, IDS[:1])
    mine = editing.label(sqlite_station, "billet", [1, 2], "8")
    editing.label(sqlite_station, "billet", [2], "9")

    assert editing.reverse(sqlite_station, mine).crop_ids == (1,)
    assert texts(sqlite_station) == ["69731 5312"]


def test_the_least_sure_comes_first_until_it_is_confirmed(station, camera):
    write_table(camera, [(camera.billet(IDS[0]).name, "60781 5312")])
    take_in(station, camera.folder)
    assert listed(station, View.UNCONFIRMED)[0] == 4

    editing.confirm(station, "billet", [4])

    assert sorted(listed(station, View.UNCONFIRMED)) == [1, 2, 3, 5, 6, 7, 8, 9]
    counts = {one.label: one for one in dataset.class_counts(station, "billet")}
    assert (counts["8"].crops, counts["8"].unconfirmed, counts["8"].shortfall) == (1, 0, 29)


def test_a_wrong_label_heads_the_suspects_and_its_class_until_cleared(station, camera):
    rng = np.random.default_rng(0)
    digits = ["".join(rng.choice(list("0347"), 9)) for _ in range(10)]
    import_billets(station, camera, [f"{one[:5]} {one[5:]}" for one in digits])
    wrong = listed(station, View.UNCONFIRMED, "4")[-1]
    editing.label(station, "billet", [wrong], "0")

    label_check.refresh(station, "billet")

    assert label_check.unjudged(station, "billet") == 0
    assert listed(station, View.SUSPECTED)[0] == listed(station, View.ODDEST, "0")[0] == wrong
    assert browsing.tiles(station, [wrong])[0].looks_like == "4"
    editing.confirm(station, "billet", [wrong], suspected=True)
    assert wrong not in listed(station, View.SUSPECTED)


def test_a_class_is_one_character_and_needs_the_role(sqlite_station):
    assert editing.add_class(sqlite_station, "coil", "h") == "H"
    assert "H" in dataset.classes(sqlite_station, "coil")
    with pytest.raises(ServiceError, match="one digit"):
        editing.add_class(sqlite_station, "coil", "ß")
    sqlite_station.permissions = Role.OPERATOR.permissions
    with pytest.raises(NotAllowedError):
        editing.discard(sqlite_station, "coil", [1])


@pytest.mark.parametrize(
    ("profile", "code", "turns"), [("billet", IDS[0], 4), ("coil", "G512345", 2)]
)
def test_boxes_stay_on_their_characters_through_turning_and_saving(
    sqlite_station, camera, profile, code, turns
):
    write_table(camera, [(getattr(camera, profile)(code).name, code)])
    take_in(sqlite_station, camera.folder, profile)
    before = browsing.provenance(sqlite_station, 3)
    drawing = boxes.drawing(sqlite_station, 1)
    for _ in range(turns):
        drawing = drawing.turned()
        in_image = Box.around(drawing.region.to_source(drawing.boxes[2].corners))
        assert in_image.centre == pytest.approx(Box.around(before.outline).centre, abs=0.1)

    change = boxes.save(sqlite_station, replace(drawing, boxes=drawing.boxes[::-1]))

    after = browsing.provenance(sqlite_station, len(drawing.boxes) + 3)
    assert np.allclose(after.outline, before.outline, atol=0.1)
    assert np.corrcoef(after.tile.pixels.ravel(), before.tile.pixels.ravel())[0, 1] > 0.9
    assert (texts(sqlite_station, profile), after.origin) == ([code], "person")
    editing.reverse(sqlite_station, change)
    assert [one.id for one in dataset.examples(sqlite_station, profile)] == [1]
    with pytest.raises(ServiceError, match="redrawn"):
        boxes.save(sqlite_station, boxes.drawing(sqlite_station, 2))


def test_a_draft_is_finished_once_and_comes_back_on_undo(station, camera):
    import_billets(station, camera, (), faded=[IDS[0]])
    drawing = boxes.drawing(station, 1).on_whole_image()
    drawn = tuple(Box(20 + at % 5 * 14, 30 + at // 5 * 40, 12, 30) for at in range(9))
    with pytest.raises(ServiceError, match="9 characters, but there are 8 boxes"):
        boxes.save(station, replace(drawing, boxes=drawn[1:]))

    change = boxes.save(station, replace(drawing, boxes=drawn))

    (example,) = dataset.examples(station, "billet")
    assert {mark.box.height for mark in example.sheet.marks} == {24}
    assert (boxes.drafts(station, "billet"), take_in(station, camera.folder).known) == ([], 1)
    with pytest.raises(ServiceError, match="redrawn"):
        boxes.save(station, replace(drawing, boxes=drawn))
    undone = editing.reverse(station, change)
    assert (len(boxes.drafts(station, "billet")), taught(station)) == (1, [])
    editing.reverse(station, undone)
    assert (boxes.drafts(station, "billet"), texts(station)) == ([], [IDS[0]])
    assert verify(station).intact


def test_a_better_model_aligns_drafts_again(sqlite_station, camera):
    profile = sqlite_station.profiles.named("billet")

    def muddled(model):
        return replace(model, classes=(*model.classes[-2::-1], model.classes[-1]))

    put_to_work(sqlite_station, profile, muddled)
    assert len(import_billets(sqlite_station, camera, IDS[:1], faded=IDS[1:2]).unaligned) == 2
    put_to_work(sqlite_station, profile, lambda model: model)

    assert boxes.align_again(sqlite_station, "billet") == 1
    assert texts(sqlite_station) == [IDS[0]]
    assert [one.text for one in boxes.drafts(sqlite_station, "billet")] == [IDS[1]]
