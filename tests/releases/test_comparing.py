"""diff and matrix tell a change in the suite from a change in the runtime."""

import json

import pytest

from cnab_conformance.cli.matrix import sentences_of
from cnab_conformance.releases import corrections
from cnab_conformance.reporting.matrix_views import matrix_files
from tests.reporting import samples
from tests.reporting.samples import DEFAULT, STRING, call

IN_THE_SUITE = f"Changes in the suite, not held against the runtime (1)\n  {STRING}: passed -> failed"


def made_by(suite, statuses=None, fingerprint="same", **runtime):
    report = samples.report(statuses, **runtime)
    report["suite"]["version"] = suite
    report["evidence"] = {"lifecycle": {"path": "", "sha256": "", "fingerprint": fingerprint}}
    return report


@pytest.fixture
def diff(tmp_path, capsys):
    def diff(*reports):
        for name, report in zip(("old", "new"), reports, strict=True):
            (tmp_path / name).mkdir(exist_ok=True)
            (tmp_path / name / "report.json").write_text(json.dumps(report))
        return call("diff", tmp_path / "old", tmp_path / "new"), capsys.readouterr().out

    return diff


def test_the_same_scenario_shows_a_regression_across_releases(diff):
    status, text = diff(made_by("0.1.0"), made_by("0.2.0", {STRING: "failed"}))
    assert (status, "The suite differs: release 0.1.0 -> 0.2.0." in text) == (1, True)


def test_a_changed_scenario_is_a_change_in_the_suite(diff):
    status, text = diff(made_by("0.1.0"), made_by("0.2.0", {STRING: "failed"}, fingerprint="other"))
    assert (status, IN_THE_SUITE in text) == (0, True), text


def test_a_correction_is_one_only_between_the_releases_that_it_parts(diff, monkeypatch):
    correction = corrections.Correction("0.1.0", [STRING], ["passed"], ["failed"], "It was a wrong pass.")
    monkeypatch.setattr(corrections, "corrections", lambda: [correction])
    status, text = diff(made_by("0.1.0"), made_by("0.2.0", {STRING: "failed"}))
    assert (status, IN_THE_SUITE in text, correction.reason in text) == (0, True, True), text
    for release in ("0.1.0", "0.2.0"):
        assert diff(made_by(release), made_by(release, {STRING: "failed"}))[0] == 1


def test_other_runtimes_are_called_so(diff):
    assert "The runtimes differ" in diff(made_by("0.2.0"), made_by("0.2.0", name="other"))[1]
    assert "differ" not in diff(made_by("0.2.0"), made_by("0.2.0", version="2"))[1]


def test_the_matrix_marks_what_an_earlier_release_tested_otherwise():
    old = made_by("0.1.0", {STRING: "notRun", DEFAULT: "notRun"})
    old["requirements"] = [each for each in old["requirements"] if each["id"] != "parameter.default"]
    matrix = samples.matrix([old, made_by("0.2.0", {STRING: "failed"}, version="2")])
    marked = {row.requirement["id"]: marks for row in matrix.rows if any(marks := [c.is_outdated for c in row.cells])}
    assert marked == {"parameter.default": [True, False], "parameter.empty": [True, False]}
    for content in dict(matrix_files(matrix, sentences_of)).values():
        assert content.decode().count("†") == 3
    assert not samples.matrix([made_by("0.1.0"), made_by("0.2.0")]).has_outdated
