"""Who is to blame if a tool refuses an exchange in which many things meet."""

from collections.abc import Callable

from cnab_conformance.harness.outcomes import Blocked, Mismatch, Undeliverable
from cnab_conformance.harness.step import Step
from cnab_conformance.scenarios.combining import Combinations

IsTaken = Callable[[Step], bool]


def assert_value_is_taken(step: Step, pairs: Combinations, verb: str, is_taken: IsTaken) -> None:
    """For the step that has the value alone, and for each row with it."""
    if _is_refused(step, pairs, is_taken):
        if step.name in pairs.rows:
            raise Undeliverable("the step combines several things, and may have been rejected for another of them")
        raise Mismatch(f"a {verb} fails with {pairs.alone[step.name][0].words}", "success", step.account())


def assert_row_is_taken(step: Step, pairs: Combinations, verb: str, is_taken: IsTaken) -> None:
    if not _is_refused(step, pairs, is_taken):
        return
    alone = pairs.alone_in(step.name)
    for name in alone:
        if not is_taken(step.other(name)) or step.other(name).was_ever_refused:
            raise Blocked(f"the {verb} also fails in the step {name}", pairs.breaks[name], name)
    title = f"a {verb} fails on a combination of things that the tool accepts one by one"
    raise Mismatch(f"{title}: {', '.join(alone)}", "success", step.account(), title=title)


def _is_refused(step: Step, pairs: Combinations, is_taken: IsTaken) -> bool:
    if is_taken(step):
        return False
    if not is_taken(step.other("plain")):
        raise Blocked("the plain step did not succeed either", pairs.breaks["plain"], "plain")
    if step.exchange.may_be_refused:
        raise Undeliverable("the tool reported the registry's rejection, as it may")
    return True
