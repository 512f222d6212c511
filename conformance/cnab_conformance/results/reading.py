"""Opens a result folder, and refuses by name what is damaged or too new."""

import hashlib
import re
import stat
import zlib
from pathlib import Path
from typing import Any, cast

from cnab_conformance import limits, schemas
from cnab_conformance.errors import ConfigurationError
from cnab_conformance.results import report, transcript
from cnab_conformance.results.report import EvidenceFile, Report
from cnab_conformance.results.transcript import Transcript
from cnab_conformance.text.files import read_text
from cnab_conformance.text.json_parsing import parse_json

REPORT = "report.json"
EVIDENCE = "evidence"
# Evidence is named after its content, so that a new result never overwrites the evidence of an earlier one.
EVIDENCE_PATH = re.compile(r"evidence/[\w.-]+\.([0-9a-f]{12})\.json\.gz", re.ASCII)

# Evidence wraps what an adapter sent in a few levels of its own.
_DEPTH = limits.JSON_DEPTH + 10


def read_report(folder: Path) -> Report:
    path = folder / REPORT
    if not path.is_file():
        raise ConfigurationError(f"{folder} is no result folder: it has no {REPORT}")
    document = _parse(path, read_text(path), report.SCHEMA_VERSION)
    _check(path, "report", document)
    return cast(Report, document)


def read_evidence(folder: Path, entry: EvidenceFile) -> bytes:
    """The bytes of a piece of evidence, checked against the report's digest."""
    if not EVIDENCE_PATH.fullmatch(entry["path"]):
        raise ConfigurationError(f"{folder / REPORT} names evidence outside {EVIDENCE}/: {entry['path']!r}")
    path = folder / entry["path"]
    try:
        # Reading a pipe would wait for ever.
        if not stat.S_ISREG(path.stat().st_mode):
            raise ConfigurationError(f"the evidence {path} is not a file")
        with path.open("rb") as file:
            data = file.read(limits.STORED_BYTES)
    except OSError as error:
        raise ConfigurationError(f"the evidence {path} cannot be read: {error.strerror}") from None
    if hashlib.sha256(data).hexdigest() != entry["sha256"]:
        raise ConfigurationError(f"the evidence {path} was changed: its digest is not the one in {REPORT}")
    return data


def read_transcript(folder: Path, entry: EvidenceFile, *, check_schema: bool = True) -> Transcript:
    """Leave out the schema check only for evidence that this process has just written or checked."""
    path = folder / entry["path"]
    inflater = zlib.decompressobj(wbits=31)
    try:
        text = inflater.decompress(read_evidence(folder, entry), limits.STORED_BYTES)
    except zlib.error as error:
        raise ConfigurationError(f"the evidence {path} is not gzip: {error}") from None
    if not inflater.eof:
        raise ConfigurationError(f"the evidence {path} is cut short, or over {limits.mebibytes(limits.STORED_BYTES)}")
    document = _parse(path, text, transcript.SCHEMA_VERSION)
    if check_schema:
        _check(path, "transcript", document)
    return cast(Transcript, document)


def _parse(path: Path, text: bytes | str, newest: int) -> Any:
    try:
        document = parse_json(text, _DEPTH, limits.STORED_VALUES)
    except ValueError as error:
        raise ConfigurationError(f"{path} is cut short or damaged: {error}") from None
    version = document.get("schemaVersion") if isinstance(document, dict) else None
    if isinstance(version, int) and version > newest:
        raise ConfigurationError(
            f"{path} has schemaVersion {version}, and this suite reads up to {newest}: upgrade cnab-conformance"
        )
    return document


def _check(path: Path, schema: str, document: Any) -> None:
    if problem := schemas.first_problem(schema, document):
        raise ConfigurationError(f"{path} is no valid {schema}: {problem}")
