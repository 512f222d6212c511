"""Faults in whether a push succeeds, and in the bundle that it stores."""

import json
import re
import unicodedata
from contextlib import closing, suppress
from dataclasses import replace

import rfc8785

from cnab_conformance.adapters.reference import ReferenceAdapter
from cnab_reference import jsontext, names
from cnab_reference.addresses import Address
from cnab_reference.distribution import content, pushing
from cnab_reference.distribution.client import Declined, Repository
from cnab_reference.errors import Refusal
from tests.proof.exchange_patches import (
    ANY_DIGEST,
    BUNDLE_EDITS,
    config_types,
    is_unusual_in_registry,
    lists,
    refusing,
    stores,
    stores_edited,
    succeeds_whatever,
)
from tests.proof.mutants.declaring import mutant
from tests.proof.mutants.patches import after, instead

mutant("push.accepted", "refuses all", refusing(pushing.push, lambda *_: True))
mutant(
    "push.any-bundle", "plain bundles only", refusing(pushing.push, lambda b, *_: is_unusual_in_registry(b.document))
)
mutant("push.any-bundle", "no components", refusing(pushing.push, lambda bundle, *_: bundle.section("images")))
mutant("push.accepted", "one tag only", refusing(pushing.push, lambda _, address: address.tag != "v1.0.0"))
mutant(
    "push.descriptors",
    "takes a mount for granted",
    instead(Repository.begin_upload, lambda o, r, digest, near=None: (o(r, digest, near), None)[bool(near)]),
)


def _source_by_tag(original, bundle, image, folder):
    if folder is None and bundle.origin is None:
        address = Address.parse(image["image"])
        if address.tag and address.digest:
            image = {**image, "image": str(replace(address, digest=None))}
    return original(bundle, image, folder)


# An image named with a tag and a digest is fetched by the tag.
# Input: the image `team/app:v1@sha256:...` after v1 has moved or gone. The push is refused.
mutant("push.any-bundle", "source tag outranks its digest", instead(pushing._source_of, _source_by_tag))


def _repeats_a_layer(_source, _target, manifest, _depth):
    return len({blob["digest"] for blob in manifest.blobs}) < len(manifest.blobs)


# An image that has the same layer twice, as two identical COPY steps give.
mutant("push.any-bundle", "trips on its own upload lock", refusing(pushing.copy_manifest, _repeats_a_layer))


def _mounted_anyway(location, target, _, neighbour=None):
    # A registry that gives tokens declines mounts too, so there this would also break the feature `login`.
    return None if neighbour and neighbour.host == target.address.host and not target._authorization else location


# Images in another repository of the same registry, which answers a mount with 202 and wants an upload.
mutant("push.any-bundle", "mistakes a declined mount for done", after(Repository.begin_upload, _mounted_anyway))


def _to_latest(original, target, choices, tag):
    return original(target, choices, tag and "latest")


mutant("push.stored", "under another tag", instead(pushing.put_first, _to_latest))


def _bare_manifest(original, bundle, entries):
    blob = {"digest": names.digest_of(text := pushing.serialized(bundle)), "size": len(text)}
    return pushing.bundle_manifests(blob)


mutant("push.stored", "no index", instead(pushing.indexes, _bare_manifest))
mutant("push.stored", "the images alone", lists(lambda entries: entries[1:]))


def _docker_manifest(_, blob):
    config = {"mediaType": "application/vnd.docker.container.image.v1+json", **blob}
    return [content.make_manifest(content.DOCKER_MANIFEST, config=config, layers=[config])]


mutant("push.stored", "in a Docker manifest", instead(pushing.bundle_manifests, _docker_manifest))


def _moves_every_tag(index, target, _, tag):
    for other in target.tags() if tag else ():
        target.put_manifest(index, other)
    return index


mutant("push.stored", "moves every tag", after(pushing.put_first, _moves_every_tag))
mutant("push.reports-failure", "swallows errors", instead(ReferenceAdapter.push, succeeds_whatever))


def _conflict_is_success(original, repository, manifest, version):
    try:
        original(repository, manifest, version)
    except Declined as declined:
        if declined.status != 409:
            raise


# A 409 for a manifest is read as "already there".
# Input: a second bundle pushed to an immutable tag, which the registry answers with 409. The tag keeps the first.
mutant("push.reports-failure", "conflict means stored", instead(Repository.put_manifest, _conflict_is_success))


def _conflict_is_fine(original, *args):
    try:
        original(*args)
    except Declined as declined:
        if declined.status != 409:
            raise


# A registry with immutable tags answers 409 to a second, different bundle under the same tag.
mutant("push.reports-failure", "reads a conflict as already there", instead(Repository.put_manifest, _conflict_is_fine))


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

for _name, _edit in BUNDLE_EDITS.items():
    mutant("push.unmodified", _name, stores_edited(_edit))


def _described_anew(original, target, bundle, image, folder):
    top = original(target, bundle, {key: value for key, value in image.items() if key != "contentDigest"}, folder)
    image.update(contentDigest=top.digest, size=len(top.data), mediaType=top.media_type)
    return top


mutant(
    "push.unmodified",
    "describes the images anew",
    instead(pushing.copy_image, _described_anew),
    instead(pushing.push, lambda o, bundle, *rest: (o(bundle, *rest), o(bundle, *rest))[1]),
)
mutant("push.unmodified", "adds a field, with any digest", stores_edited(BUNDLE_EDITS["adds a field"]), ANY_DIGEST)


def _with_leaves(value, change):
    if isinstance(value, dict):
        return {name: _with_leaves(member, change) for name, member in value.items()}
    return [_with_leaves(member, change) for member in value] if isinstance(value, list) else change(value)


def _serialized_composed(original, bundle):
    def compose(leaf):
        return unicodedata.normalize("NFC", leaf) if isinstance(leaf, str) else leaf

    return original(replace(bundle, document=_with_leaves(bundle.document, compose)))


# The canonical encoder brings strings into Unicode's form C.
# Input: a description or a default with "e" followed by U+0301, as macOS writes it, is stored with U+00E9.
mutant("push.unmodified", "strings composed", instead(pushing.serialized, _serialized_composed))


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

mutant("push.canonical", "indented", stores(lambda d: json.dumps(d, indent=1, sort_keys=True).encode()))
mutant("push.canonical", "final newline", stores(lambda d: rfc8785.dumps(d) + b"\n"))
mutant("push.canonical", "unsorted", stores(lambda d: json.dumps(dict(reversed(d.items())), separators=",:").encode()))
mutant("push.canonical", "the file as it is", instead(pushing.serialized, lambda _, bundle: bundle.text))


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


def _property_order(key):
    return (0, int(key)) if re.fullmatch("0|[1-9][0-9]{0,8}", key) else (1, key.encode("utf-16-be"))


def _as_javascript(value):
    if isinstance(value, dict):
        pairs = (rfc8785.dumps(key) + b":" + _as_javascript(value[key]) for key in sorted(value, key=_property_order))
        return b"{" + b",".join(pairs) + b"}"
    return b"[" + b",".join(map(_as_javascript, value)) + b"]" if isinstance(value, list) else rfc8785.dumps(value)


# Custom data {"443": "https", "80": "http"}: a JavaScript object puts "80" first, however it was filled.
mutant("push.canonical", "lets integer keys fall into numeric order", stores(_as_javascript))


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

mutant("push.same-bytes", "escapes slashes", stores(lambda d: rfc8785.dumps(d).replace(b"n/vnd", b"n\\/vnd")))
mutant("push.same-bytes", "ASCII only", stores(lambda d: json.dumps(d, sort_keys=True, separators=",:").encode()))
mutant(
    "push.same-bytes",
    "integers as doubles",
    stores_edited(lambda d: json.loads(json.dumps(d), parse_int=float)),
)
mutant(
    "push.config-type", "that of the example", config_types("application/vnd.cnab.config.v1+json", content.IMAGE_CONFIG)
)
mutant("push.config-type", "plain JSON", config_types("application/json"))
mutant("push.index-type", "always a list", after(pushing.indexes, lambda made, *_: made[::-1]))
mutant("push.stored", "under another tag, with any digest", instead(pushing.put_first, _to_latest), ANY_DIGEST)


def _unescaped(text, _bundle):
    for character in "<>&":
        text = text.replace(rb"\u%04x" % ord(character), character.encode())
    return text


# A default that is itself JSON text, and so holds a backslash followed by u0026.
mutant("push.stored", "undoes html escapes by search and replace", after(pushing.serialized, _unescaped))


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
