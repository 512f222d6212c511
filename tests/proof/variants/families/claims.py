"""What claims and results hold, and which of them are kept."""

import json
from datetime import datetime, timedelta, timezone

from cnab_conformance.adapters.reference import ReferenceAdapter
from cnab_reference import documents, recording
from cnab_reference.bundle import Bundle
from cnab_reference.documents import Outcome
from cnab_reference.errors import Refusal
from cnab_reference.runtime import Runtime
from tests.proof.mutants.patches import GONE, after, also, at_end, claim, edited, instead, returns
from tests.proof.variants.declaring import claims, draft, immutable_claims, variant
from tests.proof.variants.patches import claim_form, results, state


def _clock(form, hours=0, **skew):
    zone = timezone(timedelta(hours=hours))
    return instead(documents.now, lambda _: form(datetime.now(zone) + timedelta(**skew)))


def _as_json_text(made):
    return {"parameters": {name: json.dumps(value) for name, value in made.get("parameters", {}).items()}}


def _with_unset(op, made):
    """Never a required one: if that were kept, it would stand in for a value that the user has to supply."""
    declared = op.bundle.section("parameters")
    optional = (name for name in op.bundle.applying("parameters", op.action) if not declared[name].get("required"))
    return {"parameters": dict.fromkeys(optional, "") | made["parameters"]}


def _action_in_result(made):
    return {"action": GONE, "result": {**made["result"], "action": made["action"]}}


def _required_fields_only(made):
    optional = dict.fromkeys(("message", "modified", "started", "stopped"), GONE)
    return {"created": GONE, "result": edited(made["result"], optional)}


def _is_modifying(made):
    return Bundle(made["bundle"], b"").action(made["action"]).modifies


def _keep_only_what_must_stay(history):
    history.claims = list(filter(_is_modifying, history.claims))[-1:]
    history.results = [result for result in history.results if result["claimId"] == history.claims[0]["id"]][-1:]


def _prune_all(original, runtime, request):
    for history in runtime.store.find(request.namespace, None, {}):
        _keep_only_what_must_stay(history)
        runtime.store.save(history)
    return original(runtime, request)


def _pending_first(original, op, made):
    op.history.results.append(documents.make_result(op, made, Outcome("pending", "")))
    original(op, made)


def _record_refusal(original, runtime, op):
    try:
        return original(runtime, op)
    except Refusal as refusal:
        if recording.is_recorded(op):
            made = documents.make_claim(op, documents.next_revision(op), {})
            recording.record_start(op, made)
            recording.record_end(op, made, Outcome("failed", str(refusal)))
            runtime.store.save(op.history)
        raise


def _record_any_action(op, made, outcome):
    if not op.action.modifies:
        # `modified` dates the last modifying action.
        result = documents.make_inner_result(made, outcome) | {"modified": op.history.claims[-1]["result"]["modified"]}
        op.history.claims = [{**made, "result": result}]


def _is_uninstalled(made):
    return (made["action"], made["result"]["status"]) == ("uninstall", "succeeded")


variant(
    "gives nanoseconds and an offset",
    _clock(lambda time: time.isoformat(timespec="microseconds").replace("+", "123+"), 5.75, minutes=5),
    under=claims,
    group="clock",
    ruling="timestamps",
)
variant(
    "gives whole seconds",
    _clock(lambda time: time.isoformat(timespec="seconds"), -11, minutes=-9),
    under=claims,
    group="clock",
    ruling="timestamps",
)
variant(
    "gives minutes of local time",
    _clock(lambda time: time.strftime("%Y-%m-%dT%H:%M"), 13),
    under=claims,
    group="clock",
    ruling="timestamps",
)
variant(
    "adds fields and custom data",
    claim(lambda *_: {"custom": {"org.example": [1, None]}, "executor": {"host": "a"}}),
    *results(lambda _: {"custom": "any JSON", "exitCode": 0}),
    under=claims,
    ruling="official-schemas document-formats",
)
variant(
    "refers to the bundle by digest",
    claim(lambda _, made: {"bundleReference": made.get("bundleReference") or "example.org/probe@sha256:" + "ab" * 32}),
    under=claims,
    group="reference",
)
variant(
    "refers to the bundle by tag",
    claim(lambda _, made: {"bundleReference": made.get("bundleReference") or "example.org/probe:1"}),
    under=claims,
    group="reference own-reference",
    warns="claim.bundle-reference",
)
variant("stores unset parameters empty", claim(_with_unset), group="stored-values", ruling="unset-optional-parameter")
variant(
    "stores values as JSON text",
    *claim_form(_as_json_text),
    under=claims,
    group="stored-values",
    ruling="stored-parameters",
    warns="claim.parameter-types",
)
variant(
    "stores no parameters",
    *claim_form(lambda _: {"parameters": GONE}),
    under=draft,
    group="stored-values",
    ruling="stored-parameters",
    warns="claim.parameters-advised",
)
variant(
    "removes the claim on uninstall",
    state(lambda found: {"claims": [made for made in found["claims"] if not _is_uninstalled(made)]}),
    under=draft,
    ruling="retention",
)
variant("puts the action in the result", *claim_form(_action_in_result), under=draft, ruling="claim-shape")
variant("stores required fields only", *claim_form(_required_fields_only), under=draft, group="clock")
variant(
    "updates the claim on any action",
    also(recording.record_end, _record_any_action),
    under=draft,
    ruling="retention mounted-claim",
)
variant(
    "stores no non-modifying action",
    after(recording.is_recorded, lambda is_recorded, op: is_recorded and op.action.modifies),
    under=immutable_claims,
    ruling="retention",
)
variant(
    "keeps only what must stay",
    at_end(lambda op, _: _keep_only_what_must_stay(op.history)),
    under=immutable_claims,
    group="history",
    ruling="retention",
)
variant(
    "prunes every history before an action",
    instead(Runtime.perform, _prune_all),
    under=immutable_claims,
    group="history",
    ruling="retention",
)
variant(
    "stores final results only",
    also(recording.record_start, lambda op, _: op.history.results.pop()),
    under=immutable_claims,
    group="intermediate",
    ruling="intermediate-status",
)
variant(
    "stores pending results too",
    instead(recording.record_start, _pending_first),
    under=immutable_claims,
    group="intermediate",
    ruling="intermediate-status",
)
variant("records a refusal as failed", instead(Runtime.resolve_inputs, _record_refusal), group="last-claim")
variant("stores no message", *results(lambda _: {"message": GONE}), group="log-in-message", ruling="result-message")
variant(
    "lists nothing",
    returns(ReferenceAdapter.list, {"installations": []}),
    under=claims,
    warns="query.bundle-name",
)
