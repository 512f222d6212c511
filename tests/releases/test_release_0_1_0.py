"""0.1.0/ has what a user of the first release stored and wrote. Never make it again.

Its result is a whole run on cnab-go 0.26.4, signed, with all views but most of Allure's files.
"""

import importlib
import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from cnab_conformance import __version__
from cnab_conformance.cases import all_cases
from cnab_conformance.releases import corrections
from cnab_conformance.releases.manifest import released
from cnab_conformance.releases.totals import sum_up
from cnab_conformance.results.reading import read_report
from tests.certification.keypairs import write_keys
from tests.reporting.samples import call
from tests.support.evidence import replace_evidence
from tests.support.needs import ROOT, long_test, longest_test, need
from tests.usage import calls

FOLDER = Path(__file__).parent / "0.1.0"
RESULT, KEY, EXPECTED = FOLDER / "result", FOLDER / "public.pem", FOLDER / "expected-failures.txt"
FAILED = "parameters.unset[string-variable]"
VIEWS = ("report.html", "summary.md", "junit.xml", "badge.svg")
ADAPTERS = {
    "python": ("--runtime", f"{FOLDER}/adapters/python_adapter.py:MyAdapter"),
    "command": ("--command", f"{sys.executable} {FOLDER}/adapters/command_adapter.py"),
}
ADDED_CASE = """

from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.scenario import Run, Scenario

@case("action.built-in", on=at(Scenario("added", Run("install", "install", PLAIN_BUNDLE)), "install"))
def test_added(step):
    '''A case that is new.'''
    step.assert_ran()
"""


def words(text):
    return " ".join(text.split())


def case_in(report, name):
    return next(case for case in report["cases"] if case["id"] == name)


def test_it_verifies_and_says_what_was_checked(capsys):
    assert call("verify", RESULT, "--key", KEY) == 0
    text = words(capsys.readouterr().out)
    assert re.search(
        rf"with cnab-conformance 0\.1\.0\. Version {__version__} checked [\d,]+ of its 1,013 cases again", text
    )
    assert "Later cases are not covered" in text
    assert "core-1.2 nonconformant 659 passed, 46 failed" in text


@long_test
def test_judge_keeps_every_status_and_its_result_can_be_signed(tmp_path):
    out = tmp_path / "judged"
    assert call("judge", RESULT, "--out", out, "--write-expected-failures", tmp_path / "expected.txt") == 1
    stored, judged = read_report(RESULT), read_report(out)
    assert (judged["suite"]["version"], judged["suite"]["playedBy"]) == (__version__, "0.1.0")
    assert calls.statuses_in(RESULT).items() <= calls.statuses_in(out).items()
    assert judged["evidence"].keys() == stored["evidence"].keys()
    private, public = write_keys(tmp_path / "keys")
    assert call("attest", out, "--key", private) == 0
    assert call("verify", out, "--key", public) == 0
    assert call("diff", RESULT, out) == 0
    assert call("matrix", RESULT, out, "--out", tmp_path / "matrix") == 0
    assert "suite 0.1.0" in (tmp_path / "matrix" / "matrix.md").read_text().replace("\\", "")


@long_test
def test_its_expected_failures_load_and_fit(tmp_path, capsys):
    assert call("merge", RESULT, "--out", tmp_path, "--expected-failures", EXPECTED) == 0
    assert "46 failed as expected, 0 unexpectedly" in capsys.readouterr().out


@pytest.fixture(scope="module")
def later_release(tmp_path_factory):
    """The command of a suite with one more case, and another bundle in the scenario `lifecycle`."""
    root = tmp_path_factory.mktemp("later")
    for name in ("conformance", "bundles", "schemas"):
        shutil.copytree(ROOT / name, root / name)
    with (root / "conformance/cnab_conformance/cases/test_actions.py").open("a") as cases:
        cases.write(ADDED_CASE)
    bundle = root / "bundles/lifecycle/bundle.json"
    bundle.write_text(json.dumps(json.loads(bundle.read_text()) | {"description": "Changed."}))

    def run(*arguments):
        command = [sys.executable, "-m", "cnab_conformance", *map(str, arguments)]
        return subprocess.run(command, cwd=root / "conformance", capture_output=True, text=True, timeout=300)

    return run


@long_test
def test_it_verifies_after_a_case_is_added_and_a_scenario_is_changed(later_release):
    done = later_release("verify", RESULT, "--key", KEY)
    assert done.returncode == 0, done.stderr
    assert re.search(r"The other \d+ rest on the signature alone", words(done.stdout))


@long_test
def test_judge_carries_over_the_cases_of_a_changed_scenario(later_release, tmp_path):
    assert later_release("judge", RESULT, "--out", tmp_path).returncode == 1
    judged = read_report(tmp_path)
    name = "claims.is_stored[upgrade]"
    assert case_in(judged, name) == case_in(read_report(RESULT), name) | {"carriedOver": "0.1.0"}
    assert "carriedOver" not in case_in(judged, "actions.built_in[install]")
    assert "actions.added[install]" in judged["run"]["notRun"]
    assert "Carried over from release 0.1.0" in (tmp_path / "report.html").read_text()


@pytest.fixture
def forge(tmp_path, capsys):
    """Edits the report, puts its sums right, signs it again without its views, and verifies it."""

    def forge(edit, *options):
        folder = shutil.copytree(RESULT, tmp_path / "forged", ignore=shutil.ignore_patterns(*VIEWS, "allure-results"))
        report = read_report(folder)
        edit(report, folder)
        totals = sum_up(released("0.1.0"), list(report["profiles"]), report["cases"], stopped=False)
        report["profiles"] = totals.profiles
        report["requirements"] = [each | {"status": totals.requirements[each["id"]]} for each in report["requirements"]]
        (folder / "report.json").write_text(json.dumps(report))
        private, public = write_keys(tmp_path / "keys")
        assert call("attest", folder, "--key", private) == 0
        capsys.readouterr()
        return call("verify", folder, "--key", public, *options), words("".join(capsys.readouterr()))

    return forge


def pass_it(report, _):
    case_in(report, FAILED)["status"] = "passed"


def drop_it(report, _):
    report["cases"].remove(case_in(report, FAILED))


def mark_it_carried_over(report, _):
    case_in(report, FAILED).update(status="passed", carriedOver="0.1.0")


def outdate_its_evidence(report, folder):
    pass_it(report, folder)
    replace_evidence(folder, report, "unset", fingerprint="0" * 16)


def point_to_other_evidence(report, folder):
    (folder / report["evidence"].pop("unset")["path"]).unlink()
    for case in report["cases"]:
        if case["scenario"] == "unset":
            case.update(status="passed", scenario="plain")


def rename_its_evidence(report, folder):
    replace_evidence(folder, report, "unset", scenario="unset2")
    for case in report["cases"]:
        if case["scenario"] == "unset":
            case.update(status="passed", scenario="unset2")


def lower_its_level(report, _):
    next(each for each in report["requirements"] if each["id"] == "parameter.empty")["level"] = "SHOULD"


def claim_an_unknown_release(report, folder):
    drop_it(report, folder)
    report["suite"]["version"] = "0.0.1"


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (pass_it, "the report says passed, the evidence gives failed"),
        (drop_it, f"{FAILED} is left out"),
        (mark_it_carried_over, "the report says passed, the evidence gives failed"),
        (outdate_its_evidence, "is not of the scenario that release 0.1.0 has for it"),
        (point_to_other_evidence, "is not of the scenario that release 0.1.0 has for it"),
        (rename_its_evidence, "is not of the scenario that release 0.1.0 has for it"),
        (lower_its_level, "parameter.empty, level"),
        (claim_an_unknown_release, f"names release 0.0.1, which release {__version__} does not know"),
    ],
)
@long_test
def test_an_edit_that_is_signed_again_is_refused(forge, edit, message):
    status, text = forge(edit)
    assert (status, message in text, "Verified" in text) == (1, True, False), text


@long_test
def test_a_listed_correction_is_taken_and_shown(forge, monkeypatch):
    listed = [*corrections.corrections(), corrections.Correction("0.1.0", [FAILED], ["passed"], ["failed"], "Why so.")]
    monkeypatch.setattr(corrections, "corrections", lambda: listed)
    status, text = forge(pass_it)
    assert (status, f"{FAILED}: passed, and now failed Why so." in text) == (0, True), text


@pytest.mark.parametrize(
    ("view", "old", "new"),
    [
        ("badge.svg", ">nonconformant<", ">conformant<"),
        ("report.html", "</span> nonconformant</p>", "</span> conformant</p>"),
        ("summary.md", "**nonconformant**", "**conformant**"),
        ("junit.xml", "<failure", "<system-out"),
        ("allure-results/cnab-*-result.json", '"status": "failed"', '"status": "passed"'),
    ],
)
@longest_test
def test_a_view_that_states_another_result_is_refused(tmp_path, capsys, view, old, new):
    (path,) = shutil.copytree(RESULT, tmp_path / "edited").glob(view)
    path.write_text(path.read_text().replace(old, new, 1))
    assert call("verify", tmp_path / "edited", "--key", KEY) == 1
    assert f"{path.name} was changed" in capsys.readouterr().err


@pytest.mark.parametrize("line", (FOLDER / "imports.txt").read_text().split())
def test_what_its_cases_and_adapters_import_is_still_there(line):
    module, name = line.split(":")
    exec(f"from {module} import {name}")
    assert importlib.import_module(module).__name__.startswith("cnab_conformance")


@long_test
@pytest.mark.parametrize("kind", ADAPTERS)
def test_its_example_adapters_work(kind, tmp_path):
    need("sandbox")
    done = calls.call("cnab-conformance", "smoke", *ADAPTERS[kind])
    assert done.returncode == 0, done.stdout
    selection = "credentials.in_file[text] or outputs.default[default]"
    done = calls.call("cnab-conformance", "run", *ADAPTERS[kind], "-k", selection, "--out", tmp_path)
    assert (done.returncode, set(calls.statuses_in(tmp_path).values())) == (0, {"passed"}), done.stdout


@long_test
def test_the_scenarios_of_keywords_are_still_judged_and_exported(tmp_path):
    call("judge", RESULT, "--out", tmp_path / "judged")
    case = case_in(read_report(tmp_path / "judged"), "validation.kept_out[enum-other]")
    assert (case["scenario"], case["status"], "carriedOver" in case) == ("keyword-enum", "passed", False)
    assert call("export", "keyword-enum", "--out", tmp_path / "exported") == 0


def test_a_case_that_is_packed_now_can_still_regress(tmp_path):
    report = read_report(RESULT)
    report["suite"]["version"] = __version__
    packed = next(case.scenario for case in all_cases() if case.id == "validation.kept_out[enum-other]")
    report["evidence"][packed.name] = {**report["evidence"]["keyword-enum"], "fingerprint": packed.fingerprint}
    case_in(report, "validation.kept_out[enum-other]").update(status="failed", scenario=packed.name)
    (tmp_path / "report.json").write_text(json.dumps(report))
    assert call("diff", RESULT, tmp_path) == 1
