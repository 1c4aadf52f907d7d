"""Attempts read a marking. Each is one `[[attempts]]` table of a profile."""

from typing import Annotated

from pydantic import Field

from app.core.methods.correlation_attempt import Correlation
from app.core.methods.masks_attempt import Masks
from app.core.methods.segmented import Segmented
from app.core.read.scan import Scan
from app.core.search.general import General

AttemptSettings = Annotated[
    Segmented | Scan | General | Masks | Correlation, Field(discriminator="reader")
]
