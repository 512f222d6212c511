"""The cases whose ids releases 0.1.0 and 0.2.0 gave out. released.toml has the rules and the step of each."""

import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from cnab_conformance.cases.pairing import checks_in
from cnab_conformance.cases.remembering import Recall, afresh
from cnab_conformance.harness.case import Case, shared
from cnab_conformance.harness.scenario import Scenario
from cnab_conformance.model.rule import NO_ARGUMENTS, Check, Rule, RuleCase
from cnab_conformance.releases.manifest import CaseEntry, last_with_named_steps


def released_cases(rules: Mapping[str, Rule], scenarios: Mapping[str, Scenario], recall: Recall) -> list[RuleCase]:
    cases = [_case(case_id, place, place["at"], rules, scenarios) for case_id, place in _places()]
    for case_id, entry in _situations():
        names = successors().get(entry.scenario, [entry.scenario])
        fitting = (_on_every_step(case_id, entry, rules, scenarios[name], recall) for name in names)
        cases.append(next(filter(None, fitting)))
    return cases


def cases_as_released(rules: Mapping[str, Rule], scenario: Scenario, accepted: Case) -> Iterator[Case]:
    """Those of a scenario that has since changed or gone. `accepted` is any case of `parts.accepted`."""
    for case_id, place in _places():
        if (at := place.get("formerly", place["at"]))[0] == scenario.name:
            yield _case(case_id, place, at, rules, {scenario.name: scenario})
    for case_id, entry in _situations():
        if entry.scenario == scenario.name and (case := _on_every_step(case_id, entry, rules, scenario)):
            yield case
    if entry_of_parts := last_with_named_steps().cases.get(case_id := f"parts.accepted[{scenario.name}]"):
        yield replace(accepted, **_as_released(case_id, entry_of_parts, scenario), step=scenario.steps[0].name)


def successors() -> Mapping[str, list[str]]:
    """For a scenario that is gone or has lost steps, those that have them now."""
    return dict(_table()["successors"])


@cache
def _table() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("released.toml").read_text(encoding="utf-8"))


def _places() -> Iterator[tuple[str, dict[str, Any]]]:
    for name, group in _table().items():
        for variant, row in group.get("cases", {}).items():
            yield f"{name}[{variant}]", {**group, **(row if isinstance(row, dict) else {"at": row})}


def _situations() -> Iterator[tuple[str, CaseEntry]]:
    return ((each, _entry(each)) for each in last_with_named_steps().cases if each.startswith("situations."))


def _entry(case_id: str) -> CaseEntry:
    entry, moved = last_with_named_steps().cases[case_id], _table()["requirements"].get(case_id)
    return replace(entry, requirements=(moved,)) if moved else entry


def _case(
    case_id: str, place: Mapping[str, Any], at: list[str], rules: Mapping[str, Rule], scenarios: Mapping[str, Scenario]
) -> RuleCase:
    scenario, step, *entries = at
    checks = [Check(rules[name], step, tuple(entries)) for name in place["rules"]]
    return RuleCase(
        **_as_released(case_id, _entry(case_id), scenarios[scenario]),
        function=checks[-1].rule.function,
        step=step,
        needs=tuple(place.get("needs", ())),
        about=entries[0] if place.get("packed") else "",
        checks=checks.__iter__,
        is_on_every_step=False,
        is_skipped_if_declined=place.get("skipped-if-declined", False),
    )


def _on_every_step(
    case_id: str, entry: CaseEntry, rules: Mapping[str, Rule], scenario: Scenario, recall: Recall = afresh
) -> RuleCase | None:
    """It has every rule of its requirements. None if they apply to no step."""

    def checks() -> Iterator[Check]:
        fitting = (rule for rule in rules.values() if rule.of or rule.requirements == entry.requirements)
        return (check for rule in fitting for check in checks_in(scenario, rule, entry.requirements))

    first = recall(f"{case_id} {scenario.name}", lambda: next(((c.rule.name, c.step) for c in checks()), None))
    if first is None:
        return None
    name, step = first
    return RuleCase(**_as_released(case_id, entry, scenario), function=rules[name].function, step=step, checks=checks)


def _as_released(case_id: str, entry: CaseEntry, scenario: Scenario) -> dict[str, Any]:
    fields = {
        "requirements": entry.requirements,
        "features": shared(frozenset(entry.features)),
        "profiles": entry.profiles,
    }
    return {"id": case_id, "scenario": scenario, "arguments": NO_ARGUMENTS, **fields}
