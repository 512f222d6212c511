"""Each numbered step of TUF and in-toto is tested, or has a reason why it is not."""

import pytest

from cnab_conformance.cases import all_cases
from cnab_conformance.profiles import SECURITY
from tests.catalogue.manual import WORKFLOWS

# How many steps each section has, and how many each of those that has its own.
NUMBERS = {
    "tuf": {"5": 2, "5.3": 12, "5.4": 5, "5.4.3": 2, "5.5": 7, "5.6": 7, "5.6.7": 2, "5.6.7.2": 2, "5.7": 3},
    "in-toto": {"": 7, "4": 2},
}


@pytest.mark.parametrize("name", WORKFLOWS)
def test_no_step_is_left_out(name):
    numbers = {f"{above}.{n + 1}".lstrip(".") for above, count in NUMBERS[name].items() for n in range(count)}
    # It is only a heading.
    assert numbers - WORKFLOWS[name].keys() <= {"5.4.3"}


def test_each_step_names_cases_that_exist_or_a_reason():
    known = {case.id for case in all_cases() if case.requirements_in([SECURITY])}
    steps = [step for workflow in WORKFLOWS.values() for step in workflow.values()]
    assert [step for step in steps if not (step.get("tested") or step.get("unseen"))] == []
    assert [case for step in steps for case in step.get("tested", ()) if case not in known] == []
