import pytest
from semver import Version

from cnab_reference.dependencies import is_allowed


def depending(bench, requires, **fields):
    return bench.document(custom={"io.cnab.dependencies": {"requires": requires, **fields}})


@pytest.mark.parametrize(
    ("criteria", "allowed"),
    [
        ({}, "1.4.9 1.5.0 3.9.9 4.0.0"),
        ({"ranges": ["v1.5.0"]}, "1.5.0"),
        ({"ranges": ["1.x"]}, "1.4.9 1.5.0"),
        ({"ranges": ["1.5.x - 3"]}, "1.5.0 3.9.9"),
        ({"ranges": ["1.5.x", "4"], "prereleases": True}, "1.5.0 1.5.1-rc.1 4.0.0"),
    ],
)
def test_ranges(criteria, allowed):
    offered = ["1.4.9", "1.5.0", "1.5.1-rc.1", "3.9.9", "4.0.0"]
    assert [text for text in offered if is_allowed(Version.parse(text), criteria)] == allowed.split()


def test_dependencies_run_before_the_parent_and_are_uninstalled_after_it(bench):
    versions = ("1.0.0", "1.1.0", "2.0.0")
    offers = {"r/dep": [str(bench.write(bench.document(version=each), f"{each}.json")) for each in versions]}
    requires = {"a": {"bundle": "r/dep", "version": {"ranges": ["1.x"]}}, "b": {"bundle": "r/dep"}}
    bundle = depending(bench, requires, sequence=["b", "a"])
    assert "r/dep" in bench.refusal("install", bundle)
    for action, order in (("install", "one.b one.a one"), ("uninstall", "one one.a one.b")):
        seen = bench.run(action, bundle, dependencyBundles=offers)
        assert seen.ok and [env["CNAB_INSTALLATION_NAME"] for env in seen.environments] == order.split()
    assert bench.state(installation="one.a")["installation"]["bundleVersion"] == "1.1.0"


def test_a_cycle_and_a_namesake_are_refused(bench):
    bundle = depending(bench, {"a": {"bundle": "r/self"}})
    offers = {"r/self": [str(bench.write(bundle))]}
    assert "depend on itself" in bench.refusal("install", bundle, dependencyBundles=offers)
    bench.run("install", bench.document(), installation="one.a")
    assert "is no dependency" in bench.refusal("install", bundle, dependencyBundles=offers)
