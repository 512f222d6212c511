"""Every rule that fits a step, on each step of the scenarios in situations/."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress

from cnab_conformance.cases.any_step.choice import checks_of
from cnab_conformance.cases.situations import inputs, lives
from cnab_conformance.catalogue.requirements import requirements
from cnab_conformance.harness.case import Case, Variant, case
from cnab_conformance.harness.outcomes import Blocked, BreachIn, Excused, PartRefused, Unclaimed, Undeliverable
from cnab_conformance.harness.scenario import Scenario
from cnab_conformance.harness.step import Step

_ON_LEAKS = ("credential.not-in-claim", "credential.not-stored", "credential.not-shown", "credential.no-temporary-copy")


def _by_requirement(scenario: Scenario) -> Iterator[Variant]:
    grouped: dict[tuple[str, ...], list[Case]] = defaultdict(list)
    for check in checks_of(scenario):
        grouped[check.requirements].append(check)
    for named, checks in grouped.items():
        features = frozenset.intersection(*(check.features for check in checks))
        name = f"{scenario.name}-{'-and-'.join(named)}".replace(".", "-")
        yield Variant(name, scenario, checks[0].step, named, {"checks": checks}, features=features)


@case(
    on=[
        *(variant for scenario in (*inputs.SCENARIOS, *lives.SCENARIOS) for variant in _by_requirement(scenario)),
        *(variant for variant in _by_requirement(inputs.FOR_OTHERS) if variant.requirements[0] in _ON_LEAKS),
    ]
)
def test_holds(step: Step, checks: list[Case]) -> None:
    """The requirement is met in each step of the scenario that it has a bearing on."""
    blocks: list[Blocked] = []
    judged = 0
    for check in (check for check in checks if check.features.issubset(step.features)):
        other = step.other(check.step)
        try:
            with suppress(Excused):
                other.require_parts(*check.requirements)
                check.function(other, **check.arguments)
            judged += 1
        except AssertionError as breach:
            raise BreachIn(check.step, check.summary, breach) from None
        except Blocked as block:
            blocks += [block] * _is_by_a_fault(block, other)
        except (Unclaimed, Undeliverable):
            continue
    if blocks:
        # A later play may do without the refused part.
        raise next((block for block in blocks if isinstance(block, PartRefused)), blocks[0])
    if not judged:
        raise Undeliverable("the runtime declined each step that could show this, as it may")


def _is_by_a_fault(block: Blocked, step: Step) -> bool:
    if block.step and step.other(block.step).may_be_refused:
        return False
    return not block.by or requirements()[block.by].level == "MUST"
