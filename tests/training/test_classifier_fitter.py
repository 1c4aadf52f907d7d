"""Networks fitted in the real child process, and classifiers that a profile names."""

import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

from app import resources
from app.common.tasks import Task
from app.core.methods.classifiers import classifier as stored
from app.core.networks.model import pack, unpack
from app.core.profile import ProfileError, parse_profile
from app.core.reader import Reader
from app.core.reasons import Cause
from app.core.results import StageKind, Verdict
from app.core.teaching.alignment import align
from app.services.models import training
from app.simulation.counters import render_meter
from app.simulation.pieces import render_coil
from app.storage import catalogue
from app.training.classifier_fitter import ClassifierFitter
from app.training.launcher import TrainingError
from app.training.profile_classifiers import with_classifiers
from tests.crops import crop_set_of
from tests.teaching import import_coils, skip_learning

pytestmark = pytest.mark.slow

COIL = resources.load_profile("coil")
SHIPPED = resources.shipped_model(COIL)


def segmenting(profile, **keys):
    """With one attempt, a segmented one."""
    keys = {"name": '"only"', "reader": '"segmented"', "filter": '{kind = "top-hat"}', **keys}
    attempt = "\n".join(f"{key} = {value}" for key, value in keys.items())
    source = profile.source.partition("[[attempts]]")[0] + f"[[attempts]]\n{attempt}"
    return parse_profile(source, "test")


@pytest.fixture(scope="module")
def sheets():
    rng, reader = np.random.default_rng(0), Reader(COIL, SHIPPED)
    texts = ["G" + "".join(rng.permutation(list("123457"))) for _ in range(12)]
    return [align(reader, render_coil(text, rng), text) for text in texts]


def test_networks_learn_in_the_child_and_a_crash_there_gives_its_cause():
    learned, unseen, shares = crop_set_of("147", 24), crop_set_of("147", 5, seed=1), []
    # The labels are shifted, so that the starting model is wrong about every crop.
    learned, unseen = (replace(one, labels=np.roll(one.labels, 1)) for one in (learned, unseen))
    starts = [SHIPPED]
    with ClassifierFitter(starts) as fitter:
        for kind in ("cnn", "classic-cnn"):
            classifier = stored.unpack(stored.pack(fitter.fit(kind, learned, Task(shares.append))))
            chances = classifier.chances(unseen.crops)
            assert np.array_equal(chances.argmax(axis=1), unseen.targets)
            assert chances.max() < 0.99 and shares[-1].done == shares[-1].total > 0
        starts[0] = replace(SHIPPED, weights=b"")
        with pytest.raises(TrainingError, match="training stopped: BadZipFile"):
            fitter.fit("cnn", learned)


def test_the_compared_cnn_is_the_one_that_reads_on_the_line():
    from app.core.networks.network import FIRST_CLASS, Network
    from app.training import cnn
    from app.training.crop_networks import CnnLearner

    learner = CnnLearner(len(SHIPPED.classes))
    network = cnn.build(SHIPPED.classes, SHIPPED)
    learner.restart(network.get_weights())
    crops = crop_set_of("147", 1).crops
    scores = stored.Classifier("cnn", SHIPPED.classes, learner.arrays()).scores(crops)
    unrounded = Network(cnn.export(network, SHIPPED.classes))
    assert np.allclose(scores, unrounded.classify(list(crops))[:, FIRST_CLASS:], atol=5e-3)


def test_the_parent_does_not_import_tensorflow():
    check = (
        "import sys, app.services.crops.comparing.validation; sys.exit('tensorflow' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", check]).returncode == 0


@pytest.mark.parametrize("kind", ["knn", "svm", "elm", "correlation"])
def test_a_profile_reads_with_the_classifier_stored_in_its_model(kind, sheets):
    profile = segmenting(COIL, classifier=f'"{kind}"')
    model = unpack(pack(with_classifiers(profile, SHIPPED, sheets)))
    reader, image = Reader(profile, model), render_coil("G712345", np.random.default_rng(3))
    (finding,) = reader.inspect(image, ["G712345"], keep_stages=True)
    assert finding.attempts[0].reading.text == "G712345"
    assert finding.attempts[0].reading.confidence < 0.9999
    # It has seen no 8, so whatever it makes of one must not pass.
    image = render_coil("G712348", np.random.default_rng(3))
    guess = reader.inspect(image)[0].attempts[0].reading.text
    assert guess != "G712348" and reader.inspect(image, [guess])[0].verdict is not Verdict.MATCH


def test_training_stores_the_named_classifier_with_the_model(sqlite_station, camera, monkeypatch):
    skip_learning(monkeypatch)
    import_coils(sqlite_station, camera)
    profile = segmenting(COIL, classifier='"knn"')
    training.train(sqlite_station, profile)
    with sqlite_station.database.read() as connection:
        model = unpack(catalogue.packed_model(connection, 2))
    assert [kind for kind, _ in model.classifiers] == ["knn"]


def test_before_training_the_reason_says_what_to_do():
    reader = Reader(segmenting(COIL, classifier='"svm"'), SHIPPED)
    image = render_coil("G712345", np.random.default_rng(3))
    (finding,) = reader.inspect(image, ["G712345"], keep_stages=True)
    assert (finding.verdict, finding.reason.cause) == (Verdict.UNREADABLE, Cause.UNTRAINED)
    assert "svm" in finding.reason.text


def test_an_unknown_classifier_is_refused():
    with pytest.raises(ProfileError, match=r"attempts\[1\]\.classifier: .*'svm'"):
        segmenting(COIL, classifier='"forest"')


def test_only_components_across_the_middle_rows_are_a_counters_digits():
    meter = resources.load_profile("meter")
    image = render_meter("40725", np.random.default_rng(0))

    def attempt(rows):
        profile = segmenting(meter, middle_rows=rows)
        reader = Reader(profile, resources.shipped_model(profile))
        return reader.inspect(image, keep_stages=True)[0].attempts[0]

    assert attempt(5).reading.text == "40725"
    (cleaned,) = (one for one in attempt(90).stages if one.kind is StageKind.CLEANED)
    assert not cleaned.pixels.any()
