"""Whether a canary turned up where it must not."""

from cnab_conformance.harness.outcomes import Mismatch
from cnab_conformance.harness.step import Step


def assert_unseen(step: Step, what: str, *places: str) -> None:
    step.require_control()
    if found := step.leaks(*places):
        where = "; ".join(f"{seen['place']} {seen['where']} ({seen['encoding']})" for seen in found[:5])
        raise Mismatch(f"{what} was found", "no trace of it", where)
