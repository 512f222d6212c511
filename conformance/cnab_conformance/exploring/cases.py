"""The cases for a generated scenario: the rules of `run`, with a case for each step so that a finding has one."""

from collections.abc import Collection

from cnab_conformance.cases import all_rules
from cnab_conformance.cases.test_parts import test_accepted
from cnab_conformance.harness.case import Case
from cnab_conformance.harness.scenario import Scenario
from cnab_conformance.model.asked import asked_in
from cnab_conformance.model.rule import NO_ARGUMENTS, Check, RuleCase

ACCEPTED = "accepted"


def cases_for(scenario: Scenario, profiles: Collection[str], *, only_last: bool = False) -> list[Case]:
    """A case's id is the name of its rule, which is the same on every step."""
    cases = [Case(ACCEPTED, test_accepted, scenario, scenario.steps[-1].name, ("action.built-in",), frozenset(), {})]
    for step in scenario.steps[-1:] if only_last else scenario.steps:
        asked = asked_in(scenario)[step.name]
        cases += (
            RuleCase(
                id=rule.name.replace(".", "_"),
                function=rule.function,
                scenario=scenario,
                step=step.name,
                requirements=rule.requirements_on(asked),
                features=frozenset(),
                arguments=NO_ARGUMENTS,
                checks=[Check(rule, step.name)].__iter__,
            )
            for rule in all_rules().values()
            if rule.applies_to(asked)
        )
    return [case for case in cases if case.requirements_in(profiles)]
