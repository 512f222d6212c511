"""What every action finds in its image: the CNAB_ variables, the bundle and the claim."""

from cnab_conformance.cases.checks.documents import assert_same_bundle, assert_valid
from cnab_conformance.cases.checks.times import moment
from cnab_conformance.cases.checks.values import assert_recorded, recorded_parameters
from cnab_conformance.cases.checks.witnesses import has_launch
from cnab_conformance.harness.outcomes import Blocked, Mismatch, assert_same, show
from cnab_conformance.model.action import BUNDLE_FILE, CLAIM_FILE, Action
from cnab_conformance.model.documents import field, mapping
from cnab_conformance.model.notation import NOT_JSON, parsed
from cnab_conformance.model.records import (
    claims_schema,
    is_draft,
    mounted_claim,
    new_claims,
    required_field,
    stored_before,
    stored_claim,
)
from cnab_conformance.model.rule import rule


@rule("env.action", reads=("CNAB_ACTION",))
def test_action_variable(step: Action) -> None:
    """CNAB_ACTION is the name of the action."""
    assert_same(step.variable("CNAB_ACTION"), step.action, "CNAB_ACTION")


@rule("env.installation-name", reads=("CNAB_INSTALLATION_NAME",))
def test_installation_variable(step: Action) -> None:
    """CNAB_INSTALLATION_NAME is the name of the installation. A stateless action may get any name in it."""
    name = step.variable("CNAB_INSTALLATION_NAME")
    if name is None or step.asked.stateful:
        assert_same(name, step.installation, "CNAB_INSTALLATION_NAME")


@rule("env.bundle-name", reads=("CNAB_BUNDLE_NAME",))
def test_bundle_variable(step: Action) -> None:
    """CNAB_BUNDLE_NAME is the name of the bundle."""
    assert_same(step.variable("CNAB_BUNDLE_NAME"), step.bundle["name"], "CNAB_BUNDLE_NAME")


@rule("env.claims-version", when=lambda asked: asked.stateful, reads=("CNAB_CLAIMS_VERSION",))
def test_claims_version(step: Action) -> None:
    """CNAB_CLAIMS_VERSION is set."""
    assert step.variable("CNAB_CLAIMS_VERSION"), "CNAB_CLAIMS_VERSION is unset or empty"


@rule("env.claims-version-spelling", when=lambda asked: asked.stateful)
def test_claims_version_spelling(step: Action) -> None:
    """CNAB_CLAIMS_VERSION has the value that the text gives."""
    if not (version := step.variable("CNAB_CLAIMS_VERSION")):
        raise Blocked("CNAB_CLAIMS_VERSION is not set", "env.claims-version")
    step.note("claims-version", version)
    assert_same(version, "CNAB-Claims-1.0-WD" if is_draft(step) else "CNAB-Claims-1.0.0", "CNAB_CLAIMS_VERSION")


@rule("bundle.mounted", reads=(BUNDLE_FILE,))
def test_bundle_is_mounted(step: Action) -> None:
    """/cnab/bundle.json is the bundle of this action, with every field that Core defines."""
    text = step.file(BUNDLE_FILE)
    if (mounted := parsed(text)) is NOT_JSON:
        raise Mismatch(f"{BUNDLE_FILE} is missing or not JSON", "the bundle", show(text))
    assert_same_bundle(mounted, step.bundle, BUNDLE_FILE)


@rule("claim.mounted", when=lambda asked: asked.stateful, reads=(CLAIM_FILE,))
def test_claim_is_mounted(step: Action) -> None:
    """/cnab/claim.json holds a JSON object."""
    text = step.file(CLAIM_FILE)
    if not isinstance(parsed(text), dict):
        raise Mismatch(f"{CLAIM_FILE} is missing or no JSON object", "a claim", show(text))


@rule("claim.mounted-valid", when=lambda asked: asked.stateful)
def test_mounted_claim_is_valid(step: Action) -> None:
    """/cnab/claim.json has the fields of a claim."""
    assert_valid(mounted_claim(step), claims_schema(step, "claim"), CLAIM_FILE)


@rule("claim.mounted-current", when=lambda asked: asked.stateful)
def test_mounted_claim_is_current(step: Action) -> None:
    """/cnab/claim.json names this action, this installation and the revision in CNAB_REVISION."""
    claim = mounted_claim(step)
    expected = {"action": step.action, "installation": step.installation, "revision": step.variable("CNAB_REVISION")}
    expected = {name: value for name, value in expected.items() if value}
    observed = {name: required_field(claim, name, step, "claim.mounted-valid") for name in expected}
    # A wrong name that the variable has too is one fault, which the variable's rule reports.
    if observed["installation"] == step.env.get("CNAB_INSTALLATION_NAME"):
        expected["installation"] = observed["installation"]
    assert_same(observed, expected, CLAIM_FILE)


@rule("claim.mounted-current", when=lambda asked: asked.stateful)
def test_mounted_claim_has_the_inputs(step: Action) -> None:
    """/cnab/claim.json holds the bundle and the parameters of this action."""
    claim = mounted_claim(step)
    bundle = required_field(claim, "bundle", step, "claim.mounted-valid")
    for parameter in recorded_parameters(step.asked, write_only=False):
        assert_recorded(step, parameter, claim, CLAIM_FILE)
    try:
        assert_same_bundle(bundle, step.bundle, f"the bundle in {CLAIM_FILE}")
    except Mismatch:
        # A wrong bundle that the stored claim has too is one fault, which the rule for that claim reports.
        if bundle in [field(each, "bundle") for each in new_claims(step)]:
            raise Blocked("the stored claim has that wrong bundle too", "claim.bundle", step.name) from None
        raise


@rule("claim.mounted-as-stored", when=lambda asked: asked.stateful)
def test_mounted_claim_is_the_stored_one(step: Action) -> None:
    """/cnab/claim.json and the stored claim agree in the fields that the runtime chooses."""
    mounted, stored = mounted_claim(step), stored_claim(step)
    # Claims 1.0 has no namespaces and labels, so the mounted claim may lack them.
    names = ("id", "revision", "bundleReference", *filter(mounted.get, ("namespace", "labels")))
    required_field(mounted, "id", step, "claim.mounted-valid")
    required_field(stored, "id", step)
    assert_same({n: mounted.get(n) or None for n in names}, {n: stored.get(n) or None for n in names}, CLAIM_FILE)
    if mounted.get("created") != stored.get("created"):
        times = [moment(required_field(claim, "created", step), "`created`") for claim in (mounted, stored)]
        assert times[0].coincides(times[1]), "the mounted claim has another `created` than the stored one"


@rule("claim.id", when=lambda asked: asked.is_later)
def test_mounted_id(step: Action) -> None:
    """The mounted claim has an id of its own, also if the runtime does not store the action."""
    claim_id = required_field(mounted_claim(step), "id", step, "claim.mounted-valid")
    for earlier in filter(has_launch, step.life):
        assert claim_id != field(mounted_claim(earlier), "id"), "the mounted claim has the id of an earlier one"


@rule("claim.mounted-earlier", when=lambda asked: asked.is_later)
def test_mounted_claim_is_the_earlier_one(step: Action) -> None:
    """/cnab/claim.json is the claim as it was stored before this action."""
    mounted = mounted_claim(step)
    if not (earlier := stored_before(step, "claims")):
        raise Blocked("no claim was stored before this action", "claim.retained")

    def essentials(claim: object) -> dict[str, object]:
        found = {name: field(claim, name) for name in ("installation", "revision", "action")}
        found["result"] = {name: field(claim, "result", name) for name in ("action", "status")}
        return found | {"parameters": mapping(claim, "parameters"), "version": field(claim, "bundle", "version")}

    assert_same(essentials(mounted), essentials(earlier[-1]), CLAIM_FILE)
