"""Applies the checks of a case to the plays of its scenario."""

from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import replace
from enum import IntEnum, auto
from functools import partial
from typing import Any, TypeVar, cast

from cnab_conformance.catalogue.requirements import is_demanded
from cnab_conformance.harness.case import Case, summary_of
from cnab_conformance.harness.exchanges import Exchange
from cnab_conformance.harness.outcomes import (
    Blocked,
    BreachIn,
    Declined,
    Excused,
    PartRefused,
    Unclaimed,
    Undeliverable,
    Untested,
)
from cnab_conformance.harness.play import Play
from cnab_conformance.harness.step import Step
from cnab_conformance.model.action import Action
from cnab_conformance.model.asked import Asked, Query, asked_in
from cnab_conformance.model.entries import Entry, Owner
from cnab_conformance.model.rule import Check, RuleCase
from cnab_conformance.results.report import Input
from cnab_conformance.results.transcript import Transcript
from cnab_conformance.runner.evidence import is_over_the_limit

_Result = TypeVar("_Result")


class _Weight(IntEnum):
    """Of the ways in which the checks of a case end without a breach, the heaviest decides its status."""

    NOTHING = auto()
    OUT_OF_REACH = auto()
    BLOCKED_WHERE_OPTIONAL = auto()
    MET = auto()
    BLOCKED = auto()
    PART_REFUSED = auto()
    ERROR = auto()


class Application:
    """The cases of one scenario share it, and so all that the model has worked out."""

    def __init__(self, transcript: Transcript) -> None:
        self.transcript = transcript
        self.readings: dict[str, str] = {}
        self._first = Play(transcript)
        # judging.attempts keeps here what it has worked out.
        self.other_attempts: Any = None
        # Where the last check was applied.
        self.step = ""
        self.replay = 0
        # What a fault would show of a step, by play, step and entry.
        self.inputs: dict[tuple[int, str, Owner | None], Input] = {}

    def apply(self, case: Case) -> None:
        """Raises one of harness.outcomes, unless the case passes."""
        self.readings.clear()
        if case.steps:
            self._on_each_exchange(case)
        elif not isinstance(case, RuleCase):
            self._in_first_fitting_play(partial(self._call, case))
        elif case.is_on_every_step:
            self._on_every_step(case)
        else:
            self._in_first_fitting_play(partial(self._on_one_step, case))

    def _in_first_fitting_play(self, apply: Callable[[Play], _Result]) -> _Result:
        """That is the first in which the steps that are read were not refused for another part."""
        play = self._first
        while True:
            self.replay = play.number
            try:
                return apply(play)
            except PartRefused as refused:
                if refused.is_left_out or not (play.next and any(each["leftOut"] for each in refused.refusals)):
                    raise
                play = play.next

    def _call(self, case: Case, play: Play) -> None:
        step = Step(case.scenario, self.transcript, case.step, self.readings, play)
        self.step = step.name
        play.require_parts(case.scenario.by_name[step.name], (*case.requirements, *case.needs), case.about)
        with suppress(Excused):
            case.function(step, **case.arguments)

    def _on_each_exchange(self, case: Case) -> None:
        """A breach on any fails the case. One that was refused does not count, since another case is about that."""
        endings: list[tuple[_Weight, Exception | None, str]] = []
        self.replay = 0
        for name in case.steps:
            if name in self._first.by_name or not cast(Exchange, case.scenario.by_name[name]).explains:
                try:
                    self._call(replace(case, step=name), self._first)
                    endings.append((_Weight.MET, None, case.step))
                except (Blocked, Unclaimed, Undeliverable, Untested) as ending:
                    weight = _Weight.BLOCKED_WHERE_OPTIONAL if isinstance(ending, Blocked) else _Weight.OUT_OF_REACH
                    endings.append((_Weight.ERROR if isinstance(ending, Untested) else weight, ending, name))
        _, outcome, self.step = max(endings, key=lambda ending: ending[0])
        if outcome:
            raise outcome

    def _on_one_step(self, case: RuleCase, play: Play) -> None:
        step = self._action(case, case.step, play)
        planned = asked_in(case.scenario)[step.name]
        # A case that names its entries is not touched by what the others have lost.
        named = [name for check in case.checks() for name in check.entries if not (case.needs or case.about)]
        for about in named or [case.about]:
            play.require_parts(planned.planned, (*case.requirements, *case.needs), about)
        for check in case.checks():
            _apply(check, planned, step, play, ())

    def _on_every_step(self, case: RuleCase) -> None:
        """A breach on any step fails the case. Steps that the runtime was free to refuse, and did, do not count."""
        # Each is the way in which a check ended, with its step and its replay.
        endings: list[tuple[_Weight, Exception | None, str, int]] = []
        for check in filter(partial(self._was_asked, case), case.checks()):
            try:
                self._in_first_fitting_play(partial(self._on_this_step, case, check))
                endings.append((_Weight.MET, None, case.step, 0))
            except AssertionError as breach:
                if self.step != check.step and case.scenario.actions[check.step].needed_by:
                    breach.args = (f"in the dependency {check.step.partition('/')[2]}, {breach}",)
                raise BreachIn(self.step, summary_of(check.rule.function), breach) from None
            except (Blocked, Unclaimed, Undeliverable, Untested) as ending:
                endings.append((self._weight_of(ending, case, check), ending, self.step, self.replay))
        nothing = _Weight.NOTHING, None, case.step, 0
        weight, outcome, self.step, self.replay = max([nothing, *endings], key=lambda ending: ending[0])
        if weight == _Weight.NOTHING:
            raise Undeliverable("the runtime declined each step that could show this, as it may")
        if outcome:
            raise Undeliverable(str(outcome)) if weight == _Weight.OUT_OF_REACH else outcome

    def _weight_of(self, ending: Exception, case: RuleCase, check: Check) -> _Weight:
        record, planned = self._first.by_name.get(check.step), asked_in(case.scenario)
        has_run = bool(record and record.get("launches"))
        if isinstance(ending, Untested):
            # The suite's own limit is nobody's fault, and an adapter may be unable to name what was refused.
            is_excused = is_over_the_limit(str(ending)) or (record and "stateError" in record and not has_run)
            return _Weight.OUT_OF_REACH if is_excused else _Weight.ERROR
        if not isinstance(ending, Blocked):
            return _Weight.OUT_OF_REACH if isinstance(ending, Undeliverable) else _Weight.NOTHING
        if isinstance(ending, Declined) or (
            ending.by and not is_demanded(ending.by, self.transcript["subject"]["profiles"])
        ):
            return _Weight.NOTHING
        # A step that did not run, or that ran and so got in the way, may be one that the runtime need not take.
        causes = (planned.get("" if has_run else check.step), planned.get("" if ending.by else ending.step))
        if any(isinstance(asked, Asked) and asked.obstacles for asked in causes):
            return _Weight.BLOCKED_WHERE_OPTIONAL if isinstance(ending, PartRefused) else _Weight.NOTHING
        return _Weight.PART_REFUSED if isinstance(ending, PartRefused) else _Weight.BLOCKED

    def _on_this_step(self, case: RuleCase, check: Check, play: Play) -> None:
        step, parts = self._action(case, check.step, play), (*case.requirements, *check.rule.needs)
        planned = asked_in(case.scenario)[step.name]
        if step.name in case.scenario.on_demand and step.name not in play.by_name:
            raise Undeliverable("the step was not needed once the rejected part was left out")
        if not check.rule.each:
            play.require_parts(planned.planned, parts)
        _apply(check, planned, step, play, parts)

    def _was_asked(self, case: RuleCase, check: Check) -> bool:
        """A control, and a step that a packed one can stand in for, are played only if they are needed."""
        if check.rule.feature and check.rule.feature not in self.transcript["subject"]["features"]:
            return False
        return check.step in self._first.by_name or check.step not in case.scenario.on_demand

    def _action(self, case: Case, name: str, play: Play) -> Action:
        name = play.stand_in_for(case.scenario.by_name.get(name)) or name
        # The launch of a dependency is in the record of the step that needs it.
        self.step = getattr(case.scenario.actions.get(name), "needed_by", None) or name
        if (Action, name) not in play.steps:
            play.steps[Action, name] = Action(case.scenario, self.transcript, name, self.readings, play)
        return cast(Action, play.steps[Action, name])


def _apply(check: Check, planned: Asked | Query, step: Action, play: Play, parts: Collection[str]) -> None:
    """What was asked may differ from what was planned: in a replay, and if the installed bundle ran."""
    rule = check.rule
    if isinstance(planned, Asked) and step.installed_bundle_in_use:
        which = "uninstall" if step.action == "uninstall" else "a custom action"
        step.note("bundle-of-an-action", f"{which} runs the installed bundle")
        if not rule.applies_to(step.asked) or rule.requirements_on(step.asked) != rule.requirements_on(planned):
            return
    elif isinstance(planned, Asked) and play.number and rule.when(planned) and not rule.when(step.asked):
        play.require_unchanged(step.name)
        raise Undeliverable("the steps before it ran without a rejected part, so the rule does not apply")
    if isinstance(planned, Asked) and rule.each:
        _apply_to_entries(check, list(rule.each(planned)), list(rule.each(step.asked)), step, play, parts)
    else:
        with suppress(Excused):
            rule.function(step)


def _apply_to_entries(
    check: Check, planned: list[Entry], asked: list[Entry], step: Action, play: Play, parts: Collection[str]
) -> None:
    """A breach in any entry goes before a block in another."""
    present = {entry.owner: entry for entry in asked}
    owners = [entry.owner for entry in planned if not check.entries or entry.name in check.entries]
    blocks: list[Blocked] = []
    losses: list[Blocked] = []
    for owner in owners:
        try:
            play.require_parts(step.planned, parts, about=owner[1], within=owner[0])
            if owner not in present:
                play.require_unchanged(step.name, owner)
                continue
        except PartRefused as loss:
            losses.append(loss)
            continue
        try:
            with suppress(Excused):
                check.rule.function(step, present[owner])
        except AssertionError as breach:
            vars(breach)["entry"] = present[owner]
            raise
        except Blocked as block:
            if not step.ran:
                raise
            blocks.append(block)
    # Unless it is a released case that names its entries, it can do without some of them.
    if (check.entries and not parts) or len(losses) == len(owners):
        blocks += losses
    if blocks:
        raise blocks[0]
