"""Plays scenarios against one mutant after another, with the real player, probe and cases.

To save time the adapter is called in this process and pauses move the clock on. Only an action that is to be
interrupted gets a process of its own.
"""

import json
import os
import tempfile
import time
from collections import Counter
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace
from unittest import mock

import time_machine

from cnab_conformance.adapters.choice import AdapterChoice, load_class
from cnab_conformance.adapters.connection import Connection
from cnab_conformance.errors import AdapterError
from cnab_conformance.harness.retired import retired_names, retired_scenario
from cnab_conformance.judging.case_status import judge_all
from cnab_conformance.judging.tally import cases_of
from cnab_conformance.runner import playing, recorder
from cnab_conformance.runner.session import Session, Settings

ADAPTERS = "tests.proof.mutants.adapter"
_ROOT = Path(__file__).resolve().parents[3]


class _DirectConnection(Connection):
    def __init__(self, choice):
        self._adapter = load_class(choice.target())(choice.options)

    def _transmit(self, verb, request, watcher):
        try:
            return json.loads(json.dumps(getattr(self._adapter, verb)(json.loads(json.dumps(request)))))
        except Exception as error:
            raise AdapterError(f"raised {error!r}") from None

    def close(self):
        pass


class _DirectSession(Session):
    """Its adapter can be exchanged, so that the images are assembled only once."""

    def __init__(self, settings):
        super().__init__(settings)
        self.exchange(settings.adapter)

    def __enter__(self):
        # The adapter's own process must find this package.
        search_path = os.pathsep.join(filter(None, (str(_ROOT), os.environ.get("PYTHONPATH"))))
        with mock.patch.dict(os.environ, PYTHONPATH=search_path):
            return super().__enter__()

    def exchange(self, choice):
        self.settings = replace(self.settings, adapter=choice)
        self.health = type(self.health)()
        self.steadiness = type(self.steadiness)(self.health)
        self.trials.clear()
        self.culprits.clear()
        self._direct = _DirectConnection(choice)
        while self._idle:
            self._idle.pop().close()

    def call(self, verb, request, watcher=None):
        if watcher is None:
            # Where the session points the TMPDIR of an adapter's process.
            with mock.patch.object(tempfile, "tempdir", str(self.work / "tmp")):
                return self._direct.call(verb, request, None)
        return super().call(verb, request, watcher)


class Bench(ExitStack):
    def __init__(self):
        super().__init__()
        self._sessions = {}

    def results(self, mutant, *, whole_suite=False):
        """Yields the results of one scenario after another: those of the mutant's requirement, or all."""
        yield from self.together([mutant], scenarios_of(mutant.profiles, None if whole_suite else mutant.requirement))

    def own_first(self, mutant):
        """A refused part fails its requirement also in a scenario that has no case of it."""
        meant = (each for each in scenarios_of(mutant.profiles).items() if _is_about(*each, mutant.requirement))
        yield from self.together([mutant], dict(meant))
        yield from self.results(mutant)
        yield from self.results(mutant, whole_suite=True)

    def together(self, mutants, scenarios):
        """Like `results`, for a runtime with all these faults."""
        session = self.session(mutants[0].profiles, options={"mutant": " ".join(mutant.id for mutant in mutants)})
        for scenario, cases in scenarios.items():
            transcript = play(scenario, session)
            yield list(judge_all(cases, session.subject, transcript))

    def session(self, profiles, adapter="MutantAdapter", options=None, *, is_exploring=False):
        """For a search, the caller prepares the images."""
        choice, key = AdapterChoice(f"{ADAPTERS}:{adapter}", options=options or {}), (profiles, is_exploring)
        if key not in self._sessions:
            self._sessions[key] = self.enter_context(_DirectSession(Settings(choice, profiles)))
            if not is_exploring:
                self._sessions[key].prepare([*map(retired_scenario, retired_names()), *scenarios_of(profiles)])
        self._sessions[key].exchange(choice)
        return self._sessions[key]


def scenarios_of(profiles, requirement=None):
    """Each scenario with all its cases. Those that say most about the requirement come first."""
    cases = cases_of(profiles)
    counts = Counter(case.scenario for case in cases if requirement in (None, *case.requirements))
    grouped = {scenario: [] for scenario, _ in counts.most_common()}
    for case in cases:
        grouped.get(case.scenario, []).append(case)
    return grouped


def _is_about(scenario, cases, requirement):
    """It has a step that tests the requirement by running at all, and it is short or has no case of it."""
    is_tested = any(run.tests == requirement for run in scenario.runs)
    return is_tested and (scenario.cost <= 1 or not any(requirement in case.requirements for case in cases))


def play(scenario, session):
    with _pausing_by_the_clock():
        return playing.play(scenario, session)


@contextmanager
def _pausing_by_the_clock():
    with time_machine.travel(time.time()) as clock:
        player_time = SimpleNamespace(**{**vars(time), "sleep": clock.shift})
        with mock.patch.object(recorder, "time", player_time):
            yield
