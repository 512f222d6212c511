"""The rules and their cases. Each `test_*` module is a family, and checks/ has what several of them use."""

import importlib
import pkgutil
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import Any

from cnab_conformance.cases.pairing import cases_in
from cnab_conformance.cases.released import cases_as_released, released_cases
from cnab_conformance.cases.remembering import remembered
from cnab_conformance.harness.case import Case
from cnab_conformance.harness.retired import retired_scenario
from cnab_conformance.model.rule import Rule

# Those that --cases has loaded.
OUTSIDE: list[Case] = []


@cache
def all_cases() -> tuple[Case, ...]:
    return (*_own_cases(), *OUTSIDE)


@cache
def _own_cases() -> tuple[Case, ...]:
    """Those that name their steps, those with a released id, and one for each rule in each scenario."""
    named = [case for member in _members() for case in getattr(member, "cases", ())]
    scenarios = [scenario for scenario in dict.fromkeys(case.scenario for case in named) if scenario.actions]
    with remembered() as recall:
        released = released_cases(all_rules(), {scenario.name: scenario for scenario in scenarios}, recall)
        by_scenario = defaultdict(list)
        for case in released:
            by_scenario[case.scenario].append(case)
        further = (case for each in scenarios for case in cases_in(each, all_rules(), by_scenario[each], recall))
        return (*named, *released, *further)


def former_cases(scenario: str) -> list[Case]:
    """As an earlier release had them, if its scenario of that name has since changed or gone."""
    accepted = next(case for case in all_cases() if case.id.startswith("parts."))
    retired = retired_scenario(scenario)
    return list(cases_as_released(all_rules(), retired, accepted)) if retired else []


@cache
def all_rules() -> dict[str, Rule]:
    """--cases adds to it."""
    return {member.rule.name: member.rule for member in _members() if hasattr(member, "rule")}


def names_read() -> set[str]:
    """The variables and files that the rules read, besides the destinations of a bundle."""
    return {name for rule in all_rules().values() for name in rule.reads}


def _members() -> Iterator[Any]:
    for family in sorted(module.name for module in pkgutil.iter_modules(__path__) if module.name.startswith("test_")):
        members = vars(importlib.import_module(f"{__name__}.{family}"))
        yield from (member for name, member in members.items() if name.startswith("test_"))
