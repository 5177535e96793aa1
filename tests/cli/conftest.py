import pytest

from helpers import HAMLET, write_files


@pytest.fixture
def hamlet(tmp_path):
    """Writes the hamlet with some files replaced, and returns its scenario."""
    return lambda files=None: write_files(tmp_path, {**HAMLET, **(files or {})})
