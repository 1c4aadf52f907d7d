import io
from dataclasses import replace

import numpy as np
import pytest
from sklearn.neighbors import KNeighborsClassifier
from sklearn.svm import SVC

from app.core.methods.classifiers import calibrating
from app.core.methods.classifiers.classifier import pack, unpack
from app.core.methods.classifiers.crop_set import CropSet, evenly_sampled
from app.core.methods.classifiers.features import close_ups, features
from app.core.results import NOISE
from tests.crops import crop_set_of

QUICK = list(calibrating.QUICK_LEARNERS)
LEARNED, UNSEEN = crop_set_of("1470", 15), crop_set_of("1470", 5, seed=1)
STATIC = np.random.default_rng(0).integers(0, 256, (60, 48, 48), dtype=np.uint8)


def fit(kind, crop_set=LEARNED):
    return calibrating.fit(kind, crop_set, calibrating.QUICK_LEARNERS[kind])


def answers(classifier, crops):
    return np.array(classifier.classes)[classifier.chances(crops).argmax(axis=1)]


def test_the_features_are_the_published_1722():
    picture = np.full((1, 40, 40), 255, np.uint8)
    picture[0, :10, 20:] = 0
    (found,) = features(picture)
    pixels, means, grid, bands, columns, diagonal, down, across = np.split(
        found, np.cumsum([1600, 16, 16, 4, 4, 2, 40])
    )
    assert len(found) == 1722 and pixels.sum() == 1400
    assert grid.tolist() == [0, 0, 1, 1] + [0] * 12 and np.array_equal(means, 1 - grid)
    assert (bands.tolist(), columns.tolist()) == ([0.5, 0, 0, 0], [0, 0, 0.25, 0.25])
    assert diagonal.tolist() == pytest.approx([200 / 820, 0])
    assert (down.sum(), across.sum()) == (5, 5)


def test_a_close_up_leaves_out_the_neighbours():
    crowded = STATIC[:2].copy()
    crowded[1, :, 15:33] = crowded[0, :, 15:33]
    assert np.array_equal(*close_ups(crowded))


@pytest.mark.parametrize("kind", QUICK)
def test_it_reads_unseen_crops_but_is_never_certain(kind):
    classifier = fit(kind)
    assert np.array_equal(answers(classifier, UNSEEN.crops), UNSEEN.labels)
    confidence = classifier.chances(UNSEEN.crops).max(axis=1)
    assert confidence.mean() > 0.8 and confidence.max() <= 61 / 62


@pytest.mark.parametrize("kind", QUICK)
def test_labels_that_mean_nothing_earn_no_confidence_even_with_copies(kind):
    twice = np.tile(np.arange(len(LEARNED)), 2)
    labels = np.random.default_rng(0).permutation(LEARNED.labels)[twice]
    classifier = fit(kind, CropSet(LEARNED.crops[twice], labels, np.arange(len(twice))))
    assert classifier.chances(UNSEEN.crops).max(axis=1).mean() < 0.5


@pytest.mark.parametrize("kind", QUICK)
def test_one_crop_of_each_class_gives_only_guesses(kind):
    assert fit(kind, crop_set_of("14", 1)).chances(UNSEEN.crops).max() <= 0.5


@pytest.mark.parametrize(
    ("kind", "reference"), [("svm", SVC(kernel="linear", C=1)), ("knn", KNeighborsClassifier(3))]
)
def test_it_answers_as_the_textbook_method_does(kind, reference):
    crop_set = CropSet.of(STATIC[:30], list("AB" * 15), range(30))
    reference.fit(features(close_ups(crop_set.crops)), crop_set.labels)
    wanted = reference.predict(features(close_ups(STATIC[30:])))
    assert np.array_equal(answers(fit(kind, crop_set), STATIC[30:]), wanted)


def test_correlation_takes_dark_lettering_and_rejects_a_poor_match():
    dark = fit("correlation", replace(LEARNED, crops=~LEARNED.crops))
    assert np.array_equal(answers(dark, ~UNSEEN.crops), UNSEEN.labels)
    poor = dark.scores(STATIC).max(axis=1) < 0.6
    assert poor.any() and dark.chances(STATIC[poor]).max() <= 0.1


def test_correlation_calls_noise_what_matches_no_template():
    labels = [*LEARNED.labels, *[NOISE] * 10]
    classifier = fit("correlation", CropSet.of([*LEARNED.crops, *STATIC[:10]], labels, range(70)))
    assert len(classifier.arrays["ink"]) == 4
    assert np.mean(answers(classifier, STATIC[10:]) == NOISE) > 0.5


@pytest.mark.parametrize("kind", QUICK)
def test_it_is_stored_as_plain_arrays(kind):
    classifier = fit(kind)
    stored = unpack(pack(classifier))
    assert np.allclose(stored.chances(UNSEEN.crops), classifier.chances(UNSEEN.crops), atol=1e-5)
    assert pack(stored) == pack(classifier)


def test_a_pickle_is_refused():
    archive = io.BytesIO()
    np.savez(archive, kind=np.array([{}], dtype=object))
    with pytest.raises(ValueError, match="not a plain NumPy array"):
        unpack(archive.getvalue())


def test_folds_keep_groups_together_and_classes_even():
    crop_set = replace(LEARNED, groups=np.arange(60) // 20 * 4 + np.arange(60) % 4)
    folds = crop_set.folds(3)
    assert np.array_equal(np.sum(folds, axis=0), np.ones(60))
    for held in folds:
        assert not set(crop_set.groups[held]) & set(crop_set.groups[~held])
        assert np.bincount(crop_set.targets[held]).tolist() == [5] * 4
    assert [held.sum() for held in crop_set.folds(50)] == [5] * 12


def test_sampling_spares_rare_classes():
    labels = list("A" * 50 + "BB" + "C" * 30)
    assert "".join(labels[at] for at in evenly_sampled(labels, 10)) == "AAAABBCCCC"
