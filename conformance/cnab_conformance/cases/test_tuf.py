"""The TUF metadata that vouches for a bundle."""

from dataclasses import replace
from typing import Any

from cnab_conformance.cases.checks.denials import assert_denied, assert_taken
from cnab_conformance.cases.scenarios.signing import SOUND, Verifications, at_version, with_metadata
from cnab_conformance.features import TUF
from cnab_conformance.harness.case import case
from cnab_conformance.harness.exchanges import Verify
from cnab_conformance.harness.step import Step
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
ROLES.take("verify.accepted", _with_role("snapshot", "with-the-timestamp-key", keys=("timestamp:a",)))
ROLES.take("verify.accepted", replace(with_metadata("consistent-snapshots", consistent=True), needs=(TUF,)))
ROLES.deny(
    "tuf.delegation",
    with_metadata("other-path", _delegated, delegation="other path"),
    with_metadata("not-delegated", _delegated, delegation="none"),
)
ROLES.deny("tuf.expiry", with_metadata("delegator-expired", _delegated, targets=Role(flaw="expired")))
ROLES.deny("verify.listed", with_metadata("delegate-lists-another", _delegated, listing="other tag"))

_digests = VERSIONS.take("verify.accepted", with_metadata("with-digests", _delegated, with_digests=True))
for _role in ("snapshot", "targets", "releases"):
    VERSIONS.deny(
        "tuf.consistency",
        _with_role(_role, "older-than-listed", listed_version=2),
        _with_role(_role, "newer-than-listed", version=2, listed_version=1),
        _with_role(_role, "other-than-listed", _digests, listed_version=1),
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
_pair, _by_both = Role(_TWO, 2), Role(("c", "d"), 2, ("a", "b", "c", "d"), 2)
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
_later = replace(_once.but("rotated-later", metadata=at_version(2, _once.metadata)), tag="v2.0.0")
ROOTS.take("tuf.root-rotation", replace(_later, after=ROOTS.begin_with("before-rotated-later", SOUND).name))
_newer = ROOTS.begin_with("before-root-rolled-back", _once)
_newer = ROOTS.take("tuf.rollback", replace(_later, name="still-rotated", twin=_once.name, after=_newer.name))
ROOTS.deny("tuf.rollback", _newer.but("root-rolled-back", metadata=SOUND.metadata, tag="v3.0.0", after=_newer.name))

_ALL = (ROLES, THRESHOLDS, VERSIONS, ROOTS)


@case(on=[variant for each in _ALL for variant in each.taken])
def test_taken(step: Step, sound: dict[str, str]) -> None:
    """A bundle is taken under each sound arrangement of keys, roles and versions."""
    assert_taken(step, sound)


@case(on=[variant for each in _ALL for variant in each.denied])
def test_denied(step: Step, sound: dict[str, str]) -> None:
    """A bundle is denied if TUF's workflow does not lead from the pinned root to it."""
    assert_denied(step, sound)
