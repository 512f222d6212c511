"""What must still hold late in the life of an installation, and at the edges of an action."""

from cnab_conformance.cases.checks.documents import field
from cnab_conformance.cases.checks.records import final_status, mounted_claim, required_field
from cnab_conformance.cases.checks.values import assert_arrived, delivered, has_arrived, require_arrived
from cnab_conformance.cases.scenarios.actions import destination
from cnab_conformance.cases.scenarios.failures import excuse_refused_recovery, require_failure
from cnab_conformance.cases.scenarios.history import LATE, LONG
from cnab_conformance.cases.scenarios.lifecycle import LIFECYCLE
from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.outcomes import Mismatch, assert_same, show
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run, Scenario
from cnab_conformance.harness.step import Step
from cnab_conformance.probe.plan import Behaviour, Image


@case("parameter.supplied-wins", on=[*LATE, *at(LONG, "emptied", id="long-{step}")])
def test_new_values_replace_the_old(step: Step) -> None:
    """A new value replaces the old one whole: also an object, an array, an empty one or one of another type."""
    excuse_refused_recovery(step)
    for name, value in step.parameters.items():
        require_arrived(step.other("install"), name)
        assert_arrived(step, name, value)


@case("parameter.default", on=at(LONG, "eleventh"))
def test_changed_default(step: Step) -> None:
    """A parameter that was never supplied has the default of the new bundle, or keeps the one that it had."""
    require_arrived(step, "greeting")
    if has_arrived(step, "never", "first default"):
        step.excuse("changed-default", "keeps the earlier default")
    assert_arrived(step, "never", "second default")
    step.note("changed-default", "takes the new default")


@case("claim.id", on=[*at(LIFECYCLE, "non-modifying", "unmarked"), *at(LONG, "inspected-again")])
def test_mounted_id(step: Step) -> None:
    """The mounted claim has an id of its own, also if the runtime does not store the action."""
    claim_id = required_field(mounted_claim(step), "id", step, "claim.mounted-valid")
    for earlier in (earlier for earlier in step.history if earlier.ran and not earlier.stateless):
        assert claim_id != field(mounted_claim(earlier), "id"), f"the claim of the step {earlier.name} had that id"


_later = PLAIN_BUNDLE
for _type in ("string", "integer", "boolean", "object", "array"):
    _later = _later.with_parameter(
        _type, {"type": _type}, destination(_type, "both"), required=True, applyTo=["upgrade"]
    )
FOR_LATER = Scenario("required-later", Run("install", "install", _later, tests="parameter.apply-to"))


@case("parameter.empty", on=at(FOR_LATER, "install", id="required-by-upgrade"))
def test_no_value_is_made_up(step: Step) -> None:
    """A parameter for another action, with no value and no default, is absent or empty."""
    for name in step.bundle["parameters"]:
        for place, text in delivered(step, name).items():
            if text is not None and not has_arrived(step, name, ""):
                raise Mismatch(f"{place} holds a value that nobody gave", "nothing, or the empty string", show(text))


# Engines give the first two a meaning, and shells the others.
_STATUSES = (125, 127, 130, 137, 141, 143)
_NOISE = Behaviour(stderr="a line of 100,000 characters ".ljust(100_000, "x"))
ENDINGS = Scenario(
    "unusual-endings",
    *(
        PLAIN_CONTROL.also(f"exit-{n}", bundle=PLAIN_BUNDLE.running(Image(f"exit-{n}", {"install": Behaviour(exit=n)})))
        for n in _STATUSES
    ),
    PLAIN_CONTROL.also("long-line", bundle=PLAIN_BUNDLE.running(Image("noisy", {"*": _NOISE}))),
    reads_state=True,
)


@case(
    on=[
        *at(ENDINGS, *(f"exit-{status}" for status in _STATUSES), of="exit.error"),
        *at(ENDINGS, "long-line", of="exit.success"),
    ]
)
def test_ending_is_reported(step: Step) -> None:
    """The exit status alone decides what the user is told, whatever it may mean elsewhere and whatever was printed."""
    if step.name != "long-line":
        require_failure(step)
    assert step.ok == (step.probe["ending"] == 0), step.account()


@case("result.failed", on=at(ENDINGS, *(f"exit-{status}" for status in _STATUSES)))
def test_ending_is_recorded(step: Step) -> None:
    """Such an exit status is recorded as failed. Above 128 an engine cannot tell it from a signal."""
    require_failure(step)
    if not (final_status(step) == "unknown" and int(step.name.removeprefix("exit-")) > 128):
        assert_same(final_status(step), "failed", "the status")
