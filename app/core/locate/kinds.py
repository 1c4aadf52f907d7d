"""Locators find the markings in an image. Each is the `[locator]` table of a profile."""

from typing import Annotated

from pydantic import Field

from app.core.locate.counter import Counter
from app.core.locate.faces import Faces
from app.core.locate.laser_marker import LaserMarker
from app.core.locate.lines import Lines
from app.core.locate.ring import Ring
from app.core.locate.stamped_face import StampedFace
from app.core.locate.text import Text

Locator = Annotated[
    LaserMarker | Faces | Lines | Ring | Counter | StampedFace | Text, Field(discriminator="kind")
]
