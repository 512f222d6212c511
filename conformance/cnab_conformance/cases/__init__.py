"""The cases. Each `test_*` module is a family; scenarios/ holds what several families read, and checks/ how."""

import importlib
import pkgutil
from functools import cache

from cnab_conformance.harness.case import Case


@cache
def all_cases() -> tuple[Case, ...]:
    names = sorted(module.name for module in pkgutil.iter_modules(__path__) if module.name.startswith("test_"))
    modules = [importlib.import_module(f"{__name__}.{name}") for name in names]
    return tuple(
        case for module in modules for member in vars(module).values() for case in getattr(member, "cases", ())
    )
