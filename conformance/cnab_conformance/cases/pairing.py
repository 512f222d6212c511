"""Pairs each rule with each step that it applies to. The pairs of one rule in one scenario share a case."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import partial
from typing import cast

from cnab_conformance.cases.remembering import Recall, afresh
from cnab_conformance.harness.case import shared
from cnab_conformance.harness.scenario import Scenario
from cnab_conformance.model.asked import Asked, Query, asked_in
from cnab_conformance.model.rule import NO_ARGUMENTS, Check, Rule, RuleCase
from cnab_conformance.profiles import SECURITY


def checks_in(scenario: Scenario, rule: Rule, requirements: tuple[str, ...] = ()) -> Iterator[Check]:
    """On each step that the rule applies to, or only on those where it stands for these requirements."""
    for name, asked in asked_in(scenario).items():
        if rule.applies_to(asked) and requirements in ((), rule.requirements_on(asked)):
            yield Check(rule, name)


def cases_in(
    scenario: Scenario, rules: Mapping[str, Rule], released: Iterable[RuleCase] = (), recall: Recall = afresh
) -> Iterator[RuleCase]:
    """They have the checks that no case with a released id has."""
    taken = _Taken(released)
    for name, listed, first, features in recall(scenario.name, lambda: list(_meetings(scenario, rules, taken))):
        rule = rules[name]
        requirements = tuple(listed) if rule.of else rule.requirements
        suffix = f"-for-{requirements[0].replace('.', '-')}" if rule.of else ""
        yield RuleCase(
            id=f"{name}[in-{scenario.name}{suffix}]",
            function=rule.function,
            scenario=scenario,
            step=first,
            requirements=requirements,
            features=shared(scenario.features.union(features, filter(None, [rule.feature]))),
            arguments=NO_ARGUMENTS,
            profiles=(SECURITY,) if scenario.exchanges else scenario.profiles,
            checks=partial(taken.rest_in, scenario, rule, requirements),
        )


def _meetings(
    scenario: Scenario, rules: Mapping[str, Rule], taken: "_Taken"
) -> Iterator[tuple[str, tuple[str, ...], str, list[str]]]:
    """For each rule and each list of its requirements: the first step, and the features that all its steps need."""
    steps = list(_telling_steps(scenario))
    for rule in rules.values():
        found: dict[tuple[str, ...], tuple[str, frozenset[str]]] = {}
        for name, asked, control in steps:
            if (
                rule.applies_to(asked)
                and not (control and rule.applies_to(control))
                and taken.rest_of(Check(rule, name), asked)
            ):
                needed = asked.planned.features if isinstance(asked, Asked) else frozenset()
                first, features = found.get(requirements := rule.requirements_on(asked), (name, needed))
                found[requirements] = first, features & needed
                if not rule.of and features & needed <= scenario.features:
                    break
        yield from ((rule.name, listed, first, sorted(features)) for listed, (first, features) in found.items())


def _telling_steps(scenario: Scenario) -> Iterator[tuple[str, Asked | Query, Asked | Query | None]]:
    """The steps that give a rule a case, since a sound runtime shows something in them. Its checks are on all steps.

    A step that is bound to be refused comes with its control: it tells only of rules that do not apply to that too.
    """
    planned = asked_in(scenario)
    for name, asked in planned.items():
        if name in scenario.on_demand or getattr(asked.planned, "needed_by", None):
            continue
        if not (isinstance(asked, Asked) and asked.is_bound_to_be_refused):
            yield name, asked, None
        elif control := asked.planned.control:
            yield name, asked, planned[control.name]
            if control.name in scenario.on_demand and not (control.packed_in or control.dependencies):
                yield control.name, planned[control.name], None


class _Taken:
    """What the cases with released ids check, so that nothing is judged twice."""

    def __init__(self, released: Iterable[RuleCase]) -> None:
        self._everywhere: set[tuple[str, ...]] = set()
        # By rule and step, the entries. None stands for all.
        self._entries: dict[tuple[Rule, str], set[str | None]] = defaultdict(set)
        for case in released:
            if case.is_on_every_step:
                self._everywhere.add(case.requirements)
                continue
            for rule, step, entries in case.checks():
                if rule.of or rule.requirements == case.requirements:
                    self._entries[rule, step].update(entries or [None])

    def rest_in(self, scenario: Scenario, rule: Rule, requirements: tuple[str, ...]) -> Iterator[Check]:
        checks = checks_in(scenario, rule, requirements)
        return filter(None, (self.rest_of(check, asked_in(scenario)[check.step]) for check in checks))

    def rest_of(self, check: Check, asked: Asked | Query) -> Check | None:
        taken = self._entries.get((check.rule, check.step), ())
        if None in taken or check.rule.requirements_on(asked) in self._everywhere:
            return None
        if not (taken and check.rule.each):
            return None if taken else check
        left = tuple(entry.name for entry in check.rule.each(cast(Asked, asked)) if entry.name not in taken)
        return check._replace(entries=left) if left else None
