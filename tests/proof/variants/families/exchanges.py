"""Freedoms in pushing, pulling and verifying."""

import base64
import json
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from unittest import mock

import rfc8785
from in_toto import verifylib
from in_toto.models.layout import Step
from securesystemslib.exceptions import FormatError
from securesystemslib.formats import encode_canonical
from tuf.ngclient import Updater

from cnab_conformance.adapters.reference import ReferenceAdapter
from cnab_reference.distribution import client, content, pulling, pushing
from cnab_reference.errors import Refusal
from cnab_reference.runtime import Runtime
from cnab_reference.verification import workflow
from tests.proof.exchange_patches import (
    ANY_DIGEST,
    ANY_KEY_TWICE,
    BUNDLE_EDITS,
    FOLLOWS_NO_REDIRECT,
    NAMES_NO_TYPES,
    NO_SUBLAYOUTS,
    ONLY_ED25519,
    SWAPS_TITLE_AND_VERSION,
    TOUCHES_ON_PULL,
    WANTS_ABSOLUTE_LOCATIONS,
    config_types,
    hashes,
    in_chunks,
    lists,
    maps,
    refuses_index,
    refusing,
    repackaged,
    stores,
)
from tests.proof.mutants.patches import GONE, after, edited, instead, returns
from tests.proof.variants.declaring import registries, security, variant
from tests.proof.variants.patches import features


def _older_canonical_form(document):
    with suppress(FormatError, rfc8785.CanonicalizationError):
        return encode_canonical(document).encode() if "\\" not in json.dumps(document) else rfc8785.dumps(document)
    raise Refusal("canonical JSON has no such number")


def _disagrees(bundle, *_):
    listed = (*bundle.document["invocationImages"], *bundle.section("images").values())
    return any(not {"contentDigest", "size", "mediaType"} <= image.keys() or image["size"] == 1 for image in listed)


def _grouped(original, target, bundle, folder):
    entries, count = original(target, bundle, folder), len(bundle.document["invocationImages"])
    if count == 1:
        return entries
    group = content.make_manifest(content.INDEX, manifests=entries[:count])
    target.put_manifest(group, group.digest)
    return [{**group.descriptor, "annotations": entries[0]["annotations"]}, *entries[count:]]


def _with_tags(mapping, *_):
    return mapping and {name: place.replace("@", ":any@") if place != name else name for name, place in mapping.items()}


def _once_for_a_tag(original, adapter, request):
    kept = adapter.__dict__.setdefault("pulled", {})
    key = request["home"], request["reference"]
    return kept[key] if key in kept else kept.setdefault(key, original(adapter, request))


def _unless_it_has_keywords(said, *_):
    has_keywords = "keywords" in json.loads(base64.b64decode(said.get("bundle", "e30=")))
    return {"ok": False, "output": "keywords are not supported"} if has_keywords else said


def _without_false_flags(said, *_):
    if "bundle" not in said:
        return said
    document = BUNDLE_EDITS["drops false flags"](json.loads(base64.b64decode(said["bundle"])))
    return {**said, "bundle": base64.b64encode(json.dumps(document).encode()).decode()}


def _also_with_a_v(original, repository, address):
    is_missing = address.tag and not address.digest and address.tag not in repository.tags()
    return original(repository, replace(address, tag=f"v{address.tag}") if is_missing else address)


def _pushes(name, *patches, **details):
    variant(name, *patches, under=registries, **details)


_pushes(
    "stores the bundle alone", returns(pushing.image_entries), group="pushed-images", ruling="pushed-images", hides=True
)
_pushes("groups the invocation images", instead(pushing.image_entries, _grouped), group="pushed-images")
_pushes(
    "lists each image once", lists(lambda all_: list({e["digest"]: e for e in all_}.values())), group="pushed-entries"
)
_pushes(
    "annotates nothing",
    lists(lambda all_: [edited(e, {"annotations": GONE}) for e in all_]),
    group="pushed-entries own-annotations",
)
_pushes("packages images anew", repackaged(lambda document: document), group="pushed-images", warns="push.image-digest")
_pushes("pushes whatever the digest", ANY_DIGEST)
_pushes("pushes only what is described exactly", refusing(pushing.push, _disagrees), ruling="unmodified-bundle")
_pushes(
    "pushes no unknown field",
    refusing(pushing.push, lambda bundle, *_: b"unheardOf" in bundle.text),
    ruling="registry-roles",
)
_pushes("writes the older canonical form", stores(_older_canonical_form), group="spelling")
_pushes(
    "escapes markup",
    after(pushing.serialized, lambda data, _: data.replace(b"<", b"\\u003c")),
    group="spelling",
    warns="push.same-bytes",
)
_pushes(
    "writes the example's config type",
    config_types("application/vnd.cnab.config.v1+json", content.IMAGE_CONFIG),
    group="fallbacks",
    ruling="config-type",
    warns="push.config-type",
)
_pushes(
    "never falls back",
    instead(pushing.put_first, lambda o, target, choices, tag: o(target, choices[:1], tag)),
    group="fallbacks",
    ruling="push-fallbacks",
)
_pushes("prefers a manifest list", after(pushing.indexes, lambda made, *_: made[::-1]), warns="push.index-type")
_pushes(
    "demands annotations",
    refuses_index(lambda index: "annotations" not in index["manifests"][0]),
    group="own-annotations first-entry",
    ruling="index-annotations",
    warns="pull.unannotated",
)
_pushes(
    "takes no group of images",
    refusing(
        pulling.image_digests,
        lambda _, index, document: len(index.children) <= len(document["invocationImages"]) and len(index.children) > 2,
    ),
    group="pushed-images",
    warns="pull.grouped-images",
)
_pushes("maps with tags and digests", maps(_with_tags), ruling="images-by-reference")
_pushes(
    "shows nothing of a pull",
    after(ReferenceAdapter.pull, lambda said, *_: edited(said, {"bundle": GONE, "relocationMapping": GONE})),
    hides=True,
)
_pushes(
    "refuses bundles with keywords",
    refusing(pushing.push, lambda bundle, *_: "keywords" in bundle.document),
    after(ReferenceAdapter.pull, _unless_it_has_keywords),
    ruling="registry-roles",
    warns="push.any-bundle pull.any-bundle",
)
_pushes(
    "pulls no numeric tag",
    refusing(pulling.pull, lambda address: (address.tag or "").isdigit()),
    warns="pull.address pull.any-registry",
)
_pushes("pulls a version with a v too", instead(pulling.fetch_index, _also_with_a_v), warns="pull.absent")
_pushes("drops false flags on pull", after(ReferenceAdapter.pull, _without_false_flags), warns="pull.unmodified")
_pushes("pulls a tag once", instead(ReferenceAdapter.pull, _once_for_a_tag), warns="pull.current")
_pushes(
    "pulls an image's config",
    after(ReferenceAdapter.pull, lambda said, *_: {**said, "ok": said["ok"] or "no valid bundle" in said["output"]}),
    group="first-entry",
    warns="pull.not-a-bundle",
)
_pushes(
    "checks no digest of a pull",
    returns(client.check_digest),
    features(lambda claimed: [name for name in claimed if name != "verified-pull"]),
    ruling="pulled-digests",
)
_pushes("uploads in chunks", in_chunks(1 << 20), group="uploads", ruling="oci")
_pushes("uploads in small chunks", in_chunks(1 << 19), group="uploads", warns="push.any-registry registry.requests")
_pushes("takes no relative location", WANTS_ABSOLUTE_LOCATIONS, group="uploads", warns="push.any-registry")
_pushes("follows no redirect", FOLLOWS_NO_REDIRECT, warns="pull.any-registry push.any-registry")
_pushes("sends no Accept header", NAMES_NO_TYPES, warns="registry.requests push.any-registry pull.any-registry")
_pushes("begins an upload on pull", TOUCHES_ON_PULL, group="upload", warns="pull.read-only")
_pushes("swaps title and version", SWAPS_TITLE_AND_VERSION, warns="push.true-annotations")
_pushes("cannot log in", features(lambda claimed: [name for name in claimed if name != "login"]), ruling="oci")
variant(
    "takes every bundle by reference",
    after(ReferenceAdapter.describe, lambda told, *_: {**told, "bundles": "registry"}),
    group="by-reference by-file own-reference kept-mapping",
)


def _canonical(data):
    return data if data.startswith(b"\x1f\x8b") else rfc8785.dumps(json.loads(data))


def _installed_on_uninstall(original, runtime, request):
    if request.action != "uninstall" or not request.trust:
        return original(runtime, request)
    history = runtime.store.load(request.installation, request.namespace)
    (kept := runtime.store.home / "installed.json").write_text(json.dumps(history.claims[-1]["bundle"]))
    return original(runtime, replace(request, bundle=kept, trust=None))


def _demanding_in_toto(original, adapter, request):
    found, real = [], workflow.supply_chain_files
    with mock.patch.object(workflow, "supply_chain_files", lambda *given: found.append(real(*given)) or found[-1]):
        said = original(adapter, request)
    is_lacking = said["ok"] and request["trust"]["inToto"] and not any(found)
    return {"ok": False, "output": "the bundle has no in-toto metadata"} if is_lacking else said


def _dropping_both(original, updater):
    """As the letter of TUF has it, after a change of either key."""

    def online_keys():
        with suppress(OSError):
            roles = json.loads(kept.read_bytes())["signed"]["roles"]
            return roles["timestamp"], roles["snapshot"]

    kept = Path(updater._dir, "last-root")
    before = online_keys()
    original(updater)
    kept.write_bytes(Path(updater._dir, "root.json").read_bytes())
    for name in ("timestamp.json", "snapshot.json") if before != online_keys() else ():
        Path(updater._dir, name).unlink(missing_ok=True)


def _verifies(name, *patches, **details):
    variant(name, *patches, under=security, **details)


_verifies("hashes the canonical form", hashes(_canonical), ruling="signed-bytes", warns="verify.same-bytes")
_verifies(
    "denies bundles with keywords",
    refusing(workflow.compare, lambda path, _: b'"keywords"' in path.read_bytes()),
    ruling="signed-bytes",
    warns="verify.any-field",
)
_verifies(
    "demands in-toto once it is switched on",
    instead(ReferenceAdapter.verify, _demanding_in_toto),
    group="in-toto",
    warns="in-toto.optional",
)
_verifies(
    "gives inspections no bundle.json",
    instead(
        verifylib.verify_all_item_rules, lambda o, items, links: o([e for e in items if isinstance(e, Step)], links)
    ),
    group="in-toto-rules",
    warns="in-toto.bound",
)
_verifies("drops both kept files with either key", instead(Updater._load_root, _dropping_both), ruling="tuf-workflow")
_verifies("knows only ed25519", ONLY_ED25519, ruling="tuf-workflow", warns="tuf.any-repository")
_verifies("tells keys apart by id", ANY_KEY_TWICE, ruling="tuf-workflow", warns="tuf.strict")
_verifies("follows no sublayout", NO_SUBLAYOUTS, group="in-toto-rules", warns="in-toto.sublayout")
_verifies("gives no reason", instead(workflow.denial, lambda _, name, cause: Refusal("denied")), warns="verify.reason")
_verifies(
    "uninstalls the verified bundle", instead(Runtime.perform, _installed_on_uninstall), ruling="verified-actions"
)
_verifies(
    "knows no in-toto",
    returns(workflow.supply_chain_files),
    features(lambda claimed: [name for name in claimed if name != "in-toto"]),
    group="in-toto in-toto-rules",
    ruling="in-toto-form",
)
