"""A training job, and the folder through which it reaches the child process."""

from __future__ import annotations

import json
from dataclasses import astuple, dataclass
from pathlib import Path

import numpy as np

from app.core.geometry import Box, Region
from app.core.model import Model, pack, unpack
from app.core.sheets import Mark, Sheet

RESULT_FILE = "trained.zip"


@dataclass(frozen=True)
class Job:
    classes: tuple[str, ...]  # in output order; NOISE is the last
    start: Model
    sheets: tuple[Sheet, ...]
    seed: int
    steps: int | None = None  # None: as many as the sheets are worth

    def save(self, folder: Path) -> None:
        sheets = [
            {
                "shape": sheet.region.pixels.shape,
                "text": sheet.text,
                "marks": [(mark.label, *astuple(mark.box)) for mark in sheet.marks],
            }
            for sheet in self.sheets
        ]
        about = {"classes": self.classes, "seed": self.seed, "steps": self.steps, "sheets": sheets}
        (folder / "job.json").write_text(json.dumps(about, default=float), encoding="utf-8")
        (folder / "start.zip").write_bytes(pack(self.start))
        with (folder / "pixels").open("wb") as file:
            file.writelines(sheet.region.pixels.tobytes() for sheet in self.sheets)

    @classmethod
    def load(cls, folder: Path) -> Job:
        about = json.loads((folder / "job.json").read_text(encoding="utf-8"))
        sheets = []
        with (folder / "pixels").open("rb") as file:
            for sheet in about["sheets"]:
                height, width = sheet["shape"]
                pixels = np.frombuffer(file.read(height * width), np.uint8).reshape(height, width)
                marks = tuple(Mark(Box(*box), label) for label, *box in sheet["marks"])
                sheets.append(Sheet(Region(pixels), marks, sheet["text"]))
        start = unpack((folder / "start.zip").read_bytes())
        return cls(tuple(about["classes"]), start, tuple(sheets), about["seed"], about["steps"])
