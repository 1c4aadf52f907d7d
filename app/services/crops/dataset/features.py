"""What a crop looks like to the network, in a few bytes."""

from __future__ import annotations

from functools import cache

import numpy as np

from app import resources
from app.core.geometry import Pixels
from app.core.networks.network import Network


@cache
def _network() -> Network:
    """The same for every crop, so that stored features stay comparable when models change."""
    return Network(resources.shipped_model(resources.load_profile("any")))


def features_of(crops: list[Pixels]) -> list[bytes]:
    """Each is a direction, one byte to a feature."""
    described = _network().describe(crops)
    largest = np.maximum(described.max(axis=1, keepdims=True), 1e-6)
    return [row.tobytes() for row in (255 * described.clip(0) / largest).round().astype(np.uint8)]
