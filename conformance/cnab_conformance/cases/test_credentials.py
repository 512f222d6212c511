"""Credentials reach the image, and stay nowhere else."""

from typing import Any

from cnab_conformance.cases.checks.credentials import assert_credential
from cnab_conformance.cases.checks.secrets import assert_unseen, require_handed_over, witness
from cnab_conformance.cases.scenarios.actions import (
    ACTIONS_BUNDLE,
    KINDS,
    MODIFYING,
    STATEFUL,
    action_of,
    destination,
    every_action,
)
from cnab_conformance.cases.scenarios.failures import FAILING_INSTALL, FAILING_UPGRADE
from cnab_conformance.cases.scenarios.plainest import (
    ONE_CREDENTIAL,
    plainly,
)
from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.outcomes import Blocked, assert_same
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run, Scenario
from cnab_conformance.harness.step import Step
from cnab_conformance.probe.plan import Behaviour, Image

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

DELIVERIES = [*at(SUPPLIED, *STATEFUL), *at(TEXT, "text")]
OCCASIONS = [
    *at(SUPPLIED, *KINDS),
    *at(TEXT, "text"),
    *at(FAILING, "failing", "failing-upgrade"),
    *at(REFUSED, "refused"),
]


def _assert_delivered(step: Step, *places: str) -> None:
    for name in step.credentials:
        assert_credential(step, name, *places)


@case("credential.variable", on=[*DELIVERIES, *plainly("install", on=ONE_CREDENTIAL)])
def test_in_variable(step: Step) -> None:
    """A credential arrives in its variable, byte for byte."""
    step.assert_ran()
    _assert_delivered(step, "env")


@case("credential.file", on=[*DELIVERIES, *plainly("file", on=ONE_CREDENTIAL)])
def test_in_file(step: Step) -> None:
    """A credential arrives in its file, byte for byte."""
    _assert_delivered(step, "path")


@case("credential.stateless-passed", on=[*at(SUPPLIED, "stateless"), *plainly("stateless", on=ONE_CREDENTIAL)])
def test_passed_to_stateless(step: Step) -> None:
    """Credentials that are supplied to a stateless action arrive."""
    step.assert_ran()
    _assert_delivered(step, "env", "path")


@case("credential.source-untouched", on=[*at(SUPPLIED, *KINDS), *plainly("file", on=ONE_CREDENTIAL)])
def test_source_is_untouched(step: Step) -> None:
    """The image overwrites its credential files, and the user's files stay as they were."""
    step.require_ran()
    assert_same(step.record["changedSources"], [], "the list of changed source files")
    given = witness(step)
    if all(given.file(entry["path"]) is None for entry in given.bundle["credentials"].values() if "path" in entry):
        raise Blocked("the image had no credential file to overwrite", "credential.file", given.name)


@case("credential.not-in-claim", on=[*OCCASIONS, *plainly("install", "file", on=ONE_CREDENTIAL)])
def test_not_in_a_claim(step: Step) -> None:
    """No claim holds a credential, in any encoding."""
    assert_unseen(step, "a credential", "claim", "mounted claim")
    given = witness(step)
    if not given.state["claims"] and given.file("/cnab/claim.json") is None:
        raise Blocked("no claim was stored or mounted", "claim.retained", given.name)


@case("credential.not-stored", on=[*OCCASIONS, *plainly("install", "file", on=ONE_CREDENTIAL)])
def test_not_stored(step: Step) -> None:
    """Nothing that the runtime keeps holds a credential, in any encoding."""
    assert_unseen(step, "a credential", "claim", "result", "stored output", "installation", "store", "file", "log")


@case(
    "credential.no-temporary-copy",
    on=[
        *at(SUPPLIED, "install"),
        *at(FAILING, "failing"),
        *at(REFUSED, "refused"),
        *plainly("install", "file", on=ONE_CREDENTIAL),
    ],
)
def test_no_temporary_copy(step: Step) -> None:
    """The folder that TMPDIR names holds no credential once the action has ended."""
    assert_unseen(step, "a credential", "temporary file")


@case(
    "credential.not-shown",
    on=[
        *at(SUPPLIED, "install"),
        *at(FAILING, "failing"),
        *at(REFUSED, "refused"),
        *plainly("install", "file", on=ONE_CREDENTIAL),
    ],
)
def test_not_shown(step: Step) -> None:
    """What the user sees holds no credential."""
    assert_unseen(step, "a credential", "output")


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


@case("credential.optional", on=[*at(OPTIONAL, *_WITHOUT), *plainly("upgrade", on=ONE_CREDENTIAL)])
def test_optional(step: Step) -> None:
    """An action runs without its optional credentials."""
    step.assert_ran()


@case("credential.not-remembered", on=[*at(OPTIONAL, *_WITHOUT), *plainly("upgrade", on=ONE_CREDENTIAL)])
def test_not_remembered(step: Step) -> None:
    """A credential that was supplied to the install does not arrive again."""
    install = step.other("install")
    install.require_ran()
    files = {path: file["content"] for path, file in step.probe["files"].items() if path in _FILES}
    for place, text in ({f"${name}": value for name, value in step.env.items()} | files).items():
        assert not any(value in text for value in install.credentials.values()), f"{place} still holds it"
    require_handed_over(install, "a credential")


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
)


@case(
    "credential.required",
    on=[
        *at(REQUIRED, "without-file", "without-variable", *(f"{kind}-without" for kind in STATEFUL[1:])),
        *plainly("without", on=ONE_CREDENTIAL),
    ],
)
def test_required(step: Step) -> None:
    """An action that lacks a required credential is refused, also if an earlier action had it."""
    step.assert_refused()


@case("credential.required", on=at(REQUIRED, *STATEFUL))
def test_supplied_satisfies_required(step: Step) -> None:
    """An action that is supplied with its required credentials runs."""
    step.assert_ran()


@case(
    "credential.stateless",
    on=[*at(REQUIRED, "stateless-without"), *plainly("stateless-without", on=ONE_CREDENTIAL)],
    needs=("credential.required",),
)
def test_stateless_needs_none(step: Step) -> None:
    """A stateless action runs without its required credentials."""
    step.assert_ran()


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
)


@case("credential.apply-to", on=at(SCOPED, *STATEFUL, "empty-list"))
def test_apply_to(step: Step) -> None:
    """An action gets the credentials that apply to it, and runs without those required by others."""
    step.assert_ran()
    _assert_delivered(step, "env")


@case("credential.apply-to", on=at(SCOPED, *(f"{name}-without" for name in (*MODIFYING, "empty-list"))))
def test_required_where_it_applies(step: Step) -> None:
    """An action that lacks a required credential which applies to it is refused."""
    step.assert_refused()


_alone = Run(
    "given",
    "install",
    _requiring(PLAIN_BUNDLE, "token"),
    credentials={"token": _BOTH["token"]},
    tests="credential.variable",
)
_namesake = _alone.bundle.with_parameter("token", {"type": "string"}, destination("value"))
NAMESAKE = Scenario(
    "credential-namesake", _alone.but("without", bundle=_namesake, credentials={}, parameters={"token": "a value"})
)


@case("credential.required", on=at(NAMESAKE, "without"))
def test_parameter_is_no_credential(step: Step) -> None:
    """A required credential is not met by a parameter of the same name."""
    step.assert_refused()
