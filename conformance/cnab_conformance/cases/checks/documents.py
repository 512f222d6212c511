"""Assertions on JSON documents."""

from collections.abc import Mapping
from typing import Any

from cnab_conformance.harness.outcomes import Mismatch, Undeliverable, assert_same, same_json, show
from cnab_conformance.harness.step import Step
from cnab_conformance.model.action import Action
from cnab_conformance.model.documents import as_ulid, comparable, field
from cnab_conformance.model.obstacles import unknown_fields
from cnab_conformance.model.records import stored_before, stored_claim, stored_results
from cnab_conformance.schemas import problems


def assert_ulid(value: Any, what: str) -> None:
    if as_ulid(value) is None:
        raise Mismatch(f"{what} is no ULID", "26 characters of Crockford's base 32, the first at most 7", show(value))


def assert_valid(document: Any, schema: str, what: str) -> None:
    """A field that is null counts as absent."""
    present = {k: v for k, v in document.items() if v is not None} if isinstance(document, dict) else document
    if found := problems(schema, present)[:5]:
        raise Mismatch(f"{what} is not valid", f"a document that meets schemas/{schema}", "; ".join(found), found)


def assert_same_bundle(observed: Any, sent: dict[str, Any], what: str, *, with_labels: bool = False) -> None:
    """Core has no labels on a bundle or an output. Only Installation State gives a reason to keep them."""
    if not same_json(observed, sent):
        labels = [("labels",), *(("outputs", name, "labels") for name in sent.get("outputs", ()))]
        unknown = [*unknown_fields(sent), *([] if with_labels else labels)]
        assert_same(comparable(observed, unknown), comparable(sent, unknown), what)


def assert_left_alone(before: Mapping[str, Any], after: Mapping[str, Any], what: str) -> None:
    """Of two stored states, the later may have dropped documents, but has gained and changed none."""
    for kind in ("claims", "results"):
        gained = [document for document in after[kind] if document not in before[kind]]
        if gained:
            raise Mismatch(f"{what} added or changed a stored {kind[:-1]}", "no change", show(gained))
    assert after["claims"] or not before["claims"], f"{what} removed every claim"
    assert_same(after["outputs"], before["outputs"], f"the map of outputs after {what}")


def assert_unchanged(step: Action, kind: Any) -> None:
    """Each of the `claims` or `results` from before the step is either gone or the same."""
    step.require_control()
    now = field(step.state, kind)
    if not stored_before(step, kind):
        stored_claim(step.installed)
        stored_results(step.installed)
    for earlier in stored_before(step, kind):
        same_id = [document for document in now if field(document, "id") == field(earlier, "id") is not None]
        # Beside the unchanged document, another with its id is a fault of ids.
        if same_id and not any(same_json(document, earlier) for document in same_id):
            assert_same(
                same_id[0], earlier, f"the stored document {show(field(earlier, 'id'))}", f"an earlier {kind[:-1]}"
            )


def excuse_newer_fields(step: Step) -> None:
    """For a refused exchange. Its bundle states the tool's own version of Core, which may lack one of its fields."""
    if any(path[-1] in ("title", "applyTo") for path in unknown_fields(step.request["bundle"])):
        raise Undeliverable("the bundle has a field that is newer than its version of Core, and the tool rejected it")
