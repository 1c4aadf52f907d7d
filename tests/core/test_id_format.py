import re

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from app.core.id_format import IdFormat, IdFormatError, foreign_in, plain
from app.core.read.parts import parts_of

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


GROUPED = st.recursive(
    st.tuples(ATOMS, REPEATS).map("".join),
    lambda inner: st.one_of(
        st.lists(inner, min_size=2, max_size=3).map("".join),
        st.tuples(
            st.lists(inner, min_size=1, max_size=3), st.sampled_from(["", "-", ":"]), REPEATS
        ).map(lambda group: f"({group[1]}{'|'.join(group[0])}){group[2]}"),
    ),
    max_leaves=5,
)


@given(GROUPED, st.data())
def test_a_format_with_groups_accepts_what_its_regular_expression_does(body, data):
    without_signs = "[0-9A]" + re.sub(r"\([-:]", "(", body)
    try:
        id_format = IdFormat.parse("[0-9A]" + body)
    except IdFormatError as error:
        assume("more than" not in str(error))
        raise
    fitting = data.draw(st.from_regex(without_signs, fullmatch=True, alphabet="01AC"))
    assert id_format.fits(fitting)
    for text in (
        fitting[:-1],
        fitting + "1",
        fitting[::-1],
        data.draw(st.text("01AC", max_size=7)),
    ):
        assert id_format.fits(text) == bool(re.fullmatch(without_signs, text))


@pytest.mark.parametrize(
    ("pattern", "typed", "written", "unfit"),
    [
        ("(AB|CD)[0-9]{4}", "cd5193", "CD5193", "AD5193"),
        ("[0-9]{4}(-[0-9])?", "51934", "5193-4", "5193-45"),
        ("[0-9]{4}(-[0-9])?", "5193", "5193", "519"),
        ("[0-9]{2}:[0-9]{4}", "275193", "27:5193", "27,5193"),
        (r"[A-Z]\+[0-9]_[0-9]", "A+1_2", "A+1_2", "A+1_2?"),
        ("(?:[0-9]{2}[-/]){2}[A-Z]", "12/34/X", "12-34-X", "12X"),
        ("[0-9]{5}", "28.290", "28290", "28,290"),
    ],
)
def test_groups_and_separators(pattern, typed, written, unfit):
    id_format = IdFormat.parse(pattern)
    assert id_format.narrowed_to(typed).pattern == written
    assert not id_format.fits(unfit)


def test_choices_of_one_layout_cost_one_reading():
    date = IdFormat.parse("(19|20)[0-9]{2}(0[1-9]|1[0-2])(0[1-9]|[12][0-9]|3[01])")
    assert not date.alternatives
    assert date.fits("20251231") and not date.fits("20251331")


def test_optional_places_are_not_tried_in_every_order():
    """A search that backtracks would not end."""
    (part,) = parts_of(IdFormat.parse("[0-9]?[0-9A]?" * 31 + "Z"))
    assert part.fits("1" * 31 + "Z") and not part.fits("1" * 31 + "Y")


@pytest.mark.parametrize(
    "pattern", ["(A|12){20}", "((((A{9}){9}){9}){9})", "(" * 50 + "A" + ")" * 50, "(AB", "A" * 9999]
)
def test_a_format_past_a_limit_is_refused(pattern):
    with pytest.raises(IdFormatError, match="ID format"):
        IdFormat.parse(pattern)


def test_a_twin_from_another_alphabet_is_named():
    assert "U+041C Cyrillic Capital Letter Em" in foreign_in("K\u041c40716")
    assert foreign_in("KM\u00a040716") is None
