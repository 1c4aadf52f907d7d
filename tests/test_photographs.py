"""Recognition on a fixed sample of the photographs, since renders alone miss a loss there."""

import os
from pathlib import Path

import pytest

from benchmarks.picture_sets import all_sets
from benchmarks.verdicts import score_set, totals

pytestmark = pytest.mark.slow

DATA = os.environ.get("MILLMARK_DATA")
# The set, the step from one picture to the next, and the fewest matches: as many as were measured,
# less one where the sample has over ten IDs.
SAMPLES = [
    ("coil on coils/test", 10, 22),
    ("coil on coils/new-year-test", 25, 0),  # a letter that the shipped model must not guess
    ("billet on billets/test", 10, 30),
    ("billet on billet-frames/test", 10, 30),
    ("stamped on stamped", 4, 8),
    ("ring on rings", 3, 5),
    ("slab on slabs", 2, 4),
    ("meter on meters", 4, 14),
    ("any on billets/test", 24, 12),
    ("any on billet-frames/test", 20, 9),
    ("any on stamped", 5, 5),
    ("any on slabs", 3, 3),
    ("any on stacks", 3, 1),
    ("any on tags", 2, 10),
    ("any on containers", 4, 6),
    ("any on sleeves", 7, 8),
    ("any on punched/test", 3, 2),
    ("any on wagons", 3, 4),
]


@pytest.mark.skipif(not DATA, reason="MILLMARK_DATA does not name the evaluation data")
@pytest.mark.parametrize(("name", "every", "fewest"), SAMPLES, ids=[row[0] for row in SAMPLES])
def test_a_sample_keeps_its_matches_and_passes_nothing_wrong(name, every, fewest):
    sets = {pictures.name: pictures for pictures in all_sets(Path(DATA))}
    counts = totals(score_set(sets[name], every=every))
    assert counts["ids"] > 0
    assert counts["match"] >= fewest
    assert (counts["false"], counts["wrong"], counts["risky"]) == (0, 0, 0)
