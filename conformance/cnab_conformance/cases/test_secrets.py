"""Credentials and writeOnly values are canaries, which must not turn up anywhere but in the image."""

from cnab_conformance.cases.checks.leaks import leaked
from cnab_conformance.cases.checks.witnesses import has_launch
from cnab_conformance.harness.outcomes import Blocked, Undeliverable
from cnab_conformance.model.action import CLAIM_FILE, Action
from cnab_conformance.model.asked import Asked
from cnab_conformance.model.rule import rule

_NAMES = {"credentials": "a credential", "parameters": "a writeOnly value"}


def _has_credentials(asked: Asked) -> set[str]:
    return asked.secrets("credentials")


def _shown_to_image(step: Action) -> str:
    files = (file["content"] for path, file in step.probe["files"].items() if not path.startswith("/cnab/"))
    # A file may be in UTF-16.
    return " ".join((*step.probe["env"].values(), *files)).replace("\0", "")


def _witness(step: Action, section: str) -> Action:
    """A step in which such a secret reached the image. A runtime that never takes one up has none to give away."""
    step.require_control()
    bearers = [each for each in (step, *step.others) if each.asked.own_secrets[section] and not each.stateless]
    if not (launched := list(filter(has_launch, bearers))):
        (bearers or [step])[0].require_ran()
        raise Undeliverable(f"no action had to hand over {_NAMES[section]}")
    for each in launched:
        given, shown = str((each.request[section], each.bundle.get("definitions"))), _shown_to_image(each)
        if any(secret in shown and secret in given for secret in step.secrets):
            return each
    launched[0].require_kept("*")
    kind = "variable" if any("env" in entry.places for entry in getattr(launched[0].asked, section)) else "file"
    raise Blocked(f"{_NAMES[section]} never reached the image", f"{section[:-1]}.{kind}", launched[0].name)


def _assert_unseen(step: Action, section: str, *places: str) -> Action:
    names = {name for each in (step, *step.others) for name in each.asked.own_secrets[section]}
    if found := [leak for leak in step.leaks(*places) if leak["secret"] in names]:
        raise leaked(_NAMES[section], found, step)
    return _witness(step, section)


@rule("credential.not-in-claim", when=_has_credentials, reads=(CLAIM_FILE,))
def test_not_in_a_claim(step: Action) -> None:
    """No claim holds a credential, in any encoding."""
    witness = _assert_unseen(step, "credentials", "claim", "mounted claim")
    if not witness.state["claims"] and witness.file(CLAIM_FILE) is None:
        raise Blocked("no claim was stored or mounted", "claim.retained", witness.name)


@rule("credential.not-stored", when=_has_credentials)
def test_not_stored(step: Action) -> None:
    """Nothing that the runtime keeps holds a credential, in any encoding."""
    _assert_unseen(step, "credentials", "claim", "result", "stored output", "installation", "store", "file", "log")


@rule("credential.no-temporary-copy", when=lambda asked: asked.own_secrets["credentials"])
def test_no_temporary_copy(step: Action) -> None:
    """Once the action has ended, no credential is in the folder that TMPDIR names, or in a container of the engine."""
    _assert_unseen(step, "credentials", "temporary file", "container")


@rule("credential.not-shown", when=_has_credentials)
def test_not_shown(step: Action) -> None:
    """What the user sees holds no credential."""
    _assert_unseen(step, "credentials", "output")


@rule("credential.not-remembered", when=lambda asked: _has_credentials(asked) - asked.own_secrets["credentials"])
def test_not_remembered(step: Action) -> None:
    """A credential that was supplied to an earlier action does not arrive again."""
    shown, given = _shown_to_image(step), str(step.credentials)
    earlier = str([each.credentials for each in step.before])
    is_there = any(secret in shown and secret in earlier and secret not in given for secret in step.secrets)
    assert not is_there, "the image was given a credential of an earlier action"
    _witness(step, "credentials")


@rule("parameter.write-only", when=lambda asked: asked.secrets("parameters"))
def test_write_only_is_not_shown(step: Action) -> None:
    """A writeOnly value is in no output and no log file, also not in an error about it."""
    _assert_unseen(step, "parameters", "output", "log")
