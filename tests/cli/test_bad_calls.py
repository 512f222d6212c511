"""A wrong call exits 2 with the cause, and changes nothing."""

import re

import click
import pytest

from cnab_conformance.cli import main, run
from cnab_conformance.errors import SuiteError
from tests.support.needs import long_test
from tests.support.workspace import contents


@pytest.fixture
def refusal(workspace, monkeypatch):
    """For calls that are refused before anything starts, which need no process of their own."""
    monkeypatch.chdir(workspace.cwd)
    monkeypatch.setattr(run, "stop_on_signals", lambda _: None)

    def call(*arguments):
        before = sorted(workspace.cwd.rglob("*")), contents(workspace.cwd)
        with pytest.raises((SuiteError, click.UsageError)) as raised:
            main.group.main(list(arguments), standalone_mode=False)
        assert (sorted(workspace.cwd.rglob("*")), contents(workspace.cwd)) == before
        error = raised.value
        assert (error.exit_status if isinstance(error, SuiteError) else error.exit_code) == 2
        return str(error) if isinstance(error, SuiteError) else error.format_message()

    return call


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("rum", "unknown command 'rum'; choose from run, smoke"),
        ("run --runtime portr", "unknown runtime 'portr'; choose from .*porter, reference"),
        ("run --runtime porter --command true", "not both"),
        ("run --profile core-2", "unknown profile 'core-2'; choose from core-1.0"),
        ("run --profile claims-1.0 --profile claims-1.0-wd", "contradict each other"),
        ("run --option engine", "NAME=VALUE"),
        ("run --command no-such-program", "'no-such-program' .* was not found"),
        ("run --command ./file", "is not executable"),
        ("run --command '", "cannot be split"),
        ("run --command=", "is empty"),
        ("run --out file", "it is a file"),
        ("run --out file/below", "cannot write to the folder"),
        *((f"run -n {count}", "-n takes a number") for count in ("-1", "two", "1.5", "²", "9" * 30)),
        *((f"run --shard {shard}", "I from 1 to N") for shard in ("0/2", "3/2", "1", "1/0", "a/b")),
        *((f"run --timeout {seconds}", "--timeout") for seconds in ("0", "-1", "nan", "inf", "soon")),
        ("run --expected-failures absent", "absent cannot be read"),
        ("run --expected-failures file", "actions.built_inn"),
        ("run --write-expected-failures absent/file", "cannot write the expected failures"),
        ("judge absent --out new", "absent is no result folder"),
        ("judge .", "--out"),
        ("merge . absent --out new", "is no result folder"),
        ("merge --out new", "DIR"),
    ],
)
def test_a_wrong_argument(workspace, refusal, arguments, cause):
    (workspace.cwd / "file").write_text("actions.built_inn\n")
    assert re.search(cause, refusal(*arguments.split()))


@pytest.mark.parametrize("name", ["report.json", "summary.md", "evidence", "allure-results/categories.json"])
def test_a_users_file_is_never_overwritten(workspace, refusal, name):
    (workspace.out / name).parent.mkdir(parents=True)
    (workspace.out / name).write_text("{}")
    assert name in refusal("run")


@long_test
@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["-k", "nothing_of_the_kind"], "selects no case; use a case id.* a family: actions, .*bundles"),
        (["--quick", "-k", "nothing_of_the_kind"], "--quick runs only a few .* a family: actions"),
        (["-k", "actions and ("], "-k.*actions and \\("),
        (["--option", "engin=x"], "unknown adapter option 'engin'; this adapter takes engine"),
        (["--runtime", "absent.py:Adapter"], "absent.py:Adapter cannot be loaded"),
    ],
)
def test_a_wrong_call_that_shows_only_once_the_run_starts(workspace, arguments, cause):
    outcome = workspace.command("run", *arguments)
    assert (outcome.status, bool(re.search(cause, outcome.text))) == (2, True), outcome.text
    assert [*workspace.cwd.iterdir(), *workspace.tmp.iterdir()] == []


@long_test
def test_cases_outside_the_profiles_are_not_selected(workspace):
    outcome = workspace.run("claims.is_stored", "--profile", "core-1.2")
    assert (outcome.status, "selects no case of core-1.2" in outcome.text) == (2, True), outcome.text


@pytest.mark.parametrize(
    ("table", "arguments", "expected"),
    [
        ('runtime = "porter"', "", ("porter", None, ("a=1",), 7)),
        ('runtime = "porter"', "--runtime=porter --timeout 9", ("porter", None, ("a=1",), 9)),
        ('runtime = "porter"', "--runtime duffle --out porter", ("duffle", None, (), 7)),
        ('runtime = "porter"', "--command true -o b=2", (None, "true", ("b=2",), 7)),
        ('command = "true"', "--runtime duffle", ("duffle", None, (), 7)),
        ("", "--runtime reference", ("reference", None, ("a=1",), 7)),
    ],
)
def test_the_command_line_wins_over_the_project(tmp_path, monkeypatch, table, arguments, expected):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "pyproject.toml").write_text(f"[tool.cnab-conformance]\n{table}\ntimeout = 7\noption = {{a = 1}}")
    chosen = run.command.make_context("run", arguments.split()).params
    assert tuple(chosen[name] for name in ("runtime", "command", "option", "timeout")) == expected
