"""Shrinks a finding: with the code that reduces a refused bundle, and then the texts of its values."""

import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from cnab_conformance.exploring.cases import cases_for
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run, Scenario
from cnab_conformance.judging.case_status import judge
from cnab_conformance.model.entries import Entry, entries_of, entry_of
from cnab_conformance.reduction.editing import with_entry
from cnab_conformance.reduction.entry_parts import free_place
from cnab_conformance.reduction.shrinking import Steps, fewest, is_in_order, shrink
from cnab_conformance.runner.playing import transcript_of
from cnab_conformance.runner.scenario_runner import play_once
from cnab_conformance.runner.session import Session

# On the steps, and then on the texts of their values.
_MOST_TRIALS = {"failed": (120, 30), "warned": (20, 0)}
_MOST_PIECES = 128


def standing_alone(name: str, steps: Steps) -> Scenario:
    """The controls of the steps that they were cut from are gone."""
    return Scenario(name, *(replace(step, control=PLAIN_CONTROL) for step in steps))


class Shrinker:
    def __init__(self, session: Session, check: str, status: str, deadline: float) -> None:
        """It keeps the last step at that status in that check. At the deadline it takes what it has."""
        self._session = session
        self._check = check
        self._status = status
        self._deadline = deadline
        self._known: dict[str, bool] = {}
        self._most, self._most_on_text = _MOST_TRIALS[status]

    def shrink(self, steps: Steps) -> Steps:
        if self._is_late:
            return steps
        own = tuple(step for step in steps[:-1] if step.target == steps[-1].target and not step.may_be_refused)
        alone = replace(steps[-1], action="install", name="install")
        steps = next(
            (each for each in ((alone,), (*own[:1], steps[-1]), (*own, steps[-1])) if self._shows(each)), steps
        )
        steps = shrink(steps, self._shows)
        if moved := next(filter(self._shows, _in_a_variable(steps)), None):
            steps = shrink(moved, self._shows)
        self._most = len(self._known) + self._most_on_text
        for entry in entries_of(steps[-1]):
            if isinstance(entry.value, str) and entry.keywords.keys() <= {"type"} and "${secret:" not in entry.value:
                shortened = partial(_with_text, steps, entry)
                steps = shortened(fewest(_pieces(entry.value), partial(self._shows_with, shortened)))
        return steps

    @property
    def _is_late(self) -> bool:
        return time.monotonic() > self._deadline

    def _shows_with(self, make: Callable[[list[str]], Steps], characters: list[str]) -> bool:
        return bool(characters) and not self._is_late and self._shows(make(characters))

    def _shows(self, steps: Steps) -> bool:
        if self._is_late or not is_in_order(steps) or len({step.name for step in steps}) < len(steps):
            return False
        scenario, session = standing_alone("shrinking", steps), self._session
        if scenario.fingerprint not in self._known:
            if len(self._known) >= self._most:
                return False
            cases = [case for case in cases_for(scenario, session.profiles, only_last=True) if case.id == self._check]
            if not cases:
                return False
            transcript = transcript_of(scenario, session, play_once(scenario, session))
            statuses = [judge(case, session.subject, transcript)["status"] for case in cases]
            self._known[scenario.fingerprint] = self._status in statuses
        return self._known[scenario.fingerprint]


def _in_a_variable(steps: Steps) -> Iterator[Steps]:
    """A file is no simpler than a variable, but a fault that shows in both is not about files."""
    *earlier, last = steps
    for entry in entries_of(last):
        if entry.section == "parameters" and list(entry.places) == ["path"] and not earlier:
            yield (with_entry(last, entry, entry.going_to({"env": free_place(last, entry.section, "env")})),)


def _pieces(text: str) -> list[str]:
    """Its characters, or runs of them: the work of shrinking grows with the square of their number."""
    size = max(1, -(-len(text) // _MOST_PIECES))
    return [text[start : start + size] for start in range(0, len(text), size)]


def _with_text(steps: Steps, old: Entry, characters: list[str]) -> Steps:
    last: Run = steps[-1]
    entry = entry_of(last, old.owner)
    assert entry
    return (*steps[:-1], with_entry(last, entry, replace(entry, value="".join(characters))))
