"""Reaching a user's registry: its name, its certificates, the login, and its rate limit."""

import json
import socket
import ssl

import pytest
import trustme

from cnab_conformance.errors import ConfigurationError, UnavailableError
from cnab_conformance.probe import oci, push
from cnab_conformance.probe.plan import PLAIN
from cnab_conformance.probe.registry_transport import Transport
from tests.runner.mock_registry import BASIC, mock_registry
from tests.support.needs import long_test
from tests.support.workspace import judged, open_session

NAME = "name.localhost"


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    for name in ("DOCKER_CONFIG", "XDG_CONFIG_HOME", "REQUESTS_CA_BUNDLE", "CURL_CA_BUNDLE"):
        monkeypatch.delenv(name, raising=False)
    (tmp_path / ".docker").mkdir()
    return tmp_path


@pytest.fixture
def pauses(monkeypatch):
    taken = []
    monkeypatch.setattr(push, "sleep", taken.append)
    return taken


@pytest.fixture
def authority():
    return trustme.CA()


@pytest.fixture
def tls(authority):
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    authority.issue_cert(NAME).configure_cert(context)
    return context


def arrives(server):
    image = oci.assemble(PLAIN)
    push.Registry(server.address).push(image, "tag")
    return server.received == {part.digest for part in (*image.parts, image.top)}


def save(path, pem):
    path.parent.mkdir(parents=True, exist_ok=True)
    pem.write_to_path(path)


@pytest.mark.parametrize("name", ["localhost", NAME])
def test_names_under_localhost_are_loopback(name):
    with mock_registry(name) as server:
        assert arrives(server)
        assert server.hosts == {server.address}


@pytest.mark.parametrize(
    ("addresses", "loopback"), [(["127.0.1.1"], "127.0.1.1"), (["127.0.0.1", "192.0.2.1"], None), (["192.0.2.1"], None)]
)
def test_another_name_is_loopback_if_all_its_addresses_are(monkeypatch, addresses, loopback):
    monkeypatch.setattr(socket, "getaddrinfo", lambda *_, **__: [(2, 1, 6, "", (each, 0)) for each in addresses])
    assert Transport("registry.invalid:5000").loopback == loopback


@long_test
@pytest.mark.parametrize("folder", [".docker", ".config/docker", ".config/containers"])
def test_an_authority_in_certs_d_is_trusted(home, authority, tls, folder):
    with mock_registry(NAME, tls) as server:
        save(home / folder / "certs.d" / server.address / "ca.crt", authority.cert_pem)
        assert arrives(server)


# The first moves the system's store.
@long_test
@pytest.mark.parametrize("variable", ["SSL_CERT_FILE", "REQUESTS_CA_BUNDLE"])
def test_an_authority_of_the_system_is_trusted(home, monkeypatch, authority, tls, variable):
    save(home / "store.pem", authority.cert_pem)
    monkeypatch.setenv(variable, str(home / "store.pem"))
    with mock_registry(NAME, tls) as server:
        assert arrives(server)


@pytest.mark.parametrize(("name", "is_saved"), [(NAME, False), ("other.localhost", True)])
def test_an_unknown_authority_or_a_wrong_name_is_told_and_not_evaded(home, authority, tls, name, is_saved):
    with mock_registry(name, tls) as server:
        if is_saved:
            save(home / ".docker/certs.d" / server.address / "ca.crt", authority.cert_pem)
        with pytest.raises(ConfigurationError, match=f"not trusted.*certs.d/{server.address}/ca.crt"):
            arrives(server)


@long_test
def test_a_client_certificate_is_shown(home, authority, tls):
    authority.configure_trust(tls)
    tls.verify_mode = ssl.CERT_REQUIRED
    client = authority.issue_cert("client.invalid")
    with mock_registry(NAME, tls) as server:
        folder = home / ".docker/certs.d" / server.address
        save(folder / "ca.crt", authority.cert_pem)
        save(folder / "client.cert", client.cert_chain_pems[0])
        with pytest.raises(ConfigurationError, match=r"client.cert cannot be read as .* beside its .key"):
            arrives(server)
        save(folder / "client.key", client.private_key_pem)
        assert arrives(server)


def test_a_missing_credential_helper_matters_only_if_a_login_does(home):
    (home / ".docker/config.json").write_text('{"credsStore": "absent"}')
    with mock_registry() as server:
        assert arrives(server)
        server.is_public = False
        with pytest.raises(ConfigurationError, match=r"docker-credential-absent.*docker login"):
            arrives(server)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_login_is_read_from_a_file_with_a_byte_order_mark(home, encoding):
    with mock_registry(is_public=False) as server:
        (home / ".docker/config.json").write_text(json.dumps({"auths": {server.address: {"auth": BASIC}}}), encoding)
        assert arrives(server)


@pytest.mark.parametrize("path", ["/token", "/blobs/uploads", "/upload", "/manifests"])
def test_a_push_waits_as_long_as_it_is_told(pauses, path):
    with mock_registry() as server:
        server.busy_at = path
        server.busy = [{"Retry-After": each} for each in ("7", "Thu, 01 Jan 2015 00:00:00 GMT", "soon")]
        assert arrives(server)
    assert pauses == [7, 0, 4]


@pytest.mark.parametrize(("headers", "taken"), [({}, [1, 2, 4, 8]), ({"Retry-After": "3600"}, [])])
def test_a_push_does_not_wait_for_ever(pauses, headers, taken):
    with mock_registry() as server:
        server.busy = [headers] * 20
        with pytest.raises(UnavailableError, match="answered 429"):
            arrives(server)
    assert pauses == taken


def test_a_pull_that_a_rate_limit_may_have_failed_is_no_refusal(workspace):
    adapter = workspace.scripted(describe="registry", run="refuse")
    with mock_registry() as server, open_session(adapter, "plain", registry=server.address) as session:
        session.check_surroundings()
        # Registries limit the pulls of manifests, and go on answering at /v2/.
        server.busy_at, server.busy = "/manifests/", [{"Retry-After": "1"}]
        assert {result["status"] for result in judged(session, "plain")[1]} == {"error"}
        assert "answered 429" in session.health.stop_reason
