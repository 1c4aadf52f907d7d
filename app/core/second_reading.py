"""Where a profile's attempts are in doubt, reads the whole picture as the profile `any` would."""

from __future__ import annotations

from dataclasses import dataclass, replace

from app.core.geometry import Pixels
from app.core.judge.rules import Rules
from app.core.reasons import Cause
from app.core.search.outcomes import outcomes_of
from app.core.search.regions import CascadeResult
from app.core.search.text import TextReader

_NAMES = "line", "characters"
# The attempts saw signs of a further character, which a second reading cannot rule out.
_MAY_BE_LONGER = Cause.ADJOINING_INK, Cause.GAP, Cause.ATTEMPTS_DISAGREE


@dataclass(frozen=True)
class SecondReading:
    reader: TextReader
    rules: Rules
    several: bool  # a picture may show more than one piece

    def of(
        self, rgb: Pixels, outcomes: list[CascadeResult], keep_stages: bool
    ) -> list[CascadeResult]:
        """Each outcome stays as it is, unless it was doubtful and the second reading is not."""
        if outcomes and all(one.trust for one in outcomes):
            return outcomes
        read = outcomes_of(self.reader, rgb, self.rules, _NAMES, keep_stages=keep_stages)
        found, several = [one for one in read if one.trust and not one.spare], self.several
        for second in found if several or len(found) == 1 else ():
            # An outcome without a reading only shows a person where the search ended.
            same = [one for one in outcomes if not (several and one.reading) or _meet(one, second)]
            if all(self._may_replace(first, second) for first in same):
                earlier = same[0].attempts if same else ()
                second = replace(second, attempts=(*earlier, *second.attempts))
                outcomes = [*(one for one in outcomes if one not in same), second]
        return outcomes

    def _may_replace(self, first: CascadeResult, second: CascadeResult) -> bool:
        """Never by what could be a shorter ID than the piece has."""
        assert second.reading
        count = len(second.reading.characters)
        if first.trust or count == len(self.reader.id_format.slots):
            return not first.trust
        seen = len(first.reading.characters) if first.reading else 0
        return count >= seen and not (first.doubt and first.doubt.cause in _MAY_BE_LONGER)


def _meet(one: CascadeResult, other: CascadeResult) -> bool:
    assert one.reading and other.reading
    common = one.reading.box_in_image(one.region).within(other.reading.box_in_image(other.region))
    return common.width * common.height > 0
