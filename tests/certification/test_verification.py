"""Signing and checking, with a stand-in for the judge. test_real_results.py uses the real one."""

import base64
import hashlib
import json
import shutil

import pytest
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.hashes import SHA256
from cryptography.hazmat.primitives.serialization import load_pem_public_key

from cnab_conformance.certification.agreement import disagreements
from cnab_conformance.certification.errors import VerificationError
from cnab_conformance.certification.keys import read_public_key
from cnab_conformance.certification.verification import verify
from tests.certification.keypairs import write_keys
from tests.reporting import samples
from tests.reporting.samples import CORE, FAULTY, STRING, call


@pytest.fixture
def keys(tmp_path):
    return write_keys(tmp_path / "keys")


@pytest.fixture
def signed(tmp_path, keys):
    folder = samples.write(tmp_path / "result", samples.report(FAULTY))
    assert call("attest", folder, "--key", keys[0]) == 0
    return folder


def check(folder, public):
    return verify(folder, read_public_key(public), lambda _: samples.report(FAULTY)).report


def append(path):
    with path.open("ab") as file:
        file.write(b" ")


def evidence(folder):
    return next(folder.glob("evidence/*"))


def edit_envelope(folder, change):
    envelope = json.loads((folder / "attestation.json").read_bytes())
    (folder / "attestation.json").write_text(json.dumps(envelope | change(envelope)))


def test_a_certificate_names_what_was_certified(tmp_path, keys, capsys):
    report, checkout = samples.report(), {"commit": "ab" * 20, "dirty": True}
    report["runtime"] |= {"checkout": checkout, "notes": ["A host does the rest."]}
    folder = samples.write(tmp_path / "result", report)
    assert call("attest", folder, "--key", keys[0]) == 0
    payload = json.loads(base64.b64decode(json.loads((folder / "attestation.json").read_bytes())["payload"]))
    assert payload["predicate"]["runtime"] == {
        "name": "acme",
        "version": "1.0.0",
        "features": ["outputs"],
        "notes": ["A host does the rest."],
        "checkout": checkout,
    }
    printed = " ".join(capsys.readouterr().out.split())
    assert f"Claimed features: outputs. Built from the commit {'ab' * 20}, with changes that were not" in printed


@pytest.mark.parametrize("hint", [{}, {"keyid": ""}, {"keyid": None}, {"keyid": "the same twice"}])
def test_a_key_id_is_optional_and_may_repeat(signed, keys, hint):
    (ours,) = json.loads((signed / "attestation.json").read_bytes())["signatures"]
    anothers = {**hint, "sig": base64.b64encode(bytes(64)).decode()}
    edit_envelope(signed, lambda _: {"signatures": [anothers, {**hint, "sig": ours["sig"]}, anothers]})
    assert check(signed, keys[1])["cases"] == samples.report(FAULTY)["cases"]
    edit_envelope(signed, lambda _: {"signatures": [anothers]})
    with pytest.raises(VerificationError, match="not signed with this key"):
        check(signed, keys[1])


@pytest.mark.parametrize(("kind", "scheme"), [("ed25519", ()), ("p256", (ec.ECDSA(SHA256()),))])
def test_the_envelope_is_plain_dsse_around_an_in_toto_statement(tmp_path, kind, scheme):
    private, public = write_keys(tmp_path / "keys", kind)
    folder = samples.write(tmp_path, report := samples.report(FAULTY), derived=False)
    assert call("attest", folder, "--key", private) == 0
    envelope = json.loads((folder / "attestation.json").read_bytes())
    payload, signature = base64.b64decode(envelope["payload"]), base64.b64decode(envelope["signatures"][0]["sig"])
    message = b"DSSEv1 28 application/vnd.in-toto+json %d %b" % (len(payload), payload)
    load_pem_public_key(public.read_bytes()).verify(signature, message, *scheme)
    statement = json.loads(payload)
    assert {each["name"]: each["digest"]["sha256"] for each in statement["subject"]} == {
        path.relative_to(folder).as_posix(): hashlib.sha256(path.read_bytes()).hexdigest()
        for path in (folder / "report.json", evidence(folder))
    }
    assert statement["predicate"]["suite"] == report["suite"]
    assert check(folder, public) == report


def test_views_may_go_and_other_files_may_come(signed, keys):
    shutil.copytree(signed / "evidence", signed / "previous" / "evidence")
    (signed / "findings.md").write_text("notes")
    (signed / "allure-results" / "mine-result.json").write_text("{}")
    (signed / "report.html").unlink()
    edit_envelope(signed, lambda envelope: {"signatures": [envelope["signatures"][0] | {"keyid": "another hint"}]})
    assert check(signed, keys[1])["profiles"][CORE]["verdict"] == "nonconformant"


@pytest.mark.parametrize(
    ("tamper", "message"),
    [
        (lambda folder: append(folder / "report.json"), r"report\.json was changed"),
        (lambda folder: (folder / "report.json").unlink(), r"report\.json is missing"),
        (lambda folder: append(evidence(folder)), r"json\.gz was changed"),
        (lambda folder: evidence(folder).unlink(), r"json\.gz is missing"),
        (lambda folder: append(folder / "evidence" / ".more"), r"evidence/\.more was added"),
        (lambda folder: append(folder / "badge.svg"), r"badge\.svg was changed"),
        (lambda folder: append(folder / "report.html"), r"report\.html was changed"),
        (lambda folder: append(folder / "allure-results" / "cnab-1-result.json"), r"cnab-1-result\.json was added"),
        (lambda folder: (folder / "attestation.json").unlink(), "is not signed"),
        (lambda folder: (folder / "attestation.json").write_text("{"), "is damaged"),
        (lambda folder: (folder / "attestation.json").write_text("[]"), "is damaged"),
        (lambda folder: edit_envelope(folder, lambda _: {"signatures": [1]}), "is damaged"),
        (lambda folder: edit_envelope(folder, lambda _: {"signatures": []}), "not signed with this key"),
        (lambda folder: edit_envelope(folder, lambda _: {"payload": "e30="}), "changed after it was signed"),
    ],
)
def test_each_change_has_its_own_message(signed, keys, tamper, message):
    tamper(signed)
    with pytest.raises(VerificationError, match=message):
        check(signed, keys[1])


@pytest.mark.parametrize("kind", ["ed25519", "p256"])
def test_another_key_is_refused(signed, tmp_path, kind):
    with pytest.raises(VerificationError, match="not signed with this key"):
        check(signed, write_keys(tmp_path / "other", kind)[1])


def test_a_report_that_was_edited_and_signed_again_is_refused(signed, keys):
    samples.write(signed, samples.report())
    assert call("attest", signed, "--key", keys[0]) == 0
    with pytest.raises(VerificationError, match="the report says passed, the evidence gives failed"):
        check(signed, keys[1])


def test_damaged_evidence_is_not_signed(signed, keys, capsys):
    earlier = (signed / "attestation.json").read_bytes()
    append(evidence(signed))
    assert call("attest", signed, "--key", keys[0]) == 2
    assert "json.gz was changed" in capsys.readouterr().err
    assert (signed / "attestation.json").read_bytes() == earlier


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda report: report["runtime"].update(version="2"), "the runtime, version"),
        (lambda report: report["runtime"].update(features=[]), "the runtime, features"),
        (lambda report: report["profiles"].pop(CORE), "core-1.2 is left out"),
        (lambda report: report["profiles"][CORE].update(verdict="conformant"), "core-1.2, verdict"),
        (lambda report: report["profiles"][CORE].update(verdict="incomplete"), "core-1.2, verdict"),
        (lambda report: report["profiles"][CORE].update(counts={}), "core-1.2, counts"),
        (lambda report: report["requirements"][0].update(level="SHOULD"), "parameter.empty, level"),
        (lambda report: report["requirements"][0].update(status="error"), "parameter.empty, status"),
        (lambda report: report["requirements"].pop(0), "parameter.empty is left out"),
        (lambda report: report["cases"].pop(0), f"{STRING} is left out"),
        (lambda report: report["cases"].append(report["cases"][2]), "listed 2 times"),
        (lambda report: report["cases"].append(report["cases"][2] | {"id": "new"}), "no such case"),
    ],
)
def test_each_edit_of_a_judgement_is_found(edit, message):
    edit(stored := samples.report(FAULTY))
    (problem,) = disagreements(stored, samples.report(FAULTY))
    assert message in problem
