"""Reads and writes plan.toml."""

import tomllib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from cnab_conformance.harness.scenario import Scenario
from cnab_conformance.scenarios.pairs.building import scenario_of
from cnab_conformance.scenarios.pairs.entry_dimensions import ENTRY_DIMENSIONS
from cnab_conformance.scenarios.pairs.step_dimensions import ENTRY_SETS, STEP_DIMENSIONS
from cnab_conformance.scenarios.pairs.values import Choice, Dimensions, choice_text, parsed_choice

PLAN_FILE = Path(__file__).with_name("plan.toml")
_HEADER = """\
# Written by `python -m cnab_conformance.scenarios.pairs`, which only adds to it: case ids point to these steps.
# Each line is one entry or one step. A dimension that it leaves out has its first value.
"""


@dataclass
class Plan:
    # By the name of the set, and then by section.
    entries: dict[str, dict[str, list[Choice]]]
    walks: list[Sequence[Choice]]

    def scenarios(self) -> list[Scenario]:
        return [self.scenario(steps, number) for number, steps in enumerate(self.walks, start=1)]

    def scenario(self, steps: Sequence[Choice], number: int) -> Scenario:
        return scenario_of(f"pairs-{number:02}", steps, self.entries[steps[0]["entries"]], number)

    def text(self) -> str:
        parts = [_HEADER]
        for name, sections in self.entries.items():
            lists = (_listed(section, each, ENTRY_DIMENSIONS[section]) for section, each in sections.items() if each)
            parts.append(f"[entries.{name}]\n{''.join(lists)}")
        walks = (_listed(f"pairs-{n:02}", steps, STEP_DIMENSIONS) for n, steps in enumerate(self.walks, start=1))
        return "\n".join([*parts, f"[walks]\n{''.join(walks)}"])


def read_plan() -> Plan:
    document = tomllib.loads(PLAN_FILE.read_text(encoding="utf-8"))
    entries: dict[str, dict[str, list[Choice]]] = {
        name: {
            section: [parsed_choice(line, dimensions) for line in document["entries"].get(name, {}).get(section, ())]
            for section, dimensions in ENTRY_DIMENSIONS.items()
        }
        for name in ENTRY_SETS
    }
    return Plan(
        entries, [[parsed_choice(line, STEP_DIMENSIONS) for line in each] for each in document["walks"].values()]
    )


def _listed(key: str, choices: Iterable[Choice], dimensions: Dimensions) -> str:
    lines = "".join(f'  "{choice_text(choice, dimensions)}",\n' for choice in choices)
    return f"{key} = [\n{lines}]\n"
