"""Credentials reach the image, and serve that action alone."""

from collections.abc import Iterator

from cnab_conformance.cases.checks.values import assert_delivered, seen
from cnab_conformance.cases.checks.witnesses import usual_steps
from cnab_conformance.harness.outcomes import Blocked, Mismatch, assert_same, show
from cnab_conformance.model.action import Action
from cnab_conformance.model.asked import Asked
from cnab_conformance.model.entries import Entry
from cnab_conformance.model.notation import carries
from cnab_conformance.model.rule import rule
from cnab_conformance.model.values import delivered, own_values


def _due(asked: Asked, kind: str) -> Iterator[Entry]:
    return (entry for entry in asked.due_credentials if kind in entry.places and asked.stateful)


@rule("credential.variable", each=lambda asked: _due(asked, "env"))
def test_in_variable(step: Action, credential: Entry) -> None:
    """A credential arrives in its variable, byte for byte."""
    assert_delivered(step, credential, "$")


@rule("credential.file", each=lambda asked: _due(asked, "path"))
def test_in_file(step: Action, credential: Entry) -> None:
    """A credential arrives in its file, byte for byte."""
    assert_delivered(step, credential, "/")


@rule("credential.stateless-passed", when=lambda asked: asked.stateless, each=lambda asked: asked.due_credentials)
def test_passed_to_stateless(step: Action, credential: Entry) -> None:
    """Credentials that are supplied to a stateless action arrive."""
    assert_delivered(step, credential)


@rule(
    "credential.apply-to",
    when=lambda asked: asked.stateful,
    each=lambda asked: (entry for entry in asked.due_credentials if "applyTo" in entry.declaration),
)
def test_apply_to(step: Action, credential: Entry) -> None:
    """An action gets the credentials that apply to it."""
    if not any(delivered(step, credential).values()):
        assert_delivered(step, credential)


@rule("credential.source-untouched", when=lambda asked: asked.run.credentials)
def test_source_is_untouched(step: Action) -> None:
    """Whatever the image does to its credential files, the user's files stay as they were."""
    step.require_ran()
    assert_same(step.record["changedSources"], [], "the list of changed source files")
    files = [path for entry in step.asked.due_credentials for path in entry.destinations if path[0] == "/"]
    overwritten = [path for path in files if path in step.asked.behaviour.overwrite]
    if step.asked.stateful and overwritten and all(step.file(path) is None for path in overwritten):
        raise Blocked("the image had no credential file to overwrite", "credential.file", step.name)


def _rivals(asked: Asked, credential: Entry) -> list[Entry]:
    """The parameters that have its name or one of its destinations."""
    return [e for e in asked.parameters if e.name == credential.name or {*e.destinations} & {*credential.destinations}]


@rule(
    "credential.not-overridden",
    each=lambda asked: (e for e in asked.credentials if e.is_supplied and _rivals(asked, e)),
)
def test_credential_wins(step: Action, credential: Entry) -> None:
    """Where a parameter and a credential share a destination, the image runs with the credential or not at all."""
    for place, text in delivered(step, credential).items():
        rivals = _rivals(step.asked, credential)
        is_shared = any(place in each.destinations for each in rivals)
        is_taken = any(carries(text, value) for each in rivals for value in own_values(step, each) if value != "")
        if text == credential.value or not (is_shared or is_taken):
            continue
        for each in usual_steps(step) if not is_taken else ():
            if (own := each.asked.entries.get(credential.owner)) and place in own.destinations and not each.at(place):
                by = "credential.variable" if place[0] == "$" else "credential.file"
                raise Blocked(
                    f"the credential is not in {place} even when no parameter shares that place", by, each.name
                )
        what = "a parameter took the place of a credential"
        raise Mismatch(f"{what} in {place}", show(credential.value), seen(text), title=what)
