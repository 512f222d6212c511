"""Ends a user's pytest session with the verdicts, and with a result folder if one was asked for."""

import io
from contextlib import ExitStack
from pathlib import Path

import pytest

from cnab_conformance.errors import SuiteError
from cnab_conformance.judging.examiner import Examiner
from cnab_conformance.judging.recorder import Recorder
from cnab_conformance.judging.shards import Shard
from cnab_conformance.plaintext import printable
from cnab_conformance.reporting.files import derived_files
from cnab_conformance.reporting.terminal import print_report
from cnab_conformance.results.writing import ResultWriter


class Summary:
    def __init__(self, config: pytest.Config, examiner: Examiner, shard: Shard | None) -> None:
        resources = ExitStack()
        config.add_cleanup(resources.close)
        out = config.option.cnab_out
        self._writer = resources.enter_context(ResultWriter(Path(out))) if out else None
        self._examiner = examiner
        self._recorder = Recorder(self._writer, shard)
        self._stopped = ""
        self._text = io.StringIO()
        config.pluginmanager.register(self._recorder)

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

    def _conclude(self, session: pytest.Session) -> None:
        if self._recorder.failure:
            raise self._recorder.failure
        if (opening := self._recorder.opening or self._examiner.opening) is None:
            return
        report = self._recorder.report(opening, self._stopped or self._examiner.stopped)
        if self._writer:
            self._writer.publish(report, derived_files(report, self._writer.staging))
        print_report(report, self._writer.folder if self._writer else None, file=self._text)
        # pytest counts a blocked case as skipped, which alone would leave the session green.
        if not session.exitstatus and (
            "stopped" in report["run"] or any(c["status"] == "blocked" for c in report["cases"])
        ):
            session.exitstatus = pytest.ExitCode.TESTS_FAILED
