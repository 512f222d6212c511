"""Labels of the Installation State draft."""

import re
from collections.abc import Iterator

from cnab_conformance.cases.checks.documents import mapping
from cnab_conformance.cases.checks.outputs import require_written
from cnab_conformance.cases.checks.records import last_result, stored_claim
from cnab_conformance.cases.checks.stored import installation_document, label_sets
from cnab_conformance.cases.scenarios.failures import FAILED_INSTALLS
from cnab_conformance.cases.scenarios.lifecycle import LIFECYCLE
from cnab_conformance.cases.scenarios.outputs import with_output
from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.outcomes import assert_same, show
from cnab_conformance.harness.scenario import PLAIN_CONTROL, ListInstallations, Scenario
from cnab_conformance.harness.step import Step

_NAME = r"[A-Za-z0-9](?:[A-Za-z0-9_.-]{0,61}[A-Za-z0-9])?"
_DNS_LABEL = r"[A-Za-z0-9](?:[A-Za-z0-9-]{0,61}[A-Za-z0-9])?"
_KEY = rf"(?:(?=[^/]{{1,253}}/){_DNS_LABEL}(?:\.{_DNS_LABEL})*/)?{_NAME}"
_RESERVED = {f"cnab.io/{name}" for name in ("app", "appVersion", "executor", "executorVersion", "retry")}

_OF_BUNDLE = {"cnab.io/app": "probe", "cnab.io/appVersion": "1.2.3", "tier": "back-end"}
_OF_USER = {"env": "dev", "example.org/owner": "A.b_c-9", "k" * 63: "v" * 63}
_OF_OUTPUT = {"format": "text"}
_labelled_output = with_output({"type": "string"}, b"a report", "reporting").set("/outputs/result/labels", _OF_OUTPUT)
LABELLED = Scenario(
    "labels",
    PLAIN_CONTROL.also("none"),
    PLAIN_CONTROL.also("bundle", bundle=PLAIN_BUNDLE.set("/labels", _OF_BUNDLE), tests="label.from-bundle"),
    PLAIN_CONTROL.also("user", labels=_OF_USER, tests="label.from-user"),
    PLAIN_CONTROL.also("other-user", labels={"env": "dev2", "example.org/owner": "A.b_c-9"}, tests="label.from-user"),
    PLAIN_CONTROL.also("output", bundle=_labelled_output, feature="outputs", tests="label.on-outputs"),
    ListInstallations("one-label", labels={"env": "dev"}),
    ListInstallations("two-labels", labels={"example.org/owner": "A.b_c-9", "env": "dev"}),
    reads_state=True,
)

# Runtimes often build the documents of these actions in other code.
OTHER_PATHS = [*at(LIFECYCLE, "uninstall"), *at(FAILED_INSTALLS, "exit-1", id="failed")]

_MALFORMED = {
    "long-key": {"k" * 64: "a"},
    "dash-first-key": {"-key": "a"},
    "two-slashes": {"example.org/a/b": "a"},
    "bad-prefix": {"not_dns/key": "a"},
    "empty-prefix-part": {"example..org/key": "a"},
    "dash-last-prefix-part": {"example-.org/key": "a"},
    "long-prefix": {".".join(["p" * 50] * 5) + "/key": "a"},
    "empty-value": {"key": ""},
    "long-value": {"key": "v" * 64},
    "space-in-value": {"key": "a b"},
    "dot-last-value": {"key": "a."},
}
MALFORMED = Scenario(
    "malformed-labels",
    *(PLAIN_CONTROL.but(name, labels=labels) for name, labels in _MALFORMED.items()),
    PLAIN_CONTROL.but("from-bundle", bundle=PLAIN_BUNDLE.set("/labels", {"key": "a b"})),
    reads_state=True,
)


@case("label.format", on=[*at(LABELLED, "none", "bundle"), *OTHER_PATHS, *at(MALFORMED, *_MALFORMED, "from-bundle")])
def test_stored_labels_are_well_formed(step: Step) -> None:
    """Whatever labels it is offered, the runtime stores only well-formed ones."""
    step.require_control()
    for owner, labels in label_sets(step):
        assert isinstance(labels, dict), f"the labels of the {owner} are {show(labels)}"
        for key, value in labels.items():
            is_sound = re.fullmatch(_KEY, key) and isinstance(value, str) and re.fullmatch(_NAME, value)
            assert is_sound, f"the {owner} has the label {show({key: value})}"
    if step.ran:
        stored_claim(step)


def _added_keys(step: Step) -> Iterator[tuple[str, str]]:
    step.excuse_refusal()
    stored_claim(step)
    given = {*step.request.get("labels", ()), *step.bundle.get("labels", ()), *_OF_OUTPUT}
    yield from ((owner, key) for owner, labels in label_sets(step) for key in mapping(labels) if key not in given)


@case("label.prefixed", on=[*at(LABELLED, "none", "output"), *OTHER_PATHS])
def test_added_labels_have_a_prefix(step: Step) -> None:
    """A label that neither the user nor the bundle gave has a prefix."""
    for owner, key in _added_keys(step):
        assert "/" in key, f"the runtime gave the {owner} the label {show(key)}"


@case("label.reserved", on=at(LABELLED, "none"))
def test_reserved_prefix(step: Step) -> None:
    """The runtime makes up no label under cnab.io/."""
    for owner, key in _added_keys(step):
        assert key in _RESERVED or not key.startswith("cnab.io/"), f"the runtime gave the {owner} the label {show(key)}"


@case(
    on=[
        *at(LABELLED, "bundle", labels=_OF_BUNDLE, of="label.from-bundle"),
        *at(LABELLED, "user", labels=_OF_USER, of="label.from-user"),
    ]
)
def test_on_the_installation(step: Step, labels: dict[str, str]) -> None:
    """The installation has the labels that it was given."""
    step.assert_ran()
    stored = mapping(installation_document(step), "labels")
    assert_same({key: stored[key] for key in labels if key in stored}, labels, "the installation's labels")


@case("label.on-outputs", on=at(LABELLED, "output"))
def test_on_the_output(step: Step) -> None:
    """An output's entry in the result has the labels that the bundle gives it."""
    step.assert_ran()
    require_written(step)
    stored = mapping(last_result(step), "outputs", "result", "labels")
    assert_same({key: stored[key] for key in _OF_OUTPUT if key in stored}, _OF_OUTPUT, "the output's labels")


@case("query.label", on=at(LABELLED, "one-label", "two-labels"))
def test_listed(step: Step) -> None:
    """Listing by labels gives the installations that have each of them with just that value."""
    step.other("user").excuse_refusal()
    step.other("user").require_ran()
    assert_same(step.record["installations"], [step.other("user").installation], "the list")
