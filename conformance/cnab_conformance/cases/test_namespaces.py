"""Namespaces of the Installation State draft."""

from dataclasses import replace

from cnab_conformance.cases.checks.documents import field
from cnab_conformance.cases.checks.records import assert_left_alone, stored_claim
from cnab_conformance.cases.checks.stored import documents
from cnab_conformance.cases.scenarios.failures import FAILING_INSTALL
from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.outcomes import PartRefused, Undeliverable, assert_same, show
from cnab_conformance.harness.scenario import ListInstallations, ReadState, Run, Scenario, own
from cnab_conformance.harness.step import Step
from cnab_conformance.profiles import INSTALLATION_STATE

_failing = PLAIN_BUNDLE.running(FAILING_INSTALL)
_SHARED = own("shared")
_global = Run("global", "install", PLAIN_BUNDLE, installation=_SHARED)
_first = _global.also("first", installation=own("only-first"), namespace="first", tests="namespace.accepted")
_alpha = _first.also("alpha", installation=_SHARED, namespace="alpha", tests="namespace.separate")
SEPARATE = Scenario(
    "namespaces",
    _global,
    _first,
    _alpha,
    replace(_alpha, name="beta", namespace="alpha-beta"),
    replace(_alpha, name="upgrade", action="upgrade"),
    _first.also("failed", bundle=_failing, installation="", namespace="failed"),
    ReadState("beta-afterwards", _SHARED, "alpha-beta"),
    ReadState("global-afterwards", _SHARED),
    ListInstallations("list-first", namespace="first"),
    ListInstallations("list-alpha", namespace="alpha"),
    replace(_first, name="uninstall", action="uninstall"),
    reads_state=True,
)


def _excuse_without_namespaces(step: Step) -> None:
    step.other("first").excuse_refusal()


@case("namespace.separate", on=at(SEPARATE, "alpha", "beta"))
def test_same_name_elsewhere(step: Step) -> None:
    """A name that is taken globally or in another namespace can be installed, and starts with one claim."""
    _excuse_without_namespaces(step)
    step.assert_ran()
    stored_claim(step)
    assert_same(len(step.state["claims"]), 1, "the number of claims")


@case(
    "namespace.separate",
    on=[
        *at(SEPARATE, "upgrade", id="other-namespace", bystander="beta"),
        *at(SEPARATE, "upgrade", id="global", bystander="global"),
    ],
)
def test_others_are_left_alone(step: Step, bystander: str) -> None:
    """Actions in one namespace do not touch the installation of the same name elsewhere."""
    _excuse_without_namespaces(step)
    step.assert_ran()
    step.other(bystander).require_ran()
    before, after = step.other(bystander).state, step.other(f"{bystander}-afterwards").state
    assert_left_alone(before, after, "an action elsewhere")
    assert_same(after["installation"], before["installation"], "the installation document")


@case("namespace.recorded", on=at(SEPARATE, "global", "first", "upgrade", "failed", "uninstall"))
def test_recorded(step: Step) -> None:
    """The installation, its claims and its results all state the namespace."""
    if "namespace" in step.request:
        _excuse_without_namespaces(step)
    stored_claim(step)
    for kind, document in documents(step):
        assert_same(document.get("namespace") or None, step.request.get("namespace"), f"the {kind}'s namespace")


@case("namespace.unique-ids", on=at(SEPARATE, "beta"))
def test_ids_are_unique(step: Step) -> None:
    """Installations of one name in two namespaces share no id of a claim or result."""
    _excuse_without_namespaces(step)
    stored_claim(step)
    stored_claim(step.other("alpha"))
    for kind in ("claims", "results"):
        theirs, ours = field(step.other("alpha").state, kind), field(step.state, kind)
        # A document that shows in both places is a fault of separation.
        shared = [field(a, "id") for a in ours for b in theirs if a != b and field(a, "id") == field(b, "id")]
        assert not any(shared), f"{kind} in both namespaces have the id {show(shared[0])}"


@case("query.namespace", on=[*at(SEPARATE, "list-first", only="first"), *at(SEPARATE, "list-alpha", only="alpha")])
def test_listed(step: Step, only: str) -> None:
    """Listing a namespace gives its installations and no others."""
    _excuse_without_namespaces(step)
    step.other(only).require_ran()
    assert_same(step.record["installations"], [step.other(only).installation], "the list")


_simple = Run("simple", "install", PLAIN_BUNDLE, namespace="simple", tests="namespace.accepted")
_VALID = {"longest": "n" * 63, "punctuated": "A.b_c-9"}
_INVALID = {"too-long": "n" * 64, "dash-first": "-team", "dot-last": "team.", "space": "a team", "non-ascii": "søren"}
FORMATS = Scenario(
    "namespace-formats",
    _simple,
    *(_simple.also(label, namespace=name) for label, name in _VALID.items()),
    *(_global.but(label, namespace=name) for label, name in _INVALID.items()),
    reads_state=True,
)


@case("namespace.accepted", on=at(FORMATS, "simple", *_VALID))
def test_taken(step: Step) -> None:
    """A well-formed namespace is taken."""
    if step.name in _VALID:
        step.other("simple").excuse_refusal()
    step.assert_ran()


@case("namespace.format", on=at(FORMATS, *_INVALID))
def test_malformed(step: Step) -> None:
    """No document is stored under a malformed namespace."""
    step.require_control()
    # An adapter may be unable even to ask for the state of such a namespace, which then holds nothing.
    if step.ran or "stateError" not in step.record:
        for kind, document in documents(step):
            assert document.get("namespace") != step.request["namespace"], f"the {kind} has the malformed namespace"
    if step.ran and step.other("simple").ran:
        stored_claim(step.other("simple"))


_default = _global.also("default", installation=_SHARED, namespace="default", tests="namespace.separate")
_NEAR = ("a-b", "a.b", "a_b")
ALIKE = Scenario(
    "alike-namespaces",
    _first,
    _global,
    _default,
    _first.also("prefixed", installation=f"first-{_SHARED}"),
    *(_first.also(name, installation=_SHARED, namespace=name, tests="namespace.separate") for name in _NEAR),
    reads_state=True,
)


@case("namespace.separate", on=at(ALIKE, "default"))
def test_default_is_not_global(step: Step) -> None:
    """The namespace `default` is one like any other."""
    test_near_namespaces(step)


@case("namespace.separate", on=at(ALIKE, *_NEAR[1:]))
def test_near_namespaces(step: Step) -> None:
    """Namespaces that differ in one mark are different ones."""
    try:
        test_same_name_elsewhere(step)
    except PartRefused as refusal:
        if refusal.by != "namespace.accepted":
            raise
        raise Undeliverable("the runtime does not take this namespace, which is only advised") from None


@case("env.installation-name", on=at(ALIKE, "prefixed", profiles=(INSTALLATION_STATE,)))
def test_name_begins_with_its_namespace(step: Step) -> None:
    """A name that begins with its namespace arrives whole."""
    _excuse_without_namespaces(step)
    assert_same(step.env.get("CNAB_INSTALLATION_NAME"), step.installation, "CNAB_INSTALLATION_NAME")
