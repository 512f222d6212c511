"""Destinations that belong to the runtime, or to a credential."""

from dataclasses import replace

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run, Scenario
from cnab_conformance.profiles import CORE, OF_RUNTIMES

INTRUDER = "intruder"
_VARIABLES = {
    "action": "CNAB_ACTION",
    "installation": "CNAB_INSTALLATION_NAME",
    "bundle": "CNAB_BUNDLE_NAME",
    "revision": "CNAB_REVISION",
    "last-revision": "CNAB_LAST_REVISION",
    "claims-version": "CNAB_CLAIMS_VERSION",
    "unused": "CNAB_UNUSED",
}


def _aimed_at(means: str, variable: str) -> Bundle:
    if means == "credential":
        return PLAIN_BUNDLE.set("/credentials/value", {"env": variable})
    definition = {"type": "string", **({"default": INTRUDER} if means == "default" else {})}
    return PLAIN_BUNDLE.with_parameter("value", definition, {"env": variable})


def _intrusions(means: str, *labels: str) -> Scenario:
    """Mostly upgrades, since Core demands CNAB_REVISION of those but not of an install."""
    supplied = {"value": INTRUDER}
    inputs = (supplied if means == "parameter" else {}, supplied if means == "credential" else {})
    tests = {"unset": "parameter.empty", "credential": "credential.variable"}.get(means, "parameter.variable")
    upgrade = Run("harmless", "upgrade", _aimed_at(means, "PROBE_VALUE"), *inputs, tests=tests)
    others = {
        "bundle": replace(upgrade, name="harmless-install", action="install", installation=""),
        "installation": replace(upgrade, name="harmless-uninstall", action="uninstall"),
    }
    steps = [
        others.get(label, upgrade).but(label, bundle=_aimed_at(means, _VARIABLES[label]))
        for label in labels or _VARIABLES
    ]
    steps.sort(key=lambda step: step.action == "uninstall")
    return Scenario(
        f"override-by-{means}",
        Run("install", "install", PLAIN_BUNDLE),
        upgrade,
        *steps,
        profiles=CORE if means == "unset" else OF_RUNTIMES,
    )


INTRUSIONS = {means: _intrusions(means) for means in ("parameter", "default", "credential")}
# An optional parameter without a value would put the empty string there.
EMPTYING = _intrusions("unset", "action")


def _into(path: str) -> Bundle:
    return PLAIN_BUNDLE.with_parameter("value", {"type": "string"}, {"path": path})


_elsewhere = Run("elsewhere", "install", _into("/probe/value"), {"value": INTRUDER}, tests="parameter.file")
RESERVED_PATHS = Scenario(
    "reserved-paths",
    _elsewhere,
    *(_elsewhere.but(name, bundle=_into(f"/cnab/{name}.json")) for name in ("bundle", "claim")),
    profiles=CORE,
)


_CREDENTIAL = {"env": "PROBE_CREDENTIAL", "path": "/probe/credential"}


def _beside_credential(name: str, destination: dict[str, str], **definition: str) -> Bundle:
    bundle = PLAIN_BUNDLE.set("/credentials/shared", _CREDENTIAL)
    return bundle.with_parameter(name, {"type": "string", **definition}, destination)


_apart = PLAIN_CONTROL.also(
    "apart",
    bundle=_beside_credential("value", {"env": "PROBE_VALUE"}),
    parameters={"value": INTRUDER},
    credentials={"shared": "the credential"},
    tests="credential.variable",
)
COLLISIONS = Scenario(
    "collisions",
    _apart.but("variable", bundle=_beside_credential("value", {"env": "PROBE_CREDENTIAL"})),
    _apart.but("file", bundle=_beside_credential("value", {"path": "/probe/credential"})),
    _apart.but("relative-file", bundle=_beside_credential("value", {"path": "probe/credential"})),
    _apart.but("default", bundle=_beside_credential("a_value", _CREDENTIAL, default=INTRUDER), parameters={}),
    _apart.but("unset", bundle=_beside_credential("value", _CREDENTIAL), parameters={}),
    _apart.but("name", bundle=_beside_credential("shared", {"env": "PROBE_VALUE"}), parameters={"shared": INTRUDER}),
    _apart,
    _apart.but(
        "upgrade", action="upgrade", installation=_apart.installation, bundle=_beside_credential("value", _CREDENTIAL)
    ),
)
