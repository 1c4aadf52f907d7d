import numpy as np
import pytest

from app import resources
from app.core.profile import ProfileError, parse_profile
from app.core.reader import Reader
from app.core.results import Verdict
from app.simulation.pieces import render_billet, render_coil

LEFT, RIGHT = "60731 5312", "60731 5324"


def reader(name, **edges):
    region = "".join(f"{edge} = {share}\n" for edge, share in edges.items())
    profile = parse_profile(f"{resources.load_profile(name).source}\n[region]\n{region}", name)
    return Reader(profile, resources.shipped_model(profile))


@pytest.fixture(scope="module")
def frame():
    frame = np.full((300, 600, 3), 60, np.uint8)
    for left, text in ((90, LEFT), (400, RIGHT)):
        face = render_billet(text, np.random.default_rng(3))
        frame[80 : 80 + face.shape[0], left : left + face.shape[1]] = face
    return frame


def test_only_markings_in_the_region_are_read_and_they_keep_their_place(frame):
    assert [one.text for one in reader("billet").inspect(frame)] == [LEFT, RIGHT]
    (finding,) = reader("billet", left=0.5).inspect(frame)
    assert finding.text == RIGHT
    assert 400 < finding.box.centre[0] < 510


def test_a_piece_outside_the_region_cannot_match(frame):
    assert reader("billet", left=0.5).inspect(frame, [LEFT])[0].verdict is not Verdict.MATCH
    assert reader("billet", right=0.5).inspect(frame, [LEFT])[0].verdict is Verdict.MATCH


@pytest.mark.parametrize("edge", [155, 162, 169, 176])
def test_an_edge_through_an_id_does_not_shorten_it(frame, edge):
    assert reader("billet", right=0.5).inspect(frame, [LEFT])[0].verdict is Verdict.MATCH
    (finding,) = reader("billet", right=edge / 600).inspect(frame, [LEFT[:-1]])
    assert finding.verdict is not Verdict.MATCH


def test_the_laser_line_may_lie_outside_the_region_but_the_text_may_not():
    coil = render_coil("G512345", np.random.default_rng(1))
    (inside,) = reader("coil", left=0.45, bottom=0.5).inspect(coil, ["G512345"])
    (outside,) = reader("coil", top=0.7).inspect(coil, ["G512345"])
    assert (inside.verdict, outside.verdict) == (Verdict.MATCH, Verdict.UNREADABLE)


def test_a_region_with_no_area_is_refused_by_name():
    with pytest.raises(ProfileError, match="region: right and bottom must be"):
        reader("coil", left=0.6, right=0.4)
