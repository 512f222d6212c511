"""Splits the scenarios of a run over machines."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

from cnab_conformance.errors import ConfigurationError
from cnab_conformance.harness.scenario import Scenario


def longest_first(scenarios: Iterable[Scenario]) -> list[Scenario]:
    return sorted(set(scenarios), key=lambda scenario: (-scenario.cost, scenario.name))


@dataclass(frozen=True)
class Shard:
    index: int
    count: int

    @classmethod
    def parse(cls, text: str) -> Self:
        match = re.fullmatch(r"([0-9]{1,4})/([0-9]{1,4})", text.strip())
        if not match or not 1 <= int(match[1]) <= int(match[2]):
            raise ConfigurationError(f"a shard is written I/N with I from 1 to N, such as 2/4, not {text!r}")
        return cls(int(match[1]), int(match[2]))

    def __str__(self) -> str:
        return f"{self.index}/{self.count}"

    def select(self, scenarios: Iterable[Scenario]) -> set[Scenario]:
        """Each scenario goes to the shard with the least work so far. Nothing but the scenarios decides the split."""
        loads = [0.0] * self.count
        chosen = set()
        for scenario in longest_first(scenarios):
            lightest = loads.index(min(loads))
            loads[lightest] += scenario.cost
            if lightest == self.index - 1:
                chosen.add(scenario)
        return chosen
