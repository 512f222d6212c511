"""The installation document of the Installation State draft."""

from semver import Version

from cnab_conformance.cases.checks.documents import assert_valid, field
from cnab_conformance.cases.checks.records import last_result, required_field, stored_claim
from cnab_conformance.cases.checks.stored import installation_document
from cnab_conformance.cases.checks.times import assert_during, moment
from cnab_conformance.cases.scenarios.failures import FAILED_INSTALLS
from cnab_conformance.cases.scenarios.lifecycle import CLOCK, LIFECYCLE, PLAIN_WITH_STATE
from cnab_conformance.cases.scenarios.plainest import (
    plainly,
)
from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.outcomes import Excused, Mismatch, assert_same, show
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.harness.step import Step

_DOCUMENTS = {"installation": installation_document, "claim": stored_claim, "result": last_result}


@case(
    "installation.document",
    on=[*at(LIFECYCLE, "install", "upgrade"), *at(FAILED_INSTALLS, "exit-1", id="failed-install"), *plainly("install")],
)
def test_is_valid(step: Step) -> None:
    """There is an installation document, with the fields of one."""
    step.require_ran()
    document = step.state["installation"]
    if document is None and not step.ok:
        # Nothing says that a failed install makes one.
        raise Excused
    # schemaVersion has a requirement of its own.
    completed = {**document, "schemaVersion": "1.0.0"} if isinstance(document, dict) else document
    assert_valid(completed, "installation-state-draft/installation", "the installation document")


@case("installation.current", on=[*at(LIFECYCLE, "install", "upgrade", "other-install"), *plainly("install")])
def test_is_current(step: Step) -> None:
    """The document has the installation's name and the version of its present bundle."""
    document = installation_document(step)
    observed = {
        name: required_field(document, name, step, "installation.document") for name in ("name", "bundleVersion")
    }
    observed["bundleVersion"] = str(observed["bundleVersion"]).removeprefix("v")
    assert_same(observed, {"name": step.installation, "bundleVersion": step.bundle["version"]}, "the installation")


@case("installation.created", on=[*at(CLOCK, "install", "upgrade", "modifying"), *plainly("install", "upgrade")])
def test_created(step: Step) -> None:
    """`created` is the time of the install, and stays so."""
    install = step.other("install")
    first, now = (
        required_field(installation_document(s), "created", s, "installation.document") for s in (install, step)
    )
    assert_during(first, install, "the installation's `created`")
    if not moment(first, "`created`").coincides(moment(now, "`created`")):
        raise Mismatch("the installation's `created` has changed", show(first), show(now))


RENAMED = Scenario(
    "renamed-later",
    Run("install", "install", PLAIN_BUNDLE),
    Run("renamed", "upgrade", PLAIN_BUNDLE.set("/name", "probe-renamed"), pause=1.1, may_be_refused=True),
    reads_state=True,
)


@case("installation.created", on=at(RENAMED, "renamed"))
def test_created_with_another_bundle(step: Step) -> None:
    """`created` stays when an upgrade brings a bundle of another name."""
    step.excuse_refusal()
    test_created(step)


@case(
    "state.schema-version",
    on=[
        *(
            [v for kind in _DOCUMENTS for v in at(LIFECYCLE, "install", "upgrade", id=kind + "-{step}", kind=kind)]
            + [
                *at(LIFECYCLE, "uninstall", id="result-uninstall", kind="result"),
                *at(LIFECYCLE, "modifying", id="claim-modifying", kind="claim"),
                *at(FAILED_INSTALLS, "exit-1", id="result-failed", kind="result"),
            ]
        ),
        *(variant for kind in _DOCUMENTS for variant in at(PLAIN_WITH_STATE, "install", id=f"plain-{kind}", kind=kind)),
    ],
)
def test_schema_version(step: Step, kind: str) -> None:
    """Each kind of document states the version of its schema, as SemVer."""
    version = field(_DOCUMENTS[kind](step), "schemaVersion")
    if not (isinstance(version, str) and Version.is_valid(version.removeprefix("v"))):
        raise Mismatch(f"the {kind}'s schemaVersion is wrong", "a SemVer version, such as 1.0.0", show(version))
