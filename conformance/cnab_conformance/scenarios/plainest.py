"""For each rule, the plainest bundle that can show it: a fuller one may hide a fault, or cause one."""

from typing import Any

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.scenario import ListInstallations, Run, Scenario, own
from cnab_conformance.probe.plan import Behaviour, Image
from cnab_conformance.profiles import CORE, WITH_CLAIMS
from cnab_conformance.scenarios.failures import FAILING_UPGRADE
from cnab_conformance.scenarios.kinds import ACTIONS_BUNDLE, action_of, destination


def declaring(kind: str, bundle: Bundle = PLAIN_BUNDLE) -> Bundle:
    return bundle.set("/actions", {action_of(kind): ACTIONS_BUNDLE.document["actions"][action_of(kind)]})


_inspected = declaring("non-modifying", PLAIN_BUNDLE.running(FAILING_UPGRADE))
ONE_ACTION = Scenario(
    "one-action",
    Run("install", "install", _inspected, tests="action.declaration-tolerated"),
    Run("non-modifying", action_of("non-modifying"), _inspected, tests="action.custom"),
    Run("failure", "upgrade", _inspected),
    Run("non-modifying-afterwards", action_of("non-modifying"), _inspected, may_be_refused=True),
    Run("other-install", "install", declaring("modifying"), tests="action.declaration-tolerated"),
    Run(
        "modifying",
        action_of("modifying"),
        declaring("modifying"),
        installation=own("other-install"),
        tests="action.custom",
    ),
    Run(
        "stateless", action_of("stateless"), declaring("stateless"), installation=own("unused"), tests="stateless.runs"
    ),
)

TWO_BUNDLES = Scenario(
    "two-bundles",
    Run("install", "install", PLAIN_BUNDLE),
    Run("other-install", "install", PLAIN_BUNDLE.set("/name", "probe-plain-other")),
    ListInstallations("by-bundle", bundle_name="probe-plain"),
    profiles=WITH_CLAIMS,
)


def _parameter(name: str, tests: str, place: str, supplied: Any = None, **definition: Any) -> Run:
    bundle = PLAIN_BUNDLE.with_parameter("value", {"type": "string", **definition}, destination("value", place))
    return Run(name, "install", bundle, {} if supplied is None else {"value": supplied}, tests=tests)


_in_file = _parameter("file", "parameter.file", "file", "given")
_UNPRIVILEGED = Image("unprivileged", user="1000", watch=("/probe/value", "/probe/token"))
ONE_PARAMETER = Scenario(
    "one-parameter",
    _parameter("variable", "parameter.variable", "variable", "given"),
    _in_file,
    _parameter("both", "parameter.both", "both", "given"),
    _parameter("default", "parameter.default", "variable", default="the default"),
    _parameter("over-default", "parameter.supplied-wins", "variable", "given", default="the default"),
    _parameter("unset", "parameter.empty", "variable"),
    _parameter("array", "definition.type", "variable", ["a", 1], type="array"),
    _in_file.also("user", bundle=_in_file.bundle.running(_UNPRIVILEGED), tests="parameter.readable"),
)
ONE_SECRET = Scenario(
    "one-write-only",
    _parameter("write-only", "definition.annotations", "variable", "${secret:value}", writeOnly=True),
)


def _credential(place: str, **fields: Any) -> Bundle:
    return PLAIN_BUNDLE.set("/credentials/token", {**destination("token", place), **fields})


def _given(name: str, bundle: Bundle, tests: str, action: str = "install") -> Run:
    return Run(name, action, bundle, credentials={"token": f"${{secret:{name}}}"}, tests=tests)


_overwriting = Image("overwriting-token", {"*": Behaviour(overwrite=("/probe/token",))})
_token_file = _given("file", _credential("file").running(_overwriting), "credential.file")
_required = _given("required", _credential("variable", required=True), "credential.required")
_stateless = _given(
    "stateless", declaring("stateless", _required.bundle), "credential.stateless-passed", action_of("stateless")
)
ONE_CREDENTIAL = Scenario(
    "one-credential",
    _given("install", _credential("variable"), "credential.variable"),
    Run("upgrade", "upgrade", _credential("variable"), tests="credential.optional"),
    _token_file,
    _token_file.also("user", bundle=_credential("file").running(_UNPRIVILEGED), tests="credential.readable"),
    _required.but("without", credentials={}),
    _stateless.also("stateless", installation=own("unused"), control=_required),
    _stateless.also(
        "stateless-without", installation=own("unused"), credentials={}, control=_required, tests="credential.stateless"
    ),
)

_as_root = Run("root", "install", PLAIN_BUNDLE)
ONE_USER = Scenario(
    "one-user",
    _as_root,
    _as_root.also("user", bundle=PLAIN_BUNDLE.running(_UNPRIVILEGED), tests="parameter.readable"),
    profiles=CORE,
)
