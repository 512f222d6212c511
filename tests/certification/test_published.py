"""Every result under reports/."""

import pytest

from cnab_conformance.cases import all_cases
from cnab_conformance.certification.statement import evidence_digests, file_differences, file_digests
from cnab_conformance.certification.verification import check_judgement
from cnab_conformance.expectations import read_expectations
from cnab_conformance.judging.rejudge import judge_again
from cnab_conformance.results.reading import read_report
from tests.reporting.samples import call
from tests.support.needs import ROOT, long_test, one_in

REPORTS = ROOT / "reports"
FOLDERS = sorted({path.parent for name in ("report.json", "evidence") for path in REPORTS.rglob(name)})


@pytest.mark.parametrize("folder", one_in(4, FOLDERS), ids=lambda folder: folder.relative_to(REPORTS).as_posix())
@long_test
def test_a_published_result_is_whole_and_follows_from_its_evidence(folder):
    report = read_report(folder)
    assert (report["run"]["notRun"], report["run"].get("stopped")) == ([], None)
    assert [case["id"] for case in report["cases"] if case["status"] == "error"] == []
    if (folder / "attestation.json").exists():
        assert call("verify", folder, "--key", folder / "public.pem") == 0
    else:
        found = {name: digest for name, digest in file_digests(folder).items() if name != "report.json"}
        assert file_differences(evidence_digests(report), found) == []
        assert check_judgement(folder, report, judge_again).report == report
    if (known_failures := folder / "expected-failures.txt").exists():
        known = {case.id: case.requirements for case in all_cases()}
        comparison = read_expectations(known_failures, known).compare(report)
        assert (comparison.unexpected, comparison.stale) == ([], [])
