"""What follows when the user interrupts an action."""

from cnab_conformance.cases.checks.documents import field
from cnab_conformance.cases.checks.records import (
    CANCELLED,
    TEMPORARY_STATUSES,
    final_status,
    new_results,
)
from cnab_conformance.cases.scenarios.failures import (
    CANCELLATION,
    INTERRUPTED,
    require_interrupt,
)
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.outcomes import Blocked, Excused, Mismatch, show
from cnab_conformance.harness.step import Step

EVERY_CANCELLATION = [*CANCELLATION, *at(INTERRUPTED["upgrade"], "interrupted", id="interrupted-upgrade")]


@case("interrupt.reported", on=EVERY_CANCELLATION)
def test_is_an_error(step: Step) -> None:
    """An interrupted action is reported as an error, unless the image ran to its end."""
    require_interrupt(step)
    assert not step.ok or step.probe["waited"], step.account()


@case("interrupt.stops-image", on=CANCELLATION)
def test_stops_the_image(step: Step) -> None:
    """An interrupt ends the image."""
    require_interrupt(step)
    assert not step.probe["waited"], "the image ran to its end"
    assert not step.record["interruption"]["ranOn"], "the image was still running after the runtime had returned"


@case("result.cancelled", on=EVERY_CANCELLATION)
def test_is_recorded(step: Step) -> None:
    """An interrupted action has a final status, and `succeeded` only if the image ran to its end."""
    require_interrupt(step)
    results = new_results(step)
    status = field(results[-1], "status") if results else None
    if not results or status in TEMPORARY_STATUSES or (status == "succeeded" and not step.probe["waited"]):
        raise Mismatch("the final status is wrong or missing", "cancelled, failed or unknown", show(status))


def _status_after_interrupt(step: Step) -> str:
    require_interrupt(step)
    if step.probe["waited"]:
        raise Excused
    if not (results := new_results(step)) or field(results[-1], "status") in (*TEMPORARY_STATUSES, "succeeded"):
        raise Blocked("the interrupted action has no fitting final status", "result.cancelled")
    return final_status(step)


@case("result.cancelled-named", on=CANCELLATION)
def test_is_called_cancelled(step: Step) -> None:
    """An action that an interrupt stopped is recorded as cancelled."""
    status = _status_after_interrupt(step)
    step.note("cancelled-spelling", status)
    assert status in CANCELLED, f"it is recorded as {status}"


@case("result.cancelled-spelling", on=CANCELLATION)
def test_spelling_of_cancelled(step: Step) -> None:
    """Installation State spells the status `cancelled`."""
    assert _status_after_interrupt(step) != "canceled", "it is spelled `canceled`"
