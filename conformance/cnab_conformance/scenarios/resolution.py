"""Values that change from one action to the next, and definitions with misleading names."""

from typing import Any

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run, Scenario
from cnab_conformance.profiles import CORE
from cnab_conformance.scenarios.kinds import ACTIONS_BUNDLE, destination, every_action

_changing = (
    ACTIONS_BUNDLE.with_parameter("word", {"type": "string", "default": "default"}, destination("word"))
    .with_parameter("count", {"type": "integer", "default": 9}, destination("count"))
    .with_parameter("flag", {"type": "boolean", "default": True}, destination("flag"))
    .with_parameter("once", {"type": "string", "default": "default"}, destination("once"))
)


def _new_values(kind: str) -> dict[str, Any]:
    if kind == "install":
        return {"parameters": {"word": kind, "count": 1, "flag": True, "once": "at install"}}
    # Going back to the default is a change as well.
    return {"parameters": {"word": "default" if kind == "uninstall" else kind, "count": 0, "flag": False}}


CHANGING = Scenario(
    "changing-values",
    *every_action(_changing, _new_values, "parameter.supplied-wins").values(),
    Run("other-install", "install", _changing, {"word": "other"}, tests="parameter.default"),
    profiles=CORE,
)


_misleading = (
    PLAIN_BUNDLE.with_parameter("value", {"type": "string", "default": "wrong", "maxLength": 5}, destination("value"))
    .set("/definitions/named", {"type": "string", "default": "the right one", "minLength": 6})
    .set("/parameters/value/definition", "named")
)
_named = PLAIN_CONTROL.also("default", bundle=_misleading, tests="parameter.definition")
NAMED_DEFINITION = Scenario(
    "named-definition",
    _named,
    _named.also("valid", parameters={"value": "long enough"}),
    _named.but("invalid", parameters={"value": "short"}),
    _named.also(
        "shared",
        bundle=_misleading.set("/parameters/twin", {"definition": "named", "destination": destination("twin")}),
        parameters={"twin": "the twin's own"},
    ),
    _named.also("only-named", bundle=_misleading.without("/definitions/value")),
    profiles=CORE,
)


def _at_most(maximum: int) -> Bundle:
    return PLAIN_BUNDLE.with_parameter(
        "count", {"type": "integer", "maximum": maximum, "default": 1}, destination("count")
    )


TIGHTENED = Scenario(
    "tightened-definition",
    Run("install", "install", _at_most(10), {"count": 10}, tests="definition.maximum"),
    Run("same", "upgrade", _at_most(10)).but("tightened", bundle=_at_most(5)),
    profiles=CORE,
)
