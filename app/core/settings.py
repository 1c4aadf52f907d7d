"""The base of every table in a profile."""

from __future__ import annotations

from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field

Share = Annotated[float, Field(ge=0, le=1)]
Length = Annotated[float, Field(ge=1, le=10_000)]  # pixels


class Settings(BaseModel):
    # A misspelt key must not fall back silently to its default.
    # Validators are built on first use, which keeps them out of the window's launch.
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)


class AttemptTable(Settings):
    """What every `[[attempts]]` table has."""

    name: Annotated[str, Field(min_length=1, max_length=40)]
