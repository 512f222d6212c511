"""Tests for a made-up extension, with which a bundle names its homepage.

Try them with: cnab-conformance run --cases examples/outside_cases.py --profile example-proposal
"""

from cnab_conformance.outside import PLAIN_BUNDLE, Action, Asked, Requirement, Run, Scenario, assert_same, rule

PROFILE = "example-proposal"
PROPOSAL = "https://example.org/cnab-spec/pull/1"

REQUIREMENTS = [
    Requirement("homepage.mounted", "MUST", "The image finds `homepage` in its bundle.", links=(PROPOSAL,)),
    Requirement("homepage.variable", "SHOULD", "CNAB_HOMEPAGE holds the bundle's `homepage`.", links=(PROPOSAL,)),
]

bundle = PLAIN_BUNDLE.set("/custom/org.example.homepage", "https://example.org/app")
HOMEPAGE = Scenario("homepage", Run("install", "install", bundle), Run("upgrade", "upgrade", bundle))


def has_a_homepage(asked: Asked) -> bool:
    return "org.example.homepage" in asked.bundle.get("custom", {})


@rule("homepage.mounted", when=has_a_homepage)
def test_mounted(step: Action) -> None:
    """/cnab/bundle.json has the homepage."""
    step.assert_ran()
    assert "https://example.org/app" in (step.file("/cnab/bundle.json") or ""), "the mounted bundle lacks the homepage"


@rule("homepage.variable", when=has_a_homepage, reads=("CNAB_HOMEPAGE",))
def test_variable(step: Action) -> None:
    """CNAB_HOMEPAGE is set to the homepage."""
    assert_same(step.variable("CNAB_HOMEPAGE"), step.bundle["custom"]["org.example.homepage"], "CNAB_HOMEPAGE")
