"""`impact`, and the levels that it changes."""

import pytest

from cnab_conformance.judging.impact import Impact
from cnab_conformance.releases.manifest import CaseEntry, Manifest, RequirementEntry
from cnab_conformance.releases.totals import sum_up
from cnab_conformance.results.reading import read_report
from tests.reporting import samples
from tests.reporting.readers import assert_inert
from tests.reporting.samples import CLAIMS, CORE, DEFAULT, FAULTY, MOUNTED, STRING, call
from tests.support.needs import ROOT, long_test

APART = "dependencies-1.0-draft"


@pytest.fixture
def impact(tmp_path, capsys):
    def impact(report, *arguments):
        folder = samples.write(tmp_path / "result", report, derived=False)
        return call("impact", *arguments, folder), "".join(capsys.readouterr())

    return impact


def test_a_lower_level_makes_a_fault_a_warning_and_lifts_what_it_blocked(impact):
    report = samples.report(FAULTY | {MOUNTED: "blocked"})
    next(case for case in report["cases"] if case["id"] == MOUNTED)["blockedBy"] = "parameter.empty"
    status, output = impact(report, "--set", "parameter.empty=should")
    assert status == 0
    assert "  fault -> warning: 1. " in output
    assert f"  {CORE}: nonconformant -> conformant\n  {CLAIMS}: incomplete -> conformant\n" in output
    assert output.endswith("In 1 result, 1 finding and 2 verdicts would change.\n")


def test_a_level_can_change_in_one_profile(impact):
    _, output = impact(samples.report(FAULTY), "--set", f"revision.order@{CLAIMS}=MUST", "parameter.empty=MAY")
    assert "  fault -> no finding: 1. " in output
    assert "  warning -> fault: 2. " in output
    assert f"  {CORE}: nonconformant -> conformant\n  {CLAIMS}: conformant -> nonconformant\n" in output


def test_a_partial_run_does_not_become_conformant(impact):
    _, output = impact(samples.report(FAULTY | {DEFAULT: "notRun"}), "--set", "parameter.empty=SHOULD")
    assert f"  {CORE}: nonconformant -> incomplete\n" in output


def test_it_says_where_a_result_shows_nothing(impact):
    _, output = impact(samples.report(), "--set", "parameter.empty=SHOULD", "--set", "image.digest=MAY")
    assert "  parameter.empty is not broken here: 2 passed\n  image.digest is not in this result\n" in output
    assert output.endswith("0 findings and 0 verdicts would change.\n")


def test_what_a_runtime_says_stays_text(impact):
    assert_inert(impact(samples.hostile_report(), "--set", "parameter.empty=MAY")[1])


@pytest.mark.parametrize(
    ("setting", "cause"),
    [
        ("parameter.empty", "takes ID=LEVEL"),
        ("parameter.emty=MAY", "the nearest are parameter.empty"),
        ("parameter.empty=OFTEN", "not 'OFTEN'"),
        (f"parameter.empty@{CLAIMS}=MAY", "its profiles are core-1.0"),
    ],
)
def test_a_wrong_setting_is_named(impact, setting, cause):
    status, output = impact(samples.report(), "--set", setting)
    assert (status, cause in output) == (2, True)


@long_test
@pytest.mark.parametrize("folder", sorted(ROOT.glob("reports/*/*/")), ids=lambda folder: str(folder.relative_to(ROOT)))
def test_without_a_change_every_published_verdict_stays(folder):
    report = read_report(folder)
    assert Impact(report, []).verdicts() == {name: each["verdict"] for name, each in report["profiles"].items()}


@pytest.mark.parametrize(
    ("before", "after", "heading"),
    [("warned", "failed", "Changes in the suite"), ("passed", "failed", "Regressions")],
)
def test_diff_holds_no_change_of_level_against_the_runtime(tmp_path, capsys, before, after, heading):
    old, new = samples.report({STRING: before}), samples.report({STRING: after})
    next(each for each in old["requirements"] if each["id"] == "parameter.empty")["level"] = "SHOULD"
    folders = (samples.write(tmp_path / name, each, derived=False) for name, each in (("old", old), ("new", new)))
    assert call("diff", *folders) == (heading == "Regressions")
    output = capsys.readouterr().out
    assert "The catalogue differs: parameter.empty was a SHOULD, and is now a MUST." in output
    assert f"\n{heading}" in output


def verdicts(statuses, profiles=(CORE, CLAIMS, APART)):
    """`with` cases are on a bundle that has dependencies."""
    requirements = {
        "both": RequirementEntry("MUST", (CORE, CLAIMS), {CLAIMS: "SHOULD"}),
        "order": RequirementEntry("MUST", (APART,)),
    }
    cases = {
        "plain": CaseEntry("", ("both",)),
        "with": CaseEntry("", ("both",), ("dependencies",)),
        "with-order": CaseEntry("", ("order",), ("dependencies",)),
    }
    results = [{"id": name, "status": statuses.get(name, "passed")} for name in cases]
    totals = sum_up(Manifest({}, requirements, cases), profiles, results, stopped=False)
    return [totals.profiles[name]["verdict"] for name in profiles]


def test_a_breach_decides_only_the_profiles_in_which_it_is_a_must():
    assert verdicts({"plain": "failed"}) == ["nonconformant", "conformant", "conformant"]


@pytest.mark.parametrize(
    ("statuses", "expected"),
    [
        ({"with-order": "failed"}, ["conformant", "conformant", "nonconformant"]),
        ({"with": "failed"}, ["conformant", "conformant", "nonconformant"]),
        ({"with": "blocked"}, ["conformant", "conformant", "incomplete"]),
        ({"with": "failed", "plain": "failed"}, ["nonconformant", "conformant", "conformant"]),
    ],
)
def test_dependencies_and_core_do_not_decide_each_other(statuses, expected):
    assert verdicts(statuses) == expected
