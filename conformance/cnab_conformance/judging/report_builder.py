"""Gathers the results and the evidence of a run, and makes its report."""

import gzip
import json
import time
from datetime import UTC, datetime
from typing import TypedDict

from cnab_conformance import __version__
from cnab_conformance.adapters.messages import Description
from cnab_conformance.judging.shards import Shard
from cnab_conformance.judging.tally import build_report
from cnab_conformance.probe.oci import probe_digests
from cnab_conformance.results.report import CaseResult, EvidenceFile, Report, RunFacts, Suite
from cnab_conformance.results.transcript import Transcript, all_records
from cnab_conformance.results.writing import ResultWriter
from cnab_conformance.runner.session import Session


class RunHeader(TypedDict):
    runtime: Description
    profiles: list[str]
    arguments: list[str]


class PackedEvidence(TypedDict):
    scenario: str
    fingerprint: str
    packed: bytes
    launches: int
    retries: int


def header_of(session: Session) -> RunHeader:
    arguments = session.redactor.clean(session.settings.arguments())
    return {"runtime": session.description, "profiles": list(session.profiles), "arguments": arguments}


def unpack(packed: bytes) -> tuple[Transcript, PackedEvidence]:
    transcript: Transcript = json.loads(gzip.decompress(packed))
    launches = sum(len(record.get("launches", ())) for record in all_records(transcript))
    return transcript, PackedEvidence(
        scenario=transcript["scenario"],
        fingerprint=transcript["fingerprint"],
        packed=packed,
        launches=launches,
        retries=transcript["retries"],
    )


class ReportBuilder:
    def __init__(self, writer: ResultWriter | None, shard: Shard | None) -> None:
        self._writer = writer
        self._shard = shard
        self._started = time.time()
        self._results: list[CaseResult] = []
        self._evidence: dict[str, EvidenceFile] = {}
        self._launches = 0
        self._retries = 0

    def add_result(self, result: CaseResult) -> None:
        self._results.append(result)

    def add_evidence(self, evidence: PackedEvidence) -> None:
        self._launches += evidence["launches"]
        self._retries += evidence["retries"]
        if self._writer:
            entry = self._writer.add_evidence(evidence["scenario"], evidence["packed"])
            self._evidence[evidence["scenario"]] = {**entry, "fingerprint": evidence["fingerprint"]}

    def report(self, header: RunHeader, stopped: str) -> Report:
        run: RunFacts = {
            "started": datetime.fromtimestamp(self._started, UTC).isoformat(timespec="seconds"),
            "seconds": round(time.time() - self._started, 1),
            "arguments": header["arguments"],
            "launches": self._launches,
            "retries": self._retries,
            "notRun": [],
        }
        if stopped:
            run["stopped"] = stopped
        if self._shard:
            run["shard"] = str(self._shard)
        suite = Suite(version=__version__, probeDigests=probe_digests())
        return build_report(suite, header["runtime"], header["profiles"], run, self._results, self._evidence)
