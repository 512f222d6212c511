"""TUF clients that leave out one step of the workflow, or one rule of the formats."""

import hashlib
import json
from contextlib import suppress
from unittest import mock

from securesystemslib.formats import encode_canonical
from tuf.api import _payload
from tuf.api.exceptions import BadVersionNumberError, EqualVersionNumberError, ExpiredMetadataError, RepositoryError
from tuf.api.metadata import DelegatedRole, Metadata, MetaFile, TargetFile, Targets
from tuf.ngclient import Updater
from tuf.ngclient._internal.trusted_metadata_set import TrustedMetadataSet

from cnab_reference.verification import workflow
from tests.proof.exchange_patches import ANY_KEY_TWICE, ONLY_ED25519
from tests.proof.mutants.declaring import mutant
from tests.proof.mutants.patches import instead


def _any_later_root(original, trusted, data):
    with suppress(BadVersionNumberError):
        return original(trusted, data)
    trusted.root.version = max(Metadata.from_bytes(data).signed.version - 1, trusted.root.version)
    return original(trusted, data)


def _same_version_replaces(original, trusted, data):
    with suppress(EqualVersionNumberError):
        return original(trusted, data)
    trusted.timestamp.version -= 1
    return original(trusted, data)


def _roles_may_vanish(original, held, data, trusted=False):
    if "snapshot" in held:
        now = Metadata.from_bytes(data).signed.meta
        held.snapshot.meta = {name: each for name, each in held.snapshot.meta.items() if name in now}
    return original(held, data, trusted)


def _need_not_be_listed(original, updater, role, parent):
    updater._trusted_set.snapshot.meta.setdefault(f"{role}.json", MetaFile())
    return original(updater, role, parent)


def _one_level(original, updater, role, parent):
    found = original(updater, role, parent)
    return found if role == "targets" else Targets(found.version, expires=found.expires, targets=found.targets)


def _stuck_once_expired(original, updater):
    with suppress(OSError):
        if Metadata.from_bytes(updater._load_local_metadata("timestamp")).signed.is_expired():
            raise ExpiredMetadataError("timestamp.json is expired")
    original(updater)


def _kept_before_it_is_checked(original, updater):
    try:
        original(updater)
    except ExpiredMetadataError:
        updater._persist_metadata("timestamp", updater._download_metadata("timestamp", 1 << 20))
        raise


def _known_hashes_only(original, listed, data):
    listed.hashes = {name: each for name, each in (listed.hashes or {}).items() if name in hashlib.algorithms_available}
    return original(listed, data)


def _skips_unsound_roles(original, updater, role, parent):
    try:
        return original(updater, role, parent)
    except RepositoryError:
        if role == "targets":
            raise
        return Targets()


def _breadth_first(_, updater, name):
    pending = [("targets", "root")]
    for role, parent in pending:
        found = updater._load_targets(role, parent)
        if name in found.targets:
            return found.targets[name]
        below = found.delegations.get_roles_for_target(name) if found.delegations else ()
        pending += [(child, role) for child, _ in below if child not in dict(pending)]
    return None


def _no_cycles(original, updater, role, parent):
    found = original(updater, role, parent)
    if found.delegations and parent in found.delegations.roles:
        raise RepositoryError("the delegations have a cycle")
    return found


def _reading(edit):
    """`edit(signed)` changes a file before the library reads it. Signatures are still checked on what was sent."""

    def read(original, data, *rest):
        document = json.loads(data)
        sent = encode_canonical(document["signed"]).encode()
        edit(document["signed"])
        made = original(json.dumps(document).encode(), *rest)
        made.__class__ = type("Sent", (Metadata,), {"signed_bytes": sent})
        return made

    def patch():
        original = Metadata.from_bytes
        return mock.patch.object(Metadata, "from_bytes", staticmethod(lambda *args: read(original, *args)))

    return patch


def _type_by_shape(signed):
    is_timestamp = "snapshot.json" in signed.get("meta", ())
    shapes = {"roles": "root", "targets": "targets", "meta": "timestamp" if is_timestamp else "snapshot"}
    signed["_type"] = next(kind for name, kind in shapes.items() if name in signed)


def _drops_unknown_fields(original, signed):
    return {name: value for name, value in original(signed).items() if name not in signed.unrecognized_fields}


def _plain_names(original, updater, role, length, version=None):
    return original(updater, role, length, version if role == "root" else None)


def _strongest_digest(original, path, target):
    if len(target.hashes) > 1:
        target.hashes.pop("sha256")
    original(path, target)


mutant("tuf.rollback", "any later root", instead(TrustedMetadataSet.update_root, _any_later_root))
mutant("tuf.rollback", "same timestamp version", instead(TrustedMetadataSet.update_timestamp, _same_version_replaces))
mutant("tuf.rollback", "roles may vanish", instead(TrustedMetadataSet.update_snapshot, _roles_may_vanish))
mutant("tuf.consistency", "role need not be in the snapshot", instead(Updater._load_targets, _need_not_be_listed))
mutant("tuf.delegation", "one level", instead(Updater._load_targets, _one_level))
mutant("tuf.delegation", "skips unsound roles", instead(Updater._load_targets, _skips_unsound_roles))
mutant("tuf.delegation", "breadth first", instead(Updater._preorder_depth_first_walk, _breadth_first))
mutant("tuf.delegation", "gives up at a cycle", instead(Updater._load_targets, _no_cycles))
mutant(
    "tuf.delegation",
    "any hash prefix",
    instead(DelegatedRole.is_delegated_path, lambda o, role, name: bool(role.path_hash_prefixes) or o(role, name)),
)
mutant("tuf.recovery", "stuck once expired", instead(Updater._load_timestamp, _stuck_once_expired))
mutant("tuf.recovery", "keeps an expired timestamp", instead(Updater._load_timestamp, _kept_before_it_is_checked))
mutant("verify.accepted", "no consistent names", instead(Updater._download_metadata, _plain_names))
mutant("verify.digest", "unknown hash will do", instead(TargetFile.verify_length_and_hashes, _known_hashes_only))
mutant("verify.digest", "strongest digest alone", instead(workflow.compare, _strongest_digest))
mutant("tuf.consistency", "unknown hash will do", instead(MetaFile.verify_length_and_hashes, _known_hashes_only))
mutant("tuf.format", "any type", _reading(_type_by_shape))
mutant("tuf.format", "any version of TUF", _reading(lambda signed: signed.update(spec_version="1.0.0")))
mutant("tuf.format", "drops unknown fields", instead(_payload.Signed._common_fields_to_dict, _drops_unknown_fields))
mutant("tuf.strict", "one key under two ids", ANY_KEY_TWICE)
mutant("tuf.any-repository", "ed25519 alone", ONLY_ED25519)
