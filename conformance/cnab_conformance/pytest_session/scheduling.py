"""Has pytest-xdist send all cases of a scenario to one worker, so that each scenario is played once."""

from functools import cache
from pathlib import PurePosixPath
from typing import Any

import pytest
from xdist.scheduler import LoadScopeScheduling

from cnab_conformance.cases import all_cases


@cache
def _scenarios() -> dict[str, str]:
    return {case.id: case.scenario.name for case in all_cases()}


class _ByScenario(LoadScopeScheduling):  # type: ignore[misc]
    def _split_scope(self, nodeid: str) -> str:
        # The controller collects nothing, and has only the workers' node ids to go by.
        path, _, name = nodeid.partition("::")
        case_id = f"{PurePosixPath(path).stem.removeprefix('test_')}.{name.removeprefix('test_')}"
        # The parameter of a rule is the whole id of its case.
        return _scenarios().get(name.partition("[")[2][:-1]) or _scenarios().get(case_id, nodeid)


class Scheduling:
    @pytest.hookimpl(tryfirst=True)
    def pytest_xdist_make_scheduler(self, config: pytest.Config, log: Any) -> Any:
        # The workers have put the longest scenario first.
        config.option.loadscopereorder = False
        return _ByScenario(config, log)
