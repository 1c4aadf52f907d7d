"""Locators find the markings in an image. Each is the `[locator]` table of a profile."""

from typing import Annotated

from pydantic import Field

from app.core.locators.counter import Counter
from app.core.locators.faces import Faces
from app.core.locators.laser_marker import LaserMarker
from app.core.locators.lines import Lines
from app.core.locators.ring import Ring
from app.core.locators.stamped_face import StampedFace
from app.core.locators.text import Text

Locator = Annotated[
    LaserMarker | Faces | Lines | Ring | Counter | StampedFace | Text, Field(discriminator="kind")
]
