import tempfile
import uuid

import pytest
from click.testing import CliRunner

from cnab_conformance.adapters.reference import ReferenceAdapter
from cnab_conformance.probe import oci
from cnab_conformance.probe.engine import Engine
from cnab_reference.cli import main
from tests.reference.bench import IMAGES, REPOSITORY, Bench
from tests.support.needs import need
from tests.support.registries import log_in, start_registry  # noqa: F401


@pytest.fixture(scope="session")
def layout(tmp_path_factory):
    folder = tmp_path_factory.mktemp("layout")
    oci.write_layout(folder, {f"{REPOSITORY}:{name}": image for name, image in IMAGES.items()})
    return folder


@pytest.fixture(scope="session")
def docker_repository():
    need("docker")
    run_id = uuid.uuid4().hex[:12]
    engine = Engine(run_id)
    try:
        address = engine.serve({f"{run_id}/probe:{name}": image for name, image in IMAGES.items()})
        for name in IMAGES:
            engine.pull(f"{address}/{run_id}/probe:{name}")
        yield f"{address}/{run_id}/probe"
    finally:
        engine.close()


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    """Takes the runtime's temporary folders, none of which may outlive the test."""
    folder = tmp_path / "scratch"
    folder.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    yield folder
    assert list(folder.iterdir()) == []


@pytest.fixture
def bench(tmp_path, layout, scratch):
    need("sandbox")
    return Bench(ReferenceAdapter({"engine": "sandbox"}), tmp_path, layout)


@pytest.fixture(params=["sandbox", "docker"])
def engine_bench(request, tmp_path, layout, scratch):
    if request.param == "sandbox":
        return request.getfixturevalue("bench")
    repository = request.getfixturevalue("docker_repository")
    return Bench(ReferenceAdapter({"engine": "docker"}), tmp_path, layout, repository)


@pytest.fixture
def command(tmp_path, scratch):
    def call(*arguments):
        return CliRunner().invoke(main, ["--home", *map(str, (tmp_path / "home", *arguments))], catch_exceptions=False)

    return call
