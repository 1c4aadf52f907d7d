import ast
import gc
import io
import zipfile

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra import numpy as numpy_st

from app.core.networks.arrays import arrays_in

TYPES = st.sampled_from(["<f4", ">f8", "<i8", "|u1", "|b1", "<U5"])
SHAPES = numpy_st.array_shapes(min_dims=0, min_side=0)


def archive_of(**arrays):
    packed = io.BytesIO()
    np.savez(packed, **arrays)
    return packed.getvalue()


@given(numpy_st.arrays(TYPES, SHAPES), st.booleans())
def test_it_reads_what_numpy_wrote(array, transposed):
    array = array.T if transposed else array
    read = arrays_in(archive_of(z=array, a=np.arange(3)))
    assert list(read) == ["z", "a"]
    np.testing.assert_array_equal(read["z"], array, strict=True)
    assert read["z"].flags.writeable


def test_pickled_and_cut_off_arrays_are_refused():
    with pytest.raises(ValueError, match="not a plain NumPy array"):
        arrays_in(archive_of(a=np.array([{}], object)))
    whole = zipfile.ZipFile(io.BytesIO(archive_of(a=np.arange(9)))).read("a.npy")
    for cut, cause in (whole[:-8], "reshape"), (whole[:20], "not a plain"):
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w") as archive:
            archive.writestr("a.npy", cut)
        with pytest.raises(ValueError, match=cause):
            arrays_in(packed.getvalue())


def test_it_reads_while_other_code_parses_python():
    """A collection lets another thread in. Its callback stands for that thread."""
    archive, thresholds = archive_of(a=np.eye(3)), gc.get_threshold()

    def parse(*_):
        ast.parse("1")

    gc.callbacks.append(parse)
    gc.set_threshold(1, 10**6, 10**6)
    try:
        read = arrays_in(archive)
    finally:
        gc.set_threshold(*thresholds)
        gc.callbacks.remove(parse)
    assert read["a"].trace() == 3
