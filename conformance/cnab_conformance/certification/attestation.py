"""attestation.json: the statement about a result, signed, in a DSSE envelope."""

import json
from pathlib import Path
from typing import Any

from securesystemslib.dsse import Envelope
from securesystemslib.exceptions import UnverifiedSignatureError
from securesystemslib.signer import Key, Signature, Signer

from cnab_conformance.certification import statement
from cnab_conformance.certification.errors import VerificationError, listing
from cnab_conformance.errors import ConfigurationError
from cnab_conformance.results.reading import REPORT, read_report
from cnab_conformance.results.report import Report
from cnab_conformance.text.files import read_text
from cnab_conformance.text.json_parsing import parse_json

ATTESTATION = "attestation.json"
PAYLOAD_TYPE = "application/vnd.in-toto+json"


def attest(folder: Path, signer: Signer) -> Report:
    report = read_report(folder)
    digests = statement.file_digests(folder)
    listed = {REPORT: digests[REPORT]} | statement.evidence_digests(report)
    if problems := statement.file_differences(listed, digests):
        raise ConfigurationError(listing(f"the evidence in {folder} is not what {REPORT} lists", problems))
    envelope = Envelope(json.dumps(statement.statement(report, digests)).encode(), PAYLOAD_TYPE, {})
    envelope.sign(signer)
    # An earlier attestation stays whole if this one cannot be written.
    draft = folder / f".{ATTESTATION}.tmp"
    try:
        draft.write_text(json.dumps(envelope.to_dict(), indent=2) + "\n", encoding="utf-8")
        draft.replace(folder / ATTESTATION)
    finally:
        draft.unlink(missing_ok=True)
    return report


def read_signed(folder: Path, key: Key) -> tuple[dict[str, str], Any]:
    """The digests by path, and the predicate, that this key has signed."""
    path = folder / ATTESTATION
    if not folder.is_dir():
        raise ConfigurationError(f"{folder} is no folder")
    if not path.is_file():
        raise VerificationError(f"{folder} is not signed: it has no {ATTESTATION}")
    try:
        envelope, hints = _read_envelope(path)
        signed_bytes = envelope.pae()
    except (ConfigurationError, ValueError, KeyError, TypeError, AttributeError) as error:
        raise VerificationError(f"{path} is damaged, or no DSSE envelope: {error}") from None
    if not any(_signs(key, signature, signed_bytes) for signature in envelope.signatures.values()):
        if key.keyid in hints:
            raise VerificationError(f"{path} was changed after it was signed: its signature does not hold")
        doubt = "" if all(hints) else ", or was changed after it was signed"
        raise VerificationError(f"{path} was not signed with this key{doubt}")
    try:
        document = parse_json(envelope.payload)
        kinds = (envelope.payload_type, document["_type"], document["predicateType"])
        if kinds == (PAYLOAD_TYPE, statement.STATEMENT_TYPE, statement.PREDICATE_TYPE):
            return {str(each["name"]): each["digest"]["sha256"] for each in document["subject"]}, document["predicate"]
    except (ValueError, KeyError, TypeError):
        pass
    raise VerificationError(f"{path} is signed, but is no statement of the type {statement.PREDICATE_TYPE}")


def _read_envelope(path: Path) -> tuple[Envelope, list[Any]]:
    """Also gives the key ids. DSSE lets them be absent or repeat, but the library wants a distinct one each."""
    document = parse_json(read_text(path))
    numbered = [{"keyid": str(index), "sig": each["sig"]} for index, each in enumerate(document["signatures"])]
    return Envelope.from_dict({**document, "signatures": numbered}), [s.get("keyid") for s in document["signatures"]]


def _signs(key: Key, signature: Signature, data: bytes) -> bool:
    # In DSSE a key id is only a hint, and other tools derive it in other ways.
    try:
        key.verify_signature(Signature(key.keyid, signature.signature), data)
    except UnverifiedSignatureError:
        return False
    return True
