"""attest and verify on what the suite itself wrote, with the real judge."""

import json
import shutil
import subprocess
import sys

import pytest

from tests.certification.keypairs import write_keys
from tests.reporting.samples import CORE, call
from tests.support.needs import long_test, need

pytestmark = long_test


@pytest.fixture(scope="module")
def partial_run(tmp_path_factory):
    need("sandbox")
    folder = tmp_path_factory.mktemp("run")
    arguments = ["run", "--option=engine=sandbox", "--profile", CORE, "-k", "parameters.unset[string-variable]"]
    subprocess.run([sys.executable, "-m", "cnab_conformance", *arguments], cwd=folder, check=True, timeout=120)
    return folder / "cnab-results"


@pytest.fixture
def sign_and_verify(partial_run, tmp_path, capsys):
    def sign_and_verify(edit=lambda report: None, options=()):
        folder = shutil.copytree(partial_run, tmp_path / "result")
        report = json.loads((folder / "report.json").read_bytes())
        edit(report)
        (folder / "report.json").write_text(json.dumps(report))
        private, public = write_keys(tmp_path)
        assert call("attest", folder, "--key", private) == 0
        capsys.readouterr()
        return call("verify", folder, "--key", public, *options), "".join(capsys.readouterr())

    return sign_and_verify


@pytest.mark.parametrize(("options", "expected"), [((), 0), (["--require-conformant"], 1)])
def test_a_partial_run_verifies_as_incomplete(sign_and_verify, options, expected):
    status, text = sign_and_verify(options=options)
    assert status == expected
    assert text.startswith("Verified")
    assert f"{CORE} incomplete" in " ".join(text.split())


def claim_the_rest_passed(report):
    report["cases"] += [report["cases"][0] | {"id": name} for name in report["run"]["notRun"]]
    report["run"]["notRun"] = []


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda report: report["profiles"][CORE].update(verdict="conformant"), "the evidence gives incomplete"),
        (lambda report: report["run"].update(notRun=[]), "is left out of the report"),
        (claim_the_rest_passed, "does not follow from its evidence"),
        (lambda report: report["runtime"].update(name="porter"), "the report says porter"),
        (lambda report: report["runtime"].update(notes=["Certified."]), "report.html was changed"),
    ],
)
def test_an_edit_that_is_signed_again_is_found(sign_and_verify, edit, message):
    status, text = sign_and_verify(edit)
    assert status == 1
    assert message in text
    assert "Verified" not in text
