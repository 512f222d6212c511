"""Debian's docker-registry on loopback, and Docker logins for it."""

import json
import socket
import subprocess
from contextlib import ExitStack, suppress

import pytest
import requests

from cnab_conformance.probe import oci
from tests.runner.mock_registry import PASSWORD, USER
from tests.support.needs import need
from tests.support.workspace import wait_until


def free_address():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return f"127.0.0.1:{listener.getsockname()[1]}"


def get(address, path, **headers):
    with requests.Session() as session:
        session.trust_env = False
        return session.get(f"http://{address}/v2/{path}", headers={"Accept": oci.INDEX, **headers}, timeout=60)


def answers(address):
    with suppress(requests.ConnectionError):
        return get(address, "") is not None
    return False


@pytest.fixture
def log_in(tmp_path, monkeypatch):
    """The test starts with no login."""
    monkeypatch.setenv("DOCKER_CONFIG", str(tmp_path))
    monkeypatch.setenv("HOME", str(tmp_path))
    return lambda address, **entry: (tmp_path / "config.json").write_text(json.dumps({"auths": {address: entry}}))


@pytest.fixture
def start_registry(tmp_path):
    need("docker-registry", "htpasswd")

    def start(with_login=False):
        address = free_address()
        storage = {"filesystem": {"rootdirectory": str(tmp_path / "storage")}}
        settings = {"version": "0.1", "storage": storage, "http": {"addr": address}}
        if with_login:
            subprocess.run(["htpasswd", "-Bbc", tmp_path / "users", USER, PASSWORD], check=True, capture_output=True)
            settings["auth"] = {"htpasswd": {"realm": "test", "path": str(tmp_path / "users")}}
        (tmp_path / "registry.yml").write_text(json.dumps(settings))
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        server = servers.enter_context(
            subprocess.Popen(["docker-registry", "serve", tmp_path / "registry.yml"], **quiet)
        )
        servers.callback(server.kill)
        wait_until(lambda: answers(address))
        return address, server

    with ExitStack() as servers:
        yield start
