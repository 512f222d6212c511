"""Whole runs on tools that run no bundle."""

import gzip
import json
import time
from pathlib import Path

import pytest
import time_machine

from cnab_conformance.judging.rejudge import judge_again
from cnab_conformance.results.reading import read_report
from tests.support.needs import ROOT, long_test, longest_test, need

TOOLS = Path(__file__).with_name("tools.py")
TOOL = ("--runtime", f"{TOOLS}:Tool")


@pytest.mark.parametrize("says", ["yes", "no"])
@longest_test
def test_a_tool_that_always_says_the_same_passes_no_case(workspace, says):
    outcome = workspace.command("run", *TOOL, "--option", f"says={says}")
    assert (outcome.status, outcome.verdicts) == (1, {"nonconformant"})
    assert set(outcome.statuses.values()) <= {"failed", "warned", "blocked", "skipped"}
    assert {step["verb"] for each in outcome.transcripts for step in each["steps"]} == {"push", "pull", "verify"}


@long_test
@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--profile", "core-1.2"], "declares no Core profile"),
        (["--option", "features=tuf-1.0"], "must claim one of the features push, pull"),
        (["--option", "features=push"], "must claim one dialect"),
        (["--option", "features=push tuf-1.0 notary-v1"], "must claim one dialect"),
    ],
)
def test_a_profile_that_the_claims_do_not_fit_gets_no_verdict(workspace, arguments, cause):
    outcome = workspace.command("run", *TOOL, *arguments)
    assert outcome.status == 2
    assert cause in " ".join(outcome.text.split())


@long_test
@pytest.mark.parametrize("profile", ["registries-1.0-draft", "security-1.0"])
def test_an_adapter_of_the_first_release_is_sent_no_new_verb(workspace, profile):
    outcome = workspace.command("run", *workspace.scripted().arguments(), "--profile", profile)
    assert outcome.status == 2
    assert {verb for verb, _ in workspace.calls()} == {"describe"}


@long_test
def test_explore_has_nothing_for_such_a_tool(workspace):
    outcome = workspace.command("explore", *TOOL, "--examples", "1")
    assert (outcome.status, "this command runs bundles" in outcome.text) == (2, True)


def test_smoke_doubts_a_tool_that_does_nothing(workspace):
    outcome = workspace.command("smoke", *TOOL)
    assert outcome.status == 1
    assert "nothing is under the tag" in outcome.text and "changed after signing was accepted" in outcome.text


@long_test
def test_debians_notary_takes_and_denies_our_metadata_as_the_cases_expect(workspace):
    need("notary")
    outcome = workspace.command("run", "--runtime", f"{TOOLS}:Notary")
    assert [case for case in outcome.report["cases"] if case["status"] not in ("passed", "skipped")] == []
    assert list(outcome.statuses.values()).count("passed") > 150


@long_test
def test_the_verdict_has_its_scope_and_outlives_the_metadata_and_no_key_is_kept(workspace):
    need("sandbox")
    outcome = workspace.command("run", "--profile", "security-1.0", "-k", "in_toto")
    assert set(outcome.statuses.values()) == {"passed"}
    for view in (outcome.text, *((outcome.folder / name).read_text() for name in ("report.html", "summary.md"))):
        assert "Tested in the dialect tuf" in view and "TAP 4" in " ".join(view.split())
    evidence = b"".join(gzip.decompress(path.read_bytes()) for path in (outcome.folder / "evidence").iterdir())
    assert b"PRIVATE KEY" not in evidence and b"keyval" not in evidence
    with time_machine.travel(time.time() + 20 * 365 * 86400):
        assert judge_again(outcome.folder)["cases"] == outcome.report["cases"]


@longest_test
def test_a_real_registry_gives_the_same_statuses_as_the_embedded_one(workspace, start_registry, log_in):
    need("sandbox")
    address, _ = start_registry()
    options = ["run", "--profile", "registries-1.0-draft", "--option", "engine=sandbox"]
    selection = "push.platforms or push.reports-failure or pull.current or pull.right-image"
    real = workspace.command(*options, "-k", selection, "--registry", address, "--out", "real")
    # As on the embedded one, on which CI has the same runtime pass every case.
    assert {status for case, status in real.statuses.items() if "[in-" not in case or status != "skipped"} == {"passed"}
    pushed = [step for each in real.transcripts for step in each["steps"] if step["verb"] == "push"]
    # Only the embedded registry can be told how to answer.
    usual = [step for step in pushed if not {"registry", "answers"} & step["request"].keys()]
    elsewhere = [step for step in usual if "immutable" not in step["name"]]
    assert [step["name"] for step in elsewhere if not step["request"]["reference"].startswith(address)] == []
    assert len(elsewhere) > len(pushed) / 4


@long_test
def test_every_bundle_comes_by_reference_if_the_adapter_asks(workspace):
    need("sandbox")
    outcome = workspace.command(
        "run", "--option", "bundles=registry", "-k", "dependencies.each_runs or thick.runs[install]"
    )
    assert set(outcome.statuses.values()) == {"passed"}
    assert all("reference" in step["request"] for each in outcome.transcripts for step in each["steps"])
    assert "The runtime got its bundles by reference" in outcome.text


@long_test
def test_export_needs_a_registry_for_a_pull(workspace, start_registry, log_in):
    assert "--registry" in workspace.command("export", "pull-tags", "--out", "none").text
    address, _ = start_registry()
    outcome = workspace.command("export", "pull-tags", "--out", "tried", "--registry", address)
    assert json.loads((outcome.folder / "plain" / "request.json").read_text())["reference"].startswith(address)
    assert not (outcome.folder / "altered-bundle").exists()


@pytest.mark.parametrize("published", ["cnab-to-oci/0.6.1", "signy/1510307"])
def test_a_real_tool_gives_the_published_statuses(workspace, published):
    name, _, version = published.partition("/")
    need(name, in_ci=False)
    outcome = workspace.command("run", "--runtime", name)
    if outcome.report["runtime"]["version"] != version:
        pytest.skip(f"needs the version {version} of {name}")
    cases = read_report(ROOT / "reports" / published)["cases"]
    # cnab-to-oci's upload of an empty layer is a race, so the statuses of push-pairs vary.
    expected = {case["id"]: case["status"] for case in cases if case["scenario"] != "push-pairs"}
    assert {name: outcome.statuses[name] for name in expected} == expected
