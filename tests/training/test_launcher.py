"""Real training, in the real child process, on a few renders."""

import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

from app import resources
from app.common.tasks import CancelledError, Task
from app.core.reader import Reader
from app.core.results import NOISE, Verdict
from app.core.teaching.alignment import align
from app.simulation.pieces import render_coil
from app.training.last_layer import layer_of, with_layer
from app.training.launcher import TrainingError, TrainingRun, train

pytestmark = pytest.mark.slow

COIL = resources.load_profile("coil")


@pytest.fixture(scope="module")
def job():
    start, rng = resources.shipped_model(COIL), np.random.default_rng(0)
    reader = Reader(COIL, start)
    texts = [f"H{month}{rng.integers(10**4, 10**5)}" for month in range(1, 9)]
    sheets = tuple(align(reader, render_coil(text, rng), text) for text in texts)
    parts = sheets[:4], sheets[4:], ()
    # As a quick training leaves it, since full training must be able to go on from there.
    start = with_layer(start, start.classes, layer_of(start, start.classes))
    return TrainingRun((*start.classes[:-1], "H", NOISE), start, parts, seed=1, steps=180)


def test_training_learns_a_new_letter_and_keeps_the_old(job):
    reports = []
    trained = train(job, Task(reports.append))
    assert reports[-1].done == trained.steps == 180
    assert {"tensorflow", "keras", "python"} <= set(trained.libraries)
    assert len({model.weights for model in trained.models}) == 3
    reader, rng = Reader(COIL, trained.models[-1]), np.random.default_rng(9)
    for text in ("H512347", "G912345"):
        assert reader.inspect(render_coil(text, rng), [text])[0].verdict is Verdict.MATCH


def test_cancelling_ends_the_child(job):
    task = Task()
    task.cancel()
    with pytest.raises(CancelledError):
        train(replace(job, steps=10**6), task)


def test_a_crash_in_the_child_is_reported_with_its_cause(job):
    damaged = replace(job, start=replace(job.start, weights=b""))
    with pytest.raises(TrainingError, match="training stopped: BadZipFile"):
        train(damaged)


def test_starting_a_job_does_not_import_tensorflow():
    check = "import sys, app.training.launcher; sys.exit('tensorflow' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", check]).returncode == 0
