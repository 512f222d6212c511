"""Enters the start and the end of an action into the installation's history."""

from cnab_reference import documents, outputs, parameters
from cnab_reference.documents import Outcome
from cnab_reference.jsontext import Document
from cnab_reference.request import Operation


def is_recorded(operation: Operation) -> bool:
    return not operation.action.stateless


def record_start(operation: Operation, claim: Document) -> None:
    history = operation.history
    if operation.action.modifies:
        update_installation(operation, claim)
    if not operation.mode.mutable_claim:
        history.claims.append(claim)
        history.results.append(documents.make_result(operation, claim, Outcome("running", "the action has begun")))
    elif operation.action.modifies:
        history.claims = [claim]


def record_end(operation: Operation, claim: Document, outcome: Outcome) -> None:
    history = operation.history
    history.phase = next_phase(operation, outcome)
    for name, output in outcome.outputs.items():
        history.keep_output(name, output.content, secret=outputs.is_secret(operation, name))
    if not operation.mode.mutable_claim:
        history.results.append(documents.make_result(operation, claim, outcome))
    elif operation.action.modifies:
        history.claims = [{**claim, "result": documents.make_inner_result(claim, outcome)}]


def update_installation(operation: Operation, claim: Document) -> None:
    history, request = operation.history, operation.request
    if history.phase == "absent":
        # Nothing of an uninstalled namesake carries over but its claims and results.
        history.phase, history.user_labels, history.outputs = "attempted", {}, {}
        history.dependent = request.dependents[-1] if request.dependents else ""
    history.bundle_name = operation.bundle.name
    history.kept_parameters = parameters.values_to_keep(operation, claim["parameters"])
    history.user_labels.update(request.labels)
    if operation.mode.installation_state:
        history.installation = documents.make_installation(operation, claim)


def next_phase(operation: Operation, outcome: Outcome) -> str:
    phases = {"install": "installed", "upgrade": "installed", "uninstall": "absent"} if outcome.ok else {}
    return phases.get(operation.action.name, operation.history.phase)
