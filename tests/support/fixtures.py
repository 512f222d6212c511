import pytest

from tests.support.workspace import Workspace


@pytest.fixture
def workspace(tmp_path):
    workspace = Workspace(tmp_path)
    yield workspace
    # A test that failed may have left an adapter waiting.
    workspace.release_adapters()
