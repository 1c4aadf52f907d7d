"""Labelling's terms, as people read them."""

from __future__ import annotations

from PySide6.QtCore import QCoreApplication

from app.core.alignment import Problem
from app.core.results import NOISE
from app.services.labelling.browsing import Origin

NOISE_KEY = "-"


def class_name(label: str) -> str:
    return QCoreApplication.translate("Labelling", "noise") if label == NOISE else label


def origin_text(origin: Origin) -> str:
    return {
        Origin.PERSON: QCoreApplication.translate("Labelling", "Labelled by a person"),
        Origin.CORRECTED_ID: QCoreApplication.translate(
            "Labelling", "Labelled by a decision in Review"
        ),
        Origin.AUTOMATIC: QCoreApplication.translate(
            "Labelling", "Model-labelled, from a sure match"
        ),
        Origin.IMPORT: QCoreApplication.translate("Labelling", "Imported label"),
    }[origin]


def problem_text(problem: Problem) -> str:
    return {
        Problem.MALFORMED: QCoreApplication.translate(
            "Labelling", "The ID does not fit the format"
        ),
        Problem.NO_MARKING: QCoreApplication.translate("Labelling", "No marking was found"),
        Problem.TOO_FEW: QCoreApplication.translate("Labelling", "Not every character was found"),
        Problem.MORE_INK: QCoreApplication.translate(
            "Labelling", "More characters than the ID has"
        ),
        Problem.OTHER_TEXT: QCoreApplication.translate("Labelling", "It looks like another ID"),
        Problem.DISPUTED: QCoreApplication.translate("Labelling", "It contradicts a sure reading"),
    }[problem]
