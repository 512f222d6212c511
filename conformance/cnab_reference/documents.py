"""Makes the specification's documents: claims, results and installations."""

from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Any

from ulid import ULID

from cnab_reference import names
from cnab_reference.jsontext import Document
from cnab_reference.outputs import Output
from cnab_reference.request import Operation

STATE_SCHEMA_VERSION = "1.0.0-DRAFT"


@dataclass(frozen=True)
class Outcome:
    status: str
    message: str
    outputs: dict[str, Output] = field(default_factory=dict)

    @property
    def ok(self) -> bool:
        return self.status == "succeeded"


def new_id() -> str:
    return str(ULID())


def now() -> str:
    return datetime.now(UTC).isoformat(timespec="milliseconds").replace("+00:00", "Z")


def next_revision(operation: Operation) -> str:
    return new_id() if operation.action.modifies else operation.history.revision


def make_claim(operation: Operation, revision: str, parameters: dict[str, Any]) -> Document:
    claim = {
        "action": operation.action.name,
        "bundle": operation.bundle.document,
        "created": now(),
        "installation": operation.request.installation,
        "parameters": parameters,
        "revision": revision,
    }
    if origin := operation.bundle.origin:
        claim["bundleReference"] = str(origin.address)
    if operation.mode.mutable_claim:
        return {**claim, **mutable_fields(operation, str(claim["created"]))}
    return {**claim, "id": new_id(), **state_fields(operation)}


def mutable_fields(operation: Operation, moment: str) -> Document:
    """In the working draft `created` dates the installation, and the result's `modified` dates the action."""
    earlier = operation.history.claims
    created = earlier[-1]["created"] if earlier else moment
    modified = created if operation.action.name == "install" else moment
    return {"created": created, "result": {"modified": modified, "started": moment, "status": "running"}}


def claim_to_mount(operation: Operation, claim: Document) -> Document | None:
    if operation.action.stateless:
        return None
    if operation.mode.mutable_claim and operation.action.name != "install":
        return operation.history.claims[-1]
    return claim


def make_result(operation: Operation, claim: Document, outcome: Outcome) -> Document:
    result = {
        "claimId": claim["id"],
        "created": now(),
        "id": new_id(),
        "message": outcome.message,
        "status": outcome.status,
        **state_fields(operation),
    }
    if outcome.outputs:
        result["outputs"] = {name: output_entry(operation, name, output) for name, output in outcome.outputs.items()}
    return result


def make_inner_result(claim: Document, outcome: Outcome) -> Document:
    ending = {"message": outcome.message, "outputs": list(outcome.outputs), "status": outcome.status, "stopped": now()}
    return {**claim["result"], **ending}


def output_entry(operation: Operation, name: str, output: Output) -> Document:
    entry: Document = {"contentDigest": names.digest_of(output.content)}
    if operation.mode.installation_state:
        entry["generatedByBundle"] = output.written
        if labels := operation.bundle.section("outputs")[name].get("labels"):
            entry["labels"] = labels
    return entry


def make_installation(operation: Operation, claim: Document) -> Document:
    earlier, origin = operation.history.installation, operation.bundle.origin
    return {
        # A bundle that comes from a file has no repository but its name.
        "bundleRepository": origin.address.repository if origin else operation.bundle.name,
        "bundleVersion": operation.bundle.version,
        "created": (earlier or claim)["created"],
        "labels": installation_labels(operation),
        "name": operation.request.installation,
        **state_fields(operation),
    }


def installation_labels(operation: Operation) -> dict[str, str]:
    return {**operation.bundle.section("labels"), **operation.history.user_labels}


def state_fields(operation: Operation) -> Document:
    """What Installation State adds to every document."""
    if not operation.mode.installation_state:
        return {}
    namespace = operation.request.namespace
    return {"schemaVersion": STATE_SCHEMA_VERSION, **({"namespace": namespace} if namespace else {})}
