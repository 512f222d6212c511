"""The cases for a generated scenario."""

from collections.abc import Collection

from cnab_conformance.cases.any_step.choice import checks_of
from cnab_conformance.cases.test_parts import test_accepted
from cnab_conformance.harness.case import Case
from cnab_conformance.harness.scenario import Scenario

ACCEPTED = "accepted"


def cases_for(scenario: Scenario, profiles: Collection[str], *, only_last: bool = False) -> list[Case]:
    accepted = Case(ACCEPTED, test_accepted, scenario, scenario.steps[-1].name, ("action.built-in",), frozenset(), {})
    return [case for case in (accepted, *checks_of(scenario, only_last=only_last)) if case.requirements_in(profiles)]
