from dataclasses import replace

import numpy as np
import onnx
import pytest
from onnx import helper, numpy_helper

from app.core.networks.model import Model
from app.core.networks.network import open_session
from app.training.quantising import quantised

PICTURES = np.random.default_rng(0).normal(size=(4, 1, 16, 16)).astype("f")


def three_layers(gain):
    rng, nodes, weights, before = np.random.default_rng(1), [], [], "pixels"
    for at, (into, out) in enumerate([(1, 8), (8, 8), (8, 4)]):
        kernel = rng.normal(0, gain if at == 2 else 0.2, (out, into, 3, 3)).astype("f")
        weights.append(numpy_helper.from_array(kernel, f"w{at}"))
        nodes.append(helper.make_node("Conv", [before, f"w{at}"], [f"c{at}"], f"conv{at}"))
        nodes.append(helper.make_node("Relu", [f"c{at}"], [before := f"r{at}"], f"relu{at}"))
    ends = [
        [helper.make_tensor_value_info(name, onnx.TensorProto.FLOAT, [None] * 4)]
        for name in ("pixels", "c2")
    ]
    graph = helper.make_graph(nodes[:-1], "three", *ends, weights)
    built = helper.make_model(graph, opset_imports=[helper.make_opsetid("", 17)], ir_version=8)
    return Model(("0", "noise"), built.SerializeToString(), b"weights")


def answers(model):
    return open_session(model.onnx).run(None, {"pixels": PICTURES})[0]


def test_integers_give_nearly_the_same_answers_and_the_weights_stay_exact():
    exact = three_layers(0.2)
    quick = quantised(exact, PICTURES)
    assert b"QuantizeLinear" in quick.onnx and replace(quick, onnx=exact.onnx) == exact
    assert answers(quick) == pytest.approx(answers(exact), abs=0.1)


def test_a_model_that_integers_would_change_stays_as_it_is():
    touchy = three_layers(500)
    assert quantised(touchy, PICTURES) is touchy
