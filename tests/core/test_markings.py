"""Slabs, engraved parts, rings and meters with the shipped models, on renders."""

from dataclasses import replace
from functools import cache

import cv2
import numpy as np
import pytest

from app import resources
from app.core.geometry import Box, Pose
from app.core.reader import Reader
from app.core.results import Verdict
from app.simulation import steel
from app.simulation.counters import render_meter
from app.simulation.engraving import relief
from app.simulation.lettering import Canvas, Lettering
from tests.core.trust import passing

pytestmark = pytest.mark.slow


@cache
def reader(name, id_format=None):
    profile = resources.load_profile(name)
    chosen = profile.with_id_format(id_format) if id_format else profile
    return Reader(chosen, resources.shipped_model(profile))


def lettered(size, height, *lines):
    canvas = Canvas(*size, np.random.default_rng(0))
    for text, start in lines:
        canvas.write(text, start, Lettering(height, width=0.5, gap=0.22, stroke=0.11, form=0))
    return canvas.coverage()


def photographed(marking):
    rng = np.random.default_rng(0)
    scene = 0.45 + 0.35 * marking + 0.03 * steel.clouds(rng, marking.shape, 60)
    return cv2.merge([steel.photograph(rng, scene, 0.8, grain=0.004)] * 3)


def engraved(cut):
    return photographed(0.5 * relief(cut, 1.0, 1.2) - 0.7 * cut)


def ring(text, turn, squash):
    radius, side = 130, 400
    line = lettered((round(2 * np.pi * radius), 60), 32, (text, (30, 30)))
    down, across = np.indices((side, side), dtype=np.float32) - side / 2
    down /= squash
    along = (np.arctan2(across, -down) + np.radians(turn)) % (2 * np.pi) * radius
    inwards = radius + 30 - np.hypot(across, down)
    return engraved(cv2.remap(line, np.float32(along), inwards, cv2.INTER_LINEAR))


def verdicts(name, image, expected, id_format=None):
    return [one.verdict for one in reader(name, id_format).inspect(image, expected)]


def test_every_slab_in_a_photograph_is_read():
    lines = ("A4172 68533", (120, 130)), ("A4172 68534", (300, 380))
    image = photographed(lettered((800, 520), 34, *lines))
    found = verdicts("slab", image, ["A4172 68534", "A4172 68533", "A4172 68535"])
    assert found == [Verdict.MATCH, Verdict.MATCH, Verdict.UNREADABLE]


def test_a_bold_pose_keeps_a_hairline_bright_when_it_shrinks_it():
    grey = np.zeros((200, 200), np.uint8)
    grey[:, 100] = 250
    pose = Pose.of_box(Box(0, 0, 200, 200), 0.2)
    assert replace(pose, bold=True).cut(grey).pixels.max() > 2 * int(pose.cut(grey).pixels.max())


@pytest.mark.parametrize("turns", range(4))
def test_engraving_reads_at_any_quarter_turn_under_any_format(turns):
    cut = lettered((420, 320), 32, ("K47-2035", (110, 130)), ("7364", (150, 185)))
    image = np.ascontiguousarray(np.rot90(engraved(cut), turns))
    id_format = "[A-Z][0-9]{2}-[0-9]{4} [0-9]{4}"
    assert verdicts("stamped", image, ["K47-2035 7364"], id_format) == [Verdict.MATCH]


@pytest.mark.parametrize(("turn", "squash"), [(0, 1), (140, 0.85)])
def test_a_ring_is_found_without_a_marker_and_unwrapped(turn, squash):
    image = ring("427-35-1286 3094", turn, squash)
    assert verdicts("ring", image, ["427-35-1286 3094"]) == [Verdict.MATCH]


@pytest.mark.parametrize("light", [(1, 1, 1), (0.25, 0.25, 0.25), (0.55, 0.8, 1)])
def test_a_meter_reads_without_its_decimals_in_dim_or_coloured_light(light):
    image = (render_meter("04873", np.random.default_rng(0)) * light).astype(np.uint8)
    (finding,) = reader("meter").inspect(image)
    assert (finding.verdict, finding.text) == (Verdict.READ, "04873")


@pytest.mark.parametrize("expected", ["04873", "04874", "04872", "0487"])
def test_a_wheel_between_two_values_passes_for_nothing(expected):
    image = render_meter("04873", np.random.default_rng(0), last_roll=-0.6)
    assert verdicts("meter", image, [expected]) == [Verdict.UNREADABLE]


def meter_and_its_wheels(seed=0):
    image = render_meter("04873", np.random.default_rng(seed))
    (clean,) = reader("meter").inspect(image, ["04873"])
    assert clean.verdict is Verdict.MATCH
    centres = tuple(one.box.centre for one in clean.reading.characters)
    return image, np.array(clean.region.to_source(centres))


def test_a_gleam_between_two_wheels_is_no_digit():
    image, centres = meter_and_its_wheels()
    x, y = np.mean(centres[1:3], axis=0).round().astype(int)
    image[y - 14 : y + 14, x - 1 : x + 2] = 220
    assert verdicts("meter", image, ["04873"]) == [Verdict.MATCH]


def test_the_edge_of_the_window_does_not_pass_for_a_first_1():
    image, centres = meter_and_its_wheels()
    x, y = (centres[0] - 0.6 * (centres[1] - centres[0])).astype(int)
    image[y - 15 : y + 15, x - 1 : x + 2] = 220
    assert verdicts("meter", image, ["104873"]) != [Verdict.MATCH]


@pytest.mark.parametrize("seed", range(4))
def test_a_meter_seen_from_the_side_does_not_pass_without_its_first_digit(seed):
    image, _ = meter_and_its_wheels(seed)
    size = image.shape[1::-1]
    square, oblique = (
        np.float32([(0, 0), (1, far), (1, 1 - far), (0, 1)] * np.array(size)) for far in (0, 0.3)
    )
    image = cv2.warpPerspective(
        image, cv2.getPerspectiveTransform(square, oblique), size, borderMode=cv2.BORDER_REPLICATE
    )
    assert verdicts("meter", image, ["4873"]) != [Verdict.MATCH]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("receding", [0.06, 0.1])
def test_wheels_that_crowd_together_towards_the_red_are_all_read_or_none(seed, receding):
    image, centres = meter_and_its_wheels(seed)
    first, pitch = centres[0, 0], centres[1, 0] - centres[0, 0]
    wheels = (np.arange(image.shape[1]) - first) / pitch
    xs = first + pitch * wheels / np.maximum(1 - receding * wheels, 0.05) / 1.3
    places = np.float32(np.meshgrid(xs, np.arange(len(image))))
    image = cv2.remap(image, *places, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REPLICATE)
    assert passing(reader("meter"), image) <= {"04873"}


@pytest.mark.parametrize("name", ["slab", "stamped", "ring", "meter"])
@pytest.mark.parametrize("shape", [(1, 1), (2, 900), (120, 160)])
def test_a_picture_of_nothing_is_unreadable(name, shape):
    grain = np.random.default_rng(0).integers(90, 110, (*shape, 3), dtype=np.uint8)
    (finding,) = reader(name).inspect(grain, keep_stages=True)
    assert finding.verdict is Verdict.UNREADABLE
