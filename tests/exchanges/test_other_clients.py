"""oras and skopeo work on the embedded registry as they do on Debian's docker-registry."""

import base64
import json
import os
import subprocess
from contextlib import ExitStack, closing

import pytest

from cnab_conformance.probe import oci
from cnab_conformance.probe.plan import PLAIN
from cnab_conformance.registry.answers import Answers
from cnab_conformance.registry.embedded import EmbeddedRegistry
from tests.support.needs import need

IMAGE = oci.assemble(PLAIN)
REGISTRIES = {
    "docker-registry": None,
    "embedded": Answers(),
    "strict": Answers(wants_exact_accept=True, location="bare", login="basic", declines_mounts=True),
    "hosted": Answers(location="relative", redirects="blobs", login="token", has_least_chunk=True),
}


@pytest.fixture(params=REGISTRIES)
def address(request, log_in, tmp_path):
    oci.write_layout(tmp_path / "layout", {"v1": IMAGE})
    if not (answers := REGISTRIES[request.param]):
        yield request.getfixturevalue("start_registry")()[0]
        return
    with ExitStack() as stack:
        registry = stack.enter_context(closing(EmbeddedRegistry("run", answers)))
        host = registry.prefix.partition("/")[0]
        pair = "{username}:{password}".format(**registry.logins.credentials)
        log_in(host, auth=base64.b64encode(pair.encode()).decode())
        yield host
        assert [registry.take_log(f"{host}/{name}")["mistakes"] for name in "ab"] == [{}, {}]


@pytest.fixture
def run(tmp_path):
    def output(*command):
        variables = {name: os.environ[name] for name in ("PATH", "HOME", "DOCKER_CONFIG") if name in os.environ}
        done = subprocess.run(command, cwd=tmp_path, env=variables, capture_output=True, timeout=120)
        assert done.returncode == 0, done.stderr.decode()
        return done.stdout

    return output


def test_oras_pushes_attaches_discovers_copies_and_pulls(run, address, tmp_path):
    need("oras")
    first, second = f"{address}/a:v1", f"{address}/b:v2"
    (tmp_path / "note.txt").write_text("a note")
    run("oras", "cp", "--from-oci-layout", "--to-plain-http", "layout:v1", first)
    run("oras", "attach", "--plain-http", "--artifact-type", "application/vnd.example.note", first, "note.txt")
    run("oras", "cp", "-r", "--from-plain-http", "--to-plain-http", first, second)
    found = json.loads(run("oras", "discover", "--plain-http", "--format", "json", second))
    (note,) = found.get("referrers") or found["manifests"]
    run("oras", "pull", "--plain-http", "-o", "pulled", f"{address}/b@{note['digest']}")
    assert (tmp_path / "pulled/note.txt").read_text() == "a note"
    assert run("oras", "manifest", "fetch", "--plain-http", second) == IMAGE.top.data
    assert b"v2" in run("oras", "repo", "tags", "--plain-http", f"{address}/b").split()


def test_skopeo_pushes_copies_lists_and_pulls(run, address, tmp_path):
    need("skopeo")
    first, second = f"docker://{address}/a:v1", f"docker://{address}/b:v2"
    copy = ("skopeo", "--insecure-policy", "copy", "--all", "--src-tls-verify=false", "--dest-tls-verify=false")
    for source, target in (("oci:layout:v1", first), (first, second), (second, "oci:back:v2")):
        run(*copy, "--preserve-digests", source, target)
    pulled = {f"sha256:{path.name}" for path in (tmp_path / "back/blobs/sha256").iterdir()}
    assert pulled == {blob.digest for blob in (IMAGE.top, *IMAGE.parts)}
    assert json.loads(run("skopeo", "list-tags", "--tls-verify=false", f"docker://{address}/b"))["Tags"] == ["v2"]
