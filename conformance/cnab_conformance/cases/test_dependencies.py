"""The dependencies extension: bundles that run before the one that needs them."""

from cnab_conformance.harness.outcomes import Blocked, Excused, Mismatch, Undeliverable, assert_same, show
from cnab_conformance.model.action import Action
from cnab_conformance.model.asked import Asked
from cnab_conformance.model.dependencies import dependencies_of, launched_dependencies
from cnab_conformance.model.rule import rule


def _installs_dependencies(asked: Asked) -> bool:
    return bool(asked.run.dependencies) and asked.action == "install" and not asked.obstacles


def _named(step: Action) -> list[str]:
    """A runtime that resolves a graph may find that one installation serves two dependencies on the same bundle."""
    names = [each.name for each in dependencies_of(step.asked)]
    return list(dict.fromkeys(names)) if "dependency-graph" in step.features else names


def _launched(step: Action) -> list[str]:
    """Without repeats, unless the bundle needs one dependency twice."""
    names, launched = _named(step), launched_dependencies(step.asked, step.launches)
    return launched if len(set(names)) < len(names) else list(dict.fromkeys(launched))


@rule("dependency.executed", when=_installs_dependencies)
def test_each_runs(step: Action) -> None:
    """Each dependency runs, and so does the bundle that needs them."""
    if not step.launches:
        step.require_ran()
    if not any(each.has_criteria for each in dependencies_of(step.asked)):
        assert_same(sorted(_launched(step)), sorted(_named(step)), "the list of dependencies that ran")
        step.assert_ran()


@rule("dependency.sequence", when=lambda asked: dependencies_of(asked)[1:] and not asked.obstacles)
def test_in_sequence(step: Action) -> None:
    """Dependencies run in the order of the sequence. Later actions may skip some, and uninstall may reverse it."""
    if not step.launches:
        step.require_ran()
    order = _launched(step)
    if step.action != "install":
        step.note("dependency-actions", f"{'runs' if order else 'does not run'} them on {step.action}")
    elif sorted(order) != sorted(_named(step)):
        raise Blocked("not every dependency ran", "dependency.executed")
    if "dependency-graph" in step.features:
        step.excuse("dependency-order", "works out its own order")
    expected = [name for name in _named(step) if name in order]
    if not (step.action == "uninstall" and order == expected[::-1]):
        assert_same(order, expected, "the list of dependencies that ran")


@rule(
    "dependency.version", when=lambda a: _installs_dependencies(a) and any(e.has_criteria for e in dependencies_of(a))
)
def test_version_in_range(step: Action) -> None:
    """Of the versions on offer, one that meets the criteria runs."""
    step.assert_ran()
    for dependency in dependencies_of(step.asked):
        launched = sorted({launch["image"] for launch in step.launches} & dependency.offers.keys())
        if len(launched) != 1 or not dependency.offers[launched[0]]:
            fitting = [image for image, fits in dependency.offers.items() if fits]
            raise Mismatch(
                f"a wrong version of {dependency.name} ran",
                f"one of {show(fitting)}",
                show(launched),
                title="a dependency ran in a version that does not meet its criteria",
            )


@rule("dependency.after-checks", when=lambda asked: asked.run.dependencies and asked.has("missing value"))
def test_not_before_the_checks(step: Action) -> None:
    """No dependency is installed for a bundle that lacks a required value."""
    step.require_control()
    if step.ran:
        # The runtime never noticed that the value is missing. The rule on required values judges that.
        raise Excused
    assert not launched_dependencies(step.asked, step.launches), (
        "a dependency ran, although a required value is missing"
    )
    if not launched_dependencies(step.asked, step.control.launches):
        raise Blocked("no dependency runs with that value either", "dependency.executed")


@rule(
    "dependency.executed", when=lambda a: a.action == "install" and any(e.has("failing dependency") for e in a.history)
)
def test_failed_one_is_not_skipped(step: Action) -> None:
    """A dependency whose failure has stopped an install does not count as present in the next."""
    first = step.history[-1]
    first.require_control()
    if first.own_launches or len(first.launches) != 1:
        raise Undeliverable("the first install did not stop at the dependency that failed")
    is_skipped = step.ran and not launched_dependencies(step.asked, step.launches)
    assert not is_skipped, "the bundle ran, and the dependency that had failed was not tried again"
