"""Faults in pushing, in pulling, and in running by reference."""

import json
from dataclasses import replace

import rfc8785

from cnab_conformance.adapters.reference import ReferenceAdapter
from cnab_reference import images, names
from cnab_reference.distribution import client, content, pulling, pushing
from cnab_reference.distribution.client import Repository
from cnab_reference.errors import Refusal
from tests.proof.exchange_patches import (
    ANY_DIGEST,
    config_types,
    gives,
    lists,
    maps,
    pruned,
    refuses_index,
    refusing,
    repackaged,
    stores,
    stores_edited,
)
from tests.proof.mutants.declaring import mutant
from tests.proof.mutants.patches import after, claim, installation, instead, returns

_ROLE = content.ROLE
_PLAIN_FIELDS = {"schemaVersion", "name", "version", "description", "invocationImages", "custom"}
_PLAIN_IMAGE = {"image", "imageType", "contentDigest", "size", "mediaType"}


def _is_unusual(document):
    """Anything but the plainest bundle that the scenarios have."""
    first, *others = document["invocationImages"]
    is_plain_image = first.keys() == _PLAIN_IMAGE and first["mediaType"] == content.MANIFEST and not others
    is_plain = document.keys() == _PLAIN_FIELDS and document["custom"] == {"sh.porter": {}}
    is_named_plainly = is_plain and document["version"] == "1.0.0" and document["description"].startswith("The")
    return not (is_plain_image and is_named_plainly)


def _roles(index):
    return [entry.get("annotations", {}).get(_ROLE) for entry in index["manifests"]]


def _succeeds_whatever(original, adapter, request):
    return {**original(adapter, request), "ok": True}


# Push

mutant("push.accepted", "refuses all", refusing(pushing.push, lambda *_: True))
mutant("push.accepted", "plain bundles only", refusing(pushing.push, lambda b, *_: _is_unusual(b.document)))
mutant("push.accepted", "no components", refusing(pushing.push, lambda bundle, *_: bundle.section("images")))
mutant("push.accepted", "one tag only", refusing(pushing.push, lambda _, address: address.tag != "v1.0.0"))
mutant(
    "push.accepted",
    "takes a mount for granted",
    instead(Repository.begin_upload, lambda o, r, digest, near=None: (o(r, digest, near), None)[bool(near)]),
)


def _to_latest(original, target, choices, tag):
    return original(target, choices, tag and "latest")


def _bare_manifest(original, bundle, entries):
    blob = {"digest": names.digest_of(text := pushing.serialized(bundle)), "size": len(text)}
    return pushing.bundle_manifests(blob)


def _moves_every_tag(index, target, _, tag):
    for other in target.tags() if tag else ():
        target.put_manifest(index, other)
    return index


def _docker_manifest(_, blob):
    config = {"mediaType": "application/vnd.docker.container.image.v1+json", **blob}
    return [content.make_manifest(content.DOCKER_MANIFEST, config=config, layers=[config])]


mutant("push.stored", "under another tag", instead(pushing.put_first, _to_latest))
mutant("push.stored", "no index", instead(pushing.indexes, _bare_manifest))
mutant("push.stored", "the images alone", lists(lambda entries: entries[1:]))
mutant("push.stored", "in a Docker manifest", instead(pushing.bundle_manifests, _docker_manifest))
mutant("push.stored", "moves every tag", after(pushing.put_first, _moves_every_tag))
mutant("push.reports-failure", "swallows errors", instead(ReferenceAdapter.push, _succeeds_whatever))


def _described_anew(original, target, bundle, image, folder):
    top = original(target, bundle, {key: value for key, value in image.items() if key != "contentDigest"}, folder)
    image.update(contentDigest=top.digest, size=len(top.data), mediaType=top.media_type)
    return top


_EDITS = {
    "adds a field": lambda d: {**d, "license": "", "x-pushed": True},
    "adds a description": lambda d: {"description": "", **d},
    "drops false flags": lambda d: pruned(d, lambda _, value: value is False),
    "drops empty sections": lambda d: {key: value for key, value in d.items() if value not in ({}, [])},
    "drops nulls": lambda d: pruned(d, lambda _, value: value is None),
    "drops unknown fields": lambda d: pruned(d, lambda key, _: key == "unheardOf"),
    "drops a keyword": lambda d: pruned(d, lambda key, _: key == "maxProperties"),
    "sorts the keywords": lambda d: {**d, **{key: sorted(d[key]) for key in d.keys() & {"keywords"}}},
}
for _name, _edit in _EDITS.items():
    mutant("push.unmodified", _name, stores_edited(_edit))
    mutant("pull.unmodified", _name, gives(_edit))
mutant(
    "push.unmodified",
    "describes the images anew",
    instead(pushing.copy_image, _described_anew),
    instead(pushing.push, lambda o, bundle, *rest: (o(bundle, *rest), o(bundle, *rest))[1]),
)
mutant("push.unmodified", "adds a field, with any digest", stores_edited(_EDITS["adds a field"]), ANY_DIGEST)
mutant("push.canonical", "indented", stores(lambda d: json.dumps(d, indent=1, sort_keys=True).encode()))
mutant("push.canonical", "final newline", stores(lambda d: rfc8785.dumps(d) + b"\n"))
mutant("push.canonical", "unsorted", stores(lambda d: json.dumps(dict(reversed(d.items())), separators=",:").encode()))
mutant("push.canonical", "the file as it is", instead(pushing.serialized, lambda _, bundle: bundle.text))
mutant("push.same-bytes", "escapes slashes", stores(lambda d: rfc8785.dumps(d).replace(b"n/vnd", b"n\\/vnd")))
mutant("push.same-bytes", "ASCII only", stores(lambda d: json.dumps(d, sort_keys=True, separators=",:").encode()))
mutant(
    "push.config-type", "that of the example", config_types("application/vnd.cnab.config.v1+json", content.IMAGE_CONFIG)
)
mutant("push.config-type", "plain JSON", config_types("application/json"))
mutant("push.index-type", "always a list", after(pushing.indexes, lambda made, *_: made[::-1]))
mutant("push.order", "bundle last", lists(lambda entries: [*entries[1:], entries[0]]))
mutant("push.order", "components first", lists(lambda entries: [entries[0], *entries[:0:-1]]))
mutant("push.images", "no components", lists(lambda all_: [e for e in all_ if e["annotations"][_ROLE] != "component"]))
mutant(
    "push.images",
    "the first invocation image alone",
    lists(lambda all_: [*all_[:2], *all_[4:]] if len(all_) == 5 else all_),
)


def _without_last_layer(original, source, target, manifest, depth):
    if not manifest.children:
        manifest = content.make_manifest(manifest.media_type, config=manifest.blobs[0], layers=manifest.blobs[1:-1])
        return original(source, target, manifest, depth)
    children = [pushing.copy_manifest(source, target, source.manifest(c["digest"]), depth) for c in manifest.children]
    made = content.make_manifest(manifest.media_type, manifests=[child.descriptor for child in children])
    target.put_manifest(made, made.digest)
    return made


def _first_platform(document):
    return {**document, "manifests": document["manifests"][:1]} if "manifests" in document else document


mutant("push.images", "loses a layer", instead(pushing.copy_manifest, _without_last_layer))
mutant("push.platforms", "one architecture", repackaged(_first_platform))
mutant("push.image-digest", "written anew", repackaged(lambda document: document))
mutant(
    "push.descriptors", "size off by one", lists(lambda all_: [{**e, "size": e["size"] + 1} for e in all_]), ANY_DIGEST
)
mutant("push.descriptors", "one type for all", lists(lambda all_: [{**e, "mediaType": content.MANIFEST} for e in all_]))
mutant(
    "push.descriptors",
    "as the bundle says",
    after(
        pushing.copy_image,
        lambda top, _, __, image, ___: replace(top, media_type=image.get("mediaType", top.media_type)),
    ),
)
mutant("push.stored", "under another tag, with any digest", instead(pushing.put_first, _to_latest), ANY_DIGEST)

# Pull


def _refuses_bundle(condition):
    def check(text, *_):
        if condition(json.loads(text)):
            raise Refusal("this bundle is not supported")
        return text

    return after(pulling.fetch_bundle, check)


def _refuses_manifest(condition):
    return refusing(pulling.fetch_bundle, lambda _, manifest: condition(manifest.document))


def _names(index):
    return [
        entry["annotations"][content.COMPONENT_NAME]
        for entry in index["manifests"]
        if content.COMPONENT_NAME in entry.get("annotations", {})
    ]


mutant("pull.form", "refuses all", refuses_index(lambda _: True))
mutant("pull.form", "no components", refuses_index(lambda index: "component" in _roles(index)))
mutant("pull.form", "one invocation image", refuses_index(lambda index: _roles(index).count("invocation") > 1))
mutant("pull.form", "no manifest list", refuses_index(lambda index: index["mediaType"] == content.DOCKER_LIST))
mutant("pull.form", "demands images", refuses_index(lambda index: len(index["manifests"]) == 1))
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
mutant(
    "pull.form",
    "the example's config type only",
    _refuses_manifest(lambda m: "cnab.config" not in m["config"]["mediaType"]),
)
mutant("pull.form", "no embedded data", _refuses_manifest(lambda manifest: "data" in manifest["config"]))
mutant("pull.form", "demands empty layers", _refuses_manifest(lambda manifest: manifest.get("layers") != []))
mutant(
    "pull.any-bundle",
    "plain bundles only",
    _refuses_bundle(lambda d: "size" in d["invocationImages"][0] and _is_unusual(d)),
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


def _fetches(choose):
    """`choose(repository, address)` gives what is asked for."""
    return instead(pulling.fetch_index, lambda o, repository, address: o(repository, choose(repository, address)))


def _or_any_tag(repository, address):
    tags = repository.tags()
    return address if address.digest or address.tag in tags else replace(address, tag=tags[0])


def _remembering(original, adapter, request):
    kept = adapter.__dict__.setdefault("pulled", {})
    key = request["home"], request["reference"]
    return kept[key] if key in kept else kept.setdefault(key, original(adapter, request))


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
mutant(
    "pull.address",
    "tag over digest",
    _fetches(lambda _, address: replace(address, digest=None) if address.tag else address),
)
mutant("pull.address", "the first tag", _fetches(lambda r, a: a if a.digest else replace(a, tag=r.tags()[0])))
mutant("pull.address", "the last tag", _fetches(lambda r, a: a if a.digest else replace(a, tag=r.tags()[-1])))
mutant("pull.address", "another version", gives(lambda document: {**document, "version": "9.9.9"}))
mutant("pull.current", "cached by tag", instead(ReferenceAdapter.pull, _remembering))
mutant("pull.absent", "any other tag", _fetches(_or_any_tag))
mutant("pull.absent", "swallows errors", instead(ReferenceAdapter.pull, _succeeds_whatever))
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


def _at_the_bundle(_, address, document):
    listed = (*document["invocationImages"], *document.get("images", {}).values())
    return {image["image"]: f"{address.repository}@{image['contentDigest']}" for image in listed}


def _shifted(mapping, *_):
    return mapping and dict(zip(mapping, [*list(mapping.values())[1:], next(iter(mapping.values()))], strict=True))


def _elsewhere(mapping, _, document):
    """The image still runs, since a layout knows it by its digest."""
    return mapping and {name: f"elsewhere.invalid/copy@{place.rpartition('@')[2]}" for name, place in mapping.items()}


def _runs_another(image, op):
    listed = (*op.bundle.document["invocationImages"], *op.bundle.section("images").values())
    return listed[-1] if op.bundle.origin else image


def _runs_the_decoy(wanted, op, _):
    """Whichever other image the layout has."""
    if not op.bundle.origin or not wanted.layout:
        return wanted
    entries = json.loads((wanted.layout / "index.json").read_bytes())["manifests"]
    other = next(entry for entry in entries if entry["digest"] != wanted.digest)
    return replace(wanted, references=(f"any@{other['digest']}",), digest=None)


mutant("pull.relocation", "images that are not there", maps(_at_the_bundle))
mutant("pull.relocation", "shifted by one", maps(_shifted))
mutant("pull.relocation", "another repository", maps(_elsewhere))
mutant("pull.relocation", "no components", maps(lambda mapping, *_: mapping and dict(list(mapping.items())[:1])))
mutant("pull.relocation", "unused", after(images.references, lambda known, *_: known[-1:]))
mutant("pull.right-image", "the last listed", after(images.choose_image, _runs_another))
mutant("pull.right-image", "any other", after(images.wanted_image, _runs_the_decoy))
mutant("pull.verified", "checks nothing", returns(client.check_digest))
mutant(
    "pull.verified",
    "checks manifests only",
    instead(client.check_digest, lambda o, a, b, what: "blob" in what or o(a, b, what)),
)

mutant(
    "claim.true-reference",
    "another digest",
    claim(
        lambda op, _: (
            {"bundleReference": f"{op.bundle.origin.address.repository}@sha256:{'0' * 64}"} if op.bundle.origin else {}
        )
    ),
)
mutant(
    "claim.true-reference",
    "that of the install",
    claim(lambda op, _: {k: v for c in op.history.claims[:1] for k, v in c.items() if k == "bundleReference"}),
)
mutant(
    "claim.bundle-reference",
    "as the user gave it",
    claim(lambda op, _: {"bundleReference": str(op.request.bundle)} if op.bundle.origin else {}),
)
mutant("installation.repository", "the bundle's name", installation(lambda op, _: {"bundleRepository": op.bundle.name}))
mutant(
    "installation.repository",
    "that of the install",
    installation(lambda op, made: {"bundleRepository": (op.history.installation or made)["bundleRepository"]}),
)
