import numpy as np
import pytest

from app import resources
from app.core.networks.model import unpack
from app.core.networks.network import FIRST_CLASS, Network, softmax
from app.core.networks.refitting import Samples, refit
from app.training.last_layer import layer_of, with_layer

PICTURE = np.random.default_rng(0).integers(0, 256, (48, 80), dtype=np.uint8)


def shipped(name):
    return unpack(resources.resource_path("models", f"{name}.zip").read_bytes())


@pytest.mark.parametrize("name", resources.shipped_models())
def test_a_layer_that_is_put_back_answers_as_before(name):
    model = shipped(name)
    again = with_layer(model, model.classes, layer_of(model, model.classes))
    twice = with_layer(again, model.classes, layer_of(again, model.classes))
    before, after = (Network(one).scan(PICTURE).raw for one in (model, twice))
    assert np.allclose(before, after, atol=1e-3)


def test_a_new_class_takes_its_place_and_is_never_the_answer_untaught():
    model = shipped("meter")
    classes = (*model.classes[:3], "H", *model.classes[3:])
    wider = with_layer(model, classes, layer_of(model, classes))
    before, after = (Network(one).scan(PICTURE).raw for one in (model, wider))
    assert np.allclose(before, np.delete(after, FIRST_CLASS + 3, axis=-1), atol=1e-3)
    assert (after[..., FIRST_CLASS:].argmax(axis=-1) != 3).all()


@pytest.mark.parametrize("penalty", [0.1, 10, np.float32([0.1, 10, 10])])
def test_a_refit_ends_where_the_penalty_balances_the_samples(penalty):
    rng = np.random.default_rng(0)
    features, logits = rng.normal(size=(300, 5)), rng.normal(size=(300, 3))
    weights = rng.uniform(0.5, 2, (300, 1))
    wanted = np.eye(3)[features[:, :3].argmax(axis=1)] * weights
    change = refit(Samples(features, logits, wanted), penalty)
    inputs = np.column_stack([features, np.ones(300)])

    def slope(at):
        return inputs.T @ (softmax(logits + inputs @ at) * weights - wanted) + penalty * at

    assert abs(slope(change)).max() < 0.01 * abs(slope(0 * change)).max()
