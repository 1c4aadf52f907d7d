"""Reads what a profile's attempts could not trust once more, as the profile `any` would."""

from __future__ import annotations

from dataclasses import dataclass, replace

import cv2

from app.core.cascade import Outcome
from app.core.geometry import Box, Pixels, Region
from app.core.locators import Locator
from app.core.locators.lines import Lines
from app.core.reasons import Cause
from app.core.results import Reading
from app.core.text.outcomes import outcomes_of
from app.core.text.reading import TextReader
from app.core.verifying import Rules

_NAMES = "line", "characters"
# The attempts saw signs of a further character, which a second reading cannot rule out.
_MAY_BE_LONGER = Cause.ADJOINING_INK, Cause.GAP, Cause.ATTEMPTS_DISAGREE


@dataclass(frozen=True)
class SecondReading:
    reader: TextReader
    locator: Locator
    rules: Rules

    def of(self, rgb: Pixels, outcomes: list[Outcome], keep_stages: bool) -> list[Outcome]:
        """Each outcome stays as it is, unless it was doubtful and the second reading is not."""
        if outcomes and all(one.trust for one in outcomes):
            return outcomes
        if isinstance(self.locator, Lines):
            return self._of_picture(rgb, outcomes, self.locator.several, keep_stages)
        # The other locators straighten or trim what the detector could not.
        return [one if one.trust else self._of_region(one, keep_stages) for one in outcomes]

    def _of_picture(
        self, rgb: Pixels, outcomes: list[Outcome], several: bool, keep_stages: bool
    ) -> list[Outcome]:
        found = self._trusted(rgb, keep_stages)
        for second in found if several or len(found) == 1 else ():
            # An outcome without a reading only shows a person where the search ended.
            same = [one for one in outcomes if not (several and one.reading) or _meet(one, second)]
            if all(self._may_replace(first, second) for first in same):
                earlier = same[0].attempts if same else ()
                second = replace(second, attempts=(*earlier, *second.attempts))
                outcomes = [*(one for one in outcomes if one not in same), second]
        return outcomes

    def _of_region(self, first: Outcome, keep_stages: bool) -> Outcome:
        found = self._trusted(cv2.cvtColor(first.region.pixels, cv2.COLOR_GRAY2RGB), keep_stages)
        if len(found) != 1 or not first.reading or not self._may_replace(first, found[0]):
            return first
        (second,) = found
        attempts = (
            replace(one, reading=_moved(one.reading, second.region)) for one in second.attempts
        )
        return replace(
            second,
            reading=_moved(second.reading, second.region),
            region=first.region,
            outline=first.outline,
            attempts=(*first.attempts, *attempts),
        )

    def _trusted(self, rgb: Pixels, keep_stages: bool) -> list[Outcome]:
        outcomes = outcomes_of(self.reader, rgb, self.rules, _NAMES, keep_stages=keep_stages)
        return [one for one in outcomes if one.trust and not one.spare]

    def _may_replace(self, first: Outcome, second: Outcome) -> bool:
        """Never by what could be a shorter ID than the piece has."""
        assert second.reading
        count = len(second.reading.characters)
        if first.trust or count == len(self.reader.id_format.slots):
            return not first.trust
        seen = len(first.reading.characters) if first.reading else 0
        return count >= seen and not (first.doubt and first.doubt.cause in _MAY_BE_LONGER)


def _meet(one: Outcome, other: Outcome) -> bool:
    assert one.reading and other.reading
    common = one.reading.box_in_image(one.region).within(other.reading.box_in_image(other.region))
    return common.width * common.height > 0


def _moved(reading: Reading | None, region: Region) -> Reading | None:
    """With its boxes in the picture that `region` was cut from."""
    if reading is None:
        return None
    boxes = (Box.around(region.to_source(one.box.corners)) for one in reading.characters)
    characters = (replace(one, box=box) for one, box in zip(reading.characters, boxes, strict=True))
    return replace(reading, characters=tuple(characters))
