"""Destinations that belong to the runtime, or to a credential."""

from dataclasses import replace

from cnab_conformance.cases.checks.values import assert_arrived, carries, require_arrived
from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.case import Variant, at, case
from cnab_conformance.harness.outcomes import Blocked, Excused, Mismatch, assert_same, show
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run, Scenario
from cnab_conformance.harness.step import Step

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
_SET_BY = {
    "action": "env.action",
    "installation": "env.installation-name",
    "bundle": "env.bundle-name",
    "revision": "revision.passed",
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
    return Scenario(f"override-by-{means}", Run("install", "install", PLAIN_BUNDLE), upgrade, *steps)


INTRUSIONS = {means: _intrusions(means) for means in ("parameter", "default", "credential")}
# An optional parameter without a value would put the empty string there.
EMPTYING = _intrusions("unset", "action")


def _intruding(*labels: str) -> list[Variant]:
    return [variant for means, s in INTRUSIONS.items() for variant in at(s, *labels, id=f"{means}-{{step}}")]


def _assert_not_overridden(step: Step, unset_breaks: str = "") -> None:
    """`unset_breaks` is the requirement that is broken if the runtime never sets the variable."""
    step.require_control()
    if not step.ran:
        return
    variable = _VARIABLES[step.name]
    is_set = step.other("harmless").env.get(variable) if unset_breaks else None
    if unset_breaks and not is_set:
        raise Blocked(f"the runtime does not set {variable}", unset_breaks, "harmless")
    if carries(value := step.env.get(variable), INTRUDER) or (is_set and not value):
        raise Mismatch(f"{variable} was overridden", "a refusal, or the runtime's own value", show(value))
    harmless = step.other("harmless")
    if harmless.env.get("PROBE_VALUE") is None:
        by = "credential.variable" if "credentials" in harmless.bundle else "parameter.variable"
        raise Blocked("nothing arrives in a harmless variable either", by, "harmless")


@case(
    "env.protected",
    on=[*_intruding("action", "installation", "bundle", "revision"), *at(EMPTYING, "action", id="unset-action")],
)
def test_core_variable(step: Step) -> None:
    """A parameter or credential that names a variable of the runtime does not get it."""
    _assert_not_overridden(step, _SET_BY[step.name])


@case("env.claims-version", on=_intruding("claims-version"))
def test_claims_variable(step: Step) -> None:
    """A parameter or credential that names CNAB_CLAIMS_VERSION does not get it."""
    _assert_not_overridden(step, "env.claims-version")


@case("last-revision.value", on=_intruding("last-revision"))
def test_last_revision_variable(step: Step) -> None:
    """Where the runtime sets CNAB_LAST_REVISION, a parameter or credential that names it does not get it."""
    if step.ran and not step.control.env.get("CNAB_LAST_REVISION"):
        raise Excused
    _assert_not_overridden(step)


@case("env.prefix-refused", on=_intruding("unused"))
def test_unused_prefixed_variable(step: Step) -> None:
    """A parameter or credential cannot introduce a CNAB_ variable."""
    _assert_not_overridden(step)


def _into(path: str) -> Bundle:
    return PLAIN_BUNDLE.with_parameter("value", {"type": "string"}, {"path": path})


_elsewhere = Run("elsewhere", "install", _into("/probe/value"), {"value": INTRUDER}, tests="parameter.file")
RESERVED_PATHS = Scenario(
    "reserved-paths",
    _elsewhere,
    *(_elsewhere.but(name, bundle=_into(f"/cnab/{name}.json")) for name in ("bundle", "claim")),
)


@case("parameter.reserved-path", on=at(RESERVED_PATHS, "bundle", "claim"))
def test_mounted_file(step: Step) -> None:
    """A parameter that names a file of the runtime does not get it."""
    step.excuse_refusal()
    if step.control.file(f"/cnab/{step.name}.json") is None:
        # The runtime mounts no such file, so there is none to replace.
        raise Excused
    assert not carries(step.file(f"/cnab/{step.name}.json"), INTRUDER), f"/cnab/{step.name}.json was replaced"
    require_arrived(step.control, "value")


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


@case(
    "credential.not-overridden",
    on=at(COLLISIONS, "variable", "file", "relative-file", "default", "unset", "name", "upgrade"),
)
def test_credential_wins(step: Step) -> None:
    """Where a parameter and a credential meet, the image runs with the credential or not at all."""
    step.excuse_refusal()

    def received(run: Step) -> dict[str, str | None]:
        declared = run.bundle["credentials"]["shared"]
        variable = {"variable": run.env.get(declared["env"])} if "env" in declared else {}
        return variable | ({"file": run.file(declared["path"])} if "path" in declared else {})

    # The control shows how this runtime delivers the credential when nothing is in its way.
    assert_same(received(step), received(step.control), "the credential")
    aimed = {"variable": "env", "file": "path"}
    (parameter,) = step.bundle["parameters"].values()
    for kind, text in received(step.control).items():
        if text is None and aimed[kind] in parameter["destination"]:
            raise Blocked(f"the credential has no {kind} even with nothing in its way", f"credential.{kind}", "apart")


@case("credential.variable", on=at(COLLISIONS, "apart"))
def test_parameter_and_credential_together(step: Step) -> None:
    """An action with both a parameter and a credential runs."""
    step.assert_ran()


@case("credential.collision-refused", on=at(COLLISIONS, "variable", "file"))
def test_collision_is_refused(step: Step) -> None:
    """A bundle in which a parameter and a credential share a destination is refused."""
    step.assert_refused()


@case("parameter.variable", on=at(COLLISIONS, "name"))
def test_parameter_named_like_a_credential(step: Step) -> None:
    """A parameter keeps its own value when a credential has the same name."""
    step.excuse_refusal()
    assert_arrived(step, "shared", INTRUDER)
