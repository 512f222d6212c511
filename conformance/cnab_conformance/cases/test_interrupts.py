"""What follows when the user interrupts an action."""

from typing import Any

from cnab_conformance.cases.checks.witnesses import require_failure
from cnab_conformance.harness.outcomes import Blocked, Excused, Mismatch, Undeliverable, show
from cnab_conformance.model.action import Action
from cnab_conformance.model.asked import Asked
from cnab_conformance.model.documents import field
from cnab_conformance.model.records import CANCELLED, TEMPORARY_STATUSES, final_status, new_results, stored_claim
from cnab_conformance.model.rule import rule


def _is_interrupted(asked: Asked) -> bool:
    return asked.run.interrupt


def _is_recordable(asked: Asked) -> bool:
    return asked.run.interrupt and asked.stateful


def _require_interrupt(step: Action) -> None:
    require_failure(step)
    interruption = step.record["interruption"]
    if step.probe["waited"] and (interruption.get("late") or not interruption["sent"]):
        raise Undeliverable(
            "the suite found no moment for an interrupt at which the image was running and its output had arrived"
        )


@rule("interrupt.reported", when=_is_interrupted)
def test_is_an_error(step: Action) -> None:
    """An interrupted action is reported as an error, unless the image ran to its end."""
    _require_interrupt(step)
    if not step.probe["waited"]:
        step.assert_error("an interrupted action was reported as a success")


@rule("interrupt.stops-image", when=_is_interrupted)
def test_stops_the_image(step: Action) -> None:
    """An interrupt ends the image."""
    _require_interrupt(step)
    assert not step.probe["waited"], "the image ran to its end in spite of an interrupt"
    assert not step.record["interruption"]["ranOn"], "the image was still running after the runtime had returned"
    if not step.record["interruption"].get("stopped", True):
        raise Undeliverable("neither the image's output nor the adapter's `running` shows whether the image stopped")


def _results_after_interrupt(step: Action) -> list[Any]:
    _require_interrupt(step)
    if not step.asked.modifies or (step.action == "uninstall" and step.probe["waited"]):
        # A runtime need not store the first at all. Under the working draft, the second may remove the claim.
        stored_claim(step)
    return new_results(step)


@rule("result.cancelled", when=_is_recordable)
def test_is_recorded(step: Action) -> None:
    """An interrupted action has a final status, and `succeeded` only if the image ran to its end."""
    results = _results_after_interrupt(step)
    status = field(results[-1], "status") if results else None
    if not results or status in TEMPORARY_STATUSES or (status == "succeeded" and not step.probe["waited"]):
        raise Mismatch(
            "the final status of an interrupted action is wrong or missing",
            "cancelled, failed or unknown",
            show(status),
        )


def _status_after_interrupt(step: Action) -> str:
    results = _results_after_interrupt(step)
    if step.probe["waited"]:
        raise Excused
    if not results or field(results[-1], "status") in (*TEMPORARY_STATUSES, "succeeded"):
        raise Blocked("the interrupted action has no fitting final status", "result.cancelled")
    return final_status(step)


@rule("result.cancelled-named", when=_is_recordable)
def test_is_called_cancelled(step: Action) -> None:
    """An action that an interrupt stopped is recorded as cancelled."""
    status = _status_after_interrupt(step)
    step.note("cancelled-spelling", status)
    assert status in CANCELLED, f"an interrupted action is recorded as {status}"


@rule("result.cancelled-spelling", when=_is_recordable)
def test_spelling_of_cancelled(step: Action) -> None:
    """Installation State spells the status `cancelled`."""
    assert _status_after_interrupt(step) != "canceled", "the status is spelled `canceled`"
