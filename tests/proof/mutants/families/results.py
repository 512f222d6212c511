"""Faults in the results that are stored."""

from cnab_reference import documents, recording
from cnab_reference.documents import Outcome
from tests.proof.mutants.declaring import DRAFT, STATEFUL, mutant
from tests.proof.mutants.formats import BAD_TIMES, BAD_ULIDS
from tests.proof.mutants.patches import GONE, at_end, every_result, final_result, on_refusal, stored_claim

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
