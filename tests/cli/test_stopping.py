"""Signals, a full disk, and runs that meet."""

import os
import shlex
import signal
import subprocess
from pathlib import Path

import pytest

from cnab_conformance.results.reading import read_report, read_transcript
from tests.support.needs import long_test, longest_test, need
from tests.support.workspace import FOUR_SCENARIOS, PASSING, PROGRAM, Workspace, contents, wait_until

pytestmark = long_test


@pytest.fixture(scope="module")
def earlier_result(tmp_path_factory):
    return contents(Workspace(tmp_path_factory.mktemp("earlier")).run(PASSING).folder)


@pytest.fixture
def earlier(workspace, earlier_result):
    for name, data in earlier_result.items():
        (workspace.out / name).parent.mkdir(parents=True, exist_ok=True)
        (workspace.out / name).write_bytes(data)
    return earlier_result


def assert_stopped_in_order(workspace, outcome, cause):
    assert (outcome.status, outcome.verdicts) == (3, {"incomplete"}), outcome.text
    report = read_report(outcome.folder)
    assert cause in report["run"]["stopped"]
    assert all(read_transcript(outcome.folder, entry) for entry in report["evidence"].values())
    assert not list(workspace.tmp.iterdir())
    wait_until(lambda: not workspace.survivors())


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
@longest_test
def test_signals_from_the_play_to_the_end_leave_a_report_and_the_earlier_result(workspace, earlier, number):
    process = workspace.start_run(FOUR_SCENARIOS, "-n", "1", cues={"run": "ok,hang_with_daemon"})
    workspace.await_adapters(2)
    wait_until(lambda: process.send_signal(number) or process.poll() is not None)
    outcome = workspace.finish(process)
    assert_stopped_in_order(workspace, outcome, f"interrupted by {number.name}")
    assert list(outcome.statuses.values()) == ["passed"]
    assert contents(workspace.out / "previous") == earlier


def test_a_signal_during_describe(workspace):
    process = workspace.start_run(PASSING, cues={"describe": "wait"})
    workspace.await_adapters()
    process.terminate()
    workspace.release_adapters()
    assert_stopped_in_order(workspace, workspace.finish(process), "SIGTERM")
    assert not workspace.calls("run")


def test_a_signal_while_the_suite_loads(workspace):
    def handles_sigterm():
        masks = dict(line.split(":", 1) for line in Path(f"/proc/{process.pid}/status").read_text().splitlines())
        return int(masks["SigBlk"], 16) >> (signal.SIGTERM - 1) & 1 or workspace.out.exists()

    if not Path("/proc/self").exists():
        pytest.skip("needs /proc")
    process = workspace.start_run(PASSING, cues={"run": "hang"})
    wait_until(handles_sigterm)
    process.send_signal(signal.SIGINT)
    assert_stopped_in_order(workspace, workspace.finish(process), "SIGINT")


def test_after_sigkill_the_earlier_result_stands_and_the_next_run_tidies_up(workspace, earlier):
    process = workspace.start_run(
        FOUR_SCENARIOS, "-n", "1", cues={"run": "ok,hang_with_daemon"}, start_new_session=True
    )
    workspace.await_adapters(2)
    os.killpg(process.pid, signal.SIGKILL)
    workspace.finish(process)
    wait_until(lambda: not workspace.survivors() and not list(workspace.tmp.iterdir()))
    assert {name: data for name, data in contents(workspace.out).items() if not name.startswith(".")} == earlier
    assert workspace.run(PASSING).status == 0
    assert not list(workspace.out.glob(".*"))


def test_a_second_run_into_one_folder_is_refused_and_disturbs_nothing(workspace):
    first = workspace.start_run(PASSING, cues={"run": "wait"})
    workspace.await_adapters()
    second = workspace.run(PASSING)
    workspace.release_adapters()
    assert (second.status, "another run is writing" in second.text) == (2, True)
    assert workspace.finish(first).statuses == {PASSING: "passed"}


def on_small_disk(workspace, size, script, **cues):
    """Runs a script in which `run` runs the suite, and the folder `disk` is a file system of its own."""
    need("sandbox")
    (workspace.cwd / "disk").mkdir()
    run = shlex.join([PROGRAM, "run", *workspace.scripted(**cues).arguments(), "-k", FOUR_SCENARIOS])
    whole = f'mount -t tmpfs -o size={size} none disk || exit 99\nrun() {{ {run} "$@"; }}\n{script}'
    command = ["unshare", "--user", "--map-root-user", "--mount", "sh", "-c", whole]
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    outcome = workspace.finish(subprocess.Popen(command, cwd=workspace.cwd, text=True, **streams))
    if outcome.status == 99:
        pytest.skip("needs a tmpfs in a user namespace")
    return outcome


def test_a_full_disk_under_the_result_loses_nothing(workspace, earlier):
    script = """
        cp -r cnab-results disk/out; head -c 40000 /dev/zero > disk/spare; cat /dev/zero > disk/rest; rm disk/spare
        run --out disk/out; status=$?; cp -r disk/out after; exit $status
    """
    outcome = on_small_disk(workspace, "8m", script)
    assert (outcome.status, "cannot be written to disk/out: No space left" in outcome.text) == (3, True), outcome.text
    assert contents(workspace.cwd / "after") == earlier


def test_a_full_temporary_disk_is_no_fault_of_the_runtime(workspace):
    script = 'TMPDIR="$PWD/disk" run -n 1; status=$?; ls disk > left; exit $status'
    outcome = on_small_disk(workspace, "20m", script, run="ok,fill_disk")
    assert_stopped_in_order(workspace, outcome, "the temporary folder is full")
    assert sorted(outcome.statuses.values()) == ["error", "passed"]
    assert (workspace.cwd / "left").read_text() == ""


def test_another_command_that_is_interrupted_exits_3_and_leaves_nothing(workspace, earlier):
    os.mkfifo(workspace.cwd / "pipe")
    process = workspace.start("judge", workspace.out, "--out", "again", "--expected-failures", "pipe")
    with (workspace.cwd / "pipe").open("w"):
        process.send_signal(signal.SIGINT)
        outcome = workspace.finish(process)
    assert (outcome.status, outcome.text) == (3, "cnab-conformance: interrupted by SIGINT\n")
    assert not outcome.folder.exists()
