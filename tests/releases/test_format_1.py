"""format-1/ is a signed result of the first release, which every later one must open. Never make it again."""

from pathlib import Path

from cnab_conformance.certification.attestation import read_signed
from cnab_conformance.certification.keys import read_public_key
from cnab_conformance.certification.statement import file_digests
from cnab_conformance.reporting.views import render_views
from cnab_conformance.results.reading import read_report, read_transcript
from tests.reporting.samples import call

FOLDER = Path(__file__).parent / "format-1"


def test_its_report_and_evidence_are_read_and_shown():
    report = read_report(FOLDER)
    (case,) = report["cases"]
    assert read_transcript(FOLDER, report["evidence"][case["scenario"]])["subject"]["name"] == "cnab-go"
    files = dict(render_views(report, FOLDER))
    assert b"failed here" in files["report.html"]
    assert b"nonconformant" in files["badge.svg"]


def test_its_signature_holds():
    digests, predicate = read_signed(FOLDER, read_public_key(FOLDER / "public.pem"))
    assert digests == file_digests(FOLDER)
    assert predicate["verdicts"] == {"core-1.2": "nonconformant"}


def test_the_commands_take_it(tmp_path):
    assert call("diff", FOLDER, FOLDER) == 0
    assert call("matrix", FOLDER, "--out", tmp_path / "matrix") == 0
    call("judge", FOLDER, "--out", tmp_path / "judged")
    assert read_report(tmp_path / "judged")["runtime"]["version"] == "0.26.4"
