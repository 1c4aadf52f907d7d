"""Characters on a grid of five by seven, as sprayers, ink jets and dot peeners write them."""

from __future__ import annotations

from functools import cache

import numpy as np

from app.core.geometry import Floats

# Each form is seven rows from the top. A row is one digit to base 32, with a bit for each dot.
FORMS: dict[str, tuple[str, ...]] = {
    "0": ("EHHHHHE", "EHJLPHE", "4AHHHA4"),
    "1": ("4C4444E", "4C44444", "4CK444V"),
    "2": ("EH1248V", "EH168GV", "EH1EGGV"),
    "3": ("V2421HE", "EH161HE", "U11E11U", "EH1E1HE"),
    "4": ("26AIV22", "248IV22", "HHHV111"),
    "5": ("VGU11HE", "VGGU11U", "VGGU1HE"),
    "6": ("68GUHHE", "EHGUHHE", "EGGUHHE"),
    "7": ("V124888", "V124444", "V11248G"),
    "8": ("EHHEHHE",),
    "9": ("EHHF12C", "EHHF1HE", "EHHF11E"),
    "-": ("000V000",),
    "A": ("EHHVHHH", "4AHHVHH"),
    "B": ("UHHUHHU",),
    "C": ("EHGGGHE",),
    "D": ("SIHHHIS", "UHHHHHU"),
    "E": ("VGGUGGV",),
    "F": ("VGGUGGG",),
    "G": ("EHGNHHF", "EHGGJHE"),
    "H": ("HHHVHHH",),
    "I": ("E44444E",),
    "J": ("72222IC", "11111HE"),
    "K": ("HIKOKIH",),
    "L": ("GGGGGGV",),
    "M": ("HRLLHHH",),
    "N": ("HHPLJHH",),
    "O": ("EHHHHHE",),
    "P": ("UHHUGGG",),
    "Q": ("EHHHLID",),
    "R": ("UHHUKIH",),
    "S": ("FGGE11U", "EHGE1HE"),
    "T": ("V444444",),
    "U": ("HHHHHHE",),
    "V": ("HHHHHA4",),
    "W": ("HHHLLLA", "HHHLLRH"),
    "X": ("HHA4AHH",),
    "Y": ("HHHA444", "HHA4444"),
    "Z": ("V1248GV",),
}


@cache
def dots(character: str, form: int) -> Floats:
    """In a unit box centred on the origin."""
    rows = FORMS[character][form]
    found = [(x, y) for y, row in enumerate(rows) for x in range(5) if int(row, 32) & (16 >> x)]
    places: Floats = np.array(found) / (4, 6) - 0.5
    return places
