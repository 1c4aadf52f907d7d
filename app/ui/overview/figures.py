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
    rare: bool = False  # its tile shows only when there are some


def fill_colour(name: str) -> QColor:
    return QColor(_FILLS.get(name) or getattr(colours(), name))


def figures() -> tuple[Figure, ...]:
    """Every piece is in exactly one. The rejected ones follow the matches."""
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
            PieceFilter(decision=DecisionKind.PROCESS_ERROR, disputed=False),
            "process",
        ),
        Figure(
            tr("OCR errors"),
            lambda tally: tally.ocr_errors,
            PieceFilter(decision=DecisionKind.OCR_ERROR, disputed=False),
            "ocr",
        ),
        Figure(
            tr("Undecided"),
            lambda tally: tally.undecided,
            PieceFilter(waiting=True),
            "accent",
        ),
        Figure(
            tr("Disputed"),
            lambda tally: tally.disputed,
            PieceFilter(disputed=True),
            "text",
            rare=True,
        ),
        Figure(
            tr("Not an ID"),
            lambda tally: tally.other_text,
            PieceFilter(decision=DecisionKind.NOT_AN_ID, disputed=False),
            "muted",
            rare=True,
        ),
        Figure(
            tr("No ID expected"),
            lambda tally: tally.unchecked,
            PieceFilter(verdict=Verdict.READ, waiting=False),
            "line",
            rare=True,
        ),
    )
