"""Runs the cases against a runtime, in a pytest session that nothing of the user's can configure."""

import contextlib
import io
import os
import sys
from collections.abc import Iterator
from unittest import mock

import pytest

from cnab_conformance.errors import ConfigurationError, SuiteError
from cnab_conformance.harness.stage import Settings
from cnab_conformance.judging.examiner import Examiner
from cnab_conformance.judging.playlist import Progress
from cnab_conformance.judging.recorder import Recorder
from cnab_conformance.judging.shards import Shard
from cnab_conformance.resources import CASES
from cnab_conformance.results.report import Report
from cnab_conformance.results.writing import ResultWriter

# Each costs time on every case, and none has a use here.
_UNUSED_PLUGINS = (
    *("cacheprovider", "capture", "faulthandler", "logging", "junitxml", "doctest", "unittest", "stepwise", "tmpdir"),
    *("warnings", "unraisableexception", "threadexception", "legacypath", "pastebin", "terminal", "subtests"),
)


def run_cases(
    settings: Settings, writer: ResultWriter, *, workers: int, keyword: str, shard: Shard | None, progress: Progress
) -> Report:
    examiner = Examiner(settings, shard, workers, progress)
    recorder = Recorder(writer, shard)
    trouble = _Trouble()
    with _isolated() as complaints, contextlib.closing(examiner):
        status = pytest.main(_arguments(keyword), plugins=[examiner, recorder, trouble])
    if failure := examiner.failure or recorder.failure:
        raise failure
    if status == pytest.ExitCode.USAGE_ERROR:
        raise ConfigurationError(complaints.getvalue().strip().removeprefix("ERROR: "))
    if examiner.opening is None:
        raise SuiteError(examiner.stopped or trouble.cause or f"pytest ended with status {status}")
    return recorder.report(examiner.opening, examiner.stopped or examiner.publishable(trouble.cause))


def _arguments(keyword: str) -> list[str]:
    return [
        *("-c", str(CASES / "pytest.ini"), f"--rootdir={CASES}", "--noconftest", "--disable-plugin-autoload"),
        *("--assert=plain", *(f"-pno:{plugin}" for plugin in _UNUSED_PLUGINS)),
        *(["-k", f" {keyword}"] if keyword else []),
        str(CASES),
    ]


@contextlib.contextmanager
def _isolated() -> Iterator[io.StringIO]:
    environment = {name: value for name, value in os.environ.items() if not name.startswith("PYTEST_")}
    with (
        mock.patch.dict(os.environ, environment, clear=True),
        mock.patch.object(sys, "path", sys.path.copy()),
        # It sets and deletes a variable for each case, which fails the threads that read the environment meanwhile.
        mock.patch("_pytest.runner._update_current_test_var", lambda *_: None, create=True),
        contextlib.redirect_stderr(io.StringIO()) as complaints,
    ):
        yield complaints


class _Trouble:
    """Notices what keeps a case from being judged at all, such as a full disk, and ends the run."""

    cause = ""

    def pytest_exception_interact(self, node: pytest.Item | pytest.Collector, call: pytest.CallInfo[object]) -> None:
        if call.when != "call" and call.excinfo:
            self.cause = node.session.shouldstop = f"the suite failed: {call.excinfo.exconly()}"

    def pytest_internalerror(self, excinfo: pytest.ExceptionInfo[BaseException]) -> bool:
        self.cause = f"the suite failed: {excinfo.exconly()}"
        return True
