"""Finds the claim, the results and the revision of a step.

A step's documents are those that are new since the step before, so a wrong id or action cannot hide them.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from cnab_conformance import profiles
from cnab_conformance.cases.checks.documents import field
from cnab_conformance.cases.checks.values import parsed
from cnab_conformance.harness.outcomes import Blocked, Excused, assert_same, same_json, show
from cnab_conformance.harness.step import Step

TEMPORARY_STATUSES = ("pending", "running")
CANCELLED = ("canceled", "cancelled")
STATUSES = (*TEMPORARY_STATUSES, *CANCELLED, "failed", "succeeded", "unknown")


def is_draft(step: Step) -> bool:
    """Whether the run is under the working draft, with its one mutable claim."""
    return profiles.CLAIMS_WD in step.profiles


def claims_schema(step: Step, document: str) -> str:
    # What Installation State adds has requirements of its own, so that it cannot fail Claims 1.0.
    return f"{profiles.CLAIMS_WD if is_draft(step) else profiles.CLAIMS}/{document}"


def stored_before(step: Step, kind: Any) -> list[Any]:
    """The `claims` or `results` of the installation before the step."""
    return list(step.history[-1].state[kind]) if step.history else []  # type: ignore[literal-required]


def new_claims(step: Step) -> list[Any]:
    claims = step.state["claims"]
    if not is_draft(step):
        return _new(claims, stored_before(step, "claims"), changed_counts=step.modifies)
    # The one claim is this step's if the step updated it.
    return claims[-1:] if claims[-1:] != stored_before(step, "claims")[-1:] else []


def stored_claim(step: Step) -> dict[str, Any]:
    """Ends the case as passed where the runtime need not store one."""
    step.require_ran()
    claims = new_claims(step)
    if not step.modifies:
        step.note("retention", "stores non-modifying actions" if claims else "drops non-modifying actions")
    if not claims and (not step.modifies or (is_draft(step) and step.action == "uninstall")):
        raise Excused
    if not claims:
        raise Blocked(f"no claim was stored for the step {step.name}", "claim.retained", step.name)
    if not isinstance(claims[-1], dict):
        raise Blocked(f"the claim of the step {step.name} is no JSON object", "claim.valid", step.name)
    return claims[-1]


def required_field(document: dict[str, Any], name: str, step: Step, by: str = "claim.valid") -> Any:
    if document.get(name) is None:
        raise Blocked(f"the document has no `{name}`", by, step.name)
    return document[name]


def new_results(step: Step) -> list[Any]:
    if is_draft(step):
        return [result for claim in new_claims(step) if (result := field(claim, "result")) is not None]
    return _new(step.state["results"], stored_before(step, "results"), changed_counts=step.modifies)


def stored_results(step: Step) -> list[Any]:
    """At least one. Ends the case as passed where the runtime need not store any."""
    stored_claim(step)
    if results := new_results(step):
        return results
    raise Blocked(f"no result was stored for the step {step.name}", "result.recorded", step.name)


def last_result(step: Step) -> dict[str, Any]:
    result = stored_results(step)[-1]
    if not isinstance(result, dict):
        raise Blocked(f"the result of the step {step.name} is no JSON object", "result.valid", step.name)
    return result


def final_status(step: Step) -> str:
    status = last_result(step).get("status")
    if status not in STATUSES:
        raise Blocked(f"the result of the step {step.name} has no valid status", "result.valid", step.name)
    if status in TEMPORARY_STATUSES:
        raise Blocked(f"the step {step.name} has no final status", "result.recorded", step.name)
    return str(status)


def mounted_claim(step: Step) -> dict[str, Any]:
    claim = parsed(step.file("/cnab/claim.json"))
    if not isinstance(claim, dict):
        raise Blocked(f"no claim was mounted in the step {step.name}", "claim.mounted", step.name)
    return claim


def revision(step: Step) -> Any:
    """As the image was told it, or else as it was stored. None if it shows in neither place."""
    if not step.ran:
        return None
    if passed := step.env.get("CNAB_REVISION"):
        return passed
    claims = new_claims(step) if step.claims_profiles else []
    return field(claims[-1], "revision") if claims else None


def last_modifying(step: Step) -> Step:
    earlier = [other for other in step.history if other.modifies and other.ran]
    if not earlier:
        raise Blocked("the installation was never installed", "action.built-in", step.history[0].name)
    return earlier[-1]


def _new(documents: Sequence[Any], earlier: Sequence[Any], *, changed_counts: bool) -> list[Any]:
    """Those with a new id, and those that reuse one beside the document that had it."""
    changed = [document for document in documents if document not in earlier]
    earlier_ids = [known for document in earlier if (known := field(document, "id")) is not None]
    kept_ids = [field(document, "id") for document in documents if document in earlier]
    added = [each for each in changed if field(each, "id") not in earlier_ids or field(each, "id") in kept_ids]
    if added or not (changed_counts or len(documents) > len(earlier)):
        return added
    # An action that had to store something may have overwritten or repeated an earlier document.
    return changed or list(documents[len(earlier) :])


def assert_unchanged(step: Step, kind: Any) -> None:
    """Each of the `claims` or `results` from before the step is either gone or the same."""
    now = field(step.state, kind)
    if not stored_before(step, kind):
        by = "claim.retained" if kind == "claims" or not stored_before(step, "claims") else "result.recorded"
        raise Blocked(f"no {kind} were stored before the step {step.name}", by, step.name)
    for earlier in stored_before(step, kind):
        same_id = [document for document in now if field(document, "id") == field(earlier, "id") is not None]
        # Beside the unchanged document, another with its id is a fault of ids.
        if same_id and not any(same_json(document, earlier) for document in same_id):
            assert_same(same_id[0], earlier, f"the stored document {show(field(earlier, 'id'))}")


def assert_left_alone(before: Mapping[str, Any], after: Mapping[str, Any], what: str) -> None:
    """Of two stored states, the later may have dropped documents, but has gained and changed none."""
    for kind in ("claims", "results"):
        gained = [document for document in after[kind] if document not in before[kind]]
        assert_same(gained, [], f"the list of {kind} that {what} added or changed")
    assert after["claims"] or not before["claims"], f"{what} removed every claim"
    assert_same(after["outputs"], before["outputs"], "the map of outputs")
