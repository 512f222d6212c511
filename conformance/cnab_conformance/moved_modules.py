"""Keeps the paths working under which cases and adapters of an earlier release imported a name."""

import importlib
import sys
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

_PACKAGE = "cnab_conformance"
_MOVED = {
    f"{_PACKAGE}.harness.interrupter": f"{_PACKAGE}.probe.plan",
    f"{_PACKAGE}.harness.stage": f"{_PACKAGE}.profiles",
    f"{_PACKAGE}.jsontext": f"{_PACKAGE}.text.json_parsing",
}


class MovedModules(MetaPathFinder, Loader):
    def find_spec(self, fullname: str, *_: object, **__: object) -> ModuleSpec | None:
        return ModuleSpec(fullname, self) if fullname in _MOVED else None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = importlib.import_module(_MOVED[module.__name__])
