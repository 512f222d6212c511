"""Faults in comparing a bundle with what was signed, and in acting on the outcome."""

import json
import re
import tarfile
from contextlib import suppress
from copy import copy
from dataclasses import replace
from pathlib import Path
from unittest import mock

import rfc8785
from tuf.api.exceptions import RepositoryError
from tuf.api.metadata import TargetFile, Targets

from cnab_conformance.adapters.reference import ReferenceAdapter
from cnab_reference import loading
from cnab_reference.errors import Refusal
from cnab_reference.runtime import Runtime
from cnab_reference.verification import workflow
from tests.proof.exchange_patches import denies, hashes, overlooks, pruned, refusing
from tests.proof.mutants.declaring import mutant
from tests.proof.mutants.patches import after, instead, refuses, returns

mutant("verify.accepted", "denies all", denies(lambda _: True))
mutant("verify.accepted", "one digest only", refusing(workflow.compare, lambda _, target: len(target.hashes) > 1))
mutant("verify.accepted", "the first version only", denies(lambda roles: roles.timestamp.version > 1))
mutant("verify.accepted", "no consistent snapshots", denies(lambda roles: roles.root.consistent_snapshot))
mutant("verify.accepted", "no shared keys", denies(lambda roles: len(roles.root.keys) < 4))
mutant("verify.accepted", "no digests of metadata", denies(lambda roles: roles.timestamp.snapshot_meta.hashes))
mutant("verify.accepted", "few targets only", denies(lambda roles: len(roles.targets.targets) > 2))
mutant("verify.accepted", "once in a home", refusing(workflow.verify, lambda *given: (given[-1] / "trust").exists()))
mutant(
    "verify.accepted",
    "never uninstalls a signed bundle",
    refuses(lambda op: op.action.name == "uninstall" and op.request.trust),
)


def _denies_bundle(condition):
    return refusing(
        workflow.compare, lambda path, _: not loading.is_thick(path) and condition(json.loads(path.read_bytes()))
    )


_PLAIN_FIELDS = {"schemaVersion", "name", "version", "description", "invocationImages"}


def _is_unusual(document):
    first = document["invocationImages"][0]
    is_plain = document.keys() == _PLAIN_FIELDS and first.keys() == {"image", "imageType", "contentDigest"}
    return not (is_plain and document["version"] == "1.0.0" and document["description"].lower().startswith("the least"))


mutant("verify.any-field", "plain bundles only", _denies_bundle(_is_unusual))


def _reads_and_writes(edit=lambda document: document):
    return hashes(lambda data: data if data.startswith(b"\x1f\x8b") else rfc8785.dumps(edit(json.loads(data))))


mutant(
    "verify.any-field", "hashed without false flags", _reads_and_writes(lambda d: pruned(d, lambda _, v: v is False))
)
mutant("verify.digest", "not compared", returns(workflow.compare))
mutant(
    "verify.digest",
    "length alone",
    instead(workflow.compare, lambda o, path, t: path.stat().st_size == t.length or o(path, t)),
)


def _sha256_alone(original, path, target):
    return original(path, target) if "sha256" in target.hashes else None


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


def _descriptor_alone(original, path, target):
    if not loading.is_thick(path):
        return original(path, target)
    with tarfile.open(path) as archive:
        (inner := path.with_suffix(".inner")).write_bytes(archive.extractfile("bundle.json").read())
    try:
        return original(inner, target)
    except Refusal:
        return original(path, target)


mutant("verify.thick", "the descriptor will do", instead(workflow.compare, _descriptor_alone))


def _compare_signed_length(original, bundle, target):
    if loading.is_thick(bundle):
        with bundle.open("rb") as file:
            start = file.read(target.length)
        with suppress(RepositoryError):
            return target.verify_length_and_hashes(start)
    return original(bundle, target)


# An archive is hashed through a reader that stops at the signed length.
# Input: the signed archive with a second gzip member appended.
mutant("verify.thick", "bytes past the signed length unseen", instead(workflow.compare, _compare_signed_length))

mutant("verify.listed", "unlisted is unsigned", overlooks("no trusted role lists"))


def _by_start(original, trusted, name):
    listed = trusted._updater._trusted_set.targets.targets
    return original(trusted, next((each for each in listed if each.startswith(name)), name))


mutant("verify.listed", "by the start of its name", instead(workflow.find_target, _by_start))


def _without_port(name):
    return re.sub(r"^([^/:]+):\d+/", r"\1/", name)


def _on_any_port(original, metadata, name):
    try:
        return original(metadata, name)
    except Refusal:
        roles = [role for role in metadata._updater._trusted_set if isinstance(role, Targets)]
        for target in (target for role in roles for target in role.targets.values()):
            if _without_port(target.path) == _without_port(name):
                return target
        raise


# The bundle is host:5000/team/app:v1, and the metadata lists it only as host:6000/team/app:v1.
mutant("verify.listed", "compares registries by hostname alone", instead(workflow.find_target, _on_any_port))


def _known_targets_stay(original, metadata, name):
    with Path(metadata._updater._dir, "known-targets").open("a+") as file:
        file.seek(0)
        known = dict(map(json.loads, file))
        try:
            target = original(metadata, name)
        except Refusal:
            if name not in known:
                raise
            return TargetFile.from_dict(known[name], name)
        print(json.dumps([name, target.to_dict()]), file=file)
        return target


# A bundle that was verified once, and that newer metadata has since withdrawn.
mutant("verify.listed", "never forgets a withdrawn release", instead(workflow.find_target, _known_targets_stay))


def _verifies_unless(condition):
    return instead(Runtime.perform, lambda o, runtime, r: o(runtime, replace(r, trust=None) if condition(r) else r))


mutant("verify.every-action", "on install alone", _verifies_unless(lambda request: request.action != "install"))
mutant("verify.every-action", "not on uninstall", _verifies_unless(lambda request: request.action == "uninstall"))
mutant("verify.digest", "by verify, but not by run", _verifies_unless(lambda _: True))


def _compare_sha256_if_listed(original, bundle, target):
    if "sha256" in target.hashes:
        original(bundle, target)
    elif bundle.stat().st_size != target.length:
        raise Refusal("it is not the bundle that was signed: it has another length")


# Only sha256 is looked up among the hashes, and without it the length alone decides.
# Input: a target that is listed with sha512 alone, and a bundle in which one letter was changed.
mutant("verify.digest", "length alone without sha256", instead(workflow.compare, _compare_sha256_if_listed))


def _other_hashes_dropped(original, bundle, target):
    known = copy(target)
    known.hashes = {name: value for name, value in target.hashes.items() if name == "sha256"}
    return original(bundle, known)


# A target that is listed by sha512 alone, and a change to the bundle that keeps its length.
mutant("verify.digest", "skips hashes other than sha256", instead(workflow.compare, _other_hashes_dropped))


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


mutant("verify.discarded", "kept for the next try", _remembers(lambda: None))


def _denial():
    raise Refusal("this bundle was denied before")


mutant("verify.discarded", "denied for good", _remembers(_denial))
mutant(
    "verify.reason",
    "one message for all",
    instead(workflow.denial, lambda _, name, cause: Refusal(f"{name} is denied")),
)
mutant("verify.reason", "silent", after(ReferenceAdapter.verify, lambda said, *_: {**said, "output": ""}))
mutant(
    "verify.accepted",
    "demands a length beside digests",
    denies(lambda roles: any(file.hashes and file.length is None for file in roles.snapshot.meta.values())),
)
