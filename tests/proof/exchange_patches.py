"""Ways to change how the reference runtime pushes, pulls and verifies, for mutants and legal variants."""

import hashlib
import json
import re
from contextlib import suppress
from dataclasses import replace

import rfc8785
from tuf.api.exceptions import RepositoryError
from tuf.api.metadata import Metadata, Root, Snapshot, Targets, Timestamp

from cnab_reference.distribution import content, pulling, pushing
from cnab_reference.errors import Refusal
from cnab_reference.verification import workflow
from tests.proof.mutants.patches import after, also, instead

ANY_DIGEST = instead(pushing.copy_image, lambda o, target, b, image, at: o(target, b, {"image": image["image"]}, at))


def refusing(function, condition):
    """`condition` takes the function's arguments."""

    def check(original, *args):
        if condition(*args):
            raise Refusal("this is not supported")
        return original(*args)

    return instead(function, check)


def stores(spell):
    """`spell(document)` gives the bundle's blob."""
    return instead(pushing.serialized, lambda _, bundle: spell(bundle.document))


def stores_edited(edit):
    return stores(lambda document: rfc8785.dumps(edit(document)))


def gives(edit):
    """`edit(document)` gives the bundle that a pull hands on."""
    return after(pulling.pull, lambda got, _: replace(got, text=json.dumps(edit(json.loads(got.text))).encode()))


def maps(edit):
    """`edit(mapping, address, document)` gives the relocation mapping."""
    return after(pulling.relocation, lambda mapping, address, document, _: edit(mapping, address, document))


def lists(edit):
    """`edit(entries)` gives those of the index that is pushed."""
    return instead(pushing.indexes, lambda original, bundle, entries: original(bundle, edit(entries)))


def config_types(*types):
    def manifests(_, blob):
        return [content.make_manifest(content.MANIFEST, config={"mediaType": t, **blob}, layers=[]) for t in types]

    return instead(pushing.bundle_manifests, manifests)


def refuses_index(condition):
    """`condition(index)` takes its document."""

    def check(index):
        if condition({"mediaType": index.media_type, **index.document}):
            raise Refusal("this index is not supported")

    return also(pulling.bundle_entry, check)


def repackaged(edit):
    """`edit(document)` gives each image's top manifest anew."""

    def copy(top, target, *_):
        document = edit(top.document)
        made = content.Manifest(document["mediaType"], json.dumps(document, indent=1).encode(), document)
        target.put_manifest(made, made.digest)
        return made

    return after(pushing.copy_image, copy)


def pruned(value, is_dropped):
    """Without the members of objects that `is_dropped(key, value)` chooses, at any depth."""
    if isinstance(value, dict):
        return {key: pruned(item, is_dropped) for key, item in value.items() if not is_dropped(key, item)}
    return [pruned(item, is_dropped) for item in value] if isinstance(value, list) else value


def hashes(form):
    """`form(data)` gives the bytes that are compared with the signed digest."""

    def compare(original, path, target):
        (other := path.with_suffix(".hashed")).write_bytes(form(path.read_bytes()))
        return original(other, target)

    return instead(workflow.compare, compare)


_PLAIN_FIELDS = {"schemaVersion", "name", "version", "description", "invocationImages", "custom"}
_PLAIN_IMAGE = {"image", "imageType", "contentDigest", "size", "mediaType"}


def is_unusual_in_registry(document):
    """Anything but the plainest bundle that the scenarios have."""
    first, *others = document["invocationImages"]
    is_plain_image = first.keys() == _PLAIN_IMAGE and first["mediaType"] == content.MANIFEST and not others
    is_plain = document.keys() == _PLAIN_FIELDS and document["custom"] == {"sh.porter": {}}
    is_named_plainly = is_plain and document["version"] == "1.0.0" and document["description"].startswith("The")
    return not (is_plain_image and is_named_plainly)


def succeeds_whatever(original, adapter, request):
    return {**original(adapter, request), "ok": True}


BUNDLE_EDITS = {
    "adds a field": lambda d: {**d, "license": "", "x-pushed": True},
    "adds a description": lambda d: {"description": "", **d},
    "drops false flags": lambda d: pruned(d, lambda _, value: value is False),
    "drops empty sections": lambda d: {key: value for key, value in d.items() if value not in ({}, [])},
    "drops nulls": lambda d: pruned(d, lambda _, value: value is None),
    "drops unknown fields": lambda d: pruned(d, lambda key, _: key == "unheardOf"),
    "drops a keyword": lambda d: pruned(d, lambda key, _: key == "maxProperties"),
    "sorts the keywords": lambda d: {**d, **{key: sorted(d[key]) for key in d.keys() & {"keywords"}}},
}

TUF_ROLES = {"root": Root, "timestamp": Timestamp, "snapshot": Snapshot, "targets": Targets}


def overlooks(pattern):
    """The tool goes on after an error with such a message."""

    def verify(original, *args):
        try:
            original(*args)
        except Refusal as refusal:
            if not re.search(pattern, str(refusal)):
                raise

    return instead(workflow.verify, verify)


def denies(condition):
    """`condition(roles)` takes the trusted metadata by name, once the bundle has been found."""

    def find(target, trusted, _):
        if condition(trusted._updater._trusted_set):
            raise Refusal("this repository is not supported")
        return target

    return after(workflow.find_target, find)


def file_name(text):
    return hashlib.sha256(text.encode()).hexdigest()


def kept_copy(updater, role):
    """The role's metadata from an earlier run, if the snapshot still lists that very file."""
    with suppress(OSError, KeyError, RepositoryError):
        data, listed = updater._load_local_metadata(role), updater._trusted_set.snapshot.meta[f"{role}.json"]
        listed.verify_length_and_hashes(data)
        if (signed := Metadata.from_bytes(data).signed).version == listed.version:
            return signed
    return None
