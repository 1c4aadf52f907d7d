import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.core.id_format import IdFormat, IdFormatError, plain

ATOMS = st.sampled_from(["[0-9]", r"\d", "[A-C1]", "[^0-9]", "A", "1"])
REPEATS = st.sampled_from(["", "?", "{2}", "{0,2}", "{1,3}"])
TERMS = st.lists(st.tuples(st.sampled_from(["", "", " ", "-"]), ATOMS, REPEATS), max_size=4)


@pytest.mark.parametrize(
    ("text", "count"), [("G512345", 7), ("BAY 3", 3), ("xG5-12345678", 7), ("123G", 3), ("", 0)]
)
def test_the_characters_that_suit_a_format_are_counted_in_order(text, count):
    assert IdFormat.parse("[A-Z][1-9ABC][0-9]{5}|[0-9]{2}").suiting(text) == count


@given(TERMS, st.text("01AC", max_size=7))
def test_a_format_accepts_what_its_regular_expression_does(terms, text):
    pattern = "[0-9A]" + "".join("".join(term) for term in terms)
    without_gaps = "[0-9A]" + "".join(atom + repeat for _, atom, repeat in terms)
    assert IdFormat.parse(pattern).fits(text) == bool(re.fullmatch(without_gaps, text))


@given(st.text("[]{}()09AZd\\,-^$?*| ", max_size=12))
def test_any_pattern_parses_or_is_refused_in_words(pattern):
    try:
        assert IdFormat.parse(pattern).shortest > 0
    except IdFormatError as error:
        assert "ID format" in str(error) or "the set" in str(error)


@pytest.mark.parametrize("typed", ["60712 5341k", "60712-5341K", " 607125341K\u00a0"])
def test_case_spaces_and_hyphens_do_not_count(typed):
    assert plain(typed) == "607125341K"
    assert IdFormat.parse("[0-9]{5} [0-9A-Z]{2,5}").narrowed_to(typed).pattern == "60712 5341K"


@pytest.mark.parametrize("text", ["ß", "٣٣", "ıı"])
def test_other_alphabets_are_not_folded_into_an_id(text):
    assert not IdFormat.parse("[0-9A-Z]{2}").fits(text)


@pytest.mark.parametrize(
    ("pattern", "cause"),
    [
        ("[0-9]+", "cannot use '+'"),
        ("A|", "empty ID"),
        ("[0-9]{5,2}", "counts down"),
        ("[0-9]{9999}", "more than 64"),
        ("[0-9]?", "empty ID"),
        ("[9-0]", "bad character range"),
    ],
)
def test_a_bad_format_is_refused_with_its_cause(pattern, cause):
    with pytest.raises(IdFormatError, match=re.escape(cause)):
        IdFormat.parse(pattern)
