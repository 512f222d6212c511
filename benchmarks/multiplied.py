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


@cache
def _copy(scenario: Scenario, number: int) -> Scenario:
    return Scenario(f"{scenario.name}-{number}", *scenario.steps, reads_state=scenario.reads_state)


def _multiply(times: int) -> None:
    declare = declaring.case

    def case(*requirements: str, on: Iterable[Variant], **more: Any) -> Any:
        copies = [replace(v, id=f"{v.id}-{n}", scenario=_copy(v.scenario, n)) for v in on for n in range(times)]
        return declare(*requirements, on=copies, **more)

    declaring.case = case


if __name__ == "__main__":
    _multiply(int(sys.argv.pop(1)))
    main()
