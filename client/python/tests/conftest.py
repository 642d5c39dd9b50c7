import os
import uuid

import pytest

import suffixd


@pytest.fixture(scope="session")
def client():
    with suffixd.Client(os.environ["SUFFIXD_SERVER"]) as made:
        yield made


@pytest.fixture
def index(client):
    made = client.index(f"python-{uuid.uuid4().hex}")
    made.create(suffixd.IndexSettings(layout="fast", tree="none"))
    yield made
    made.delete()
