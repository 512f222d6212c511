"""What the steps that only read find: the state of a bystander, and lists of installations."""

from collections.abc import Mapping
from typing import Any, cast

from cnab_conformance.cases.checks.documents import assert_left_alone
from cnab_conformance.harness.outcomes import assert_same
from cnab_conformance.harness.scenario import ListInstallations, ReadState
from cnab_conformance.model.action import Action
from cnab_conformance.model.asked import Asked, Query
from cnab_conformance.model.records import stored_claim
from cnab_conformance.model.rule import query_rule, rule


def _separation_demanded_by(query: Query) -> str:
    planned = cast(ReadState, query.planned)
    namespaces = {each.run.namespace for each in query.earlier if each.run.installation == planned.installation}
    return "namespace.separate" if len(namespaces) > 1 else "claim.installation"


@query_rule(when=lambda query: isinstance(query.planned, ReadState), of=_separation_demanded_by)
def test_left_alone(step: Action) -> None:
    """Actions on other installations, also of the same or a similar name, leave what is stored of this one alone."""
    last = step.history[-1]
    stored_claim(last.installed)
    step.other(step.query.earlier[-1].run.name).require_ran()
    assert_left_alone(last.state, step.state, "an action on another installation")
    assert_same(step.state["installation"], last.state["installation"], "the installation document")


def _listing_demanded_by(query: Query) -> str:
    planned = query.planned
    if not isinstance(planned, ListInstallations):
        return ""
    filters = {
        "query.label": planned.labels,
        "query.bundle-name": planned.bundle_name,
        "query.namespace": planned.namespace,
    }
    return next((requirement for requirement, is_given in filters.items() if is_given), "")


def _fits(step: Action, request: Mapping[str, Any]) -> bool:
    labels = {**step.bundle.get("labels", {}), **(step.planned.labels or {})}
    return (
        step.planned.namespace == request.get("namespace")
        and request.get("bundleName") in (None, step.bundle["name"])
        and request.get("labels", {}).items() <= labels.items()
    )


@query_rule(when=_listing_demanded_by, of=_listing_demanded_by)
def test_listed(step: Action) -> None:
    """A list has the installations of that bundle, in that namespace or with those labels, and no other names."""
    listed = step.record["installations"]
    fitting = [each for each in step.before if each.asked.stateful and _fits(each, step.request)]
    installs = [each for each in step.before if each.action == "install"]
    # Only beside an installation that does not fit can a list show that it leaves those out.
    others = sorted((each for each in installs if each not in fitting), key=lambda each: not each.ran)
    for each in (*(each for each in installs if each in fitting), *others[:1]):
        each.require_ran()
    latest = {each.installation: each for each in fitting}
    # After a failure or an uninstall, a name may be listed or not.
    expected = [name for name, each in latest.items() if name in listed or (each.ok and each.action != "uninstall")]
    assert_same(sorted(listed), sorted(expected), "the list of installations")


def _is_listed_later(asked: Asked) -> bool:
    return any(isinstance(step, ListInstallations) for step in asked.later)


@rule("stateless.no-record", when=lambda asked: asked.stateless and not asked.history and _is_listed_later(asked))
def test_stateless_is_not_listed(step: Action) -> None:
    """The name given to a stateless action does not become an installation."""
    step.require_ran()
    lists = [step.other(each.name) for each in step.asked.later if isinstance(each, ListInstallations)]
    assert all(step.installation not in each.record["installations"] for each in lists), (
        "a stateless action left a record: its name is listed"
    )
