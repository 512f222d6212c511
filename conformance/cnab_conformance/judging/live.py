"""Plays scenarios against a runtime, judges their cases as the transcripts come in, and confirms what they find."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import closing
from functools import partial
from itertools import groupby

from cnab_conformance.errors import SuiteError
from cnab_conformance.harness.case import Case
from cnab_conformance.harness.scenario import Scenario
from cnab_conformance.judging.case_status import is_claimed, judge_all
from cnab_conformance.judging.news import FaultNews
from cnab_conformance.judging.report_builder import ReportBuilder, header_of, unpack
from cnab_conformance.judging.resuming import Unfinished, identity_of
from cnab_conformance.judging.second_looks import confirmed, repeated, rests_on_an_absence
from cnab_conformance.judging.selection import Selection, cases_to_judge
from cnab_conformance.judging.shards import Shard
from cnab_conformance.results.report import CaseResult, Fault, Report
from cnab_conformance.results.transcript import Transcript
from cnab_conformance.results.writing import ResultWriter
from cnab_conformance.runner.health import Stopped
from cnab_conformance.runner.playing import play, play_again
from cnab_conformance.runner.pool import Progress, ScenarioPool
from cnab_conformance.runner.session import Session, Settings

# A fault that shows in fewer scenarios is more likely to depend on chance, and is repeated twice.
_MANY_SCENARIOS = 5

Job = Callable[[], Transcript | None]


def run_cases(
    settings: Settings,
    writer: ResultWriter,
    *,
    workers: int,
    selected: Selection,
    shard: Shard | None,
    progress: Progress,
    on_fault: Callable[[Fault], None] = lambda _: None,
    unfinished: Unfinished | None = None,
) -> Report:
    builder = ReportBuilder(writer, shard, is_quick=selected.is_quick)
    try:
        with Session(settings) as session:
            session.is_quick = selected.is_quick
            cases = cases_to_judge(selected, session.profiles, shard, writer.failed_before)
            run = _Run(cases, session, builder, on_fault)
            identity = identity_of(header_of(session), shard, is_quick=selected.is_quick)
            kept = unfinished.evidence_for(identity, run.scenarios) if unfinished else {}
            writer.begin(identity, kept)
            stopped = run.to_its_end(kept, workers, progress)
    except OSError as error:
        raise SuiteError(f"the run cannot start: {error}") from None
    return builder.report(header_of(session), session.publishable(stopped))


class _Run:
    def __init__(
        self, cases: Sequence[Case], session: Session, builder: ReportBuilder, on_fault: Callable[[Fault], None]
    ) -> None:
        self._session = session
        self._builder = builder
        self._on_fault = on_fault
        self._news = FaultNews(session.profiles)
        self._cases = {scenario: list(group) for scenario, group in groupby(cases, lambda case: case.scenario)}
        self.scenarios = [s for s, group in self._cases.items() if any(is_claimed(c, session.subject) for c in group)]
        # For each scenario that has been played, its results that are no pass.
        self._unpassed: dict[Scenario, list[CaseResult]] = {}

    def to_its_end(self, kept: Mapping[str, bytes], workers: int, progress: Progress) -> str:
        """Gives the reason if the run ends early. `kept` has the evidence of an earlier try, by scenario."""
        session, jobs = self._session, dict[Scenario, Job]()
        for scenario, cases in self._cases.items():
            if scenario not in self.scenarios:
                for result in judge_all(cases, session.subject, None):
                    self._builder.add_result(result)
            elif scenario.name not in kept:
                jobs[scenario] = partial(play, scenario, session)
            else:
                session.steadiness.has_flaked |= bool(self._judge(scenario, kept[scenario.name]).get("flakes"))
                if any(result["status"] == "error" for result in self._unpassed[scenario]):
                    jobs[scenario] = partial(self._anew, scenario)
        try:
            session.prepare(self.scenarios)
        except Stopped as stop:
            return str(stop)
        with closing(ScenarioPool(session, workers)) as pool:
            try:
                self._take_all(pool, jobs, progress)
                confirming = {scenario: partial(self._confirmed, scenario) for scenario in self._unpassed}
                self._take_all(pool, confirming)
                # That may have brought a flake to light, and then all other rejections must repeat too.
                if session.steadiness.has_flaked or session.steadiness.flaky:
                    self._take_all(pool, confirming)
                if not session.is_quick:
                    self._take_all(pool, dict(self._repeats()))
            except Exception as error:
                # What has been judged so far is still worth its report.
                return f"the suite failed: {error!r}"
            return session.health.stop_reason

    def _take_all(self, pool: ScenarioPool, jobs: Mapping[Scenario, Job], progress: Progress | None = None) -> None:
        """Once the run is stopped, it still takes the scenarios that had finished."""
        if self._session.health.stop_reason:
            return
        pool.start(jobs, progress)
        for scenario in jobs:
            try:
                if packed := pool.take(scenario):
                    self._judge(scenario, packed)
            except Stopped:
                continue

    def _judge(self, scenario: Scenario, packed: bytes) -> Transcript:
        transcript, evidence = unpack(packed)
        self._builder.add_evidence(evidence)
        results = list(judge_all(self._cases[scenario], self._session.subject, transcript))
        for result in results:
            self._builder.add_result(result)
        self._unpassed[scenario] = [result for result in results if result["status"] not in ("passed", "skipped")]
        self._tell(each for each in results if not rests_on_an_absence(scenario, each))
        return transcript

    def _tell(self, results: Iterable[CaseResult]) -> None:
        for fault in self._news.new_in(results):
            self._on_fault(fault)

    def _anew(self, scenario: Scenario) -> Transcript:
        return play_again(scenario, self._session, self._builder.transcript_of(scenario.name), may_stand=False)

    def _confirmed(self, scenario: Scenario) -> Transcript | None:
        results, steadiness = self._unpassed[scenario], self._session.steadiness
        if not (
            steadiness.has_flaked or steadiness.flaky or any(rests_on_an_absence(scenario, each) for each in results)
        ):
            return None
        earlier = self._builder.transcript_of(scenario.name)
        transcript = confirmed(scenario, self._session, earlier, results)
        return None if transcript is earlier else transcript

    def _repeats(self) -> Iterator[tuple[Scenario, Job]]:
        """For each fault that is a wrong value, the scenario of its plainest case."""
        broken = {each["id"]: each for results in self._unpassed.values() for each in results}
        cases = {case.id: case for group in self._cases.values() for case in group if case.id in broken}
        chosen: dict[Scenario, list[tuple[Case, CaseResult, int]]] = {}
        for fault in self._news.faults_in(list(broken.values())):
            case, result = cases[fault["example"]["case"]], broken[fault["example"]["case"]]
            step = case.scenario.by_name.get(result["step"])
            is_value = not ("refused" in result or "replay" in result or "intermittent" in result)
            # An interrupt takes long, and a list needs all the steps before it.
            if (
                is_value
                and hasattr(step, "bundle")
                and not getattr(step, "interrupt", False)
                and not rests_on_an_absence(case.scenario, result)
            ):
                is_common = len({broken[name]["scenario"] for name in fault["cases"]}) >= _MANY_SCENARIOS
                chosen.setdefault(case.scenario, []).append((case, result, 1 if is_common else 2))
        return ((scenario, partial(self._repeated, scenario, listed)) for scenario, listed in chosen.items())

    def _repeated(self, scenario: Scenario, listed: Sequence[tuple[Case, CaseResult, int]]) -> Transcript:
        transcript = self._builder.transcript_of(scenario.name)
        for case, result, times in listed:
            transcript = repeated(case, result, self._session, transcript, times)
        return transcript
