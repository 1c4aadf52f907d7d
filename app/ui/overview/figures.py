"""The kinds of piece that tiles and charts show, and how Audit finds each."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtGui import QColor

from app.core.results import Verdict
from app.services.audit.search import PieceFilter
from app.services.cases.decisions import DecisionKind
from app.services.monitoring.overview import Tally
from app.ui.messages import tr
from app.ui.theme import colours

# Fills for areas. The theme's own amber is a colour for text, too dark to tell from its red.
_FILLS = {"process": "#dfa23a", "ocr": "#c8473e"}


@dataclass(frozen=True)
class Figure:
    title: str
    count: Callable[[Tally], int]
    wanted: PieceFilter
    fill: str  # for `fill_colour`


def fill_colour(name: str) -> QColor:
    return QColor(_FILLS.get(name) or getattr(colours(), name))


def figures() -> tuple[Figure, Figure, Figure, Figure, Figure]:
    """Every piece is in exactly one."""
    return (
        Figure(
            tr("Matches"),
            lambda tally: tally.matches,
            PieceFilter(verdict=Verdict.MATCH),
            "disabled",
        ),
        Figure(
            tr("Process errors"),
            lambda tally: tally.process_errors,
            PieceFilter(decision=DecisionKind.PROCESS_ERROR),
            "process",
        ),
        Figure(
            tr("OCR errors"),
            lambda tally: tally.ocr_errors,
            PieceFilter(decision=DecisionKind.OCR_ERROR),
            "ocr",
        ),
        Figure(
            tr("Undecided"),
            lambda tally: tally.undecided,
            PieceFilter(waiting=True),
            "accent",
        ),
        Figure(
            tr("No ID expected"),
            lambda tally: tally.unchecked,
            PieceFilter(verdict=Verdict.READ, waiting=False),
            "line",
        ),
    )
