"""The TUF metadata that vouches for a bundle."""

from dataclasses import replace
from typing import Any

from cnab_conformance.cases.checks.denials import assert_denied, assert_taken, is_taken
from cnab_conformance.features import TUF
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.exchanges import Verify
from cnab_conformance.harness.outcomes import Undeliverable
from cnab_conformance.harness.scenario import Scenario
from cnab_conformance.harness.step import Step
from cnab_conformance.scenarios.signing import SOUND, Verifications, at_version, with_metadata
from cnab_conformance.scenarios.tuf_delegations import GRAPHS
from cnab_conformance.scenarios.tuf_workflow import AGED, FILES, MEMORY, RENEWED
from cnab_conformance.trust.plan import Role

_ONLINE = ("timestamp", "snapshot", "targets")
_TWO = ("a", "b")

ROLES, THRESHOLDS, VERSIONS, ROOTS = (
    Verifications(f"tuf-{name}") for name in ("roles", "thresholds", "versions", "roots")
)
_delegated = with_metadata("delegated", releases=Role())
ROLES.take("tuf.delegation", _delegated)
for _each in (THRESHOLDS, VERSIONS):
    _each.rely_on("tuf.delegation", _delegated)


def _with_role(role: str, name: str, model: Verify | None = None, **fields: Any) -> Verify:
    return with_metadata(
        f"{role}-{name}", model or (_delegated if role == "releases" else SOUND), **{role: Role(**fields)}
    )


for _role in (*_ONLINE, "releases"):
    ROLES.deny("tuf.expiry", _with_role(_role, "expired", flaw="expired"))
    ROLES.deny("tuf.complete", _with_role(_role, "missing", flaw="missing"))
    ROLES.deny(
        "tuf.delegation" if _role == "releases" else "tuf.signature",
        _with_role(_role, "by-another-key", signers=("b",)),
        _with_role(_role, "by-another-role", signers=("targets:a" if _role != "targets" else "timestamp:a",)),
    )
    ROLES.deny(
        "tuf.signature", _with_role(_role, "unsigned", flaw="unsigned"), _with_role(_role, "edited", flaw="edited")
    )

    _met = THRESHOLDS.take("tuf.threshold", _with_role(_role, "two-of-two", keys=_TWO, threshold=2))
    THRESHOLDS.deny(
        "tuf.threshold",
        _with_role(_role, "one-of-two", _met, keys=_TWO, threshold=2, signers=("a",)),
        _with_role(_role, "one-key-twice", _met, keys=_TWO, threshold=2, signers=("a", "a")),
        _with_role(_role, "one-and-a-stranger", _met, keys=_TWO, threshold=2, signers=("a", "c")),
    )
THRESHOLDS.take(
    "tuf.threshold", _with_role("targets", "two-of-three", keys=("a", "b", "c"), threshold=2, signers=("c", "b"))
)
THRESHOLDS.take("tuf.threshold", _with_role("targets", "with-a-stranger", signers=("c", "a")))
THRESHOLDS.take(
    "tuf.threshold", _with_role("targets", "one-spoiled", keys=("a", "b", "c"), threshold=2, spoiled=("a",))
)
_one_blank = replace(_with_role("targets", "one-blank", keys=("a", "b", "c"), threshold=2, blank=("a",)), needs=(TUF,))
THRESHOLDS.take("tuf.threshold", _one_blank)
THRESHOLDS.deny(
    "tuf.threshold", _with_role("targets", "two-blank", _one_blank, keys=("a", "b", "c"), threshold=2, blank=_TWO)
)
THRESHOLDS.deny("tuf.threshold", _with_role("targets", "two-spoiled", keys=("a", "b", "c"), threshold=2, spoiled=_TWO))
_second_role = ROLES.take("tuf.delegation", with_metadata("after-another-role", _delegated, sibling="passing"))
ROLES.deny(
    "tuf.delegation",
    _with_role("releases", "by-its-sibling", _second_role, signers=("targets/other:a",)),
    replace(with_metadata("after-a-terminating-role", _second_role, sibling="terminating"), needs=(TUF,)),
)
ROLES.take("verify.accepted", _with_role("snapshot", "with-the-timestamp-key", keys=("timestamp:a",)))
ROLES.take("verify.accepted", replace(with_metadata("consistent-snapshots", consistent=True), needs=(TUF,)))
ROLES.deny(
    "tuf.delegation",
    with_metadata("other-path", _delegated, delegation="other path"),
    with_metadata("not-delegated", _delegated, delegation="none"),
)
_dotted = ROLES.take("tuf.delegation", with_metadata("dotted-path", _delegated, delegation="dotted path"))
ROLES.deny("tuf.delegation", _dotted.but("digits-for-dots", tag="v100.0.0"))
ROLES.deny("tuf.expiry", with_metadata("delegator-expired", _delegated, targets=Role(flaw="expired")))
ROLES.deny("verify.listed", with_metadata("delegate-lists-another", _delegated, listing="other tag"))

_digests = VERSIONS.take("verify.accepted", with_metadata("with-digests", _delegated, with_digests=True))
_bare = replace(with_metadata("without-lengths", _digests, without_lengths=True), needs=(TUF,))
VERSIONS.take("verify.accepted", _bare)
for _role in ("snapshot", "targets", "releases"):
    VERSIONS.deny(
        "tuf.consistency",
        _with_role(_role, "older-than-listed", listed_version=2),
        _with_role(_role, "newer-than-listed", version=2, listed_version=1),
        _with_role(_role, "other-than-listed", _digests, listed_version=1),
        _with_role(_role, "other-than-its-digest", _bare, listed_version=1),
    )

# The client has seen version 9, and then gets version 10, which a comparison of texts would put first.
_seen = VERSIONS.take("verify.accepted", _delegated.but("at-nine", metadata=at_version(9, _delegated.metadata)))
_next = replace(_seen.but("at-ten", metadata=at_version(10, _seen.metadata)), tag="v2.0.0")
VERSIONS.take("tuf.rollback", replace(_next, after=_seen.name))
_ROLLED_BACK = {role: _with_role(role, "", _next, version=8).metadata for role in (*_ONLINE, "releases")}
for _name, _metadata in {**_ROLLED_BACK, "all": at_version(8, _seen.metadata)}.items():
    _before = VERSIONS.begin_with(f"before-{_name}-rolled-back", _seen)
    VERSIONS.deny("tuf.rollback", _next.but(f"{_name}-rolled-back", metadata=_metadata, after=_before.name))

# All other keys change with the root's, so that a client which overlooks the new root can take nothing.
_NEW_KEYS: dict[str, Any] = {role: Role(("b",)) for role in _ONLINE}
_first, _second = Role(), Role(("b",), signers=_TWO, version=2)


def _rotated(name: str, *later: Role, pinned: Role = _first, model: Verify = SOUND, **changes: Any) -> Verify:
    return with_metadata(name, model, pinned=pinned, roots=(pinned, *later), **(_NEW_KEYS | changes))


_once = ROOTS.take("tuf.root-rotation", _rotated("rotated", _second))
_third = Role(("c",), signers=("b", "c"), version=3)
_twice = ROOTS.take("tuf.root-rotation", _rotated("rotated-twice", _second, _third, model=_once))
ROOTS.take("tuf.root-rotation", _rotated("rotated-after-expiry", _second, pinned=Role(flaw="expired"), model=_once))
_lapsed = _rotated("rotated-past-an-expired-root", replace(_second, flaw="expired"), _third, model=_twice)
ROOTS.take("tuf.root-rotation", replace(_lapsed, needs=(TUF,)))
_pair, _by_both = Role(_TWO, 2), Role(("c", "d"), 2, ("a", "b", "c", "d"), version=2)
_quorum = ROOTS.take("tuf.threshold", _rotated("root-two-of-two", _by_both, pinned=_pair, model=_once))
ROOTS.deny(
    "tuf.pinned-root",
    with_metadata("unrelated-root", SOUND, roots=(Role(("b",)),), **_NEW_KEYS),
    _rotated("root-by-the-new-key-alone", replace(_second, signers=("b",)), model=_once),
    _rotated("root-by-an-online-key", replace(_second, signers=("timestamp:a", "b")), model=_once),
    _rotated("broken-chain", replace(_second, signers=("b",)), _third, model=_twice),
)
ROOTS.deny(
    "tuf.signature",
    _rotated("root-edited", replace(_second, flaw="edited"), model=_once),
    _rotated("root-unsigned", replace(_second, flaw="unsigned"), model=_once),
)
ROOTS.deny(
    "tuf.root-rotation",
    _rotated("root-by-the-old-key-alone", replace(_second, signers=("a",)), model=_once),
    *(
        _rotated(f"{role}-by-a-revoked-key", _second, model=_once, **{role: Role(("b",), signers=("a",))})
        for role in _ONLINE
    ),
    with_metadata("all-by-revoked-keys", _once, **{role: Role(("b",), signers=("a",)) for role in _ONLINE}),
)
ROOTS.deny(
    "tuf.expiry",
    with_metadata("root-expired", pinned=Role(flaw="expired")),
    _rotated("new-root-expired", replace(_second, flaw="expired"), model=_once),
)
ROOTS.deny(
    "tuf.threshold",
    *(
        _rotated(f"root-{name}", replace(_by_both, signers=signers), pinned=_pair, model=_quorum)
        for name, signers in {
            "one-old-key": ("a", "c", "d"),
            "one-old-key-twice": ("a", "a", "c", "d"),
            "one-new-key": ("a", "b", "c"),
        }.items()
    ),
)
ROOTS.deny(
    "tuf.threshold",
    _rotated("root-below-its-raised-threshold", Role(("c", "d"), 2, ("a", "c"), version=2), model=_once),
)
_lowering = Role(("c",), 1, ("a", "b", "c"), version=2)
_lowered = ROOTS.take("tuf.threshold", _rotated("root-lowers-its-threshold", _lowering, pinned=_pair, model=_quorum))
ROOTS.deny(
    "tuf.threshold",
    _rotated("root-lowered-by-one-key", replace(_lowering, signers=("a", "c")), pinned=_pair, model=_lowered),
)
_later = replace(_once.but("rotated-later", metadata=at_version(2, _once.metadata)), tag="v2.0.0")
ROOTS.take("tuf.root-rotation", replace(_later, after=ROOTS.begin_with("before-rotated-later", SOUND).name))
_stolen = _rotated("root-by-a-revoked-key", _second, replace(_third, signers=("a", "c")), model=_twice)
_stolen = replace(_stolen, metadata=at_version(2, _stolen.metadata), tag="v2.0.0")
ROOTS.deny("tuf.root-rotation", replace(_stolen, after=ROOTS.begin_with("before-the-revoked-key", _once).name))
_newer = ROOTS.begin_with("before-root-rolled-back", _once)
_newer = ROOTS.take("tuf.rollback", replace(_later, name="still-rotated", twin=_once.name, after=_newer.name))
ROOTS.deny("tuf.rollback", _newer.but("root-rolled-back", metadata=SOUND.metadata, tag="v3.0.0", after=_newer.name))

# What a client has kept must be checked again. The second tag is listed from the start, so no metadata need be new.
KEPT = Verifications("tuf-kept")
_both = with_metadata("two-tags", listing="two tags")
_kept = KEPT.take("verify.accepted", replace(_both, metadata=at_version(5, _both.metadata)))
_again = KEPT.take("verify.accepted", _kept.but("second-tag", tag="v2.0.0", after=_kept.name))


def _afterwards(name: str, *needs: str, **changes: Any) -> Verify:
    return replace(
        with_metadata(name, _again, **changes), after=KEPT.begin_with(f"before-{name}", _kept).name, needs=needs
    )


_RENEWED = (_first, Role(version=2))
_NEWER, _OLDER = Role(version=6), Role(version=4)
KEPT.deny(
    "tuf.root-rotation",
    _afterwards(
        "kept-targets-revoked",
        roots=_RENEWED,
        timestamp=_NEWER,
        snapshot=_NEWER,
        targets=Role(("b",), signers=("a",), version=5),
    ),
)
KEPT.deny("tuf.rollback", _afterwards("rolled-back-with-a-new-root", roots=_RENEWED, timestamp=_OLDER, snapshot=_OLDER))
# Notary's clients differ in these two by design.
KEPT.deny("tuf.complete", _afterwards("timestamp-gone", TUF, timestamp=Role(version=5, flaw="missing")))
KEPT.take(
    "tuf.root-rotation",
    _afterwards("versions-reset-with-new-keys", TUF, roots=_RENEWED, timestamp=Role(("b",)), snapshot=Role(("b",))),
)

# The file of the delegated role stays as it is, and the role above it changes its mind.
_with_delegate = KEPT.take("tuf.delegation", with_metadata("kept-delegate", _kept, releases=Role(version=5)))
_renewing = with_metadata("delegation-renewed", _with_delegate, **dict.fromkeys(_ONLINE, _NEWER))
_renewing = KEPT.take("tuf.delegation", replace(_renewing, tag="v2.0.0", after=_with_delegate.name))
_WITHDRAWALS: dict[str, dict[str, Any]] = {
    "kept-delegate-revoked": {"releases": Role(("b",), signers=("a",), version=5)},
    "kept-delegate-below-a-threshold": {"releases": Role(_TWO, 2, ("a",), version=5)},
    "kept-delegate-narrowed": {"delegation": "other path"},
    "kept-delegate-dropped": {"delegation": "none"},
}
for _name, _changes in _WITHDRAWALS.items():
    _before = KEPT.begin_with(f"before-{_name}", _with_delegate)
    KEPT.deny("tuf.delegation", replace(with_metadata(_name, _renewing, **_changes), after=_before.name))

_EXPIRING = {"expiry": "timestamp"} | {f"{role}-expiry": role for role in ("targets", "snapshot", "releases")}
_fresh = [with_metadata(f"before-{name}", _both, **{role: Role(flaw="expiring")}) for name, role in _EXPIRING.items()]
FROZEN = Scenario(
    "tuf-frozen",
    *_fresh,
    # One wait serves all.
    *(
        each.but(each.name.replace("before", "after"), tag="v2.0.0", after=each.name, waits=each is _fresh[0])
        for each in _fresh
    ),
)

_ALL = (ROLES, THRESHOLDS, VERSIONS, ROOTS, KEPT, FILES, MEMORY, GRAPHS)


@case(on=[variant for each in _ALL for variant in each.taken])
def test_taken(step: Step, sound: dict[str, str]) -> None:
    """A bundle is accepted under each valid arrangement of keys, roles and versions."""
    assert_taken(step, sound)


@case(on=[variant for each in _ALL for variant in each.denied])
def test_denied(step: Step, sound: dict[str, str]) -> None:
    """A bundle is rejected if TUF's workflow does not lead from the pinned root to it."""
    assert_denied(step, sound)


def _require_taken_in_time(step: Step) -> None:
    if not all(map(is_taken, step.other(step.exchange.after).records)):
        raise Undeliverable("the bundle was not accepted in the few seconds for which its metadata was valid")


@case("tuf.expiry", on=[*at(FROZEN, *(f"after-{name}" for name in _EXPIRING)), *at(AGED.scenario, "root-not-renewed")])
def test_frozen_repository(step: Step) -> None:
    """Metadata that was trusted a few seconds ago, and has since expired, is trusted no more."""
    _require_taken_in_time(step)
    assert_denied(step, {})


@case("tuf.recovery", on=at(AGED.scenario, *RENEWED))
def test_renewed_repository(step: Step) -> None:
    """A tool whose kept metadata has expired goes on with the new."""
    _require_taken_in_time(step)
    assert_taken(step, AGED.sound)


@case("tuf.rollback", on=at(AGED.scenario, "expired-timestamp-rolled-back", "expired-snapshot-rolled-back"))
def test_expired_still_guards(step: Step) -> None:
    """Kept metadata that has expired still rules out older versions."""
    _require_taken_in_time(step)
    assert_denied(step, AGED.sound)
