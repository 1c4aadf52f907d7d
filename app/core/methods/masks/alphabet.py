"""The masks and the letters made of them, as the two TOML files here describe them."""

from __future__ import annotations

import tomllib
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from app.common.messages import Message
from app.core.methods.masks.mask import Mask

# Offsets are in pixels of text this high.
NOMINAL_HEIGHT = 24


class Step(NamedTuple):
    """A mask must fit at this offset from the letter's centre, give or take the slack."""

    mask: str
    right: int
    down: int
    slack: int  # sideways; up and down it is always one pixel


@dataclass(frozen=True)
class Form:
    """One way of writing a letter."""

    letter: str
    width: float  # in text heights
    shared: tuple[Step, ...]  # with other letters
    own: tuple[Step, ...]


@dataclass(frozen=True, eq=False)
class Alphabet:
    masks: dict[str, Mask]
    forms: tuple[Form, ...]


def parse_masks(text: str) -> dict[str, Mask]:
    masks: dict[str, Mask] = {}
    for name, table in tomllib.loads(text).items():
        try:
            if table.keys() == {"mirror"}:
                masks[name] = masks[table["mirror"]].mirrored()
            elif table.keys() == {"flip"}:
                masks[name] = masks[table["flip"]].flipped()
            else:
                masks[name] = Mask.model_validate(table)
        except KeyError as error:
            raise ValueError(
                Message("mask {name}: no mask {cause} comes before it", name=name, cause=error)
            ) from error
        except ValueError as error:
            raise ValueError(Message("mask {name}: {cause}", name=name, cause=error)) from error
    return masks


def parse_letters(text: str, masks: dict[str, Mask]) -> Alphabet:
    forms = []
    for style, groups in tomllib.loads(text).items():
        for group in groups.values():
            shared = tuple(Step(*step) for step in group.pop("shared"))
            for letter, form in group.items():
                own = tuple(Step(*step) for step in form["steps"])
                if unknown := sorted({step.mask for step in shared + own} - masks.keys()):
                    raise ValueError(
                        Message(
                            "{style} {letter}: there is no mask {mask}",
                            style=style,
                            letter=letter,
                            mask=unknown[0],
                        )
                    )
                forms.append(Form(letter, form["width"], shared, own))
    return Alphabet(masks, tuple(forms))


@cache
def capitals() -> Alphabet:
    masks, letters = (
        files("app.core.methods.masks").joinpath(name).read_text("utf-8")
        for name in ("masks.toml", "letters.toml")
    )
    return parse_letters(letters, parse_masks(masks))
