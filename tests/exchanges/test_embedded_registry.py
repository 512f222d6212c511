"""The parts of the distribution API that the reference runtime does not use."""

import json
import socket
from contextlib import closing
from urllib.parse import urlsplit

import pytest
import requests

from cnab_conformance import limits
from cnab_conformance.probe import oci
from cnab_conformance.probe.plan import PLAIN
from cnab_conformance.registry.answers import Answers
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
    assert registry.take_log(f"{registry.prefix}/a")["served"] == [*["GET tags/list 200"] * 2, "GET manifests/a 404"]
    none = ask("GET", "tags/list?n=0")
    assert (none.json()["tags"], none.links) == ([], {})


@pytest.mark.parametrize(
    ("method", "query", "headers", "status", "mistake"),
    [
        ("PUT", f"?digest={DIGEST}", {}, 400, "lost or damaged"),
        ("PUT", "", {}, 400, "missing or malformed"),
        ("PUT", "&digest=md5:0", {}, 400, "missing or malformed"),
        ("PATCH", "", {"Content-Range": "0-6"}, 416, "not its first and last byte"),
        ("PATCH", "", {"Content-Range": "bytes 0-5/6"}, 416, "not its first and last byte"),
        ("PATCH", "", {"Content-Range": "1-6"}, 416, "out of order"),
        ("PUT", f"&digest={DIGEST}", {"Content-Range": "6-11"}, 416, "out of order"),
    ],
)
def test_a_mistake_in_an_upload_is_rejected_and_noted(registry, ask, method, query, headers, status, mistake):
    location = ask("POST", "blobs/uploads/").headers["Location"]
    assert ask(method, location + query, data=b"abcdef", headers=headers).status_code == status
    assert ask("HEAD", f"blobs/{DIGEST}").status_code == 404
    (noted,) = registry.take_log(f"{registry.prefix}/a")["mistakes"]
    assert mistake in noted


def test_a_request_that_the_client_gives_up_is_no_mistake(registry, ask):
    location = urlsplit(ask("POST", "blobs/uploads/").headers["Location"])
    with socket.create_connection((location.hostname, location.port), timeout=30) as connection:
        head = f"PUT {location.path}?{location.query}&digest={DIGEST} HTTP/1.1\r\nContent-Length: 6\r\n\r\n"
        connection.sendall(f"{head}abc".encode())
        connection.shutdown(socket.SHUT_WR)
        assert connection.recv(100) == b""
    assert registry.take_log(f"{registry.prefix}/a")["mistakes"] == {}


def test_a_blob_may_have_a_sha512_digest_and_be_read_in_part(ask):
    digest = oci.digest_of(b"abcdef", "sha512")
    assert ask("POST", "blobs/uploads/", params={"digest": digest}, data=b"abcdef").status_code == 201
    ranges = [ask("GET", f"blobs/{digest}", headers={"Range": f"bytes={each}"}) for each in ("1-2", "4-", "-1", "6-")]
    assert [each.status_code for each in ranges] == [206, 206, 206, 416]
    assert [each.content for each in ranges[:3]] == [b"bc", b"ef", b"f"]


def test_referrers_are_listed_or_the_route_is_not_there(ask):
    fields = {"schemaVersion": 2, "manifests": [], "artifactType": "a/b", "subject": {"digest": DIGEST}}
    note = oci.json_blob(oci.INDEX, fields)
    assert ask("GET", f"referrers/{DIGEST}").json()["manifests"] == []
    stored = ask("PUT", f"manifests/{note.digest}", data=note.data, headers={"Content-Type": oci.INDEX})
    assert stored.headers["OCI-Subject"] == DIGEST
    assert ask("GET", f"referrers/{DIGEST}").json()["manifests"] == [{**note.descriptor(), "artifactType": "a/b"}]
    assert ask("GET", f"referrers/{DIGEST}?artifactType=a/c").json()["manifests"] == []
    with closing(EmbeddedRegistry("run", Answers(is_old=True))) as old:
        answer = ask("GET", f"http://{old.prefix.replace('/', '/v2/')}/referrers/{DIGEST}")
    assert (answer.status_code, answer.headers["Content-Type"]) == (404, "text/plain")


@pytest.mark.parametrize(("is_exact", "status"), [(False, 200), (True, 404)])
@pytest.mark.parametrize("accepted", ["*/*", None])
def test_whether_any_type_will_do_depends_on_the_registry(ask, accepted, is_exact, status):
    with closing(EmbeddedRegistry("run", Answers(wants_exact_accept=is_exact))) as own:
        own.put(f"{own.prefix}/a", oci.assemble(PLAIN), "v1")
        url = f"http://{own.prefix.replace('/', '/v2/')}/a/manifests/v1"
        assert ask("GET", url, headers={"Accept": accepted}).status_code == status
        assert bool(own.take_log(f"{own.prefix}/a")["mistakes"]) == (accepted is None)


def test_a_token_is_good_only_for_its_scope_and_only_with_the_password(ask):
    with closing(EmbeddedRegistry("run", Answers(login="token"))) as own:
        base, login = f"http://{own.prefix.partition('/')[0]}", tuple(own.logins.credentials.values())
        assert ask("GET", f"{base}/token", auth=(login[0], "wrong")).status_code == 401
        token = ask("GET", f"{base}/token?scope=repository:a:pull", auth=login).json()["token"]
        asked = [("GET", "a/manifests/v1"), ("GET", "b/manifests/v1"), ("POST", "a/blobs/uploads/")]
        answers = [ask(m, f"{base}/v2/{path}", headers={"Authorization": f"Bearer {token}"}) for m, path in asked]
    assert [each.status_code for each in answers] == [404, 401, 401]


@pytest.mark.parametrize(
    "greeting",
    [b"\x16\x03\x01", f"PUT /v2/a/manifests/b HTTP/1.1\r\nContent-Length: {limits.UPLOAD_BYTES + 1}\r\n\r\n".encode()],
)
def test_tls_and_an_oversized_request_are_turned_away_at_once(registry, greeting):
    host, port = registry.prefix.partition("/")[0].split(":")
    with socket.create_connection((host, port), timeout=30) as connection:
        connection.sendall(greeting)
        assert connection.recv(100).startswith(b"HTTP/1.1 400")
