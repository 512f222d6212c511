"""Destinations that belong to the runtime, or to a credential."""

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.scenario import BUILT_IN_ACTIONS, PLAIN_CONTROL, Run, Scenario
from cnab_conformance.profiles import CORE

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
_ALSO_IN_A_FILE = {("parameter", "bundle"), ("default", "installation"), ("credential", "action")}


def _aimed_at(means: str, variable: str, bundle: Bundle = PLAIN_BUNDLE, *, has_file: bool = True) -> Bundle:
    """The entry is named after the means."""
    places = {"env": variable} | ({"path": f"/probe/{means}"} if has_file else {})
    if means == "credential":
        return bundle.set("/credentials/credential", places)
    definition = {"type": "string", **({"default": INTRUDER} if means == "default" else {})}
    return bundle.with_parameter(means, definition, places)


_harmless = PLAIN_BUNDLE
for _means in ("parameter", "default", "credential"):
    _harmless = _aimed_at(_means, f"PROBE_{_means.upper()}", _harmless)
_SUPPLIED = {"parameters": {"parameter": INTRUDER}, "credentials": {"credential": INTRUDER}}
_controls = {
    action: Run(
        action, action, _harmless, _SUPPLIED["parameters"], _SUPPLIED["credentials"], tests="parameter.variable"
    )
    for action in BUILT_IN_ACTIONS
}


def _intrusion(means: str, label: str, action: str = "") -> Run:
    """Core demands CNAB_REVISION of an upgrade but not of an install, which is cheaper to play again."""
    supplied = {section: values if means in values else {} for section, values in _SUPPLIED.items()}
    action = action or ("upgrade" if "revision" in label else "install")
    bundle = _aimed_at(means, _VARIABLES[label], has_file=(means, label) in _ALSO_IN_A_FILE)
    return _controls[action].but(f"{label}-by-{means}", bundle=bundle, **supplied)


INTRUSIONS = Scenario(
    "overrides",
    _controls["install"],
    _controls["upgrade"],
    *(_intrusion(means, label) for means in ("parameter", "default") for label in _VARIABLES),
    # An optional parameter without a value would put the empty string there.
    _intrusion("unset", "action", "upgrade"),
    *(_intrusion("credential", label) for label in _VARIABLES if label != "installation"),
    _intrusion("credential", "installation", "uninstall"),
)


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
