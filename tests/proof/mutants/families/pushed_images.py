"""Faults in the images that a push copies, and in how its index lists them."""

from contextlib import suppress
from dataclasses import replace

from cnab_reference import names
from cnab_reference.addresses import Address
from cnab_reference.distribution import content, pushing
from cnab_reference.errors import Refusal
from tests.proof.exchange_patches import ANY_DIGEST, lists, repackaged
from tests.proof.mutants.declaring import mutant
from tests.proof.mutants.patches import after, instead

mutant("push.order", "bundle last", lists(lambda entries: [*entries[1:], entries[0]]))
mutant("push.order", "components first", lists(lambda entries: [entries[0], *entries[:0:-1]]))


def _last_of_each_digest(entries, *_):
    last = {entry["digest"]: entry for entry in entries}
    roles = {entry["digest"]: entry["annotations"][content.ROLE] for entry in last.values()}
    return [entry for entry in entries if entry["annotations"][content.ROLE] == roles[entry["digest"]]]


# An image with both roles is listed only under the later one.
# Input: the invocation image A, and the components {"db": B, "worker": A}. The index has the bundle, B and A.
mutant("push.order", "shared image listed as component alone", after(pushing.image_entries, _last_of_each_digest))


def _last_mention(entries):
    last = {entry["digest"]: place for place, entry in enumerate(entries)}
    return [entries[place] for place in sorted(last.values())]


# Components "app" and "tools", where "tools" is the invocation image too: it ends up behind "app".
mutant("push.order", "lists a shared image at its last mention", lists(_last_mention))


def _indexes_last(entries, *_):
    return sorted(entries, key=lambda entry: entry["mediaType"] in (content.INDEX, content.DOCKER_LIST))


# A multi-platform invocation image beside a component of one platform.
mutant("push.order", "appends nested indexes after plain manifests", after(pushing.image_entries, _indexes_last))

mutant(
    "push.images",
    "no components",
    lists(lambda all_: [e for e in all_ if e["annotations"][content.ROLE] != "component"]),
)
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


mutant("push.images", "loses a layer", instead(pushing.copy_manifest, _without_last_layer))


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


def _once_per_repository(original, target, bundle, image, folder):
    components = list(bundle.section("images").values())
    if image in components:
        repository = Address.parse(image["image"]).repository
        image = next(each for each in components if Address.parse(each["image"]).repository == repository)
    return original(target, bundle, image, folder)


# Two components that are different tags of one repository, such as app:web and app:worker.
mutant("push.images", "copies one component per source repository", instead(pushing.copy_image, _once_per_repository))


def _first_platform(document):
    return {**document, "manifests": document["manifests"][:1]} if "manifests" in document else document


mutant("push.platforms", "one architecture", repackaged(_first_platform))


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


def _children_by_digest(original, source, target, manifest, depth):
    children = {child["digest"]: child for child in manifest.children}
    if len(children) < len(manifest.children):
        manifest = content.make_manifest(manifest.media_type, manifests=list(children.values()))
    return original(source, target, manifest, depth)


# A data-only component whose index lists one manifest for both linux/amd64 and linux/arm64.
mutant("push.platforms", "merges platforms that share a manifest", instead(pushing.copy_manifest, _children_by_digest))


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


def _with_declared_sizes(entries, _, bundle, __):
    images = [*bundle.document["invocationImages"], *(each for _, each in sorted(bundle.section("images").items()))]
    return [{**entry, "size": image.get("size") or entry["size"]} for entry, image in zip(entries, images, strict=True)]


# The index takes an image's size from the bundle, where that states one.
# Input: an image whose `size` is that of its layers, not that of its manifest.
mutant("push.descriptors", "size copied from the bundle", after(pushing.image_entries, _with_declared_sizes))


def _size_of_first_attempt(original, bundle, entries):
    text = pushing.serialized(bundle)
    first = pushing.bundle_manifests({"digest": names.digest_of(text), "size": len(text)})[0]
    return original(bundle, [{**entries[0], "size": len(first.data)}, *entries[1:]])


# A registry that refuses the CNAB config type, so that a shorter manifest is stored in the end.
mutant("push.descriptors", "keeps the size of the refused manifest", instead(pushing.indexes, _size_of_first_attempt))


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
