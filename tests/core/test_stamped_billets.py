"""The `billet-stamped` profile and its published steps, on renders."""

import sys
from dataclasses import replace

import cv2
import numpy as np
import pytest

from app import resources
from app.core.id_format import plain
from app.core.judge.evidence import Sighting, scan_of
from app.core.locate.rough_corner import RoughCorner
from app.core.locate.square_face import from_top_left, isolate
from app.core.methods import correlation
from app.core.profile import parse_profile
from app.core.read.located import Located
from app.core.reader import Reader
from app.core.reasons import Cause
from app.core.results import StageKind, Verdict
from app.core.teaching.alignment import align
from app.simulation.pieces import Fault
from app.simulation.stamped_billets import Rig, render_stamped_billet
from app.training.profile_classifiers import with_classifiers

PROFILE = resources.load_profile("billet-stamped")
SQUARE = np.array([(0, 0), (200, 0), (200, 200), (0, 200)])


@pytest.fixture(scope="module")
def reader():
    return Reader(PROFILE, resources.shipped_model(PROFILE))


def face(text="4172305", fault=Fault.NONE, turns=0, seed=0, **rig):
    rng = np.random.default_rng(seed)
    return render_stamped_billet(text, rng, replace(Rig.usual(), **rig), fault, turns)


def altered(reader, old, new):
    assert old in PROFILE.source
    return Reader(parse_profile(PROFILE.source.replace(old, new), "test"), reader.model)


def margins(*rough):
    """A face whose named margins are rough."""
    rng = np.random.default_rng(0)
    grey = rng.normal(120, 2, (200, 200))
    areas = {"bottom": grey[-20:], "right": grey[:, -20:]}
    for name in rough:
        areas[name] += rng.normal(0, 25, areas[name].shape)
    return grey.astype(np.uint8)


@pytest.mark.parametrize(("tilt", "side"), [(35, 260), (10, 200), (60, 300)])
def test_the_face_is_isolated_with_its_tilt_and_size(tilt, side):
    corners = from_top_left(isolate(face(tilt=tilt, side=side), fallbacks=False), 35)
    across, down = corners[1] - corners[0]
    assert np.degrees(np.arctan2(-down, across)) == pytest.approx(tilt, abs=3)
    assert np.hypot(across, down) == pytest.approx(side, rel=0.03)


@pytest.mark.parametrize("turns", range(4))
def test_two_rough_margins_give_the_turn(turns):
    grey = np.rot90(margins("bottom", "right"), -turns).copy()
    vote = RoughCorner().vote(grey, SQUARE)
    assert (vote.turns[0], vote.sure) == (turns, True)
    assert RoughCorner(corner="top-left").vote(grey, SQUARE).turns[0] == (turns + 2) % 4


def test_a_narrow_vote_leaves_turns_to_try():
    painted_over = RoughCorner().vote(margins("bottom"), SQUARE)
    assert (painted_over.possible, set(painted_over.turns[:2])) == (2, {0, 1})
    assert RoughCorner().vote(margins(), SQUARE).possible == 4


@pytest.mark.parametrize(("text", "turns"), [("4172305", 1), ("4172305T", 2), ("4172305B", 3)])
def test_only_the_stamped_order_and_letter_match(reader, text, turns):
    image = face(text, turns=turns, seed=turns)
    for expected in ("4172305", "4172305T", "4172305B", "4172306"):
        (finding,) = reader.inspect(image, [expected])
        assert finding.verdict is (Verdict.MATCH if expected == text else Verdict.MISMATCH)


def test_reading_overrules_a_rough_corner_that_misleads(reader):
    misled = altered(reader, '"bottom-right"', '"top-left"')
    assert misled.inspect(face("5098650"), ["5098650"])[0].verdict is Verdict.MATCH


def test_an_order_that_reads_either_way_up_passes_only_on_the_published_vote(reader):
    image = face("6098806")
    assert reader.inspect(image, ["6098806"])[0].reason.cause is Cause.ATTEMPTS_DISAGREE
    published = altered(reader, "published = false", "published = true")
    assert published.inspect(image, ["6098806"])[0].verdict is Verdict.MATCH


@pytest.mark.parametrize(
    ("fault", "cause"), [(Fault.ABSENT, Cause.NO_MARKING), (Fault.INCOMPLETE, Cause.INCOMPLETE)]
)
def test_a_faulty_stamp_is_rejected(reader, fault, cause):
    assert reader.inspect(face(fault=fault), ["4172305"])[0].reason.cause is cause


def test_a_letter_lost_in_glare_is_not_dropped(reader):
    image = face("4172305T", turns=2, seed=2)
    (clear,) = reader.inspect(image, ["4172305T"])
    assert clear.verdict is Verdict.MATCH
    (centre,) = clear.region.to_source((clear.reading.characters[-1].box.centre,))
    glare = cv2.circle(np.zeros(image.shape, np.uint8), np.int32(centre), 14, (255,) * 3, -1)
    (finding,) = reader.inspect(cv2.add(image, cv2.blur(glare, (5, 5))), ["4172305"])
    assert finding.rejected


def veto_on(reader, change=None, confidence=1.0):
    """The one that speaks on a sound stamp's scan, once `change` has altered the face under it."""
    image = face()
    grey = PROFILE.settings.locator.grey(image)
    ((marking, view),) = reader.regions.find(image, grey)
    reading, pixels = view.decoded.reading, view.region.pixels.astype(float)
    if change:
        change(pixels, reading.boxes)
    characters = tuple(replace(mark, confidence=confidence) for mark in reading.characters)
    view = replace(
        view,
        decoded=replace(view.decoded, reading=replace(reading, characters=characters)),
        region=replace(view.region, pixels=pixels.clip(0, 255).astype(np.uint8)),
    )
    located = Located(grey, marking, view, reader.network, PROFILE.format)
    scan = (scan_of(located),)
    sighting = Sighting(view.region, marking.outline, PROFILE.format, scan, scan, located)
    return reader.judge.judgement(sighting).ruling.veto


def test_a_character_under_the_edge_of_a_flake_must_be_surer(reader):
    def flake(pixels, boxes):
        pixels[:, : round(boxes[0].centre[0])] *= 0.5

    assert veto_on(reader, confidence=0.99) is None
    assert veto_on(reader, flake, confidence=0.99) == "weak_dent"
    assert veto_on(reader, flake, confidence=0.999) is None


def test_a_stamp_that_hardly_stands_out_could_have_lost_its_letter(reader):
    def coarse_grain(pixels, boxes):
        grain = np.random.default_rng(0).normal(0, 22, pixels.shape)
        _, top, _, height = boxes[-1].rounded()
        grain[top - 3 : top + height + 3] = 0  # the letter's own place stays bare
        pixels += grain

    assert veto_on(reader) is None
    assert veto_on(reader, coarse_grain) == "hidden_letter"


def test_a_close_up_and_a_grey_picture_are_read_too(reader):
    level = face(tilt=0, shape=(260, 260))
    grey = np.repeat(cv2.cvtColor(face(), cv2.COLOR_RGB2GRAY)[..., None], 3, axis=2)
    for image in (level, grey):
        assert reader.inspect(image, ["4172305"])[0].verdict is Verdict.MATCH


@pytest.mark.parametrize("shape", [(1, 1), (3, 900), (300, 400)])
def test_a_picture_with_no_face_has_no_marking(reader, shape):
    for image in (np.zeros((*shape, 3)), np.random.default_rng(0).integers(256, size=(*shape, 3))):
        assert reader.inspect(image.astype(np.uint8))[0].reason.cause is Cause.NO_MARKING


def test_correlation_finds_a_shifted_larger_character_and_rejects_grain():
    def ink(character, scale=1.0, shift=0):
        grey = np.random.default_rng(0).normal(170, 4, (40, 30)).astype(np.uint8)
        cv2.putText(grey, character, (5 + shift, 31), cv2.FONT_HERSHEY_SIMPLEX, scale, 60, 2)
        return correlation.threshold(grey)

    templates = correlation.Templates.of([ink(name) for name in "0247"], "0247")
    scores = templates.scores(ink("4", 1.08, -2))
    assert (scores.argmax(), scores.max() > correlation.LEAST_SCORE) == (2, True)
    grain = np.random.default_rng(1).random((40, 30)) < 0.4
    assert templates.scores(grain).max() < correlation.LEAST_SCORE


@pytest.mark.skipif(
    sys.platform == "win32", reason="there, these five faces' templates take the 5 for a 6"
)
def test_the_correlation_attempt_reads_once_it_has_the_plants_templates(reader):
    attempt = '[[attempts]]\nname = "correlation"\nreader = "correlation"'
    profile = parse_profile(PROFILE.source.partition("[[attempts]]")[0] + attempt, "test")
    (untrained,) = Reader(profile, reader.model).inspect(face())
    assert untrained.reason.cause is Cause.UNTRAINED
    texts = ["0123456T", "7890123B", "4567890", "1472583T", "3692047B"]
    sheets = [align(reader, face(text), text) for text in texts]
    trained = Reader(profile, with_classifiers(profile, reader.model, sheets))
    (finding,) = trained.inspect(face("4692305"), ["4692305"], keep_stages=True)
    assert (plain(finding.text), finding.attempt) == ("4692305", "correlation")
    # Templates can take a 1 for a 7, and such a misreading must not pass.
    assert trained.inspect(face("4172305"), ["4772305"])[0].rejected
    assert StageKind.THRESHOLDED in [stage.kind for stage in finding.attempts[0].stages]
