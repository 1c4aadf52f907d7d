"""Kills Millmark with SIGKILL at random moments of its work, and counts what that harms.

It takes turns at `watch`, reviewing, `train` and `ingest`, on one database of rendered billets.
A kill loses nothing that the system has buffered, so this does not show what a power cut does.
"""

from __future__ import annotations

import argparse
import itertools
import random
import sys
import tempfile
import time
from collections import Counter
from contextlib import ExitStack, suppress
from pathlib import Path

import psutil
from sqlalchemy import select

from app.services import review
from app.services.audit.verify import verify
from app.services.station import Station
from app.storage.schema.catalogue import models
from app.storage.schema.pieces import decisions, undos
from app.storage.schema.trainings import trainings
from benchmarks import plant
from benchmarks.plant import PROFILE, Camera, Program

# Training writes only once, at its end, and is slow to start.
ACTIVITIES = (*("watch", "review", "ingest") * 3, "train")
BACKLOG = 64  # images waiting when a program starts
LABELLED = 12
STEPS = 10
LONGEST_DELAY = 0.3
# The child notices its parent's death only once it has imported TensorFlow.
CHILD_SECONDS = 120


class Trial:
    def __init__(self, folder: Path, db: str, station: Station, seed: int) -> None:
        self.kills: Counter[str] = Counter()
        self.acknowledged: dict[str, Counter[object]] = {
            kind: Counter() for kind in ("pieces", "decisions", "undos")
        }
        self.lost = self.duplicated = self.survivors = self.failed_audits = 0
        self.longest_child_seconds = 0.0
        self._folder, self._db, self._station = folder, db, station
        self._camera = Camera(folder / "camera", seed)
        self._random = random.Random(seed)
        self._training_seconds = LONGEST_DELAY
        self._models_acknowledged = self._trainings_begun = 0

    @property
    def faults(self) -> dict[str, int]:
        return {
            "acknowledged records lost": self.lost,
            "records duplicated or half-written": self.duplicated,
            "training processes that survived": self.survivors,
            "failures of audit verify": self.failed_audits,
        }

    def label_images(self) -> None:
        camera = Camera(self._folder / "labelled", seed=1)
        camera.take(LABELLED, wrong_share=0)
        rows = "".join(f"{name},{painted}\n" for name, painted in camera.ids.items())
        (camera.folder / "labels.csv").write_text(f"file,id\n{rows}")
        with self._start("dataset import", camera.folder) as program:
            program.finish()

    def train_to_the_end(self) -> None:
        """Also times it, so that later kills can fall anywhere in a training."""
        with self._start_training() as program:
            started = time.monotonic()
            program.finish()
        self._training_seconds = time.monotonic() - started
        self._models_acknowledged += 1

    def kill(self, activity: str) -> None:
        """A program that finishes before its kill does not count, and is started again."""
        while not getattr(self, f"_kill_{activity}")():
            pass
        self.kills[activity] += 1
        self._take_stock()

    def finish(self) -> None:
        """Catch up: every image that the camera took must then be there."""
        with self._start("ingest", self._camera.folder) as program:
            program.finish()
        self.acknowledged["pieces"] |= Counter(self._camera.ids.keys())
        self._take_stock()

    def _kill_watch(self) -> bool:
        return self._kill_storing("watch")

    def _kill_ingest(self) -> bool:
        return self._kill_storing("ingest")

    def _kill_storing(self, command: str) -> bool:
        before = review.piece_count(self._station)
        self._camera.take(max(0, before + BACKLOG - len(self._camera.ids)), wrong_share=0.5)
        with self._start(command, self._camera.folder) as program:
            plant.wait_until(lambda: review.piece_count(self._station) > before, program)
            killed = self._kill_within(program, LONGEST_DELAY)
        self.acknowledged["pieces"].update(program.stored_files())
        return killed and review.piece_count(self._station) < len(self._camera.ids)

    def _kill_review(self) -> bool:
        with Program.reviewer(self._folder, self._db, "operator-1", "--undoing") as program:
            plant.wait_until(program.lines, program)
            killed = self._kill_within(program, LONGEST_DELAY)
        self.acknowledged["decisions"].update(program.numbers("decided"))
        self.acknowledged["undos"].update(program.numbers("undone"))
        return killed

    def _kill_train(self) -> bool:
        with self._start_training() as program:
            children = psutil.Process(program.process.pid).children(recursive=True)
            killed = self._kill_within(program, self._training_seconds)
        self._models_acknowledged += bool(program.lines())  # it prints once the model is stored
        killed_at = time.monotonic()
        while any(map(_alive, children)) and time.monotonic() < killed_at + CHILD_SECONDS:
            time.sleep(0.05)
        self.longest_child_seconds = max(self.longest_child_seconds, time.monotonic() - killed_at)
        for child in filter(_alive, children):
            self.survivors += 1
            child.kill()
        return killed

    def _start(self, command: str, *arguments: object) -> Program:
        return Program.millmark(self._folder, command, self._db, "--profile", PROFILE, *arguments)

    def _start_training(self) -> Program:
        self._trainings_begun += 1
        with ExitStack() as unless_started:
            program = unless_started.enter_context(self._start("train", "--steps", STEPS))
            parent = psutil.Process(program.process.pid)
            plant.wait_until(lambda: any(map(_is_trainer, parent.children(True))), program)
            unless_started.pop_all()
        return program

    def _kill_within(self, program: Program, seconds: float) -> bool:
        time.sleep(self._random.uniform(0, seconds))
        if program.kill():
            return True
        program.finish()
        return False

    def _take_stock(self) -> None:
        station = self._station
        found: dict[str, Counter[object]] = {
            "pieces": Counter(plant.stored_files(station)),
            "decisions": Counter(plant.column(station, select(decisions.c.id))),
            "undos": Counter(plant.column(station, select(undos.c.decision_id))),
        }
        trained = set(
            plant.column(station, select(models.c.id).where(models.c.origin == "trained"))
        )
        described = set(plant.column(station, select(trainings.c.model_id)))
        # Counted, since a lost record's number or file would be acknowledged a second time.
        lost = sum((told - found[kind]).total() for kind, told in self.acknowledged.items())
        lost += max(0, self._models_acknowledged - len(trained))
        twice = plant.repeats(found["pieces"]) + plant.repeats(plant.standing_decisions(station))
        twice += len(trained ^ described) + max(0, len(trained) - self._trainings_begun)
        self.lost, self.duplicated = max(self.lost, lost), max(self.duplicated, twice)
        self.failed_audits += not verify(station).intact


def _alive(process: psutil.Process) -> bool:
    with suppress(psutil.NoSuchProcess):
        return bool(process.is_running() and process.status() != psutil.STATUS_ZOMBIE)
    return False


def _is_trainer(process: psutil.Process) -> bool:
    with suppress(psutil.NoSuchProcess):
        return {"app.common.children", "training"} <= set(process.cmdline())
    return False


def run(folder: Path, db: str, kills: int, seed: int) -> Trial:
    with Station.open(db) as station:
        trial = Trial(folder, db, station, seed)
        trial.label_images()
        trial.train_to_the_end()
        for activity in itertools.islice(itertools.cycle(ACTIVITIES), kills):
            trial.kill(activity)
        trial.finish()
    return trial


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=50)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--postgresql", action="store_true", help="on a throw-away server")
    options = parser.parse_args()
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        db = str(folder / "millmark.db")
        if options.postgresql:
            db = stack.enter_context(plant.throw_away_postgresql())
        trial = run(folder, db, options.kills, options.seed)
    plant.print_table(
        {
            **{f"kills during {activity}": count for activity, count in trial.kills.items()},
            **{f"{kind} acknowledged": told.total() for kind, told in trial.acknowledged.items()},
            "most seconds a trainer outlived its parent": round(trial.longest_child_seconds, 1),
            **trial.faults,
        }
    )
    sys.exit(any(trial.faults.values()))


if __name__ == "__main__":
    main()
