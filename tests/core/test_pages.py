import csv
import os
from pathlib import Path

import cv2
import numpy as np
import pytest

from app.core.geometry import Box
from app.core.methods.pages import measured, published
from app.resources import resource_path
from app.services.layout import analyse_page
from benchmarks.layout import render_page, turned
from benchmarks.printing import one_bit, shaded

SANS = resource_path("fonts", "DejaVuSans.ttf")
MONO = resource_path("fonts", "JetBrainsMono-Medium.ttf")
DATA = os.environ.get("MILLMARK_DATA")


def counts(layout):
    return layout.columns, layout.lines, len(layout.words)


@pytest.fixture
def rng():
    return np.random.default_rng(0)


@pytest.mark.parametrize("font", [SANS, MONO], ids=["sans", "mono"])
@pytest.mark.parametrize(("height", "columns"), [(15, 4), (20, 3), (28, 2), (55, 1)])
def test_counts_hold_for_any_size_and_number_of_columns(font, height, columns, rng):
    page, wanted = render_page(font, height, columns, rows=9)
    layout = measured.analyse(one_bit(page, 0.01, rng))
    assert counts(layout) == wanted
    assert layout.text_height == pytest.approx(height, rel=0.12)


@pytest.mark.parametrize("negative", [False, True])
def test_a_shaded_grey_scan_counts_like_a_clean_one(negative, rng):
    page, wanted = render_page(SANS, 20, 2, rows=9)
    scan = shaded(page, rng)
    assert counts(measured.analyse(~scan if negative else scan)) == wanted


@pytest.mark.parametrize("degrees", [-3, 0.8])
def test_a_turned_page_is_levelled_and_its_outlines_lie_on_its_words(degrees):
    page, wanted = render_page(SANS, 20, 2, rows=9)
    layout = measured.analyse(turned(page, degrees))
    assert counts(layout) == wanted
    assert layout.skew == pytest.approx(degrees, abs=0.21)
    outside = cv2.fillPoly(layout.ink.copy(), np.rint(layout.words).astype(np.int32), 0)
    assert outside.sum() < 0.005 * layout.ink.sum()


def test_a_title_across_the_columns_is_one_line():
    page, wanted = render_page(SANS, 20, 3, rows=12, title="Inspection Certificate of the Mill Lab")
    assert counts(measured.analyse(page)) == wanted


def test_frames_rules_and_a_scanners_black_edge_are_not_text():
    page, wanted = render_page(SANS, 20, 2, rows=9)
    page[:, :30] = page[-25:] = page[40:43, 60:-60] = page[40:-60, 604:606] = 0
    page[138:140, 100:560] = 0  # an underline, through the descenders
    assert counts(measured.analyse(page)) == wanted


def test_italics_keep_their_spaces():
    page, wanted = render_page(SANS, 24, 1, rows=1)
    leaning = cv2.warpAffine(
        page, np.array([[1, -0.3, 40], [0, 1, 0]]), page.shape[::-1], borderValue=255
    )
    assert counts(measured.analyse(leaning)) == wanted


def test_one_word_is_not_split():
    page, _ = render_page(SANS, 20, 1, rows=0, title="Certificate")
    assert counts(measured.analyse(page)) == (1, 1, 1)


@pytest.mark.parametrize("method", [measured, published])
def test_blank_pages_have_nothing(method, rng):
    white = np.full((900, 700), 255, np.uint8)
    for page in (white, ~white, white[:1, :1], one_bit(white, 0.01, rng), shaded(white, rng)):
        assert counts(method.analyse(page)) == (0, 0, 0)


@pytest.mark.parametrize("height", [24, 48, 96])
def test_the_published_sizes_follow_the_text_height(height, rng):
    """Its words are set wide, since the published method joins those of ordinary print."""
    letter = np.full((height, height * 3 // 4), 255, np.uint8)
    letter[:, : height * 7 // 12] = 0
    word = np.pad(np.tile(letter, 4), ((0, height), (0, height * 3 // 4)), constant_values=255)
    column = np.pad(np.tile(word, (5, 3)), 2 * height, constant_values=255)
    assert counts(published.analyse(one_bit(np.tile(column, 2), 0.01, rng))) == (2, 10, 30)


@pytest.mark.parametrize(("font", "joined"), [(MONO, 0.15), (SANS, 0.4)], ids=["mono", "sans"])
@pytest.mark.parametrize("height", [24, 48, 96])
def test_the_published_method_counts_real_type_of_any_size(font, joined, height, rng):
    """Its word gap is half the text's height, so it joins a share of the words."""
    page, (columns, lines, words) = render_page(font, height, 2, rows=9)
    found = counts(published.analyse(one_bit(page, 0.01, rng)))
    assert found[:2] == (columns, lines)
    assert (1 - joined) * words <= found[2] <= words


@pytest.mark.parametrize("method", [measured, published])
def test_the_page_is_left_as_it_was(method, rng):
    page = one_bit(turned(render_page(SANS, 20, 1, rows=4)[0], 1), 0.01, rng)
    before = page.copy()
    layout = method.analyse(page)
    ink = layout.ink.copy()
    layout.outlined()
    assert np.array_equal(page, before) and np.array_equal(layout.ink, ink)


def test_the_picture_is_clean_and_outlined(rng):
    page, _ = render_page(SANS, 20, 1, rows=2)
    layout = measured.analyse(one_bit(page, 0.02, rng))
    picture = layout.outlined()
    assert (picture[:80] == 255).mean() > 0.999
    for word in layout.words:
        x, y, width, _ = Box.around(word).rounded()
        assert picture[y, x + width // 2].tolist() == [220, 0, 0]


@pytest.mark.skipif(not DATA, reason="MILLMARK_DATA does not name the evaluation data")
def test_the_evaluation_pages():
    scans = Path(DATA, "pages")
    rows = list(csv.DictReader((scans / "counts.csv").read_text().splitlines()))
    assert rows
    for row in rows:
        columns, lines, words = counts(analyse_page(scans / row["file"]))
        assert (columns, lines) == (int(row["columns"]), int(row["lines"]))
        assert words == pytest.approx(int(row["words"]), rel=0.01)
