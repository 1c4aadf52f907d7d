from dataclasses import replace
from pathlib import Path

import pytest

from app.core.networks.model import pack, unpack

SHIPPED = sorted((Path(__file__).parents[3] / "resources" / "models").glob("*.zip"))


@pytest.mark.parametrize("path", SHIPPED, ids=lambda path: path.stem)
def test_a_stored_model_packs_to_its_own_bytes(path):
    assert pack(unpack(path.read_bytes())) == path.read_bytes()


def test_a_line_layer_is_stored_and_tells_models_apart():
    plain = unpack(SHIPPED[0].read_bytes())
    taught = replace(plain, line_layer=b"change")
    assert plain.line_layer is None
    assert unpack(pack(taught)) == taught
    assert len({plain.digest, taught.digest, replace(plain, line_layer=b"other").digest}) == 3
