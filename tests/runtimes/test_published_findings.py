"""The committed reports of the real runtimes, against their known faults and their findings pages."""

import re
from functools import cache

import pytest

from cnab_conformance.releases.manifest import released
from cnab_conformance.reporting.matrix import build_matrix
from cnab_conformance.results.reading import read_report
from tests.support.needs import ROOT, long_test

REPORTS = ROOT / "reports"
RELEASES = ["0.13.3", "0.20.0", "0.25.3", "0.26.4"]
WITH_FINDINGS = ["porter/1.6.1", "duffle/cf7397b", "cnab-to-oci/0.6.1", "signy/1510307"]
WITH_FINDINGS += [f"cnab-go/{release}" for release in RELEASES]

pytestmark = [
    long_test,
    pytest.mark.skipif(not any(REPORTS.rglob("report.json")), reason="reports/ holds no report.json"),
]

RUNS = ("failed", "the image ran")
KEPT_OUT = ("passed", "")
NULL = ("failed", '"null"')
REFUSED = ("failed", "no image ran")
# Faults that were reported to cnab-go: the status, and what was observed, in each of RELEASES.
KNOWN_FAULTS = {
    "images.wrong_digest[last-character]": [RUNS, KEPT_OUT, KEPT_OUT, KEPT_OUT],
    "validation.kept_out[pattern-other]": [RUNS, RUNS, RUNS, KEPT_OUT],
    "validation.kept_out[any-of-none]": [RUNS, RUNS, RUNS, KEPT_OUT],
    "parameters.unset[string-variable]": [NULL, REFUSED, NULL, NULL],
}


@pytest.mark.parametrize("release", RELEASES)
@pytest.mark.parametrize("case_id", KNOWN_FAULTS)
def test_a_known_fault_shows_in_just_the_releases_that_have_it(case_id, release):
    status, observed = KNOWN_FAULTS[case_id][RELEASES.index(release)]
    case = next(case for case in _report(f"cnab-go/{release}")["cases"] if case["id"] == case_id)
    assert case["status"] == status
    assert case.get("observed", "").startswith(observed)


@pytest.mark.parametrize("folder", WITH_FINDINGS)
def test_the_findings_name_every_requirement_that_failed_or_warned(folder):
    page = (REPORTS / folder / "findings.md").read_text(encoding="utf-8")
    built_on = set(re.findall(r"\]\((\.\./[^/]+/findings\.md)[)#]", page))
    text = page + "".join((REPORTS / folder / link).read_text(encoding="utf-8") for link in built_on)
    assert {name for name in _with_status(folder, "failed", "warned") if f"[`{name}`]" not in text} == set()


@pytest.mark.parametrize("folder", WITH_FINDINGS)
def test_the_findings_accuse_of_nothing_that_the_report_does_not(folder):
    lines = (REPORTS / folder / "findings.md").read_text(encoding="utf-8").splitlines()
    # A row that begins with a title is a failure that another page describes.
    claims = (line.partition("misses")[0] for line in lines if re.match(r"Breaks |\| \[(?!`[a-z.-]+`\])", line))
    accused = {name for claim in claims for name in re.findall(r"\[`([a-z.-]+)`\]", claim)}
    assert accused
    assert accused - _with_status(folder, "failed") == set()


@pytest.mark.parametrize("folder", ["porter/1.6.1", "cnab-go/0.26.4"])
def test_at_most_one_case_in_twenty_is_blocked(folder):
    statuses = [case["status"] for case in _report(folder)["cases"]]
    assert statuses.count("blocked") * 20 <= len(statuses)


@cache
def _report(folder):
    return read_report(REPORTS / folder)


def _with_status(folder, *statuses):
    requirements = _report(folder)["requirements"]
    return {requirement["id"] for requirement in requirements if requirement["status"] in statuses}


def test_only_these_requirements_were_judged_on_no_real_implementation():
    rows = build_matrix(
        (_report(path.parent.relative_to(REPORTS).as_posix()), "") for path in REPORTS.glob("*/*/report.json")
    ).rows
    assert {row.requirement["id"] for row in rows} == released("0.3.0").requirements.keys()
    assert {row.requirement["id"] for row in rows if row.unproven and not row.has_a_pass} == {
        *("claim.mounted-earlier", "pull.verified", "schema-version.core-1.1", "verify.every-action"),
        *("thick.runs", "thick.self-contained", "thick.size"),
        *("tuf.any-repository", "tuf.format", "tuf.recovery", "tuf.strict"),
    }
