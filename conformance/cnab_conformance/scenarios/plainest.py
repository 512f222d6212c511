"""For each rule, the plainest bundle that can show it: a fuller one may hide a fault, or cause one."""

from typing import Any

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.scenario import Run, Scenario, own
from cnab_conformance.probe.plan import Behaviour, Image
from cnab_conformance.scenarios.kinds import ACTIONS_BUNDLE, action_of, destination


def _declaring(kind: str, bundle: Bundle = PLAIN_BUNDLE) -> Bundle:
    return bundle.set("/actions", {action_of(kind): ACTIONS_BUNDLE.document["actions"][action_of(kind)]})


def _parameter(name: str, tests: str, place: str, supplied: Any = None, **definition: Any) -> Run:
    bundle = PLAIN_BUNDLE.with_parameter("value", {"type": "string", **definition}, destination("value", place))
    return Run(name, "install", bundle, {} if supplied is None else {"value": supplied}, tests=tests)


_in_file = _parameter("file", "parameter.file", "file", "given")
ONE_PARAMETER = Scenario(
    "one-parameter",
    _parameter("variable", "parameter.variable", "variable", "given"),
    _in_file,
    _parameter("default", "parameter.default", "variable", default="the default"),
    _parameter("unset", "parameter.empty", "variable"),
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
    "stateless", _declaring("stateless", _required.bundle), "credential.stateless-passed", action_of("stateless")
)
_two_required = _stateless.bundle.set("/credentials/other", {**destination("other"), "required": True})
_for_a_user = _credential("file", path="/probe/credentials/token").running(Image("user-1000", user="1000"))
ONE_CREDENTIAL = Scenario(
    "one-credential",
    _given("install", _credential("variable"), "credential.variable"),
    _token_file,
    _given("as-a-user", _for_a_user, "credential.file"),
    _required.but("without", credentials={}),
    _stateless.also(
        "stateless-without", installation=own("unused"), credentials={}, control=_required, tests="credential.stateless"
    ),
    _stateless.also(
        "one-of-two", bundle=_two_required, installation=own("unused"), control=_required, tests="credential.stateless"
    ),
)
