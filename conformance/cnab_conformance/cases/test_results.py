"""How the end of an action is reported to the user and recorded."""

from cnab_conformance.cases.checks.documents import assert_ulid, assert_valid, field
from cnab_conformance.cases.checks.outputs import require_written
from cnab_conformance.cases.checks.records import (
    TEMPORARY_STATUSES,
    assert_unchanged,
    claims_schema,
    final_status,
    is_draft,
    last_modifying,
    last_result,
    new_results,
    required_field,
    stored_before,
    stored_claim,
    stored_results,
)
from cnab_conformance.cases.checks.times import assert_during, assert_time_moved_on
from cnab_conformance.cases.scenarios.actions import KINDS, STATEFUL
from cnab_conformance.cases.scenarios.failures import (
    CANCELLATION,
    DIRECTLY_AFTER_FAILURE,
    ENDINGS,
    FAILED,
    FAILED_INSTALLS,
    excuse_refused_recovery,
    require_failure,
)
from cnab_conformance.cases.scenarios.history import LATE, LONG
from cnab_conformance.cases.scenarios.lifecycle import CLOCK, LIFECYCLE, REFUSALS
from cnab_conformance.cases.scenarios.outputs import WRITES, with_output
from cnab_conformance.cases.scenarios.plainest import (
    plainly,
)
from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.case import Variant, at, case
from cnab_conformance.harness.outcomes import Blocked, assert_same, show
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run, Scenario
from cnab_conformance.harness.step import Step
from cnab_conformance.probe.plan import OUTPUTS, Behaviour, Image


def _failing(*kinds: str) -> list[Variant]:
    return [variant for kind in kinds for variant in at(FAILED[kind], "failure", id=f"failed-{kind}")]


_written = Behaviour(exit=1, write={f"{OUTPUTS}/result": b"written"})
_with_output = with_output({"type": "string"}, b"a report", "reporting").running(
    Image("writing-and-failing", {"install": _written})
)
LATE_FAILURE = Scenario(
    "failed-with-output",
    Run("with-output", "install", _with_output, feature="outputs", tests="output.collected"),
    reads_state=True,
)

FAILURES = [
    *at(FAILED_INSTALLS, *ENDINGS),
    *at(LATE_FAILURE, "with-output"),
    *_failing("upgrade", "modifying", "non-modifying", "uninstall"),
]
SOME_FAILURES = [*at(FAILED_INSTALLS, "exit-1", "signal"), *_failing("upgrade")]
RECOVERED = [*at(FAILED["upgrade"], "upgrade-afterwards", id="after-failure"), *DIRECTLY_AFTER_FAILURE]
_complaining = Image("complaining", {"*": Behaviour(stderr="Error: this is only text; the action failed in no way")})
QUIET = Scenario(
    "quiet-success",
    PLAIN_CONTROL.also("error-text", bundle=PLAIN_BUNDLE.running(_complaining)),
    PLAIN_CONTROL.also("no-outputs-folder", bundle=PLAIN_BUNDLE.running(Image("bare", outputs_folder=False))),
    reads_state=True,
)


@case(
    "exit.success",
    on=[
        *at(LIFECYCLE, *KINDS),
        *at(QUIET, "error-text", "no-outputs-folder"),
        *at(WRITES, "install", "upgrade", "modifying", "uninstall", id="{step}-with-outputs"),
        *RECOVERED,
        *plainly(),
    ],
)
def test_success_is_reported(step: Step) -> None:
    """The run tool exits 0, and the user is told of success."""
    excuse_refused_recovery(step)
    step.require_ran()
    if "outputs" in step.bundle:
        require_written(step)
    assert step.ok, step.account()


@case("action.built-in", on=at(QUIET, "no-outputs-folder"))
def test_outputs_folder_is_optional(step: Step) -> None:
    """An image without /cnab/app/outputs runs."""
    step.assert_ran()


@case("exit.error", on=[*FAILURES, *_failing("stateless")])
def test_error_is_reported(step: Step) -> None:
    """The run tool fails, and the user is told of an error."""
    require_failure(step)
    assert not step.ok, step.account()


@case(
    on=[
        *at(FAILED_INSTALLS, "uninstall-afterwards", id="uninstall-after-install", of="recovery.uninstall"),
        *at(FAILED["modifying"], "uninstall-afterwards", id="uninstall-after-modifying", of="recovery.uninstall"),
        *at(FAILED["uninstall"], "uninstall-afterwards", id="uninstall-again", of="recovery.uninstall"),
        *at(FAILED_INSTALLS, "upgrade-afterwards", id="upgrade-after-install", of="recovery.upgrade"),
        *at(FAILED["upgrade"], "upgrade-afterwards", id="upgrade-again", of="recovery.upgrade"),
    ]
)
def test_recovery(step: Step) -> None:
    """After a failed action, the installation can still be upgraded or uninstalled."""
    step.assert_ran()


@case("result.recorded", on=[*at(LIFECYCLE, *STATEFUL), *FAILURES, *plainly()])
def test_final_status_is_recorded(step: Step) -> None:
    """The last result of the action is not a temporary one."""
    stored_claim(step)
    results = new_results(step)
    assert results, "no result was stored"
    step.note("intermediate-status", "stores intermediate results" if results[1:] else "stores only the final result")
    assert field(results[-1], "status") not in TEMPORARY_STATUSES, f"it stays {show(field(results[-1], 'status'))}"


@case("result.recorded", on=[*at(LIFECYCLE, "upgrade", "non-modifying", "uninstall"), *_failing("upgrade")])
def test_earlier_claims_keep_their_result(step: Step) -> None:
    """A claim that is still stored still has its last result."""
    step.require_ran()
    if is_draft(step):
        assert all(field(claim, "result") for claim in step.state["claims"]), "the claim has lost its result"
    kept = [field(claim, "id") for claim in step.state["claims"]]
    last = {show(field(result, "claimId")): result for result in stored_before(step, "results")}
    remaining = [field(result, "id") for result in step.state["results"]]
    for result in last.values():
        if field(result, "claimId") in kept:
            assert field(result, "id") in remaining, (
                f"the last result of claim {show(field(result, 'claimId'))} is gone"
            )
    stored_results(step.other("install"))


@case(
    "result.valid",
    on=[*at(LIFECYCLE, *STATEFUL), *at(WRITES, "install", id="with-outputs"), *FAILURES, *CANCELLATION, *plainly()],
)
def test_is_valid(step: Step) -> None:
    """Each result of the action has the fields of a result, and a valid status."""
    for result in stored_results(step):
        assert_valid(result, claims_schema(step, "result"), "the result")
        for name in ("started", "stopped") if is_draft(step) else ():
            if result.get(name):
                assert_during(result[name], step, f"the result's `{name}`")


@case("result.succeeded", on=[*at(LIFECYCLE, *STATEFUL), *at(QUIET, "error-text"), *RECOVERED, *plainly(), *LATE])
def test_succeeded(step: Step) -> None:
    """Exit status 0 is recorded as succeeded."""
    excuse_refused_recovery(step)
    assert_same(final_status(step), "succeeded", "the status")


@case("result.failed", on=FAILURES)
def test_failed(step: Step) -> None:
    """A failure of the run tool is recorded as failed."""
    require_failure(step)
    status = final_status(step)
    # A signal leaves no exit status, which is what `unknown` is for.
    if not (step.probe["ending"] == "signal" and status == "unknown"):
        assert_same(status, "failed", "the status")


@case("result.agrees", on=at(REFUSALS, "refused-install", "refused-upgrade"))
def test_refusal_is_no_success(step: Step) -> None:
    """An action that was refused is not recorded as succeeded."""
    step.require_control()
    if step.ran or step.ok:
        raise Blocked("the action was not refused", "parameter.required")
    unchanged = step.state["claims"] == stored_before(step, "claims")
    statuses = [] if is_draft(step) and unchanged else [field(result, "status") for result in new_results(step)]
    assert "succeeded" not in statuses, "a result says that it succeeded"
    stored_results(step.other("install"))


@case(
    "result.claim-id",
    on=[*at(LIFECYCLE, *STATEFUL), *SOME_FAILURES, *plainly(), *at(LONG, "eleventh", id="long-{step}")],
)
def test_points_to_its_claim(step: Step) -> None:
    """Each result of the action has the id of the action's claim."""
    claim_id = required_field(stored_claim(step), "id", step)
    required_field(last_result(step), "claimId", step, "result.valid")
    for result in stored_results(step):
        assert_same(field(result, "claimId"), claim_id, "claimId")


@case("result.id", on=[*at(LIFECYCLE, *STATEFUL), *SOME_FAILURES, *CANCELLATION, *plainly()])
def test_id(step: Step) -> None:
    """Each result has a ULID that no other result has."""
    required_field(last_result(step), "id", step, "result.valid")
    taken = [field(result, "id") for earlier in step.history for result in earlier.state["results"]]
    for result in stored_results(step):
        assert_ulid(field(result, "id"), "the result's id")
        assert field(result, "id") not in taken, f"two results have the id {show(field(result, 'id'))}"
        taken.append(field(result, "id"))


@case("result.created", on=[*at(CLOCK, *STATEFUL), *at(FAILED_INSTALLS, "exit-1"), *CANCELLATION, *plainly("install")])
def test_created(step: Step) -> None:
    """A result's `created` is the time of its action."""
    created = required_field(last_result(step), "created", step, "result.valid")
    for result in stored_results(step):
        assert_during(field(result, "created"), step, "the result's `created`")
    if step.history:
        assert_time_moved_on(last_result(last_modifying(step)).get("created"), created, step, "the result's `created`")


@case(
    "result.immutable",
    on=[*at(LIFECYCLE, *STATEFUL[1:]), *_failing("upgrade"), *RECOVERED, *plainly("upgrade", "uninstall")],
)
def test_never_changes(step: Step) -> None:
    """The results of earlier actions are as they were."""
    excuse_refused_recovery(step)
    step.require_ran()
    assert_unchanged(step, "results")
