from dataclasses import replace
from pathlib import Path

import pytest

from app.core.networks.model import pack, unpack

SHIPPED = sorted((Path(__file__).parents[3] / "resources" / "models").glob("*.zip"))


@pytest.mark.parametrize("path", SHIPPED, ids=lambda path: path.stem)
def test_a_stored_model_packs_to_its_own_bytes(path):
    assert pack(unpack(path.read_bytes())) == path.read_bytes()


@pytest.mark.parametrize("part", ["line_layer", "line_ends"])
def test_a_taught_part_is_stored_and_tells_models_apart(part):
    plain = unpack(SHIPPED[0].read_bytes())
    taught, other = (replace(plain, **{part: weights}) for weights in (b"change", b"other"))
    assert getattr(plain, part) is None
    assert unpack(pack(taught)) == taught
    assert len({plain.digest, taught.digest, other.digest}) == 3
