"""Definitions with misleading names, and one that an upgrade tightens."""

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run, Scenario
from cnab_conformance.profiles import CORE
from cnab_conformance.scenarios.kinds import destination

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
