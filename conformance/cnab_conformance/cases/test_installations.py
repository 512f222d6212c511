"""Installation documents, namespaces and labels, of the Installation State draft."""

from collections.abc import Iterator, Mapping
from typing import Any

from semver import Version

from cnab_conformance.cases.checks.documents import assert_valid
from cnab_conformance.cases.checks.times import assert_during, moment
from cnab_conformance.cases.checks.witnesses import has_launch, require_as_planned, usual_steps
from cnab_conformance.harness.outcomes import Mismatch, assert_same, show
from cnab_conformance.model.action import Action
from cnab_conformance.model.asked import Asked
from cnab_conformance.model.documents import field, mapping
from cnab_conformance.model.entries import Entry
from cnab_conformance.model.labels import is_well_formed_label
from cnab_conformance.model.records import (
    installation_document,
    last_result,
    required_field,
    stored_claim,
    stored_documents,
)
from cnab_conformance.model.rule import rule

_RESERVED = {f"cnab.io/{name}" for name in ("app", "appVersion", "executor", "executorVersion", "retry")}


def _leaves_an_installation(asked: Asked) -> bool:
    return asked.stateful and asked.action != "uninstall"


@rule("installation.document", when=_leaves_an_installation)
def test_is_valid(step: Action) -> None:
    """There is an installation document, with the fields of one."""
    step.require_ran()
    document = step.state["installation"]
    # Nothing says that a failed action leaves one.
    if document is not None or all(each.ok for each in (*step.life, step)):
        # schemaVersion has a requirement of its own.
        completed = {**document, "schemaVersion": "1.0.0"} if isinstance(document, dict) else document
        assert_valid(completed, "installation-state-draft/installation", "the installation document")


@rule("installation.current", when=_leaves_an_installation)
def test_is_current(step: Action) -> None:
    """The document has the installation's name and the version of its present bundle."""
    document = installation_document(step)
    name, version = (required_field(document, key, step, "installation.document") for key in ("name", "bundleVersion"))
    assert_same(name, step.installation, "the installation's name")
    # An action that did not succeed, or was no install or upgrade, may have left the version as it was.
    versions = []
    for each in reversed((*step.history, step)):
        versions.append(each.bundle["version"])
        if each.ran and each.ok and each.action in ("install", "upgrade"):
            break
    if str(version).removeprefix("v") not in versions:
        assert_same(version, versions[0], "the installation's bundleVersion")


@rule("installation.created", when=lambda asked: asked.is_first or (asked.is_later and asked.action != "uninstall"))
def test_created(step: Action) -> None:
    """`created` is the time of the install, and stays so."""
    now, first = (
        required_field(installation_document(each), "created", each, "installation.document")
        for each in (step, step.installed if step.ran else step)
    )
    assert_during(first, step.installed, "the installation's `created`")
    if not moment(first, "`created`").coincides(moment(now, "`created`")):
        raise Mismatch("the installation's `created` has changed", show(first), show(now))


def _assert_schema_version(document: dict[str, Any], kind: str) -> None:
    version = document.get("schemaVersion")
    if not (isinstance(version, str) and Version.is_valid(version.removeprefix("v"))):
        raise Mismatch(f"the {kind}'s schemaVersion is wrong", "a SemVer version, such as 1.0.0", show(version))


@rule("state.schema-version", when=_leaves_an_installation)
def test_version_of_the_installation(step: Action) -> None:
    """The installation document states the version of its schema, as SemVer."""
    _assert_schema_version(installation_document(step), "installation")


@rule("state.schema-version", when=lambda asked: asked.stateful)
def test_version_of_the_claim(step: Action) -> None:
    """A claim states the version of its schema, as SemVer."""
    _assert_schema_version(stored_claim(step), "claim")


@rule("state.schema-version", when=lambda asked: asked.stateful)
def test_version_of_the_result(step: Action) -> None:
    """A result states the version of its schema, as SemVer."""
    _assert_schema_version(last_result(step), "result")


@rule("namespace.recorded", when=lambda asked: asked.stateful)
def test_namespace_is_recorded(step: Action) -> None:
    """The installation, its claims and its results all state the namespace."""
    stored_claim(step)
    for kind, document in stored_documents(step):
        assert_same(document.get("namespace") or None, step.planned.namespace, f"the {kind}'s namespace")


@rule("namespace.separate", when=lambda asked: asked.is_first and asked.namesakes and not asked.obstacles)
def test_same_name_elsewhere(step: Action) -> None:
    """A name that is taken globally or in another namespace starts with one claim."""
    stored_claim(step)
    assert_same(len(step.state["claims"]), 1, "the number of claims")


@rule("namespace.unique-ids", when=lambda asked: asked.stateful and asked.namesakes)
def test_ids_are_unique(step: Action) -> None:
    """Installations of one name in two namespaces share no id of a claim or result."""
    stored_claim(step)
    for other in filter(has_launch, (step.other(each.run.name) for each in step.asked.namesakes)):
        stored_claim(other)
        for kind in ("claims", "results"):
            theirs, ours = field(other.state, kind), field(step.state, kind)
            # A document that shows in both places is a fault of separation.
            shared = [field(a, "id") for a in ours for b in theirs if a != b and field(a, "id") == field(b, "id")]
            assert not any(shared), f"{kind} in both namespaces have the id {show(shared[0])}"


@rule("namespace.format", when=lambda asked: asked.has("malformed namespace"))
def test_malformed_namespace(step: Action) -> None:
    """No document is stored under a malformed namespace."""
    step.require_control()
    # An adapter may be unable even to ask for the state of such a namespace, which then holds nothing.
    if step.ran or "stateError" not in step.record:
        for kind, document in stored_documents(step):
            assert document.get("namespace") != step.planned.namespace, (
                f"a malformed namespace was stored, in the {kind}"
            )
    for each in usual_steps(step)[:1] if step.ran else ():
        stored_claim(each)


def _label_sets(step: Action) -> Iterator[tuple[str, Any]]:
    for kind, document in stored_documents(step):
        outputs = ((f"output {name}", entry) for name, entry in mapping(document, "outputs").items())
        for owner, labelled in ((kind, document), *outputs):
            if isinstance(labelled, dict) and labelled.get("labels") is not None:
                yield owner, labelled["labels"]


@rule("label.format", when=lambda asked: asked.stateful and not asked.is_undefined)
def test_labels_are_well_formed(step: Action) -> None:
    """Whatever labels it is offered, the runtime stores only well-formed ones."""
    step.require_control()
    for owner, labels in _label_sets(step):
        assert isinstance(labels, dict), f"the labels of the {owner} are {show(labels)}"
        for key, value in labels.items():
            if not is_well_formed_label(key, value):
                raise Mismatch("a malformed label was stored", "a rejection", f"the {owner} has {show({key: value})}")
    if step.ran:
        stored_claim(step)


def _added_labels(step: Action) -> Iterator[tuple[str, str, Any]]:
    stored_claim(step)
    given = set[str]()
    for each in (*step.asked.history, step.asked):
        given.update(each.run.labels or (), each.bundle.get("labels", ()))
        given.update(*(output.declaration.get("labels", ()) for output in each.outputs))
    for owner, labels in _label_sets(step):
        yield from ((owner, key, value) for key, value in mapping(labels).items() if key not in given)


def _has_sound_labels(asked: Asked) -> bool:
    """A runtime may mend a malformed one, and what becomes of its key is then not its own."""
    return asked.stateful and not asked.has("malformed label")


@rule("label.prefixed", when=_has_sound_labels)
def test_added_labels_have_a_prefix(step: Action) -> None:
    """A label that neither the user nor the bundle gave is well-formed, and has a prefix."""
    for owner, key, value in _added_labels(step):
        assert "/" in key, f"the runtime gave the {owner} the label {show(key)}"
        if not is_well_formed_label(key, value):
            raise Mismatch("the runtime added a malformed label", "a well-formed one", show({key: value}))


@rule("label.reserved", when=_has_sound_labels)
def test_reserved_prefix(step: Action) -> None:
    """The runtime makes up no label under cnab.io/."""
    for owner, key, _ in _added_labels(step):
        assert key in _RESERVED or not key.startswith("cnab.io/"), f"the runtime gave the {owner} the label {show(key)}"


def _assert_labelled(
    document: Any, labels: Mapping[str, str], what: str, rivals: Mapping[str, str] | None = None
) -> None:
    """Under a key that the `rivals` have too, either value may stand."""
    stored = mapping(document, "labels")
    labels = {
        **labels,
        **{key: value for key, value in (rivals or {}).items() if key in labels and stored.get(key) == value},
    }
    assert_same({key: stored[key] for key in labels if key in stored}, labels, f"{what} set of labels")


@rule(
    "label.from-bundle", when=lambda asked: asked.is_first and _has_sound_labels(asked) and asked.bundle.get("labels")
)
def test_labels_of_the_bundle(step: Action) -> None:
    """The installation has the labels of its bundle."""
    _assert_labelled(
        installation_document(step), step.bundle["labels"], "the installation's", step.request.get("labels")
    )


@rule("label.from-user", when=lambda asked: asked.is_first and _has_sound_labels(asked) and asked.run.labels)
def test_labels_of_the_user(step: Action) -> None:
    """The installation has the labels that the user gave it."""
    _assert_labelled(
        installation_document(step), step.request["labels"], "the installation's", step.bundle.get("labels")
    )


@rule("label.on-outputs", each=lambda asked: (e for e in asked.written_outputs if "labels" in e.declaration))
def test_labels_of_an_output(step: Action, output: Entry) -> None:
    """An output's entry in the result has the labels that the bundle gives it."""
    require_as_planned(step)
    _assert_labelled(field(last_result(step), "outputs", output.name), output.declaration["labels"], "the output's")
