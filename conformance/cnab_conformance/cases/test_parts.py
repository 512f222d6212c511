"""Whatever part of a bundle a runtime refuses is a finding, also where every other case can do without that part."""

from collections import defaultdict

from cnab_conformance.cases import declared_cases
from cnab_conformance.harness.case import Case, Variant, case
from cnab_conformance.harness.scenario import Scenario
from cnab_conformance.harness.step import Step
from cnab_conformance.profiles import PROFILES


def _of_each_scenario() -> list[Variant]:
    """Each belongs to the profiles and features that its scenario is played for anyway."""
    readers: dict[Scenario, list[Case]] = defaultdict(list)
    for each in declared_cases():
        if not each.scenario.exchanges:
            readers[each.scenario].append(each)
    return [
        Variant(
            scenario.name,
            scenario,
            scenario.steps[0].name,
            (),
            {},
            profiles=tuple(name for name in PROFILES if any(each.requirements_in([name]) for each in cases)),
            features=frozenset.intersection(*(each.features for each in cases)),
        )
        for scenario, cases in readers.items()
    ]


@case("action.built-in", on=_of_each_scenario())
def test_accepted(step: Step) -> None:
    """Each valid bundle of the scenario runs with all its parts. One that is refused fails its own requirement."""
    step.assert_no_part_refused()
