import re
import shutil
from itertools import pairwise

from cnab_conformance.reporting.by_sentence import sentence_lists, shared_code
from cnab_conformance.reporting.matrix import release_order
from tests.reporting import samples
from tests.reporting.readers import rendered
from tests.reporting.samples import BOOLEAN, CLAIMS, CORE, DEFAULT, FAULTY, MOUNTED, ORDER, STRING, call


def test_releases_stand_in_order():
    versions = ["0.9.0", "v0.13.3", "0.20.0", "1.0.0-beta.2", "1.0.0-beta.10", "1.0.0", "1.0.0+b", "1.0.1", "", "main"]
    assert all(release_order(earlier) < release_order(later) for earlier, later in pairwise(versions))


def test_the_reference_runtime_does_not_count_as_real():
    old = samples.report(FAULTY | {DEFAULT: "failed", MOUNTED: "blocked"}, version="0.9")
    new = samples.report({STRING: "failed", MOUNTED: "skipped"}, version="0.10")
    matrix = samples.matrix([samples.report(name="reference"), new, old])
    assert [column.title for column in matrix.columns] == ["acme 0.9", "acme 0.10", "reference 1.0.0"]
    assert [row.requirement["id"] for row in matrix.rows if row.unmet] == ["parameter.empty"]
    assert matrix.headline == (
        "2 releases of 1 real runtime against 4 requirements: "
        "0 are met by every runtime that was tested on them, 2 by some, 1 by none, and 1 could not be tested on any."
    )


def test_sentences_are_listed_with_the_runtimes_that_were_judged_on_them():
    def sentences_of(requirement, _):
        line = {"parameter.empty": 140, "parameter.default": 138}.get(requirement["id"])
        return [f"https://example.org/103-runtime.md?plain=1#L{line}"] if line else []

    matrix = samples.matrix(
        [
            samples.report({STRING: "failed", DEFAULT: "failed"}, name="cnab-go", version="1"),
            samples.report({STRING: "failed"}, name="cnab-go", version="2"),
            samples.report({STRING: "failed", DEFAULT: "failed"}, name="porter"),
            samples.report(profiles=[CLAIMS], name="other"),
            samples.report(name="reference"),
        ]
    )
    unmet, disputed = (
        [(group.links[0][0], group.count, group.broken_by) for group in groups]
        for groups in sentence_lists(matrix, sentences_of).values()
    )
    assert unmet == [("103, line 140", "Met by 0 of 2 runtimes judged", ("cnab-go", "porter"))]
    assert disputed == [("103, line 138", "Met by 1 of 2 runtimes judged: cnab-go", ("porter",))]
    assert shared_code(matrix).startswith("cnab-go and porter share code")
    assert shared_code(samples.matrix([samples.report(name="porter"), samples.report()])) == ""


def test_results_of_one_release_are_told_apart():
    matrix = samples.matrix([samples.report(profiles=[CORE]), samples.report(profiles=[CLAIMS])])
    assert [column.title for column in matrix.columns] == ["acme 1.0.0 (claims-1.0)", "acme 1.0.0 (core-1.2)"]
    assert [cell.status for cell in matrix.rows[0].cells] == ["passed", None]


def test_the_command_writes_the_site_and_leaves_other_files(tmp_path):
    for name, statuses, reading in (("one", FAULTY, "left out"), ("two", {STRING: "failed"}, "kept empty")):
        report = samples.report(statuses, name=name)
        report["cases"][0]["readings"] = {"unset": reading}
        samples.write(tmp_path / name, report, derived=False)
    (tmp_path / "index.html").write_text("the user's own")
    assert call("matrix", tmp_path / "two", tmp_path / "one", tmp_path / "one", "--out", tmp_path) == 0
    assert (tmp_path / "index.html").read_text() == "the user's own"
    pages = "report-one-1.0.0.html", "report-two-1.0.0.html"
    assert {path.name for path in tmp_path.iterdir()} == {
        "one",
        "two",
        "index.html",
        "matrix.html",
        "matrix.md",
        *pages,
    }
    page = rendered((tmp_path / "matrix.md").read_text(encoding="utf-8").replace("<br>", " "))
    rows = [["".join(cell.itertext()) for cell in row] for row in page.iter("tr")]
    assert ["A parameter without a value", "left out", "one 1.0.0"] in rows
    assert ["", "kept empty", "two 1.0.0"] in rows
    assert ["revision.order (SHOULD)", "▲", "✓"] in rows
    assert [item.findtext("a/code") for item in page.findall("ul")[-2]] == ["parameter.empty"]


def test_what_a_runtime_says_stays_text_in_markdown(tmp_path):
    assert call("matrix", samples.write(tmp_path, samples.hostile_report(), derived=False), "--out", tmp_path) == 0
    page = rendered((tmp_path / "matrix.md").read_text(encoding="utf-8").replace("<br>", " "))
    assert {element.tag for element in page.iter()}.isdisjoint({"script", "img"})
    assert [len(table.find("thead/tr")) for table in page.iter("table")] == [4, 4, 3, 2, 2, 2]


def test_evidence_from_outside_is_copied_and_a_result_without_any_still_gets_its_page(tmp_path):
    whole = samples.write(tmp_path / "whole", report := samples.report(FAULTY), derived=False)
    bare = samples.write(tmp_path / "bare", samples.report(FAULTY), derived=False)
    shutil.rmtree(bare / "evidence")
    site = tmp_path / "site"
    assert call("matrix", whole, bare, "--out", site) == 0
    (address,) = set(re.findall(r'href="([^"]*)">The evidence', (site / "report-acme-1.0.0.html").read_text()))
    assert (site / address).read_bytes() == (whole / report["evidence"]["lifecycle"]["path"]).read_bytes()
    assert 'id="fault:parameter.empty"' in (site / "report-acme-1.0.0_2.html").read_text()


def test_changes_between_releases_are_marked():
    first, second = samples.report({STRING: "failed"}, version="1"), samples.report({ORDER: "warned"}, version="2")
    rows = samples.matrix([first, second, samples.report(FAULTY, name="other")]).rows
    marks = {row.requirement["id"]: marks for row in rows if any(marks := [cell.change for cell in row.cells])}
    assert marks == {"parameter.empty": ["", "fixed", ""], "revision.order": ["", "new", ""]}


def test_a_requirement_with_passes_and_a_blocked_case_is_met_where_it_was_tested():
    partly = samples.report({BOOLEAN: "blocked", DEFAULT: "failed", MOUNTED: "blocked"})
    partly["cases"][-1]["blockedBy"] = "parameter.default"
    rows = {row.requirement["id"]: row for row in samples.matrix([partly, samples.report(FAULTY, name="b")]).rows}
    assert (rows["parameter.empty"].cells[0].status, rows["parameter.empty"].unmet) == ("tested", False)
    blocked = rows["claim.mounted"].cells[0]
    assert (blocked.status, blocked.address) == ("blocked", "report-0.html#fault:parameter.default")


def test_readings_on_which_runtimes_disagree_come_first():
    reports = [samples.report(name=name) for name in ("one", "two")]
    for report in reports:
        report["cases"][0]["readings"] = {"agreed": "alike", "unset": report["runtime"]["name"]}
    assert [point.is_disputed for point in samples.matrix(reports).points] == [True, False]
