import json
import pickle
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.common.messages import Message, UserError, about, failure_of, joined, pack, unpack

LOST = Message("{count:,} of {name} are lost: {cause}", count=1200, name="a", cause=Message("why"))


def test_a_message_is_its_english_text_and_keeps_its_parts():
    assert LOST == "1,200 of a are lost: why"
    assert about(Path("a"), UserError(LOST)).values == {"subject": "a", "cause": LOST}
    assert about("a", FileNotFoundError(2, "No such file", "a")) == "a: No such file"
    assert failure_of(KeyError("two\n lines")) == "KeyError: 'two\\n lines'"


def test_an_error_crosses_to_another_process_with_its_parts():
    arrived = pickle.loads(pickle.dumps(UserError("{cause}; stop", cause=LOST))).message
    assert arrived == "1,200 of a are lost: why; stop"
    assert arrived.values["cause"].values == LOST.values


@given(st.lists(st.text(), min_size=1, max_size=3))
def test_any_text_stays_text_and_comes_back_from_json(texts):
    message = about("name", joined(map(Message, texts)))
    assert message == "name: " + "; ".join(texts)
    stored = json.loads(json.dumps(pack({"problem": message, "plain": texts[0]})))
    back = unpack(stored)
    assert back == {"problem": message, "plain": texts[0]}
    assert [one.template for one in back["problem"].values["cause"].values.values()] == texts


@pytest.mark.parametrize("parts", [{"problem": ["other {a}", {"a": 1}]}, {"problem": ["{b}"]}, 7])
def test_parts_that_do_not_give_the_stored_text_are_ignored(parts):
    (back,) = unpack({"problem": "as recorded", "parts": parts}).values()
    assert (back, type(back)) == ("as recorded", str)
