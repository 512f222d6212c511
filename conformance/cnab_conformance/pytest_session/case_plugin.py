"""The pytest plugin that runs where the cases run: it selects them, gives them their step, and judges the outcome."""

import inspect
import tempfile
from collections.abc import Generator, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Any, NotRequired, TypedDict

import pytest
from filelock import FileLock, Timeout

from cnab_conformance.cases import all_cases
from cnab_conformance.errors import SuiteError
from cnab_conformance.harness.case import Case
from cnab_conformance.harness.scenario import Scenario
from cnab_conformance.judging.applying import Application
from cnab_conformance.judging.case_status import is_claimed, judge_all, result_of
from cnab_conformance.judging.report_builder import PackedEvidence, RunHeader, header_of, unpack
from cnab_conformance.judging.second_looks import confirmed
from cnab_conformance.judging.selection import Selection, add_keywords, case_of, cases_to_judge, nothing_selected
from cnab_conformance.judging.shards import Shard
from cnab_conformance.results.report import CaseResult
from cnab_conformance.results.transcript import Transcript
from cnab_conformance.runner.absences import absence_in
from cnab_conformance.runner.health import Stopped
from cnab_conformance.runner.playing import play
from cnab_conformance.runner.pool import ScenarioPool
from cnab_conformance.runner.session import Session, Settings
from cnab_conformance.text.escaping import printable

RESULT = pytest.StashKey[CaseResult]()
TRANSCRIPT = pytest.StashKey[Transcript | None]()


class CaseMessage(TypedDict):
    """Travels on a test report, since a remote worker shares no folder with its controller."""

    result: CaseResult
    header: RunHeader
    # With the first case of its scenario.
    evidence: NotRequired[PackedEvidence]


class CasePlugin:
    def __init__(self, settings: Settings, shard: Shard | None) -> None:
        self._settings = settings
        self._shard = shard
        self._resources = ExitStack()
        self._latest: tuple[Scenario, Application] | None = None
        self._unsent: PackedEvidence | None = None
        self.header: RunHeader | None = None
        # What kept the cases from starting.
        self.failure: SuiteError | None = None
        self.stopped = ""

    def pytest_generate_tests(self, metafunc: pytest.Metafunc) -> None:
        """Gives a rule its cases. Whoever applies it passes the entry, if it takes one."""
        if hasattr(metafunc.function, "rule"):
            cases = [case for case in all_cases() if case.function is metafunc.function]
            metafunc.parametrize("step", cases, indirect=True, ids=[case.id for case in cases])
            for name in list(inspect.signature(metafunc.function).parameters)[1:]:
                metafunc.parametrize(name, [None], ids=[pytest.HIDDEN_PARAM])

    @pytest.hookimpl(wrapper=True)
    def pytest_collection_modifyitems(
        self, config: pytest.Config, items: list[pytest.Item]
    ) -> Generator[None, None, None]:
        has_cases = any(map(case_of, items))
        add_keywords(items)
        # pytest applies -k here.
        yield
        if has_cases and not config.option.collectonly:
            with self._starting(config):
                self._arrange(config, items)

    @pytest.fixture
    def step(self, request: pytest.FixtureRequest) -> None:
        case: Case = request.param
        if self.failure:
            request.session.shouldstop = str(self.failure)
            pytest.fail(str(self.failure), pytrace=False)
        try:
            application = self._application(case.scenario) if is_claimed(case, self._session.subject) else None
        except Stopped as stop:
            self.stopped = request.session.shouldstop = self.publishable(str(stop))
            pytest.skip(self.stopped)
        request.node.stash[RESULT] = result_of(case, self._session.subject, application)
        request.node.stash[TRANSCRIPT] = application.transcript if application else None

    @pytest.hookimpl(tryfirst=True)
    def pytest_pyfunc_call(self, pyfuncitem: pytest.Function) -> bool | None:
        """The fixture has applied the function already, to as many plays of its scenario as it took."""
        if RESULT not in pyfuncitem.stash:
            return None
        _raise_outcome(pyfuncitem.stash[RESULT])
        return True

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_makereport(self, item: pytest.Item) -> Generator[None, pytest.TestReport, pytest.TestReport]:
        report = yield
        if report.when == "call" and RESULT in item.stash and self.header:
            message: CaseMessage = {"result": item.stash[RESULT], "header": self.header}
            if self._unsent:
                message["evidence"], self._unsent = self._unsent, None
            report.cnab = message  # type: ignore[attr-defined]
            del item.stash[RESULT], item.stash[TRANSCRIPT]
        return report

    def pytest_sessionfinish(self) -> None:
        self.stopped = self.stopped or self.publishable(self._settings.health.stop_reason)
        self._resources.close()

    def close(self) -> None:
        self._resources.close()

    def publishable(self, cause: str) -> str:
        """A report exists only once the session does."""
        return self._session.publishable(cause) if self.header else cause

    def _arrange(self, config: pytest.Config, items: list[pytest.Item]) -> None:
        selected = Selection([case for item in items if (case := case_of(item))], f"-k {config.option.keyword!r}")
        if not selected.cases:
            raise nothing_selected(selected)
        session = self._session = self._resources.enter_context(Session(self._settings))
        cases = self._cases = cases_to_judge(selected, session.profiles, self._shard)
        _keep_in_order(config, items, cases)
        session.prepare(dict.fromkeys(case.scenario for case in cases if is_claimed(case, session.subject)))
        self._pool = ScenarioPool(session, 1, self._turn(config))
        self._resources.callback(self._pool.close)
        self.header = header_of(session)

    def _turn(self, config: pytest.Config) -> FileLock | None:
        worker: dict[str, Any] = getattr(config, "workerinput", {})
        if not (worker and self._session.description.get("serial")):
            return None
        path = Path(tempfile.gettempdir(), f"cnab-serial-{worker['testrunuid']}.lock")
        self._resources.callback(_remove_if_free, path)
        return FileLock(path)

    @contextmanager
    def _starting(self, config: pytest.Config) -> Iterator[None]:
        try:
            yield
        except (SuiteError, OSError) as error:
            self.failure = error if isinstance(error, SuiteError) else SuiteError(f"the run cannot start: {error}")
            # A worker that exits here would be reported as crashed; its first case gives the cause.
            if not hasattr(config, "workerinput"):
                pytest.exit(str(self.failure), self.failure.exit_status)

    def _application(self, scenario: Scenario) -> Application:
        if self._latest is None or self._latest[0] is not scenario:
            self._pool.start({scenario: partial(self._play, scenario)})
            transcript, self._unsent = unpack(self._pool.take(scenario))
            self._latest = scenario, Application(transcript)
        return self._latest[1]

    def _play(self, scenario: Scenario) -> Transcript:
        """pytest reports each case as it comes, so what is to be confirmed cannot wait for the end of the run."""
        transcript = play(scenario, self._session)
        if not any(map(absence_in, transcript["steps"])):
            return transcript
        cases = [case for case in self._cases if case.scenario is scenario]
        return confirmed(scenario, self._session, transcript, list(judge_all(cases, self._session.subject, transcript)))


def _keep_in_order(config: pytest.Config, items: list[pytest.Item], cases: list[Case]) -> None:
    """The user's own tests come first."""
    rank = {case: index for index, case in enumerate((None, *cases))}
    config.hook.pytest_deselected(items=[item for item in items if case_of(item) not in rank])
    items[:] = sorted((item for item in items if case_of(item) in rank), key=lambda item: rank[case_of(item)])


def _raise_outcome(result: CaseResult) -> None:
    message = f"{', '.join(result['requirements'])}: {printable(result['message'])}"
    if result["status"] in ("failed", "error"):
        pytest.fail(f"{result['status']}: {message}", pytrace=False)
    if result["status"] == "warned":
        pytest.xfail(f"warned: {message}")
    if result["status"] != "passed":
        pytest.skip(f"{result['status']}: {message}")


def _remove_if_free(path: Path) -> None:
    with suppress(Timeout), FileLock(path, timeout=0):
        path.unlink(missing_ok=True)
