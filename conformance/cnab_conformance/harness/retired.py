"""The scenarios of releases 0.1.0 and 0.2.0 that have since changed or gone.

Their evidence does not hold their definition, so it is kept here, and that evidence can still be judged.
"""

import gzip
import json
from functools import cache
from typing import Any

from cnab_conformance.harness.definitions import scenario_from
from cnab_conformance.harness.scenario import Scenario
from cnab_conformance.releases.manifest import DATA


def retired_scenario(name: str) -> Scenario | None:
    return scenario_from(name, _definitions()[name]) if name in _definitions() else None


def retired_names() -> list[str]:
    return list(_definitions())


@cache
def _definitions() -> dict[str, Any]:
    return dict(json.loads(gzip.decompress((DATA / "retired-scenarios.json.gz").read_bytes())))
