"""Reads the stored state again for as long as it seems to lag behind the action."""

from collections.abc import Callable, Iterable
from typing import Any

from cnab_conformance.harness.scenario import BUILT_IN_ACTIONS
from cnab_conformance.model.documents import field
from cnab_conformance.model.records import TEMPORARY_STATUSES
from cnab_conformance.profiles import WITH_CLAIMS
from cnab_conformance.results.transcript import State, StepRecord
from cnab_conformance.runner.session import Session

_PAUSES = (0.1, 0.2, 0.4, 0.8)
# A runtime that has not yet stored anything may never do so.
_PAUSES_AT_FIRST = _PAUSES[:2]
_NOTHING = State(claims=[], results=[], outputs={}, installation=None)
_NO_CLAIM = "no new claim was stored"
_NO_RESULT = "no final result was stored"


def read_until_current(
    record: StepRecord, before: State | None, session: Session, read: Callable[[], Any], pause: Callable[[float], None]
) -> Any:
    """Gives the last answer, and notes in the record whether it came late or still lacks what is due.

    What the runtime has once been awaited for in vain is not awaited again, unless it is known to lag.
    """
    steadiness, request = session.steadiness, record["request"]
    declared = field(request, "bundle", "actions", request.get("action", "")) or {}
    modifies = request.get("action") in BUILT_IN_ACTIONS or bool(declared.get("modifies"))
    # A runtime that says so may have run an image whose log was lost.
    has_acted = bool(record.get("launches") or record.get("ok")) and not declared.get("stateless")

    def lack_in(state: Any) -> str:
        lacks = _lacks_after_action(state, before or _NOTHING, record, session) if has_acted else ()
        return next(iter(lacks), "") or _loss(state, before or _NOTHING)

    lack = first = lack_in(state := read())
    awaited = request["action"] if request.get("action") in BUILT_IN_ACTIONS else str(modifies), lack
    awaited = awaited if steadiness.has_stored else ("", "")
    if lack and (steadiness.has_lagged or not steadiness.vain_waits[awaited]):
        for seconds in _PAUSES if steadiness.has_stored else _PAUSES_AT_FIRST:
            pause(seconds)
            if not (lack := lack_in(state := read())):
                record["lagged"], steadiness.has_lagged = first, True
                break
        steadiness.vain_waits[awaited] += bool(lack)
    steadiness.has_stored |= bool(state["claims"] or state["outputs"])
    if lack in (_NO_CLAIM, _NO_RESULT) and modifies and request["action"] != "uninstall":
        record["behind"] = lack
    return state


def _lacks_after_action(state: Any, before: State, record: StepRecord, session: Session) -> Iterable[str]:
    has_claims = not set(WITH_CLAIMS).isdisjoint(session.profiles)
    if has_claims and not _gained(state, before, "claims"):
        yield _NO_CLAIM
    elif has_claims:
        # The working draft keeps the result inside the claim.
        results = _gained(state, before, "results") or [field(state["claims"][-1], "result")]
        if field(results[-1], "status") in (None, "underway", *TEMPORARY_STATUSES):
            yield _NO_RESULT
    action, outputs = record["request"]["action"], record["request"]["bundle"].get("outputs", {})
    due = {name for name, output in outputs.items() if action in (output.get("applyTo") or [action])}
    is_old = due - state["outputs"].keys() or (not has_claims and state["outputs"] == before["outputs"])
    if due and is_old and record["ok"] and "outputs" in session.description["features"]:
        yield "no new output was stored"
    if before["installation"] and not state.get("installation"):
        yield "the installation document was gone"


def _loss(state: Any, before: State) -> str:
    has_lost = before["claims"] and before["claims"][-1] not in state["claims"] and not _gained(state, before, "claims")
    has_lost = has_lost or (len(state["results"]) < len(before["results"]) and state["claims"] == before["claims"])
    return "the state was older than the one before" if has_lost else ""


def _gained(state: Any, before: Any, kind: str) -> list[Any]:
    return [each for each in state[kind][-2:] if each not in before[kind]]
