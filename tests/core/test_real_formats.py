"""Slashes, dots, alternatives, check digits and barcodes, on rendered plates."""

import subprocess

import cv2
import pytest
from hypothesis import given
from hypothesis import strategies as st

from app import resources
from app.core.id_format import IdFormat, IdFormatError, plain
from app.core.judge import judge
from app.core.judge.check_digits import is_consistent
from app.core.profile import parse_profile
from app.core.reader import Reader
from app.core.reasons import Cause
from app.core.teaching.alignment import align
from app.services.profiles.versions import copy_of
from tests.core.search.test_any import plate
from tests.peers.servers import program

pytestmark = pytest.mark.slow

TWO = r"[0-9]{2}/[0-9]{5}|[A-Z][0-9]{2}\.[0-9]{3}"


def reader_for(pattern, **rules):
    profile = parse_profile(copy_of(resources.load_profile("any"), "a", pattern, **rules).text, "")
    return Reader(profile, resources.shipped_model(profile))


def verdicts(reader, picture, *expected):
    return [one.verdict for one in reader.inspect(picture, expected)]


@pytest.mark.parametrize(
    "pattern", [TWO, f"^({TWO})$", "^[0-9]{2}[/-][0-9]{5}$|^[A-Z]\\d\\d.\\d{3}$"]
)
def test_an_id_fits_any_alternative_with_or_without_its_signs(pattern):
    id_format = IdFormat.parse(pattern)
    written = [id_format.narrowed_to(one).pattern for one in ("24-10573", "a12345")]
    assert written == ["24/10573", "A12.345"]
    assert not any(map(id_format.fits, ("24/1057", "A12.3456", "")))


@pytest.mark.parametrize(
    "pattern", ["A.{5}", "A12..", ".123", "A..1", "A1|", "(A|B1", "|".join("123456789")]
)
def test_a_format_that_may_mean_something_else_is_refused(pattern):
    with pytest.raises(IdFormatError):
        IdFormat.parse(pattern)


@pytest.mark.parametrize(("text", "other"), [("24/10573", "24/10574"), ("A12.345", "A12.346")])
def test_two_formats_are_read_and_taught_on_one_line(text, other):
    reader, picture = reader_for(TWO), plate((150, 170, text))
    assert [(one.verdict, one.text) for one in reader.inspect(picture)] == [("read", text)]
    assert verdicts(reader, picture, plain(text)) == ["match"]
    assert verdicts(reader, picture, other) == ["mismatch"]
    assert [mark.label for mark in align(reader, picture, text).marks] == list(plain(text))


@pytest.mark.parametrize("text", ["24/10573", "24 10573", "2410573"])
def test_part_of_a_longer_alternative_does_not_pass_as_the_shorter(text):
    reader = reader_for("[0-9]{5}|[0-9]{2}/[0-9]{5}")
    assert "match" not in verdicts(reader, plate((150, 170, text)), "10573")
    assert verdicts(reader, plate((150, 170, "10573")), "10573") == ["match"]


def test_check_digits_agree_with_the_examples_of_their_standards():
    assert is_consistent("iso6346", "CSQU 305438 3") and not is_consistent("iso6346", "CSQU3054384")
    assert is_consistent("luhn", "79927398713") and is_consistent("luhn", "US0378331005")


@given(st.text("0123456789", min_size=1, max_size=12), st.sampled_from(["luhn", "iso6346"]))
def test_exactly_one_check_digit_fits(body, scheme):
    assert sum(is_consistent(scheme, f"{body}{digit}") for digit in range(10)) == 1


def test_a_wrong_check_digit_rejects_and_is_never_repaired():
    reader = reader_for("[0-9]{11}", check_digit="luhn")
    assert verdicts(reader, plate((120, 170, "79927398713")), "79927398713") == ["match"]
    for expected in ("79927398713", "79927398714"):
        (finding,) = reader.inspect(plate((120, 170, "79927398714")), [expected])
        assert (finding.verdict, finding.reason.cause) == ("unreadable", Cause.CHECK_DIGIT)


@pytest.fixture
def code(tmp_path):
    zint = program("zint")

    def encoded(kind, content, *options):
        file = tmp_path / "code.png"
        arguments = "-b", kind, "-d", content, "-o", file, "--notext", "--quietzones", *options
        subprocess.run([zint, *arguments], check=True, capture_output=True)
        return cv2.imread(str(file))

    return encoded


def tag(*codes, lines=(), degrees=0):
    """`codes` are (x, y, picture)."""
    picture = plate(*lines, size=(800, 800), dark=True)
    for x, y, code in codes:
        picture[y : y + code.shape[0], x : x + code.shape[1]] = code * 0.55 + 50
    turn = cv2.getRotationMatrix2D((400, 400), degrees, 1)
    return cv2.warpAffine(picture, turn, (800, 800), borderMode=cv2.BORDER_REPLICATE)


@pytest.fixture(scope="module")
def scanning():
    return reader_for("[A-Z][0-9]{6}", barcode=True)


@pytest.mark.parametrize("kind", ["DATAMATRIX", "QRCODE", "CODE128"])
@pytest.mark.parametrize(
    ("degrees", "negative"), [(0, False), (30, True), (128, False), (247, True)]
)
def test_a_code_is_a_sure_reading_at_any_turn_and_polarity(scanning, code, kind, degrees, negative):
    scale = "1.5" if kind == "CODE128" else "3"
    picture = tag((220, 320, code(kind, "G512345", "--scale", scale)), degrees=degrees)
    (finding,) = scanning.inspect(~picture if negative else picture)
    assert (finding.verdict, finding.text, finding.attempt) == ("read", "G512345", "barcode")


def test_a_peened_code_is_read(scanning, code):
    dots = code("DATAMATRIX", "G512345", "--scale", "5", "--dotty", "--dotsize", "0.6")
    assert verdicts(scanning, tag((300, 300, dots)), "G512345") == ["match"]


def test_a_piece_whose_code_and_text_disagree_is_held(scanning, code):
    printed = (300, 300, code("DATAMATRIX", "G512345", "--scale", "3"))
    assert verdicts(scanning, tag(printed, lines=[(270, 430, "G512345")]), "G512345") == ["match"]
    for expected in ("G512345", "G512346"):
        (finding,) = scanning.inspect(tag(printed, lines=[(270, 430, "G512346")]), [expected])
        assert (finding.verdict, finding.reason.cause) == ("unreadable", Cause.CODE_DISAGREES)


def test_two_pieces_with_each_others_codes_are_both_held(scanning, code):
    first, second = (code("QRCODE", one, "--scale", "2") for one in ("G512345", "H773901"))
    lines = [(170, 280, "H773901"), (460, 620, "G512345")]
    picture = tag((190, 150, first), (480, 490, second), lines=lines)
    assert verdicts(scanning, picture, "G512345", "H773901") == ["unreadable"] * 2


def test_a_code_of_another_format_is_ignored_and_so_is_any_code_unless_asked(scanning, code):
    other = tag(
        (300, 300, code("QRCODE", "mill.example", "--scale", "2")), lines=[(270, 450, "G512345")]
    )
    assert verdicts(scanning, other, "G512345") == ["match"]
    alone = tag((300, 300, code("QRCODE", "G512345", "--scale", "2")))
    assert verdicts(reader_for("[A-Z][0-9]{6}"), alone, "G512345") == ["unreadable"]


@pytest.mark.parametrize(
    ("kind", "content", "options"),
    [
        ("DATAMATRIX", "[01]09501101530003[11]250312[10]G000001[21]{}", ["--gs1"]),
        ("DATAMATRIX", r"[)>\R06\GPG000001\GS{}\R\E", ["--esc"]),
        ("QRCODE", r"[)>\R05\G10{}\R\E", ["--esc"]),
        ("CODE128", "S{}", []),
        ("CODE39", "1T{}", []),
        ("QRCODE", "https://mill.example/coil/{}", []),
    ],
)
def test_an_id_behind_a_prefix_is_held_against_the_print(scanning, code, kind, content, options):
    def beside_its_print(text):
        scale = "1" if kind.startswith("CODE") else "2"
        drawn = code(kind, content.format(text), "--scale", scale, *options)
        return scanning.inspect(tag((220, 240, drawn), lines=[(270, 450, "G512345")]), ["G512345"])

    assert [one.verdict for one in beside_its_print("G512345")] == ["match"]
    assert [one.reason.cause for one in beside_its_print("G598702")] == [Cause.CODE_DISAGREES]


def test_a_code_stands_in_for_the_print_only_where_it_names_an_id(scanning, code):
    def alone(content):
        return tag((300, 300, code("QRCODE", content, "--scale", "2")))

    assert verdicts(scanning, alone("SG512345"), "G512345") == ["match"]
    for content in ("PG512345", "order: G512345"):
        assert verdicts(scanning, alone(content), "G512345") == ["unreadable"]


@pytest.mark.parametrize("doubled", [False, True])
def test_a_code_does_not_pass_a_piece_whose_print_is_crossed_out(
    scanning, code, monkeypatch, doubled
):
    monkeypatch.setattr(judge, "is_doubled", lambda *_, **__: doubled)  # a veto that speaks earlier
    picture = tag(
        (300, 300, code("QRCODE", "G512345", "--scale", "2")), lines=[(270, 450, "G512345")]
    )
    assert verdicts(scanning, picture, "G512345") == ["match"]
    cv2.line(picture, (260, 473), (450, 467), (60, 60, 60), 3)
    assert verdicts(scanning, picture, "G512345") == ["unreadable"]
