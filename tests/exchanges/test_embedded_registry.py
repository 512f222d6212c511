"""The parts of the distribution API that the reference runtime does not use."""

import json
import socket
from contextlib import closing

import pytest
import requests

from cnab_conformance import limits
from cnab_conformance.probe import oci
from cnab_conformance.probe.plan import PLAIN
from cnab_conformance.registry.embedded import EmbeddedRegistry

DIGEST = oci.sha256(b"abcdef")


@pytest.fixture
def registry():
    with closing(EmbeddedRegistry("run")) as started:
        yield started


@pytest.fixture
def ask(registry):
    with requests.Session() as session:
        session.trust_env = False
        base = f"http://{registry.prefix.replace('/', '/v2/')}/a/"
        yield lambda method, path, **details: session.request(method, path if "//" in path else base + path, **details)


def test_a_blob_may_come_in_chunks(ask):
    location = ask("POST", "blobs/uploads/").headers["Location"]
    patched = ask("PATCH", location, data=iter([b"ab", b"cd"]))
    assert (patched.status_code, patched.headers["Range"]) == (202, "0-3")
    assert ask("PUT", patched.headers["Location"], params={"digest": DIGEST}, data=b"ef").status_code == 201
    assert ask("GET", f"blobs/{DIGEST}").content == b"abcdef"


def test_a_blob_may_come_at_once_but_only_under_its_digest(ask):
    assert ask("POST", "blobs/uploads/", params={"digest": DIGEST}, data=b"other").status_code == 400
    assert ask("HEAD", f"blobs/{DIGEST}").status_code == 404
    assert ask("POST", "blobs/uploads/", params={"digest": DIGEST}, data=b"abcdef").status_code == 201


@pytest.mark.parametrize(
    ("body", "code"),
    [
        (json.dumps({"schemaVersion": 2, "manifests": [{"digest": DIGEST}]}), "MANIFEST_BLOB_UNKNOWN"),
        (json.dumps({"schemaVersion": 2, "mediaType": oci.MANIFEST, "manifests": []}), "MANIFEST_INVALID"),
        *((text, "MANIFEST_INVALID") for text in ("", "[]", '{"schemaVersion": 2, "manifests": [1]}', "[" * 9999)),
    ],
    ids=range(6),
)
def test_an_unsound_manifest_is_refused(ask, body, code):
    answer = ask("PUT", "manifests/v1", data=body, headers={"Content-Type": oci.INDEX})
    assert (answer.status_code, answer.json()["errors"][0]["code"]) == (400, code)


def test_a_deleted_manifest_takes_its_tags_and_a_deleted_tag_only_itself(registry, ask):
    image = oci.assemble(PLAIN)
    for tag in ("v1", "v2", "v3"):
        registry.put(f"{registry.prefix}/a", image, tag)
    assert ask("DELETE", "manifests/v1").status_code == 202
    assert ask("GET", "tags/list").json()["tags"] == ["v2", "v3"]
    assert [ask("DELETE", f"manifests/{image.top.digest}").status_code for _ in range(2)] == [202, 404]
    assert ask("GET", "tags/list").json()["tags"] == []


def test_tags_come_in_pages_and_requests_are_logged(registry, ask):
    for tag in "cab":
        registry.put(f"{registry.prefix}/a", oci.assemble(PLAIN), tag)
    first = ask("GET", "tags/list?n=2")
    assert (first.json()["tags"], first.links["next"]["url"]) == (["a", "b"], "/v2/run/a/tags/list?n=2&last=b")
    assert ask("GET", "tags/list?n=2&last=b").json()["tags"] == ["c"]
    assert ask("GET", "manifests/a", headers={"Accept": oci.DOCKER_MANIFEST}).status_code == 404
    assert registry.take_requests(f"{registry.prefix}/a") == [*["GET tags/list 200"] * 2, "GET manifests/a 404"]


@pytest.mark.parametrize(
    "greeting",
    [b"\x16\x03\x01", f"PUT /v2/a/manifests/b HTTP/1.1\r\nContent-Length: {limits.UPLOAD_BYTES + 1}\r\n\r\n".encode()],
)
def test_tls_and_an_oversized_request_are_turned_away_at_once(registry, greeting):
    host, port = registry.prefix.partition("/")[0].split(":")
    with socket.create_connection((host, port), timeout=30) as connection:
        connection.sendall(greeting)
        assert connection.recv(100).startswith(b"HTTP/1.1 400")
