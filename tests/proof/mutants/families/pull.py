"""Faults in finding a bundle in a registry, and in what a pull hands on."""

import base64
import json
import re
from contextlib import suppress
from dataclasses import replace
from unittest import mock

from cnab_conformance.adapters.reference import ReferenceAdapter
from cnab_reference import jsontext, names
from cnab_reference.addresses import Address
from cnab_reference.distribution import client, content, pulling
from cnab_reference.distribution.client import Declined, Repository
from cnab_reference.engines import layout
from cnab_reference.errors import Refusal
from cnab_reference.runtime import Runtime
from tests.proof.exchange_patches import (
    BUNDLE_EDITS,
    gives,
    is_unusual_in_registry,
    refuses_index,
    refusing,
    succeeds_whatever,
)
from tests.proof.mutants.declaring import mutant
from tests.proof.mutants.patches import after, also, instead, returns

for _name, _edit in BUNDLE_EDITS.items():
    mutant("pull.unmodified", _name, gives(_edit))


def _chunk_by_chunk(text, *_):
    size = 1 << 16
    return "".join(text[at : at + size].decode(errors="replace") for at in range(0, len(text), size)).encode()


# A bundle with 200 KiB of Japanese text, so that a character lies across two reads from the socket.
mutant("pull.unmodified", "decodes each network chunk apart", after(pulling.fetch_bundle, _chunk_by_chunk))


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

mutant("pull.form", "refuses all", refuses_index(lambda _: True))


def _roles(index):
    return [entry.get("annotations", {}).get(content.ROLE) for entry in index["manifests"]]


mutant("pull.form", "no components", refuses_index(lambda index: "component" in _roles(index)))
mutant("pull.form", "one invocation image", refuses_index(lambda index: _roles(index).count("invocation") > 1))
mutant("pull.form", "no manifest list", refuses_index(lambda index: index["mediaType"] == content.DOCKER_LIST))
mutant("pull.form", "demands images", refuses_index(lambda index: len(index["manifests"]) == 1))


def _names(index):
    return [
        entry["annotations"][content.COMPONENT_NAME]
        for entry in index["manifests"]
        if content.COMPONENT_NAME in entry.get("annotations", {})
    ]


mutant("pull.form", "sorted components only", refuses_index(lambda index: _names(index) != sorted(_names(index))))
for _name, _type in {
    "Docker lists": content.DOCKER_LIST,
    "Docker images": content.DOCKER_MANIFEST,
    "indexes": content.INDEX,
}.items():
    mutant(
        "pull.form",
        f"no {_name} as images",
        refuses_index(lambda i, t=_type: any(e["mediaType"] == t for e in i["manifests"])),
    )


def _refuses_manifest(condition):
    return refusing(pulling.fetch_bundle, lambda _, manifest: condition(manifest.document))


mutant(
    "pull.form",
    "the example's config type only",
    _refuses_manifest(lambda m: "cnab.config" not in m["config"]["mediaType"]),
)
mutant("pull.form", "no embedded data", _refuses_manifest(lambda manifest: "data" in manifest["config"]))
mutant("pull.form", "demands empty layers", _refuses_manifest(lambda manifest: manifest.get("layers") != []))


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

# A bundle manifest with the placeholder layer `{}` that OCI 1.1 advises for artifacts.
mutant("pull.form", "prefers a layer to the config blob", instead(pulling.fetch_bundle, _bundle_from_layer))


def _has_plain_authors(index):
    notes = index.get("annotations", {})
    try:
        json.loads(notes.get("org.opencontainers.image.authors", "[]"))
    except ValueError:
        return True
    return False


# An index whose org.opencontainers.image.authors is free text, as OCI defines it: "Jane Doe <jane@example.com>".
mutant("pull.form", "needs json in the authors annotation", refuses_index(_has_plain_authors))


def _without_layers(_, manifest):
    if manifest.document.get("layers"):
        raise Refusal("this is a container image, not a bundle")


# A bundle manifest that has a layer: the bundle once more, or the empty one that OCI advises for portability.
mutant("pull.form", "rejects a bundle manifest having layers", also(pulling.fetch_bundle, _without_layers))


def _refuses_bundle(condition):
    def check(text, *_):
        if condition(json.loads(text)):
            raise Refusal("this bundle is not supported")
        return text

    return after(pulling.fetch_bundle, check)


mutant(
    "pull.any-bundle",
    "plain bundles only",
    _refuses_bundle(lambda d: "size" in d["invocationImages"][0] and is_unusual_in_registry(d)),
)
mutant("pull.unannotated", "demands roles", refuses_index(lambda index: None in _roles(index)))
mutant(
    "pull.unannotated",
    "demands names",
    refuses_index(lambda index: len(_names(index)) < _roles(index).count("component")),
)
mutant("pull.unannotated", "demands a title", refuses_index(lambda index: "annotations" not in index))


def _refuses_groups(repository, index, document):
    return _roles(index.document).count("invocation") == 1 < len(document["invocationImages"])


mutant("pull.grouped-images", "refused", refusing(pulling.image_digests, _refuses_groups))
mutant("pull.address", "no digests", refusing(pulling.pull, lambda address: address.digest))
mutant(
    "pull.address",
    "one tag only",
    refusing(pulling.pull, lambda address: address.tag in ("v2.0.0", "_Build.7-a", "1.0.0")),
)
mutant(
    "pull.address",
    "one pull in a home",
    refusing(pulling.fetch_index, lambda r, _: {"v1.0.0", "v2.0.0"} <= set(r.tags())),
)


def _fetches(choose):
    """`choose(repository, address)` gives what is asked for."""
    return instead(pulling.fetch_index, lambda o, repository, address: o(repository, choose(repository, address)))


mutant(
    "pull.verified",
    "tag over digest",
    _fetches(lambda _, address: replace(address, digest=None) if address.tag else address),
)
mutant("pull.named-bundle", "the first tag", _fetches(lambda r, a: a if a.digest else replace(a, tag=r.tags()[0])))
mutant("pull.named-bundle", "the last tag", _fetches(lambda r, a: a if a.digest else replace(a, tag=r.tags()[-1])))
mutant("pull.named-bundle", "another version", gives(lambda document: {**document, "version": "9.9.9"}))


def _digits_are_a_port(original, address):
    return original(replace(address, tag=None) if address.tag and address.tag.isdigit() else address)


# Digits after the last colon are taken for a port, so the reference has no tag.
# Input: `team/app:2` or `team/app:20240131` gives the bundle at `latest`, or an error if there is none.
mutant("pull.address", "numeric tag taken for a port", instead(pulling.pull, _digits_are_a_port))


def _in_lower_case(original, repository, address):
    return original(repository, replace(address, tag=address.tag and address.tag.lower()))


# A tag with capitals, such as 1.0.0-RC1 or 2.0-SNAPSHOT.
mutant("pull.address", "lowercases the tag before pulling", instead(pulling.fetch_index, _in_lower_case))


def _remembering(original, adapter, request):
    kept = adapter.__dict__.setdefault("pulled", {})
    key = request["home"], request["reference"]
    return kept[key] if key in kept else kept.setdefault(key, original(adapter, request))


mutant("pull.current", "cached by tag", instead(ReferenceAdapter.pull, _remembering))


def _or_any_tag(repository, address):
    tags = repository.tags()
    return address if address.digest or address.tag in tags else replace(address, tag=tags[0])


mutant("pull.absent", "any other tag", _fetches(_or_any_tag))
mutant("pull.verified", "swallows errors", instead(ReferenceAdapter.pull, succeeds_whatever))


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


def _other_spelling(original, repository, address):
    try:
        return original(repository, address)
    except Declined as declined:
        if declined.status != 404 or address.digest or not re.match(r"v?\d", address.tag or ""):
            raise
    return original(repository, replace(address, tag=address.tag[1:] if address.tag[0] == "v" else f"v{address.tag}"))


# Pull the tag 1.0.0 from a repository that has only v1.0.0.
mutant("pull.absent", "tries a missing version with and without v", instead(pulling.fetch_index, _other_spelling))


def _by_tag_if_digest_is_gone(original, repository, address):
    try:
        return original(repository, address)
    except Declined:
        if not (address.tag and address.digest):
            raise
        return original(repository, replace(address, digest=None))


# TAG@DIGEST, where the repository has the tag but no longer that digest.
mutant("pull.absent", "retries a vanished digest by tag", instead(pulling.fetch_index, _by_tag_if_digest_is_gone))

mutant(
    "pull.not-a-bundle",
    "takes any config",
    after(ReferenceAdapter.pull, lambda said, *_: {**said, "ok": said["ok"] or "no valid bundle" in said["output"]}),
)
mutant(
    "pull.round-trip",
    "not its own type",
    _refuses_manifest(lambda m: m["config"]["mediaType"] == content.BUNDLE_CONFIG),
)
mutant("pull.verified", "checks nothing", returns(client.check_digest))
mutant(
    "pull.verified",
    "checks manifests only",
    instead(client.check_digest, lambda o, a, b, what: "blob" in what or o(a, b, what)),
)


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


def _embedded(original, repository, manifest):
    with suppress(KeyError, TypeError, ValueError):
        return base64.b64decode(manifest.document["config"]["data"])
    return original(repository, manifest)


# A config descriptor whose `data` field holds another bundle than its digest names.
mutant("pull.verified", "trusts data embedded in a descriptor", instead(pulling.fetch_bundle, _embedded))


def _unchecked_with_both(original, repository, address):
    if not (address.tag and address.digest):
        return original(repository, address)
    with returns(client.check_digest)():
        return original(repository, address)


# TAG@DIGEST, where the registry answers with another index than that digest names.
mutant("pull.verified", "waives checking a tagged digest", instead(pulling.fetch_index, _unchecked_with_both))
