"""Every labelled set of pictures that recognition is measured on: photographs and renders."""

from __future__ import annotations

import csv
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from pathlib import Path

import cv2
import numpy as np
from numpy.random import Generator

from app.core.geometry import Pixels
from app.core.prepare.images import decode_image
from app.services.support.pictures import encode
from app.simulation.pieces import Fault, render_billet, render_billet_frame, render_coil
from app.simulation.stamped_billets import Rig, render_stamped_billet
from benchmarks import look_alikes, spoiling
from benchmarks.plates import plate

BILLET = "[0-9]{5} [0-9A-Z]{2,5}"
ENGRAVED = "[0-9]{3}-[0-9]{2}-[0-9]{4} [0-9]{4}"
SLAB = "A[0-9]{4} [0-9]{5}"
# The folder, the profile and, unless it is the profile's, the ID format.
_PHOTOGRAPHS = (
    ("coils/test", "coil", None),
    ("coils/new-year-test", "coil", None),
    ("billets/test", "billet", None),
    ("billets/train", "billet", None),
    ("billet-frames/test", "billet", None),
    ("billet-frames/train", "billet", None),
    ("stamped", "stamped", None),
    ("rings", "ring", None),
    ("slabs", "slab", SLAB),
    ("meters", "meter", None),
    ("billets/test", "any", BILLET),
    ("billet-frames/test", "any", BILLET),
    ("stamped", "any", ENGRAVED),
    ("slabs", "any", SLAB),
    ("stacks", "any", "[0-9]{7} [0-9]{5,7}"),
    ("tags", "any", "[0-9]A[0-9]{4}"),
    ("containers", "any", "[A-Z]{3}U [0-9]{6} [0-9]"),
    ("sleeves", "any", "[0-9A-Z]{4,6}"),
    ("punched/train", "any", "[0-9]{6}"),
    ("punched/test", "any", "[0-9]{6}"),
    ("wagons", "any", "[0-9]{8}"),
)
# Of these, every so many pictures are also spoiled in each way.
_SPOILED = {
    "billet on billets/test": 12,
    "coil on coils/test": 25,
    "meter on meters": 6,
    "any on billets/test": 36,
    "any on sleeves": 12,
}
_DAMAGE = Fault.SMEARED, Fault.GLARE, Fault.FADED, Fault.INCOMPLETE, Fault.ABSENT


@dataclass(frozen=True)
class Picture:
    name: str
    load: Callable[[], Pixels]
    ids: tuple[str, ...]  # that are on it
    absent: tuple[str, ...] = ()  # that tracking expects, though they are not on it
    whole: bool = True  # every marking on it is known


@dataclass(frozen=True)
class PictureSet:
    name: str
    profile: str
    id_format: str | None
    pictures: Callable[[], Iterator[Picture]]

    def every(self, step: int) -> Iterator[Picture]:
        return islice(self.pictures(), 0, None, step)


def all_sets(data: Path | None) -> list[PictureSet]:
    photographs = [
        PictureSet(f"{profile} on {folder}", profile, pattern, partial(labelled, data / folder))
        for folder, profile, pattern in _PHOTOGRAPHS
        if data and (data / folder).is_dir()
    ]
    spoiled = [
        replace(sound, name=f"{sound.name}, spoiled", pictures=partial(_spoiled, sound, every))
        for sound in photographs
        if (every := _SPOILED.get(sound.name))
    ]
    return [*photographs, *spoiled, *_renders()]


def labelled(folder: Path) -> Iterator[Picture]:
    """By its labels.csv."""
    rows = defaultdict(list)
    with (folder / "labels.csv").open(encoding="utf-8-sig", newline="") as file:
        for row in csv.DictReader(file):
            rows[row["file"]].append((row["id"], row.get("fault")))
    for name, labels in sorted(rows.items()):
        yield Picture(
            name,
            partial(_load, folder / name),
            tuple(code for code, fault in labels if code and not fault),
            tuple(code for code, fault in labels if fault),
            all(code and fault != "wrong_id" for code, fault in labels),
        )


def _load(path: Path) -> Pixels:
    return decode_image(path.read_bytes())


def _spoiled(sound: PictureSet, every: int) -> Iterator[Picture]:
    """Each way takes other pictures."""
    pictures = [picture for picture in sound.pictures() if picture.whole and picture.ids]
    for start, (way, spoil) in enumerate(spoiling.WAYS.items()):
        for picture in pictures[start % every :: every]:
            load = partial(lambda spoil, load: spoil(load()), spoil, picture.load)
            yield replace(picture, name=f"{picture.name}, {way}", load=load)


Render = Callable[[Generator, Fault], tuple[Pixels, tuple[str, ...]]]


def _renders() -> list[PictureSet]:
    kinds: list[tuple[str, str, str | None, Render, int]] = [
        ("coil", "coils", None, _coil, 200),
        ("billet", "billets", None, _billet, 200),
        ("billet-stamped", "stamped billets", None, _stamped_billet, 200),
        ("any", "billets", BILLET, _billet, 60),
    ]
    sets = []
    for profile, pieces, pattern, render, count in kinds:
        name = f"{profile} on rendered {pieces}"
        sound = partial(_rendered, render, (Fault.NONE,), count)
        damaged = partial(_rendered, render, _DAMAGE, count * 2)
        sets += [
            PictureSet(name, profile, pattern, sound),
            PictureSet(f"{name}, damaged", profile, pattern, damaged),
        ]
    frames = partial(_rendered, _billet_frame, (Fault.NONE,), 20)
    return [
        *sets,
        PictureSet("billet on rendered frames", "billet", None, frames),
        PictureSet("any on rendered plates, damaged", "any", "[0-9]{4,7}", _plates),
        *(
            PictureSet(f"any on look-alikes: {name}", "any", kind.id_format, partial(_alike, kind))
            for name, kind in look_alikes.KINDS.items()
        ),
    ]


def _rendered(render: Render, faults: tuple[Fault, ...], count: int) -> Iterator[Picture]:
    for seed in range(count):
        fault = faults[seed % len(faults)]
        image, ids = render(np.random.default_rng([seed, len(faults)]), fault)
        gone = fault in (Fault.INCOMPLETE, Fault.ABSENT)
        load = partial(decode_image, encode(image, ".jpg"))
        yield Picture(f"{seed}, {fault}", load, () if gone else ids, ids if gone else ())


def _coil(rng: Generator, fault: Fault) -> tuple[Pixels, tuple[str, ...]]:
    text = f"G{rng.choice(list('123456789ABC'))}{rng.integers(100_000):05}"
    return render_coil(text, rng, fault), (text,)


def _billet_id(rng: Generator) -> str:
    return f"{rng.integers(100_000):05} {rng.integers(10_000):04}"


def _billet(rng: Generator, fault: Fault) -> tuple[Pixels, tuple[str, ...]]:
    text = _billet_id(rng)
    return render_billet(text, rng, fault, int(rng.integers(4))), (text,)


def _billet_frame(rng: Generator, _fault: Fault) -> tuple[Pixels, tuple[str, ...]]:
    texts = tuple(_billet_id(rng) for _ in range(5))
    return render_billet_frame(texts, rng)[0], texts


def _stamped_billet(rng: Generator, fault: Fault) -> tuple[Pixels, tuple[str, ...]]:
    text = f"{rng.integers(10**7):07}" + ("", "", "T", "B")[rng.integers(4)]
    return render_stamped_billet(text, rng, Rig.random(rng), fault, int(rng.integers(4))), (text,)


def _plates() -> Iterator[Picture]:
    """Print whose last character is lost in some way, which would leave a shorter ID."""
    last = np.s_[180:222, 319:346]
    for seed in range(12):
        text = f"{np.random.default_rng(seed).integers(10**6):06}"
        sound = plate((200, 180, text))
        blotted, faded, covered = sound.copy(), sound.copy(), sound.copy()
        blotted[last] = cv2.GaussianBlur(sound, (0, 0), 6)[last]
        faded[last] = 64 + 0.3 * (sound[last].astype(int) - 64)
        covered[170:232, 321:420] = 235
        ways = {
            "sound": sound,
            "blotted": blotted,
            "faded": faded,
            "labelled over": covered,
            "cut through": sound[:, :329],
            "cut between": sound[:, :319],
            "upside down": sound[::-1, ::-1],
        }
        for way, image in ways.items():
            yield Picture(f"{text}, {way}", image.copy, (text,))


def _alike(kind: look_alikes.Kind) -> Iterator[Picture]:
    for seed in range(80):
        image, text = kind.rendered(seed, sound=(sound := seed % 2 == 0))
        load = partial(decode_image, encode(image, ".jpg"))
        yield Picture(f"{seed}", load, (text,) * sound, (text,) * (not sound), whole=sound)
