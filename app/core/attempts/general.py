"""The general attempt: the pretrained PP-OCR networks, as a witness to the CNN."""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING, Literal

import cv2
import numpy as np

from app.core import pretrained
from app.core.attempts.drawing import reading_stages
from app.core.attempts.scene import Named, Proposal, Scene
from app.core.candidates import PRESENT, Candidate, in_reading_order
from app.core.decoding import decode
from app.core.geometry import Box, Pixels, Pose
from app.core.id_format import ALPHABET
from app.core.network import open_session
from app.core.results import NOISE, Character, Reading, Stage, StageKind
from app.core.settings import Share
from app.core.verifying import BEYOND_DOUBT, Trust
from app.core.wheels import on_wheels

if TYPE_CHECKING:
    from onnxruntime import InferenceSession

_CLASSES = (*ALPHABET, NOISE)
_LINE_HEIGHT = 48
_MOST_LINES = 6
# What it reads, and the characters that it often takes for that.
_HABITS = {"8": "0B", "O": "0", "I": "1"}
_HALF_SEEN = 0.02  # a runner-up this likely is enough, if this reader reads it too


class General(Named):
    reader: Literal["general"]
    witness: Share = 0.5  # the CNN must read each character at least this surely
    confidence: Share = 0.7  # and this reader each that the CNN doubts
    veto: bool = False  # runs even after a sure attempt, and rejects what it reads otherwise

    def vetoes(self, own: Reading, other: Reading) -> bool:
        """Whether it reads another character in the place of one, or a further one.

        Without `veto` it must read the CNN's runner-up, or be sure and of no habitual mistake.
        """
        if len(own.characters) != len(other.characters):
            longer = len(own.characters) > len(other.characters)
            return self.veto and longer and own.confidence >= self.confidence
        pairs = zip(own.characters, other.characters, strict=True)
        return any(a.text != b.text and self._objects(a, b) for a, b in pairs)

    def _objects(self, own: Character, other: Character) -> bool:
        habit = other.text in _HABITS.get(own.text, "")
        if other.confidence >= BEYOND_DOUBT and (habit or not self.veto):
            return False
        if self.veto:
            return own.confidence >= self.witness
        half_seen = own.text == other.runner_up and other.runner_up_confidence > _HALF_SEEN
        if half_seen:
            return own.confidence >= self.confidence
        return own.confidence >= 0.9 and not habit

    def settled(self, own: Reading, scanned: Reading) -> Reading:
        """The scan's reading, with each runner-up that it half saw and this reader is sure of."""
        if len(own.characters) != len(scanned.characters):
            return scanned
        characters = tuple(map(self._settled, own.characters, scanned.characters))
        texts = (one.text for one in characters)
        text = "".join(sign if sign in " -" else next(texts) for sign in scanned.text)
        return Reading(text, characters)

    def _settled(self, own: Character, scanned: Character) -> Character:
        seen = scanned.runner_up_confidence
        if own.text != scanned.runner_up or own.confidence < 0.97 or seen < self.witness:
            return scanned
        return Character(own.text, seen, scanned.text, scanned.confidence, scanned.box)

    def backing(self, own: Reading, scanned: Reading, beyond_doubt: float) -> Trust:
        """What it is worth that it reads the scan's doubtful characters alike.

        The two networks seldom make the same mistake.
        """
        if len(own.characters) != len(scanned.characters):
            return Trust.NONE
        pairs = zip(own.characters, scanned.characters, strict=True)
        backed = (self._backing(*pair) for pair in pairs if pair[1].confidence < beyond_doubt)
        return min(backed, default=Trust.SURE)

    def _backing(self, own: Character, scanned: Character) -> Trust:
        # This reader takes a slashed 0 or a round B for an 8, so it cannot settle those doubts.
        biased = scanned.text == "8" and scanned.runner_up in ("0", "B")
        if own.text != scanned.text or (biased and scanned.runner_up_confidence > 0.05):
            return Trust.NONE
        if scanned.confidence < self.witness or own.confidence < self.confidence:
            return Trust.NONE
        return Trust.SURE if scanned.confidence >= 0.8 and own.confidence >= 0.9 else Trust.FAIR

    def run(self, scene: Scene) -> Proposal:
        grey = scene.view.region.pixels
        lines = _scanned_lines(scene) or _detected_lines(grey)
        candidates = [one for line in lines[:_MOST_LINES] for one in _recognised(grey, line)]
        if scene.view.pose.wheels:
            candidates = on_wheels(candidates)
        decoded = decode(candidates, scene.id_format, _CLASSES)
        return Proposal(
            decoded, lambda: (Stage(StageKind.REGION, grey), *reading_stages(grey, decoded.reading))
        )


def _scanned_lines(scene: Scene) -> list[Box]:
    """The CNN's lines, where it found most of an ID: they are tighter than the detector's."""
    if scene.view.decoded.present < scene.id_format.shortest - 1:
        return []
    lines = in_reading_order([one for one in scene.view.candidates if one.presence >= PRESENT])
    boxes = [
        Box.around(tuple(corner for one in line for corner in one.box.corners))
        for line in lines
        if len(line) > 1
    ]
    return [Box.centred(*box.centre, box.width + box.height, box.height * 1.15) for box in boxes]


def _detected_lines(grey: Pixels) -> list[Box]:
    size = [max(1, round(side / 32)) * 32 for side in grey.shape[::-1]]
    chance = pretrained.run(pretrained.detector(), cv2.resize(grey, size))[0]
    text = (cv2.resize(chance, grey.shape[::-1]) > 0.3).astype(np.uint8)
    cores = [Box(*core[:4].tolist()) for core in cv2.connectedComponentsWithStats(text)[2][1:]]
    # The detector marks a line's core, about half its height.
    return [
        Box.centred(*core.centre, core.width + core.height * 1.2, core.height * 2)
        for core in cores
        if 5 <= core.height < core.width
    ]


def _recognised(grey: Pixels, line: Box) -> list[Candidate]:
    strip = Pose.of_box(line, _LINE_HEIGHT / line.height).cut(grey).pixels
    # Marking robots write narrower than the print that the network knows.
    strip = cv2.resize(strip, (round(strip.shape[1] * 1.3 / 8 + 1) * 8, _LINE_HEIGHT))
    steps = pretrained.run(_recogniser(), cv2.normalize(strip, strip, 0, 255, cv2.NORM_MINMAX))
    chances = np.stack([steps[:, columns].sum(axis=1) for columns in _columns()], axis=1)
    chances = np.column_stack([chances, np.full(len(steps), 1e-4)])
    best = np.where(chances.sum(axis=1) > PRESENT, chances.argmax(axis=1), -1)
    candidates = []
    # A character is a run of steps that agree; blanks part the runs.
    for run in np.split(np.arange(len(best)), np.flatnonzero(np.diff(best)) + 1):
        if best[run[0]] >= 0:
            peak = chances[run[chances[run].max(axis=1).argmax()]]
            x = line.x + (run.mean() + 0.5) / len(steps) * line.width
            box = Box.centred(x, line.centre[1], line.height * 0.38, line.height / 1.15)
            candidates.append(Candidate(box, min(1.0, float(peak.sum())), peak / peak.sum()))
    return candidates


@pretrained.loaded_once
def _recogniser() -> InferenceSession:
    return open_session(pretrained.content(pretrained.RECOGNISER))


@cache
def _columns() -> list[list[int]]:
    """For each letter and digit, the outputs that mean it. Output 0 is the blank."""
    names = _recogniser().get_modelmeta().custom_metadata_map["character"].splitlines()
    outputs = {name: at for at, name in enumerate(names, 1)}
    return [
        [outputs[name] for name in sorted({wanted, wanted.lower()}) if name in outputs]
        for wanted in ALPHABET
    ]
