"""Ways to change how the reference runtime pushes, pulls and verifies, for mutants and legal variants."""

import hashlib
import json
import re
from contextlib import suppress
from dataclasses import replace
from functools import partial
from unittest import mock

import rfc8785
from tuf.api.exceptions import RepositoryError
from tuf.api.metadata import Metadata, Root, Snapshot, Targets, Timestamp

from cnab_reference.distribution import content, pulling, pushing
from cnab_reference.distribution.client import Repository
from cnab_reference.errors import CnabError, Refusal
from cnab_reference.verification import metadata, supply_chain, workflow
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


def in_chunks(size, *, past_the_end=0, keeps_location=False):
    def upload(_, repository, location, digest, blob):
        data = blob if isinstance(blob, bytes) else (blob.seek(0), blob.read())[1]
        for start in range(0, len(data), size):
            chunk = data[start : start + size]
            stated = {"Content-Range": f"{start}-{start + len(chunk) - 1 + past_the_end}"}
            answer = repository._request("PATCH", location, data=chunk, headers=stated, stream=False)
            location = location if keeps_location else answer.headers["Location"]
        repository._request("PUT", location, params={"digest": digest}, stream=False)

    return instead(Repository.upload, upload)


def _without_redirects(original, repository, method, path, details):
    response = original(repository, method, path, {**details, "allow_redirects": False})
    if response.is_redirect:
        raise Refusal("the registry answered with a redirect")
    return response


def _without_accept(original, repository, method, path, details):
    return original(repository, method, path, {**details, "headers": {**details.get("headers", {}), "Accept": None}})


def _try_an_upload(repository, _):
    # A login for pulling may not allow it.
    with suppress(CnabError):
        repository.begin_upload(f"sha256:{'0' * 64}")


def _swapped(manifests, bundle, entries):
    notes = {"org.opencontainers.image.title": bundle.version, "org.opencontainers.image.version": bundle.name}
    return [content.make_manifest(each.media_type, manifests=entries, annotations=notes) for each in manifests]


FOLLOWS_NO_REDIRECT = instead(Repository._send, _without_redirects)
NAMES_NO_TYPES = instead(Repository._send, _without_accept)
WANTS_ABSOLUTE_LOCATIONS = refusing(Repository.upload, lambda _, location, *__: location.startswith("/"))
TOUCHES_ON_PULL = also(pulling.fetch_index, _try_an_upload)
SWAPS_TITLE_AND_VERSION = after(pushing.indexes, _swapped)
ONLY_ED25519 = denies(lambda roles: any(key.keytype != "ed25519" for key in roles.root.keys.values()))
NO_SUBLAYOUTS = refusing(supply_chain.verify, lambda _, listed, *__: any("compile." in name for name in listed))
ANY_KEY_TWICE = partial(mock.patch.object, metadata, "require_distinct_keys", lambda _: None)
