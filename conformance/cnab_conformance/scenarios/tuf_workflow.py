"""Repositories of TUF 1.0 for the finer steps of the client's workflow, and for the form of its files."""

from dataclasses import replace
from typing import Any

from cnab_conformance.features import TUF
from cnab_conformance.harness.exchanges import Verify
from cnab_conformance.scenarios.signing import OTHER_VALUE, SOUND, Verifications, at_version, with_metadata
from cnab_conformance.trust.plan import Delegated, Role

ONLINE = ("timestamp", "snapshot", "targets")
_ROLES = (*ONLINE, "releases")


def _begun(name: str) -> tuple[Verifications, Verify]:
    """A scenario, and its sound step with a delegated role."""
    scenario = Verifications(name)
    model = replace(with_metadata("with-a-delegate", releases=Role()), needs=(TUF,), is_never_run=True)
    return scenario, scenario.rely_on("tuf.delegation", model)


def _rotated(name: str, *later: Role, pinned: Role | None = None, model: Verify, **changes: Any) -> Verify:
    """All other keys change with the root's, so that a client which overlooks the new root can take nothing."""
    first, new_keys = pinned or Role(), {role: Role(("b",)) for role in ONLINE}
    return with_metadata(name, model, **{"pinned": first, "roots": (first, *later), **new_keys, **changes})


# The form of the files

FILES, _sound = _begun("tuf-files")
_SECOND_ROOT = Role(("b",), signers=("a", "b"), version=2)
_once = FILES.rely_on("tuf.root-rotation", _rotated("rotated-once", _SECOND_ROOT, model=_sound))


def _each_role(name: str, roles: tuple[str, ...] = ("root", *_ROLES), model: Verify = _sound, **fields: Any) -> Any:
    for role in roles:
        if role == "root":
            yield _rotated(f"root-{name}", replace(_SECOND_ROOT, **fields), model=_once)
        else:
            yield with_metadata(f"{role}-{name}", model, **{role: Role(**fields)})


def _every_role(name: str, **fields: Any) -> Verify:
    return with_metadata(name, _sound, **dict.fromkeys(("pinned", *_ROLES), Role(**fields)))


_UNKNOWN = ("/unheardOf", {"a": ['"é\\ 名 <&>', 1, None, True]})
_inner = {
    "pinned": Role(edits=(_UNKNOWN, ("/roles/*/unheardOf", 1))),
    "timestamp": Role(edits=(_UNKNOWN, ("/meta/*/unheardOf", 1))),
    "snapshot": Role(edits=(_UNKNOWN, ("/meta/*/unheardOf", 1))),
    "targets": Role(edits=(_UNKNOWN, ("/delegations/roles/*/unheardOf", 1))),
    "releases": Role(edits=(_UNKNOWN, ("/targets/*/unheardOf", 1), ("/targets/*/custom", {"note": "é"}))),
}
FILES.take("tuf.format", with_metadata("unknown-fields", _sound, **_inner))
FILES.take("tuf.format", with_metadata("indented-files", _sound, is_indented=True, with_digests=True))
FILES.deny("tuf.signature", *_each_role("with-an-unsigned-field", later_edits=(_UNKNOWN,)))
FILES.deny("tuf.format", *_each_role("of-another-type", edits=(("/_type", "mirrors"),)))
FILES.deny(
    "tuf.format",
    with_metadata("snapshot-typed-as-timestamp", _sound, snapshot=Role(edits=(("/_type", "timestamp"),))),
    *_each_role("of-tuf-2", edits=(("/spec_version", "2.0.0"),)),
    *_each_role("with-threshold-zero", ("timestamp", "releases"), threshold=0, flaw="unsigned"),
)
_twice: dict[str, Any] = {"threshold": 2, "is_named_twice": True}
FILES.deny("tuf.threshold", *_each_role("key-named-twice", ("snapshot", "releases"), **_twice))
FILES.deny(
    "tuf.strict",
    *_each_role("key-under-two-ids", ("targets", "releases"), keys=("a", "a'"), threshold=2),
    *_each_role("signed-twice", ("snapshot",), signers=("a", "a")),
    with_metadata("wrong-second-digest", _sound, listing="wrong sha512"),
    with_metadata("longer-than-listed", _sound, listing="too short"),
)
for _type in ("rsa", "ecdsa"):
    _typed = FILES.take("tuf.any-repository", with_metadata(f"{_type}-key", _sound, targets=Role((_type,))))
    FILES.deny("tuf.signature", with_metadata(f"{_type}-edited", _typed, targets=Role((_type,), flaw="edited")))
FILES.take("tuf.any-repository", _every_role("key-with-a-further-field", keys=("a'",)))
FILES.take("tuf.any-repository", _every_role("large-versions", version=2**31 + 1))
FILES.take("tuf.any-repository", with_metadata("only-sha512", _sound, listing="sha512"))
FILES.deny(
    "verify.digest",
    with_metadata("wrong-first-digest", _sound, listing="wrong sha256"),
    *(
        replace(with_metadata(each.replace(" ", "-"), _sound, listing=each), bundle=OTHER_VALUE, signed=SOUND)
        for each in ("unknown hash", "no hash")
    ),
)

# How one file lists another

_digests = FILES.rely_on("verify.accepted", with_metadata("listed-by-digest", _sound, with_digests=True))
_sha512 = FILES.take("tuf.any-repository", with_metadata("listed-by-sha512", _digests, algorithm="sha512"))
_lengths = FILES.take("verify.accepted", with_metadata("listed-by-length", _digests, lengths_only=True))
_numbered = with_metadata("consistent-at-four-versions", _sound, consistent=True)
_numbered = with_metadata(_numbered.name, _numbered, **{r: Role(version=n) for n, r in enumerate(_ROLES, 2)})
_numbered = FILES.take("verify.accepted", replace(_numbered, twin=_sound.name))
FILES.deny(
    "tuf.consistency",
    *_each_role("not-in-the-snapshot", ("targets", "releases"), flaw="unlisted"),
    *_each_role("under-another-number", _ROLES[1:], _numbered, listed_version=7),
    *_each_role("other-than-its-sha512", ("snapshot",), _sha512, listed_version=1),
    with_metadata("snapshot-by-an-unknown-hash", _digests, algorithm="unknown", snapshot=Role(listed_version=1)),
)
FILES.deny("tuf.strict", *_each_role("longer-than-listed", ("snapshot", "releases"), _lengths, flaw="padded"))

# The root

_chain = [Role((f"k{n}",), signers=(f"k{n - 1}" if n > 2 else "a", f"k{n}"), version=n) for n in range(2, 13)]
FILES.take("tuf.any-repository", _rotated("rotated-eleven-times", *_chain, model=_once))
_pinned_later = _rotated("pinned-at-three", replace(_SECOND_ROOT, version=4), pinned=Role(version=3), model=_once)
FILES.take("tuf.root-rotation", _pinned_later)
for _name, _is_consistent in {"turned-consistent": True, "turned-inconsistent": False}.items():
    _before = Role(edits=(("/consistent_snapshot", not _is_consistent),))
    FILES.take(
        "tuf.root-rotation", _rotated(_name, _SECOND_ROOT, pinned=_before, model=_once, consistent=_is_consistent)
    )
FILES.deny(
    "tuf.rollback",
    _rotated("root-skips-a-version", replace(_SECOND_ROOT, version=3, listed_version=2), model=_once),
    _rotated("root-goes-back", replace(_SECOND_ROOT, listed_version=4), pinned=Role(version=3), model=_pinned_later),
    _rotated("root-repeats-its-version", replace(_SECOND_ROOT, version=1, listed_version=2), model=_once),
)


# What a client keeps, and what it must not

MEMORY, _sound = _begun("tuf-memory")


def _at(name: str, version: int, model: Verify = _sound, **changes: Any) -> Verify:
    return with_metadata(name, replace(model, metadata=at_version(version, model.metadata)), **changes)


def _after(first: Verify, step: Verify) -> Verify:
    """A later release, in the home of a step that is played for it."""
    before = replace(first, name=f"before-{step.name}")
    MEMORY.rely_on(MEMORY.sound[first.name], before) if first.name in MEMORY.sound else MEMORY.play(before)
    return replace(step, tag="v2.0.0", after=before.name)


_five = MEMORY.rely_on("verify.accepted", _at("at-five", 5))
_six = MEMORY.rely_on("tuf.rollback", _after(_five, _at("at-six", 6, _five)))
MEMORY.deny("tuf.rollback", _after(_five, _at("timestamp-of-the-same-version", 6, _six, timestamp=Role(version=5))))

_spare = Delegated("spare", paths=("other/*",))
_with_spare = MEMORY.rely_on("tuf.delegation", _at("with-a-spare-role", 5, graph=(_spare,)))
_unnamed = _at("spare-role-withdrawn", 6, _with_spare, graph=(replace(_spare, is_withdrawn=True),))
_unnamed = MEMORY.take("tuf.rollback", _after(_with_spare, _unnamed))
MEMORY.deny("tuf.rollback", _after(_with_spare, _at("spare-role-vanishes", 6, _unnamed, graph=())))

# New keys undo versions that an attacker has raised.
_RENEWED: dict[str, Any] = {"roots": (Role(), Role(version=2))}
_lower_timestamp = _at("timestamp-reset", 6, _six, timestamp=Role(("b",)), **_RENEWED)
MEMORY.take("tuf.root-rotation", _after(_five, _lower_timestamp))
_lower_targets = _at("targets-reset", 1, _six, timestamp=Role(version=6), snapshot=Role(("b",), version=6), **_RENEWED)
MEMORY.take("tuf.root-rotation", _after(_with_spare, _lower_targets))

# A file that has passed its checks is kept, even if a later one fails.
_broken_off = {
    "timestamp": (_at("", 9, snapshot=Role(version=9, flaw="missing")), _at("timestamp-kept-after-a-failure", 6, _six)),
    "snapshot": (
        _at("", 9, targets=Role(version=9, flaw="missing")),
        _at("snapshot-kept-after-a-failure", 10, _six, targets=Role(version=6)),
    ),
    "root": (
        _rotated("", _SECOND_ROOT, model=_sound, timestamp=Role(("b",), flaw="missing")),
        _at("root-kept-after-a-failure", 6, _six),
    ),
}
MEMORY.deny("tuf.rollback", *(_after(*steps) for steps in _broken_off.values()))

# A file that has failed them is not, however high its version.
for _role in ONLINE[:2]:
    for _name, _unsound in {
        "forged": Role(signers=("b",), version=9),
        "expired": Role(version=9, flaw="expired"),
    }.items():
        # Else the sound timestamp would have raised the snapshot's version.
        _first = _at("", 2, _sound, **{_role: replace(_unsound, listed_version=2 if _role == "snapshot" else None)})
        MEMORY.take("tuf.recovery", _after(_first, _at(f"after-a-{_name}-{_role}".replace("a-e", "an-e"), 6, _six)))
_first = _rotated("", replace(_SECOND_ROOT, signers=("b",)), model=_sound)
MEMORY.take("tuf.recovery", _after(_first, _at("after-a-forged-root", 6, _six)))


# What has expired since it was kept

AGED, _sound = _begun("tuf-aged")
_LAPSING: dict[str, dict[str, Any]] = {
    **{f"{role}-renewed": {role: Role(version=5, flaw="expiring")} for role in _ROLES},
    "root-renewed": {"pinned": Role(flaw="expiring")},
    "root-not-renewed": {"pinned": Role(flaw="expiring")},
    "expired-timestamp-rolled-back": {"timestamp": Role(version=5, flaw="expiring")},
    "expired-snapshot-rolled-back": {"snapshot": Role(version=5, flaw="expiring")},
}
_FURTHER: dict[str, dict[str, Any]] = {
    "root-renewed": {"pinned": Role(flaw="expiring"), "roots": (Role(flaw="expiring"), Role(version=2))},
    "root-not-renewed": {"pinned": Role(flaw="expiring")},
    "expired-timestamp-rolled-back": {"timestamp": Role(version=4)},
    "expired-snapshot-rolled-back": {"releases": Role(version=4)},
}
for _name, _changes in _LAPSING.items():
    AGED.play(_at(f"before-{_name}", 5, _sound, **_changes))
# One wait serves all.
for _name in _LAPSING:
    _step = _at(_name, 6, _sound, **_FURTHER.get(_name, {}))
    AGED.play(replace(_step, tag="v2.0.0", after=f"before-{_name}", waits=_name == "timestamp-renewed"))
RENEWED = [name for name in _LAPSING if name.endswith("-renewed") and "-not-" not in name]
