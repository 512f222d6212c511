"""--cases, called as a user calls it."""

import codecs
import json
import shutil

import pytest

from cnab_conformance import cases, profiles
from cnab_conformance.cases import outside
from cnab_conformance.errors import ConfigurationError
from tests.certification.keypairs import write_keys
from tests.support.needs import ROOT, long_test, need
from tests.support.workspace import Workspace

pytestmark = long_test

EXAMPLE = ROOT / "examples" / "outside_cases.py"
PROFILE = "example-proposal"
HEAD = "from cnab_conformance.outside import *\n"
ONE = HEAD + 'R = Requirement("own.one", "MUST", "It holds.")\n'
RULE = '@rule("own.one", when=lambda asked: asked.run.name == "own-step")\ndef test_it(step):\n    step.require_ran()\n'
STEP = 'S = Scenario("own", Run("own-step", "install", PLAIN_BUNDLE))\n'


def run(workspace, *arguments):
    need("sandbox")
    return workspace.command("run", "-o", "engine=sandbox", *arguments)


def verdicts(outcome):
    return {name: profile["verdict"] for name, profile in outcome.report["profiles"].items()}


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    """The manual's command, on the example as an editor on Windows saves it."""
    workspace = Workspace(tmp_path_factory.mktemp("example"))
    (workspace.cwd / EXAMPLE.name).write_bytes(codecs.BOM_UTF8 + EXAMPLE.read_bytes().replace(b"\n", b"\r\n"))
    return workspace, run(workspace, "--cases", EXAMPLE.name, "--profile", PROFILE)


def test_the_example_is_short_and_gets_a_verdict_of_its_own(example):
    _, outcome = example
    assert len(EXAMPLE.read_text(encoding="utf-8").splitlines()) < 40
    assert outcome.status == 0
    assert outcome.statuses == {
        "outside_cases.mounted[in-homepage]": "passed",
        "outside_cases.variable[in-homepage]": "warned",
    }
    ours = {name: profile for name, profile in outcome.report["profiles"].items() if name != PROFILE}
    assert verdicts(outcome)[PROFILE] == "conformant"
    assert {status for profile in ours.values() for status, count in profile["counts"].items() if count} == {"notRun"}
    assert f"--cases {EXAMPLE.name}" in outcome.text


def test_its_result_is_verified_with_its_cases_only_and_judged_without_them_too(example):
    workspace, outcome = example
    private, public = write_keys(workspace.notes / "keys")
    assert workspace.command("attest", outcome.folder, "--key", private).status == 0
    unloaded = workspace.command("verify", outcome.folder, "--key", public)
    assert (unloaded.status, "name its cases with --cases" in unloaded.text) == (2, True)
    assert workspace.command("verify", outcome.folder, "--key", public, "--cases", EXAMPLE.name).status == 0
    again = workspace.command("judge", outcome.folder, "--out", "again")
    assert f"The profile {PROFILE} was left out" in again.text
    assert (PROFILE in verdicts(again), set(again.statuses.values()) - {"skipped"}) == (False, set())


def test_a_scenario_that_has_changed_is_not_judged_by_the_suites_rules(example):
    workspace, outcome = example
    (workspace.cwd / "changed.py").write_text(EXAMPLE.read_text(encoding="utf-8").replace("org/app", "org/other"))
    again = workspace.command("judge", outcome.folder, "--cases", "changed.py", "--out", "changed")
    assert (set(again.statuses.values()) - {"skipped"}, verdicts(again)[PROFILE]) == (set(), "incomplete")
    assert again.report["run"]["arguments"][-2:] == ["--cases", "changed.py"]
    assert EXAMPLE.name not in again.report["run"]["arguments"]


def test_a_folder_of_rules_meets_the_suites_own_evidence_and_fails_only_its_own_profile(workspace):
    stored = run(workspace, "--profile", "core-1.2", "-k", "bundles.schema_version[")
    (folder := workspace.cwd / "proposal").mkdir()
    (folder / "needs.py").write_text(ONE + 'NAME = "CNAB_ACTION"\n')
    rule = '@rule("own.one")\ndef test_it(step):\n    assert step.variable(NAME) == "dance"\n'
    (folder / "rules.py").write_text(HEAD + "from .needs import NAME\n" + rule)
    outcome = workspace.command("judge", stored.folder, "--cases", "proposal", "--out", "again")
    assert (outcome.status, verdicts(outcome)["proposal"]) == (1, "nonconformant")
    assert {name: each for name, each in outcome.report["profiles"].items() if name != "proposal"} == stored.report[
        "profiles"
    ]
    assert [fault["requirements"] for fault in outcome.report["faults"]] == [["own.one"]]


@pytest.mark.parametrize(("check", "verdict"), [("require_ran", "incomplete"), ("assert_ran", "nonconformant")])
def test_a_runtime_that_refuses_the_bundle_does_not_conform(workspace, check, verdict):
    required = STEP.replace("PLAIN_BUNDLE", 'PLAIN_BUNDLE.set("/custom/x", 1).set("/requiredExtensions", ["x"])')
    (workspace.cwd / "own.py").write_text(ONE + required + RULE.replace("require_ran", check))
    outcome = run(workspace, "--cases", "own.py", "--profile", "own")
    assert verdicts(outcome)["own"] == verdict
    assert f"  {verdict}  " in outcome.text and "\n  core-1.2 " not in outcome.text


def test_requirements_lists_them_with_their_links(workspace):
    shutil.copy(EXAMPLE, workspace.cwd)
    rows = json.loads(workspace.command("requirements", "--json", "--cases", EXAMPLE.name, "--profile", PROFILE).text)
    assert [(row["id"], row["profiles"], row["sentences"], len(row["cases"])) for row in rows] == [
        (name, [PROFILE], ["https://example.org/cnab-spec/pull/1"], 1)
        for name in ("homepage.mounted", "homepage.variable")
    ]


MISTAKES = {
    "ZeroDivisionError: division by zero (own.py, line 2)": HEAD + "1 / 0",
    "SyntaxError": "def",
    "SystemExit": "raise SystemExit",
    "declares no Requirement": "",
    "already a profile named core-1.2": ONE + 'PROFILE = "core-1.2"',
    "already a requirement named image.digest": ONE.replace("own.one", "image.digest"),
    "must be MUST or SHOULD": ONE.replace("MUST", "must"),
    "is inferred": ONE.replace('holds."', 'holds.", basis="inferred"'),
    "already a scenario named lifecycle": ONE + STEP.replace('"own"', '"lifecycle"'),
    "two different images": ONE + STEP.replace("PLAIN_BUNDLE", 'PLAIN_BUNDLE.running(Image("plain", user="7"))'),
    "has no step 'typo'": ONE + STEP + '@case("own.one", on=at(S, "typo"))\ndef test_it(step): pass',
    "a condition meets every step": ONE + STEP + RULE.replace("name ==", "parameters['x'] =="),
    "no case tests own.one": ONE + STEP,
    "tests image.digest": ONE + STEP + RULE.replace("own.one", "image.digest"),
}


@pytest.mark.parametrize("cause", MISTAKES)
def test_a_mistake_is_named_and_nothing_is_loaded(tmp_path, cause):
    (tmp_path / "own.py").write_text(MISTAKES[cause])
    with pytest.raises(ConfigurationError) as refusal:
        outside.load(tmp_path / "own.py")
    assert cause in str(refusal.value)
    assert (profiles.OUTSIDE, cases.OUTSIDE) == ({}, [])
