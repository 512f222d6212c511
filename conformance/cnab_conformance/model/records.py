"""Finds the claim, the results and the other documents of a step.

A step's documents are those that are new since the step before, so a wrong id or action cannot hide them.
"""

from collections.abc import Iterator, Sequence
from typing import Any

from cnab_conformance import profiles
from cnab_conformance.harness.outcomes import Blocked, Excused
from cnab_conformance.model.action import BUNDLE_FILE, CLAIM_FILE, Action
from cnab_conformance.model.derived import derived
from cnab_conformance.model.documents import field
from cnab_conformance.model.notation import parsed

TEMPORARY_STATUSES = ("pending", "running")
CANCELLED = ("canceled", "cancelled")
STATUSES = (*TEMPORARY_STATUSES, *CANCELLED, "failed", "succeeded", "unknown")


def is_draft(step: Action) -> bool:
    """Whether the run is under the working draft, with its one mutable claim."""
    return profiles.CLAIMS_WD in step.profiles


def claims_schema(step: Action, document: str) -> str:
    # What Installation State adds has requirements of its own, so that it cannot fail Claims 1.0.
    return f"{profiles.CLAIMS_WD if is_draft(step) else profiles.CLAIMS}/{document}"


def stored_before(step: Action, kind: Any) -> list[Any]:
    """The `claims` or `results` of the installation before the step."""
    return list(step.history[-1].state[kind]) if step.history else []  # type: ignore[literal-required]


@derived
def new_claims(step: Action) -> list[Any]:
    claims = step.state["claims"]
    if not is_draft(step):
        return _new(claims, stored_before(step, "claims"), changed_counts=step.asked.modifies)
    # The one claim is this step's if the step updated it.
    return claims[-1:] if claims[-1:] != stored_before(step, "claims")[-1:] else []


def stored_claim(step: Action) -> dict[str, Any]:
    """Ends the case as passed where the runtime need not store one."""
    step.require_ran()
    claims = new_claims(step)
    if not step.asked.modifies:
        step.note("retention", "stores non-modifying actions" if claims else "drops non-modifying actions")
    if not claims and (not step.asked.modifies or (is_draft(step) and step.action == "uninstall")):
        raise Excused
    if not claims:
        raise Blocked(f"no claim was stored for the step {step.name}", "claim.retained", step.name)
    if not isinstance(claims[-1], dict):
        raise Blocked(f"the claim of the step {step.name} is no JSON object", "claim.valid", step.name)
    return claims[-1]


def required_field(document: dict[str, Any], name: str, step: Action, by: str = "claim.valid") -> Any:
    if document.get(name) is None:
        raise Blocked(f"the document has no `{name}`", by, step.name)
    return document[name]


@derived
def new_results(step: Action) -> list[Any]:
    if is_draft(step):
        return [result for claim in new_claims(step) if (result := field(claim, "result")) is not None]
    return _new(step.state["results"], stored_before(step, "results"), changed_counts=step.asked.modifies)


def stored_results(step: Action) -> list[Any]:
    """At least one. Ends the case as passed where the runtime need not store any."""
    stored_claim(step)
    if results := new_results(step):
        return results
    raise Blocked(f"no result was stored for the step {step.name}", "result.recorded", step.name)


def last_result(step: Action) -> dict[str, Any]:
    result = stored_results(step)[-1]
    if not isinstance(result, dict):
        raise Blocked(f"the result of the step {step.name} is no JSON object", "result.valid", step.name)
    return result


def final_status(step: Action) -> str:
    status = last_result(step).get("status")
    if status not in STATUSES:
        raise Blocked(f"the result of the step {step.name} has no valid status", "result.valid", step.name)
    if status in TEMPORARY_STATUSES:
        raise Blocked(f"the step {step.name} has no final status", "result.recorded", step.name)
    return str(status)


@derived
def mounted_claim(step: Action) -> dict[str, Any]:
    claim = parsed(step.file(CLAIM_FILE))
    if not isinstance(claim, dict):
        raise Blocked(f"no claim was mounted in the step {step.name}", "claim.mounted", step.name)
    return claim


@derived
def mounted_bundle(step: Action) -> dict[str, Any]:
    if not isinstance(bundle := parsed(step.file(BUNDLE_FILE)), dict):
        raise Blocked(f"no bundle was mounted in the step {step.name}", "bundle.mounted", step.name)
    return bundle


def installation_document(step: Action) -> dict[str, Any]:
    """Ends the rule as met after an error: nothing says what a failed action does to the document."""
    step.require_ran()
    if isinstance(document := step.state["installation"], dict):
        return document
    if not all(each.ok for each in (*step.life, step)):
        raise Excused
    raise Blocked(f"there is no installation document after the step {step.name}", "installation.document", step.name)


def stored_documents(step: Action) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each one that is an object, with its kind."""
    state = step.state
    groups = {"installation": [state["installation"]], "claim": state["claims"], "result": state["results"]}
    yield from ((kind, each) for kind, group in groups.items() for each in group if isinstance(each, dict))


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
