"""For the vendor who is mending: a run that starts no image, `decode`, `--only-failed` and `requirements ID`."""

import json

import pytest

from cnab_conformance.cli import main
from tests.reporting.samples import call
from tests.support import frames
from tests.support.needs import long_test, longest_test
from tests.support.workspace import FAILING, PASSING

pytestmark = long_test

LOG = frames.frame(frames.report({"CNAB_ACTION": "install", "PADDED": " a\x1b[2J"}, {"/probe/value": "two\nlines"}))


@pytest.mark.parametrize("cue", ["refuse_at_length", "idle"])
def test_a_runtime_that_runs_no_image_is_given_up_within_20_calls(workspace, cue):
    outcome = workspace.run("", "-n", "16", cues={"describe": "tidy", "run": cue})
    assert (outcome.status, outcome.verdicts, {"failed"} & set(outcome.statuses.values())) == (3, {"incomplete"}, set())
    assert len(workspace.calls()) <= 20
    said = "client is too old\nupgrade it" if cue == "refuse_at_length" else "done"
    assert outcome.report["run"]["stopped"].startswith(said)
    assert outcome.text.count(said.replace("\n", "\n  ")) == 1
    assert said in (outcome.folder / "summary.md").read_text()


def test_only_failed_runs_what_did_not_pass_and_ends_when_nothing_is_left(workspace):
    workspace.run(f"{PASSING} or {FAILING}", "--profile", "core-1.2", "--out", "first")
    adapter = workspace.scripted(**{"org.example.unknown": "refuse"}).arguments()
    second = workspace.command("run", *adapter, "--only-failed", "first", "--out", "second")
    assert (second.status, second.statuses, list(second.report["profiles"])) == (0, {FAILING: "passed"}, ["core-1.2"])
    third = workspace.command("run", *adapter, "--only-failed", "second", "--out", "second")
    assert (third.status, "nothing to run" in third.text, third.report) == (0, True, second.report)
    assert workspace.command("run", *adapter, "--only-failed", "absent").status == 2


@longest_test
def test_only_failed_into_the_same_folder_keeps_the_earlier_result_and_says_what_it_left_out(workspace):
    first = workspace.run(f"{PASSING} or {FAILING}").report
    adapter = workspace.scripted().arguments()
    for _ in range(2):
        outcome = workspace.command("run", *adapter, "--only-failed", "cnab-results")
        assert (list(outcome.statuses), "Regressions went untested" in outcome.text) == ([FAILING], True)
        assert json.loads((workspace.out / "previous/report.json").read_bytes()) == first


@pytest.mark.parametrize(
    "saved",
    [
        LOG.encode(),
        LOG.replace("\n", "\r\n").encode("utf-16"),
        b"\xff\x00 noise\n" + "".join(f"12:00 \x1b[32m{line}\x1b[0m\n" for line in LOG.splitlines() * 2).encode(),
        json.dumps({"output": LOG}).encode(),
    ],
    ids=["plain", "from PowerShell", "prefixed and repeated", "in JSON"],
)
def test_decode_shows_what_the_probe_saw(tmp_path, capsys, saved):
    (tmp_path / "log").write_bytes(saved)
    assert call("decode", tmp_path / "log") == 0
    text = capsys.readouterr().out
    assert text.count("CNAB_ACTION=install") == 1
    assert ('PADDED=" a\\u001b[2J"' in text, '"two\\nlines"' in text) == (True, True)


def test_decode_reads_standard_input(workspace):
    (workspace.cwd / "log").write_text(LOG)
    outcome = workspace.command("decode", "--json", shell='"$@" < log')
    assert json.loads(outcome.text)[0]["files"]["/probe/value"]["content"] == "two\nlines"


@pytest.mark.parametrize(("log", "status", "cause"), [("hello", 2, "did not run"), (LOG[:-30], 3, "is torn")])
def test_decode_says_why_there_is_nothing_to_show(tmp_path, capsys, log, status, cause):
    (tmp_path / "log").write_text(log)
    assert (call("decode", tmp_path / "log"), cause in capsys.readouterr().err) == (status, True)


def test_one_requirement_comes_with_its_rulings_and_cases(capsys):
    assert call("requirements", "parameter.read-only") == 0
    text = " ".join(capsys.readouterr().out.split())
    assert ("A rejection passes." in text, "annotations.read_only[changed]" in text) == (True, True)
    assert "parameter.empty" not in text


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["parameter.emty"], "the nearest are parameter.empty"),
        ([PASSING], "is a case; it tests action.built-in"),
        (["claim.id", "--profile", "core-1.2"], "its profiles are claims-1.0"),
    ],
)
def test_a_wrong_id_is_named(capsys, arguments, cause):
    assert (call("requirements", *arguments), cause in capsys.readouterr().err) == (2, True)


def test_no_summary_in_the_help_is_cut_off(capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "60")
    assert call("--help") == 0
    text = " ".join(capsys.readouterr().out.split())
    for name in main.COMMANDS:
        assert " ".join(main.group.get_command(None, name).help.partition(". ")[0].partition("\n\n")[0].split()) in text
