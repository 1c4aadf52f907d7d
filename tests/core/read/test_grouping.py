"""Which words make an ID, given rows as the line reader reports them."""

import numpy as np

from app.core.id_format import ALPHABET, IdFormat
from app.core.locate.text_lines import TextLine
from app.core.read.grouping import assigned, groups_in
from app.core.read.parts import parts_of
from app.core.read.rows import Row

PITCH, HEIGHT = 16, 28


def row(number, text, left=0):
    """A space is a blank of one character. A bar is a break that the reader only imagines."""
    places, breaks, characters, at = [], {0}, [], 0
    for sign in text:
        if sign in " |":
            breaks.add(len(places))
        else:
            places.append(at * PITCH)
            characters.append(ALPHABET.index(sign))
        at += sign != "|"
    middle = places[-1] / 2
    centre = np.array([left + middle, 1.2 * HEIGHT * number])
    line = TextLine(centre, np.array([1.0, 0.0]), places[-1] + PITCH, HEIGHT)
    chances = np.eye(len(ALPHABET))[characters]
    return Row(
        number, line, np.array(places) - middle, chances, (*sorted(breaks), len(places)), None
    )


def ids_in(pattern, *rows):
    chosen = assigned(groups_in(rows, parts_of(IdFormat.parse(pattern))))
    return sorted(
        "".join(
            ALPHABET[one.argmax()]
            for span in group.spans
            for one in span.row.chances[span.start : span.end]
        )
        for group in chosen
        if group.whole and group.score > 4
    )


def test_a_line_below_is_nearer_than_a_word_far_to_the_right():
    rows = row(0, "61215   61215"), row(1, "5372    5341")
    assert ids_in("[0-9]{5} [0-9A-Z]{2,5}", *rows) == ["612155341", "612155372"]


def test_words_that_are_parted_where_the_format_is_not_make_no_id():
    assert ids_in("[0-9]{5} [0-9A-Z]{2,5}", row(0, "53855   364")) == ["53855364"]
    assert ids_in("[0-9]{5} [0-9A-Z]{2,5}", row(0, "5385   5364")) == []


def test_a_check_digit_is_not_cut_from_the_end_of_the_word_below():
    pattern, below = "[A-Z]{3}U [0-9]{6} [0-9]", row(1, "45G|1", left=7 * PITCH)
    assert ids_in(pattern, row(0, "DRYU 911939    6"), below) == ["DRYU9119396"]
    assert "DRYU9119391" not in ids_in(pattern, row(0, "DRYU 911939"), below)
