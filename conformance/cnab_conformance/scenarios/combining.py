"""Makes a scenario of exchanges from dimensions: rows that cover every pair, and a step for each value alone."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from enum import IntEnum
from typing import Any

from cnab_conformance.harness.case import Variant
from cnab_conformance.harness.exchanges import Exchange
from cnab_conformance.harness.scenario import Scenario
from cnab_conformance.scenarios.covering import Row, rows_for


class Tier(IntEnum):
    DEMANDED = 0
    ADVISED = 1
    # It is legal, but widely used libraries refuse it.
    RARE = 2
    # Only tools with a feature are asked, or each tool may refuse it.
    OPTIONAL = 3


@dataclass(frozen=True)
class Value:
    tier: Tier = Tier.DEMANDED
    # What a tool breaks that refuses it.
    requirement: str = ""
    # For the title of a fault. A value without them has its case in another scenario.
    words: str = ""
    # What the scenario's `build` makes of it.
    settings: Mapping[str, Any] = field(default_factory=dict)


Dimensions = Mapping[str, dict[str, Value]]


class Combinations:
    def __init__(
        self,
        name: str,
        dimensions: Dimensions,
        build: Callable[[str, dict[str, Any]], Exchange],
        is_legal: Callable[[Row], bool],
        requirements: Mapping[Tier, str],
    ) -> None:
        """`build` takes a step's name and its settings. A refused row breaks the requirement of its tier."""
        self.dimensions, self.is_legal, self._build = dimensions, is_legal, build
        self.tiers = {key: {word: each.tier for word, each in values.items()} for key, values in dimensions.items()}
        plain = {key: next(iter(values)) for key, values in dimensions.items()}
        self.rows: dict[str, Row] = {}
        # By step.
        self.breaks = {"plain": requirements[min(requirements)]}
        for number, (tier, row) in enumerate(rows_for(self.tiers, is_legal), 1):
            self.rows[step := f"row-{number:02}"] = row
            self.breaks[step] = requirements[Tier(tier)]
        # By the step that has it alone: each value but the plainest, and the rows with it.
        self.alone: dict[str, tuple[Value, tuple[str, ...]]] = {}
        steps = [build("plain", self._settings(plain)), *(self.step_for(*each) for each in self.rows.items())]
        for key, word in ((key, word) for key, values in dimensions.items() for word in list(values)[1:]):
            rows = tuple(step for step, row in self.rows.items() if row[key] == word)
            self.alone[step := f"{key}-{word}"] = dimensions[key][word], rows
            self.breaks[step] = dimensions[key][word].requirement
            steps.append(replace(self.step_for(step, {**plain, key: word}), explains=rows))
        self.scenario = Scenario(name, *steps)

    def step_for(self, name: str, row: Row) -> Exchange:
        return replace(self._build(name, self._settings(row)), twin="plain")

    def alone_in(self, row: str) -> list[str]:
        """The steps that have one of its values alone."""
        return [step for step, (_, rows) in self.alone.items() if row in rows]

    def for_each_value(self) -> Iterator[Variant]:
        for step, (value, rows) in self.alone.items():
            if value.words:
                yield self._variant(step, value.requirement, (*rows, step), self.scenario.by_name[step])

    def for_the_rows(self) -> Iterator[Variant]:
        for requirement in dict.fromkeys(self.breaks[row] for row in self.rows):
            rows = tuple(row for row in self.rows if self.breaks[row] == requirement)
            yield self._variant(f"for-{requirement.replace('.', '-')}", requirement, rows, self.scenario.steps[0])

    def _variant(self, name: str, requirement: str, steps: tuple[str, ...], model: Any) -> Variant:
        return Variant(name, self.scenario, steps[0], (requirement,), {}, features=model.features, steps=steps)

    def _settings(self, row: Row) -> dict[str, Any]:
        return {name: each for key, word in row.items() for name, each in self.dimensions[key][word].settings.items()}
