"""Plays the trials of a reduction. Each is played once in a run, whichever scenarios ask for it."""

import gzip
import hashlib
import json
import threading
from collections import Counter
from collections.abc import Callable
from typing import Any

from cnab_conformance.harness.scenario import Scenario
from cnab_conformance.reduction.reducer import SearchEnded, without_dependencies
from cnab_conformance.reduction.search import Ending
from cnab_conformance.reduction.shrinking import Steps
from cnab_conformance.results.transcript import Attempt, Flake, StepRecord, Trial, ended_as_planned
from cnab_conformance.runner.absences import Absence, absence_in
from cnab_conformance.runner.scenario_runner import play_once
from cnab_conformance.runner.session import Session

# For one scenario. Recalled trials count too, or its statuses would depend on what was played before.
_MOST_TRIALS = 400
_MOST_PLAYS = 10


class Trials:
    """Those of one scenario."""

    def __init__(self, session: Session, before_step: Callable[[], None]) -> None:
        self._session = session
        self._before_step = before_step
        self._known: dict[str, tuple[list[Ending], int]] = {}
        self.played: list[Trial] = []
        # The plays that do not stand for their trial.
        self.attempts: list[Attempt] = []
        self.flakes: list[Flake] = []

    def play(self, steps: Steps) -> tuple[list[Ending], int]:
        scenario = Scenario("trial", *steps)
        key = _key(scenario)
        if key not in self._known:
            if len(self.played) >= _MOST_TRIALS:
                raise SearchEnded
            trial = self._play_or_recall(scenario, key)
            self.played.append(trial)
            if error := trial["steps"][-1].get("error"):
                raise SearchEnded(error)
            self._known[key] = (
                [_ending(without_dependencies(each, scenario.actions[each["name"]])) for each in trial["steps"]],
                len(self.played) - 1,
            )
        return self._known[key]

    def _play_or_recall(self, scenario: Scenario, key: str) -> Trial:
        shared = self._session.trials
        with self._session.trial_locks.setdefault(key, threading.Lock()):
            if packed := shared.get(key):
                return Trial(steps=json.loads(gzip.decompress(packed)), recalled=True)
            records = self._steady_play(scenario)
            if "error" not in records[-1]:
                shared[key] = gzip.compress(json.dumps(records).encode(), compresslevel=1)
            return Trial(steps=records)

    def _steady_play(self, scenario: Scenario) -> list[StepRecord]:
        """One that lacks nothing, or whose first absence has been confirmed."""
        steadiness, plays = self._session.steadiness, list[tuple[list[StepRecord], Absence | None]]()
        while len(plays) < _MOST_PLAYS:
            records = play_once(scenario, self._session, is_trial=True, before_step=self._before_step).records
            plays.append((records, absence := next(filter(None, map(absence_in, records)), None)))
            if absence is None or steadiness.is_steady(absence):
                break
            seen = Counter(each for _, each in plays)
            if steadiness.times_seen(absence, seen) >= steadiness.times_for(absence):
                steadiness.note_repeats(seen)
                break
        # Only a step that got further shows that the others were flakes: a runtime may word a refusal anew each time.
        odd = [each for _, each in plays if each and absence is None and "error" not in records[-1]]
        flakes = [Flake(step="trial", message=each.message) for each in odd]
        for each in odd:
            steadiness.suspect(each)
        steadiness.count(len(plays) * len(scenario.steps), flakes)
        self.flakes += flakes
        self.attempts += [Attempt(secrets={}, steps=steps, spoilt=[]) for steps, _ in plays[:-1]]
        return records


def _key(scenario: Scenario) -> str:
    """A bundle also lists images that it no longer names, and the name of an image decides its content."""
    steps: list[Any] = json.loads(scenario.text)[1]
    for step in steps:
        del step["bundle"]["images"]
    # The steps may have megabytes, and the key of each lock stays until the run ends.
    return hashlib.sha256(json.dumps(steps).encode()).hexdigest()


def _ending(record: StepRecord) -> Ending:
    return ("ran" if ended_as_planned(record) else "erred") if record["launches"] else "refused"
