"""`cnab-conformance`, with every scenario and its cases there several times. Usage: multiplied TIMES ARGUMENT..."""

import sys
from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from typing import Any

from cnab_conformance.cli.main import main
from cnab_conformance.harness import case as declaring
from cnab_conformance.harness.case import Variant
from cnab_conformance.harness.scenario import Scenario

_COPY = "-copy-"


@cache
def _copy(scenario: Scenario, number: int) -> Scenario:
    return Scenario(f"{scenario.name}{_COPY}{number}", *scenario.steps, reads_state=scenario.reads_state)


def _copies(variant: Variant, times: int) -> list[Variant]:
    # The cases of the family `parts` follow from the scenarios, which are copies already.
    if _COPY in variant.scenario.name:
        return [variant]
    return [
        replace(variant, id=f"{variant.id}-{number}", scenario=_copy(variant.scenario, number), formerly=None)
        for number in range(times)
    ]


def _multiply(times: int) -> None:
    declare = declaring.case

    def case(*requirements: str, on: Iterable[Variant], **more: Any) -> Any:
        return declare(*requirements, on=[copy for variant in on for copy in _copies(variant, times)], **more)

    declaring.case = case


if __name__ == "__main__":
    _multiply(int(sys.argv.pop(1)))
    main()
