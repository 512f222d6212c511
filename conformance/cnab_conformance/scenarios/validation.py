"""Bundles with many keywords, and with numbers."""

from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run, Scenario
from cnab_conformance.profiles import CORE_1_2
from cnab_conformance.scenarios.keywords import KEYWORDS
from cnab_conformance.scenarios.kinds import destination
from cnab_conformance.scenarios.packing import with_parameters

# These have cases of their own, and would here only cost a reduction or tie the scenario to one version of Core.
_LEFT_OUT = ("type", "number", "pattern-dialect", "ref")
_ROWS = [row for row in KEYWORDS if row.type and row.topic not in _LEFT_OUT and "writeOnly" not in row.constraints]
_defined = with_parameters(
    {row.name: {"type": row.type, **row.constraints} for row in _ROWS},
    {row.name: {"env": f"PROBE_P{number}"} for number, row in enumerate(_ROWS)},
)
ALL_KEYWORDS = Scenario(
    "all-keywords",
    Run("install", "install", _defined, {row.name: row.valid for row in _ROWS}, tests="definition.type"),
)


_NUMBERS = {"fraction": 0.1, "precise": 1234567.890625, "whole": 7, "zero": 0}
_numbers = PLAIN_BUNDLE.with_parameter("word", {"type": "string"}, destination("word", "both"))
for _name in (*_NUMBERS, "default"):
    _numbers = _numbers.with_parameter(_name, {"type": "number", "default": -2.5}, destination(_name, "both"))
NUMBERS = Scenario(
    "numbers",
    PLAIN_CONTROL.also("install", bundle=_numbers, parameters={"word": "text", **_NUMBERS}, tests="definition.number"),
    profiles=(CORE_1_2,),
)
