"""The built-in `billet-stamped` profile beside the published method, on rendered faces."""

from __future__ import annotations

import argparse
import time
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from pathlib import Path

import cv2
import numpy as np
from numpy.random import Generator

from app import resources
from app.core.geometry import Pixels
from app.core.id_format import plain
from app.core.locate.rough_corner import RoughCorner
from app.core.locate.square_face import from_top_left, isolate
from app.core.prepare.images import decode_image
from app.core.profile import Profile, parse_profile
from app.core.reader import Reader
from app.core.results import Finding, Verdict
from app.core.teaching.alignment import AlignmentError, align
from app.services.support.pictures import encode
from app.simulation.pieces import Fault
from app.simulation.stamped_billets import Rig, render_stamped_billet
from app.training.profile_classifiers import with_classifiers
from benchmarks.printing import FONT_FOLDER, find_font

# No shipped model has seen these. Every other plant's punches are cut after one.
_TYPEFACES = (
    "NimbusSans-Regular.otf",
    "NimbusSans-Bold.otf",
    "NimbusSansNarrow-Bold.otf",
    "NimbusMonoPS-Bold.otf",
    "NimbusRoman-Bold.otf",
    "URWGothic-Demi.otf",
)
_FAULTS = (Fault.ABSENT, Fault.INCOMPLETE, Fault.FADED, Fault.GLARE, Fault.SMEARED)
_TEMPLATE_FACES = 12


@dataclass(frozen=True, eq=False)
class Face:
    text: str
    turns: int
    rig: Rig
    fault: Fault
    image: Pixels

    @classmethod
    def random(cls, rng: Generator, rig: Rig, fault: Fault = Fault.NONE) -> Face:
        text = f"{rng.integers(10**7):07}" + ("", "", "T", "B")[rng.integers(4)]
        turns = int(rng.integers(4))
        image = render_stamped_billet(text, rng, rig, fault, turns)
        return cls(text, turns, rig, fault, decode_image(encode(image, ".jpg")))

    def is_upright_in(self, finding: Finding) -> bool:
        if finding.region is None:
            return False
        across, down = np.diff(finding.region.to_source(((0, 0), (1, 0))), axis=0)[0]
        off = np.arctan2(down, across) - np.radians(90 * self.turns - self.rig.tilt)
        return bool(np.cos(off) > 0.9)


@dataclass
class Tally:
    counts: Counter[str] = field(default_factory=Counter)
    ms: list[float] = field(default_factory=list)

    def add(self, reader: Reader, face: Face) -> None:
        started = time.perf_counter()
        (finding,) = reader.inspect(face.image, [face.text])
        ms, matched = 1000 * (time.perf_counter() - started), finding.verdict is Verdict.MATCH
        false = "false" if face.fault is Fault.NONE else "false, faulty"
        if face.fault in (Fault.ABSENT, Fault.INCOMPLETE):
            self.counts[false] += matched
        if finding.text and plain(finding.text) != face.text:
            # Reading is blind to the expected ID, so of all wrong IDs only this one could pass.
            self.counts[false] += not reader.inspect(face.image, [finding.text])[0].rejected
        if face.fault is Fault.NONE:
            first = finding.attempts[0].reading if finding.attempts else None
            self.ms.append(ms)
            self.counts["turn"] += face.is_upright_in(finding)
            self.counts["guess"] += first is not None and plain(first.text) == face.text
            self.counts["match"] += matched

    def row(self) -> str:
        shares = (f"{self.counts[key] / len(self.ms):.1%}" for key in ("turn", "guess", "match"))
        false = (str(self.counts[key]) for key in ("false", "false, faulty"))
        return " | ".join([*shares, *false, f"{np.median(self.ms):.0f}"])


def _alone(profile: Profile, reader: str, published: bool = False) -> Profile:
    source = profile.source.partition("[[attempts]]")[0]
    source = source.replace("published = false", f"published = {str(published).lower()}")
    return parse_profile(f'{source}[[attempts]]\nname = "{reader}"\nreader = "{reader}"', reader)


def _published(built_in: Reader, rng: Generator, rig: Rig) -> Reader:
    """With templates from other faces of the same plant."""
    sheets = []
    for face in (Face.random(rng, rig) for _ in range(_TEMPLATE_FACES)):
        try:
            sheets.append(align(built_in, face.image, face.text))
        except AlignmentError:
            continue
    profile = _alone(built_in.profile, "correlation", published=True)
    model = with_classifiers(profile, built_in.model, sheets) if sheets else built_in.model
    return Reader(profile, model)


def _vote(face: Face) -> str:
    corners = isolate(face.image, fallbacks=False)
    if corners is None:
        return "no face isolated"
    grey = cv2.cvtColor(face.image, cv2.COLOR_RGB2GRAY)
    vote = RoughCorner().vote(grey, from_top_left(corners, face.rig.tilt))
    return ("right" if vote.turns[0] == face.turns else "wrong") if vote.sure else "unsure"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--plants", type=int, default=50, help="each gives 10 faces and 5 faulty")
    parser.add_argument("--seed", type=int, default=3)
    parser.add_argument("--font-folder", type=Path, default=FONT_FOLDER)
    options = parser.parse_args()
    cv2.setNumThreads(1)
    typefaces = [find_font(name, options.font_folder) for name in _TYPEFACES]
    profile = resources.load_profile("billet-stamped")
    model = resources.shipped_model(profile)
    readers = {
        "built-in": Reader(profile, model),
        "scan alone": Reader(_alone(profile, "scan"), model),
    }
    tallies: dict[str, Tally] = defaultdict(Tally)
    votes: Counter[str] = Counter()
    for plant in range(options.plants):
        rng = np.random.default_rng([options.seed, plant])
        rig = Rig.random(rng, typefaces if plant % 2 else ())
        faces = [Face.random(rng, rig, fault) for fault in (Fault.NONE,) * 10 + _FAULTS]
        readers["published"] = _published(readers["built-in"], rng, rig)
        votes.update(_vote(face) for face in faces if face.fault is Fault.NONE)
        for face in faces:
            for name, reader in readers.items():
                tallies[name].add(reader, face)
    print(f"{votes.total()} rendered faces, and {options.plants * len(_FAULTS)} faulty ones\n")
    print("| method | turn right | best guess right | match | false | false, faulty | median ms |")
    print("| --- " * 7 + "|")
    for name, tally in tallies.items():
        print(f"| {name} | {tally.row()} |")
    shares = (f"{name} {count / votes.total():.1%}" for name, count in votes.most_common())
    print("\nThe block-variance vote alone:", ", ".join(shares))


if __name__ == "__main__":
    main()
