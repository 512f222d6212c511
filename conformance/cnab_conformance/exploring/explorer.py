"""Plays examples, judges them, and turns what does not pass into findings."""

import gc
import time
from collections import Counter, defaultdict, deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace

from cnab_conformance.exploring.cases import ACCEPTED, cases_for
from cnab_conformance.exploring.findings import Finding, judge_finding, traits_of
from cnab_conformance.exploring.shrinking import Shrinker
from cnab_conformance.harness.case import Case
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.judging.case_status import judge_all
from cnab_conformance.reduction.shrinking import Steps
from cnab_conformance.results.report import CaseResult
from cnab_conformance.results.transcript import Transcript, all_records
from cnab_conformance.runner.evidence import is_over_the_limit
from cnab_conformance.runner.playing import Reduction, play, play_and_reduce
from cnab_conformance.runner.session import Session

# Per check and requirement: how often shrinking may lead to a finding that is known, before it is no longer tried.
_MOST_REPEATS = 2
_MOST_ERRORS = 10
# After the budget, for reducing and shrinking what was found within it.
_GRACE_SECONDS = 20
_REMEMBERED_TRIALS = 2000
# Finished examples lie in cycles of few but large objects, and Python's collector goes by their number.
_EXAMPLES_BETWEEN_COLLECTIONS = 5

Keep = Callable[[CaseResult, Transcript], None]


class _TooLate(Exception):
    pass


class Explorer:
    def __init__(self, session: Session, keep: Keep) -> None:
        """`keep` gets each finding once, with its evidence."""
        self._session = session
        self._keep = keep
        self._deadline = float("inf")
        self._found: dict[tuple[str, str], list[Finding]] = defaultdict(list)
        self._repeats: Counter[tuple[str, str]] = Counter()
        self._ids: set[str] = set()
        self._errors = 0
        self.counts: Counter[str] = Counter()
        # How often each requirement was seen to be met.
        self.met: Counter[str] = Counter()

    def stop_at(self, deadline: float) -> None:
        self._deadline = deadline

    def explore(self, examples: Iterable[Scenario], workers: int) -> Generator[None, None, None]:
        """Yields after each example. They are judged in order, so that the workers change no finding."""
        playing: deque[tuple[Scenario, Future[Reduction]]] = deque()
        waiting = iter(examples)
        with ThreadPoolExecutor(workers) as pool:
            try:
                while True:
                    while (
                        len(playing) <= workers and time.monotonic() < self._deadline and (each := next(waiting, None))
                    ):
                        playing.append((each, pool.submit(play_and_reduce, each, self._session, self._give_up_if_late)))
                    if not playing:
                        return
                    scenario, future = playing.popleft()
                    # One that has not begun when the time is up is not waited for.
                    if time.monotonic() < self._deadline or not future.cancel():
                        with suppress(_TooLate):
                            self._judge(scenario, future.result())
                        yield
            except BaseException:
                self._session.health.stop("the search is over")
                raise
            finally:
                pool.shutdown(cancel_futures=True)

    @property
    def _is_late(self) -> bool:
        return time.monotonic() > self._deadline + _GRACE_SECONDS

    def _give_up_if_late(self) -> None:
        """A search that has nothing to show yet goes on."""
        if self._is_late and self.counts["examples"]:
            raise _TooLate

    def _judge(self, scenario: Scenario, played: Reduction) -> None:
        transcript = played.transcript
        self.counts["examples"] += 1
        self._count(transcript)
        cases = cases_for(scenario, self._session.profiles)
        for case, result in zip(cases, judge_all(cases, self._session.subject, transcript), strict=True):
            if result["status"] == "passed":
                self.met.update(result["requirements"])
            elif result["status"] == "error" and case.id == ACCEPTED:
                # An example that is too large is no fault of the adapter.
                if not is_over_the_limit(result["message"]):
                    self._keep_error(scenario, result, transcript)
            elif result["status"] in ("failed", "warned"):
                for requirement, steps in self._suspects(case, result, played):
                    self._follow_up(case.id, requirement, result["status"], steps)
        if len(self._session.trials) > _REMEMBERED_TRIALS:
            self._session.trials.clear()
        if self.counts["examples"] % _EXAMPLES_BETWEEN_COLLECTIONS == 0:
            gc.collect()

    def _count(self, transcript: Transcript) -> None:
        for record in all_records(transcript):
            self.counts["actions"] += 1
            self.counts["launches"] += len(record.get("launches", ()))
            self.counts["values"] += sum(len(record["request"].get(name, ())) for name in ("parameters", "credentials"))

    def _suspects(self, case: Case, result: CaseResult, played: Reduction) -> Iterator[tuple[str, Steps]]:
        if case.id == ACCEPTED:
            for refusal, steps in zip(played.transcript["refusals"], played.smallest, strict=True):
                if refusal["requirement"] in result["requirements"]:
                    yield refusal["requirement"], steps or _up_to(played.plays[refusal["play"]], refusal["steps"][0])
        elif all(part.get("ran") for part in result.get("refused", ())) and result.get("step") == case.step:
            yield result["requirements"][0], _up_to(played.plays[result.get("replay", 0)], case.step)

    def _follow_up(self, check: str, requirement: str, status: str, steps: Steps) -> None:
        key = check, requirement
        # The time is better spent on failures than on a second way to ignore the same advice.
        if not steps or self._repeats[key] >= _MOST_REPEATS or (status == "warned" and self._found[key]):
            return
        # It could not be shrunk any more, and so not be told from the known one.
        if self._is_late and self._found[key]:
            return
        traits = traits_of(steps[-1])
        if any(finding.traits <= traits for finding in self._found[key]):
            return
        if check != ACCEPTED:
            steps = Shrinker(self._session, check, status, self._deadline + _GRACE_SECONDS).shrink(steps)
        finding = Finding(check, requirement, steps)
        transcript = play(finding.scenario, self._session)
        self._count(transcript)
        result = judge_finding(finding.id, finding.scenario, transcript)
        if result and result["status"] in ("failed", "warned"):
            # The smallest steps may show that a more particular rule is to blame.
            finding = replace(finding, requirement=result["requirements"][0])
            self._found[key].append(finding)
            if finding.id not in self._ids:
                self._report(finding.id, finding.scenario, result, transcript)
                return
        self._repeats[key] += 1

    def _keep_error(self, scenario: Scenario, result: CaseResult, transcript: Transcript) -> None:
        self._errors += 1
        if self._errors <= _MOST_ERRORS:
            self._report(f"explore.{ACCEPTED}[{scenario.name}]", scenario, result, transcript)

    def _report(self, name: str, scenario: Scenario, result: CaseResult, transcript: Transcript) -> None:
        self._ids.add(name)
        self._keep({**result, "id": name, "scenario": scenario.name}, transcript)


def _up_to(scenario: Scenario, name: str) -> Steps:
    runs = [step for step in scenario.steps if isinstance(step, Run)]
    names = [run.name for run in runs]
    return tuple(runs[: names.index(name) + 1]) if name in names else ()
