"""The in-toto metadata about a bundle's supply chain."""

from dataclasses import replace
from typing import Any

from cnab_conformance.cases.checks.denials import assert_denied, assert_taken, require_denied
from cnab_conformance.features import IN_TOTO_INLINE
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.exchanges import Verify
from cnab_conformance.harness.outcomes import Undeliverable
from cnab_conformance.harness.step import Step
from cnab_conformance.scenarios.signing import (
    OTHER_VALUE,
    SOUND,
    Verifications,
    at_version,
    changed,
    with_metadata,
)
from cnab_conformance.scenarios.supply_chains import DETAILS, TRANSPORTED
from cnab_conformance.trust.plan import Role, SupplyChain

_FLAWS: dict[str, tuple[Any, ...]] = {
    "in-toto.layout": ("layout by another key", "layout expired", "layout edited", "layout edited and keyless"),
    "in-toto.links": (
        *("first link unlisted", "last link unlisted", "link by another key", "link by the other step's key"),
        *("link forged", "link edited"),
    ),
    "in-toto.artifacts": (
        "links about another bundle",
        "links disagree",
        "further material",
        "bundle is only a material",
    ),
    "in-toto.inspection": ("inspection fails", "inspection cannot start", "inspection is killed"),
}
# These show only if the tool gives the bundle the name that the layout has for it.
_ABOUT_THE_FILE = ("links about another bundle", "bundle is only a material")
_IN_TRANSPORT = ("layout replaced", "layout missing", "layout signed by the delegate", "link replaced", "link missing")

CHAINS = Verifications("in-toto")
_asked = replace(SOUND, needs=("in-toto",))
CHAINS.take("in-toto.optional", _asked.but("none-present"))
_sound = CHAINS.take("in-toto.accepted", with_metadata("attested", _asked, releases=Role(), supply_chain=SupplyChain()))
_direct = CHAINS.take("in-toto.accepted", with_metadata("without-delegation", _sound, releases=None))
_pair = CHAINS.take("in-toto.accepted", with_metadata("two-builders", _sound, supply_chain=SupplyChain(threshold=2)))


def _flawed(flaw: Any) -> Verify:
    return with_metadata(flaw.replace("'", "").replace(" ", "-"), _sound, supply_chain=SupplyChain(flaw))


for _requirement, _flaws in _FLAWS.items():
    for _flaw in _flaws:
        CHAINS.deny("in-toto.bound" if _flaw in _ABOUT_THE_FILE else _requirement, _flawed(_flaw))
CHAINS.deny("in-toto.links", with_metadata("one-of-two-builders", _pair, supply_chain=SupplyChain("links too few", 2)))
CHAINS.deny(
    "in-toto.inspection",
    with_metadata("fails-without-delegation", _direct, supply_chain=SupplyChain("inspection fails")),
)
CHAINS.deny("verify.digest", changed("attested-and-changed", OTHER_VALUE, _sound))
CHAINS.deny(
    "in-toto.links", with_metadata("second-link-forged", _pair, supply_chain=SupplyChain("second link forged", 2))
)
CHAINS.deny(
    "in-toto.artifacts", with_metadata("builders-disagree", _pair, supply_chain=SupplyChain("builders disagree", 2))
)
_owned = CHAINS.take("in-toto.accepted", with_metadata("two-owners", _sound, supply_chain=SupplyChain(owners=2)))
CHAINS.play(with_metadata("one-of-two-owners", _owned, supply_chain=SupplyChain("one owner too few", owners=2)))
CHAINS.take("in-toto.optional", with_metadata("another-is-attested", _sound, attests_another=True))
CHAINS.take(
    "in-toto.accepted", with_metadata("dotted-step", _sound, supply_chain=SupplyChain(first_step="build-1.2_a"))
)
# One layout serves both releases, and its inspection fails on the second alone.
_searched = CHAINS.take(
    "in-toto.accepted", with_metadata("searched", _sound, supply_chain=SupplyChain(forbidden="GPL"))
)
_offending = _searched.but("offending", bundle=SOUND.bundle.set("/license", "GPL-3.0-only"))
_later = _offending.but("offending-later", metadata=at_version(2, _searched.metadata), tag="v2.0.0", after="searched")
CHAINS.deny("in-toto.inspection", _offending, replace(_later, twin=_searched.name))
# in-toto only warns of that.
CHAINS.take("in-toto.accepted", with_metadata("other-command", _sound, supply_chain=SupplyChain(other_command=True)))


def _next_release(name: str, model: Verify, twin: str) -> Verify:
    """Its layout has the name of the one that the tool has seen."""
    before = CHAINS.begin_with(f"before-{name}", _sound)
    return model.but(name, metadata=at_version(2, model.metadata), tag="v2.0.0", after=before.name, twin=twin)


_renewed = CHAINS.take("in-toto.accepted", _next_release("new-layout", _pair, _pair.name))
CHAINS.play(_next_release("new-layout-fails", _flawed("inspection fails"), _renewed.name))
_TRANSPORTED = [CHAINS.play(_flawed(flaw)).name for flaw in _IN_TRANSPORT]
CHAINS.play(replace(_flawed("inspection fails"), name="second-try", after="inspection-fails"))


@case(on=[*CHAINS.taken, *DETAILS.taken])
def test_taken(step: Step, sound: dict[str, str]) -> None:
    """A bundle whose supply chain meets its layout is accepted, and so is one without in-toto metadata."""
    assert_taken(step, sound)


@case(on=[*CHAINS.denied, *DETAILS.denied])
def test_denied(step: Step, sound: dict[str, str]) -> None:
    """A correctly signed bundle is rejected if its supply chain does not verify."""
    assert_denied(step, sound)


@case("in-toto.layout", on=at(CHAINS.scenario, "one-of-two-owners"))
def test_every_owner(step: Step) -> None:
    """A bundle is rejected if one of the keys that its layout needs has not signed it."""
    if IN_TOTO_INLINE in step.features:
        raise Undeliverable("the inline form has one key")
    assert_denied(step, CHAINS.sound)


@case("in-toto.transport", on=[*at(CHAINS.scenario, *_TRANSPORTED), *at(DETAILS.scenario, *TRANSPORTED)])
def test_files_come_by_tuf(step: Step) -> None:
    """A bundle is rejected if a layout, key or link that it lists is not the one that a trusted role vouches for."""
    if IN_TOTO_INLINE in step.features:
        raise Undeliverable("in the inline form, these files are part of the signed metadata")
    assert_denied(step, CHAINS.sound | DETAILS.sound)


@case("in-toto.transport", on=at(CHAINS.scenario, "new-layout-fails"))
def test_present_layout(step: Step) -> None:
    """The layout that counts is the one that the metadata now lists, and not an earlier one of that name."""
    require_denied(
        step.other("inspection-fails"), "in-toto.inspection", "such a bundle is not rejected in a fresh home either"
    )
    assert_denied(step, CHAINS.sound)


@case("verify.discarded", on=at(CHAINS.scenario, "second-try"))
def test_second_try(step: Step) -> None:
    """A bundle whose inspection has failed is rejected again."""
    require_denied(step.other("inspection-fails"), "in-toto.inspection", "the bundle was not rejected the first time")
    assert_denied(step, CHAINS.sound)
