"""The cases. Each `test_*` module is a family; scenarios/ holds what several families read, and checks/ how."""

import importlib
import pkgutil
from functools import cache

from cnab_conformance.harness.case import Case

# Its cases follow from the scenarios of all other families.
_DERIVED = "test_parts"


@cache
def all_cases() -> tuple[Case, ...]:
    return (*declared_cases(), *_cases_in(_DERIVED))


@cache
def declared_cases() -> tuple[Case, ...]:
    names = sorted(module.name for module in pkgutil.iter_modules(__path__) if module.name.startswith("test_"))
    return tuple(case for name in names if name != _DERIVED for case in _cases_in(name))


def _cases_in(family: str) -> list[Case]:
    members = vars(importlib.import_module(f"{__name__}.{family}")).values()
    return [case for member in members for case in getattr(member, "cases", ())]
