from itertools import pairwise

from cnab_conformance.reporting.matrix import build_matrix, release_order
from tests.reporting import samples
from tests.reporting.readers import rendered
from tests.reporting.samples import CLAIMS, CORE, DEFAULT, FAULTY, MOUNTED, STRING, call


def test_releases_stand_in_order():
    versions = ["0.9.0", "v0.13.3", "0.20.0", "1.0.0-beta.2", "1.0.0-beta.10", "1.0.0", "1.0.0+b", "1.0.1", "", "main"]
    assert all(release_order(earlier) < release_order(later) for earlier, later in pairwise(versions))


def test_the_reference_runtime_does_not_count_as_real():
    old = samples.report(FAULTY | {DEFAULT: "failed", MOUNTED: "blocked"}, version="0.9")
    new = samples.report({STRING: "failed", MOUNTED: "skipped"}, version="0.10")
    matrix = build_matrix([samples.report(name="reference"), new, old])
    assert [column.title for column in matrix.columns] == ["acme 0.9", "acme 0.10", "reference 1.0.0"]
    assert [row.requirement["id"] for row in matrix.rows if row.unmet] == ["parameter.empty"]
    assert matrix.headline == (
        "2 releases of 1 real runtime against 4 requirements: "
        "0 met by all that were judged, 2 by some, 1 by none, and 1 not judged on any."
    )


def test_results_of_one_release_are_told_apart():
    matrix = build_matrix([samples.report(profiles=[CORE]), samples.report(profiles=[CLAIMS])])
    assert [column.title for column in matrix.columns] == ["acme 1.0.0 (claims-1.0)", "acme 1.0.0 (core-1.2)"]
    assert matrix.rows[0].cells == ["passed", None]


def test_the_command_writes_both_files_and_leaves_others(tmp_path):
    for name, statuses, reading in (("one", FAULTY, "left out"), ("two", {STRING: "failed"}, "kept empty")):
        report = samples.report(statuses, name=name)
        report["cases"][0]["readings"] = {"unset": reading}
        samples.write(tmp_path / name, report, derived=False)
    assert call("matrix", tmp_path / "two", tmp_path / "one", tmp_path / "one", "--out", tmp_path) == 0
    assert {path.name for path in tmp_path.iterdir()} == {"one", "two", "matrix.html", "matrix.md"}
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
    assert [len(table.find("thead/tr")) for table in page.iter("table")] == [3, 3, 2, 2, 2]
