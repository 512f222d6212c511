"""Supply chains for in-toto's rules, thresholds, inspections and sublayouts."""

from dataclasses import replace
from typing import Any

from cnab_conformance.features import TUF
from cnab_conformance.harness.exchanges import Verify
from cnab_conformance.scenarios.signing import SOUND, Verifications, with_metadata
from cnab_conformance.trust.plan import FurtherStep, Role, SupplyChain

DETAILS = Verifications("in-toto-details")
_asked = replace(SOUND, needs=("in-toto",), is_never_run=True)
_sound = replace(with_metadata("plain-chain", _asked, releases=Role(), supply_chain=SupplyChain()), twin=SOUND.name)
DETAILS.rely_on("in-toto.accepted", _sound)


def _chain(name: str, model: Verify = _sound, **changes: Any) -> Verify:
    return with_metadata(name, model, supply_chain=replace(model.metadata.supply_chain or SupplyChain(), **changes))


def _flawed(flaw: str, model: Verify = _sound) -> Verify:
    return _chain(flaw.replace(" ", "-"), model, flaw=flaw)


def _take(step: Verify) -> Verify:
    return DETAILS.take("in-toto.accepted", step)


# Artifact rules. For each kind: a step that meets it, and the changes that break it.

_OLD, _NEW, _NONE = (("f", "old"),), (("f", "new"),), ()
_REST = "DISALLOW *"
_RULES: dict[str, tuple[FurtherStep, dict[str, dict[str, Any]]]] = {
    "create": (FurtherStep((), ("CREATE f", _REST), products=_NEW), {"was-there": {"materials": _OLD}}),
    "delete": (FurtherStep(("DELETE f", _REST), materials=_OLD), {"is-still-there": {"products": _OLD}}),
    "modify": (
        FurtherStep((), ("MODIFY f", _REST), _OLD, _NEW),
        {"is-the-same": {"products": _OLD}, "was-not-there": {"materials": _NONE}},
    ),
    "require": (FurtherStep((), ("REQUIRE f",), products=_NEW), {"is-absent": {"products": _NONE}}),
    "disallow": (
        FurtherStep((), ("ALLOW f.o", "DISALLOW *.o"), products=(("f.o", "a"), ("unmentioned", "a"))),
        {"comes-first": {"product_rules": ("DISALLOW *.o", "ALLOW f.o")}, "is-there": {"products": (("g.o", "a"),)}},
    ),
    "match-materials": (
        FurtherStep(("MATCH f WITH MATERIALS FROM build", _REST), (), _OLD, (), _OLD, _NEW),
        {"is-the-product": {"materials": _NEW}},
    ),
    "match-in-folders": (
        FurtherStep(
            # In a shell, a star does not reach into a folder.
            ("MATCH f IN here WITH PRODUCTS IN there FROM build", "DISALLOW here/f"),
            materials=(("here/f", "a"),),
            build_products=(("there/f", "a"), ("here/f", "b")),
        ),
        {"is-the-namesake": {"materials": (("here/f", "b"),)}},
    ),
}
for _name, (_step, _breaches) in _RULES.items():
    _met = _take(_chain(f"{_name}-met", further_step=_step))
    for _breach, _changes in _breaches.items():
        DETAILS.deny("in-toto.artifacts", _chain(f"{_name}-{_breach}", _met, further_step=replace(_step, **_changes)))

# Thresholds

_pair = DETAILS.rely_on("in-toto.accepted", _chain("two-of-two-builders", threshold=2))
_take(_chain("second-of-two-builders", has_spare_builder=True, flaw="first builder absent"))
_take(_chain("two-builders-beside-a-forgery", _pair, has_spare_builder=True, flaw="spare link forged"))
DETAILS.deny("in-toto.links", _flawed("one builder twice", _pair))
DETAILS.deny("in-toto.artifacts", _flawed("builders disagree on materials", _pair))

# Inspections

_UNPACKING = (": > made.txt", "DISALLOW a.secret")
_second = _take(_chain("second-inspection", further_inspection=_UNPACKING))
DETAILS.deny(
    "in-toto.inspection",
    _chain("second-inspection-fails", _second, further_inspection=("exit 126",)),
    _chain("first-of-two-inspections-fails", _second, flaw="inspection fails"),
)
# It shows only if the tool records paths from the inspection's working folder.
DETAILS.deny(
    "in-toto.bound", _chain("inspection-makes-too-much", _second, further_inspection=(": > a.secret", _UNPACKING[1]))
)
_uninspected = _take(_chain("no-inspection", has_no_inspection=True))
DETAILS.deny("in-toto.artifacts", _chain("links-disagree-uninspected", _uninspected, flaw="links disagree"))

# Sublayouts

_handed_on = DETAILS.take("in-toto.sublayout", _chain("sublayout", has_sublayout=True))
for _requirement, _flaws in {
    "in-toto.layout": ("sublayout by another key", "sublayout expired", "sublayout edited"),
    "in-toto.links": ("sublink missing", "sublink forged"),
    "in-toto.artifacts": ("sublinks disagree", "subchain makes another bundle", "subchain takes another source"),
    "in-toto.inspection": ("subinspection fails",),
}.items():
    DETAILS.deny(_requirement, *(_flawed(flaw, _handed_on) for flaw in _flaws))

# How the files arrive

_take(replace(with_metadata("files-under-their-digests", _sound, consistent=True), needs=("in-toto", TUF)))
_IN_TRANSPORT = ("key replaced", "key missing", "key signed by the delegate", "link named but not listed")
TRANSPORTED = [DETAILS.play(_flawed(flaw)).name for flaw in _IN_TRANSPORT]
