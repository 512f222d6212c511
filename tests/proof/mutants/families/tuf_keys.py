"""Faults in whose signatures count in TUF: thresholds, roots and delegations."""

import json
from contextlib import suppress
from copy import copy
from dataclasses import replace
from unittest import mock

from tuf.api import metadata as tuf
from tuf.api._payload import _DelegatorMixin
from tuf.api.exceptions import ExpiredMetadataError, RepositoryError, UnsignedMetadataError
from tuf.api.metadata import DelegatedRole, Delegations, Metadata, Role, Root, Targets
from tuf.ngclient import Updater
from tuf.ngclient._internal.trusted_metadata_set import TrustedMetadataSet

from cnab_reference import web
from cnab_reference.verification import metadata
from tests.proof.exchange_patches import TUF_ROLES, denies, kept_copy, refusing
from tests.proof.mutants.declaring import mutant
from tests.proof.mutants.patches import after, also, instead


def _signatures(change):
    """`change(result, role)` gives the outcome of checking a role's signatures."""

    def patch():
        original = tuf.Root.get_verification_result
        return mock.patch.object(
            _DelegatorMixin,
            "get_verification_result",
            lambda self, role, *rest: change(original(self, role, *rest), role),
        )

    return patch


for _name in (*TUF_ROLES, "targets/releases"):
    _unchecked = _signatures(lambda result, role, name=_name: replace(result, threshold=0) if role == name else result)
    mutant("tuf.signature", f"not of {_name}", _unchecked)


def _repeats_allowed():
    original = tuf.Metadata.from_dict.__func__

    def read(cls, document):
        document["signatures"] = list({each["keyid"]: each for each in document["signatures"]}.values())
        return original(cls, document)

    return mock.patch.object(tuf.Metadata, "from_dict", classmethod(read))


mutant(
    "tuf.threshold",
    "one signature will do",
    _signatures(lambda result, _: replace(result, threshold=1)),
    _repeats_allowed,
)
mutant(
    "tuf.threshold",
    "one key only",
    _signatures(lambda result, _: replace(result, threshold=99) if result.threshold > 1 else result),
)
mutant(
    "tuf.threshold",
    "no stranger's signature",
    refusing(
        TrustedMetadataSet.update_delegated_targets,
        lambda trusted, data, role, _: (
            role == "targets" and len(json.loads(data)["signatures"]) > len(trusted.root.roles[role].keyids)
        ),
    ),
)


def _root_by_old_threshold(original, trusted, data):
    old = trusted.root.roles["root"].threshold

    def role(root, name):
        return Role(root.roles[name].keyids, min(old, root.roles[name].threshold))

    with mock.patch.object(Root, "get_delegated_role", role):
        return original(trusted, data)


# The new root's own signatures are counted against the old root's threshold.
# Input: root 2 raises the root threshold from 1 to 2, and is signed by the old key and only one of its own.
mutant(
    "tuf.threshold", "new root held to old threshold", instead(TrustedMetadataSet.update_root, _root_by_old_threshold)
)


def _void_if_one_is_bad(result, _, __, ___, signatures):
    return replace(result, signed={}) if result.unsigned.keys() & signatures.keys() else result


# One bad signature by a key of the role ends the check, however many good ones there are.
# Input: targets needs 2 of 3 keys, and has two good signatures and a stale one by the third. The bundle is denied.
mutant("tuf.threshold", "one bad signature voids all", after(Root.get_verification_result, _void_if_one_is_bad))


def _with_new_threshold(original, trusted, data):
    if not isinstance(new := Metadata.from_bytes(data).signed, Root):
        return original(trusted, data)
    with mock.patch.object(trusted.root.roles["root"], "threshold", new.roles["root"].threshold):
        return original(trusted, data)


# The pinned root needs two of two keys. Root 2 lowers that to one, and only one old key has signed it.
mutant(
    "tuf.threshold",
    "counts old keys against the new threshold",
    instead(TrustedMetadataSet.update_root, _with_new_threshold),
)


def _no_blank_signature(original, delegator, role, payload, signatures):
    if not all(each.signature for each in signatures.values()):
        raise UnsignedMetadataError(f"{role} has a malformed signature")
    original(delegator, role, payload, signatures)


# Two of three keys have signed, and the third has the entry "sig": "", as in Sigstore's root.
mutant("tuf.threshold", "stumbles on a blank spare signature", instead(Root.verify_delegate, _no_blank_signature))


def _every_signature_valid(delegator, role, payload, signatures):
    if delegator.get_verification_result(role, payload, signatures).unsigned.keys() & signatures.keys():
        raise UnsignedMetadataError(f"{role} has an invalid signature")


# A role that meets its threshold, where a further key holder's signature is stale or empty.
mutant("tuf.threshold", "lets a spare bad signature veto", also(Root.verify_delegate, _every_signature_valid))


def _by_former_threshold(original, trusted, data):
    threshold = trusted.root.roles["root"].threshold
    with after(Root.get_verification_result, lambda result, *_: replace(result, threshold=threshold))():
        return original(trusted, data)


# A new root that raises its own threshold and does not meet it, or that soundly lowers it.
mutant(
    "tuf.threshold",
    "holds new root to former threshold",
    instead(TrustedMetadataSet.update_root, _by_former_threshold),
)


def _served_root(original, trust):
    """The newest that the server has."""
    with web.open_session(trust.url) as session:
        return session.get(trust.url + "root.json", timeout=web.TIMEOUT).content


mutant("tuf.pinned-root", "the server's root", instead(metadata.pinned_root, _served_root))
mutant("tuf.root-rotation", "never followed", lambda: mock.patch.object(Updater, "_load_root", lambda _: None))
mutant("tuf.root-rotation", "one step only", denies(lambda roles: roles.root.version > 2))


def _keeps_old_keys(original, trusted, data):
    old = trusted.root
    new = original(trusted, data)
    for name in ("timestamp", "snapshot", "targets"):
        for key_id in old.roles[name].keyids:
            new.add_key(old.keys[key_id], name)
    return new


mutant("tuf.root-rotation", "old keys stay", instead(TrustedMetadataSet.update_root, _keeps_old_keys))
mutant(
    "tuf.root-rotation",
    "any signatures",
    _signatures(lambda result, role: replace(result, threshold=0) if role == "root" else result),
)
mutant(
    "tuf.root-rotation",
    "not from an expired root",
    refusing(TrustedMetadataSet.update_root, lambda trusted, _: trusted.root.is_expired()),
)


def _stored_targets_unsigned(original, updater, role, parent):
    with (
        suppress(OSError, RepositoryError),
        mock.patch.object(Root, "verify_delegate"),
        mock.patch.object(Targets, "verify_delegate"),
    ):
        return updater._trusted_set.update_delegated_targets(updater._load_local_metadata(role), role, parent)
    return original(updater, role, parent)


# The signatures of stored targets metadata are not checked again.
# Input: verify; root 2 then revokes the targets key while targets.json stays as it is; verify again in that home.
mutant(
    "tuf.root-rotation", "stored targets outlive their key", instead(Updater._load_targets, _stored_targets_unsigned)
)


def _root_by_pinned_keys_too(original, trusted, data):
    current = trusted.root
    pinned = copy(vars(trusted).setdefault("first_root", current))
    with suppress(UnsignedMetadataError):
        return original(trusted, data)
    pinned.version = current.version
    trusted._trusted_set["root"] = pinned
    try:
        return original(trusted, data)
    except RepositoryError:
        trusted._trusted_set["root"] = current
        raise


# The keys of the pinned root stay good for every later root.
# Input: root 2 replaces the root key A with B, and root 3 is signed by A and a new key of its own, but not by B.
mutant(
    "tuf.root-rotation",
    "pinned keys never revoked",
    instead(TrustedMetadataSet.update_root, _root_by_pinned_keys_too),
)


def _unexpired_root(trusted, _):
    if trusted.root.is_expired(trusted.reference_time):
        raise ExpiredMetadataError("root.json is expired")


# A client that is two rotations behind, where the root in between has expired.
mutant(
    "tuf.root-rotation", "stops at a lapsed intermediate root", also(TrustedMetadataSet.update_root, _unexpired_root)
)


def _stored_timestamp_stands(original, updater):
    with suppress(OSError):
        stored = Metadata.from_bytes(updater._load_local_metadata("timestamp")).signed
        updater._trusted_set._add("timestamp", stored, "root")
    return original(updater)


# A second verification, after a root has replaced the timestamp key and the timestamp's versions have begun anew.
mutant(
    "tuf.root-rotation",
    "remembers timestamp versions of revoked keys",
    instead(Updater._load_timestamp, _stored_timestamp_stands),
)

mutant("tuf.delegation", "never followed", denies(lambda roles: "targets/releases" in roles))
mutant("tuf.delegation", "one role only", denies(lambda roles: "targets/other" in roles))
mutant(
    "tuf.delegation",
    "no dot before a wildcard",
    after(
        tuf.DelegatedRole.is_delegated_path,
        lambda matches, role, _: matches and not any(path.endswith(".*") for path in role.paths or ()),
    ),
)
mutant("tuf.delegation", "any path", lambda: mock.patch.object(tuf.DelegatedRole, "is_delegated_path", lambda *_: True))
mutant(
    "tuf.delegation",
    "any key",
    _signatures(lambda result, role: replace(result, threshold=0) if "/" in role else result),
)


def _with_all_delegated_keys(role, targets, _):
    return Role(list(targets.delegations.keys), role.threshold)


# A delegated role is checked against all keys in `delegations.keys`, not against its own `keyids`.
# Input: targets delegates to targets/releases and targets/qa, and the key of qa has signed releases.
mutant("tuf.delegation", "key of a sibling role counts", after(Targets.get_delegated_role, _with_all_delegated_keys))


def _none_terminating(roles, *_):
    return ((name, False) for name, _ in roles)


# The search goes on after a terminating delegation.
# Input: a terminating role for `app:*` that lacks the bundle stands before targets/releases, which lists it.
mutant("tuf.delegation", "terminating ignored", after(Delegations.get_roles_for_target, _none_terminating))


def _verified_once(original, updater, role, parent):
    if role != "targets" and (kept := kept_copy(updater, role)) and not kept.is_expired():
        updater._trusted_set._add(role, kept, parent)
    return original(updater, role, parent)


# Verify once. Then targets gives targets/releases a new key, and the file signed by the old key stays on the server.
mutant("tuf.delegation", "keeps a cached role past its key change", instead(Updater._load_targets, _verified_once))


def _found_in_a_kept_role(original, updater, name):
    found = original(updater, name)
    if found is None and (kept := kept_copy(updater, "targets/releases")):
        delegations = updater._trusted_set.targets.delegations
        return None if delegations and delegations.roles else kept.targets.get(name)
    return found


mutant("tuf.delegation", "keeps a role that is dropped", instead(Updater.get_targetinfo, _found_in_a_kept_role))


def _dots_match_anything(original, role, path):
    loose = copy(role)
    loose.paths = role.paths and [pattern.replace(".", "?") for pattern in role.paths]
    return original(loose, path)


# targets/releases is given <repository>:1.2.* and lists <repository>:1.20.0.
mutant(
    "tuf.delegation",
    "leaves dots unescaped in its path regex",
    instead(DelegatedRole.is_delegated_path, _dots_match_anything),
)
