import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.services.models.holdout import PieceGroup, for_comparing, hold_out


def groups(count, labels="G12", *, name="image", pieces=1, whole=True):
    return [PieceGroup(f"{name}-{at}", pieces, frozenset(labels), whole) for at in range(count)]


def held(given_groups, seen=(), before=(), new=""):
    return hold_out(given_groups, seen=seen, held_before=before, new_classes=set(new))


@pytest.mark.parametrize(
    ("count", "wanted"), [(2, 1), (6, 3), (30, 4), (50, 6), (830, 100), (9000, 300)]
)
def test_about_an_eighth_is_held_out_within_limits(count, wanted):
    assert len(held(groups(count))) == wanted


def test_frames_are_held_out_whole_and_counted_by_their_pieces():
    assert len(held(groups(50, pieces=10))) == 6


def test_what_was_held_out_stays_so_as_data_grows():
    first = held(groups(50))
    trained = {one.name for one in groups(50)} - first
    second = held(groups(200), seen=trained, before=first)
    assert first < second
    assert not second & trained


def test_a_rare_new_class_is_on_both_sides():
    new = groups(6, "H12", name="new")
    chosen = held(groups(1000) + new, new="H")
    assert 2 <= sum(one.name in chosen for one in new) <= 3


def test_the_only_example_of_a_class_is_trained_on():
    assert "rare-0" not in held(groups(7) + groups(1, "GT", name="rare"), before={"rare-0"})


def test_single_crops_do_not_crowd_out_whole_ids():
    chosen = held(groups(5000, "1", name="crop", whole=False) + groups(20))
    assert sum(name.startswith("image") for name in chosen) == 4


def test_comparing_again_adds_new_pieces_but_none_that_were_trained_on():
    chosen = for_comparing(groups(5), seen={"image-0", "image-1"}, held_before={"image-1"})
    assert chosen == {"image-2", "image-3", "image-4"}


@given(
    st.lists(
        st.tuples(
            st.integers(1, 30), st.frozensets(st.sampled_from("01H"), min_size=1), st.booleans()
        ),
        min_size=2,
        max_size=30,
    ),
    st.sets(st.integers(1, 30).map(str)),
)
def test_something_is_always_on_each_side(shapes, seen):
    every = [PieceGroup(str(at), *shape) for at, shape in enumerate(shapes)]
    chosen = held(every, seen=seen, new="H")
    assert 0 < len(chosen) < len(every)
    assert not chosen & seen
    assert chosen == held(every[::-1], seen=seen, new="H")
