"""Reads the NumPy archives in which weights are stored."""

from __future__ import annotations

import io
import re
import zipfile
from typing import Any

import numpy as np
from numpy.typing import NDArray

_HEADER = re.compile(
    rb"\x93NUMPY\x01\x00..\{'descr': '(?P<type>.[biufU][0-9]+)', "
    rb"'fortran_order': (?P<fortran>True|False), 'shape': \((?P<shape>[0-9, ]*)\), \} *\n",
    re.DOTALL,
)


def arrays_in(archive: bytes) -> dict[str, NDArray[Any]]:
    """Those of an .npz file, in its order. Safe in several threads at once.

    `np.load` is not: it reads each header with `ast`, which raises SystemError in some Pythons,
    3.11.7 for one, if another thread uses `ast` at that moment.
    """
    with zipfile.ZipFile(io.BytesIO(archive)) as files:
        return {name.removesuffix(".npy"): _array(files.read(name)) for name in files.namelist()}


def _array(file: bytes) -> NDArray[Any]:
    header = _HEADER.match(file)
    if header is None:
        raise ValueError("not a plain NumPy array")
    shape = [int(side) for side in re.findall(rb"[0-9]+", header["shape"])]
    values = np.frombuffer(file, header["type"].decode(), offset=header.end())
    return values.reshape(shape, order="F" if header["fortran"] == b"True" else "C").copy("K")
