"""Checks a piece against the day's orders: its order must be listed, and be of its size."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import PurePosixPath, PureWindowsPath
from typing import Annotated

import cv2
import numpy as np
from pydantic import Field, field_validator

from app.common.messages import Message
from app.core.geometry import Polygon
from app.core.id_format import plain
from app.core.reasons import Cause, Reason
from app.core.settings import Settings


class OrderRules(Settings):
    """The `[orders]` table."""

    table: str | None = None  # a CSV or XLSX file; without one, nothing is checked
    digits: Annotated[int, Field(ge=1, le=64)] = 7  # the order is this many first characters
    mm_per_pixel: Annotated[float, Field(gt=0, le=100)] = 0.5  # at the face
    tolerance_mm: Annotated[float, Field(gt=0, le=1000)] = 5

    @field_validator("table")
    @classmethod
    def _is_a_full_path(cls, table: str | None) -> str | None:
        # A profile is kept in the database, where it has no folder to start from.
        table = (table or "").strip().strip('"')
        if table and not (PurePosixPath(table).is_absolute() or PureWindowsPath(table).drive):
            raise ValueError(Message("write the table's full path"))
        if "\0" in table:
            raise ValueError(Message("a path cannot hold a zero character"))
        return table or None

    def objection(self, text: str, face: Polygon, sides: Mapping[str, float]) -> Reason | None:
        """`sides` has each order's side in mm; `face` is the piece's outline in the image."""
        order = plain(text)[: self.digits]
        if order not in sides:
            return Reason.of(Cause.ORDER_NOT_LISTED, order=order)
        measured = self.side_mm(face)
        if abs(measured - sides[order]) <= self.tolerance_mm:
            return None
        return Reason.of(
            Cause.WRONG_SIZE, order=order, measured=round(measured), side=f"{sides[order]:g}"
        )

    def side_mm(self, face: Polygon) -> float:
        return float(np.sqrt(cv2.contourArea(np.array(face, np.float32)))) * self.mm_per_pixel
