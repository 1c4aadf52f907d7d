import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.core.id_format import IdFormat
from app.core.read import ctc
from app.core.read.parts import parts_of

USED = "01A"


def steps_of(seed, count):
    steps = np.zeros((count, 37))
    columns = [ctc.BLANK, *(ctc.COLUMN[one] for one in USED)]
    steps[:, columns] = np.random.default_rng(seed).dirichlet(np.ones(len(columns)), count)
    return steps


def sharp(spelled):
    """Steps that all but surely spell this, with _ for a blank."""
    steps = np.full((len(spelled), 37), 1e-4)
    for step, one in zip(steps, spelled, strict=True):
        step[ctc.COLUMN.get(one, ctc.BLANK)] = 1
    return steps


@given(st.integers(0, 999), st.integers(1, 5))
def test_a_texts_likelihood_is_the_sum_over_all_its_spellings(seed, count):
    steps, totals = steps_of(seed, count), {}
    for path in itertools.product("_" + USED, repeat=count):
        text = "".join(one for one, _ in itertools.groupby(path)).replace("_", "")
        chance = np.prod(
            [step[ctc.COLUMN.get(one, 0)] for step, one in zip(steps, path, strict=True)]
        )
        totals[text] = totals.get(text, 0) + chance
    assert np.exp(ctc.log_likelihoods(steps, list(totals))) == pytest.approx(list(totals.values()))


@given(st.integers(0, 999), st.text(USED, min_size=1, max_size=4))
def test_the_best_path_spells_its_text(seed, text):
    path = ctc.best_path(steps_of(seed, 8), text)
    assert [at for at, _ in itertools.groupby(path) if at >= 0] == list(range(len(text)))


def test_a_doubled_character_needs_a_blank_between():
    assert ctc.plainest(sharp("_11_0")) == "10"
    assert ctc.plainest(sharp("1_1_0")) == "110"
    assert ctc.best_path(sharp("11"), "11") == []


@given(st.integers(0, 999), st.sampled_from(["[0-9]{3}", "A[0-9]{1,3}", "[0-9A-Z]{2,4}"]))
def test_the_best_fitting_text_fits(seed, pattern):
    (part,) = parts_of(IdFormat.parse(pattern))
    text = ctc.best_fitting(steps_of(seed, 9) + 1e-6, part.allowed, part.optional)
    assert part.fits(part.spelling(text))


def test_the_format_tells_twins_apart_only_where_a_place_allows_one_of_them():
    (strict,), (loose,) = (parts_of(IdFormat.parse(one)) for one in ("[A-Z][0-9]", "[0-9A-Z]{2}"))
    assert strict.written(ctc.plainest(strict.folded(sharp("0_O")))) == [("", "O"), ("", "0")]
    assert loose.written(ctc.plainest(loose.folded(sharp("0_O")))) == [("", "0"), ("", "O")]
