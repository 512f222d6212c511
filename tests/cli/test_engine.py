"""Runs that use a Docker engine."""

import json
import os
import signal
import socket
import socketserver
import tempfile
import threading
from contextlib import suppress
from pathlib import Path

import docker
import pytest

from cnab_conformance.probe.engine import Engine
from tests.support.needs import long_test, longest_test, need
from tests.support.workspace import PASSING, Workspace, wait_until

ON_DOCKER = {"describe": "docker", "run": "wait"}


@pytest.fixture
def engine():
    need("docker")
    client = docker.from_env()
    yield client.api
    client.close()


def image_of(workspace):
    bundle = json.loads(Path(workspace.calls("run")[0][1]["bundle"]).read_bytes())
    return bundle["invocationImages"][0]["image"]


def traces(engine, image):
    """What the engine holds of the run that named this image."""
    run_id = image.rpartition("-")[2]
    # Podman also lists the names that an image once had.
    images = [{**image, "History": None} for image in engine.images()]
    return [thing for thing in (*images, *engine.containers(all=True)) if run_id in json.dumps(thing)]


@long_test
def test_a_killed_run_leaves_nothing_in_the_engine_and_spares_another(workspace, engine, tmp_path):
    other = Workspace(tmp_path / "other")
    killed, spared = (each.start_run(PASSING, cues=ON_DOCKER) for each in (workspace, other))
    try:
        workspace.await_adapters()
        other.await_adapters()
        ours, theirs = image_of(workspace), image_of(other)
        _, container = (engine.create_container(image) for image in (ours, theirs))
        killed.send_signal(signal.SIGKILL)
        wait_until(lambda: not list(workspace.tmp.iterdir()))
        assert traces(engine, ours) == []
        assert engine.inspect_container(container)
        assert engine.inspect_image(theirs)
    finally:
        other.release_adapters()
        killed.kill()
        workspace.finish(killed)
    assert other.finish(spared).statuses == {PASSING: "passed"}
    wait_until(lambda: traces(engine, theirs) == [])


class Relay(socketserver.BaseRequestHandler):
    def handle(self):
        with socket.socket(socket.AF_UNIX) as upstream:
            upstream.connect(self.server.engine_socket)
            self.server.connections += [self.request, upstream]
            answers = threading.Thread(target=self.pump, args=(upstream, self.request), daemon=True)
            answers.start()
            self.pump(self.request, upstream)
            answers.join()

    def pump(self, source, target):
        with suppress(OSError):
            while data := source.recv(1 << 16):
                self.server.thawed.wait()
                target.sendall(data)
            target.shutdown(socket.SHUT_WR)


class Proxy(socketserver.ThreadingUnixStreamServer):
    """Stands in front of the engine, so that the engine can seem to die or to freeze."""

    daemon_threads = True

    def __init__(self, path, engine_socket):
        super().__init__(path, Relay)
        self.engine_socket, self.connections = engine_socket, []
        self.thawed = threading.Event()
        self.thawed.set()
        threading.Thread(target=self.serve_forever, args=[0.02], daemon=True).start()

    def die(self):
        self.shutdown()
        self.server_close()
        for connection in self.connections:
            with suppress(OSError):
                connection.shutdown(socket.SHUT_RDWR)


@pytest.mark.parametrize(
    ("ending", "reason"),
    [
        ("dies", "the Docker engine no longer answers"),
        pytest.param("freezes", "the Docker engine gave no answer within 10 seconds", marks=longest_test),
        pytest.param("freezes before SIGTERM", "interrupted by SIGTERM", marks=longest_test),
    ],
)
@long_test
def test_an_engine_that_fails_is_no_refusal_and_holds_nothing_up(workspace, engine, ending, reason):
    scheme, _, path = os.environ.get("DOCKER_HOST", "unix:///var/run/docker.sock").partition("://")
    if scheme != "unix":
        pytest.skip("needs an engine on a Unix socket")
    with tempfile.TemporaryDirectory() as folder:
        proxy = Proxy(f"{folder}/engine", path)
        cues = {**ON_DOCKER, "run": "wait_and_refuse"}
        process = workspace.start_run(
            PASSING, "--timeout", "9", cues=cues, env={"DOCKER_HOST": f"unix://{folder}/engine"}
        )
        workspace.await_adapters()
        image = image_of(workspace)
        (proxy.die if ending == "dies" else proxy.thawed.clear)()
        workspace.release_adapters()
        if "SIGTERM" in ending:
            process.send_signal(signal.SIGTERM)
        outcome = workspace.finish(process)
        proxy.thawed.set()
    Engine(image.rpartition("-")[2]).close()
    assert (outcome.status, outcome.verdicts) == (3, {"incomplete"})
    assert outcome.statuses == ({} if "SIGTERM" in ending else {PASSING: "error"})
    assert reason in outcome.report["run"]["stopped"]


def test_no_engine_exits_3_and_says_what_to_do(workspace):
    outcome = workspace.run(PASSING, cues=ON_DOCKER, env={"DOCKER_HOST": f"unix://{workspace.cwd}/absent"})
    assert (outcome.status, "start one, or set DOCKER_HOST" in outcome.text) == (3, True)
    assert not list(workspace.tmp.iterdir())


@long_test
@pytest.mark.parametrize(("number", "status"), [(signal.SIGINT, 3), (signal.SIGKILL, -9)])
def test_no_container_outlives_a_run_that_is_stopped_while_an_image_runs(workspace, engine, number, status):
    def our_containers():
        """The probe that waits, told from those of other runs by the installation that this run's home holds."""
        stored = "".join(path.read_text() for path in workspace.tmp.glob("*/*/home/**/*.json"))
        for container in engine.containers():
            with suppress(docker.errors.NotFound):
                variables = dict(v.split("=", 1) for v in engine.inspect_container(container)["Config"]["Env"] or ())
                name = variables.get("CNAB_INSTALLATION_NAME", "absent")
                if variables.get("CNAB_ACTION") == "install" and name in stored:
                    found.append(container["Id"])
        return found

    found = []
    process = workspace.start("run", "-o", "engine=docker", "-k", "results.is_valid[interrupted]")
    wait_until(lambda: our_containers() or process.poll() is not None)
    process.send_signal(number)
    assert (workspace.finish(process).status, len(found)) == (status, 1)
    wait_until(lambda: not list(workspace.tmp.iterdir()))
    assert found[0] not in [container["Id"] for container in engine.containers(all=True)]
