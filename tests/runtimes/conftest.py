import os

import pytest

from cnab_conformance.adapters.cnab_go import CnabGoAdapter
from cnab_conformance.adapters.duffle import DuffleAdapter
from cnab_conformance.adapters.porter import PorterAdapter
from tests.runtimes.live import Installation, pulled_probe
from tests.support.fixtures import workspace  # noqa: F401
from tests.support.needs import need


@pytest.fixture(scope="session")
def probe_image(tmp_path_factory):
    need("docker")
    with pulled_probe(tmp_path_factory.mktemp("layout")) as image:
        yield image


@pytest.fixture
def cnab_go(probe_image, tmp_path):
    need("go")
    return Installation(CnabGoAdapter({}), tmp_path, probe_image)


@pytest.fixture
def duffle(probe_image, tmp_path):
    need("duffle", in_ci=False)
    return Installation(DuffleAdapter({}), tmp_path, probe_image)


@pytest.fixture
def porter(probe_image, tmp_path):
    need("porter", in_ci=False)
    if not (url := os.environ.get("CNAB_TEST_MONGODB_URL")):
        pytest.skip("needs a MongoDB server (CNAB_TEST_MONGODB_URL)")
    installation = Installation(PorterAdapter({"mongodb-url": url}), tmp_path, probe_image)
    yield installation
    installation.adapter.cleanup(installation.request)


@pytest.fixture
def fake_program(tmp_path):
    """Writes a shell script that stands in for a runtime."""

    def write(script):
        program = tmp_path / "fake"
        program.write_text(f"#!/bin/sh\n{script}\n")
        program.chmod(0o755)
        return program

    return write
