"""The pytest plugin that runs where the results arrive, and makes the report from them."""

import time
from datetime import UTC, datetime

import pytest

from cnab_conformance import __version__
from cnab_conformance.errors import ConfigurationError, SuiteError
from cnab_conformance.judging.examiner import Dispatch, Opening
from cnab_conformance.judging.shards import Shard
from cnab_conformance.judging.tally import build_report
from cnab_conformance.probe.oci import probe_digests
from cnab_conformance.results.report import CaseResult, EvidenceFile, Report, Run, Suite
from cnab_conformance.results.writing import ResultWriter


class Recorder:
    def __init__(self, writer: ResultWriter | None, shard: Shard | None) -> None:
        self._writer = writer
        self._shard = shard
        self._started = time.time()
        self._results: list[CaseResult] = []
        self._evidence: dict[str, EvidenceFile] = {}
        self._launches = 0
        self._retries = 0
        self.opening: Opening | None = None
        # Why these results cannot be published.
        self.failure: SuiteError | None = None

    def pytest_sessionstart(self, session: pytest.Session) -> None:
        self._session = session

    @pytest.hookimpl(trylast=True)
    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        # A worker's copy has been sent by now. Taking it off keeps the evidence out of pytest's memory.
        dispatch: Dispatch | None = vars(report).pop("cnab", None)
        if dispatch is None:
            return
        try:
            self._receive(dispatch)
        except SuiteError as error:
            self.failure = error
            self._session.shouldstop = str(error)

    def report(self, opening: Opening, stopped: str) -> Report:
        run: Run = {
            "started": datetime.fromtimestamp(self._started, UTC).isoformat(timespec="seconds"),
            "seconds": round(time.time() - self._started, 1),
            "arguments": opening["arguments"],
            "launches": self._launches,
            "retries": self._retries,
            "notRun": [],
        }
        if stopped:
            run["stopped"] = stopped
        if self._shard:
            run["shard"] = str(self._shard)
        suite = Suite(version=__version__, probeDigests=probe_digests())
        return build_report(suite, opening["runtime"], opening["profiles"], run, self._results, self._evidence)

    def _receive(self, dispatch: Dispatch) -> None:
        self.opening = self.opening or dispatch["opening"]
        ours, theirs = (
            (o["runtime"]["name"], o["runtime"]["version"], o["runtime"]["features"], o["profiles"])
            for o in (self.opening, dispatch["opening"])
        )
        if ours != theirs:
            raise ConfigurationError(f"the workers test different runtimes: {ours} and {theirs}")
        self._results.append(dispatch["result"])
        if evidence := dispatch.get("evidence"):
            self._launches += evidence["launches"]
            self._retries += evidence["retries"]
            if self._writer:
                self._evidence[evidence["scenario"]] = self._writer.add_evidence(
                    evidence["scenario"], evidence["packed"]
                )
