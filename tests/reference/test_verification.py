"""The trust options on the command line. The suite's own cases cover what is taken and denied."""

import json
from contextlib import closing
from pathlib import Path

import pytest
from in_toto.models.metadata import Envelope
from securesystemslib.signer import Signature

from cnab_conformance.trust import in_toto_files, supply_chain
from cnab_conformance.trust.plan import Metadata, SupplyChain
from cnab_conformance.trust.repository import TARGETS_PATH, sign
from cnab_conformance.trust.server import MetadataServer
from cnab_conformance.trust.tuf_dialect import TufDialect

REPOSITORY = "example.invalid/demo"


@pytest.fixture
def signed(bench, tmp_path):
    """Gives the bundle's path, and the options under which it is taken."""

    def serve(**plan):
        path, dialect = bench.write(bench.document()), TufDialect()
        repository = sign(dialect, Metadata(**plan), REPOSITORY, "v1", Path(path).read_bytes(), inline=False)
        server.serve(repository.files)
        (tmp_path / "root.json").write_bytes(repository.pinned_root)
        return path, {
            "--trust-url": server.url + dialect.base_path(REPOSITORY),
            "--trust-root": tmp_path / "root.json",
            "--trust-target": f"{REPOSITORY}:v1",
            "--trust-targets-url": server.url + TARGETS_PATH,
        }

    with closing(MetadataServer()) as server:
        yield serve


def words(options, without=""):
    return [word for pair in options.items() if pair[0] != without for word in pair]


def test_a_changed_bundle_leaves_no_installation(command, bench, signed):
    path, options = signed(supply_chain=SupplyChain())
    assert command("verify", path, *words(options)).output == "The bundle is verified.\n"
    assert command("install", "one", path, "--image-layout", bench.layout, *words(options)).exit_code == 0
    Path(path).write_bytes(Path(path).read_bytes() + b" ")
    result = command("install", "two", path, "--image-layout", bench.layout, *words(options))
    assert (result.exit_code, "is not the bundle that was signed" in result.output) == (1, True)
    assert "two" not in command("list").output


@pytest.mark.parametrize(("flaw", "status"), [(None, 0), ("layout by another key", 1), ("link forged", 1)])
def test_in_toto_files_may_be_in_dsse_envelopes(command, signed, monkeypatch, flaw, status):
    def enveloped(payload, signers, shown=None):
        envelope = Envelope(json.dumps(payload).encode(), "application/vnd.in-toto+json", {})
        for key_id, key in signers:
            envelope.signatures[key_id] = Signature(key_id, key.signer.sign(envelope.pae()).signature)
        return json.dumps(envelope.to_dict()).encode()

    monkeypatch.setattr(in_toto_files, "signed", enveloped)
    path, options = signed(supply_chain=SupplyChain(flaw))
    result = command("verify", path, *words(options))
    assert (result.exit_code, "Attribute" in result.output) == (status, False)


@pytest.mark.parametrize(
    ("without", "status", "cause"),
    [
        ("--trust-root", 2, "no root is trusted for being found"),
        ("--trust-url", 2, "takes both"),
        ("--trust-target", 1, "give --trust-target"),
        ("--trust-targets-url", 1, "--trust-targets-url"),
    ],
)
def test_a_missing_option_never_means_less_is_verified(command, signed, without, status, cause):
    path, options = signed(supply_chain=SupplyChain())
    result = command("verify", path, *words(options, without))
    assert (result.exit_code, cause in " ".join(result.output.split())) == (status, True)


@pytest.mark.parametrize("root", [b"", b"[]", b'{"signed": 1}', b"\xff"])
def test_a_root_that_is_none_gets_a_clear_error(command, signed, root):
    path, options = signed()
    options["--trust-root"].write_bytes(root)
    result = command("verify", path, *words(options))
    assert (result.exit_code, "the pinned root" in result.output) == (1, True)


def test_an_inspection_that_does_not_end_is_a_denial(command, signed, monkeypatch):
    inspection = supply_chain.Inspection
    monkeypatch.setattr(supply_chain, "Inspection", lambda **given: inspection(**{**given, "run": ["sleep", "600"]}))
    path, options = signed(supply_chain=SupplyChain())
    result = command("verify", path, *words(options), "--inspection-timeout", 1)
    assert (result.exit_code, "did not end within 1 seconds" in result.output) == (1, True)
