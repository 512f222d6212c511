"""cnab-go's Kubernetes driver. A real cluster is used only if CNAB_TEST_KUBERNETES is set, by the kubeconfig."""

import json
import os
import signal
import socket
import subprocess
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from cnab_conformance.adapters.cnab_go import CnabGoAdapter
from cnab_conformance.adapters.cnab_go.kubernetes import Cluster
from cnab_conformance.errors import ConfigurationError
from tests.support.needs import longest_test, need
from tests.support.workspace import PASSING, wait_until

RUN = ("run", "--runtime", "cnab-go", "--option", "driver=kubernetes")


@pytest.fixture
def cluster():
    """Gives a way to list what the suite has there, and checks that it leaves nothing."""
    need("kubernetes", "kubectl", "go", in_ci=False)

    def listed(kinds="namespaces,persistentvolumes"):
        command = ["kubectl", "get", kinds, "--all-namespaces", "-l", "cnab-conformance/scenario", "-o", "json"]
        items = json.loads(subprocess.check_output(command))["items"]
        return [each for each in items if "deletionTimestamp" not in each["metadata"]]

    yield listed
    assert listed() == []


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"driver": "podman"}, "takes docker or kubernetes"),
        ({"deadline": "60"}, "needs --option driver=kubernetes"),
        ({"driver": "kubernetes", "deadline": "5"}, "20 to 3600 seconds"),
        ({"driver": "kubernetes", "deadline": "soon"}, "20 to 3600 seconds"),
        ({"driver": "kubernetes", "volumes": "/no/such/folder"}, "names no folder"),
        ({"driver": "kubernetes", "node-volumes": "/mnt"}, "needs the option volumes"),
    ],
)
def test_a_wrong_option_is_named(options, cause):
    with pytest.raises(ConfigurationError, match=cause):
        CnabGoAdapter(options)


def test_each_action_has_its_own_volume_and_all_are_stored(tmp_path):
    volumes, made = Cluster({"volumes": str(tmp_path), "node-volumes": "/mnt"}), []
    for text in ("first", "second"):
        made.append(volumes.request_for("home", is_new_action=True))
        (folder := tmp_path / made[-1]["nodeFolder"].removeprefix("/mnt/")).mkdir(parents=True)
        (folder / "file").write_text(text)
        assert str(folder) == made[-1]["folder"]
    assert made[0]["volume"] != made[1]["volume"] == volumes.request_for("home")["volume"]
    assert sorted(volumes.files_on_volumes("home").values()) == ["first", "second"]
    assert volumes.files_on_volumes("another") == {}
    volumes.remove_volumes()
    assert list(tmp_path.iterdir()) == []


class Forbidding(BaseHTTPRequestHandler):
    def do_POST(self):
        self.rfile.read(int(self.headers["Content-Length"]))
        review = {"kind": "SelfSubjectAccessReview", "apiVersion": "authorization.k8s.io/v1", "status": {}}
        self.send_response(201)
        self.send_header("Content-Type", "application/json")
        self.end_headers()
        self.wfile.write(json.dumps(review).encode())


@pytest.mark.parametrize(
    ("trouble", "cause"),
    [
        ("missing", "no Kubernetes cluster is configured"),
        ("garbled", "cannot read the kubeconfig"),
        ("unreachable", "cannot reach the Kubernetes cluster"),
        ("forbidding", "does not let this user create namespaces"),
    ],
)
def test_trouble_with_the_cluster_is_named_and_accuses_nobody(workspace, tmp_path, trouble, cause):
    # Only there is the host built for this driver, which takes minutes.
    need("kubernetes", "go", in_ci=False)
    with HTTPServer(("127.0.0.1", 0), Forbidding) as server, socket.socket() as closed:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        closed.bind(("127.0.0.1", 0))
        port = server.server_port if trouble == "forbidding" else closed.getsockname()[1]
        config = {
            "current-context": "c",
            "contexts": [{"name": "c", "context": {"cluster": "c"}}],
            "clusters": [{"name": "c", "cluster": {"server": f"http://127.0.0.1:{port}"}}],
        }
        (tmp_path / "config").write_text({"missing": "", "garbled": "["}.get(trouble, json.dumps(config)))
        outcome = workspace.command(*RUN, "-k", PASSING, env={"KUBECONFIG": str(tmp_path / "config")})
        server.shutdown()
    assert outcome.status == 3 and cause in outcome.text
    assert not (outcome.folder / "report.json").exists()


def test_a_volume_that_is_not_shared_is_named(cluster, workspace, tmp_path):
    outcome = workspace.command(*RUN, "-k", PASSING, "-o", f"volumes={tmp_path}", "-o", "node-volumes=/not-there")
    assert outcome.status == 3 and "cannot share the volume" in outcome.text


@pytest.mark.parametrize(
    "statuses",
    [
        {PASSING: "passed", "secrets.not_stored[in-one-credential]": "failed"},
        pytest.param({"interrupts.stops_the_image[interrupted]": "warned"}, marks=longest_test),
    ],
)
def test_a_few_scenarios_show_the_known_faults(cluster, workspace, statuses, monkeypatch):
    monkeypatch.setattr("tests.support.workspace.PATIENCE", 600)
    outcome = workspace.command(*RUN, "-k", " or ".join(statuses))
    assert outcome.report["runtime"]["name"] == "cnab-go-kubernetes"
    assert outcome.statuses == statuses


def test_the_namespace_goes_after_a_signal(cluster, workspace):
    process = workspace.start(*RUN, "-k", "pairs-0")
    wait_until(lambda: len(cluster("jobs")) > 1)
    os.kill(process.pid, signal.SIGTERM)
    assert workspace.finish(process).status == 3
