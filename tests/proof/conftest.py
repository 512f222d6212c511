import pytest

from tests.proof.mutants.bench import Bench
from tests.support.needs import need


@pytest.fixture(scope="module")
def bench():
    need("sandbox")
    with Bench() as opened:
        yield opened
