"""The `[region]` and `[[masked_areas]]` tables: where markings are looked for, and where not."""

from __future__ import annotations

from typing import Self

import numpy as np
from pydantic import model_validator

from app.common.messages import Message
from app.core.geometry import Box, Pixels
from app.core.settings import Settings, Share

LEAST_SIDE = 0.01  # of the picture; a smaller area is a slip of the mouse


class Area(Settings):
    """Edges as shares of the image's width and height, from its top left."""

    left: Share = 0
    top: Share = 0
    right: Share = 1
    bottom: Share = 1

    @model_validator(mode="after")
    def _has_an_area(self) -> Self:
        if round(min(self.right - self.left, self.bottom - self.top), 6) < LEAST_SIDE:
            raise ValueError(
                Message(
                    "right and bottom must be at least {least} past left and top", least=LEAST_SIDE
                )
            )
        return self

    def box(self, image: Pixels) -> Box:
        height, width = image.shape[:2]
        left, top = self.left * width, self.top * height
        return Box(left, top, self.right * width - left, self.bottom * height - top)


class SearchRegion(Area):
    """It limits the search, not the reading, so that its edge cannot shorten an ID."""

    def alone(self, image: Pixels) -> Pixels:
        """Blank outside the region. The size stays, since locators measure by it."""
        window = self.box(image).nearest_window(image)
        blanked = np.full_like(image, np.median(image[window][::8, ::8]))
        blanked[window] = image[window]
        return blanked
