"""Markings that only look like the expected ID are held, and the operator is told what was seen."""

from functools import cache

import cv2
import numpy as np
import pytest

from app.core.geometry import Box
from app.core.reasons import Cause
from app.core.search import allowance
from app.services.reading import open_reader
from app.simulation.pieces import render_billet, render_coil
from benchmarks.look_alikes import KINDS
from benchmarks.plates import plate
from benchmarks.spoiling import WAYS
from tests.core.test_real_formats import reader_for as uncached
from tests.core.test_real_formats import verdicts

pytestmark = pytest.mark.slow

reader_for = cache(uncached)
SIX = "[0-9]{6}"


@pytest.mark.parametrize("name", KINDS)
def test_a_look_alike_is_held_in_any_lettering_and_a_sound_marking_passes(name):
    kind = KINDS[name]

    def passed(sound):
        rendered = (kind.rendered(seed, sound=sound) for seed in range(100, 105))
        return sum("match" in verdicts(reader_for(kind.id_format), *pair) for pair in rendered)

    assert passed(sound=False) == 0
    assert passed(sound=True) >= 4


@pytest.mark.parametrize(
    ("pattern", "marked", "expected", "said"),
    [
        (SIX, "482915-2", "482915", "the piece says 482915-2"),
        (SIX, "B/482915", "482915", "the piece says B/482915"),
        ("[A-Z][0-9]{5}", "Ä47215", "A47215", "the piece says Ä47215"),
        ("[A-Z][0-9]{5}", "Ł47215", "L47215", "the piece says Ł47215"),
        ("[A-Z][0-9]{5}", "Ø47215", "O47215", "the piece says Ø47215"),
        ("[0-9]{6,8}", "12.03.2025", "12032025", "12.03.2025 is a date or a time, and no ID"),
        ("[0-9]{6,8}", "14:35:20", "143520", "14:35:20 is a date or a time, and no ID"),
    ],
)
def test_the_reason_says_what_is_on_the_piece(pattern, marked, expected, said):
    (held,) = reader_for(pattern).inspect(plate((200, 180, marked)), [expected])
    assert (held.verdict, held.reason.text) == ("unreadable", said)
    assert verdicts(reader_for(pattern), plate((200, 180, expected)), expected) == ["match"]


@pytest.mark.parametrize(
    ("pattern", "marked"),
    [
        (r"[0-9]{2}\.[0-9]{2}\.[0-9]{4}", "12.03.2025"),
        ("(AB|CD)[0-9]{4}", "CD5193"),
        ("[0-9]{4}(-[0-9])?", "5193-4"),
        ("[0-9]{4}(-[0-9])?", "5193"),
        ("([A-Z]{2}/)?[0-9]{4}", "5193"),
        ("([A-Z]{2}/)?[0-9]{4}", "KD/5193"),
        ("[0-9]{2}:[0-9]{4}", "27:5193"),
        ("[0-9A-Z]{1,63}[A-Z]", "K40716M"),
    ],
)
def test_a_marking_that_is_written_as_its_format_passes(pattern, marked):
    assert verdicts(reader_for(pattern), plate((200, 180, marked)), marked) == ["match"]


def test_a_mix_of_two_choices_is_no_id():
    (found,) = reader_for("(AB|CD)[0-9]{4}").inspect(plate((200, 180, "AD5193")))
    assert (found.verdict, found.reason.cause) == ("unreadable", Cause.OTHER_LAYOUT)


def test_a_date_beside_the_id_opens_no_case():
    picture = plate((200, 130, "482915"), (200, 240, "12.03.2025"))
    assert verdicts(reader_for("[0-9]{6,8}"), picture, "482915") == ["match"]


def test_two_weights_make_no_id():
    reader = reader_for("[0-9]{2}/[0-9]{5}")
    weights = plate((200, 150, "28,290 KG"), (200, 195, "62,370 LB"))
    assert verdicts(reader, weights, "28/62370") == ["unreadable"]
    assert verdicts(reader, plate((200, 150, "28/62370")), "28/62370") == ["match"]


def test_a_piece_that_was_marked_again_passes_only_as_its_new_id():
    picture = plate((200, 140, "730518"), (200, 210, "730642"))
    cv2.line(picture, (190, 163), (355, 157), (190, 190, 190), 3)
    old, _ = reader_for(SIX).inspect(picture, ["730518"])
    assert old.reason.text == "730518 is crossed out by a stroke"
    assert verdicts(reader_for(SIX), picture, "730642") == ["match", "unreadable"]


@pytest.mark.parametrize(
    ("profile", "render", "text"),
    [("coil", render_coil, "G452817"), ("billet", render_billet, "60712 53488")],
)
def test_a_stroke_holds_a_piece_under_a_profile_with_a_locator(profile, render, text):
    reader, picture = open_reader(profile), render(text, np.random.default_rng(1)).copy()
    (sound,) = reader.inspect(picture, [text])
    boxes = [box.grown(6, 0) for box in sound.reading.boxes[-7 if profile == "coil" else -5 :]]
    (left, _), (right, _) = (
        Box.around(boxes[0].corners + boxes[-1].corners).corners[at] for at in (0, 1)
    )
    points = (
        (left, boxes[0].centre[1]),
        *(box.centre for box in boxes),
        (right, boxes[-1].centre[1]),
    )
    cv2.polylines(picture, [np.int32(sound.region.to_source(points))], False, (20, 170, 40), 2)
    (struck,) = reader.inspect(picture, [text])
    assert (sound.verdict, struck.reason.cause) == ("match", Cause.CROSSED_OUT)


def test_a_second_coil_is_a_further_piece():
    coils = [render_coil(text, np.random.default_rng(2)) for text in ("G452817", "F730264")]
    found = open_reader("coil").inspect(np.hstack(coils), ["G452817"])
    assert [(one.verdict, one.text) for one in found] == [("match", "G452817"), ("read", "F730264")]
    assert found[1].rejected and verdicts(open_reader("coil"), coils[0], "G452817") == ["match"]


def test_a_faint_ghost_holds_a_piece_whose_id_could_gain_a_character():
    reader, face = (
        reader_for("[0-9]{5} [0-9A-Z]{2,5}"),
        render_billet("60712 5348", np.random.default_rng(0)),
    )
    (ghosted,) = reader.inspect(WAYS["faint ghost"](face), ["60712 5348"])
    assert ghosted.reason.cause is Cause.DOUBLED
    assert verdicts(reader, face, "60712 5348") == ["match"]


def rack(columns, rows, margin):
    codes = map(str, np.random.default_rng(0).permutation(np.arange(234_000, 789_000, 317)))
    places = ((margin + 150 * x, margin + 60 * y) for x in range(columns) for y in range(rows))
    lines = [(*place, code) for place, code in zip(places, codes, strict=False)]
    size = 150 * columns + 2 * margin - 60, 60 * rows + 2 * margin - 36
    return plate(*lines, size=size, height=22), {code for *_, code in lines}


def test_pieces_past_the_limit_are_not_dropped_in_silence(monkeypatch):
    picture, codes = rack(2, 3, 160)
    assert {one.text for one in reader_for(SIX).inspect(picture)} == codes
    monkeypatch.setattr(allowance, "MOST_PIECES", 4)
    *read, rest = reader_for(SIX).inspect(picture)
    assert len(read) == 4 and "more than the limit of 4 pieces" in rest.reason.text


def test_labels_that_were_taken_for_the_cameras_text_are_named_and_can_be_allowed():
    picture, codes = rack(4, 5, 12)
    *read, notice = reader_for(SIX).inspect(picture)
    assert "switch off verify.camera_text" in notice.reason.text
    assert notice.text is None and len(read) < len(codes)
    assert {one.text for one in reader_for(SIX, camera_text=False).inspect(picture)} == codes


def test_an_accent_holds_a_piece_that_the_scan_alone_would_pass():
    reader = open_reader("billet", id_format="[A-Z][0-9]{4}")
    sound, accented = (plate((50, 60, text), size=(220, 160)) for text in ("U4725", "Ü4725"))
    (passed,), (held,) = (reader.inspect(picture, ["U4725"]) for picture in (sound, accented))
    assert (passed.verdict, held.reason.text) == ("match", "the piece says Ü4725")
