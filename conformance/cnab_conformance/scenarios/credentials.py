"""Credentials that are supplied, left out, required, or for some actions only."""

from typing import Any

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run, Scenario
from cnab_conformance.probe.plan import Behaviour, Image
from cnab_conformance.profiles import CORE, CORE_1_2
from cnab_conformance.scenarios.failures import FAILING_INSTALL, FAILING_UPGRADE
from cnab_conformance.scenarios.kinds import (
    ACTIONS_BUNDLE,
    KINDS,
    action_of,
    destination,
    every_action,
)

_NAMES = ("in_variable", "in_file", "in_both")
_FILES = ("/probe/in_file", "/probe/in_both")
_bundle = Bundle.load("credentials").running(Image("overwriting", {"*": Behaviour(overwrite=_FILES)}))


def _fresh(label: str) -> dict[str, Any]:
    """New canaries for each step, so that a leak or a stale value points to its action."""
    return {"credentials": {name: f"${{secret:{label}.{name}}}" for name in _NAMES}}


_steps = every_action(_bundle, _fresh, "credential.variable")
SUPPLIED = Scenario("credentials", *_steps.values())

_TEXT = {
    name: f"  -----BEGIN-----\r\n{'0123456789' * 900}\n${{secret:{name}}}\n\"é\" '=' \\n $HOME\n" for name in _NAMES
}
_failing = _bundle.running(FAILING_INSTALL)
_demanding = _bundle.with_parameter("value", {"type": "string"}, destination("value"), required=True)
_complete = Run(
    "complete", "install", _demanding, {"value": "given"}, **_fresh("complete"), tests="credential.variable"
)
TEXT = Scenario("credential-text", Run("text", "install", _bundle, credentials=_TEXT, tests="credential.variable"))
FAILING = Scenario(
    "credentials-failing",
    Run("failing", "install", _failing, **_fresh("failing")),
    Run("install", "install", _bundle.running(FAILING_UPGRADE), tests="credential.optional"),
    Run("failing-upgrade", "upgrade", _bundle.running(FAILING_UPGRADE), **_fresh("upgrade")),
)
REFUSED = Scenario("credentials-refused", _complete.but("refused", parameters={}, **_fresh("refused")))


_optional = Bundle.load("credentials").set("/credentials/in_file/required", False)
_with = Run("install", "install", _optional, **_fresh("install"), tests="credential.variable")
_WITHOUT = ("upgrade", "modifying", "non-modifying", "stateless", "other-install", "uninstall")
OPTIONAL = Scenario(
    "optional-credentials",
    _with,
    *(
        Run(kind, action_of(kind.removeprefix("other-")), _optional, control=_with, tests="credential.optional")
        for kind in _WITHOUT
    ),
)


def _requiring(bundle: Bundle, name: str, **fields: Any) -> Bundle:
    return bundle.set(f"/credentials/{name}", {**destination(name), "required": True, **fields})


_needy = _requiring(ACTIONS_BUNDLE, "token").set("/credentials/key", {**destination("key", "file"), "required": True})
_BOTH = {"token": "the token of the user", "key": "the key of the user"}
_given = every_action(_needy, lambda _: {"credentials": _BOTH}, "credential.variable")


def _without_credentials(kind: str) -> Run:
    if kind == "stateless":
        return _given[kind].also("stateless-without", credentials={}, tests="credential.stateless")
    return _given[kind].but(f"{kind}-without", credentials={})


REQUIRED = Scenario(
    "required-credentials",
    _given["install"].but("without-file", credentials={"token": _BOTH["token"]}),
    _given["install"].but("without-variable", credentials={"key": _BOTH["key"]}),
    _given["install"],
    *(step for kind in KINDS[1:] for step in (_without_credentials(kind), _given[kind])),
    profiles=CORE,
)


_scoped = _requiring(ACTIONS_BUNDLE, "first", applyTo=["install"])
_scoped = _requiring(_scoped, "second", applyTo=["upgrade", action_of("modifying")])
_scoped = _requiring(_scoped, "third", applyTo=["uninstall"])
_NEEDED = {"install": "first", "upgrade": "second", "modifying": "second", "non-modifying": "", "uninstall": "third"}
_applying = {
    kind: Run(
        kind, action_of(kind), _scoped, credentials={name: f"for {kind}"} if name else {}, tests="credential.apply-to"
    )
    for kind, name in _NEEDED.items()
}
_to_all = _applying["install"].also(
    "empty-list", bundle=_requiring(PLAIN_BUNDLE, "first", applyTo=[]), control=PLAIN_CONTROL
)
SCOPED = Scenario(
    "scoped-credentials",
    *(
        step
        for given in (*_applying.values(), _to_all)
        for step in ([given.but(f"{given.name}-without", credentials={}), given] if given.credentials else [given])
    ),
    profiles=(CORE_1_2,),
)


_alone = Run(
    "given",
    "install",
    _requiring(PLAIN_BUNDLE, "token"),
    credentials={"token": _BOTH["token"]},
    tests="credential.variable",
)
_namesake = _alone.bundle.with_parameter("token", {"type": "string"}, destination("value"))
NAMESAKE = Scenario(
    "credential-namesake",
    _alone.but("without", bundle=_namesake, credentials={}, parameters={"token": "a value"}),
    profiles=CORE,
)
