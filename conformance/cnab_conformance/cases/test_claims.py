"""What a runtime stores about an action."""

import re

from cnab_conformance.cases.checks.documents import assert_same_bundle, assert_ulid, assert_valid, field
from cnab_conformance.cases.checks.records import (
    assert_left_alone,
    assert_unchanged,
    claims_schema,
    is_draft,
    last_modifying,
    last_result,
    new_claims,
    required_field,
    stored_claim,
)
from cnab_conformance.cases.checks.times import assert_during, assert_time_moved_on, moment
from cnab_conformance.cases.scenarios.actions import MODIFYING, STATEFUL
from cnab_conformance.cases.scenarios.components import COMPLETE
from cnab_conformance.cases.scenarios.failures import (
    DIRECTLY_AFTER_FAILURE,
    FAILED,
    FAILED_INSTALLS,
    excuse_refused_recovery,
)
from cnab_conformance.cases.scenarios.history import LATE, LONG
from cnab_conformance.cases.scenarios.lifecycle import CLOCK, LIFECYCLE, REFUSALS
from cnab_conformance.cases.scenarios.moving import MOVING
from cnab_conformance.cases.scenarios.names import INSTALLATION_NAMES, NAMED
from cnab_conformance.cases.scenarios.plainest import (
    TWO_BUNDLES,
    plainly,
)
from cnab_conformance.cases.scenarios.values import VALUES
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.outcomes import Excused, Mismatch, assert_same, show
from cnab_conformance.harness.step import Step

FAILURES = [
    *at(FAILED_INSTALLS, "exit-1", id="failed-install"),
    *at(FAILED["upgrade"], "failure", id="failed-upgrade"),
    *at(FAILED["uninstall"], "failure", id="failed-uninstall"),
    *at(FAILED["modifying"], "failure", id="failed-modifying"),
]
EVERY_CLAIM = [*at(LIFECYCLE, *STATEFUL), *FAILURES[:2]]


@case(
    "claim.retained",
    on=[
        *at(LIFECYCLE, *MODIFYING, "same-upgrade"),
        *FAILURES,
        *at(FAILED_INSTALLS, "signal", id="killed-install"),
        *plainly(),
        *at(LONG, "eleventh", "rolled-back", id="long-{step}"),
    ],
)
def test_is_stored(step: Step) -> None:
    """A modifying action leaves a claim, however it ends."""
    step.require_ran()
    if is_draft(step) and step.action == "uninstall":
        step.excuse(
            "retention", "keeps the claim after uninstall" if new_claims(step) else "uninstall removes the claim"
        )
    assert new_claims(step), "no new claim was stored"


@case(
    "claim.retained",
    on=[
        *at(LIFECYCLE, "non-modifying", "unmarked", "stateless"),
        *at(FAILED["non-modifying"], "failure", id="failed-non-modifying"),
        *at(LONG, "inspected-again", id="long-{step}"),
    ],
)
def test_outlives_other_actions(step: Step) -> None:
    """The claim of the last modifying action is still there after an action that modifies nothing."""
    step.require_ran()
    claim = stored_claim(last_modifying(step))
    ids = [field(each, "id") for each in step.state["claims"]]
    assert ids and (is_draft(step) or claim.get("id") in ids), "the claim of the last modifying action is gone"


@case("claim.retained", on=at(REFUSALS, "refused-upgrade"))
def test_outlives_a_refusal(step: Step) -> None:
    """An installation still has a claim after an action was refused."""
    step.require_control()
    stored_claim(step.other("install"))
    assert step.state["claims"], "no claim is left"


@case("claim.valid", on=[*EVERY_CLAIM, *plainly()])
def test_is_valid(step: Step) -> None:
    """The stored claim has the fields of a claim."""
    step.require_ran()
    claims = new_claims(step) or [stored_claim(step)]
    assert_valid(claims[-1], claims_schema(step, "claim"), "the stored claim")


@case("claim.action", on=[*EVERY_CLAIM, *plainly()])
def test_action(step: Step) -> None:
    """The stored claim names its action."""
    claim = stored_claim(step)
    if is_draft(step) and "action" not in claim and field(claim, "result", "action"):
        step.note("claim-shape", "action in the result")
        claim = claim["result"]
    assert_same(required_field(claim, "action", step), step.action, "the claim's action")


@case(
    "claim.installation", on=[*at(LIFECYCLE, *STATEFUL), *at(NAMED, *INSTALLATION_NAMES, id="name-{step}"), *plainly()]
)
def test_installation(step: Step) -> None:
    """Each stored claim of an installation has its name, just as it was given."""
    if step.name in INSTALLATION_NAMES:
        step.excuse_refusal()
    required_field(stored_claim(step), "installation", step)
    for claim in step.state["claims"]:
        assert_same(field(claim, "installation"), step.installation, "the claim's installation")


@case("claim.installation", on=at(LIFECYCLE, "uninstall"))
def test_uninstall_spares_others(step: Step) -> None:
    """Uninstalling one installation leaves the claims of another as they were."""
    step.require_ran()
    stored_claim(step.other("other-install"))
    assert_left_alone(step.other("other-install").state, step.other("after-uninstall").state, "the uninstall")


@case("claim.installation", on=at(LIFECYCLE, "other-install"))
def test_installations_are_apart(step: Step) -> None:
    """Installing under another name leaves the claims of the first installation as they were."""
    step.require_ran()
    assert_left_alone(step.before[-1].state, step.other("after-other-install").state, "the other install")
    stored_claim(step.other("install"))


@case(
    "claim.bundle",
    on=[
        *EVERY_CLAIM,
        *at(VALUES, "install", id="many-parameters"),
        *at(COMPLETE, "install", id="every-section"),
        *plainly(),
    ],
)
def test_bundle(step: Step) -> None:
    """The stored claim holds the bundle of its action."""
    assert_same_bundle(required_field(stored_claim(step), "bundle", step), step.bundle, "the claim's bundle")


@case(
    "claim.bundle-reference", on=[*at(LIFECYCLE, "install"), *plainly("install"), *at(MOVING, "upgrade", id="by-tag")]
)
def test_bundle_reference(step: Step) -> None:
    """A bundleReference, if there is one, names one version of the bundle by its digest."""
    reference = stored_claim(step).get("bundleReference")
    assert not reference or re.search(r"@\w+:[0-9a-f]{32}", str(reference)), f"it is {show(reference)}"


@case(
    "claim.id",
    on=[
        *at(LIFECYCLE, *STATEFUL, "same-upgrade", "other-install", "reinstall"),
        *at(FAILED["upgrade"], "upgrade-afterwards", id="after-failure"),
        *DIRECTLY_AFTER_FAILURE,
        *plainly(),
        *LATE,
    ],
)
def test_id(step: Step) -> None:
    """The claim has a ULID that no earlier claim had."""
    excuse_refused_recovery(step)
    claim_id = required_field(stored_claim(step), "id", step)
    assert_ulid(claim_id, "the claim's id")
    taken = [field(claim, "id") for earlier in step.before for claim in earlier.state["claims"]]
    assert claim_id not in taken, f"an earlier claim has the id {claim_id}"


@case("claim.created", on=[*at(CLOCK, *STATEFUL), *plainly("install")])
def test_created(step: Step) -> None:
    """The claim's `created` is the time at which it was made."""
    claim = stored_claim(step)
    if is_draft(step):
        if claim.get("created") is not None:
            assert_during(claim["created"], step.other("install"), "the claim's `created`")
        return
    assert_during(required_field(claim, "created", step), step, "the claim's `created`")
    if step.history:
        assert_time_moved_on(stored_claim(last_modifying(step)).get("created"), claim["created"], step, "`created`")


@case(
    "claim.immutable",
    on=[
        *at(LIFECYCLE, *STATEFUL[1:]),
        *FAILURES[1:],
        *at(REFUSALS, "refused-upgrade"),
        *plainly("upgrade", "uninstall"),
        *at(LONG, "rolled-back", id="long-{step}"),
    ],
)
def test_never_changes(step: Step) -> None:
    """The claims of earlier actions are as they were."""
    step.require_control()
    assert_unchanged(step, "claims")


@case("claim.created-kept", on=[*at(CLOCK, *STATEFUL[1:]), *plainly("upgrade")])
def test_created_is_kept(step: Step) -> None:
    """The one claim keeps the `created` of the install."""
    first, now = stored_claim(step.other("install")).get("created"), stored_claim(step).get("created")
    if not (first and now and moment(first, "`created`").coincides(moment(now, "`created`"))):
        assert_same(now, first, "`created`")


@case("claim.modified", on=[*at(CLOCK, *MODIFYING), *plainly("install")])
def test_modified(step: Step) -> None:
    """The result's `modified` equals `created` after install, and is the time of each later modifying action."""
    if (modified := last_result(step).get("modified")) is None:
        raise Excused
    assert_during(modified, step, "`modified`")
    created = stored_claim(step.other("install")).get("created")
    if (
        step.action == "install"
        and created
        and not moment(modified, "`modified`").coincides(moment(created, "`created`"))
    ):
        raise Mismatch("`modified` is not the claim's `created`", show(created), show(modified))
    if step.action != "install" and (before := last_result(last_modifying(step)).get("modified")):
        assert_time_moved_on(before, modified, step, "`modified`")


@case("query.bundle-name", on=[*at(LIFECYCLE, "by-bundle"), *plainly("by-bundle", on=TWO_BUNDLES)])
def test_listed_by_bundle(step: Step) -> None:
    """Listing by a bundle's name gives its installation, and not that of a bundle with a longer name."""
    for name in ("install", "other-install"):
        step.other(name).require_ran()
    assert_same(step.record["installations"], [step.other("install").installation], "the list")
