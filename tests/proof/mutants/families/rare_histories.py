"""Faults in pushing, pulling and verifying that need a particular input or history.

They were written by a model that had not seen the cases.
"""

import base64
import hashlib
import json
import re
import shutil
from contextlib import nullcontext, suppress
from copy import copy
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path
from unittest import mock

import rfc8785
from in_toto import verifylib
from tuf.api.exceptions import RepositoryError, UnsignedMetadataError
from tuf.api.metadata import DelegatedRole, Metadata, MetaFile, Root, Targets
from tuf.ngclient import Updater
from tuf.ngclient._internal.trusted_metadata_set import TrustedMetadataSet

from cnab_reference import names
from cnab_reference.distribution import content, pulling, pushing
from cnab_reference.distribution.client import Declined, Repository
from cnab_reference.errors import Refusal
from cnab_reference.runtime import Runtime
from cnab_reference.verification import supply_chain, workflow
from cnab_reference.verification.metadata import TrustedMetadata
from tests.proof.exchange_patches import lists, maps, refuses_index, refusing, stores
from tests.proof.mutants.declaring import mutant
from tests.proof.mutants.patches import after, also, instead


def _file_name(text):
    return hashlib.sha256(text.encode()).hexdigest()


# Push


def _children_by_digest(original, source, target, manifest, depth):
    children = {child["digest"]: child for child in manifest.children}
    if len(children) < len(manifest.children):
        manifest = content.make_manifest(manifest.media_type, manifests=list(children.values()))
    return original(source, target, manifest, depth)


# A data-only component whose index lists one manifest for both linux/amd64 and linux/arm64.
mutant("push.platforms", "merges platforms that share a manifest", instead(pushing.copy_manifest, _children_by_digest))


def _repeats_a_layer(_source, _target, manifest, _depth):
    return len({blob["digest"] for blob in manifest.blobs}) < len(manifest.blobs)


# An image that has the same layer twice, as two identical COPY steps give.
mutant("push.accepted", "trips on its own upload lock", refusing(pushing.copy_manifest, _repeats_a_layer))


def _property_order(key):
    return (0, int(key)) if re.fullmatch("0|[1-9][0-9]{0,8}", key) else (1, key.encode("utf-16-be"))


def _as_javascript(value):
    if isinstance(value, dict):
        pairs = (rfc8785.dumps(key) + b":" + _as_javascript(value[key]) for key in sorted(value, key=_property_order))
        return b"{" + b",".join(pairs) + b"}"
    return b"[" + b",".join(map(_as_javascript, value)) + b"]" if isinstance(value, list) else rfc8785.dumps(value)


# Custom data {"443": "https", "80": "http"}: a JavaScript object puts "80" first, however it was filled.
mutant("push.canonical", "lets integer keys fall into numeric order", stores(_as_javascript))


def _unescaped(text, _bundle):
    for character in "<>&":
        text = text.replace(rb"\u%04x" % ord(character), character.encode())
    return text


# A default that is itself JSON text, and so holds a backslash followed by u0026.
mutant("push.stored", "undoes html escapes by search and replace", after(pushing.serialized, _unescaped))


def _size_of_first_attempt(original, bundle, entries):
    text = pushing.serialized(bundle)
    first = pushing.bundle_manifests({"digest": names.digest_of(text), "size": len(text)})[0]
    return original(bundle, [{**entries[0], "size": len(first.data)}, *entries[1:]])


# A registry that refuses the CNAB config type, so that a shorter manifest is stored in the end.
mutant("push.descriptors", "keeps the size of the refused manifest", instead(pushing.indexes, _size_of_first_attempt))


def _tidying_up(original, target, choices, tag):
    replaced = None
    if tag:
        with suppress(Refusal):
            replaced = target.manifest(tag).digest
    stored = original(target, choices, tag)
    if replaced not in (None, stored.digest):
        with suppress(Refusal):
            target._request("DELETE", f"manifests/{replaced}", stream=False)
    return stored


# Push one bundle as v1 and as latest, then another as latest, to a registry that allows deletion: v1 is gone.
mutant("push.stored", "deletes the index that the tag named before", instead(pushing.put_first, _tidying_up))


def _conflict_is_fine(original, *args):
    try:
        original(*args)
    except Declined as declined:
        if declined.status != 409:
            raise


# A registry with immutable tags answers 409 to a second, different bundle under the same tag.
mutant("push.reports-failure", "reads a conflict as already there", instead(Repository.put_manifest, _conflict_is_fine))


def _last_mention(entries):
    last = {entry["digest"]: place for place, entry in enumerate(entries)}
    return [entries[place] for place in sorted(last.values())]


# Components "app" and "tools", where "tools" is the invocation image too: it ends up behind "app".
mutant("push.order", "lists a shared image at its last mention", lists(_last_mention))

# Pull


def _layer_first(original, repository, manifest):
    if layers := manifest.document.get("layers"):
        manifest = replace(manifest, document={**manifest.document, "config": layers[0]})
    return original(repository, manifest)


# A bundle manifest with the placeholder layer `{}` that OCI 1.1 advises for artifacts.
mutant("pull.form", "prefers a layer to the config blob", instead(pulling.fetch_bundle, _layer_first))


def _has_plain_authors(index):
    notes = index.get("annotations", {})
    try:
        json.loads(notes.get("org.opencontainers.image.authors", "[]"))
    except ValueError:
        return True
    return False


# An index whose org.opencontainers.image.authors is free text, as OCI defines it: "Jane Doe <jane@example.com>".
mutant("pull.form", "needs json in the authors annotation", refuses_index(_has_plain_authors))


def _other_spelling(original, repository, address):
    try:
        return original(repository, address)
    except Declined as declined:
        if declined.status != 404 or address.digest or not re.match(r"v?\d", address.tag or ""):
            raise
    return original(repository, replace(address, tag=address.tag[1:] if address.tag[0] == "v" else f"v{address.tag}"))


# Pull the tag 1.0.0 from a repository that has only v1.0.0.
mutant("pull.absent", "tries a missing version with and without v", instead(pulling.fetch_index, _other_spelling))


def _chunk_by_chunk(text, *_):
    size = 1 << 16
    return "".join(text[at : at + size].decode(errors="replace") for at in range(0, len(text), size)).encode()


# A bundle with 200 KiB of Japanese text, so that a character lies across two reads from the socket.
mutant("pull.unmodified", "decodes each network chunk apart", after(pulling.fetch_bundle, _chunk_by_chunk))


def _keys_without_tags(mapping, *_):
    return mapping and {re.sub(r":[\w.-]+@", "@", name): moved for name, moved in mapping.items()}


# A component named with both a tag and a digest, such as example.com/app:1.2@sha256:...
mutant("pull.relocation", "drops the tag from pinned names in the mapping", maps(_keys_without_tags))


def _remembered_mapping(inputs, runtime, op):
    if not op.bundle.origin or not inputs.relocation:
        return inputs
    path = runtime.store.home / "relocations" / _file_name(f"{op.request.namespace}/{op.request.installation}")
    earlier = json.loads(path.read_text()) if path.exists() and op.action.name != "install" else {}
    mapping = {name: earlier.get(name, moved) for name, moved in inputs.relocation.items()}
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(mapping))
    return replace(inputs, relocation=mapping)


# Install by reference, then upgrade to a bundle whose invocation image has the same name and a new digest.
mutant("pull.right-image", "lets the mapping of install win", after(Runtime.resolve_inputs, _remembered_mapping))


def _embedded(original, repository, manifest):
    with suppress(KeyError, TypeError, ValueError):
        return base64.b64decode(manifest.document["config"]["data"])
    return original(repository, manifest)


# A config descriptor whose `data` field holds another bundle than its digest names.
mutant("pull.verified", "trusts data embedded in a descriptor", instead(pulling.fetch_bundle, _embedded))

# TUF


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


def _kept_copy(updater, role):
    """The role's metadata from an earlier run, if the snapshot still lists that very file."""
    with suppress(OSError, KeyError, RepositoryError):
        data, listed = updater._load_local_metadata(role), updater._trusted_set.snapshot.meta[f"{role}.json"]
        listed.verify_length_and_hashes(data)
        if (signed := Metadata.from_bytes(data).signed).version == listed.version:
            return signed
    return None


def _verified_once(original, updater, role, parent):
    if role != "targets" and (kept := _kept_copy(updater, role)) and not kept.is_expired():
        updater._trusted_set._add(role, kept, parent)
    return original(updater, role, parent)


# Verify once. Then targets gives targets/releases a new key, and the file signed by the old key stays on the server.
mutant("tuf.delegation", "keeps a cached role past its key change", instead(Updater._load_targets, _verified_once))


def _found_in_a_kept_role(original, updater, name):
    found = original(updater, name)
    if found is None and (kept := _kept_copy(updater, "targets/releases")):
        delegations = updater._trusted_set.targets.delegations
        return None if delegations and delegations.roles else kept.targets.get(name)
    return found


mutant("tuf.delegation", "keeps a role that is dropped", instead(Updater.get_targetinfo, _found_in_a_kept_role))


def _fresh_if_kept(original, updater, role, parent):
    if not _kept_copy(updater, role):
        return original(updater, role, parent)
    with mock.patch.object(updater._trusted_set, "reference_time", datetime.min.replace(tzinfo=UTC)):
        return original(updater, role, parent)


# Verify while targets has a few seconds left, and again once it has expired.
mutant("tuf.expiry", "dates targets only as it downloads them", instead(Updater._load_targets, _fresh_if_kept))


def _resetting(original, updater):
    history = Path(updater._dir, "root_history")
    known = set(history.iterdir())
    original(updater)
    if set(history.iterdir()) != known:
        for role in ("timestamp", "snapshot"):
            Path(updater._dir, f"{role}.json").unlink(missing_ok=True)


# Verify at version 2. Then serve a renewed root with the same keys, and version 1 of the other roles.
mutant("tuf.rollback", "starts afresh at every renewed root", instead(Updater._load_root, _resetting))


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

# The snapshot lists targets with hashes and no length, and another signed targets of that version is served.
mutant(
    "tuf.consistency",
    "checks listed hashes only beside a length",
    instead(MetaFile.verify_length_and_hashes, lambda original, meta, data: meta.length and original(meta, data)),
)


def _no_blank_signature(original, delegator, role, payload, signatures):
    if not all(each.signature for each in signatures.values()):
        raise UnsignedMetadataError(f"{role} has a malformed signature")
    original(delegator, role, payload, signatures)


# Two of three keys have signed, and the third has the entry "sig": "", as in Sigstore's root.
mutant("tuf.threshold", "stumbles on a blank spare signature", instead(Root.verify_delegate, _no_blank_signature))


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

# in-toto


def _demand_links(target, metadata, _name):
    has_layout = any(name.endswith(".layout") for name in metadata._updater._trusted_set.targets.targets)
    if has_layout and not workflow.supply_chain_files(target):
        raise Refusal("the links for the repository's layout are missing")
    return target


# A release without in-toto metadata, in a repository that has a layout for its other releases.
mutant("in-toto.optional", "applies a neighbours layout", after(workflow.find_target, _demand_links))


def _split_at_first_dot(links, *_):
    return {step: {} if "." in step else found for step, found in links.items()}


# A step named build-1.2, whose link is build-1.2.<key>.link.
mutant(
    "in-toto.accepted",
    "ends a step name at the first dot of its link",
    after(verifylib.load_links_for_layout, _split_at_first_dot),
)


def _piling_up(original, layout, folder):
    allowed = []
    for step in layout.steps:
        allowed = step.pubkeys = list(dict.fromkeys([*step.pubkeys, *allowed]))
    return original(layout, folder)


# The link of the second step is named after, and signed by, the functionary of the first.
mutant(
    "in-toto.links",
    "carries functionaries over to later steps",
    instead(verifylib.load_links_for_layout, _piling_up),
)


def _either_side(original, rule, *rest):
    return set().union(*(original({**rule, "dest_type": side}, *rest) for side in ("materials", "products")))


# A step modifies bundle.json, the rule matches its PRODUCTS, and the bundle is that step's material.
mutant(
    "in-toto.artifacts",
    "pools the materials and products of a matched step",
    instead(verifylib.verify_match_rule, _either_side),
)


_NO_INSPECTIONS = also(verifylib.verify_layout_expiration, lambda layout: layout.inspect.clear())


def _inspecting_once(original, bundle, listed, metadata, seconds):
    layouts = [metadata.target(name).hashes for name in listed if name.endswith(".layout")]
    passed = Path(metadata._updater._dir, f"{_file_name(json.dumps(layouts))}.passed")
    with _NO_INSPECTIONS() if passed.exists() else nullcontext():
        original(bundle, listed, metadata, seconds)
    passed.touch()


# Verify a sound release, then a second one under the same layout whose inspection fails.
mutant("in-toto.inspection", "remembers a pass by layout", instead(supply_chain.verify, _inspecting_once))


def _kept_by_name(original, metadata, target, path):
    if target.path.endswith(".link"):
        original(metadata, target, path)
        return
    kept = Path(metadata._updater._dir, "in-toto", _file_name(target.path))
    if not kept.exists():
        original(metadata, target, kept)
    path.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(kept, path)


# Verify once. Then TUF lists a new root.layout under the same name, which drops the functionary who signed the links.
mutant("in-toto.transport", "never fetches a known layout again", instead(TrustedMetadata.download, _kept_by_name))

# A layout that was changed after signing, and whose TUF entry lists no keys.
mutant(
    "in-toto.layout",
    "finds all of no owners satisfied",
    instead(verifylib.verify_metadata_signatures, lambda original, layout, keys: keys and original(layout, keys)),
)
