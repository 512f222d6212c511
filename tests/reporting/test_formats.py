"""summary.md, junit.xml and badge.svg."""

import json
import os
from xml.etree import ElementTree

import pytest

from cnab_conformance.reporting import markdown
from cnab_conformance.reporting.badge import render_badge
from cnab_conformance.reporting.junit import render_junit
from cnab_conformance.reporting.summary import render_summary
from cnab_conformance.reporting.views import render_views
from cnab_conformance.text.escaping import visible
from tests.reporting import samples
from tests.reporting.readers import rendered
from tests.reporting.samples import BOOLEAN, DEFAULT, FAULTY, HOSTILE, MOUNTED, ORDER, STRING

MIXED = {STRING: "failed", BOOLEAN: "error", DEFAULT: "blocked", ORDER: "warned", MOUNTED: "notRun"}


def test_the_summary_has_verdicts_and_faults():
    page = rendered(render_summary(samples.report(FAULTY)))
    rows = [["".join(cell.itertext()) for cell in row] for row in page.findall("table/tbody/tr")]
    assert rows[0] == ["core-1.2", "✗ nonconformant", "1 passed, 2 failed, 1 warned"]
    assert page.find(".//a").get("href") == "https://example.invalid/spec#parameter.empty"
    assert [heading.text for heading in page.iter("h3")] == ["1 fault to fix, and 1 warning"]
    assert ["".join(item.itertext()) for item in page.find("ol")] == ["✗ COLOUR is null", "▲ COLOUR is null"]


def test_what_a_runtime_says_stays_text_in_the_summary():
    page = rendered(render_summary(samples.hostile_report()))
    assert {element.tag for element in page.iter()}.isdisjoint({"script", "img", "h1"})
    assert [link.get("href") for link in page.iter("a")] == ["https://example.invalid/spec#revision.order"]


@pytest.mark.parametrize("write", [markdown.text, markdown.code])
@pytest.mark.parametrize(
    "value", ["a|b", "a\\|b", "`a``", "**a** _b_ c_d ~~e~~", "<b>&amp;", "a\\", "![a](b)", "1. a", "$a$"]
)
def test_a_value_survives_a_table(write, value):
    cells = rendered(markdown.table(["a", "b"], [[write(value), "end"]])).findall(".//td")
    assert ["".join(cell.itertext()) for cell in cells] == [value, "end"]


def test_the_summary_fits_github():
    report = samples.report(FAULTY)
    report["runtime"]["notes"] = ["é" * 400] * 2000
    summary = render_summary(report)
    assert len(summary.encode()) < 1024 * 1024
    assert "nonconformant" in summary
    assert summary.endswith("see `report.html`.\n")


def test_junit_fails_only_what_breaks_a_must():
    root = ElementTree.fromstring(render_junit(samples.report(MIXED)))
    assert {case.get("name"): [child.tag for child in case] for case in root.iter("testcase")} == {
        STRING: ["failure"],
        BOOLEAN: ["error"],
        DEFAULT: ["skipped"],
        ORDER: ["system-out"],
        MOUNTED: ["skipped"],
    }
    assert [root.get(count) for count in ("tests", "failures", "errors")] == ["5", "1", "1"]
    assert "observed: null" in root.find(".//failure").text


@pytest.mark.parametrize("report", [samples.report(MIXED), samples.hostile_report()], ids=["plain", "hostile"])
def test_junit_is_valid_for_jenkins(report):
    if not (schema := os.environ.get("CNAB_JUNIT_SCHEMA")):
        end = pytest.fail if os.environ.get("CNAB_TESTS_NEED_ALL") else pytest.skip
        end("needs CNAB_JUNIT_SCHEMA, the path of Jenkins' junit-10.xsd (pytest's source distribution has it)")
    import xmlschema

    xmlschema.validate(render_junit(report).decode(), schema)


def test_what_a_runtime_says_stays_text_in_xml():
    report = samples.hostile_report()
    assert visible(HOSTILE) in ElementTree.fromstring(render_junit(report)).find(".//failure").text
    tags = {element.tag.partition("}")[2] for element in ElementTree.fromstring(render_badge(report)).iter()}
    assert tags == {"svg", "title", "clipPath", "rect", "g", "text"}


def test_the_badge_names_each_verdict():
    texts = [
        element.text for element in ElementTree.fromstring(render_badge(samples.report(FAULTY))).findall(".//{*}text")
    ]
    assert texts == ["CNAB", "core-1.2", "nonconformant", "claims-1.0", "conformant"]


def test_the_files_depend_neither_on_the_folder_nor_on_the_order_of_keys(tmp_path):
    one = samples.write(tmp_path / "one", report := samples.report(FAULTY))
    other = samples.write(tmp_path / "other", samples.report(FAULTY))
    assert dict(render_views(report, one)) == dict(render_views(json.loads(json.dumps(report, sort_keys=True)), other))
