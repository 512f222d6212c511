"""The documents of the Installation State draft."""

from collections.abc import Iterator
from typing import Any

from cnab_conformance.cases.checks.documents import mapping
from cnab_conformance.harness.outcomes import Blocked
from cnab_conformance.harness.step import Step


def installation_document(step: Step) -> dict[str, Any]:
    step.require_ran()
    if not isinstance(document := step.state["installation"], dict):
        raise Blocked(
            f"there is no installation document after the step {step.name}", "installation.document", step.name
        )
    return document


def documents(step: Step) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each stored document that is an object, with its kind."""
    state = step.state
    groups = {"installation": [state["installation"]], "claim": state["claims"], "result": state["results"]}
    yield from ((kind, each) for kind, group in groups.items() for each in group if isinstance(each, dict))


def label_sets(step: Step) -> Iterator[tuple[str, Any]]:
    for kind, document in documents(step):
        for owner, labelled in (
            (kind, document),
            *((f"output {n}", e) for n, e in mapping(document, "outputs").items()),
        ):
            if isinstance(labelled, dict) and labelled.get("labels") is not None:
                yield owner, labelled["labels"]
