"""Faults in checking that TUF metadata is complete, current and consistent."""

import shutil
from datetime import UTC, datetime
from pathlib import Path
from unittest import mock

from tuf.api import metadata as tuf
from tuf.api.exceptions import BadVersionNumberError, DownloadHTTPError
from tuf.api.metadata import Metadata, MetaFile, Signed
from tuf.ngclient import Updater
from tuf.ngclient._internal.trusted_metadata_set import TrustedMetadataSet

from cnab_reference.verification import metadata
from tests.proof.exchange_patches import TUF_ROLES, denies, kept_copy, overlooks
from tests.proof.mutants.declaring import mutant
from tests.proof.mutants.patches import after, instead

for _name, _type in TUF_ROLES.items():
    mutant("tuf.expiry", f"not of {_name}", lambda t=_type: mock.patch.object(t, "is_expired", lambda *_: False))


def _unchanged_timestamp_is_fresh(original, updater):
    stored = Path(updater._dir, "timestamp.json")
    before = stored.read_bytes() if stored.is_file() else None
    original(updater)
    if stored.read_bytes() == before:
        updater._trusted_set.timestamp.expires = datetime.max.replace(tzinfo=UTC)


# A timestamp with the stored version means "nothing new", and its expiry is not looked at.
# Input: verify with a timestamp that expires in two seconds, wait, and verify again in that home.
mutant(
    "tuf.expiry", "unchanged timestamp never expires", instead(Updater._load_timestamp, _unchanged_timestamp_is_fresh)
)


def _fresh_if_kept(original, updater, role, parent):
    if not kept_copy(updater, role):
        return original(updater, role, parent)
    with mock.patch.object(updater._trusted_set, "reference_time", datetime.min.replace(tzinfo=UTC)):
        return original(updater, role, parent)


# Verify while targets has a few seconds left, and again once it has expired.
mutant("tuf.expiry", "dates targets only as it downloads them", instead(Updater._load_targets, _fresh_if_kept))

# Metadata that expired earlier on the same day, in UTC.
mutant(
    "tuf.expiry",
    "honours metadata until its day ends",
    instead(Signed.is_expired, lambda _, signed, now: now.date() > signed.expires.date()),
)

mutant("tuf.complete", "goes on without metadata", overlooks("cannot be fetched"))


def _stored_timestamp_if_absent(original, updater):
    try:
        original(updater)
    except DownloadHTTPError as error:
        if error.status_code != 404 or "timestamp" not in updater._trusted_set._trusted_set:
            raise


# A 404 for the timestamp is read as "no update", if one is stored.
# Input: verify, take timestamp.json off the server, and verify again in that home.
mutant("tuf.complete", "stored timestamp stands in", instead(Updater._load_timestamp, _stored_timestamp_if_absent))

mutant("tuf.consistency", "any version", overlooks("Expected .* v|Expected snapshot version"))
mutant(
    "tuf.consistency",
    "any content",
    lambda: mock.patch.object(tuf.MetaFile, "verify_length_and_hashes", lambda *_: None),
)


def _listed_version_or_newer(original, trusted, data, role, parent):
    if listed := trusted.snapshot.meta.get(f"{role}.json"):
        listed.version = max(listed.version, Metadata.from_bytes(data).signed.version)
    return original(trusted, data, role, parent)


# Targets metadata may be newer than the snapshot says.
# Input: a snapshot that lists targets 1 by version alone, without hashes, and a validly signed targets 2.
mutant(
    "tuf.consistency",
    "newer than listed will do",
    instead(TrustedMetadataSet.update_delegated_targets, _listed_version_or_newer),
)

# The snapshot lists targets with hashes and no length, and another signed targets of that version is served.
mutant(
    "tuf.consistency",
    "checks listed hashes only beside a length",
    instead(MetaFile.verify_length_and_hashes, lambda original, meta, data: meta.length and original(meta, data)),
)


def _at_least_listed(original, trusted, data, role, delegator):
    listed = trusted.snapshot.meta.get(f"{role}.json")
    if listed is None or role == "targets":
        return original(trusted, data, role, delegator)
    version = listed.version
    listed.version = max(version, Metadata.from_bytes(data).signed.version)
    try:
        return original(trusted, data, role, delegator)
    finally:
        listed.version = version


# A snapshot of versions alone, and a targets/releases that is newer than the one it lists.
mutant(
    "tuf.consistency",
    "takes releases ahead of the snapshot",
    instead(TrustedMetadataSet.update_delegated_targets, _at_least_listed),
)


def _forgets(pattern):
    def folder(found, *_):
        for path in found.glob(pattern):
            shutil.rmtree(path) if path.is_dir() else path.unlink()
        return found

    return after(metadata.state_folder, folder)


mutant("tuf.rollback", "keeps nothing", _forgets("*"))
mutant("tuf.rollback", "keeps no snapshot", _forgets("snapshot.json"))
mutant("tuf.rollback", "versions as text", denies(lambda roles: roles.timestamp.version == 10))
mutant(
    "tuf.rollback",
    "no news after a rotation",
    denies(lambda roles: min(roles.root.version, roles.timestamp.version) > 1),
)


def _snapshot_compared_for_targets_alone(original, held, data, trusted=False):
    if "snapshot" in held._trusted_set:
        held.snapshot.meta = {name: meta for name, meta in held.snapshot.meta.items() if name == "targets.json"}
    return original(held, data, trusted)


# A new snapshot is compared with the trusted one for targets.json alone.
# Input: after targets/releases 2 was trusted, a newer timestamp and snapshot list targets/releases 1.
mutant(
    "tuf.rollback",
    "delegated role may go back",
    instead(TrustedMetadataSet.update_snapshot, _snapshot_compared_for_targets_alone),
)


def _forget_at_each_new_root(original, updater):
    folder = Path(updater._dir)
    before = set(folder.glob("root_history/*"))
    original(updater)
    if set(folder.glob("root_history/*")) != before:
        for name in ("timestamp.json", "snapshot.json"):
            (folder / name).unlink(missing_ok=True)


# Each new root clears the stored timestamp and snapshot, also if their keys are the same.
# Input: after version 2 of all was trusted, the server has a root 2 with the same keys, and version 1 of the rest.
mutant("tuf.rollback", "any new root clears the history", instead(Updater._load_root, _forget_at_each_new_root))


def _resetting(original, updater):
    history = Path(updater._dir, "root_history")
    known = set(history.iterdir())
    original(updater)
    if set(history.iterdir()) != known:
        for role in ("timestamp", "snapshot"):
            Path(updater._dir, f"{role}.json").unlink(missing_ok=True)


# Verify at version 2. Then serve a renewed root with the same keys, and version 1 of the other roles.
mutant("tuf.rollback", "starts afresh at every renewed root", instead(Updater._load_root, _resetting))


def _versions_as_text(original, trusted, data):
    before = trusted.get("timestamp")
    timestamp = original(trusted, data)
    if before and str(timestamp.version) < str(before.version):
        raise BadVersionNumberError(f"the timestamp's version {timestamp.version} is below {before.version}")
    return timestamp


# A second verification, after the timestamp's version has gained a digit, as from 9 to 10.
mutant(
    "tuf.rollback", "orders timestamp versions as text", instead(TrustedMetadataSet.update_timestamp, _versions_as_text)
)
