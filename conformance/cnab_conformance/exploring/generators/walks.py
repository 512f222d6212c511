"""Examples with a random value of each dimension that the fixed scenarios cover by pairs."""

import random

from cnab_conformance.exploring.generators.bundles import Scope
from cnab_conformance.harness.scenario import Scenario
from cnab_conformance.scenarios.pairs.building import scenario_of
from cnab_conformance.scenarios.pairs.coverage import NEEDS
from cnab_conformance.scenarios.pairs.entry_dimensions import ENTRY_DIMENSIONS
from cnab_conformance.scenarios.pairs.values import parsed_choice
from cnab_conformance.scenarios.pairs.walking import random_entry, random_walk

_MOST_ENTRIES = {"parameters": 16, "credentials": 6, "outputs": 8}
# A step that must be refused lacks such an entry, or has a wrong value for it.
_FIRST_ENTRIES = {"parameters": "constrained=yes", "credentials": "required=yes", "outputs": ""}


def drawn_walk(name: str, scope: Scope, seed: str) -> Scenario:
    chance = random.Random(seed)
    # An interrupt takes as long as dozens of other steps.
    steps = random_walk(frozenset({*scope.profiles, *scope.features} - {"interrupt"}), chance)
    needs = NEEDS[f"entries={steps[0]['entries']}"]
    entries = {
        section: [
            parsed_choice(_FIRST_ENTRIES[section], dimensions),
            *(random_entry(section, needs, chance) for _ in range(chance.randrange(_MOST_ENTRIES[section]))),
        ]
        for section, dimensions in ENTRY_DIMENSIONS.items()
        if steps[0]["entries"] != "none"
    }
    return scenario_of(name, steps, entries, chance.randrange(1000))
