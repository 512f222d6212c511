"""`push`, `pull` and actions by reference, on the command line."""

import json
from contextlib import closing

import pytest
import rfc8785

from cnab_conformance.loopback import Answer, LoopbackServer
from cnab_conformance.probe import oci
from cnab_conformance.registry.embedded import EmbeddedRegistry
from cnab_reference.addresses import Address
from cnab_reference.distribution.client import MAX_MANIFEST_BYTES
from cnab_reference.errors import Refusal
from tests.reference.bench import Seen
from tests.runner.mock_registry import BASIC, mock_registry
from tests.support.registries import free_address


@pytest.fixture
def registry(log_in):
    with closing(EmbeddedRegistry("team")) as started:
        yield started


@pytest.fixture
def push(command, bench):
    return lambda reference: command("push", bench.write(bench.document()), reference, "--image-layout", bench.layout)


def test_a_bundle_is_pushed_pulled_copied_and_installed(command, bench, registry, push, tmp_path):
    reference, copy = f"{registry.prefix}/demo:v1", f"{registry.prefix}/copy:v1"
    pinned = push(reference).output.strip()
    assert command("pull", pinned).stdout_bytes == rfc8785.dumps(bench.document())
    assert command("validate", reference).exit_code == command("push", reference, copy).exit_code == 0
    assert command("pull", copy, "--bundle", tmp_path / "b", "--relocation-mapping", tmp_path / "m").exit_code == 0
    image = bench.document()["invocationImages"][0]
    assert json.loads((tmp_path / "m").read_text()) == {
        image["image"]: f"{registry.prefix}/copy@{image['contentDigest']}"
    }
    assert Seen(True, command("install", "one", reference).output).env["CNAB_ACTION"] == "install"
    assert json.loads(command("show", "one", "--stored").output)["claims"][0]["bundleReference"] == pinned


def test_an_altered_layer_is_neither_run_nor_copied(command, registry, push):
    push(f"{registry.prefix}/demo:v1")
    held = registry.repository(f"{registry.prefix}/demo")
    held.altered = {digest: data[:-1] + b"x" for digest, data in held.blobs.items() if data.startswith(b"\x1f\x8b")}
    assert "was altered" in command("install", "one", f"{registry.prefix}/demo:v1").output
    assert command("list").output == ""
    with closing(EmbeddedRegistry("other")) as other:
        assert "was altered" in command("push", f"{registry.prefix}/demo:v1", f"{other.prefix}/demo:v1").output
        assert other.repository(f"{other.prefix}/demo").tags == {}


def test_the_login_is_dockers(push, start_registry, log_in):
    address, _ = start_registry(with_login=True)
    assert f"try `docker login {address}`" in push(f"{address}/demo:v1").output
    log_in(address, auth=BASIC)
    assert push(f"{address}/demo:v1").exit_code == 0


@pytest.mark.parametrize("login", [{"auth": BASIC}, {"identitytoken": "lasting"}], ids=["password", "identity"])
def test_tokens_are_renewed_and_a_busy_registry_is_asked_again(push, log_in, login):
    with mock_registry(is_public=False) as server:
        log_in(server.address, **login)
        server.busy, server.busy_at = [{"Retry-After": "0"}, {"Retry-After": "soon"}], "/upload"
        result = push(f"{server.address}/cnab-probe:v1")
        assert (result.exit_code, server.busy) == (0, [])
        assert result.output.strip().partition("@")[2] in server.received and server.tokens > 1


def _index(**entry):
    return json.dumps({"manifests": [{"digest": oci.sha256(b""), "size": 0, **entry}]}).encode()


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        (Answer(200, b"<html>"), "is not valid JSON"),
        (Answer(200, b"[]"), "is malformed"),
        (Answer(200, b"{}"), "holds no bundle"),
        (Answer(200, _index(size="1")), "must be an integer"),
        (Answer(200, _index(digest="../../other")), "malformed digest"),
        (Answer(200, _index()), "was altered"),
        (Answer(200, b"{}", {"Docker-Content-Digest": oci.sha256(b"")}), "was altered"),
        (Answer(200, b" " * (MAX_MANIFEST_BYTES + 1)), "is larger than"),
        (Answer(404, b"\x1b[2Jgone"), "404: '\\x1b[2Jgone'"),
        (Answer(401, headers={"WWW-Authenticate": 'Bearer realm="http://elsewhere.invalid/"'}), "without TLS"),
    ],
    ids=range(10),
)
def test_an_unsound_answer_gets_a_clear_error_and_leaves_the_files_alone(command, log_in, tmp_path, answer, cause):
    (out := tmp_path / "bundle.json").write_text("mine")
    with closing(LoopbackServer(lambda _: answer)) as server:
        result = command("pull", f"{server.address}/demo:v1", "--bundle", out, "--relocation-mapping", tmp_path / "m")
    assert (result.exit_code, cause in result.output) == (1, True), result.output
    assert (out.read_text(), (tmp_path / "m").exists()) == ("mine", False)


def test_a_registry_that_is_not_there_and_a_mistyped_path_are_told_apart(command):
    assert "cannot be reached" in command("validate", f"{free_address()}/demo:v1").output
    result = command("validate", "bundles/missing.json")
    assert (result.exit_code, "does not exist" in result.output) == (2, True)


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("app:v1", "docker.io/library/app:v1"),
        ("team/app", "docker.io/team/app"),
        ("localhost/app", "localhost/app"),
        ("host:5000/a/b_c:V.1", "host:5000/a/b_c:V.1"),
        (f"[::1]:5000/a:b@{oci.sha256(b'')}", f"[::1]:5000/a:b@{oci.sha256(b'')}"),
    ],
)
def test_references_are_read_as_docker_does(text, meant):
    assert str(Address.parse(text)) == meant


@pytest.mark.parametrize(
    "text", ["", "Upper/case:v1", "a.org/b:", "a.org/b@sha256:1", "https://a.org/b:v1", "a.org/../b:v1"]
)
def test_a_malformed_reference_is_refused(text):
    with pytest.raises(Refusal, match="is no reference"):
        Address.parse(text)
