"""Ends a user's pytest session with the verdicts, and with a result folder if one was asked for."""

import io
from contextlib import ExitStack
from pathlib import Path

import pytest

from cnab_conformance.errors import ConfigurationError, SuiteError
from cnab_conformance.judging.report_builder import ReportBuilder, RunHeader
from cnab_conformance.judging.shards import Shard
from cnab_conformance.pytest_session.case_plugin import CaseMessage, CasePlugin
from cnab_conformance.reporting.terminal import print_report
from cnab_conformance.reporting.views import views
from cnab_conformance.results.writing import ResultWriter
from cnab_conformance.text.escaping import printable


class Summary:
    def __init__(self, config: pytest.Config, case_plugin: CasePlugin, shard: Shard | None) -> None:
        resources = ExitStack()
        config.add_cleanup(resources.close)
        out = config.option.cnab_out
        self._writer = resources.enter_context(ResultWriter(Path(out))) if out else None
        self._case_plugin = case_plugin
        self._builder = ReportBuilder(self._writer, shard)
        self._stopped = ""
        self._text = io.StringIO()
        self._header: RunHeader | None = None
        # Why the results cannot be published.
        self._failure: SuiteError | None = None

    def pytest_sessionstart(self, session: pytest.Session) -> None:
        self._session = session

    @pytest.hookimpl(trylast=True)
    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        # A worker's copy has been sent by now. Taking it off keeps the evidence out of pytest's memory.
        if message := vars(report).pop("cnab", None):
            try:
                self._receive(message)
            except SuiteError as error:
                self._failure = error
                self._session.shouldstop = str(error)

    def pytest_keyboard_interrupt(self, excinfo: pytest.ExceptionInfo[BaseException]) -> None:
        # pytest and xdist stop for -x through subclasses, and the failure that was found then stands.
        if excinfo.type is KeyboardInterrupt:
            self._stopped = "interrupted by SIGINT"

    @pytest.hookimpl(trylast=True)
    def pytest_sessionfinish(self, session: pytest.Session) -> None:
        try:
            self._conclude(session)
        except SuiteError as error:
            self._text.write(printable(str(error)) + "\n")
            session.exitstatus = error.exit_status

    def pytest_terminal_summary(self, terminalreporter: pytest.TerminalReporter) -> None:
        if text := self._text.getvalue():
            terminalreporter.section("CNAB conformance")
            terminalreporter.write(text)

    def _receive(self, message: CaseMessage) -> None:
        self._header = self._header or message["header"]
        ours, theirs = (
            (each["runtime"]["name"], each["runtime"]["version"], each["runtime"]["features"], each["profiles"])
            for each in (self._header, message["header"])
        )
        if ours != theirs:
            raise ConfigurationError(f"the workers test different runtimes: {ours} and {theirs}")
        self._builder.add_result(message["result"])
        if evidence := message.get("evidence"):
            self._builder.add_evidence(evidence)

    def _conclude(self, session: pytest.Session) -> None:
        if self._failure:
            raise self._failure
        if (header := self._header or self._case_plugin.header) is None:
            return
        report = self._builder.report(header, self._stopped or self._case_plugin.stopped)
        lost_views = self._writer.publish(report, views(report, self._writer.staging)) if self._writer else []
        print_report(report, self._writer.folder if self._writer else None, file=self._text)
        self._text.writelines(printable(message) + "\n" for message in lost_views)
        # pytest counts a blocked case as skipped, which alone would leave the session green.
        if not session.exitstatus and (
            lost_views or "stopped" in report["run"] or any(c["status"] == "blocked" for c in report["cases"])
        ):
            session.exitstatus = pytest.ExitCode.TESTS_FAILED
