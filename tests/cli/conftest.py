import pytest

from helpers import HAMLET, write_files


@pytest.fixture
def hamlet(tmp_path):
    """Writes the hamlet with some files replaced, and returns its scenario."""
    return lambda files=None: write_files(tmp_path, {**HAMLET, **(files or {})})


def pytest_configure(config):
    config.addinivalue_line("markers", "long: too slow under the sanitisers for the code it adds")


def pytest_make_parametrize_id(val, argname):
    """All workers must name the tests alike, and a gzipped file holds the time of its making."""
    return argname if isinstance(val, bytes) else None
