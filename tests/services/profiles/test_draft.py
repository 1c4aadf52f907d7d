from typing import Annotated

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pydantic import Field

from app import resources
from app.core.id_format import IdFormat
from app.core.settings import Settings
from app.services.profiles.draft import KeyChange, ProfileDraft
from app.services.profiles.keys import Shape, keys_of, profile_keys
from app.services.profiles.suggestions import Naming, id_format_of, with_character_height
from app.services.profiles.versions import checked
from app.services.support.errors import ServiceError

HEAD = """# Line 2
name = "line 2"  # as on the door
id_format = "[0-9]{5}"
classes = "0123456789"
model = "billet"
"""
COMMENTED = ProfileDraft(
    HEAD
    + """
# The quick one
[[attempts]]
name = "scan"
reader = "scan"

# For glare
[[attempts]]
name = "top-hat"
reader = "segmented"
[attempts.filter]
kind = "top-hat"
width = 9  # measured

# Above the saw
[locator]
kind = "faces"
"""
)
INLINE = ProfileDraft(
    HEAD + 'locator.kind = "faces"\n'
    'attempts = [{name = "scan", reader = "scan"}, {name = "top-hat", reader = "general"}]\n'
)
COIL = ProfileDraft(resources.load_profile("coil").source)


def names(draft):
    return [attempt.name for attempt in checked(draft.text).settings.attempts]


def test_an_edit_changes_its_own_line_alone():
    edited = COMMENTED.with_value(("attempts", 1, "filter", "width"), 15)
    assert edited.text == COMMENTED.text.replace("width = 9", "width = 15")


def test_comments_move_with_their_attempt():
    moved = COMMENTED.with_attempts_in([1, 0]).with_new_attempt("scan")
    assert names(moved) == ["top-hat", "scan", "scan 2"]
    assert '# For glare\n[[attempts]]\nname = "top-hat"' in moved.text
    assert "# Above the saw\n[locator]" in moved.text
    assert moved.text.count("#") == COMMENTED.text.count("#")


@pytest.mark.parametrize("draft", [COMMENTED, INLINE], ids=["tables", "inline"])
def test_any_layout_can_be_edited(draft):
    draft = draft.with_new_attempt("segmented").with_attempts_in([2, 0])
    draft = draft.with_value(("region", "left"), 0.25).with_value(("verify", "match"), 0.9)
    settings = checked(draft.with_value(("locator", "face_side"), 6).text).settings
    assert names(draft) == ["segmented", "scan"]
    assert (settings.region.left, settings.verify.match) == (0.25, 0.9)
    assert settings.locator.face_side == 6
    assert "# as on the door" in draft.text


@given(st.text())
def test_any_text_is_kept_as_typed(text):
    assert COMMENTED.with_value(("attempts", 0, "name"), text).get("attempts", 0, "name") == text


def every_kind():
    keys = profile_keys()
    (filters,) = (key for key in keys["attempts"].kinds["segmented"] if key.name == "filter")
    places = {("locator",): keys["locator"], ("attempts", 0): keys["attempts"]}
    places["attempts", 0, "filter"] = filters
    return [(place, key, kind) for place, key in places.items() for kind in key.kinds]


@pytest.mark.parametrize(("place", "key", "kind"), every_kind())
def test_every_kind_starts_valid(place, key, kind):
    switched = COIL.with_kind(place, key, kind)
    assert switched.get(*place, key.tag) == kind
    assert names(switched) == (["scan", "general"] if kind == "text" else names(COIL))
    assert switched.text.startswith("# ")


def test_a_new_settings_model_describes_itself():
    class Lamp(Settings):
        watts: Annotated[int, Field(gt=0, le=500, description="Its power.")]
        tint: float | None = None
        corners: tuple[float, float] = (0, 1)

    watts, tint, corners = keys_of(Lamp)
    assert (watts.shape, watts.most, watts.description) == (Shape.INTEGER, 500, "Its power.")
    assert Lamp(watts=watts.first_value()).watts == 1
    assert (tint.shape, tint.optional, corners.shape) == (Shape.NUMBER, True, Shape.OTHER)


def test_a_reordering_is_one_change():
    changed = COMMENTED.with_attempts_in([1, 0]).with_value(("locator", "face_side"), 6)
    assert changed.changes_from(COMMENTED) == [
        KeyChange(("locator", "face_side"), None, 6),
        KeyChange(("attempts",), ["scan", "top-hat"], ["top-hat", "scan"]),
    ]


@pytest.mark.parametrize(
    ("examples", "pattern"),
    [
        (["f909003", " GA12345 "], "[A-Z][0-9A-HJ-NP-Z][0-9]{5}"),
        (["G312345", "G312346", "G312399"], "[A-Z][0-9A-HJ-NP-Z][0-9]{5}"),  # one month
        (["A1O", "A10"], "[A-Z][0-9][0-9A-HJ-Z]"),
        (["24/10573", "A12.345", "2410574"], "[0-9]{2}/[0-9]{5}|[A-Z][0-9]{2}.[0-9]{3}"),
        (["60731 53", "60731  5312Y"], "[0-9]{5} [0-9A-HJ-NP-Z]{2,5}"),
        (["195-30-1286", ""], "[0-9]{3}-[0-9]{2}-[0-9]{4}"),
    ],
)
def test_a_format_follows_from_examples(examples, pattern):
    assert id_format_of(examples) == pattern


@given(st.lists(st.text("01AZ -./é", max_size=8), max_size=4))
def test_examples_fit_their_format_or_are_refused(examples):
    try:
        id_format = IdFormat.parse(id_format_of(examples))
    except ServiceError:
        return
    assert all(id_format.fits(example) for example in examples if example.strip())


@pytest.mark.parametrize(
    ("naming", "name", "code"),
    [
        (Naming.NONE, "F909003.jpg", None),
        (Naming.ID, "60731 5312.JPG", "60731 5312"),
        (Naming.ID_FIRST, "F909003_cam1_7.png", "F909003"),
        (Naming.ID_LAST, "cam1_7_F909003.png", "F909003"),
        (Naming.SHORT_TIME_AND_ID, "25-03-14-06-30-00-60731-5312.png", "60731-5312"),
        (Naming.SHORT_TIME_ID_AND_MORE, "25-03-14-06-30-00-F909003-3.png", "F909003"),
        (Naming.LONG_TIME_AND_ID, "20250314_063000_F909003.png", "F909003"),
    ],
)
def test_usual_file_names_give_their_id_and_time(naming, name, code):
    profile = checked(COIL.with_value(("file_name",), naming.table).text)
    assert profile.id_in_file_name(name) == code
    time = profile.time_in_file_name(name)
    assert (time and time.isoformat()) == ("2025-03-14T06:30:00" if "TIME" in naming.name else None)


def test_a_measured_character_is_put_in_each_locators_terms():
    doubled = with_character_height(COIL, 90, (752, 1358))
    assert doubled.get("locator", "character_height") == 45
    ring = COIL.with_kind(("locator",), profile_keys()["locator"], "ring")
    locator = checked(with_character_height(ring, 100, (1000, 500)).text).settings.locator
    assert (locator.smallest, locator.largest) == (0.07, 0.14)
