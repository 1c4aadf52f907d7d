from dataclasses import replace

import numpy as np
import pytest

from app import resources
from app.core.judge.judge import VETOES, Scope, Veto
from app.core.profile import parse_profile
from app.core.reader import Reader
from app.core.reasons import Cause, Reason
from app.core.search.text_sightings import sightings_in
from tests.core.search.test_any import plate

CODE = "A4172 68533"
PROFILE = """
name = "upright"
id_format = "[A-Z][0-9]{4} [0-9]{5}"
classes = "0123456789A"
model = "slab"
locator = { kind = "lines", turns = [0] }
attempts = [{ name = "scan", reader = "scan" }]
"""


def reader(*, second, pattern=None):
    profile = parse_profile(PROFILE + "verify = { second_reading = true }" * second, "")
    profile = profile.with_id_format(pattern) if pattern else profile
    return Reader(profile, resources.shipped_model(profile))


def test_it_passes_a_marking_that_the_attempts_cannot_find_and_only_under_its_own_id():
    upside_down = np.rot90(plate((180, 180, CODE), dark=True), 2).copy()
    assert reader(second=False).inspect(upside_down, [CODE])[0].rejected
    (finding,) = reader(second=True).inspect(upside_down, [CODE], keep_stages=True)
    assert (finding.verdict, finding.attempts[-1].name) == ("match", "characters")
    assert reader(second=True).inspect(upside_down, ["A4172 68538"])[0].rejected


def doubted(picture, cause, pattern=None):
    """The second reading of a picture's pieces, after the attempts doubted the last of them."""
    own = reader(second=False, pattern=pattern)
    first = sightings_in(own.text, picture, ("a", "b"))

    def of_the_last(evidence):
        return Reason.of(cause) if evidence.sighting is first[-1] else None

    judge = replace(own.judge, vetoes=(Veto(Scope.ATTEMPT, of_the_last), *VETOES))
    second = replace(own.regions, judge=judge).with_second_reading(
        first, lambda: sightings_in(own.text, picture), several=True
    )
    return list(map(judge.judgement, first)), list(map(judge.judgement, second))


def test_a_trusted_reading_stays_and_a_doubtful_one_is_replaced_in_its_place():
    picture = plate((180, 150, CODE), (180, 320, "A4172 68541"), size=(640, 500))
    first, second = doubted(picture, Cause.NO_WITNESS)
    assert [judged.text for judged in second] == [judged.text for judged in first]
    assert second[0].sighting is first[0].sighting and second[1].trust and not first[1].trust


@pytest.mark.parametrize(
    ("cause", "passes"), [(Cause.NO_WITNESS, True), (Cause.ADJOINING_INK, False)]
)
def test_it_cannot_overrule_signs_of_a_longer_id(cause, passes):
    _, (second,) = doubted(plate((200, 180, "48367")), cause, "[0-9]{4,7}")
    assert bool(second.trust) == passes
