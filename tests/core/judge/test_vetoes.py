"""Each veto alone stops a rendered piece.

A case gives a reader, a sound picture, and harmed pictures. There are several of those, since
another veto may speak first on one, and another processor rounds differently.
"""

from dataclasses import replace
from functools import cache

import cv2
import numpy as np
import pytest
from numpy.random import default_rng

from app import resources
from app.core.geometry import Box
from app.core.judge.evidence import ReadBy
from app.core.judge.judge import VETOES
from app.core.profile import parse_profile
from app.core.reader import Reader
from app.services.reading import open_reader
from app.simulation.counters import render_meter
from app.simulation.pieces import Fault, render_billet
from app.simulation.stamped_billets import Rig, render_stamped_billet
from benchmarks.look_alikes import Plate
from benchmarks.picture_sets import all_sets
from benchmarks.plates import plate
from benchmarks.spoiling import WAYS
from benchmarks.vetoes import with_vetoes
from tests.core.test_real_formats import reader_for, tag

pytestmark = pytest.mark.slow

BILLET, COUNT, ORDER = "60712 53488", "04873", "4172305T"
DAMAGED_BILLETS = "billet on rendered billets, damaged"


@cache
def reader(name, more="", without=None):
    """`more` is added to the profile's text, and its attempts from `without` on are cut off."""
    text = resources.load_profile(name).source
    profile = parse_profile((text[: text.index(without)] if without else text) + more, "test")
    return Reader(profile, resources.shipped_model(profile))


def billet(seed, fault=Fault.NONE, text=BILLET):
    return render_billet(text, default_rng(seed), fault)


def meter(seed):
    return render_meter(COUNT, default_rng(seed))


def stamp(seed, fault=Fault.NONE):
    rng = default_rng(seed)
    return render_stamped_billet(ORDER, rng, Rig.random(rng), fault, 0)


def box_of(name, picture, place):
    (found,) = reader(name).inspect(picture)
    return Box.around(found.region.to_source(found.reading.characters[place].box.corners))


def faded(name, picture, place, left):
    """With only this share of one character's contrast."""
    area, picture = box_of(name, picture, place).grown(0.5, 1.5).window, picture.copy()
    ground = np.percentile(picture[area], 30, axis=(0, 1))
    picture[area] = ground + left * (picture[area] - ground)
    return picture


def damaged_billets():
    (pieces,) = (found for found in all_sets(None) if found.name == DAMAGED_BILLETS)
    return reader("billet"), billet(0), (picture.load() for picture in pieces.pictures())


def barcode_disagrees():
    code = cv2.QRCodeEncoder.create().encode("G512345").repeat(4, 0).repeat(4, 1)
    sound, other = (
        tag((300, 300, cv2.merge([code] * 3)), lines=[(270, 450, text)])
        for text in ("G512345", "G512346")
    )
    return reader_for("[A-Z][0-9]{6}", barcode=True), sound, [other]


def doubled():
    return reader("meter"), meter(0), (WAYS["interlaced, 3"](meter(seed)) for seed in range(9))


def masked():
    area = "\n[[masked_areas]]\nleft = 0.5\ntop = 0\nright = 0.7\nbottom = 1\n"
    hiding = reader("any", area)
    return hiding, plate((60, 180, "483675")), [plate((201, 180, "483675"))]


def crossed_out():
    sound = plate((200, 180, "483675"))
    return reader("any"), sound, [cv2.line(sound.copy(), (190, 203), (355, 197), (190,) * 3, 3)]


def date_or_time():
    sound, date = (plate((200, 180, text)) for text in ("12032025", "12.03.2025"))
    return reader_for("[0-9]{8}"), sound, [date]


def says_more():
    sound, longer = (plate((200, 180, text)) for text in ("482915", "482915-2"))
    return reader_for("[0-9]{6}"), sound, [longer]


def cut_off():
    def cut(picture):
        first = box_of("billet", picture, 0)
        return picture[:, round(first.x + 0.55 * first.width) :]

    return reader("billet"), billet(0), (cut(billet(seed)) for seed in range(9))


def unbacked():
    return damaged_billets()


def misfit():
    return damaged_billets()


def adjoining_ink():
    longer = (billet(seed, text="607125 53488") for seed in range(9))
    return reader("billet", without='[[attempts]]\nname = "top-hat"'), billet(0), longer


def open_end():
    def with_a_stem(face, length):
        """Of a letter whose other strokes are lost. The networks take it for a streak."""
        last = box_of("billet", face, -1)
        ends = (last.centre + np.array([(0.9, -0.6), (1, length)]) * last.height).astype(np.int32)
        return cv2.polylines(face, [ends], False, (220,) * 3, 1, cv2.LINE_AA)

    faces = ((billet(seed, text="60731 5312"), length) for seed in range(9) for length in (1, 1.6))
    return reader("billet"), billet(0), (with_a_stem(*face) for face in faces)


def further_character():
    def sooty(face):
        face[box_of("billet", face, -1).grown(1, 3).window] = 0.5 * np.median(face)
        return face

    return reader("billet"), billet(0), (sooty(billet(seed)) for seed in range(9))


def gap():
    harmed = (faded("billet", billet(seed), -2, 0.15) for seed in range(20))
    return reader("billet"), billet(0), harmed


def blurred():
    harmed = (faded("billet", billet(seed), -1, 0.15) for seed in range(40))
    return reader("billet"), billet(0), (cv2.GaussianBlur(face, (0, 0), 1.6) for face in harmed)


def below_floor():
    return damaged_billets()


def scan_objects():
    only_a_filter = reader(
        "billet",
        '[[attempts]]\nname = "top-hat"\nreader = "segmented"\n'
        'filter = { kind = "top-hat", width = 11, height = 13 }\n',
        without="[[attempts]]",
    )
    harmed = (faded("billet", billet(seed), -1, 0.3) for seed in range(20))
    return only_a_filter, billet(0), harmed


def reads_turned():
    return reader("billet"), billet(0), (billet(seed, text="68096 9086") for seed in range(4, 40))


def weighing_disagrees():
    return damaged_billets()


def uneven_wheels():
    """Of a fixed length, or the gap would speak too."""
    four, sound = open_reader("meter", id_format="[0-9]{4}"), render_meter("4873", default_rng(0))
    return four, sound, (faded("meter", meter(seed), 2, 0) for seed in range(9))


def further_wheel():
    harmed = (
        faded("meter", meter(seed), place, left)
        for seed in range(9)
        for place, left in ((-1, 0), (0, 0.3))
    )
    return reader("meter"), meter(0), harmed


def weak_dent():
    return reader("billet-stamped"), stamp(1), (stamp(seed, Fault.FADED) for seed in range(20))


def hidden_letter():
    return reader("billet-stamped"), stamp(1), (stamp(seed, Fault.GLARE) for seed in range(40))


def curved():
    def bent(angle):
        marked = Plate(default_rng(0))
        marked.paint, scale = (235, 235, 230), 24 / marked.height
        picture = marked.spread("604853", 1.1 * marked.width_of("0"), angle).picture()
        small = cv2.resize(picture, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA)
        return small[:, 156:-156]

    return open_reader("billet", id_format="[0-9]{6}"), bent(0), map(bent, (0.4, -0.4, 0.5, -0.5))


def other_format():
    def smeared(spread):
        picture = plate((150, 170, "24 10573"))
        picture[:, :198] = cv2.GaussianBlur(picture, (0, 0), spread)[:, :198]
        return picture

    either = reader_for("[0-9]{5}|[0-9]{2}/[0-9]{5}")
    return either, plate((150, 170, "10573")), map(smeared, (3, 3.5, 2.5, 4, 4.5))


def check_digit():
    sound, wrong = (plate((120, 170, text)) for text in ("79927398713", "79927398714"))
    return reader_for("[0-9]{11}", check_digit="luhn"), sound, [wrong]


def trusts(its_reader, picture):
    return any(judged.trust for judged in its_reader.read(picture))


def without(name):
    return tuple(veto for veto in VETOES if veto.name != name)


@pytest.mark.parametrize("name", [veto.name for veto in without("cnn_disagrees")])
def test_a_veto_alone_stops_a_piece(name):
    its_reader, sound, harmed = globals()[name]()

    def stops(picture):
        memory = {}
        with_it = its_reader.remembering(memory)
        without_it = with_vetoes(its_reader, without(name), memory)
        return not trusts(with_it, picture) and trusts(without_it, picture)

    assert trusts(its_reader, sound)
    assert any(map(stops, harmed))


def test_a_filter_that_is_sure_of_another_id_stops_a_sure_scan():
    """No render is known to split one CNN so, but a filter may have a classifier of its own."""
    sound, other = (
        reader("billet").read(billet(0, text=text))[0] for text in (BILLET, "60712 53480")
    )
    by_filter = replace(other.sighting.proposals[0], name="top-hat", read_by=ReadBy.CROPS)
    split = replace(sound.sighting, proposals=(*sound.sighting.proposals, by_filter))
    judge = reader("billet").judge
    assert sound.trust and judge.judgement(split).ruling.veto == "cnn_disagrees"
    assert replace(judge, vetoes=without("cnn_disagrees")).judgement(split).trust
