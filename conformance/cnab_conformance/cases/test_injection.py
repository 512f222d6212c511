"""What every action finds in its image: the CNAB_ variables, the bundle and the claim."""

from cnab_conformance.cases.checks.documents import assert_same_bundle, assert_valid, field, mapping
from cnab_conformance.cases.checks.records import (
    claims_schema,
    is_draft,
    mounted_claim,
    required_field,
    stored_claim,
)
from cnab_conformance.cases.checks.times import moment
from cnab_conformance.cases.checks.values import NOT_JSON, is_recorded, parsed, resolved_values
from cnab_conformance.cases.scenarios.actions import KINDS, STATEFUL
from cnab_conformance.cases.scenarios.failures import DIRECTLY_AFTER_FAILURE, FAILED, excuse_refused_recovery
from cnab_conformance.cases.scenarios.history import LATE, LONG
from cnab_conformance.cases.scenarios.lifecycle import LIFECYCLE
from cnab_conformance.cases.scenarios.names import BUNDLE_NAMES, INSTALLATION_NAMES, NAMED, NAMED_BUNDLES
from cnab_conformance.cases.scenarios.plainest import (
    plainly,
)
from cnab_conformance.cases.scenarios.values import PRESET, VALUES
from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.outcomes import Blocked, Mismatch, assert_same, show
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.harness.step import Step

RENAMED = Scenario(
    "renamed-bundle",
    Run("install", "install", PLAIN_BUNDLE),
    Run("renamed", "upgrade", PLAIN_BUNDLE.set("/name", "probe-renamed"), may_be_refused=True),
)
AFTER_FAILURE = [*at(FAILED["upgrade"], "upgrade-afterwards", id="after-failure"), *DIRECTLY_AFTER_FAILURE]


@case(
    "env.action",
    on=[*at(LIFECYCLE, *KINDS, "unmarked"), *at(PRESET, "set-by-image"), *DIRECTLY_AFTER_FAILURE, *plainly()],
)
def test_action_variable(step: Step) -> None:
    """CNAB_ACTION is the name of the action."""
    excuse_refused_recovery(step)
    assert_same(step.env.get("CNAB_ACTION"), step.action, "CNAB_ACTION")


@case("env.installation-name", on=[*at(LIFECYCLE, *STATEFUL, "other-install"), *at(PRESET, "set-by-image"), *plainly()])
def test_installation_variable(step: Step) -> None:
    """CNAB_INSTALLATION_NAME is the name of the installation."""
    assert_same(step.env.get("CNAB_INSTALLATION_NAME"), step.installation, "CNAB_INSTALLATION_NAME")


@case("action.built-in", on=at(PRESET, "set-by-image"))
def test_image_may_set_variables(step: Step) -> None:
    """An image whose own configuration sets variables runs."""
    step.assert_ran()


@case("env.installation-name", on=at(LIFECYCLE, "stateless"))
def test_installation_variable_exists(step: Step) -> None:
    """A stateless action may ignore the name, but still gets the variable."""
    assert "CNAB_INSTALLATION_NAME" in step.env, "CNAB_INSTALLATION_NAME is not set"


@case("env.installation-name", on=at(NAMED, "space", "letters", "symbols", "capitals", "long"))
def test_unusual_installation_name(step: Step) -> None:
    """A name that the runtime takes arrives unchanged."""
    step.excuse_refusal()
    assert_same(step.env.get("CNAB_INSTALLATION_NAME"), step.installation, "CNAB_INSTALLATION_NAME")


@case("installation-name.accepted", on=at(NAMED, *INSTALLATION_NAMES))
def test_installation_name_is_taken(step: Step) -> None:
    """Any name of graphic characters can be installed."""
    step.assert_ran()


@case("installation-name.graphic", on=at(NAMED, "newline"))
def test_control_character_is_refused(step: Step) -> None:
    """A name with a line feed in it is refused."""
    step.assert_refused()


@case("env.bundle-name", on=[*at(LIFECYCLE, *KINDS, "other-install"), *at(PRESET, "set-by-image"), *plainly()])
def test_bundle_variable(step: Step) -> None:
    """CNAB_BUNDLE_NAME is the name of the bundle."""
    assert_same(step.env.get("CNAB_BUNDLE_NAME"), step.bundle["name"], "CNAB_BUNDLE_NAME")


@case("env.bundle-name", on=[*at(NAMED_BUNDLES, *BUNDLE_NAMES), *at(RENAMED, "renamed")])
def test_unusual_bundle_name(step: Step) -> None:
    """A bundle name that the runtime takes arrives unchanged."""
    step.excuse_refusal()
    assert_same(step.env.get("CNAB_BUNDLE_NAME"), step.bundle["name"], "CNAB_BUNDLE_NAME")


@case("env.claims-version", on=[*at(LIFECYCLE, *STATEFUL), *plainly()])
def test_claims_version(step: Step) -> None:
    """CNAB_CLAIMS_VERSION is set."""
    assert step.env.get("CNAB_CLAIMS_VERSION"), "CNAB_CLAIMS_VERSION is unset or empty"


@case("env.claims-version-spelling", on=[*at(LIFECYCLE, "install"), *plainly("install")])
def test_claims_version_spelling(step: Step) -> None:
    """CNAB_CLAIMS_VERSION has the value that the text gives."""
    if not (version := step.env.get("CNAB_CLAIMS_VERSION")):
        raise Blocked("CNAB_CLAIMS_VERSION is not set", "env.claims-version")
    step.note("claims-version", version)
    assert_same(version, "CNAB-Claims-1.0-WD" if is_draft(step) else "CNAB-Claims-1.0.0", "CNAB_CLAIMS_VERSION")


@case(
    "bundle.mounted",
    on=[
        *at(LIFECYCLE, *KINDS),
        *at(VALUES, "install", id="many-parameters"),
        *plainly(),
        *at(LONG, "eleventh", "rolled-back", id="long-{step}"),
    ],
)
def test_bundle_is_mounted(step: Step) -> None:
    """/cnab/bundle.json is the bundle of this action."""
    text = step.file("/cnab/bundle.json")
    if (mounted := parsed(text)) is NOT_JSON:
        raise Mismatch("/cnab/bundle.json is missing or not JSON", "the bundle", show(text))
    assert_same_bundle(mounted, step.bundle, "/cnab/bundle.json")


@case("claim.mounted", on=[*at(LIFECYCLE, *STATEFUL), *DIRECTLY_AFTER_FAILURE, *plainly()])
def test_claim_is_mounted(step: Step) -> None:
    """/cnab/claim.json holds a JSON object."""
    excuse_refused_recovery(step)
    text = step.file("/cnab/claim.json")
    if not isinstance(parsed(text), dict):
        raise Mismatch("/cnab/claim.json is missing or no JSON object", "a claim", show(text))


@case("claim.mounted-valid", on=[*at(LIFECYCLE, *STATEFUL), *plainly()])
def test_mounted_claim_is_valid(step: Step) -> None:
    """/cnab/claim.json has the fields of a claim."""
    assert_valid(mounted_claim(step), claims_schema(step, "claim"), "/cnab/claim.json")


@case(
    "claim.mounted-current",
    on=[*at(LIFECYCLE, *STATEFUL, "same-upgrade", "reinstall"), *AFTER_FAILURE, *plainly(), *LATE],
)
def test_mounted_claim_is_current(step: Step) -> None:
    """/cnab/claim.json names this action, this installation and the revision in CNAB_REVISION."""
    excuse_refused_recovery(step)
    claim = mounted_claim(step)
    expected = {"action": step.action, "installation": step.installation, "revision": step.env.get("CNAB_REVISION")}
    expected = {name: value for name, value in expected.items() if value}
    observed = {name: required_field(claim, name, step, "claim.mounted-valid") for name in expected}
    # A wrong name that the variable has too is one fault, which the variable's case reports.
    if observed["installation"] == step.env.get("CNAB_INSTALLATION_NAME"):
        expected["installation"] = observed["installation"]
    assert_same(observed, expected, "/cnab/claim.json")


@case("claim.mounted-current", on=at(LIFECYCLE, *STATEFUL))
def test_mounted_claim_has_the_inputs(step: Step) -> None:
    """/cnab/claim.json holds the bundle and the parameters of this action."""
    claim = mounted_claim(step)
    assert_same_bundle(required_field(claim, "bundle", step, "claim.mounted-valid"), step.bundle, "its bundle")
    resolved, held = resolved_values(step), mapping(claim, "parameters")
    if not all(is_recorded(held.get(name), value) for name, value in resolved.items()):
        assert_same(held, resolved, "the map of parameters in /cnab/claim.json")


@case("claim.mounted-as-stored", on=[*at(LIFECYCLE, *STATEFUL), *plainly()])
def test_mounted_claim_is_the_stored_one(step: Step) -> None:
    """/cnab/claim.json and the stored claim agree in the fields that the runtime chooses."""
    mounted, stored = mounted_claim(step), stored_claim(step)
    names = ("id", "revision", "bundleReference", "namespace", "labels")
    required_field(mounted, "id", step, "claim.mounted-valid")
    required_field(stored, "id", step)
    assert_same(
        {n: mounted.get(n) or None for n in names}, {n: stored.get(n) or None for n in names}, "/cnab/claim.json"
    )
    if mounted.get("created") != stored.get("created"):
        times = [moment(required_field(claim, "created", step), "`created`") for claim in (mounted, stored)]
        assert times[0].coincides(times[1]), f"`created` is {show(mounted['created'])}, and {show(stored['created'])}"


@case(
    "claim.mounted-earlier",
    on=[
        *at(LIFECYCLE, "upgrade", "same-upgrade", "modifying", "non-modifying", "uninstall"),
        *plainly("upgrade", "uninstall"),
    ],
)
def test_mounted_claim_is_the_earlier_one(step: Step) -> None:
    """/cnab/claim.json is the claim as it was stored before this action."""
    mounted = mounted_claim(step)
    if not (earlier := step.history[-1].state["claims"]):
        raise Blocked("no claim was stored before this action", "claim.retained")

    def essentials(claim: object) -> dict[str, object]:
        found = {name: field(claim, name) for name in ("installation", "revision", "action")}
        return found | {"parameters": mapping(claim, "parameters"), "version": field(claim, "bundle", "version")}

    assert_same(essentials(mounted), essentials(earlier[-1]), "/cnab/claim.json")
