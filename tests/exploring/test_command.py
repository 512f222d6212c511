"""`explore` as a user calls it, on the reference runtime with one fault or none."""

import json
import os

import pytest

from tests.support.needs import CORPUS, ROOT, long_test, longest_test, need
from tests.support.workspace import Workspace

SOUND = ("--option", "engine=sandbox", "--profile", "core-1.2")
# Its adapter's process serves one call at a time, so the patch reaches no other.
FAULTY = ("--runtime", "tests.proof.mutants.adapter:MutantAdapter", "--profile", "core-1.2")
FAULTY += ("--option", "mutant=credential.variable:all-lost")
SEARCH = ("explore", *FAULTY, "--seed", "1", "--examples", "3")
ENV = {"PYTHONPATH": str(ROOT)}


def failed(outcome):
    return {case["id"]: case["requirements"] for case in outcome.report["cases"] if case["status"] == "failed"}


@pytest.fixture(scope="module")
def searched(tmp_path_factory):
    need("sandbox")
    workspace = Workspace(tmp_path_factory.mktemp("explored"))
    return workspace, workspace.command(*SEARCH, "-n", "2", "--out", "found", env=ENV)


@long_test
def test_a_fault_is_shrunk_and_told_once(searched):
    workspace, outcome = searched
    assert (outcome.status, outcome.report["profiles"]["core-1.2"]["verdict"]) == (1, "nonconformant")
    (name,) = (name for name, requirements in failed(outcome).items() if requirements == ["credential.variable"])
    assert workspace.command("export", name, "--from", "found", "--out", "exported").status == 0
    bundle = json.loads((workspace.cwd / "exported/install/bundle.json").read_bytes())
    assert ([list(each) for each in bundle["credentials"].values()], "parameters" in bundle) == ([["env"]], False)
    assert name in (outcome.folder / "report.html").read_text()


@long_test
def test_a_finding_is_played_alone_and_judged_again(searched):
    workspace, outcome = searched
    name = next(iter(failed(outcome)))
    again = workspace.command("explore", *FAULTY, "--replay", "found", "-k", name, "--out", "again", env=ENV)
    assert (again.status, again.statuses) == (1, {name: "failed"})
    mended = workspace.command("explore", *SOUND, "--replay", "found", "-k", name, "--out", "mended")
    assert (mended.status, mended.statuses) == (0, {name: "passed"})
    judged = workspace.command("judge", "found", "--out", "judged")
    assert (judged.status, judged.statuses) == (1, outcome.statuses)


@longest_test
def test_a_seed_gives_the_same_findings_which_can_be_expected_by_requirement(searched):
    workspace, outcome = searched
    (workspace.cwd / "known.txt").write_text("\n".join(names[0] for names in failed(outcome).values()))
    again = workspace.command(*SEARCH, "-n", "1", "--expected-failures", "known.txt", "--out", "same", env=ENV)
    assert (again.status, again.statuses) == (0, outcome.statuses)


@long_test
def test_a_search_that_finds_nothing_certifies_nothing(workspace):
    need("sandbox")
    outcome = workspace.command("explore", *SOUND, "--budget", "1")
    assert (outcome.status, outcome.verdicts, set(outcome.statuses.values())) == (0, {"incomplete"}, {"passed"})
    assert f"Covered from the seed {outcome.report['exploration']['seed']}" in outcome.text
    assert [path.name for path in workspace.cwd.iterdir()] == ["cnab-results"]


@long_test
def test_the_reference_runtime_passes_the_corpus(workspace):
    need("sandbox", "corpus")
    outcome = workspace.command("explore", *SOUND, "--corpus", CORPUS)
    corpus = outcome.report["exploration"]["corpus"]
    assert (outcome.status, set(outcome.statuses.values())) == (0, {"passed"})
    assert corpus["played"] > 20 * sum(corpus["leftOut"].values()) > 0
    assert ("seed" in outcome.report["exploration"], "cannot tell it from its text" in outcome.text) == (False, True)


@long_test
def test_a_corpus_shows_a_keyword_that_is_not_enforced(workspace):
    need("sandbox")
    tests = [{"description": "", "data": data, "valid": data <= 3} for data in (3, 4, 3.5)]
    (workspace.cwd / "draft7").mkdir()
    (workspace.cwd / "draft7/a.json").write_text(
        json.dumps([{"description": "", "schema": {"maximum": 3}, "tests": tests}])
    )
    adapter = (*FAULTY[:2], "--profile", "core-1.1", "--option", "mutant=definition.maximum:ignored")
    outcome = workspace.command("explore", *adapter, "--corpus", ".", env=ENV)
    assert (outcome.status, list(failed(outcome).values())) == (1, [["definition.maximum"]])
    assert "Left out 1: it has a fraction" in outcome.text


@long_test
def test_a_pattern_that_backtracks_without_end_is_left_out(workspace):
    need("sandbox")
    groups = [({"pattern": "^(a+)+$"}, "a" * 60 + "!", False), ({"maxLength": 3}, "a", True)]
    listed = [
        {"description": "", "schema": s, "tests": [{"description": "", "data": d, "valid": v}]} for s, d, v in groups
    ]
    (workspace.cwd / "a.json").write_text(json.dumps(listed))
    outcome = workspace.command("explore", *SOUND, "--corpus", ".")
    assert (outcome.status, outcome.report["exploration"]["corpus"]["played"]) == (0, 1)
    assert "Left out 1: its schema takes" in outcome.text


@long_test
@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("--corpus absent", "is no folder"),
        ("--corpus empty", "is no JSON Schema Test Suite"),
        ("--corpus .", "other.json is no file of the JSON Schema Test Suite"),
        ("--corpus piped", "a.json is no regular file"),
        ("--budget 5 --examples 5", "not both"),
        ("-k a", "--replay"),
        ("--replay empty", "report.json"),
    ],
)
def test_a_wrong_call_is_named(workspace, arguments, cause):
    (workspace.cwd / "empty").mkdir()
    (workspace.cwd / "piped").mkdir()
    os.mkfifo(workspace.cwd / "piped/a.json")
    (workspace.cwd / "other.json").write_text('{"name": "a package"}')
    outcome = workspace.command("explore", *arguments.split())
    assert (outcome.status, cause in outcome.text, workspace.out.exists()) == (2, True, False), outcome.text
