"""`--registry`, against real registries on loopback and a mock of one that hands out tokens."""

import base64
import json

import docker
import pytest

from cnab_conformance.adapters.choice import AdapterChoice
from cnab_conformance.errors import ConfigurationError, UnavailableError
from cnab_conformance.probe import oci
from cnab_conformance.probe.plan import PLAIN
from cnab_conformance.probe.push import Registry
from tests.runner.mock_registry import BASIC, mock_registry
from tests.support.needs import long_test, need
from tests.support.registries import free_address, get
from tests.support.workspace import PASSING, judged, open_session

pytestmark = pytest.mark.usefixtures("log_in")


@long_test
@pytest.mark.parametrize("with_login", [False, True])
def test_the_bundles_name_images_that_the_registry_has(workspace, start_registry, log_in, with_login):
    address, _ = start_registry(with_login)
    if with_login:
        log_in(address, auth=BASIC)
    outcome = workspace.run(PASSING, "--registry", f"{address}/team", cues={"describe": "registry"})
    assert outcome.status == 0, outcome.text
    (entry,) = outcome.transcripts[0]["steps"][0]["request"]["bundle"]["invocationImages"]
    tag = entry["image"].removeprefix(f"{address}/team/cnab-probe:")
    index = get(address, f"team/cnab-probe/manifests/{tag}", Authorization=f"Basic {BASIC}")
    assert oci.sha256(index.content) == entry["contentDigest"]


@pytest.mark.parametrize("login", [None, base64.b64encode(b"tester:wrong").decode()])
def test_a_missing_or_wrong_login_is_a_wrong_call(workspace, start_registry, log_in, login):
    address, _ = start_registry(with_login=True)
    if login:
        log_in(address, auth=login)
    refusal = pytest.raises(ConfigurationError, match=f"docker login {address}")
    with refusal, open_session(workspace.scripted(), "plain", registry=address):
        pass


def test_a_registry_that_dies_is_no_refusal(workspace, start_registry):
    address, server = start_registry()
    with open_session(workspace.scripted(describe="registry", run="refuse"), "plain", registry=address) as session:
        server.kill()
        server.wait()
        assert {result["status"] for result in judged(session, "plain")[1]} == {"error"}
        assert "cannot be reached" in session.health.stop_reason


@pytest.mark.parametrize("with_login", [False, True])
def test_an_engine_runs_the_pushed_images_and_keeps_none(start_registry, log_in, tmp_path, with_login):
    need("docker")
    address, _ = start_registry(with_login)
    if with_login:
        log_in(address, auth=BASIC)
    else:
        (tmp_path / "config.json").write_text('{"credsStore": "absent"}')
    with open_session(
        AdapterChoice("reference", options={"engine": "docker"}), "image-choice", registry=address
    ) as session:
        assert {result["status"] for result in judged(session, "image-choice")[1]} == {"passed"}
    assert address not in json.dumps(docker.from_env().api.images())


def test_no_registry_at_the_address():
    with pytest.raises(UnavailableError, match="cannot be reached"):
        Registry(free_address()).push(oci.assemble(PLAIN), "tag")


@pytest.mark.parametrize("address", ["", "team", "https://a.invalid", "user:word@a.invalid", "a.invalid/Upper"])
def test_an_address_in_the_wrong_form(address):
    with pytest.raises(ConfigurationError, match="is written HOST"):
        Registry(address)


@pytest.fixture
def token_registry():
    with mock_registry(is_public=False) as server:
        yield server


@pytest.mark.parametrize("login", [{"auth": BASIC}, {"identitytoken": "lasting"}])
def test_tokens_are_fetched_and_renewed(token_registry, log_in, login):
    log_in(token_registry.address, **login)
    image = oci.assemble(PLAIN)
    Registry(token_registry.address).push(image, "tag")
    assert token_registry.received == {part.digest for part in (*image.parts, image.top)}
    assert token_registry.tokens > 1


def test_no_token_without_a_login(token_registry):
    with pytest.raises(ConfigurationError, match="docker login"):
        Registry(token_registry.address).push(oci.assemble(PLAIN), "tag")
