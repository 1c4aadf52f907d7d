"""What else commits with a verdict, a decision or an undo: all of it or none."""

from __future__ import annotations

import importlib
import importlib.util
from typing import Any

_MODULES = ("leases", "harvest", "spot_checks", "outbox")


def run(hook: str, *arguments: Any) -> None:
    for name in _MODULES:
        if importlib.util.find_spec(f"app.services.{name}"):
            function = getattr(importlib.import_module(f"app.services.{name}"), hook, None)
            if function:
                function(*arguments)
