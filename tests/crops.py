"""Rendered digits, for tests of classifiers."""

import cv2
import numpy as np

from app.core.methods.classifiers.crop_set import CropSet
from app.core.sheets import sheet_of_picture


def digit(label, rng):
    """Light on dark, and cut close."""
    picture = np.full((40, 28), 50, np.uint8)
    corner = (3 + int(rng.integers(-1, 2)), 33 + int(rng.integers(-2, 3)))
    cv2.putText(picture, label, corner, cv2.FONT_HERSHEY_SIMPLEX, 1.2, 200, 2, cv2.LINE_AA)
    return np.clip(picture + rng.normal(0, 8, picture.shape), 0, 255).astype(np.uint8)


def crop_set_of(labels, each, seed=0):
    rng, labels = np.random.default_rng(seed), list(labels) * each
    crops = [sheet_of_picture(digit(label, rng), label).region.pixels for label in labels]
    return CropSet.of(crops, labels, range(len(labels)))


def write_class_folders(folder, labels="147", each=8):
    rng = np.random.default_rng(0)
    for label in labels:
        (folder / label).mkdir(parents=True)
        for number in range(each):
            cv2.imwrite(str(folder / label / f"{number}.png"), digit(label, rng))
    return folder
