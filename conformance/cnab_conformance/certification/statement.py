"""The in-toto statement about a result: the digest of each file, and what the report says was tested."""

import hashlib
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from cnab_conformance.results.reading import EVIDENCE, REPORT
from cnab_conformance.results.report import Report

STATEMENT_TYPE = "https://in-toto.io/Statement/v1"
PREDICATE_TYPE = "urn:cnab-conformance:result:v1"
_ABOUT_THE_RUNTIME = ("name", "version", "checkout", "features", "notes")


def statement(report: Report, digests: dict[str, str]) -> dict[str, Any]:
    return {
        "_type": STATEMENT_TYPE,
        "subject": [{"name": name, "digest": {"sha256": digest}} for name, digest in sorted(digests.items())],
        "predicateType": PREDICATE_TYPE,
        "predicate": predicate(report),
    }


def predicate(report: Report, about_the_runtime: Sequence[str] = _ABOUT_THE_RUNTIME) -> dict[str, Any]:
    return {
        "suite": report["suite"],
        "runtime": {name: value for name, value in report["runtime"].items() if name in about_the_runtime},
        "verdicts": {name: profile["verdict"] for name, profile in report["profiles"].items()},
    }


def is_about(stated: Any, report: Report) -> bool:
    """Up to release 0.2.0, a predicate had only the runtime's name and version."""
    return stated in (predicate(report), predicate(report, ("name", "version")))


def file_digests(folder: Path) -> dict[str, str]:
    """Of report.json and all that lies under evidence/, by relative path."""
    digests = {}
    for path in (folder / REPORT, *(folder / EVIDENCE).rglob("*")):
        if path.is_file():
            with path.open("rb") as file:
                digests[path.relative_to(folder).as_posix()] = hashlib.file_digest(file, "sha256").hexdigest()
    return digests


def evidence_digests(report: Report) -> dict[str, str]:
    return {entry["path"]: entry["sha256"] for entry in report["evidence"].values()}


def file_differences(wanted: dict[str, str], found: dict[str, str]) -> list[str]:
    return [
        f"{name} {'is missing' if name not in found else 'was added' if name not in wanted else 'was changed'}"
        for name in sorted(wanted | found)
        if wanted.get(name) != found.get(name)
    ]
