"""The scenarios: inputs, and no expectations. The rules in cases/ say for themselves which steps they apply to.

Each `Scenario` under a public name of a module here is played, also one in a list or a dict. The scenarios of pushes,
pulls and verifications are named by their cases.
"""

import importlib
import pkgutil
from functools import cache

from cnab_conformance.harness.scenario import Scenario


@cache
def action_scenarios() -> dict[str, Scenario]:
    found: dict[str, Scenario] = {}
    for module in pkgutil.iter_modules(__path__):
        for name, value in vars(importlib.import_module(f"{__name__}.{module.name}")).items():
            members = value.values() if isinstance(value, dict) else value if isinstance(value, list) else [value]
            found |= {each.name: each for each in members if isinstance(each, Scenario) and name[0] != "_"}
    return found
