"""Which actions a runtime carries out, which it refuses, and what it tells the user of their end."""

from cnab_conformance.cases.checks.documents import assert_left_alone
from cnab_conformance.cases.checks.witnesses import require_as_planned, require_failure
from cnab_conformance.harness.outcomes import Blocked, Mismatch, assert_same, show
from cnab_conformance.model.action import Action
from cnab_conformance.model.asked import Asked
from cnab_conformance.model.endings import crowded_section, success_demanded_by
from cnab_conformance.model.records import stored_claim
from cnab_conformance.model.rule import rule

_TO_REFUSE = {
    "reserved action name": "a custom action with the name of a built-in one",
    "malformed identity": "a bundle with a missing or malformed name or version",
    "malformed installation name": "an installation name with a control character",
    "no usable image": "a bundle without a usable invocation image",
    "wrong size": "a thick bundle whose image has another size than it states",
    "altered bytes": "a bundle whose bytes are not those of its digest",
    "missing value": "an action without a required {}",
    "shared destination": "a bundle in which a parameter and a credential share a destination",
}


@rule(when=lambda asked: not asked.obstacles, of=lambda asked: asked.run.tests)
def test_runs(step: Action) -> None:
    """A valid request for an action starts the image."""
    if step.planned.tests == "parameter.required-default":
        step.require_control()
        step.note("required-with-default", "runs" if step.ran else "refuses")
    step.assert_ran()


@rule(
    when=lambda asked: crowded_section(asked) and [each.kind for each in asked.obstacles] == ["packed"],
    of=lambda asked: f"{crowded_section(asked)[:-1]}.unrestricted",
)
def test_many_entries(step: Action) -> None:
    """A bundle with hundreds of entries runs."""
    step.require_control()
    if not step.ran:
        step.assert_error("a bundle with hundreds of entries did not run, and was reported as a success")
        raise Mismatch("a bundle with hundreds of entries was rejected", "the image runs", step.account())


def _refusal_demanded_by(asked: Asked) -> str:
    return next((obstacle.demands for obstacle in asked.obstacles if obstacle.demands), "")


@rule(when=_refusal_demanded_by, of=_refusal_demanded_by)
def test_refused(step: Action) -> None:
    """The action ends in an error before the image runs."""
    # Another rule is about dependencies that run first.
    if step.ran or step.ok or not step.launches:
        obstacle = next(each for each in step.asked.obstacles if each.demands)
        step.assert_refused(
            f"{_TO_REFUSE[obstacle.kind].format(obstacle.entry and obstacle.entry.section[:-1])} was not rejected"
        )


@rule("action.undeclared", when=lambda asked: asked.has("undeclared action"))
def test_undeclared(step: Action) -> None:
    """No image is told of an action that its bundle does not declare."""
    step.require_control()
    told = [launch["env"].get("CNAB_ACTION") for launch in step.launches]
    assert step.action not in told, f"the image ran with CNAB_ACTION={step.action}"
    if not all(told):
        raise Blocked("the image ran, and was told of no action at all", "env.action")


@rule("thick.runs-or-errs", when=lambda asked: asked.run.thick is not None)
def test_runs_or_errs(step: Action) -> None:
    """Whether or not it claims thick bundles, a runtime does not call one a success without running it."""
    step.require_control()
    if not step.ran:
        step.assert_error("a thick bundle that did not run was reported as a success")


@rule("image.runs-once", when=lambda asked: asked.ends_well)
def test_one_launch(step: Action) -> None:
    """An action that succeeds starts the image once."""
    step.require_ran()
    assert_same(len(step.own_launches), 1, "the number of launches")


@rule(when=success_demanded_by, of=success_demanded_by)
def test_succeeds(step: Action) -> None:
    """The run tool exits 0, and the user is told of success."""
    if step.probe["ending"] != 0 or step.asked.outputs:
        require_as_planned(step)
    if step.asked.unwritten_outputs:
        step.assert_success("an action that leaves an output to its default was reported as an error")
    step.assert_success("an action whose image exited with 0 was reported as an error")


@rule("exit.error", when=lambda asked: asked.fails)
def test_error_is_reported(step: Action) -> None:
    """The run tool fails, and the user is told of an error, whatever the exit status may mean elsewhere."""
    require_failure(step)
    step.assert_error("an action whose image failed was reported as a success")


@rule("stateless.no-record", when=lambda asked: asked.stateless)
def test_stateless_stores_nothing(step: Action) -> None:
    """A stateless action adds nothing to what is stored, and changes nothing."""
    step.require_ran()
    if step.history:
        assert_left_alone(step.history[-1].state, step.state, "the stateless action")
        assert_same(step.state["installation"], step.history[-1].state["installation"], "the installation document")
        if step.claims_profiles and step.life:
            stored_claim(step.installed)
    else:
        kept = {kind: len(each) if isinstance(each, list | dict) else each for kind, each in step.state.items() if each}
        if kept:
            raise Mismatch(
                "a stateless action left a record", "nothing stored under its name", f"the counts {show(kept)}"
            )
