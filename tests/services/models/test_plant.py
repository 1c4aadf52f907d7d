"""What full training learns of a plant beside its lettering: trust, and the scene."""

from dataclasses import replace

import cv2
import numpy as np
import pytest

from app import resources
from app.core.networks.model import pack, unpack
from app.core.reader import Reader
from app.services.models import activation, comparison, scenes, training, trust
from app.services.station import Station
from app.services.support.errors import ServiceError
from benchmarks.plates import plate
from tests.teaching import import_plates, skip_learning

pytestmark = pytest.mark.slow

CODE, OTHER = "583917", "720465"


@pytest.fixture(scope="module")
def taught(tmp_path_factory):
    folder = tmp_path_factory.mktemp("plant")
    with Station.open(folder / "millmark.db") as station, pytest.MonkeyPatch.context() as patch:
        profile = import_plates(station, folder)
        skip_learning(patch)
        patch.setattr(trust, "COPIES", 70)
        model_id = training.train(station, profile).model_id
        activation.activate(station, profile, model_id)
        yield station, profile, model_id


@pytest.fixture(scope="module")
def readers(taught):
    station, profile, _ = taught
    return Reader(profile, resources.shipped_model(profile)), station.setup(profile).reader


def pieces(reader, picture, *expected):
    return [(found.verdict, found.text) for found in reader.inspect(picture, expected)]


def test_what_was_learned_is_stored_with_the_model(readers):
    model = readers[1].model
    assert model.rule and model.scene
    assert unpack(pack(model)) == model


def test_a_character_that_was_wiped_away_no_longer_leaves_a_shorter_id(readers):
    untaught, taught = readers
    wiped = plate((120, 110, CODE[:-1]))
    assert untaught.inspect(wiped, [CODE[:-1]])[0].verdict == "match"
    assert taught.inspect(wiped, [CODE[:-1]])[0].rejected
    assert taught.inspect(wiped, [CODE])[0].rejected
    assert pieces(taught, plate((120, 110, CODE)), CODE) == [("match", CODE)]


def test_small_print_opens_no_case(readers):
    picture = np.maximum(plate((120, 110, CODE)), plate((380, 250, OTHER), height=13))
    assert len(pieces(readers[0], picture, CODE)) == 2
    assert pieces(readers[1], picture, CODE) == [("match", CODE)]


@pytest.mark.parametrize("height", [34, 17])
def test_a_second_piece_is_never_ignored_even_twice_as_far_away(readers, height):
    picture = np.maximum(plate((120, 110, CODE)), plate((370, 250, OTHER), height=height))
    matched, second = readers[1].inspect(picture, [CODE])
    assert (matched.verdict, second.text, second.rejected) == ("match", OTHER, True)


@pytest.mark.parametrize("height", [17, 34, 80])
def test_a_piece_in_another_place_or_size_is_still_found(readers, height):
    picture = cv2.rotate(plate((120, 110, CODE), height=height), cv2.ROTATE_180)
    assert pieces(readers[1], picture, CODE) == [("match", CODE)]


def test_an_id_that_reads_both_ways_is_taken_the_way_that_pieces_come(readers):
    untaught, taught = readers
    picture = plate((120, 110, "860980"))
    assert untaught.inspect(picture, ["860980"])[0].rejected
    assert pieces(taught, picture, "860980") == [("match", "860980")]
    assert taught.inspect(picture, ["086098"])[0].rejected


def test_a_changed_scene_is_a_candidate_until_a_person_activates_it(taught):
    station, profile, model_id = taught
    learned = scenes.pictured(station, profile, model_id).scene
    with pytest.raises(ServiceError, match="must not be above"):
        scenes.change(station, profile, model_id, replace(learned, pieces=(3, 2)))
    smaller = replace(learned, heights=(learned.heights[0] / 3, learned.heights[1]))
    new = scenes.change(station, profile, model_id, smaller)
    assert station.setup(profile).reader.model.scene == learned

    assert not comparison.compare(station, profile, new).objections
    activation.activate(station, profile, new)
    picture = np.maximum(plate((120, 110, CODE)), plate((380, 250, OTHER), height=17))
    assert len(pieces(station.setup(profile).reader, picture, CODE)) == 2
    activation.roll_back(station, profile)
