"""Whether a tool took a bundle or denied it. A runtime is asked twice: to verify the bundle, and to run it."""

from cnab_conformance.cases.checks.documents import excuse_newer_fields
from cnab_conformance.harness.outcomes import Blocked, Mismatch
from cnab_conformance.harness.step import Step, account_of
from cnab_conformance.results.transcript import StepRecord


def is_taken(record: StepRecord) -> bool:
    return bool(record["launches"]) if record["verb"] == "run" else record["ok"]


def is_denied(record: StepRecord) -> bool:
    return not record["ok"] and not record.get("launches")


def require_taken(step: Step, verb: str, requirements: dict[str, str]) -> None:
    """`requirements` has what a denial of each sound step breaks."""
    if not all(is_taken(record) for record in step.records if record["verb"] == verb):
        if step.exchange.twin:
            require_taken(step.other(step.exchange.twin), verb, requirements)
        step.require_runnable()
        raise Blocked(
            f"the correctly signed bundle of the step {step.name} was rejected", requirements[step.name], step.name
        )


def require_denied(step: Step, requirement: str, otherwise: str) -> None:
    """`requirement` is what taking the bundle of that step breaks."""
    if not all(map(is_denied, step.records)):
        raise Blocked(otherwise, requirement, step.name)


def assert_taken(step: Step, requirements: dict[str, str]) -> None:
    for record in step.records:
        if not is_taken(record):
            for name in filter(None, (step.exchange.twin, step.exchange.after)):
                if name in requirements:
                    require_taken(step.other(name), record["verb"], requirements)
            excuse_newer_fields(step)
            step.require_runnable()
            raise Mismatch("a correctly signed bundle was rejected", "it is accepted", account_of(record))
    for record in step.records:
        others = (each for sibling in step.siblings for each in sibling.records if each["verb"] == record["verb"])
        if not any(map(is_denied, others)):
            raise Blocked(f"`{record['verb']}` rejects no bundle, so accepting this one shows nothing", "verify.digest")


def assert_denied(step: Step, requirements: dict[str, str]) -> None:
    for record in step.records:
        if not is_denied(record):
            what = f"a bundle that must be rejected {'ran' if record.get('launches') else 'was accepted'}"
            raise Mismatch(what, "an error, and no image runs", account_of(record))
    for record in step.records:
        for name in (step.exchange.twin, step.exchange.after):
            if name in requirements:
                require_taken(step.other(name), record["verb"], requirements)
