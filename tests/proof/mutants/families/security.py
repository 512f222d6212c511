"""Faults in verifying a bundle."""

import json
import re
import shutil
import tarfile
from dataclasses import replace
from unittest import mock

import rfc8785
from in_toto import verifylib
from tuf.api import metadata as tuf
from tuf.api._payload import _DelegatorMixin
from tuf.ngclient import Updater
from tuf.ngclient._internal.trusted_metadata_set import TrustedMetadataSet

from cnab_conformance.adapters.reference import ReferenceAdapter
from cnab_reference import loading, web
from cnab_reference.errors import Refusal
from cnab_reference.runtime import Runtime
from cnab_reference.verification import metadata, supply_chain, workflow
from tests.proof.exchange_patches import hashes, pruned, refusing
from tests.proof.mutants.declaring import mutant
from tests.proof.mutants.patches import after, instead, refuses, returns

_ROLES = {"root": tuf.Root, "timestamp": tuf.Timestamp, "snapshot": tuf.Snapshot, "targets": tuf.Targets}
_PLAIN_FIELDS = {"schemaVersion", "name", "version", "description", "invocationImages"}


def _overlooks(pattern):
    """The tool goes on after an error with such a message."""

    def verify(original, *args):
        try:
            original(*args)
        except Refusal as refusal:
            if not re.search(pattern, str(refusal)):
                raise

    return instead(workflow.verify, verify)


def _denies(condition):
    """`condition(roles)` takes the trusted metadata by name, once the bundle has been found."""

    def find(target, trusted, _):
        if condition(trusted._updater._trusted_set):
            raise Refusal("this repository is not supported")
        return target

    return after(workflow.find_target, find)


def _denies_bundle(condition):
    return refusing(
        workflow.compare, lambda path, _: not loading.is_thick(path) and condition(json.loads(path.read_bytes()))
    )


def _is_unusual(document):
    first = document["invocationImages"][0]
    is_plain = document.keys() == _PLAIN_FIELDS and first.keys() == {"image", "imageType", "contentDigest"}
    return not (is_plain and document["version"] == "1.0.0" and document["description"].lower().startswith("the least"))


def _reads_and_writes(edit=lambda document: document):
    return hashes(lambda data: data if data.startswith(b"\x1f\x8b") else rfc8785.dumps(edit(json.loads(data))))


def _descriptor_alone(original, path, target):
    if not loading.is_thick(path):
        return original(path, target)
    with tarfile.open(path) as archive:
        (inner := path.with_suffix(".inner")).write_bytes(archive.extractfile("bundle.json").read())
    try:
        return original(inner, target)
    except Refusal:
        return original(path, target)


def _sha256_alone(original, path, target):
    return original(path, target) if "sha256" in target.hashes else None


# The bundle

mutant("verify.accepted", "denies all", _denies(lambda _: True))
mutant("verify.accepted", "one digest only", refusing(workflow.compare, lambda _, target: len(target.hashes) > 1))
mutant("verify.accepted", "the first version only", _denies(lambda roles: roles.timestamp.version > 1))
mutant("verify.accepted", "no consistent snapshots", _denies(lambda roles: roles.root.consistent_snapshot))
mutant("verify.accepted", "no shared keys", _denies(lambda roles: len(roles.root.keys) < 4))
mutant("verify.accepted", "no digests of metadata", _denies(lambda roles: roles.timestamp.snapshot_meta.hashes))
mutant("verify.accepted", "few targets only", _denies(lambda roles: len(roles.targets.targets) > 2))
mutant("verify.accepted", "once in a home", refusing(workflow.verify, lambda *given: (given[-1] / "trust").exists()))
mutant(
    "verify.accepted",
    "never uninstalls a signed bundle",
    refuses(lambda op: op.action.name == "uninstall" and op.request.trust),
)
mutant("verify.any-field", "plain bundles only", _denies_bundle(_is_unusual))
mutant(
    "verify.any-field", "hashed without false flags", _reads_and_writes(lambda d: pruned(d, lambda _, v: v is False))
)
mutant("verify.digest", "not compared", returns(workflow.compare))
mutant(
    "verify.digest",
    "length alone",
    instead(workflow.compare, lambda o, path, t: path.stat().st_size == t.length or o(path, t)),
)
mutant("verify.digest", "no check without SHA-256", instead(workflow.compare, _sha256_alone))
mutant(
    "verify.digest",
    "hashed without unknown fields",
    _reads_and_writes(lambda d: pruned(d, lambda k, _: k == "unheardOf")),
)
mutant("verify.same-bytes", "hashed in canonical form", _reads_and_writes())
mutant(
    "verify.same-bytes",
    "hashed in canonical form, with the last of two keys",
    _reads_and_writes(),
    lambda: mock.patch("cnab_reference.jsontext._unique", dict),
)
mutant("verify.thick", "denied", refusing(workflow.compare, lambda path, _: loading.is_thick(path)))
mutant(
    "verify.thick", "not compared", instead(workflow.compare, lambda o, path, t: loading.is_thick(path) or o(path, t))
)
mutant("verify.thick", "the descriptor will do", instead(workflow.compare, _descriptor_alone))
mutant("verify.listed", "unlisted is unsigned", _overlooks("no trusted role lists"))


def _by_start(original, trusted, name):
    listed = trusted._updater._trusted_set.targets.targets
    return original(trusted, next((each for each in listed if each.startswith(name)), name))


def _verifies_unless(condition):
    return instead(Runtime.perform, lambda o, runtime, r: o(runtime, replace(r, trust=None) if condition(r) else r))


def _remembers(outcome):
    """What was once asked for in a home is not verified again."""

    def verify(original, path, name, trust, home):
        mark = home / f"seen-{name.rpartition(':')[2]}"
        if mark.exists():
            return outcome()
        try:
            return original(path, name, trust, home)
        except Refusal:
            mark.touch()
            raise

    return instead(workflow.verify, verify)


def _denial():
    raise Refusal("this bundle was denied before")


mutant("verify.listed", "by the start of its name", instead(workflow.find_target, _by_start))
mutant("verify.every-action", "on install alone", _verifies_unless(lambda request: request.action != "install"))
mutant("verify.every-action", "not on uninstall", _verifies_unless(lambda request: request.action == "uninstall"))
mutant("verify.digest", "by verify, but not by run", _verifies_unless(lambda _: True))
mutant("verify.discarded", "kept for the next try", _remembers(lambda: None))
mutant("verify.discarded", "denied for good", _remembers(_denial))
mutant(
    "verify.reason",
    "one message for all",
    instead(workflow.denial, lambda _, name, cause: Refusal(f"{name} is denied")),
)
mutant("verify.reason", "silent", after(ReferenceAdapter.verify, lambda said, *_: {**said, "output": ""}))

# TUF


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


def _repeats_allowed():
    original = tuf.Metadata.from_dict.__func__

    def read(cls, document):
        document["signatures"] = list({each["keyid"]: each for each in document["signatures"]}.values())
        return original(cls, document)

    return mock.patch.object(tuf.Metadata, "from_dict", classmethod(read))


def _served_root(original, trust):
    """The newest that the server has."""
    with web.open_session(trust.url) as session:
        return session.get(trust.url + "root.json", timeout=web.TIMEOUT).content


def _forgets(pattern):
    def folder(found, *_):
        for path in found.glob(pattern):
            shutil.rmtree(path) if path.is_dir() else path.unlink()
        return found

    return after(metadata.state_folder, folder)


def _keeps_old_keys(original, trusted, data):
    old = trusted.root
    new = original(trusted, data)
    for name in ("timestamp", "snapshot", "targets"):
        for key_id in old.roles[name].keyids:
            new.add_key(old.keys[key_id], name)
    return new


for _name, _type in _ROLES.items():
    mutant("tuf.expiry", f"not of {_name}", lambda t=_type: mock.patch.object(t, "is_expired", lambda *_: False))
for _name in (*_ROLES, "targets/releases"):
    _unchecked = _signatures(lambda result, role, name=_name: replace(result, threshold=0) if role == name else result)
    mutant("tuf.signature", f"not of {_name}", _unchecked)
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
mutant("tuf.complete", "goes on without metadata", _overlooks("cannot be fetched"))
mutant("tuf.consistency", "any version", _overlooks("Expected .* v|Expected snapshot version"))
mutant(
    "tuf.consistency",
    "any content",
    lambda: mock.patch.object(tuf.MetaFile, "verify_length_and_hashes", lambda *_: None),
)
mutant("tuf.rollback", "keeps nothing", _forgets("*"))
mutant("tuf.rollback", "keeps no snapshot", _forgets("snapshot.json"))
mutant("tuf.rollback", "versions as text", _denies(lambda roles: roles.timestamp.version == 10))
mutant(
    "tuf.rollback",
    "no news after a rotation",
    _denies(lambda roles: min(roles.root.version, roles.timestamp.version) > 1),
)
mutant("tuf.pinned-root", "the server's root", instead(metadata.pinned_root, _served_root))
mutant("tuf.root-rotation", "never followed", lambda: mock.patch.object(Updater, "_load_root", lambda _: None))
mutant("tuf.root-rotation", "one step only", _denies(lambda roles: roles.root.version > 2))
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
mutant("tuf.delegation", "never followed", _denies(lambda roles: "targets/releases" in roles))
mutant("tuf.delegation", "one role only", _denies(lambda roles: "targets/other" in roles))
mutant(
    "tuf.delegation",
    "no dot before a wildcard",
    after(
        tuf.DelegatedRole.is_delegated_path,
        lambda matches, role, _: matches and not any(path.endswith(".*") for path in role.paths),
    ),
)
mutant(
    "verify.accepted",
    "demands a length beside digests",
    _denies(lambda roles: any(file.hashes and file.length is None for file in roles.snapshot.meta.values())),
)
mutant("tuf.delegation", "any path", lambda: mock.patch.object(tuf.DelegatedRole, "is_delegated_path", lambda *_: True))
mutant(
    "tuf.delegation",
    "any key",
    _signatures(lambda result, role: replace(result, threshold=0) if "/" in role else result),
)

# in-toto


_verify_target = tuf.TargetFile.verify_length_and_hashes


def _bundles_alone(target, data):
    if "in-toto-" not in target.path:
        _verify_target(target, data)


def _skips(name, result=lambda *_: None):
    return lambda: mock.patch.object(verifylib, name, result)


mutant(
    "in-toto.optional",
    "demanded where it is asked for",
    after(
        ReferenceAdapter.verify, lambda said, _, request: {**said, "ok": said["ok"] and not request["trust"]["inToto"]}
    ),
)
mutant("in-toto.accepted", "denies all", refusing(supply_chain.verify, lambda *_: True))
mutant(
    "in-toto.accepted",
    "only with a delegation",
    refusing(supply_chain.verify, lambda _, __, trusted, ___: "targets/releases" not in trusted._updater._trusted_set),
)
mutant("in-toto.accepted", "one link for a step", refusing(supply_chain.verify, lambda _, listed, *__: len(listed) > 3))
mutant("in-toto.transport", "goes on without a file", _overlooks("no trusted role lists .*in-toto|cannot be fetched"))
mutant(
    "in-toto.transport",
    "any content",
    lambda: mock.patch.object(tuf.TargetFile, "verify_length_and_hashes", _bundles_alone),
)
mutant(
    "in-toto.accepted",
    "the first release only",
    refusing(supply_chain.verify, lambda _, __, trusted, ___: trusted._updater._trusted_set.timestamp.version > 1),
)
mutant("in-toto.accepted", "one owner only", refusing(supply_chain.check, lambda _, keys, *__: len(keys) > 1))
mutant(
    "in-toto.accepted",
    "no inspection in a shell",
    refusing(supply_chain.check, lambda layout, *_: any(each.run[0] == "sh" for each in layout.get_payload().inspect)),
)
mutant("in-toto.layout", "any signature", _skips("verify_metadata_signatures"))
mutant("in-toto.layout", "never expires", _skips("verify_layout_expiration"))
mutant("in-toto.links", "any signature", _skips("verify_link_signature_thresholds", lambda _, links: links))
mutant("in-toto.links", "may be missing", _overlooks("LinkNotFoundError"))
mutant("in-toto.artifacts", "no rules", _skips("verify_all_item_rules"))
mutant("in-toto.inspection", "any exit status", _skips("_raise_on_bad_retval"))
mutant("in-toto.inspection", "skipped if it cannot start", _overlooks("FileNotFoundError"))
