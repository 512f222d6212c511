"""What `verify` makes of results that no run of this release writes."""

import json
import shutil

import pytest

from cnab_conformance.certification.agreement import disagreements
from cnab_conformance.certification.earlier_release import as_that_release_judged
from cnab_conformance.errors import ConfigurationError
from cnab_conformance.judging.rejudge import judge_again
from cnab_conformance.releases.manifest import released
from cnab_conformance.results.reading import read_report, read_transcript
from tests.support.evidence import replace_evidence
from tests.support.needs import ROOT

EARLIER = ROOT / "tests/releases/0.2.0/cnab-go"


def test_a_tool_that_claims_nothing_gets_no_verdict(tmp_path):
    report = read_report(ROOT / "reports/cnab-to-oci/0.6.1")
    report.update(evidence={}, cases=[])
    report["runtime"]["features"] = []
    (tmp_path / "report.json").write_text(json.dumps(report))
    with pytest.raises(ConfigurationError, match="must claim one of the features"):
        judge_again(tmp_path)


def test_a_later_release_agrees_with_a_result_that_has_refused_parts():
    report = read_report(EARLIER)
    assert any("refused" in case for case in report["cases"] if case["id"].startswith("parts."))
    assert disagreements(report, as_that_release_judged(report, report, released("0.2.0")).expected) == []


@pytest.mark.parametrize("damage", [{"smallest": 999}, {"requirement": "no.such"}])
def test_a_damaged_refusal_is_an_error_of_its_case(tmp_path, damage):
    report = read_report(EARLIER)
    report["evidence"] = {"one-credential": (entry := report["evidence"]["one-credential"])}
    (tmp_path / "evidence").mkdir()
    shutil.copy(EARLIER / entry["path"], tmp_path / entry["path"])
    refusals = [refusal | damage for refusal in read_transcript(EARLIER, entry)["refusals"]]
    replace_evidence(tmp_path, report, "one-credential", refusals=refusals)
    (tmp_path / "report.json").write_text(json.dumps(report))
    statuses = {case["id"]: case["status"] for case in judge_again(tmp_path)["cases"]}
    assert statuses["parts.accepted[one-credential]"] == "error"
