"""The user's Docker settings: contexts, credential helpers, and a config.json that is not sound."""

import hashlib
import json
import os
from types import SimpleNamespace

import docker
import pytest

from cnab_conformance.adapters import docker_client as suite_client
from cnab_reference.engines import docker_client as reference_client
from cnab_reference.engines import open_engine
from cnab_reference.engines.base import WantedImage
from cnab_reference.errors import MachineError, Refusal
from tests.support.needs import long_test, need
from tests.support.workspace import PASSING

pytestmark = long_test


@pytest.fixture
def config(tmp_path, monkeypatch):
    monkeypatch.setenv("DOCKER_CONFIG", str(tmp_path))
    monkeypatch.delenv("DOCKER_CONTEXT", raising=False)
    return tmp_path / "config.json"


@pytest.fixture
def engine_address():
    need("docker")
    if not (address := os.environ.get("DOCKER_HOST")):
        pytest.skip("needs DOCKER_HOST, to name the engine under other settings")
    return address


def run_reference(workspace):
    return workspace.command("run", "-o", "engine=docker", "-k", PASSING)


def test_a_missing_credential_helper_is_not_asked(engine_address, config, workspace):
    config.write_text('{"credsStore": "absent"}')
    outcome = run_reference(workspace)
    assert (outcome.status, outcome.statuses) == (0, {PASSING: "passed"})
    # The engine is asked, and finds no registry on this port.
    with pytest.raises(Refusal, match=r"cannot get the image .*127\.0\.0\.1:1"):
        open_engine(["docker"]).find(WantedImage(("127.0.0.1:1/public:tag",), None, None, None))


def test_the_current_context_names_the_engine(engine_address, config, workspace, monkeypatch):
    folder = config.parent / "contexts" / "meta" / hashlib.sha256(b"mine").hexdigest()
    folder.mkdir(parents=True)
    endpoint = {"Host": engine_address, "SkipTLSVerify": False}
    (folder / "meta.json").write_text(json.dumps({"Name": "mine", "Metadata": {}, "Endpoints": {"docker": endpoint}}))
    config.write_text('{"currentContext": "mine"}')
    monkeypatch.delenv("DOCKER_HOST")
    outcome = run_reference(workspace)
    assert (outcome.status, outcome.statuses) == (0, {PASSING: "passed"})


@pytest.mark.parametrize("connect", [suite_client.connect, reference_client.connect])
def test_settings_that_the_user_may_not_read_are_passed_over(config, monkeypatch, connect):
    config.write_text("not read")
    monkeypatch.delenv("DOCKER_HOST", raising=False)
    # Root could read the file whatever its mode.
    monkeypatch.setattr(os, "access", lambda *_: False)
    default = SimpleNamespace(base_url="http+docker://localhost")
    monkeypatch.setattr(docker, "from_env", lambda **_: SimpleNamespace(api=default))
    assert connect() is default


def test_a_context_that_docker_would_not_see_is_told(config, workspace, monkeypatch):
    config.write_text('{"currentContext": "mine"}', "utf-8-sig")
    monkeypatch.delenv("DOCKER_HOST", raising=False)
    outcome = workspace.run(PASSING, cues={"describe": "docker"})
    assert (outcome.status, "without a byte-order mark" in outcome.text) == (2, True), outcome.text


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"currentContext": "gone"}', "no Docker context 'gone'"),
        ('{"currentContext": "gone",}', "config.json are malformed"),
        ('["currentContext"]', "config.json are malformed"),
    ],
)
def test_settings_that_name_no_engine_never_lead_to_the_default_one(config, workspace, monkeypatch, text, cause):
    config.write_text(text)
    monkeypatch.delenv("DOCKER_HOST", raising=False)
    outcome = workspace.run(PASSING, cues={"describe": "docker"})
    assert (outcome.status, cause in outcome.text) == (2, True), outcome.text
    with pytest.raises(MachineError, match=cause):
        open_engine(["docker"])
