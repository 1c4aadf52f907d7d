"""One mask, and where it fits a picture."""

from __future__ import annotations

from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from app.common.messages import Message
from app.core.geometry import Pixels
from app.core.settings import Settings

BLACK, WHITE = "#", "o"
_Row = Annotated[str, Field(pattern=r"^[#o.]{1,12}$")]
_Heights = Annotated[float, Field(gt=0, le=1.5)]


class Mask(Settings):
    cells: Annotated[tuple[_Row, ...], Field(min_length=1, max_length=12)]
    threshold: int  # positive: the fewest cells that must agree; negative: the most that may differ
    size: tuple[_Heights, _Heights] | None = None  # None: fixed, a pixel to a cell

    @model_validator(mode="after")
    def _can_fit_and_fail(self) -> Self:
        if len({len(row) for row in self.cells}) > 1:
            raise ValueError(Message("its rows differ in length"))
        if not self.threshold or not 0 <= self.may_differ < self.active:
            raise ValueError(
                Message(
                    "the threshold does not suit {cells} black and white cells", cells=self.active
                )
            )
        return self

    @property
    def active(self) -> int:
        return sum(row.count(BLACK) + row.count(WHITE) for row in self.cells)

    @property
    def may_differ(self) -> int:
        return self.active - self.threshold if self.threshold > 0 else -self.threshold

    def mirrored(self) -> Mask:
        return self.model_copy(update={"cells": tuple(row[::-1] for row in self.cells)})

    def flipped(self) -> Mask:
        return self.model_copy(update={"cells": self.cells[::-1]})

    def fits(self, ink: Pixels, height: float) -> Pixels:
        """1 where the mask's centre may lie. Beyond the picture is paper."""
        cells = np.array([list(row) for row in self.cells])
        span = cells.shape if self.size is None else np.multiply(self.size[::-1], height)
        # A scaled mask's cells move apart; each still looks at one pixel.
        downs, acrosses = (
            np.floor(((np.arange(count) + 0.5) / count - 0.5) * length + 0.51).astype(int)
            for count, length in zip(cells.shape, span, strict=True)
        )
        reach = int(max(span)) // 2 + 2
        padded = np.pad(ink, reach)
        wrong = {WHITE: padded, BLACK: 1 - padded}
        differing = np.zeros_like(ink)
        for (row, column), cell in np.ndenumerate(cells):
            if cell in wrong:
                top, left = reach + downs[row], reach + acrosses[column]
                differing += wrong[cell][top : top + ink.shape[0], left : left + ink.shape[1]]
        return (differing <= self.may_differ).view(np.uint8)
