import pytest

from app import resources
from app.core.reader import Reader


def _reader(name):
    profile = resources.load_profile(name)
    return Reader(profile, resources.shipped_model(profile))


@pytest.fixture(scope="session")
def coil_reader():
    return _reader("coil")


@pytest.fixture(scope="session")
def billet_reader():
    return _reader("billet")
