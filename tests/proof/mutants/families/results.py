"""Faults in the results that are stored."""

from dataclasses import replace

from cnab_reference import documents, outputs, recording
from cnab_reference.documents import Outcome
from cnab_reference.runtime import Runtime
from tests.proof.mutants.declaring import DRAFT, STATEFUL, mutant
from tests.proof.mutants.formats import BAD_TIMES, BAD_ULIDS
from tests.proof.mutants.lookups import status_of
from tests.proof.mutants.patches import (
    GONE,
    after,
    at_end,
    every_result,
    final_result,
    instead,
    on_refusal,
    stored_claim,
)

_LATER = STATEFUL[1:]


def _recorded_as(true_status, status):
    return final_result(lambda _, result: {"status": status} if result["status"] == true_status else {})


def _unfinished(status):
    return at_end(lambda op, outcome: outcome.status == status and op.history.results.pop())


def _keep_own_results(op, _):
    op.history.results = [result for result in op.history.results if result["claimId"] == op.history.claims[-1]["id"]]


mutant("result.recorded", "stays running", _unfinished("succeeded"), on=STATEFUL)
mutant("result.recorded", "stays running on failure", _unfinished("failed"), on=STATEFUL)
mutant("result.recorded", "stays running", _recorded_as("failed", "running"), profiles=DRAFT)
mutant(
    "result.recorded",
    "stays running with outputs",
    at_end(lambda op, outcome: outcome.outputs and op.history.results.pop()),
)
mutant("result.recorded", "earlier results dropped", at_end(_keep_own_results))
mutant("result.recorded", "wiped", stored_claim(lambda *_: {"result": {}}), on="non-modifying", profiles=DRAFT)

for _field in ("id", "claimId", "created", "status"):
    mutant("result.valid", f"no {_field}", final_result(lambda *_, field=_field: {field: GONE}))
mutant("result.valid", "success", _recorded_as("succeeded", "success"))
mutant("result.valid", "failure", _recorded_as("failed", "failure"))
mutant("result.valid", "aborted", _recorded_as("cancelled", "aborted"))
mutant(
    "result.valid",
    "underway",
    every_result(lambda _, result: {"status": "underway"} if result["status"] == "running" else {}),
)
mutant(
    "result.valid",
    "outputs as a list",
    final_result(lambda _, result: {"outputs": list(result["outputs"])} if "outputs" in result else {}),
)
mutant("result.valid", "zero start", final_result(lambda *_: {"started": BAD_TIMES["zero"]("")}), profiles=DRAFT)
mutant("result.valid", "one l", _recorded_as("cancelled", "canceled"), profiles=DRAFT)

mutant("result.succeeded", "unknown", _recorded_as("succeeded", "unknown"), on=[*STATEFUL, "after-failure"])
mutant("result.succeeded", "stays failed", _recorded_as("succeeded", "failed"), on="after-failure", profiles=DRAFT)
mutant("result.failed", "succeeded", _recorded_as("failed", "succeeded"), on=STATEFUL)
mutant("result.failed", "succeeded", _recorded_as("failed", "succeeded"), on="upgrade", profiles=DRAFT)
mutant("result.failed", "unknown", _recorded_as("failed", "unknown"))
mutant(
    "result.failed",
    "signal as cancelled",
    final_result(lambda _, result: {"status": "cancelled"} if result["message"].endswith(" 137") else {}),
)


def _infer_cancellation(outcome, runtime, plan, exit_):
    return replace(outcome, status=runtime.mode.canceled) if exit_.status == 130 else outcome


# The shell's status for Ctrl-C is taken for a cancellation: the run tool exits 130, and nobody interrupted it.
mutant("result.failed", "status 130 taken for an interrupt", after(Runtime.judge, _infer_cancellation))


def _excuse_broken_pipe(original, runtime, plan, exit_):
    return original(runtime, plan, replace(exit_, status=0) if exit_.status == 141 else exit_)


# A broken pipe is put down to the log reader: the run tool exits 141, and the action is recorded as succeeded.
mutant("result.failed", "broken pipe excused", instead(Runtime.judge, _excuse_broken_pipe))


def _forgiving_cleanup(outcome, _, plan, ending):
    op = plan.operation
    is_cleanup = op.action.name == "uninstall" and op.history.phase == "attempted"
    return replace(outcome, status="succeeded") if is_cleanup and ending.status and not ending.stopped else outcome


# An uninstall that fails, after an install that failed.
mutant("result.failed", "cleanup of failed install always succeeds", after(Runtime.judge, _forgiving_cleanup))


def _recording_success(runtime, op):
    made = documents.make_claim(op, documents.new_id(), {})
    recording.record_start(op, made)
    recording.record_end(op, made, Outcome("succeeded", ""))
    runtime.store.save(op.history)


mutant(
    "result.agrees",
    "refusal succeeded",
    on_refusal(_recording_success),
    on=["install", "upgrade"],
)
mutant(
    "result.missing-output",
    "succeeded",
    final_result(lambda _, result: {"status": "succeeded"} if "did not write" in result["message"] else {}),
)

mutant("result.cancelled", "stays running", _unfinished("cancelled"), seen_in="getporter/porter#2234")
mutant("result.cancelled", "succeeded", _recorded_as("cancelled", "succeeded"))
mutant("result.cancelled-named", "failed", _recorded_as("cancelled", "failed"))
mutant("result.cancelled-spelling", "one l", _recorded_as("cancelled", "canceled"))

mutant("result.claim-id", "revision", every_result(lambda op, _: {"claimId": op.history.claims[-1]["revision"]}))
mutant("result.claim-id", "first claim", final_result(lambda op, _: {"claimId": op.history.claims[0]["id"]}), on=_LATER)
mutant(
    "result.claim-id",
    "first claim on failure",
    final_result(lambda op, r: {"claimId": op.history.claims[0]["id"]} if r["status"] == "failed" else {}),
)

# Claims are stored as 0.json, 1.json and so on, and the result goes to the one whose name sorts last.
# Input: an install and ten upgrades; the eleventh action's final result points to the tenth claim.
mutant(
    "result.claim-id",
    "latest claim found by sorting numbers as text",
    final_result(lambda op, _: {"claimId": op.history.claims[max(range(len(op.history.claims)), key=str)].get("id")}),
)


def _attach_to_first_attempt(op, result):
    if result["status"] == "running" or len(op.history.claims) < 2:
        return {}
    before, made = op.history.claims[-2:]
    is_same = all(before[key] == made[key] for key in ("action", "bundle", "parameters"))
    return {"claimId": before["id"]} if is_same and status_of(op.history, before) == "failed" else {}


# The claim is found by its content: a failed upgrade is repeated as it was, and the result goes to the first attempt.
mutant("result.claim-id", "of the first attempt", every_result(_attach_to_first_attempt))

for _name, _change in BAD_ULIDS.items():
    mutant("result.id", _name, final_result(lambda _, result, change=_change: {"id": change(result["id"])}))
mutant("result.id", "is the claim's", every_result(lambda _, result: {"id": result["claimId"]}))
mutant("result.id", "reused", final_result(lambda op, _: {"id": op.history.results[1]["id"]}), on=_LATER)
for _name, _change in BAD_TIMES.items():
    mutant(
        "result.created", _name, final_result(lambda _, result, change=_change: {"created": change(result["created"])})
    )
mutant("result.created", "of the install", every_result(lambda op, _: {"created": op.history.claims[0]["created"]}))
mutant(
    "result.immutable",
    "earlier result updated",
    at_end(lambda op, _: op.history.results[-3].update(message="superseded")),
    on=_LATER,
)
mutant(
    "result.immutable",
    "failure mended",
    at_end(lambda op, _: op.history.results[-3].update(status="succeeded")),
    on="after-failure",
)


def _cascade(op, outcome):
    if op.action.name == "upgrade" and outcome.ok:
        declared = op.bundle.section("outputs")
        for result in op.history.results:
            if "outputs" in result:
                result["outputs"] = {name: entry for name, entry in result["outputs"].items() if name in declared}


# An upgrade removes the outputs that its bundle no longer declares, and ON DELETE CASCADE reaches earlier results.
# Input: an install that writes the output "url"; then an upgrade to a bundle without that output.
mutant("result.immutable", "retired output is deleted from earlier results", at_end(_cascade))


def _unlink_outputs(op, outcome):
    if op.action.name == "uninstall" and outcome.ok:
        for result in op.history.results[:-1]:
            result.pop("outputs", None)


# Install a bundle with an output, then uninstall: the install's result loses its `outputs`.
mutant("result.immutable", "uninstall unlinks earlier outputs", at_end(_unlink_outputs))


def _purge_dropped_outputs(op, outcome):
    if op.action.name != "upgrade" or not outcome.ok:
        return
    declared = op.bundle.section("outputs")
    for result in op.history.results:
        if "outputs" in result:
            result["outputs"] = {name: entry for name, entry in result["outputs"].items() if name in declared}


# Deleting an output cascades: an upgrade's bundle no longer has the output, and the install's result loses its entry.
mutant("result.immutable", "dropped output cascades", at_end(_purge_dropped_outputs))


def _unless_an_output_is_pending(original, runtime, plan, outcome):
    collected = {**plan.default_outputs, **outcome.outputs}
    if not (outcome.status == runtime.mode.canceled and outputs.missing(plan.operation, collected)):
        original(runtime, plan, outcome)


mutant("result.cancelled", "not with an output pending", instead(Runtime.record_end, _unless_an_output_is_pending))
