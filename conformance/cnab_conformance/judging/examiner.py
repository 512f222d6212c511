"""The pytest plugin that runs where the cases run: it selects them, gives them their step, and judges the outcome."""

import gzip
import json
import tempfile
from collections.abc import Generator, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any, NotRequired, TypedDict

import pytest
from filelock import FileLock, Timeout

from cnab_conformance.adapters.messages import Description
from cnab_conformance.cases import all_cases
from cnab_conformance.errors import ConfigurationError, SuiteError
from cnab_conformance.harness.case import Case
from cnab_conformance.harness.health import Stopped
from cnab_conformance.harness.scenario import Scenario
from cnab_conformance.harness.stage import Settings, Stage
from cnab_conformance.harness.step import Step
from cnab_conformance.judging.playlist import Playlist, Progress
from cnab_conformance.judging.shards import Shard, longest_first
from cnab_conformance.judging.tally import cases_of
from cnab_conformance.judging.verdict import Trial, is_claimed
from cnab_conformance.plaintext import printable
from cnab_conformance.results.report import CaseResult
from cnab_conformance.results.transcript import Transcript

TRIAL = pytest.StashKey[Trial]()
_KEPT_CAUSE = 1500


class Opening(TypedDict):
    runtime: Description
    profiles: list[str]
    arguments: list[str]


class Evidence(TypedDict):
    scenario: str
    packed: bytes
    launches: int
    retries: int


class Dispatch(TypedDict):
    """Travels on a test report, since a remote worker shares no folder with its controller."""

    result: CaseResult
    opening: Opening
    # With the first case of its scenario.
    evidence: NotRequired[Evidence]


def case_of(item: pytest.Item) -> Case | None:
    parameter = getattr(item, "callspec", None) and item.callspec.params.get("step")  # type: ignore[attr-defined]
    return parameter if isinstance(parameter, Case) else None


class Examiner:
    def __init__(self, settings: Settings, shard: Shard | None, workers: int = 1, progress: Progress | None = None):
        """With `progress`, scenarios are played ahead; without, each when its first case asks for it."""
        self._settings = settings
        self._shard = shard
        self._workers = workers
        self._progress = progress
        self._resources = ExitStack()
        self._latest: tuple[Scenario, Transcript] | None = None
        self._unsent: Evidence | None = None
        self.opening: Opening | None = None
        # What kept the cases from starting.
        self.failure: SuiteError | None = None
        self.stopped = ""

    @pytest.hookimpl(wrapper=True)
    def pytest_collection_modifyitems(
        self, config: pytest.Config, items: list[pytest.Item]
    ) -> Generator[None, None, None]:
        cases = {item: case for item in items if (case := case_of(item))}
        for item, case in cases.items():
            item.extra_keyword_matches.update((case.id, *case.requirements))
        # pytest applies -k here.
        yield
        if cases and not config.option.collectonly:
            with self._starting(config):
                self._arrange(config, items, [cases[item] for item in items if item in cases])

    @pytest.fixture
    def step(self, request: pytest.FixtureRequest) -> Step:
        case: Case = request.param
        if self.failure:
            request.session.shouldstop = str(self.failure)
            pytest.fail(str(self.failure), pytrace=False)
        try:
            transcript = self._transcript(case.scenario) if is_claimed(case, self._stage.subject) else None
        except Stopped as stop:
            self.stopped = request.session.shouldstop = self.publishable(str(stop))
            pytest.skip(self.stopped)
        trial = request.node.stash[TRIAL] = Trial(case, self._stage.subject, transcript)
        return trial.step

    @pytest.hookimpl(wrapper=True, trylast=True)
    def pytest_runtest_call(self, item: pytest.Item) -> Generator[None, None, None]:
        if TRIAL not in item.stash:
            return (yield)
        trial = item.stash[TRIAL]
        with trial.judging():
            trial.check_applicable()
            yield
        _raise_outcome(trial.result)
        return None

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_makereport(self, item: pytest.Item) -> Generator[None, pytest.TestReport, pytest.TestReport]:
        report = yield
        if report.when == "call" and TRIAL in item.stash and self.opening:
            dispatch: Dispatch = {"result": item.stash[TRIAL].result, "opening": self.opening}
            if self._unsent:
                dispatch["evidence"], self._unsent = self._unsent, None
            report.cnab = dispatch  # type: ignore[attr-defined]
            del item.stash[TRIAL]
        return report

    def pytest_sessionfinish(self) -> None:
        self.stopped = self.stopped or self.publishable(self._settings.health.stop_reason)
        self._resources.close()

    def close(self) -> None:
        self._resources.close()

    def publishable(self, cause: str) -> str:
        """A report exists only once the stage does."""
        return self._stage.privacy.excerpt(cause, _KEPT_CAUSE) if self.opening else cause

    def _arrange(self, config: pytest.Config, items: list[pytest.Item], selected: list[Case]) -> None:
        if not selected:
            raise _nothing_selected(config)
        stage = self._stage = self._resources.enter_context(Stage(self._settings))
        in_profiles = cases_of(stage.profiles)
        chosen = set(selected).intersection(in_profiles)
        if not chosen:
            raise _nothing_selected(config, f" of {', '.join(stage.profiles)}")
        if self._shard:
            share = self._shard.select(case.scenario for case in in_profiles)
            chosen = {case for case in chosen if case.scenario in share}
        _keep_and_order(config, items, chosen)
        scenarios = longest_first(case.scenario for case in chosen if is_claimed(case, stage.subject))
        stage.prepare(scenarios)
        self._playlist = Playlist(stage, self._workers, self._turn(config))
        self._resources.callback(self._playlist.close)
        arguments = stage.privacy.clean(self._settings.arguments())
        self.opening = {"runtime": stage.description, "profiles": list(stage.profiles), "arguments": arguments}
        if self._progress:
            self._playlist.start(scenarios, self._progress)

    def _turn(self, config: pytest.Config) -> FileLock | None:
        worker: dict[str, Any] = getattr(config, "workerinput", {})
        if not (worker and self._stage.description.get("serial")):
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

    def _transcript(self, scenario: Scenario) -> Transcript:
        if self._latest is None or self._latest[0] is not scenario:
            packed = self._playlist.take(scenario)
            transcript: Transcript = json.loads(gzip.decompress(packed))
            launches = sum(len(record.get("launches", ())) for record in transcript["steps"])
            self._latest = scenario, transcript
            self._unsent = Evidence(
                scenario=scenario.name, packed=packed, launches=launches, retries=transcript["retries"]
            )
        return self._latest[1]


def _keep_and_order(config: pytest.Config, items: list[pytest.Item], chosen: set[Case]) -> None:
    """The cases of a scenario follow each other, and the longest scenario comes first."""
    rank = {scenario: index for index, scenario in enumerate(longest_first(case.scenario for case in chosen))}
    config.hook.pytest_deselected(items=[item for item in items if case_of(item) and case_of(item) not in chosen])
    kept = [
        (rank[case.scenario] if case else -1, item) for item in items if not (case := case_of(item)) or case in chosen
    ]
    items[:] = [item for _, item in sorted(kept, key=lambda ranked: ranked[0])]


def _nothing_selected(config: pytest.Config, scope: str = "") -> ConfigurationError:
    families = sorted({case.id.partition(".")[0] for case in all_cases()})
    return ConfigurationError(
        f"-k {config.option.keyword.strip()!r} selects no case{scope}; use a case id, a requirement id "
        f"(see `cnab-conformance requirements`) or a family: {', '.join(families)}"
    )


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
