"""Whatever part of a bundle a runtime refuses is a finding, also where every other case can do without that part."""

from collections.abc import Iterator

from cnab_conformance.cases.released import successors
from cnab_conformance.harness.case import Variant, case
from cnab_conformance.harness.step import Step, assert_no_part_refused
from cnab_conformance.scenarios import action_scenarios


def _variants() -> Iterator[Variant]:
    """The id of a scenario that is gone stands for the first one that has taken its place."""
    scenarios = action_scenarios()
    for name, each in (scenarios | {name: scenarios[new[0]] for name, new in successors().items()}).items():
        yield Variant(name, each, each.steps[0].name, (), {}, profiles=each.profiles, features=each.features)


@case("action.built-in", on=_variants())
def test_accepted(step: Step) -> None:
    """Each valid bundle of the scenario runs with all its parts. One that is rejected fails its own requirement."""
    assert_no_part_refused(step)
