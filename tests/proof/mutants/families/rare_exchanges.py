"""Faults in the handling of registries and signatures that show on few inputs.

They were written by a model that had not seen the cases.
"""

import hashlib
import json
import unicodedata
from contextlib import suppress
from copy import copy
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path
from unittest import mock

from in_toto import verifylib
from in_toto.exceptions import SignatureVerificationError
from tuf.api.exceptions import DownloadHTTPError, RepositoryError, UnsignedMetadataError
from tuf.api.metadata import Delegations, Metadata, Role, Root, Targets
from tuf.ngclient import Updater
from tuf.ngclient._internal.trusted_metadata_set import TrustedMetadataSet

from cnab_reference import jsontext, loading, names, obtaining
from cnab_reference.addresses import Address
from cnab_reference.distribution import client, content, pulling, pushing
from cnab_reference.distribution.client import Declined, Repository
from cnab_reference.engines import layout
from cnab_reference.errors import Refusal
from cnab_reference.runtime import Runtime
from cnab_reference.verification import supply_chain, workflow
from tests.proof.mutants.declaring import mutant
from tests.proof.mutants.patches import after, instead


def _with_leaves(value, change):
    if isinstance(value, dict):
        return {name: _with_leaves(member, change) for name, member in value.items()}
    return [_with_leaves(member, change) for member in value] if isinstance(value, list) else change(value)


# Push.


def _copy_once_per_repository(original, target, bundle, image, folder):
    def repository(each):
        with suppress(Refusal):
            return Address.parse(each["image"]).repository
        return each["image"]

    components = [each for _, each in sorted(bundle.section("images").items())]
    if any(each is image for each in components):
        image = next(each for each in components if repository(each) == repository(image))
    return original(target, bundle, image, folder)


# Copied components are remembered by repository, without the tag.
# Input: the components `team/db:14` and `team/db:15`. The index has the first twice, and lacks the second.
mutant("push.images", "components remembered by repository", instead(pushing.copy_image, _copy_once_per_repository))


def _in_javascript_order(value):
    if isinstance(value, list):
        return [_in_javascript_order(member) for member in value]
    if not isinstance(value, dict):
        return value
    numbers = [name for name in value if name.isascii() and name.isdigit() and len(name) < 10]
    numbers = sorted((name for name in numbers if name == str(int(name))), key=int)
    return {name: _in_javascript_order(value[name]) for name in (*numbers, *value)}


def _serialized_as_javascript(text, _):
    document = json.loads(text)
    reordered = jsontext.encode(_in_javascript_order(document))
    return text if reordered == jsontext.encode(document) else reordered


# The sorted keys go into a JavaScript object, which puts those that look like integers in numeric order.
# Input: `"custom": {"ports": {"443": "tls", "80": "plain"}}` is stored with "80" before "443".
mutant("push.canonical", "integer keys in numeric order", after(pushing.serialized, _serialized_as_javascript))


def _serialized_composed(original, bundle):
    def compose(leaf):
        return unicodedata.normalize("NFC", leaf) if isinstance(leaf, str) else leaf

    return original(replace(bundle, document=_with_leaves(bundle.document, compose)))


# The canonical encoder brings strings into Unicode's form C.
# Input: a description or a default with "e" followed by U+0301, as macOS writes it, is stored with U+00E9.
mutant("push.unmodified", "strings composed", instead(pushing.serialized, _serialized_composed))


def _copy_one_per_architecture(original, source, target, manifest, depth):
    kept = {}
    for child in manifest.children:
        platform = child.get("platform")
        kept.setdefault(repr((platform.get("os"), platform.get("architecture"))) if platform else id(child), child)
    if len(kept) < len(manifest.children):
        fields = {**manifest.document, "manifests": list(kept.values())}
        manifest = content.make_manifest(manifest.media_type, **fields)
    return original(source, target, manifest, depth)


# The platforms of an image are kept in a map by os and architecture, without the variant.
# Input: a component for linux/arm/v6 and linux/arm/v7 loses v7.
mutant("push.platforms", "variants collapsed", instead(pushing.copy_manifest, _copy_one_per_architecture))


def _conflict_is_success(original, repository, manifest, version):
    try:
        original(repository, manifest, version)
    except Declined as declined:
        if declined.status != 409:
            raise


# A 409 for a manifest is read as "already there".
# Input: a second bundle pushed to an immutable tag, which the registry answers with 409. The tag keeps the first.
mutant("push.reports-failure", "conflict means stored", instead(Repository.put_manifest, _conflict_is_success))


def _mount_taken_for_granted(original, repository, digest, neighbour=None):
    location = original(repository, digest, neighbour)
    return None if neighbour and neighbour.host == repository.address.host else location


# Any success of a cross-repository mount counts as mounted, also the 202 that only opens an upload.
# Input: images in another repository of the same registry, which declines the mount. Their layers are never sent.
mutant("push.accepted", "declined mount counts as done", instead(Repository.begin_upload, _mount_taken_for_granted))


def _skip_if_up_to_date(original, target, choices, tag):
    def identity(index):
        notes = index.document.get("annotations")
        keys = ("org.opencontainers.image.title", "org.opencontainers.image.version")
        return [notes.get(key) for key in keys] if isinstance(notes, dict) else None

    def images(index):
        return [entry["digest"] for entry in index.children[1:]]

    if tag:
        with suppress(Refusal):
            present = target.manifest(tag)
            if identity(present) == identity(choices[0]) and images(present) == images(choices[0]):
                return present
    return original(target, choices, tag)


# A tag counts as up to date if its index has the same name, version and images.
# Input: push, change a parameter's default and nothing else, push to the same tag. It keeps the first bundle.
mutant("push.unmodified", "same name version and images is up to date", instead(pushing.put_first, _skip_if_up_to_date))


def _with_declared_sizes(entries, _, bundle, __):
    images = [*bundle.document["invocationImages"], *(each for _, each in sorted(bundle.section("images").items()))]
    return [{**entry, "size": image.get("size") or entry["size"]} for entry, image in zip(entries, images, strict=True)]


# The index takes an image's size from the bundle, where that states one.
# Input: an image whose `size` is that of its layers, not that of its manifest.
mutant("push.descriptors", "size copied from the bundle", after(pushing.image_entries, _with_declared_sizes))


def _last_of_each_digest(entries, *_):
    last = {entry["digest"]: entry for entry in entries}
    roles = {entry["digest"]: entry["annotations"][content.ROLE] for entry in last.values()}
    return [entry for entry in entries if entry["annotations"][content.ROLE] == roles[entry["digest"]]]


# An image with both roles is listed only under the later one.
# Input: the invocation image A, and the components {"db": B, "worker": A}. The index has the bundle, B and A.
mutant("push.order", "shared image listed as component alone", after(pushing.image_entries, _last_of_each_digest))


def _source_by_tag(original, bundle, image, folder):
    if folder is None and bundle.origin is None:
        address = Address.parse(image["image"])
        if address.tag and address.digest:
            image = {**image, "image": str(replace(address, digest=None))}
    return original(bundle, image, folder)


# An image named with a tag and a digest is fetched by the tag.
# Input: the image `team/app:v1@sha256:...` after v1 has moved or gone. The push is refused.
mutant("push.accepted", "source tag outranks its digest", instead(pushing._source_of, _source_by_tag))


# Pull, and running by reference.


def _bundle_from_layer(original, repository, manifest):
    if layers := manifest.document.get("layers"):
        manifest = replace(manifest, document={**manifest.document, "config": layers[0]})
    return original(repository, manifest)


# As with other artifacts, the payload is taken from the first layer if there is one.
# Input: the bundle as config, and the one empty layer `{}` that OCI 1.1 advises. The pull is refused.
mutant("pull.form", "first layer outranks config", instead(pulling.fetch_bundle, _bundle_from_layer))


def _first_without_platform(_, index):
    for entry in index.children:
        if "platform" not in entry:
            return entry
    raise Refusal("the index holds no bundle: all of its entries are images")


# An entry with a platform is taken for an image, so it cannot be the bundle.
# Input: a Docker manifest list, whose format demands a platform on each entry: unknown/unknown for the bundle.
mutant("pull.form", "entry with a platform is no bundle", instead(pulling.bundle_entry, _first_without_platform))


def _digits_are_a_port(original, address):
    return original(replace(address, tag=None) if address.tag and address.tag.isdigit() else address)


# Digits after the last colon are taken for a port, so the reference has no tag.
# Input: `team/app:2` or `team/app:20240131` gives the bundle at `latest`, or an error if there is none.
mutant("pull.address", "numeric tag taken for a port", instead(pulling.pull, _digits_are_a_port))


def _tag_if_digest_is_unknown(original, repository, address):
    try:
        return original(repository, address)
    except Declined as declined:
        if declined.status != 404 or not (address.tag and address.digest):
            raise
        return original(repository, replace(address, digest=None))


# If the digest is unknown, the tag is tried.
# Input: `team/app:v1@sha256:...` with a digest that the registry lacks gives the bundle at v1.
mutant("pull.absent", "unknown digest falls back on the tag", instead(pulling.fetch_index, _tag_if_digest_is_unknown))


def _with_full_names(mapping, *_):
    def full(name):
        with suppress(Refusal):
            return str(Address.parse(name))
        return name

    return mapping and {full(name): moved for name, moved in mapping.items()}


# The mapping's keys are normalized references, not the bundle's own.
# Input: the component `nginx:1.25` stands in the mapping as `docker.io/library/nginx:1.25` alone.
mutant("pull.relocation", "keys normalized", after(pulling.relocation, _with_full_names))


def _one_name_per_digest(mapping, *_):
    first = {}
    for name, moved in (mapping or {}).items():
        first.setdefault(moved, name)
    return mapping and {name: moved for moved, name in first.items()}


# The mapping is built from a map of digests to names, which holds one name for each.
# Input: the components `team/web:1.2` and `team/web:stable` with the same digest. The second is missing.
mutant("pull.relocation", "one name for each digest", after(pulling.relocation, _one_name_per_digest))


def _open_by_short_name(original, source, trust, home):
    if isinstance(source, Address) and not source.digest:
        key = f"{source.host}/{source.path.rpartition('/')[2]}:{source.version}"
        note = home / "resolved" / hashlib.sha256(key.encode()).hexdigest()
        with suppress(OSError):
            if note.is_file():
                source = Address.parse(note.read_text())
            else:
                note.parent.mkdir(parents=True, exist_ok=True)
                note.write_text(str(source))
    return original(source, trust, home)


# The home remembers bundles by registry, last part of the path, and tag.
# Input: in one home, install `red/app:v1` and then `blue/app:v1`. The image of the first runs again.
mutant("pull.right-image", "remembered by short name", instead(obtaining.open_bundle, _open_by_short_name))


def _perform_on_any_system(original, runtime, request):
    choose = layout.entry_for

    def by_architecture(index, machine):
        entries = [
            {**entry, "platform": {**entry["platform"], "os": "linux"}} if "platform" in entry else entry
            for entry in index["manifests"]
        ]
        return choose({"manifests": entries}, machine)

    with mock.patch.object(layout, "entry_for", by_architecture if isinstance(request.bundle, Address) else choose):
        return original(runtime, request)


# The variant of a pulled invocation image is chosen by architecture alone.
# Input: an invocation image whose index has windows/amd64 before linux/amd64. The Windows one runs.
mutant("pull.form", "variant chosen without its os", instead(Runtime.perform, _perform_on_any_system))


def _manifest_checked_by_header(original, repository, version):
    if not names.is_digest(version):
        return original(repository, version)
    what = f"the manifest {version} of {repository.address.repository}"
    response = repository._request("GET", f"manifests/{version}", headers={"Accept": ", ".join(content.MANIFEST_TYPES)})
    data = repository._body(response, client.MAX_MANIFEST_BYTES, what)
    digest = response.headers.get("Docker-Content-Digest") or version
    client.check_digest(names.digest_of(data, client._algorithm(digest)), digest, what)
    return content.read_manifest(data, response.headers.get("Content-Type", "").partition(";")[0], what)


# A manifest is checked against Docker-Content-Digest, and only without that header against what was asked for.
# Input: the registry answers a digest with another bundle's manifest, and a header that fits that manifest.
mutant("pull.verified", "digest header believed", instead(Repository.manifest, _manifest_checked_by_header))


# TUF, and the verification of the bundle.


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


def _stored_timestamp_if_absent(original, updater):
    try:
        original(updater)
    except DownloadHTTPError as error:
        if error.status_code != 404 or "timestamp" not in updater._trusted_set._trusted_set:
            raise


# A 404 for the timestamp is read as "no update", if one is stored.
# Input: verify, take timestamp.json off the server, and verify again in that home.
mutant("tuf.complete", "stored timestamp stands in", instead(Updater._load_timestamp, _stored_timestamp_if_absent))


def _compare_sha256_if_listed(original, bundle, target):
    if "sha256" in target.hashes:
        original(bundle, target)
    elif bundle.stat().st_size != target.length:
        raise Refusal("it is not the bundle that was signed: it has another length")


# Only sha256 is looked up among the hashes, and without it the length alone decides.
# Input: a target that is listed with sha512 alone, and a bundle in which one letter was changed.
mutant("verify.digest", "length alone without sha256", instead(workflow.compare, _compare_sha256_if_listed))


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


# in-toto.


def _any_owner(original, signed, keys):
    for key_id, key in keys.items():
        with suppress(SignatureVerificationError):
            return original(signed, {key_id: key})
    return original(signed, keys)


# One owner's signature is enough for the layout.
# Input: the layout's target lists the keys of two owners, and only one of them has signed it.
mutant("in-toto.layout", "one owner is enough", instead(verifylib.verify_metadata_signatures, _any_owner))


def _threshold_of_files(original, plan, links):
    needed = [step.threshold for step in plan.steps]
    for step in plan.steps:
        step.threshold = min(step.threshold, 1)
    verified = original(plan, links)
    for step, threshold in zip(plan.steps, needed, strict=True):
        step.threshold = min(threshold, len(verified[step.name]))
    return verified


# The threshold is applied to the link files that are found, before those with bad signatures are dropped.
# Input: a step with threshold 2 has one sound link, and one whose signature is broken.
mutant(
    "in-toto.links",
    "threshold counts files",
    instead(verifylib.verify_link_signature_thresholds, _threshold_of_files),
)


def _links_agree_by_name(original, plan, chain):
    def names_only(link):
        link = copy(link)
        link.materials, link.products = set(link.materials), set(link.products)
        return link

    return original(plan, {step: {key: names_only(each) for key, each in by.items()} for step, by in chain.items()})


# The links of one step are compared by the names of their artifacts, without the hashes.
# Input: a step with threshold 2, whose second functionary reports another hash for bundle.json.
mutant(
    "in-toto.artifacts", "links agree by name", instead(verifylib.verify_threshold_constraints, _links_agree_by_name)
)


def _match_what_the_other_lacks(original, rule, queue, artifacts, links):
    if (other := links.get(rule["dest_name"])) and not rule["source_prefix"] and not rule["dest_prefix"]:
        other = copy(other)
        setattr(other, rule["dest_type"], {**artifacts, **getattr(other, rule["dest_type"])})
        links = {**links, rule["dest_name"]: other}
    return original(rule, queue, artifacts, links)


# MATCH objects only to a hash that differs, so it consumes an artifact that the other step does not have.
# Input: `MATCH * WITH PRODUCTS FROM write` and `DISALLOW *`, and a link with a further material that write never made.
mutant(
    "in-toto.artifacts", "absent counterpart matches", instead(verifylib.verify_match_rule, _match_what_the_other_lacks)
)


def _only_positive_fails(original, status, command=None):
    return original(max(status, 0) if isinstance(status, int) else status, command)


# An inspection fails if its status is above zero, which misses the negative status after a signal.
# Input: the inspection `sh -c 'kill -KILL $$'`.
mutant("in-toto.inspection", "death by signal passes", instead(verifylib._raise_on_bad_retval, _only_positive_fails))


def _skip_without_trusted_layout(original, bundle, listed, trusted, seconds):
    layouts = [name for name in listed if name.endswith(".layout")]
    if not layouts or any(trusted._updater.get_targetinfo(name) for name in layouts):
        original(bundle, listed, trusted, seconds)


# A layout that no role lists is read as "this bundle has no in-toto metadata".
# Input: the bundle's custom data names root.layout, which is on the server but in no targets metadata.
mutant("in-toto.transport", "unlisted layout means none", instead(supply_chain.verify, _skip_without_trusted_layout))
