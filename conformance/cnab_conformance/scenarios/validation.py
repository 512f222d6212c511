"""Invalid values on every action, and bundles with many keywords."""

from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run, Scenario
from cnab_conformance.profiles import CORE, CORE_1_2
from cnab_conformance.scenarios.keywords import KEYWORDS
from cnab_conformance.scenarios.kinds import ACTIONS_BUNDLE, KINDS, action_of, destination, every_action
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


_LIMITED = {"type": "integer", "maximum": 10}
_limited = (
    ACTIONS_BUNDLE.with_parameter("first", _LIMITED, destination("first"))
    .with_parameter("in_file", _LIMITED, destination("in_file", "file"), applyTo=list(map(action_of, KINDS)))
    .with_parameter("last", {**_LIMITED, "default": 1}, destination("last"))
)
_VALID = {"first": 10, "in_file": 10, "last": 10}
_valid = every_action(_limited, lambda _: {"parameters": _VALID}, "definition.maximum")
BY_ACTION = Scenario(
    "validation",
    *(_valid["install"].but(f"invalid-{name}", parameters={**_VALID, name: 11}) for name in ("in_file", "last")),
    *(
        s
        for kind in KINDS
        for s in (_valid[kind].but(f"invalid-{kind}", parameters={**_VALID, "first": 11}), _valid[kind])
    ),
    profiles=CORE,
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
