"""A plant whose 4 is drawn like an R, dark on light, with its camera upside down."""

import cv2
import numpy as np
import pytest

from app import resources
from app.core.geometry import Box, Region
from app.core.networks.model import SearchHints, pack, unpack
from app.core.reader import Reader
from app.core.search import text as reading
from app.core.sheets import Mark, Sheet
from app.core.teaching.line_layer import QuickLines, lines_on
from app.core.teaching.scenery import hints_of
from app.services.crops.dataset.importing import import_folder
from app.services.crops.labelling import boxes
from app.services.models import activation, quick, training
from app.services.models.history import ModelPart, history
from app.services.profiles import versions
from app.services.station import Station
from tests.core.search.test_any import plate
from tests.teaching import skip_learning

pytestmark = pytest.mark.slow

TAUGHT = ["145372", "734215", "257431", "371254", "423715", "512743", "314572", "752341"]
UNALIGNED, LATER = "434744", "274513"


def photograph(code, *, upside_down=True, dark=True):
    picture = plate((40, 40, code.replace("4", "R")), size=(260, 120), height=30, dark=dark)
    return cv2.rotate(picture, cv2.ROTATE_180) if upside_down else picture


def imported(station, folder):
    versions.add(station, "plates", resources.load_profile("any"), "[0-9]{6}")
    for code in (*TAUGHT, UNALIGNED):
        cv2.imwrite(str(folder / f"{code}.png"), photograph(code))
    rows = "".join(f"{code}.png,{code}\n" for code in (*TAUGHT, UNALIGNED))
    (folder / "labels.csv").write_text("file,id\n" + rows)
    profile = station.profiles.named("plates")
    import_folder(station, profile, folder)
    assert UNALIGNED in {one.text for one in boxes.drafts(station, "plates")}
    return profile


@pytest.fixture(scope="module")
def taught(tmp_path_factory):
    folder = tmp_path_factory.mktemp("plates")
    with Station.open(folder / "millmark.db") as station:
        profile = imported(station, folder)
        compared = quick.train(station, profile)
        activation.activate(station, profile, compared.model_id)
        yield station, profile, compared


def line_reading(profile, model, code):
    (finding,) = Reader(profile, model).inspect(photograph(code), [code])
    return finding.attempts and finding.attempts[0].reading.text


def test_quick_training_teaches_the_line_reader_a_new_shape(taught):
    station, profile, compared = taught
    model = station.readers.active_model(profile)
    assert line_reading(profile, resources.shipped_model(profile), LATER) != LATER
    assert line_reading(profile, model, LATER) == LATER
    assert compared.candidate.matched > compared.rival.matched
    assert (
        ModelPart.LINE_READER in history(station, profile).model(compared.model_id).recipe.refitted
    )
    assert unpack(pack(model)) == model


def test_a_draft_teaches_once_a_first_round_aligns_it(taught):
    station, _, compared = taught
    assert not boxes.drafts(station, "plates")
    assert UNALIGNED in {one.truth for one in compared.candidate.trials}


def test_search_hints_shorten_the_search_and_rule_nothing_out(taught, monkeypatch):
    station, profile, _ = taught
    reader = station.setup(profile).reader
    hints = reader.model.search_hints
    assert (hints.turns, hints.light) == (2, False) and 18 < hints.height < 28
    rows, read_row = [], reading.read_row
    monkeypatch.setattr(reading, "read_row", lambda *given: rows.append(1) or read_row(*given))
    assert reader.inspect(photograph("275913"), ["275913"])[0].verdict == "match"
    assert len(rows) == 1
    unusual = cv2.resize(photograph("275913", upside_down=False, dark=False), None, fx=4, fy=4)
    assert reader.inspect(unusual, ["275913"])[0].verdict == "match"


def test_full_training_refits_the_line_reader_too(sqlite_station, tmp_path, monkeypatch):
    profile = imported(sqlite_station, tmp_path)
    skip_learning(monkeypatch)
    compared = training.train(sqlite_station, profile)
    activation.activate(sqlite_station, profile, compared.model_id, "few pieces")
    model = sqlite_station.readers.active_model(profile)
    assert line_reading(profile, model, LATER) == LATER
    assert model.search_hints.turns == 2


def sheet(*places, height=24):
    marks = tuple(Mark(Box.centred(x, y, 12, height), label) for label, x, y in places)
    return Sheet(Region(np.zeros((90, 120), np.uint8)), marks, "".join(one[0] for one in places))


def test_boxes_only_say_where_the_lines_are():
    two_lines = sheet(("1", 20, 20), ("2", 36, 21), ("3", 52, 20), ("A", 20, 60))
    assert [(text, line.length) for line, text in lines_on(two_lines)] == [("123", 32), ("A", 0)]


def test_single_crops_teach_no_line_and_mixed_pieces_no_habit():
    crop = Sheet(Region(np.zeros((48, 48), np.uint8)), (Mark(Box(18, 12, 12, 24), "1"),))
    assert QuickLines(None, [[crop]], 0).fitted() is None
    mixed = [sheet(("1", 20, 20), height=height) for height in (10, 10, 20, 20, 40, 40)]
    assert hints_of(mixed, []) == SearchHints(turns=0)
    assert hints_of(mixed[:2], []) == SearchHints()
