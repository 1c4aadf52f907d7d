"""What an attempt is given, and what it returns."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated

from pydantic import Field

from app.core.decoding import Decoded
from app.core.geometry import Pixels
from app.core.id_format import IdFormat
from app.core.locate.marking import Marking
from app.core.locate.pose_search import PosedView
from app.core.networks.network import Network
from app.core.reasons import Reason
from app.core.results import Stage
from app.core.search.text import TextReader
from app.core.settings import Settings


class Named(Settings):
    name: Annotated[str, Field(min_length=1, max_length=40)]


@dataclass(frozen=True, eq=False)
class Scene:
    grey: Pixels  # the whole image
    marking: Marking
    view: PosedView  # every attempt gives its boxes in this view's region
    text: TextReader

    @property
    def network(self) -> Network:
        return self.text.network

    @property
    def id_format(self) -> IdFormat:
        return self.text.id_format


@dataclass(frozen=True, eq=False)
class Proposal:
    decoded: Decoded
    draw: Callable[[], tuple[Stage, ...]]  # called only when stages are wanted
    hindrance: Reason | None = None  # why its reading cannot count at all
    doubt: Reason | None = None  # to give in place of an unsure character, if it is not sure
