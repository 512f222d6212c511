import pytest

from tests.support.desk import Desk


@pytest.fixture
def desk(tmp_path):
    desk = Desk(tmp_path)
    yield desk
    # A test that failed may have left an adapter waiting.
    desk.release_adapters()
