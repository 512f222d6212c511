"""How the end of an action is recorded."""

from cnab_conformance.cases.checks.documents import assert_ulid, assert_unchanged, assert_valid
from cnab_conformance.cases.checks.times import assert_during, assert_time_moved_on
from cnab_conformance.cases.checks.witnesses import has_launch, require_failure
from cnab_conformance.harness.outcomes import assert_same, show
from cnab_conformance.model.action import Action
from cnab_conformance.model.asked import Asked
from cnab_conformance.model.documents import field
from cnab_conformance.model.endings import linked_outputs, must_succeed
from cnab_conformance.model.records import (
    TEMPORARY_STATUSES,
    claims_schema,
    final_status,
    is_draft,
    last_result,
    new_results,
    required_field,
    stored_before,
    stored_claim,
    stored_results,
)
from cnab_conformance.model.rule import rule


@rule("result.recorded", when=lambda asked: asked.stateful and not asked.run.interrupt)
def test_final_status_is_recorded(step: Action) -> None:
    """The last result of the action is not a temporary one."""
    stored_claim(step)
    results = new_results(step)
    assert results, "no result was stored"
    step.note("intermediate-status", "stores intermediate results" if results[1:] else "stores only the final result")
    assert field(results[-1], "status") not in TEMPORARY_STATUSES, (
        f"the status of the action stays {show(field(results[-1], 'status'))}"
    )


@rule("result.recorded", when=lambda asked: asked.is_later and not asked.run.interrupt)
def test_earlier_claims_keep_their_result(step: Action) -> None:
    """A claim that is still stored still has its last result."""
    step.require_ran()
    if is_draft(step):
        assert all(field(claim, "result") for claim in step.state["claims"]), "the claim has lost its result"
    kept = [field(claim, "id") for claim in step.state["claims"]]
    last = {show(field(result, "claimId")): result for result in stored_before(step, "results")}
    remaining = [field(result, "id") for result in step.state["results"]]
    for claim_id, result in last.items():
        if field(result, "claimId") in kept:
            assert field(result, "id") in remaining, f"the last result of claim {claim_id} is gone"
    stored_results(step.installed)


@rule("result.valid", when=lambda asked: asked.stateful)
def test_is_valid(step: Action) -> None:
    """Each result of the action has the fields of a result, and a valid status."""
    for result in stored_results(step):
        assert_valid(result, claims_schema(step, "result"), "the result")
        for name in ("started", "stopped") if is_draft(step) else ():
            if result.get(name):
                assert_during(result[name], step, f"the result's `{name}`")


@rule("result.succeeded", when=lambda asked: asked.stateful and asked.ends_well)
def test_succeeded(step: Action) -> None:
    """Exit status 0 is recorded as succeeded."""
    status = final_status(step)
    if status != "succeeded" and (step.failing_outputs or step.probe["problems"]):
        raise step.blocked_by_error()
    if step.probe["ending"] == 0 and (step.ok or must_succeed(step.asked)):
        assert_same(status, "succeeded", "the status after exit status 0")


@rule("result.failed", when=lambda asked: asked.stateful and asked.fails)
def test_failed(step: Action) -> None:
    """A failure of the run tool is recorded as failed."""
    require_failure(step)
    status, ending = final_status(step), step.probe["ending"]
    # A signal leaves no exit status, which is what `unknown` is for. An engine cannot tell 129 to 192 from one.
    if not (status == "unknown" and (ending == "signal" or ending in range(129, 193))):
        assert_same(status, "failed", "the status after a failure")


def _has_a_doubtful_output(asked: Asked) -> bool:
    """Its image succeeds, and a result may tell of the image alone."""
    return bool(asked.unwritten_outputs or asked.invalid_outputs or linked_outputs(asked))


@rule(
    when=lambda asked: asked.stateful and (asked.obstacles or (asked.ends_well and not must_succeed(asked))),
    of=lambda asked: "result.missing-output" if _has_a_doubtful_output(asked) else "result.agrees",
)
def test_error_is_no_success(step: Action) -> None:
    """An action that was rejected, or reported as an error, is not recorded as succeeded."""
    step.require_control()
    if not step.ok and not (step.ran and must_succeed(step.asked)):
        # Under the draft, a refusal leaves the result of the action before.
        is_earlier = is_draft(step) and step.state["claims"] == stored_before(step, "claims")
        statuses = [] if is_earlier else [field(result, "status") for result in new_results(step)]
        assert "succeeded" not in statuses[-1:], "the user saw an error, but a result says that the action succeeded"
    for each in [each for each in (step, *step.others) if has_launch(each) and each.asked.modifies][:1]:
        stored_results(each)


@rule("result.claim-id", when=lambda asked: asked.stateful)
def test_points_to_its_claim(step: Action) -> None:
    """Each result of the action has the id of the action's claim."""
    claim_id = required_field(stored_claim(step), "id", step)
    required_field(last_result(step), "claimId", step, "result.valid")
    for result in stored_results(step):
        assert_same(field(result, "claimId"), claim_id, "a result's claimId")


@rule("result.id", when=lambda asked: asked.stateful)
def test_id(step: Action) -> None:
    """Each result has a ULID that no other result has."""
    required_field(last_result(step), "id", step, "result.valid")
    taken = [field(result, "id") for earlier in step.history for result in earlier.state["results"]]
    for result in stored_results(step):
        assert_ulid(field(result, "id"), "the result's id")
        assert field(result, "id") not in taken, f"two results have the id {show(field(result, 'id'))}"
        taken.append(field(result, "id"))


@rule("result.created", when=lambda asked: asked.stateful)
def test_created(step: Action) -> None:
    """A result's `created` is the time of its action."""
    created = required_field(last_result(step), "created", step, "result.valid")
    for result in stored_results(step):
        assert_during(field(result, "created"), step, "the result's `created`")
    if step.life:
        assert_time_moved_on(last_result(step.last_modifying).get("created"), created, step, "the result's `created`")


@rule("result.immutable", when=lambda asked: asked.is_later)
def test_never_changes(step: Action) -> None:
    """The results of earlier actions are as they were."""
    assert_unchanged(step, "results")
