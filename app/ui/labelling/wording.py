"""Labelling's terms, as people read them."""

from __future__ import annotations

from app.core.results import NOISE
from app.services.crops.labelling.browsing import Origin
from app.ui.messages import tr

NOISE_KEY = "-"


def class_name(label: str) -> str:
    return tr("noise") if label == NOISE else label


def origin_text(origin: Origin) -> str:
    return {
        Origin.PERSON: tr("Labelled by a person"),
        Origin.CORRECTED_ID: tr("Labelled by a decision in Review"),
        Origin.AUTOMATIC: tr("Model-labelled, from a sure match"),
        Origin.TRACKING: tr("Model-labelled, from the expected ID"),
        Origin.IMPORT: tr("Imported label"),
    }[origin]
