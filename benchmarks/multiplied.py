"""`cnab-conformance`, with every scenario and its cases there several times. Usage: multiplied TIMES ARGUMENT..."""

import copy
import sys
from dataclasses import replace
from functools import cache

from cnab_conformance import cases
from cnab_conformance.harness.scenario import Scenario


@cache
def _copy(scenario: Scenario, number: int) -> Scenario:
    other = copy.copy(scenario)
    other.name = f"{scenario.name}-copy-{number}"
    return other


def _multiply(times: int) -> None:
    copies = tuple(
        replace(case, id=f"{case.id[:-1]}-{number}]", scenario=_copy(case.scenario, number))
        for case in cases.all_cases()
        for number in range(times)
    )
    cases.all_cases = cache(lambda: copies)


if __name__ == "__main__":
    _multiply(int(sys.argv.pop(1)))
    # Only now, so that every module imports the copies.
    from cnab_conformance.cli.main import main

    main()
