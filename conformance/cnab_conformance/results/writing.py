"""Writes a result folder so that, at every moment, its report.json is a whole one with all its evidence."""

import base64
import errno
import fcntl
import gzip
import hashlib
import io
import json
import os
import re
import shutil
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any, Self

from cnab_conformance.errors import ConfigurationError, UnavailableError
from cnab_conformance.results.reading import EVIDENCE, EVIDENCE_PATH, REPORT, read_report
from cnab_conformance.results.report import EvidenceFile, Report
from cnab_conformance.results.transcript import Transcript
from cnab_conformance.text.files import read_text
from cnab_conformance.text.json_parsing import parse_json

# Keeps an earlier result for as long as the newest is less complete.
PREVIOUS = "previous"

_ALLURE = "allure-results"
_DERIVED = ("report.html", "summary.md", "junit.xml", "badge.svg")
_ALLURE_SETTINGS = (f"{_ALLURE}/categories.json", f"{_ALLURE}/environment.properties")
_ALLURE_FILE = re.compile(r"cnab-.*-(result|container|attachment)\.\w+")
_ATTESTATION = "attestation.json"
_OWN_PREDICATE = b"urn:cnab-conformance:"
_STAGING = ".cnab-staging-"
_IDENTITY = "run.json"


def pack_transcript(transcript: Transcript) -> bytes:
    return gzip.compress(json.dumps(transcript, separators=(",", ":")).encode(), compresslevel=6, mtime=0)


class ResultWriter:
    """Files are gathered in `staging`, and reach the folder only when all are written."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._resources = ExitStack()
        self._staged: dict[str, str] = {}
        # Where the earlier result went, if it had more than the new one.
        self.kept_in: Path | None = None

    def __enter__(self) -> Self:
        with ExitStack() as resources:
            try:
                if not self.folder.is_dir():
                    self.folder.mkdir(parents=True, exist_ok=True)
                    resources.callback(_remove_if_empty, self.folder)
                resources.enter_context(_locked(self.folder))
                self._earlier = _own_report(self.folder)
                self._refuse_foreign_files()
                self.staging = self.folder / Path(tempfile.mkdtemp(prefix=_STAGING, dir=self.folder)).name
                resources.callback(shutil.rmtree, self.staging, ignore_errors=True)
            except OSError as error:
                cause = "it is a file" if self.folder.is_file() else error.strerror
                raise ConfigurationError(f"cannot write to the folder {self.folder}: {cause}; choose another") from None
            self._resources = resources.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        self._resources.close()

    @property
    def failed_before(self) -> set[str]:
        """The scenarios with a failed case in the result that the folder already holds, if it can be read."""
        return (
            {case["scenario"] for case in self._earlier["cases"] if case["status"] == "failed"}
            if self._earlier
            else set()
        )

    def begin(self, identity: Mapping[str, Any], kept: Mapping[str, bytes]) -> None:
        """From here on, the run can be resumed if it is killed. `kept` is the evidence that it starts with."""
        for scenario, packed in kept.items():
            self.add_evidence(scenario, packed)
        with self._explained():
            _write(self.staging / _IDENTITY, json.dumps(identity).encode())
        self._remove_leftovers()

    def add_evidence(self, scenario: str, packed: bytes) -> EvidenceFile:
        """It takes the place of earlier evidence of that scenario."""
        digest = hashlib.sha256(packed).hexdigest()
        path = f"{EVIDENCE}/{scenario}.{digest[:12]}.json.gz"
        if not EVIDENCE_PATH.fullmatch(path):
            raise ConfigurationError(f"{scenario!r} cannot be the name of a scenario")
        with self._explained():
            _write(self.staging / path, packed)
            if (earlier := self._staged.get(scenario, path)) != path:
                (self.staging / earlier).unlink()
            self._staged[scenario] = path
        return {"path": path, "sha256": digest}

    def publish(self, report: Report, views: Mapping[str, Iterable[tuple[str, bytes]]]) -> list[str]:
        """A view that cannot be made is left out. Gives a message for each such view."""
        evidence = [entry["path"] for entry in report["evidence"].values()]
        with self._explained():
            names, failures = self._stage(views)
            _write(self.staging / REPORT, _as_json(report), durable=True)
            for parent in {Path(EVIDENCE), *(Path(name).parent for name in names)}:
                (self.folder / parent).mkdir(exist_ok=True)
            kept = _own_report(self.folder / PREVIOUS) if self._earlier else None
            # The more complete of two earlier results stays.
            if self._earlier and _completeness(report) < _completeness(self._earlier) >= _completeness(kept):
                self._keep_earlier()
            self._move(evidence)
            # An earlier page must never stand beside the new report.
            for path in _derived_files(self.folder) if self._earlier else ():
                path.unlink()
            self._move([REPORT, *names])
            for path in set(_evidence_files(self.folder)) - {self.folder / name for name in evidence}:
                path.unlink()
            if 0 < _completeness(report) >= _completeness(kept) and not self.kept_in:
                _remove_result(self.folder / PREVIOUS)
            self._remove_leftovers()
        return failures

    def _remove_leftovers(self) -> None:
        for leftover in set(self.folder.glob(f"{_STAGING}*")) - {self.staging}:
            shutil.rmtree(leftover, ignore_errors=True)

    def _stage(self, views: Mapping[str, Iterable[tuple[str, bytes]]]) -> tuple[list[str], list[str]]:
        names, failures = [], []
        for view, files in views.items():
            staged = []
            try:
                for name, content in files:
                    _write(self.staging / name, content)
                    staged.append(name)
            except Exception as error:
                # On a full disk, the earlier result is to stand.
                if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT):
                    raise
                failures.append(f"{view} could not be made ({error!r}); {REPORT} and the evidence are whole")
            else:
                names += staged
        return names, failures

    def _refuse_foreign_files(self) -> None:
        for name in () if self._earlier else (REPORT, *_DERIVED, *_ALLURE_SETTINGS):
            if os.path.lexists(self.folder / name):
                raise ConfigurationError(
                    f"{self.folder / name} is not part of a result that this suite can read, and would be overwritten; "
                    "move it, or choose another folder"
                )
        for path in (self.folder / name for name in (*_DERIVED, *_ALLURE_SETTINGS)):
            if path.is_dir():
                raise ConfigurationError(f"{path} is a folder where the result needs a file; choose another folder")
        for path in (self.folder / EVIDENCE, self.folder / _ALLURE):
            if os.path.lexists(path) and not path.is_dir():
                raise ConfigurationError(f"{path} is a file where the result needs a folder; choose another folder")

    def _keep_earlier(self) -> None:
        previous = self.folder / PREVIOUS
        _remove_result(previous)
        if os.path.lexists(previous / REPORT) or previous.is_file():
            previous = Path(tempfile.mkdtemp(prefix=f"{PREVIOUS}-", dir=self.folder))
        self.kept_in = previous
        for path in (*_evidence_files(self.folder), *_derived_files(self.folder), self.folder / REPORT):
            if not os.path.lexists(copy := previous / path.relative_to(self.folder)):
                _write(self.staging / PREVIOUS, path.read_bytes())
                copy.parent.mkdir(parents=True, exist_ok=True)
                (self.staging / PREVIOUS).replace(copy)

    def _move(self, names: Iterable[str]) -> None:
        for name in names:
            (self.staging / name).replace(self.folder / name)

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise UnavailableError(f"the result cannot be written to {self.folder}: {error.strerror}") from None


def _as_json(report: Report) -> bytes:
    # With an indent, `dumps` holds every token of the text at once.
    text = io.TextIOWrapper(content := io.BytesIO(), newline="", encoding="ascii")
    json.dump(report, text, indent=1)
    print(file=text, flush=True)
    return content.getvalue()


def _completeness(report: Report | None) -> float:
    """0 if the run did not get to its end, and else the more, the fewer cases it has left out."""
    if not report or "stopped" in report["run"] or any(case["status"] == "error" for case in report["cases"]):
        return 0
    return 1 / (1 + len(report["run"]["notRun"]))


def killed_run_in(folder: Path) -> tuple[Path, dict[str, Any], list[EvidenceFile]] | None:
    """Its staging folder, what it gave to `begin`, and its evidence."""
    for path in sorted(folder.glob(f"{_STAGING}*/{_IDENTITY}"), key=lambda path: -path.stat().st_mtime):
        with suppress(ConfigurationError, ValueError):
            if isinstance(identity := parse_json(read_text(path)), dict):
                files = sorted(_evidence_files(path.parent), key=lambda file: file.stat().st_mtime)
                digests = {f"{EVIDENCE}/{file.name}": hashlib.sha256(file.read_bytes()).hexdigest() for file in files}
                return path.parent, identity, [{"path": name, "sha256": digest} for name, digest in digests.items()]
    return None


def _own_report(folder: Path) -> Report | None:
    try:
        return read_report(folder)
    except ConfigurationError:
        return None


def _derived_files(folder: Path) -> list[Path]:
    named = [folder / name for name in (*_DERIVED, *_ALLURE_SETTINGS)]
    if _is_own_attestation(folder / _ATTESTATION):
        named.append(folder / _ATTESTATION)
    allure = [path for path in (folder / _ALLURE).glob("cnab-*") if _ALLURE_FILE.fullmatch(path.name)]
    return [path for path in (*named, *allure) if path.is_file()]


def _is_own_attestation(path: Path) -> bool:
    """The suite writes none with a result, so the file may be the user's, about something else."""
    try:
        return path.is_file() and _OWN_PREDICATE in base64.b64decode(parse_json(read_text(path))["payload"])
    except (ConfigurationError, ValueError, LookupError, TypeError):
        return False


def _evidence_files(folder: Path) -> Iterator[Path]:
    """A file that is named after its own digest was written by the suite, whether or not a report lists it."""
    for path in (folder / EVIDENCE).glob("*.json.gz"):
        match = EVIDENCE_PATH.fullmatch(f"{EVIDENCE}/{path.name}")
        if match and path.is_file() and hashlib.sha256(path.read_bytes()).hexdigest().startswith(match[1]):
            yield path


def _remove_result(folder: Path) -> None:
    if _own_report(folder):
        for path in (*_derived_files(folder), folder / REPORT, *_evidence_files(folder)):
            path.unlink()
        for emptied in (folder / EVIDENCE, folder / _ALLURE, folder):
            _remove_if_empty(emptied)


def _remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()


def _write(path: Path, content: bytes, *, durable: bool = False) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        file.write(content)
        if durable:
            file.flush()
            os.fsync(file.fileno())


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    # The lock is on the folder itself, which leaves no lock file in a result.
    handle = os.open(folder, os.O_RDONLY)
    try:
        try:
            fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise ConfigurationError(f"another run is writing to {folder}; choose another folder") from None
        except OSError:
            # Some network file systems cannot lock a folder.
            pass
        yield
    finally:
        os.close(handle)
