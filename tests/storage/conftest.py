import pytest

from app.storage.database import Database


@pytest.fixture
def database(db):
    opened = Database.open(db)
    yield opened
    opened.close()
