"""Attempts read a marking. Each is one `[[attempts]]` table of a profile."""

from typing import Annotated

from pydantic import Field

from app.core.attempts.general import General
from app.core.attempts.masks import Masks
from app.core.attempts.scan import Scan
from app.core.attempts.segmented import Segmented
from app.core.attempts.stamps import Correlation

AttemptSettings = Annotated[
    Segmented | Scan | General | Masks | Correlation, Field(discriminator="reader")
]
