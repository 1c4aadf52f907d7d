"""Locators find the markings in an image. Each is the `[locator]` table of a profile."""

from typing import Annotated

from pydantic import Field

from app.core.locators.faces import Faces
from app.core.locators.laser_marker import LaserMarker

Locator = Annotated[LaserMarker | Faces, Field(discriminator="kind")]
