import json
from collections import Counter

import pytest

from cnab_conformance.catalogue.requirements import requirements
from cnab_conformance.faults.grouping import faults_of
from cnab_conformance.faults.links import consequences
from cnab_conformance.judging.blockers import with_root_causes
from cnab_conformance.reporting.views import render_views
from cnab_conformance.results.reading import read_report
from cnab_conformance.text.globs import matches
from tests.reporting import samples
from tests.reporting.samples import BOOLEAN, DEFAULT, MOUNTED, ORDER, STRING
from tests.reporting.test_terminal import printed
from tests.support.needs import ROOT, long_test


def case(report, name):
    return next(each for each in report["cases"] if each["id"] == name)


def test_every_view_opens_with_the_fault_that_fails_or_blocks_most(tmp_path):
    report = samples.report(
        {STRING: "failed", BOOLEAN: "failed", DEFAULT: "failed", ORDER: "blocked", MOUNTED: "blocked"}
    )
    case(report, DEFAULT)["scenario"] = "another"
    for name in (ORDER, MOUNTED):
        case(report, name)["blockedBy"] = "parameter.default"
    assert [(fault["id"], fault["cases"]) for fault in faults_of(report)] == [
        ("parameter.default", [DEFAULT, ORDER, MOUNTED]),
        ("parameter.empty", [STRING, BOOLEAN]),
    ]
    views = dict(render_views(report, samples.write(tmp_path, report, derived=False)))
    for text in (printed(report), views["summary.md"].decode(), views["report.html"].decode()):
        assert text.index("2 faults to fix") < text.index("fails 1 case, blocks 2") < text.index("fails 2 cases")


def test_the_same_error_in_other_steps_is_told_once_and_keeps_its_lines():
    report = samples.report({STRING: "error", BOOLEAN: "error"})
    case(report, STRING)["message"] = "in the step install, no engine for install-0badc0de\nstart one"
    case(report, BOOLEAN)["message"] = "in the step upgrade, no engine for other-1234abcd\nstart one"
    assert printed(report).count("no engine for") == 1
    assert "no engine for install-0badc0de\n    start one" in printed(report)


def test_a_blocker_is_followed_to_a_requirement_that_is_broken():
    def blocked(requirement, by):
        return {"requirements": [requirement], "status": "blocked", "message": "why", "blockedBy": by}

    results = [blocked("a", "b"), blocked("b", "c"), blocked("d", "e"), blocked("e", "d"), blocked("f", "absent")]
    resolved = with_root_causes(results, dict.fromkeys("abdef", "blocked") | {"c": "failed"})
    assert [each.get("blockedBy") for each in resolved] == ["c", "c", None, None, None]
    assert ["evidence is merely lacking" in each["message"] for each in resolved] == [False, False, True, True, True]


def refusing(report, name, *parts):
    """Each part is its requirement, its words and what the runtime said."""
    inputs = {"actions": ["install"], "bundle": json.dumps({"parameters": {}}), "supplied": "{}", "difference": []}
    case(report, name)["refused"] = [
        {"requirement": requirement, "part": words, "observed": f"no image ran:\n{said}", **inputs}
        for requirement, words, said in parts
    ]


@pytest.mark.parametrize(
    ("words", "said", "count"),
    [
        ("a credential in the file x", "not supported", 1),
        ("a credential in the file x", "too long", 2),
        ("an image without a type", "not supported", 2),
    ],
)
def test_two_rejections_are_one_fault_if_both_the_message_and_the_thing_are_alike(words, said, count):
    report = samples.report({STRING: "failed", DEFAULT: "failed"})
    refusing(report, STRING, ("parameter.empty", "a parameter in the file x", "not supported"))
    refusing(report, DEFAULT, ("parameter.default", words, said))
    assert len(faults_of(report)) == count


@pytest.mark.parametrize(("failed", "cases"), [([STRING], [[STRING]]), ([STRING, BOOLEAN], [[STRING], [BOOLEAN]])])
def test_a_case_that_found_two_parts_belongs_to_one_fault_and_no_part_is_lost(failed, cases):
    report = samples.report(dict.fromkeys(failed, "failed"))
    parts = ("parameter.empty", "one thing", "no"), ("parameter.default", "another", "never")
    for name, own in zip(failed, (parts, parts[:1]), strict=False):
        refusing(report, name, *own)
    faults = faults_of(report)
    assert [fault["cases"] for fault in faults] == cases
    assert {name for fault in faults for name in fault["requirements"]} == {"parameter.empty", "parameter.default"}


@long_test
@pytest.mark.parametrize("folder", ["porter/1.6.1", "cnab-go/0.26.4", "duffle/cf7397b", "signy/1510307"])
def test_each_case_with_a_cause_belongs_to_one_fault(folder):
    report = read_report(ROOT / "reports" / folder)
    faults = faults_of(report)
    caused = [each["id"] for each in report["cases"] if each["status"] in ("failed", "warned") or "blockedBy" in each]
    assert Counter(name for fault in faults for name in fault["cases"]) == Counter(caused)
    assert len({fault["id"] for fault in faults}) == len(faults)


@long_test
@pytest.mark.parametrize("folder", ["porter/1.6.1", "cnab-go/0.26.4"])
def test_the_faults_are_about_as_many_as_were_found_by_reading(folder):
    page = (ROOT / "reports" / folder / "findings.md").read_text(encoding="utf-8").partition("\n## Warnings")[0]
    # A failure has a heading, or a row that links to another page.
    found = page.count("\n### ") + page.count("\n| [")
    report = read_report(ROOT / "reports" / folder)
    assert abs(sum(fault["level"] == "MUST" for fault in faults_of(report)) - found) <= found / 5
    assert len(printed(report).splitlines()) < 130


def test_each_name_in_the_table_of_consequences_is_that_of_a_requirement():
    globs = " ".join((*consequences(), *consequences().values())).split()
    assert [glob for glob in globs if not any(matches(glob, name) for name in requirements())] == []
