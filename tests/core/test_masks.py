from string import ascii_uppercase

import numpy as np
import pytest

from app import resources
from app.core.geometry import Box
from app.core.methods.masks.alphabet import capitals, parse_letters, parse_masks
from app.core.methods.masks.finding import Hit, find_letters, without_parts
from app.core.methods.masks.mask import Mask
from app.core.methods.pages.ink import find_ink
from app.core.profile import parse_profile
from app.core.reader import Reader
from app.core.results import StageKind, Verdict
from benchmarks.capitals import Tally, set_type

PROFILE = """
name = "tag"
id_format = "[A-Z]{2}[0-9A-Z]{4}"
classes = "0123456789ABCDEFGHJKLMNPRSTUVWXYZ"
model = "billet"
locator = { kind = "lines", several = false, smallest = 0.05, largest = 0.1 }
attempts = [{ name = "masks", reader = "masks" }]
"""


def picture(*rows):
    return np.array([[cell == "#" for cell in row] for row in rows], np.uint8)


def found(text, height, **options):
    grey, printed = set_type(text, None, height, **options)
    return printed, without_parts(find_letters(find_ink(grey), height, capitals()))


def inspect(text, expected):
    profile = parse_profile(PROFILE, "tag.toml")
    grey = np.pad(set_type(text, None, 40)[0], 80, constant_values=255)
    painted = np.dstack([(220 - 0.6 * grey).astype(np.uint8)] * 3)
    reader = Reader(profile, resources.shipped_model(profile))
    return reader.inspect(painted, [expected], keep_stages=True)[0]


@pytest.mark.parametrize(
    ("threshold", "fitting"), [(3, [1, 1, 0, 0]), (2, [1, 1, 1, 0]), (-1, [1, 1, 1, 0])]
)
def test_thresholds_count_black_and_white_cells_only(threshold, fitting):
    mask = Mask(cells=("o#.#",), threshold=threshold)
    ink = picture(" # #", " ###", "####", "## .")
    assert mask.fits(ink, 24)[:, 1].tolist() == fitting


def test_only_a_scaled_mask_grows_with_the_text():
    ink = np.pad(np.ones((20, 1), np.uint8), 20)
    fixed = Mask(cells=("#",) * 8, threshold=8)
    scaled = Mask(cells=fixed.cells, threshold=8, size=(0.1, 1))
    assert [fixed.fits(ink, height).any() for height in (20, 40)] == [True, True]
    assert [scaled.fits(ink, height).any() for height in (20, 40)] == [True, False]


def test_masks_can_be_mirrored_and_flipped():
    masks = parse_masks('a = {cells=["#o", ".."], threshold=2}\nb.mirror = "a"\nc.flip = "b"')
    assert masks["c"].cells == ("..", "o#")


@pytest.mark.parametrize(
    "table",
    [
        'cells = ["##", "#"], threshold = 1',
        'cells = ["#############"], threshold = 1',
        'cells = ["#x"], threshold = 1',
        'cells = ["#."], threshold = 2',
        'cells = ["#o"], threshold = -2',
        'cells = ["#o"], threshold = 0',
        'mirror = "absent"',
    ],
)
def test_a_faulty_mask_is_named(table):
    with pytest.raises(ValueError, match="mask odd"):
        parse_masks(f"odd = {{ {table} }}")


def test_a_new_letter_needs_data_alone():
    letters = """
    [plain.signs]
    shared = [["bar", -5, 0, 1], ["bar", 5, 0, 1]]
    "+" = { width = 1, steps = [["stem", 0, 0, 1]] }
    """
    ink = np.zeros((60, 140), np.uint8)
    ink[29:32, 18:43] = ink[18:43, 29:32] = ink[29:32, 80:105] = 1
    (hit,) = find_letters(ink, 24, parse_letters(letters, capitals().masks))
    assert hit.letter == "+" and hit.box.centre == pytest.approx((30.5, 30.5), abs=1)
    with pytest.raises(ValueError, match="no mask bar"):
        parse_letters(letters, {})


def test_every_capital_is_described():
    forms = capitals().forms
    assert {form.letter for form in forms} == set(ascii_uppercase)


@pytest.mark.parametrize("height", [19, 26, 60])
def test_capitals_of_any_size_are_found_in_their_places(height):
    tally = Tally()
    tally.add(*found(ascii_uppercase, height))
    assert tally.missed.total() <= 3 and tally.false.total() <= 3


def test_letters_that_touch_need_no_segmenting():
    _, hits = found("NAPZK", 26, touching=True)
    assert "".join(hit.letter for hit in hits) == "NAPZK"


@pytest.mark.parametrize("shape", [(1, 1), (80, 200)])
@pytest.mark.parametrize("value", [0, 1])
def test_plain_paper_and_solid_ink_hold_no_letters(shape, value):
    assert find_letters(np.full(shape, value, np.uint8), 24, capitals()) == []


def test_a_stem_of_a_wider_letter_is_no_letter():
    wide, inside = Hit("H", Box(0, 0, 20, 24)), Hit("I", Box(1, 0, 4, 24))
    beside, below = Hit("I", Box(21, 0, 4, 24)), Hit("I", Box(1, 30, 4, 24))
    assert without_parts([wide, inside, beside, below]) == [wide, beside, below]


def test_wrong_and_repeated_hits_count_as_false():
    a, b = Hit("A", Box(0, 0, 20, 24)), Hit("B", Box(30, 0, 20, 24))
    tally = Tally()
    tally.add([a, b], [a, a, Hit("A", b.box)])
    assert (tally.rates("A"), tally.rates("B")) == ((0, 2), (1, 0))


def test_the_attempt_reads_letters_and_draws_its_hits():
    (attempt,) = inspect("KEPAZX", "KEPAZX").attempts
    assert attempt.reading.text == "KEPAZX"
    stages = {stage.kind: stage.pixels for stage in attempt.stages}
    hits = stages[StageKind.CLEANED]
    assert hits.shape[:2] == stages[StageKind.REGION].shape
    for character in attempt.reading.characters:
        x, y, _, _ = character.box.rounded()
        assert hits[y, x].tolist() == [255, 210, 60]


def test_the_attempt_takes_digits_from_the_scan_and_passes_no_other_id():
    finding = inspect("AK4724", "AX4724")
    assert finding.attempts[0].reading.text == "AK4724"
    assert finding.verdict is not Verdict.MATCH
