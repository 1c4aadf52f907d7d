"""Text that the camera prints, and masked areas, with the shipped models on renders."""

from functools import cache

import cv2
import numpy as np
import pytest

from app import resources
from app.core.geometry import Box
from app.core.prepare.hiding import wiped
from app.core.prepare.overlays import Place, overlays_at
from app.core.profile import ProfileError, parse_profile
from app.core.reader import Reader
from app.core.reasons import Cause
from app.core.results import Verdict
from app.core.teaching.alignment import AlignmentError, align
from app.simulation.pieces import render_billet, render_billet_frame, render_coil
from tests.core.test_markings import lettered, photographed
from tests.overlaying import BLACK, GREEN, PLACES, YELLOW, Display

pytestmark = pytest.mark.slow

SLAB, OTHER_SLAB = "A0172 42071", "A4172 68533"
BILLETS = ["61255 5234", "61490 5331", "60386 5212"]
STYLES = {
    "white": {},
    "black": {"ink": BLACK, "quality": 85},
    "yellow": {"ink": YELLOW, "quality": 75},
    "red on black": {"ink": (255, 0, 0), "shade": 1, "height": 14, "quality": 70},
    "outlined": {"outlined": True, "font": "DejaVuSans-Bold.ttf"},
    "on a bar": {"shade": 1, "bar": True, "hinted": False},
    "on a box": {"shade": 0.5, "ink": GREEN, "quality": 90},
    "bitmap": {"dots": 2, "font": "JetBrainsMono-Medium.ttf"},
    "inverting": {"ink": None},
    "flush with the edge": {"margin": 0},
    "well inside": {"margin": 45},
    "turned": {"turns": 1},
}


@cache
def reader(name, *areas, extra=""):
    """Each area is left, top, right and bottom."""
    tables = "".join(
        "[[masked_areas]]\nleft = {}\ntop = {}\nright = {}\nbottom = {}\n".format(*area)
        for area in areas
    )
    source = resources.load_profile(name).source.replace("[verify]\n", f"[verify]\n{extra}\n")
    profile = parse_profile(f"{source}\n{tables}", name)
    return Reader(profile, resources.shipped_model(profile))


@cache
def slab(text=None, start=(230, 160)):
    return photographed(lettered((800, 520), 34, *([(text, start)] if text else [])))


@cache
def billets():
    return render_billet_frame(BILLETS, np.random.default_rng(2))


def told(findings):
    return [(one.verdict, one.text) for one in findings]


@pytest.mark.parametrize("style", STYLES)
def test_print_is_found_in_every_style_along_every_edge(style):
    for place in PLACES:
        display = Display(place=place, **STYLES[style])
        picture, edges = display.burned(slab(), SLAB)
        x, y, width, height = edges
        box = Box(800 - y - height, x, height, width) if display.turns else Box(x, y, width, height)
        found = overlays_at(picture, [Place(box.corners, (), trusted=False)])
        assert any(all(map(one.contains, box.corners)) for one in found), place


@pytest.mark.parametrize(("style", "place"), list(zip(STYLES, PLACES * 2, strict=False)))
def test_a_printed_id_passes_neither_a_bare_slab_nor_another(style, place):
    display = Display(place=place, **STYLES[style])
    bare, other = (display.burned(one, SLAB)[0] for one in (slab(), slab(OTHER_SLAB)))
    assert told(reader("slab").inspect(bare, [SLAB])) == [(Verdict.UNREADABLE, None)]
    assert told(reader("slab").inspect(other, [SLAB])) == [(Verdict.MISMATCH, OTHER_SLAB)]


@pytest.mark.parametrize(
    ("text", "place"),
    [
        (f"2025-04-02 00:01:20\nCamera 1\n{SLAB}", (0, 0)),
        (f"{SLAB}\n2025-04-02 00:01:20", (0.5, 1)),
        (f"Cam 1 00:01:20  {SLAB}", (0, 0.5)),
    ],
)
def test_an_id_deep_in_a_block_of_print_does_not_pass(text, place):
    picture, _ = Display(place=place).burned(slab(), text)
    marked, _ = Display(place=place).burned(slab(OTHER_SLAB), text)
    assert told(reader("slab").inspect(marked, [SLAB])) == [(Verdict.MISMATCH, OTHER_SLAB)]
    assert told(reader("slab").inspect(picture, [SLAB])) == [(Verdict.UNREADABLE, None)]


@pytest.mark.parametrize("place", [(0, 0), (1, 0), (0.5, 1)])
def test_a_timestamp_opens_no_case(place):
    picture, _ = Display(place=place).burned(billets()[0], "2025-04-02 00:01:20")
    findings = reader("billet").inspect(picture, BILLETS)
    assert told(findings) == [(Verdict.MATCH, code) for code in BILLETS]


def test_print_does_not_displace_the_marking_where_only_one_is_read():
    printed, real = "195-30-1285\n2660", "195-30-1286 3090"
    part = photographed(lettered((800, 520), 36, ("195-30-1286", (260, 270)), ("3090", (340, 325))))
    picture, _ = Display(32, (0, 0), outlined=True).burned(part, printed)
    (finding,) = reader("stamped").inspect(picture, [printed.replace("\n", " ")])
    assert (finding.rejected, finding.text) == (True, real)


@pytest.mark.parametrize(
    ("style", "place"), [("black", (1, 1)), ("yellow", (0, 0.5)), ("turned", (0, 0))]
)
def test_any_reads_the_piece_and_not_the_print(style, place):
    profile = resources.load_profile("any").with_id_format("[A-Z][0-9]{4} [0-9]{5}")
    reading = Reader(profile, resources.shipped_model(profile))
    picture, _ = Display(place=place, **STYLES[style]).burned(slab(OTHER_SLAB), SLAB)
    (finding,) = reading.inspect(picture, [SLAB])
    assert (finding.rejected, finding.text) == (True, OTHER_SLAB)
    with pytest.raises(AlignmentError):
        align(reading, picture, SLAB)


def test_a_coil_is_read_under_a_timestamp():
    coil = render_coil("G512345", np.random.default_rng(1))
    picture, _ = Display(16, ink=YELLOW).burned(coil, "2025-04-02 00:01 G512399")
    assert told(reader("coil").inspect(picture, ["G512345"])) == [(Verdict.MATCH, "G512345")]


@pytest.mark.parametrize("edge", ["top", "bottom", "left", "right"])
def test_painted_ids_at_an_edge_are_still_read(edge):
    frame, faces = billets()
    x, y, width, height = Box.around([p for face in faces for p in face.corners]).rounded()
    kept = {
        "top": np.s_[y + 8 :],
        "bottom": np.s_[: y + height - 8],
        "left": np.s_[:, x + 8 :],
        "right": np.s_[:, : x + width - 8],
    }
    findings = reader("billet").inspect(frame[kept[edge]].copy(), BILLETS)
    assert told(findings) == [(Verdict.MATCH, code) for code in BILLETS]


def test_neat_lettering_away_from_the_edges_is_a_marking():
    picture, _ = Display(30, (0.5, 0.5)).burned(slab(), SLAB)
    assert told(reader("slab").inspect(picture, [SLAB])) == [(Verdict.MATCH, SLAB)]


@pytest.mark.parametrize("box", [None, Box(0, 0, 300, 60)])
@pytest.mark.parametrize("unfound", [False, True])
def test_no_crops_are_cut_from_print(box, unfound):
    picture, _ = Display().burned(slab(), SLAB)
    with pytest.raises(AlignmentError):
        align(reader("slab"), picture, SLAB, box, unfound=unfound)


def test_crops_come_from_the_piece_though_the_camera_prints_its_id():
    # One character is worn, so that the print is the better match.
    worn = slab(OTHER_SLAB).copy()
    worn[:, 230:255] = cv2.blur(worn[:, 230:255], (7, 7))
    picture, _ = Display(30, font="JetBrainsMono-Medium.ttf").burned(worn, OTHER_SLAB)
    sheet = align(reader("slab"), picture, OTHER_SLAB)
    assert min(y for _, y in sheet.region.to_source([m.box.centre for m in sheet.marks])) > 120


def test_nothing_in_a_masked_area_is_read_or_cut_into_crops():
    frame, faces = billets()
    (left, top), _, (right, bottom), _ = faces[2].grown(-6, 0).corners
    height, width = frame.shape[:2]
    masking = reader("billet", (left / width, top / height, right / width, bottom / height))
    assert [one.text for one in masking.inspect(frame)] == BILLETS[:2]
    with pytest.raises(AlignmentError):
        align(masking, frame, BILLETS[2], faces[2])


@pytest.mark.parametrize("extra", ["", "last_five_digits = true"])
def test_a_masked_area_through_an_id_never_passes_a_shorter_one(extra):
    whole = "60731 5312"
    face = cv2.copyMakeBorder(
        render_billet(whole, np.random.default_rng(3)), *[90] * 4, cv2.BORDER_REPLICATE
    )
    (finding,) = reader("billet").inspect(face, [whole])
    side = face.shape[1::-1]
    causes = set()
    for last in (-1, -2):
        corners = finding.region.to_source(finding.reading.characters[last].box.corners)
        x, y = Box.around(corners).corners[0]
        for shift in (-1, 1, 3):
            area = (x + shift) / side[0], (y - 2) / side[1], 1, 1
            for cut in reader("billet", area, extra=extra).inspect(face, [whole[:last]]):
                assert cut.verdict is Verdict.UNREADABLE
                causes.add(cut.reason.cause)
    assert Cause.PARTLY_HIDDEN in causes


def test_a_wholly_masked_picture_shows_nothing():
    picture = slab(OTHER_SLAB)
    assert np.ptp(wiped(picture, [Box(0, 0, 800, 520)])) == 0
    assert told(reader("slab", (0, 0, 1, 1)).inspect(picture)) == [(Verdict.UNREADABLE, None)]


def test_a_masked_area_with_no_size_is_refused_by_its_number():
    with pytest.raises(ProfileError, match=r"masked_areas\[2\]: right and bottom must be"):
        reader("coil", (0, 0, 0.5, 0.5), (0.6, 0, 0.4, 1))
