"""What a runtime stores about an action."""

import re

from cnab_conformance.cases.checks.documents import assert_same_bundle, assert_ulid, assert_unchanged, assert_valid
from cnab_conformance.cases.checks.times import assert_during, assert_time_moved_on, moment
from cnab_conformance.cases.checks.values import assert_recorded, is_structured, recorded_parameters
from cnab_conformance.harness.outcomes import Blocked, Mismatch, Undeliverable, assert_same, show
from cnab_conformance.model.action import Action
from cnab_conformance.model.asked import Asked
from cnab_conformance.model.documents import field, mapping
from cnab_conformance.model.entries import Entry
from cnab_conformance.model.records import (
    claims_schema,
    is_draft,
    last_result,
    new_claims,
    required_field,
    stored_claim,
)
from cnab_conformance.model.revisions import unsure_changes
from cnab_conformance.model.rule import rule
from cnab_conformance.model.values import allowed_values


@rule("claim.retained", when=lambda asked: asked.modifies)
def test_is_stored(step: Action) -> None:
    """A modifying action leaves a claim, however it ends."""
    step.require_ran()
    if is_draft(step) and step.action == "uninstall":
        step.excuse(
            "retention", "keeps the claim after uninstall" if new_claims(step) else "uninstall removes the claim"
        )
    assert new_claims(step), "no new claim was stored"


def _may_change_nothing(asked: Asked) -> bool:
    return asked.action != "install" and not asked.is_change and any(each.stateful for each in asked.history)


@rule("claim.retained", when=_may_change_nothing)
def test_outlives_other_actions(step: Action) -> None:
    """The claim of the last modifying action is still there after an action that is rejected or modifies nothing."""
    step.require_control()
    if not step.life or (step.ran and (step.asked.modifies or step.asked.is_undefined)):
        raise Undeliverable("the action has not left an installation as it was")
    last = [stored_claim(step.last_modifying)]
    last += [claim for each in (*unsure_changes(step), *([] if step.ran else [step])) for claim in new_claims(each)]
    ids = [field(each, "id") for each in step.state["claims"]]
    is_there = is_draft(step) or any(field(claim, "id") in ids for claim in last)
    assert ids and is_there, "the claim of the last modifying action is gone"


@rule("claim.valid", when=lambda asked: asked.stateful)
def test_is_valid(step: Action) -> None:
    """The stored claim has the fields of a claim."""
    step.require_ran()
    claims = new_claims(step) or [stored_claim(step)]
    assert_valid(claims[-1], claims_schema(step, "claim"), "the stored claim")


@rule("claim.action", when=lambda asked: asked.stateful)
def test_action(step: Action) -> None:
    """The stored claim names its action."""
    claim = stored_claim(step)
    if is_draft(step) and "action" not in claim and field(claim, "result", "action"):
        step.note("claim-shape", "action in the result")
        claim = claim["result"]
    assert_same(required_field(claim, "action", step), step.action, "the claim's action")


@rule("claim.installation", when=lambda asked: asked.stateful)
def test_installation(step: Action) -> None:
    """Each stored claim of an installation has its name, just as it was given."""
    required_field(stored_claim(step), "installation", step)
    for claim in step.state["claims"]:
        assert_same(field(claim, "installation"), step.installation, "the claim's installation")


@rule("claim.bundle", when=lambda asked: asked.stateful)
def test_bundle(step: Action) -> None:
    """The stored claim holds the bundle of its action."""
    stored = required_field(stored_claim(step), "bundle", step)
    assert_same_bundle(stored, step.bundle, "the claim's bundle", with_labels=not step.asked.has("malformed label"))


@rule("claim.bundle-reference", when=lambda asked: asked.stateful)
def test_bundle_reference(step: Action) -> None:
    """A bundleReference, if there is one, names one version of the bundle by its digest."""
    reference = stored_claim(step).get("bundleReference")
    if reference and not re.search(r"@\w+:[0-9a-f]{32}", str(reference)):
        raise Mismatch("the claim's bundleReference has no digest", "a reference with a digest", show(reference))


@rule("claim.id", when=lambda asked: asked.stateful)
def test_id(step: Action) -> None:
    """The claim has a ULID that no earlier claim had."""
    claim_id = required_field(stored_claim(step), "id", step)
    assert_ulid(claim_id, "the claim's id")
    taken = [field(claim, "id") for each in step.before for claim in field(each.record, "state", "claims") or ()]
    assert claim_id not in taken, f"an earlier claim has the id {claim_id}"


@rule("claim.created", when=lambda asked: asked.stateful)
def test_created(step: Action) -> None:
    """The claim's `created` is the time at which it was made."""
    claim = stored_claim(step)
    if is_draft(step):
        if claim.get("created") is not None:
            assert_during(claim["created"], step.installed, "the claim's `created`")
        return
    assert_during(required_field(claim, "created", step), step, "the claim's `created`")
    if step.life:
        assert_time_moved_on(stored_claim(step.last_modifying).get("created"), claim["created"], step, "`created`")


@rule("claim.immutable", when=lambda asked: asked.is_later)
def test_never_changes(step: Action) -> None:
    """The claims of earlier actions are as they were."""
    assert_unchanged(step, "claims")


@rule("claim.created-kept", when=lambda asked: asked.is_later)
def test_created_is_kept(step: Action) -> None:
    """The one claim keeps the `created` of the install."""
    now, first = stored_claim(step).get("created"), stored_claim(step.installed).get("created")
    if not (first and now and moment(first, "`created`").coincides(moment(now, "`created`"))):
        assert_same(now, first, "`created`")


@rule("claim.modified", when=lambda asked: asked.modifies)
def test_modified(step: Action) -> None:
    """The result's `modified` equals `created` after install, and is the time of each later modifying action."""
    if (modified := last_result(step).get("modified")) is None:
        return
    assert_during(modified, step, "`modified`")
    if step.asked.is_first and (created := stored_claim(step).get("created")):
        if not moment(modified, "`modified`").coincides(moment(created, "`created`")):
            raise Mismatch("`modified` is not the claim's `created`", show(created), show(modified))
    elif step.life and (before := last_result(step.last_modifying).get("modified")):
        assert_time_moved_on(before, modified, step, "`modified`")


@rule("claim.parameters", "claim.parameters-advised", each=lambda asked: recorded_parameters(asked, write_only=False))
def test_parameters(step: Action, parameter: Entry) -> None:
    """The claim holds each supplied value and each default that was used, and makes up no value."""
    claim = stored_claim(step)
    if allowed_values(step, parameter) == [""] and not (parameter.is_supplied or parameter.defaults):
        is_held = parameter.name in mapping(claim, "parameters")
        step.note("unset-optional-parameter", "empty in the claim" if is_held else "left out of the claim")
    assert_recorded(step, parameter, claim, "the claim")


@rule("claim.write-only", each=lambda asked: recorded_parameters(asked, write_only=True))
def test_write_only_parameters(step: Action, parameter: Entry) -> None:
    """The claim holds writeOnly values, unmasked."""
    assert_recorded(step, parameter, stored_claim(step), "the claim")


def _structured(asked: Asked) -> list[Entry]:
    return list(filter(is_structured, recorded_parameters(asked, write_only=False)))


@rule("claim.parameter-types", when=_structured)
def test_parameter_types(step: Action) -> None:
    """The claim holds numbers, booleans, objects and arrays as such."""
    stored = mapping(stored_claim(step), "parameters")
    if not (held := [parameter for parameter in _structured(step.asked) if parameter.name in stored]):
        by = "claim.parameters-advised" if is_draft(step) else "claim.parameters"
        raise Blocked("the claim holds no value that is not a string", by)
    for parameter in held:
        if isinstance(text := stored[parameter.name], str) and text not in (values := allowed_values(step, parameter)):
            assert_same(text, values[0], f"{parameter.name} in the claim", "a parameter in the claim")
