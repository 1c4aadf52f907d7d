"""The profile `any`, on printed and painted renders."""

import cv2
import numpy as np
import pytest

from app import resources
from app.core.geometry import Box
from app.core.locate.text_lines import TextLine, find_lines
from app.core.profile import ProfileError, parse_profile
from app.core.read.line_scans import paint_of
from app.core.reader import Reader
from app.core.reasons import Cause
from app.core.results import StageKind
from app.core.teaching.alignment import AlignmentError, Problem, align
from app.simulation.pieces import Fault, render_billet
from benchmarks.plates import plate
from tests.core.trust import passing

pytestmark = pytest.mark.slow

CONTAINER = "[A-Z]{3}U [0-9]{6} [0-9]"
BILLET = "[0-9]{5} [0-9A-Z]{2,5}"
TWO_LINES = "[0-9]{7} [0-9]{5,7}"


def reader_for(pattern):
    profile = resources.load_profile("any")
    return Reader(profile.with_id_format(pattern), resources.shipped_model(profile))


def verdicts(pattern, picture, *expected):
    return [(one.verdict, one.text) for one in reader_for(pattern).inspect(picture, expected)]


@pytest.mark.parametrize(
    ("degrees", "scale", "dark"),
    [(0, 1, False), (180, 1, True), (90, 0.5, False), (270, 3, True), (35, 1, True)],
)
def test_it_reads_at_any_turn_size_and_polarity(degrees, scale, dark):
    picture = plate((130, 200, "KQ4 7352"), size=(440, 440), dark=dark)
    turn = cv2.getRotationMatrix2D((220, 220), degrees, 1) * scale
    picture = cv2.warpAffine(
        picture, turn, (round(440 * scale),) * 2, borderMode=cv2.BORDER_REFLECT
    )
    assert verdicts("[A-Z]{2}[0-9] [0-9]{4}", picture, "KQ47352") == [("match", "KQ4 7352")]


def test_other_text_is_no_case_and_an_id_painted_twice_is_one_piece():
    code = "TOIU 483672 5"
    others = (90, 170, "MAX GROSS 30480 KG"), (90, 220, "TARE 2200"), (420, 220, "45G1")
    picture = plate((90, 90, code), (200, 290, code), *others)
    assert verdicts(CONTAINER, picture) == [("read", code)]
    assert verdicts(CONTAINER, picture, code) == [("match", code)]
    assert verdicts(CONTAINER, picture, code, code) == [("match", code)] * 2
    assert verdicts(CONTAINER, picture, "TOIU 483673 5") == [("mismatch", code)]


def test_text_that_is_no_id_does_not_stand_for_the_expected_piece():
    assert verdicts(CONTAINER, plate((90, 170, "MAX GROSS")), "TOIU 483672 5") == [
        ("unreadable", None)
    ]


def test_an_id_may_stand_on_three_lines():
    picture = plate((200, 110, "TOIU"), (200, 155, "483672"), (200, 200, "57"))
    assert verdicts("[A-Z]{4} [0-9]{6} [0-9]{2}", picture) == [("read", "TOIU 483672 57")]


def test_lines_of_a_stack_are_not_joined_across_pieces():
    codes = ["5222704 2103028", "5333207 2204017", "5111723 22020"]
    lines = [
        (200, 170 + 105 * piece + 40 * row, text)
        for piece, code in enumerate(codes)
        for row, text in enumerate(code.split())
    ]
    picture = plate(*lines, size=(640, 660))
    assert verdicts(TWO_LINES, picture, *codes) == [("match", code) for code in codes]
    assert "match" not in [
        verdict for verdict, _ in verdicts(TWO_LINES, picture, "2103028 5333207")
    ]


def test_pieces_side_by_side_keep_their_own_lines():
    codes = ["52227 21030", "53332 22040", "51117 23050"]
    lines = [
        (60 + 175 * piece, 160 + 33 * row, text)
        for piece, code in enumerate(codes)
        for row, text in enumerate(code.split())
    ]
    found = verdicts("[0-9]{5} [0-9]{5}", plate(*lines))
    assert sorted(found) == sorted(("read", code) for code in codes)


def faces(*codes):
    """Side by side, each with its two lines."""
    lines = [
        (240 + 165 * piece, 160 + 42 * row, text)
        for piece, code in enumerate(codes)
        for row, text in enumerate(code.split())
    ]
    return plate(*lines, size=(480 + 165 * len(codes), 400))


@pytest.mark.parametrize("heat", ["61215", "60990"])
@pytest.mark.parametrize("run_together", [False, True])
def test_neighbours_first_lines_are_no_id_either_way_up(heat, run_together, monkeypatch):
    def two_long_lines(rgb, scale, turned, memory):
        return [TextLine(np.array([547, y]), np.array([1, 0]), 630, 28) for y in (180, 222)]

    if run_together:
        monkeypatch.setattr("app.core.search.text.find_lines", two_long_lines)
    codes = [f"{heat} {tail}" for tail in ("5372", "5341", "5323", "5314")]
    found = verdicts(BILLET, faces(*codes))
    assert sorted(text for _, text in found) == sorted(codes)


def test_a_piece_whose_lines_the_detector_ran_together_gets_a_closer_look(monkeypatch):
    def second_as_one(rgb, scale, turned, memory):
        first = [TextLine(np.array([298, y]), np.array([1, 0]), 130, 28) for y in (180, 222)]
        return [*first, TextLine(np.array([465, 201]), np.array([1, 0]), 130, 68)]

    monkeypatch.setattr("app.core.search.text.find_lines", second_as_one)
    codes = "61215 5372", "61215 5341"
    assert verdicts(BILLET, faces(*codes), *codes) == [("match", code) for code in codes]


def turned_billet(seed):
    text = f"6{seed}215 5372"
    return text, np.rot90(render_billet(text, np.random.default_rng(seed))).copy()


def test_a_block_of_short_lines_is_read_at_a_quarter_turn():
    faces = [turned_billet(seed) for seed in range(1, 7)]
    assert [verdicts(BILLET, picture)[0][1] for _, picture in faces] == [text for text, _ in faces]


def test_a_small_marking_in_a_large_picture_gets_a_closer_look(monkeypatch):
    def one_outline(rgb, scale, turned, memory):
        return [TextLine(np.array([930, 522]), np.array([1, 0]), 70, 38)]

    monkeypatch.setattr("app.core.search.text.find_lines", one_outline)
    picture = plate((900, 500, "61215"), (900, 523, "5372"), size=(1920, 1080), height=19)
    assert verdicts(BILLET, picture, "61215 5372") == [("match", "61215 5372")]


def test_two_outlines_round_one_line_are_not_an_id_of_two(monkeypatch):
    def doubled(rgb, scale, turned, memory):
        return [TextLine(np.array([260, y]), np.array([1, 0]), 130, 18) for y in (193, 207)]

    monkeypatch.setattr("app.core.search.text.find_lines", doubled)
    assert verdicts("[0-9]{5}", plate((200, 180, "61215")))[0][1] == "61215"
    found = verdicts(BILLET, plate((200, 180, "61215")), "61215 61215")
    assert [verdict for verdict, _ in found] == ["unreadable"]


STEEL, YELLOW, WHITE, RUST = (70, 80, 95), (240, 210, 60), (225, 225, 225), (130, 65, 30)
BRIGHTNESS = np.array([0.299, 0.587, 0.114])


def painted(colour, ground=STEEL):
    ink = np.clip((plate((200, 180, "48367")) - 64.0) / 128, 0, 1)
    return (ground + ink * np.subtract(colour, ground)).astype(np.uint8)


def test_by_its_colour_yellow_paint_is_told_from_white_streaks():
    picture = painted(YELLOW)
    for x in range(205, 320, 17):
        cv2.line(picture, (x, 170), (x + 3, 230), WHITE, 1, cv2.LINE_AA)
    paint = paint_of(picture[184:216, 198:322], BRIGHTNESS)
    streak, stroke = (np.subtract(one, STEEL) @ paint for one in (WHITE, YELLOW))
    assert abs(streak) < 0.35 * stroke


def test_rust_round_white_paint_does_not_make_it_coloured():
    picture = painted(WHITE)
    picture[:, 260:] = np.maximum(picture[:, 260:], RUST)
    assert paint_of(picture[184:216, 198:322], BRIGHTNESS) is None


@pytest.mark.parametrize("after", ["yellow stroke", "white stroke", "label"])
def test_yellow_paint_is_not_passed_with_something_after_it(after):
    picture = painted(YELLOW)
    assert verdicts("[0-9]{4,7}", picture, "48367") == [("match", "48367")]
    if after == "label":
        picture[170:232, 321:420] = 235
    else:
        colour = YELLOW if after == "yellow stroke" else WHITE
        cv2.line(picture, (338, 176), (341, 228), colour, 2, cv2.LINE_AA)
    assert verdicts("[0-9]{4,7}", picture, "48367")[0][0] == "unreadable"


def test_a_second_line_that_the_detector_misses_is_still_read(monkeypatch):
    def first_line_only(rgb, scale, turned, memory):
        return [min(find_lines(rgb, scale), key=lambda line: line.centre[1])]

    monkeypatch.setattr("app.core.search.text.find_lines", first_line_only)
    picture = plate((200, 160, "52227"), (200, 195, "21030"))
    assert verdicts("[0-9]{5} [0-9]{5}", picture, "52227 21030") == [("match", "52227 21030")]


@pytest.mark.parametrize("harm", ["blotted", "faded", "labelled over", "cut off"])
def test_an_id_whose_last_character_is_lost_does_not_pass_as_a_shorter_one(harm):
    picture = plate((200, 180, "483672"))
    last = np.s_[180:222, 319:346]
    if harm == "blotted":
        picture[last] = cv2.GaussianBlur(picture, (0, 0), 6)[last]
    elif harm == "faded":
        picture[last] = 64 + 0.3 * (picture[last].astype(int) - 64)
    elif harm == "labelled over":
        picture[170:232, 321:420] = 235
    else:
        picture = picture[:, :329]
    assert verdicts("[0-9]{4,7}", plate((200, 180, "48367")), "48367") == [("match", "48367")]
    assert "match" not in [verdict for verdict, _ in verdicts("[0-9]{4,7}", picture, "48367")]


@pytest.mark.parametrize(("kept", "left"), [(np.s_[:, :319], "48367"), (np.s_[:, 224:], "83672")])
def test_an_id_that_runs_off_the_picture_between_two_characters_is_not_a_shorter_one(kept, left):
    picture = plate((200, 180, "483672"))[kept]
    (finding,) = reader_for("[0-9]{4,7}").inspect(picture, [left])
    assert (finding.text, finding.reason.cause) == (left, Cause.PARTLY_HIDDEN)


def test_a_picture_that_is_cut_close_round_the_id_passes():
    picture = plate((200, 180, "483672"))[178:222, 196:346]
    assert verdicts("[0-9]{4,7}", picture, "483672") == [("match", "483672")]


@pytest.mark.parametrize(
    ("pattern", "whole", "letter"),
    [("[TB]? [0-9]{7}", "T 1519272", (130, 180)), ("[0-9]{7} [TB]?", "1519272 T", (470, 180))],
)
def test_a_lone_letter_that_is_missed_does_not_leave_a_shorter_id(pattern, whole, letter):
    assert verdicts(pattern, plate((200, 180, whole)), whole) == [("match", whole)]
    picture = plate((220, 180, "1519272"), (*letter, "T"))
    assert verdicts(pattern, picture, "1519272")[0][0] != "match"


def test_an_id_that_is_another_upside_down_does_not_pass():
    assert verdicts("[0-9]{4}", plate((200, 180, "6408")), "6408") == [("match", "6408")]
    assert verdicts("[0-9]{4}", plate((200, 180, "6608")), "6608")[0][0] == "unreadable"
    assert verdicts("[0-9]{4}", plate((200, 180, "6008")), "8009")[0][0] == "unreadable"


def test_repeated_digits_are_all_read():
    assert verdicts("[0-9]{4,8}", plate((200, 180, "7111100"))) == [("read", "7111100")]


def test_a_painted_slashed_zero_is_not_an_eight():
    picture = render_billet("60730 5302", np.random.default_rng(3))
    assert verdicts("[0-9]{5} [0-9]{4}", picture, "60730 5302") == [("match", "60730 5302")]


def test_slight_blur_is_read_and_no_blur_passes_another_id():
    reader, sharp = reader_for("[0-9]{6}"), plate((200, 180, "386905"))
    passed = [passing(reader, cv2.GaussianBlur(sharp, (0, 0), spread)) for spread in (3, 4, 5, 6)]
    assert passed[0] == {"386905"}
    assert set().union(*passed) == {"386905"}


def test_both_attempts_show_their_stages():
    (finding,) = reader_for("[0-9]{6}").inspect(plate((200, 180, "483672")), keep_stages=True)
    assert [(one.name, one.reading.text) for one in finding.attempts] == [
        ("line", "483672"),
        ("characters", "483672"),
    ]
    for attempt in finding.attempts:
        assert {StageKind.REGION, StageKind.BOXES, StageKind.STRIP} <= {
            s.kind for s in attempt.stages
        }
    assert np.allclose(finding.box.rounded(), (201, 187, 140, 25), atol=6)


@pytest.mark.parametrize("box", [None, Box(180, 60, 220, 110)])
def test_a_known_id_gives_crops_in_place_and_another_id_gives_none(box):
    lines = (200, 70, "5222704"), (200, 110, "21030"), (200, 250, "5222704"), (200, 290, "21040")
    picture, reader = plate(*lines, dark=True), reader_for(TWO_LINES)
    sheet = align(reader, picture, "5222704 21030", box)
    assert "".join(mark.label for mark in sheet.marks) == "522270421030"
    centres = sheet.region.to_source(tuple(mark.box.centre for mark in sheet.marks))
    assert np.allclose(centres[7:], [(212 + 23.7 * at, 130) for at in range(5)], atol=5)
    assert np.median(sheet.region.pixels) < 128  # light on dark, as the CNN reads
    with pytest.raises(AlignmentError) as refused:
        align(reader, picture, "5222704 21050", box)
    assert refused.value.problem is Problem.OTHER_TEXT


def test_the_text_locator_needs_its_two_readers():
    source = resources.load_profile("any").source.replace('"scan"', '"general"')
    with pytest.raises(ProfileError, match="one general and one scan attempt"):
        parse_profile(source, "mine.toml")


@pytest.mark.parametrize("fault", [Fault.SMEARED, Fault.GLARE])
def test_a_blotted_character_does_not_pass_for_a_0(fault):
    reader, code = reader_for("[0-9]{5} [0-9]{4}"), "88688 8968"
    assert passing(reader, render_billet(code, np.random.default_rng(0))) == {code}
    for seed in range(8):
        assert passing(reader, render_billet(code, np.random.default_rng(seed), fault)) <= {code}
