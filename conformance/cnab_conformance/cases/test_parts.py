"""Whatever part of a bundle a runtime refuses is a finding, also where every other case can do without that part."""

from cnab_conformance.harness.case import Variant, case
from cnab_conformance.harness.scenario import Scenario
from cnab_conformance.harness.step import Step, assert_no_part_refused
from cnab_conformance.scenarios import action_scenarios


def _of(scenario: Scenario) -> Variant:
    name, profiles = scenario.name, scenario.profiles
    return Variant(name, scenario, scenario.steps[0].name, (), {}, profiles=profiles, features=scenario.features)


@case("action.built-in", on=map(_of, action_scenarios().values()))
def test_accepted(step: Step) -> None:
    """Each valid bundle of the scenario runs with all its parts. One that is refused fails its own requirement."""
    assert_no_part_refused(step)
