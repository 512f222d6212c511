"""Faults of tools that push, pull and verify, which show on few inputs.

They were written by a model that had not seen the cases.
"""

import json
from contextlib import closing, suppress
from copy import copy
from dataclasses import replace
from fnmatch import fnmatchcase
from pathlib import Path

from in_toto import verifylib
from in_toto.exceptions import RuleVerificationError
from tuf.api.exceptions import BadVersionNumberError, ExpiredMetadataError, UnsignedMetadataError
from tuf.api.metadata import Metadata, Root, Signed, TargetFile
from tuf.ngclient import Updater
from tuf.ngclient._internal.trusted_metadata_set import TrustedMetadataSet

from cnab_reference import images, jsontext, names
from cnab_reference.addresses import Address
from cnab_reference.distribution import client, content, pulling, pushing
from cnab_reference.distribution.client import Declined, Repository
from cnab_reference.errors import Refusal
from cnab_reference.verification import workflow
from cnab_reference.verification.metadata import TrustedMetadata
from tests.proof.mutants.declaring import mutant
from tests.proof.mutants.patches import after, also, instead, returns

# Push


def _one_per_architecture(original, source, target, manifest, depth):
    kept = {}
    for child in manifest.children:
        platform = child.get("platform", {})
        kept.setdefault((platform.get("os"), platform.get("architecture", child["digest"])), child)
    if len(kept) < len(manifest.children):
        manifest = content.make_manifest(manifest.media_type, manifests=list(kept.values()))
    return original(source, target, manifest, depth)


# An image for both linux/arm/v6 and linux/arm/v7.
mutant(
    "push.platforms", "keeps one variant of each architecture", instead(pushing.copy_manifest, _one_per_architecture)
)


def _once_per_repository(original, target, bundle, image, folder):
    components = list(bundle.section("images").values())
    if image in components:
        repository = Address.parse(image["image"]).repository
        image = next(each for each in components if Address.parse(each["image"]).repository == repository)
    return original(target, bundle, image, folder)


# Two components that are different tags of one repository, such as app:web and app:worker.
mutant("push.images", "copies one component per source repository", instead(pushing.copy_image, _once_per_repository))


def _unless_published(original, bundle, address, *rest):
    with suppress(Refusal), closing(Repository(address)) as repository:
        index = repository.manifest(address.version)
        notes = index.document.get("annotations", {})
        published = [notes.get(f"org.opencontainers.image.{key}") for key in ("title", "version")]
        if published == [bundle.name, bundle.version]:
            return index.digest
    return original(bundle, address, *rest)


# An edited bundle that is pushed again to its tag, with the same name and version.
mutant("push.unmodified", "deems an equal version already published", instead(pushing.push, _unless_published))


def _mounted_anyway(location, target, _, neighbour=None):
    return None if neighbour and neighbour.host == target.address.host else location


# Images in another repository of the same registry, which answers a mount with 202 and wants an upload.
mutant("push.accepted", "mistakes a declined mount for done", after(Repository.begin_upload, _mounted_anyway))


def _content_if_tag_exists(original, target, choices, tag):
    try:
        return original(target, choices, tag)
    except Declined:
        if tag is None:
            raise
        return target.manifest(tag)


# A push over an existing tag that the registry will not let move.
mutant(
    "push.reports-failure",
    "calls a refused overwrite a success",
    instead(pushing.put_first, _content_if_tag_exists),
)


def _folded_order(value):
    if isinstance(value, dict):
        return {key: _folded_order(value[key]) for key in sorted(value, key=str.lower)}
    return [_folded_order(each) for each in value] if isinstance(value, list) else value


# Sibling keys that differ in letter case, such as the parameters Zone and address.
mutant(
    "push.canonical",
    "collates keys without regard to case",
    after(pushing.serialized, lambda text, _: jsontext.encode(_folded_order(json.loads(text)))),
)


def _typed_as_declared(entries, _, bundle, __):
    declared = [*bundle.document["invocationImages"], *(each for _, each in sorted(bundle.section("images").items()))]
    return [
        {**entry, "mediaType": image.get("mediaType", content.MANIFEST)}
        if entry["mediaType"] in (content.INDEX, content.DOCKER_LIST)
        else entry
        for entry, image in zip(entries, declared, strict=True)
    ]


# A multi-platform image for which the bundle states no mediaType.
mutant("push.descriptors", "types an undeclared index as manifest", after(pushing.image_entries, _typed_as_declared))


def _indexes_last(entries, *_):
    return sorted(entries, key=lambda entry: entry["mediaType"] in (content.INDEX, content.DOCKER_LIST))


# A multi-platform invocation image beside a component of one platform.
mutant("push.order", "appends nested indexes after plain manifests", after(pushing.image_entries, _indexes_last))


# Pull, and running by reference


def _in_lower_case(original, repository, address):
    return original(repository, replace(address, tag=address.tag and address.tag.lower()))


# A tag with capitals, such as 1.0.0-RC1 or 2.0-SNAPSHOT.
mutant("pull.address", "lowercases the tag before pulling", instead(pulling.fetch_index, _in_lower_case))


def _by_tag_if_digest_is_gone(original, repository, address):
    try:
        return original(repository, address)
    except Declined:
        if not (address.tag and address.digest):
            raise
        return original(repository, replace(address, digest=None))


# TAG@DIGEST, where the repository has the tag but no longer that digest.
mutant("pull.absent", "retries a vanished digest by tag", instead(pulling.fetch_index, _by_tag_if_digest_is_gone))


def _without_layers(_, manifest):
    if manifest.document.get("layers"):
        raise Refusal("this is a container image, not a bundle")


# A bundle manifest that has a layer: the bundle once more, or the empty one that OCI advises for portability.
mutant("pull.form", "rejects a bundle manifest having layers", also(pulling.fetch_bundle, _without_layers))


def _without_nulls(value):
    if isinstance(value, dict):
        return {key: _without_nulls(each) for key, each in value.items() if each is not None}
    return [_without_nulls(each) for each in value] if isinstance(value, list) else value


def _pruned(pulled, _):
    document = json.loads(pulled.text)
    pruned = {key: _without_nulls(value) for key, value in document.items()}
    return pulled if pruned == document else replace(pulled, text=jsontext.encode(pruned))


# A null within custom data, or as the default or const of a definition.
mutant("pull.unmodified", "prunes nested nulls when pulling", after(pulling.pull, _pruned))


def _one_name_per_digest(mapping, *_):
    return mapping and {name: place for place, name in {place: name for name, place in mapping.items()}.items()}


# One image that the bundle lists under two names, such as app:1.2 and app:stable.
mutant("pull.relocation", "maps one alias of each digest", after(pulling.relocation, _one_name_per_digest))


def _first_listed(wanted, op, relocation):
    first = op.bundle.document["invocationImages"][0]
    if not (op.bundle.origin and relocation) or images.is_usable(first):
        return wanted
    place = relocation[first["image"]]
    return replace(wanted, references=(place,), digest=Address.parse(place).digest)


# A bundle by reference, with its images, whose first invocation image is of a type that the runtime cannot run.
mutant("pull.right-image", "launches the entry after the config", after(images.wanted_image, _first_listed))


def _unchecked_with_both(original, repository, address):
    if not (address.tag and address.digest):
        return original(repository, address)
    with returns(client.check_digest)():
        return original(repository, address)


# TAG@DIGEST, where the registry answers with another index than that digest names.
mutant("pull.verified", "waives checking a tagged digest", instead(pulling.fetch_index, _unchecked_with_both))


# TUF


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

# Metadata that expired earlier on the same day, in UTC.
mutant(
    "tuf.expiry",
    "honours metadata until its day ends",
    instead(Signed.is_expired, lambda _, signed, now: now.date() > signed.expires.date()),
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


def _sha256_alone(original, bundle, target):
    known = copy(target)
    known.hashes = {name: value for name, value in target.hashes.items() if name == "sha256"}
    return original(bundle, known)


# A target that is listed by sha512 alone, and a change to the bundle that keeps its length.
mutant("verify.digest", "skips hashes other than sha256", instead(workflow.compare, _sha256_alone))


# in-toto


def _kept_by_name(original, metadata, target, path):
    kept = Path(metadata._updater._dir, "in-toto", names.digest_of(target.path.encode()))
    if not kept.exists():
        original(metadata, target, kept)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(kept.read_bytes())


# A second verification, after the owner has published another root.layout under the same name.
mutant("in-toto.transport", "reuses in-toto files cached by name", instead(TrustedMetadata.download, _kept_by_name))


def _same_command(command, expected):
    if expected and command != expected:
        raise RuleVerificationError(f"the step ran {command}, not {expected}")


# A link whose command differs from its step's expected_command, which in-toto only warns of.
mutant("in-toto.accepted", "makes a differing command fatal", also(verifylib.verify_command_alignment, _same_command))

# A step of threshold 2 whose first link names the bundle, and whose second names another product.
mutant(
    "in-toto.artifacts", "counts cosigners without comparing products", returns(verifylib.verify_threshold_constraints)
)


def _absent_matches(consumed, rule, queue, _, links):
    if rule["source_prefix"] or rule["dest_prefix"] or rule["dest_name"] not in links:
        return consumed
    earlier = getattr(links[rule["dest_name"]], rule["dest_type"])
    return consumed | {path for path in queue if fnmatchcase(path, rule["pattern"]) and path not in earlier}


# A step that takes in a file which the step before it never produced, under MATCH * and DISALLOW *.
mutant("in-toto.artifacts", "matches files the earlier step lacks", after(verifylib.verify_match_rule, _absent_matches))


def _positive_status_alone(original, status, command=None):
    return original(max(status, 0) if isinstance(status, int) else status, command)


# An inspection that a signal ends, as when it crashes or runs out of memory.
mutant(
    "in-toto.inspection",
    "passes an inspection that was killed",
    instead(verifylib._raise_on_bad_retval, _positive_status_alone),
)
