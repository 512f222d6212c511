"""The cases whose ids releases 0.1.0 and 0.2.0 gave out. released.toml has the rules and the step of each."""

import tomllib
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from cnab_conformance.cases.pairing import checks_in
from cnab_conformance.harness.case import shared
from cnab_conformance.harness.scenario import Scenario
from cnab_conformance.model.rule import NO_ARGUMENTS, Check, Rule, RuleCase
from cnab_conformance.releases.manifest import CaseEntry, last_with_named_steps
from cnab_conformance.scenarios.keyword_steps import former_scenarios

_TABLE = Path(__file__).with_name("released.toml")


def released_cases(rules: Mapping[str, Rule], scenarios: Mapping[str, Scenario]) -> list[RuleCase]:
    manifest = last_with_named_steps()
    cases = []
    for name, group in tomllib.loads(_TABLE.read_text(encoding="utf-8")).items():
        for variant, row in group["cases"].items():
            case_id, place = f"{name}[{variant}]", {**group, **(row if isinstance(row, dict) else {"at": row})}
            case = _case(case_id, manifest.cases[case_id], place, rules, scenarios)
            if "formerly" in place:
                former = _case(
                    case_id, manifest.cases[case_id], {**place, "at": place["formerly"]}, rules, former_scenarios()
                )
                case = replace(case, formerly=former)
            cases.append(case)
    for case_id, entry in manifest.cases.items():
        if case_id.startswith("situations."):
            cases.append(_on_every_step(case_id, entry, rules.values(), scenarios[entry.scenario]))
    return cases


def _case(
    case_id: str,
    entry: CaseEntry,
    place: Mapping[str, Any],
    rules: Mapping[str, Rule],
    scenarios: Mapping[str, Scenario],
) -> RuleCase:
    scenario, step, *entries = place["at"]
    checks = [Check(rules[name], step, tuple(entries)) for name in place["rules"]]
    return RuleCase(
        **_as_released(case_id, entry, scenarios[scenario]),
        function=checks[-1].rule.function,
        step=step,
        needs=tuple(place.get("needs", ())),
        about=entries[0] if place.get("packed") else "",
        checks=checks.__iter__,
        is_on_every_step=False,
        is_skipped_if_declined=place.get("skipped-if-declined", False),
    )


def _on_every_step(case_id: str, entry: CaseEntry, rules: Collection[Rule], scenario: Scenario) -> RuleCase:
    """It has every rule of its requirements."""
    fitting = [rule for rule in rules if rule.of or rule.requirements == entry.requirements]

    def checks() -> Iterator[Check]:
        return (check for rule in fitting for check in checks_in(scenario, rule, entry.requirements))

    first = next(checks())
    return RuleCase(
        **_as_released(case_id, entry, scenario), function=first.rule.function, step=first.step, checks=checks
    )


def _as_released(case_id: str, entry: CaseEntry, scenario: Scenario) -> dict[str, Any]:
    fields = {
        "requirements": entry.requirements,
        "features": shared(frozenset(entry.features)),
        "profiles": entry.profiles,
    }
    return {"id": case_id, "scenario": scenario, "arguments": NO_ARGUMENTS, **fields}
