import json
import shutil
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.common.tasks import Task
from app.core.id_format import IdFormat
from app.services.crops import dataset
from app.services.crops.dataset import exporting, ppocr
from app.services.crops.dataset.importing import import_folder
from app.services.crops.labelling import boxes, editing
from app.services.station import Station
from app.services.station.roles import NotAllowedError, Role
from app.services.support.errors import ServiceError
from app.services.support.pictures import encode
from app.simulation.pieces import render_billet_frame
from tests.labelled import IDS, import_billets, take_in, taught, write_table
from tests.tasks import cancelled_task

PLAIN = [code.replace(" ", "") for code in IDS]


@pytest.fixture
def other_station(tmp_path):
    with Station.open(tmp_path / "other.db") as opened:
        yield opened


def test_whole_ids_are_aligned_once_and_the_rest_kept_as_drafts(station, camera):
    first = import_billets(station, camera, faded=["70000 1111"])
    again = take_in(station, camera.folder)

    assert (first.added, first.crops, first.problems) == (3, 27, [])
    assert "70000-1111.png: 70000 1111: " in first.unaligned[0]
    assert (again.added, again.known, again.unaligned) == (0, 4, [])
    assert [one.sheet.text for one in dataset.examples(station, "billet")] == list(IDS)
    assert [one.text for one in boxes.drafts(station, "billet")] == ["70000 1111"]
    crops = list(dataset.crops(station, "billet"))
    assert {one.pixels.shape for one in crops} == {(48, 48)}
    assert "".join(one.label for one in crops) == "".join(PLAIN)


def test_blank_and_faulty_rows_teach_nothing_and_bad_ones_are_named(sqlite_station, camera):
    good, blank, wrong = (camera.billet(code).name for code in IDS)
    (camera.folder / "empty.png").touch()
    rows = [
        (good.upper(), IDS[0], ""),
        (blank, "", ""),
        (wrong, "60731 5378", "wrong_id"),
        ("gone.png", IDS[0], ""),
        ("empty.png", IDS[0], ""),
        (good, "6.07E+08", ""),
    ]
    write_table(camera, rows, "file,id,fault")

    report = take_in(sqlite_station, camera.folder)

    assert (taught(sqlite_station), report.skipped) == (PLAIN[:1], 2)
    causes = (
        "row 5: there is no image gone.png",
        "scientific notation",
        "empty.png: the file is empty",
    )
    assert [cause in one for cause, one in zip(causes, report.problems, strict=True)] == [True] * 3


def test_a_corrected_row_withdraws_what_it_taught_before(sqlite_station, camera):
    name = camera.billet(IDS[0]).name
    for code, expected in (("60731 5319", ["607315319"]), (IDS[0], PLAIN[:1]), ("", [])):
        write_table(camera, [(name, code)])
        take_in(sqlite_station, camera.folder)
        assert taught(sqlite_station) == expected


def test_one_picture_with_two_labels_is_reported_and_stays_put(sqlite_station, camera):
    first = camera.billet(IDS[0])
    shutil.copy(first, camera.folder / "twin.png")
    write_table(camera, [(first.name, IDS[0]), ("twin.png", "60731 5319")])
    for _ in range(2):
        report = take_in(sqlite_station, camera.folder)
        assert "the same picture as" in report.problems[0]
        assert (taught(sqlite_station), report.withdrawn) == (PLAIN[:1], 0)


def test_the_faces_of_a_frame_share_a_group(sqlite_station, camera):
    frame, faces = render_billet_frame(IDS, np.random.default_rng(1))
    (camera.folder / "frame.png").write_bytes(encode(frame, ".png"))
    rows = [("frame.png", code, *box.rounded()) for code, box in zip(IDS, faces, strict=True)]
    rows += [("frame.png", IDS[0], x, 2, 99, 99) for x in ("left", "1.501")]
    write_table(camera, rows, "file,id,x,y,width,height")

    report = take_in(sqlite_station, camera.folder)

    assert taught(sqlite_station) == PLAIN
    assert len({one.group for one in dataset.examples(sqlite_station, "billet")}) == 1
    assert "row 5: x, y, width and height" in report.problems[0]
    assert "row 6: 1.501 may have a thousands separator" in report.problems[1]


def test_an_import_adds_the_letter_that_the_model_lacks(sqlite_station, camera):
    write_table(camera, [(camera.coil("H512345").name, "H512345")])

    report = take_in(sqlite_station, camera.folder, "coil")

    assert (report.new_classes, taught(sqlite_station, "coil")) == (("H",), ["H512345"])
    assert dataset.classes(sqlite_station, "coil")[-3:] == ("H", "T", "noise")


def test_class_folders_keep_labels_pixels_and_groups(
    sqlite_station, other_station, camera, tmp_path
):
    import_billets(sqlite_station, camera)
    editing.label(sqlite_station, "billet", [1], "noise")
    editing.discard(sqlite_station, "billet", [2])

    assert exporting.export_folders(sqlite_station, "billet", tmp_path / "out") == 26
    (tmp_path / "out" / "odds and ends").mkdir()
    report = take_in(other_station, tmp_path / "out")

    def contents(station):
        found = dataset.crops(station, "billet")
        return sorted((one.label, one.group, one.pixels.tobytes()) for one in found)

    assert contents(other_station) == contents(sqlite_station)
    assert ["odds and ends" in one for one in report.problems] == [True]
    assert take_in(sqlite_station, tmp_path / "out").known == 26


def test_ppocr_files_come_back_whole(sqlite_station, other_station, camera, tmp_path):
    import_billets(sqlite_station, camera)
    editing.discard(sqlite_station, "billet", [27])
    out = tmp_path / "out"

    exporting.export_ppocr(sqlite_station, "billet", out)

    path, listed = (out / "Label.txt").read_text().splitlines()[0].split("\t")
    assert (tmp_path / path).is_file()
    assert [(one["transcription"], len(one["points"])) for one in json.loads(listed)] == [
        ("60731", 4),
        ("5312", 4),
    ]
    assert take_in(other_station, out).problems == []
    assert taught(other_station) == [*PLAIN[:2], *PLAIN[2][:-1]]
    assert take_in(sqlite_station, out).added == 0


def test_cut_out_lines_alone_teach_their_characters(
    sqlite_station, other_station, camera, tmp_path
):
    import_billets(sqlite_station, camera, IDS[:1])
    exporting.export_ppocr(sqlite_station, "billet", tmp_path / "out")
    (tmp_path / "out" / "Label.txt").unlink()
    lines = tmp_path / "out" / "rec_gt.txt"
    lines.write_text(lines.read_text().replace("/", "\\") + "no text\n", "utf-16", newline="\r\n")

    report = take_in(other_station, tmp_path / "out")

    assert taught(other_station) == ["60731", "5312"]
    assert [one.sheet.text for one in dataset.examples(other_station, "billet")] == [None, None]
    assert "rec_gt.txt, line 3: expected a path" in report.problems[0]


_JSON = st.recursive(
    st.none() | st.floats() | st.integers() | st.text(max_size=5),
    lambda inner: st.lists(inner, max_size=4),
)


@given(st.text(), st.lists(st.fixed_dictionaries({"transcription": _JSON, "points": _JSON})))
def test_any_ppocr_line_gives_claims_or_a_message(tmp_path_factory, text, listed):
    folder = tmp_path_factory.mktemp("ppocr")
    (folder / "a.png").touch()
    path = folder / "Label.txt"
    path.write_text(f"a.png\t{json.dumps(listed)}\n{text}", encoding="utf-8")
    with suppress(ServiceError):
        listing = ppocr.read(folder, path, [path], IdFormat.parse("[0-9]{2}"))
        assert listing.claims or listing.problems


def test_an_export_never_mixes_with_other_files_or_stops_half_way(sqlite_station, camera, tmp_path):
    with pytest.raises(ServiceError, match="no labelled crops"):
        exporting.export_folders(sqlite_station, "billet", tmp_path / "out")
    import_billets(sqlite_station, camera, IDS[:2])
    with pytest.raises(ServiceError, match="not empty"):
        exporting.export_folders(sqlite_station, "billet", camera.folder)

    def fill_the_disk(progress):
        if progress.done:
            raise OSError(28, "No space left on device")

    with pytest.raises(ServiceError, match="No space left"):
        exporting.export_ppocr(sqlite_station, "billet", tmp_path / "out", task=Task(fill_the_disk))
    assert list((tmp_path / "out").iterdir()) == []


def test_a_cancelled_import_is_finished_by_the_next(sqlite_station, camera):
    write_table(camera, [(camera.billet(code).name, code) for code in IDS])
    profile = sqlite_station.profiles.named("billet")

    stopped = import_folder(sqlite_station, profile, camera.folder, task=cancelled_task())

    assert (stopped.cancelled, stopped.added) == (True, 1)
    assert take_in(sqlite_station, camera.folder).added == 2


def test_an_operator_may_not_import(sqlite_station, camera):
    sqlite_station.permissions = Role.OPERATOR.permissions
    with pytest.raises(NotAllowedError):
        take_in(sqlite_station, camera.folder)
