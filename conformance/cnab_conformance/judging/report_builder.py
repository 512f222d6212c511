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
from cnab_conformance.results.flakes import counted, flakes_in
from cnab_conformance.results.reading import read_transcript
from cnab_conformance.results.report import CaseResult, EvidenceFile, Report, RunFacts, Suite
from cnab_conformance.results.transcript import Transcript, all_records, attempted_records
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
    flakes: list[str]


def header_of(session: Session) -> RunHeader:
    arguments = session.redactor.clean(session.settings.arguments())
    return {"runtime": session.description, "profiles": list(session.profiles), "arguments": arguments}


def unpack(packed: bytes) -> tuple[Transcript, PackedEvidence]:
    transcript: Transcript = json.loads(gzip.decompress(packed))
    launches = sum(
        len(record.get("launches", ())) for record in (*all_records(transcript), *attempted_records(transcript))
    )
    return transcript, PackedEvidence(
        scenario=transcript["scenario"],
        fingerprint=transcript["fingerprint"],
        packed=packed,
        launches=launches,
        retries=transcript["retries"],
        flakes=flakes_in(transcript),
    )


class ReportBuilder:
    def __init__(self, writer: ResultWriter | None, shard: Shard | None, *, is_quick: bool = False) -> None:
        self._writer = writer
        self._shard = shard
        self._is_quick = is_quick
        self._started = time.time()
        self._results: dict[str, CaseResult] = {}
        self._evidence: dict[str, EvidenceFile] = {}
        # By scenario, without their bytes.
        self._counts: dict[str, PackedEvidence] = {}

    def add_result(self, result: CaseResult) -> None:
        self._results[result["id"]] = result

    def add_evidence(self, evidence: PackedEvidence) -> None:
        """It takes the place of earlier evidence of its scenario."""
        self._counts[evidence["scenario"]] = {**evidence, "packed": b""}
        if self._writer:
            entry = self._writer.add_evidence(evidence["scenario"], evidence["packed"])
            self._evidence[evidence["scenario"]] = {**entry, "fingerprint": evidence["fingerprint"]}

    def transcript_of(self, scenario: str) -> Transcript:
        assert self._writer
        return read_transcript(self._writer.staging, self._evidence[scenario], check_schema=False)

    def report(self, header: RunHeader, stopped: str) -> Report:
        run: RunFacts = {
            "started": datetime.fromtimestamp(self._started, UTC).isoformat(timespec="seconds"),
            "seconds": round(time.time() - self._started, 1),
            "arguments": header["arguments"],
            "launches": sum(each["launches"] for each in self._counts.values()),
            "retries": sum(each["retries"] for each in self._counts.values()),
            "notRun": [],
        }
        if flakes := counted(message for each in self._counts.values() for message in each["flakes"]):
            run["flakes"] = flakes
        if stopped:
            run["stopped"] = stopped
        if self._shard:
            run["shard"] = str(self._shard)
        if self._is_quick:
            run["quick"] = True
        suite = Suite(version=__version__, probeDigests=probe_digests())
        return build_report(suite, header["runtime"], header["profiles"], run, self._results.values(), self._evidence)
