"""The cases in a user's own pytest session, here and on remote workers."""

import json
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager

import pytest

from tests.support.needs import long_test, longest_test, need
from tests.usage.calls import call, report_in, statuses_in

pytestmark = long_test

SELECTION = "(revisions.new or results.failed) and (not [in- or [in-long-history])"
REFUSING = """
from cnab_conformance.adapters.reference import ReferenceAdapter

class Refusing(ReferenceAdapter):
    def run(self, request):
        return super().run(request) if request["action"] == "install" else {"ok": False, "output": "no"}
"""


def cases(folder, *arguments):
    return call("pytest", "--pyargs", "cnab_conformance.cases", "-q", *arguments, cwd=folder)


@pytest.fixture(scope="module")
def alone(tmp_path_factory):
    need("sandbox")
    folder = tmp_path_factory.mktemp("alone")
    done = cases(folder, "-k", SELECTION, "--cnab-out", "out", "--alluredir", "allure")
    assert done.returncode == 0, done.stdout
    return folder


def test_a_selection_passes_and_is_incomplete(alone):
    assert set(statuses_in(alone / "out").values()) == {"passed"}
    assert {profile["verdict"] for profile in report_in(alone / "out")["profiles"].values()} == {"incomplete"}


def labels_and_links(folder):
    results = [json.loads(path.read_text()) for path in folder.glob("*-result.json")]
    of_the_session = ("host", "thread", "language", "package")
    return {
        result["name"]: ([label for label in result["labels"] if label["name"] not in of_the_session], result["links"])
        for result in results
    }


def test_allure_gets_the_labels_and_links_of_the_result_folder(alone):
    found = labels_and_links(alone / "allure")
    assert found == labels_and_links(alone / "out" / "allure-results")
    assert set(found) == set(statuses_in(alone / "out"))
    assert all("cnab-spec" in links[0]["url"] for _, links in found.values())


@contextmanager
def remote_worker(folder):
    folder.mkdir()
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    log = folder / "server.log"
    command = [sys.executable, "-u", "-m", "execnet.script.socketserver", f"127.0.0.1:{port}"]
    with log.open("w") as output, subprocess.Popen(command, cwd=folder, stdout=output, stderr=output) as server:
        try:
            deadline = time.monotonic() + 60
            while "Accept" not in log.read_text() and server.poll() is None and time.monotonic() < deadline:
                time.sleep(0.05)
            yield f"socket=127.0.0.1:{port}//chdir={folder}"
        finally:
            server.kill()


@longest_test
def test_remote_workers_play_each_scenario_once_and_send_its_evidence(alone, tmp_path):
    with ExitStack() as workers:
        specs = [f"--tx={workers.enter_context(remote_worker(tmp_path / name))}" for name in ("one", "two")]
        (tmp_path / "controller").mkdir()
        done = cases(tmp_path / "controller", "-v", "-v", "-d", *specs, "-k", SELECTION, "--cnab-out=out")
    assert done.returncode == 0, done.stdout
    assert "[gw0]" in done.stdout
    assert "[gw1]" in done.stdout
    out = tmp_path / "controller" / "out"
    assert statuses_in(out) == statuses_in(alone / "out")
    assert report_in(out)["run"]["launches"] == report_in(alone / "out")["run"]["launches"]
    assert call("cnab-conformance", "judge", out, "--out", tmp_path / "judged").returncode == 0
    assert statuses_in(tmp_path / "judged") == statuses_in(out)


@longest_test
def test_x_stops_at_the_first_failure(tmp_path):
    (tmp_path / "no.py").write_text(REFUSING)
    options = "--cnab-runtime=no.py:Refusing", "--cnab-out=out", "--alluredir=allure"
    done = cases(tmp_path, "-x", "-k", "actions.built_in", *options)
    assert done.returncode == 1, done.stdout
    assert labels_and_links(tmp_path / "allure") == labels_and_links(tmp_path / "out" / "allure-results")
    assert list(statuses_in(tmp_path / "out").values()).count("failed") == 1
    assert report_in(tmp_path / "out")["profiles"]["core-1.2"]["verdict"] == "nonconformant"


def test_a_wrong_option_is_named(tmp_path):
    done = cases(tmp_path, "--cnab-runtime", "nowhere")
    assert done.returncode == 2
    assert "unknown runtime 'nowhere'" in done.stdout
    assert "Traceback" not in done.stdout


def test_other_sessions_are_left_alone(tmp_path):
    (tmp_path / "test_own.py").write_text(
        "import sys\ndef test_own():\n    assert 'cnab_conformance.judging' not in sys.modules\n"
    )
    done = call("pytest", "-q", cwd=tmp_path)
    assert done.returncode == 0, done.stdout
