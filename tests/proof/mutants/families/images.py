"""Faults in choosing, checking and starting the invocation image, and in relocation."""

import json
import posixpath
from dataclasses import replace
from unittest import mock

from cnab_reference import bundle, bundle_rules, images, injection
from cnab_reference.bundle import BUILT_IN_ACTIONS, RELOCATION_FILE
from cnab_reference.engines import layout
from cnab_reference.engines.base import File
from cnab_reference.engines.sandbox import SandboxImage
from cnab_reference.errors import Refusal
from cnab_reference.names import digest_of
from cnab_reference.runtime import Runtime
from tests.proof.mutants.declaring import KINDS, mutant
from tests.proof.mutants.lookups import installed_bundle
from tests.proof.mutants.patches import GONE, after, also, files, instead, mounted, refuses, returns


def _own_command(command, image, *_):
    return replace(command, program=[*image.settings.get("Entrypoint", ()), *image.settings.get("Cmd", ()), "/none"][0])


mutant("image.run-tool", "image's own command", after(SandboxImage.command, _own_command), on=["install", "upgrade"])

_twice = also(Runtime.launch, lambda self, plan, image: image.run(plan.launch, self.console))
mutant("image.runs-once", "twice", _twice, on="upgrade", seen_in="getporter/porter#386")
mutant("image.runs-once", "twice", _twice, on=[kind for kind in KINDS if kind != "upgrade"])


def _also_starting(others):
    def launch(end, runtime, plan, _):
        op = plan.operation
        for entry in others(op, end):
            wanted = replace(images.wanted_image(op, None), references=(entry["image"],), digest=None)
            with runtime.engine.prepare(wanted) as image:
                image.run(plan.launch, runtime.console)
        return end

    return after(Runtime.launch, launch)


def _listed(op):
    return op.bundle.document["invocationImages"]


def _usable(op):
    return list(filter(images.is_usable, _listed(op)))


def _choosing(choose):
    return instead(images.choose_image, lambda original, op: choose(op) or original(op))


mutant("image.runs-once", "components too", _also_starting(lambda op, _: op.bundle.section("images").values()))
mutant(
    "image.runs-once",
    "next image after a failure",
    _also_starting(lambda op, end: _usable(op)[1:2] if end.status else ()),
)
mutant("image.runs-once", "every usable image", _also_starting(lambda op, _: _usable(op)[1:]))


def _retry_for_outputs(original, runtime, plan, image):
    exit_ = original(runtime, plan, image)
    is_empty = any(content == b"" for content in exit_.files.values())
    return original(runtime, plan, image) if exit_.status == 0 and not exit_.stopped and is_empty else exit_


# An empty output is taken for a copy that went wrong: the image exits 0 with an empty output file, and is run again.
mutant("image.runs-once", "again for an empty output", instead(Runtime.launch, _retry_for_outputs))

mutant(
    "image.first-match", "last", _choosing(lambda op: _usable(op)[-1:] and _usable(op)[-1]), on=["install", "upgrade"]
)
mutant("image.first-match", "sorted", _choosing(lambda op: min(_usable(op), key=lambda i: i["image"], default=None)))
mutant("image.first-match", "only the first is tried", refuses(lambda op: not images.is_usable(_listed(op)[0])))


def _prefer_pinned_of_same_type(first, op):
    kind = first.get("imageType", "oci")
    alike = [image for image in op.bundle.document["invocationImages"] if image.get("imageType", "oci") == kind]
    return next((image for image in alike if "@" in image["image"]), first)


# A reference that is pinned by digest is preferred to a tag.
# Input: the invocation images example/a:1.0 and example/b@sha256:..., of one type; the second runs.
mutant("image.first-match", "pinned reference is preferred", after(images.choose_image, _prefer_pinned_of_same_type))


def _stay_with_earlier_image(chosen, op):
    used = next(filter(images.is_usable, installed_bundle(op).get("invocationImages", ())), None)
    return used if op.action.name != "install" and used in op.bundle.document["invocationImages"] else chosen


# Install with the images [A], and upgrade with [B, A]: A runs again.
mutant("image.first-match", "sticks to the image of the install", after(images.choose_image, _stay_with_earlier_image))


def _prefer_pinned(first, op):
    usable = filter(images.is_usable, op.bundle.document["invocationImages"])
    return next((image for image in usable if "@" in image["image"]), first)


# Pinned references are sorted first: of a tagged image and then one named by its digest, the second runs.
mutant("image.first-match", "pinned reference preferred", after(images.choose_image, _prefer_pinned))


def _typed_image_first(chosen, op):
    typed = (image for image in op.bundle.document["invocationImages"] if image.get("imageType") == "oci")
    return chosen if "imageType" in chosen else next(typed, chosen)


# Two oci images, of which only the second states its imageType.
mutant("image.first-match", "stated type outranks default type", after(images.choose_image, _typed_image_first))

mutant("image.none-usable", "any type", returns(images.is_usable, True))
mutant(
    "image.none-usable",
    "nothing to do",
    returns(bundle_rules.invocation_images),
    instead(
        Runtime.run,
        lambda original, self, request: (
            b'"invocationImages":[]' in request.bundle.read_bytes() or original(self, request)
        ),
    ),
)
mutant(
    "action.changed-bundle",
    "installed image",
    _choosing(lambda op: op.history.claims[0]["bundle"]["invocationImages"][0]),
    on="upgrade",
)
mutant("image.types", "no oci", after(images.is_usable, lambda is_so, image: is_so and image.get("imageType") != "oci"))
mutant("image.default-type", "needed", after(images.is_usable, lambda is_so, image: is_so and "imageType" in image))


def _inherit_image_type(original, op):
    kind = "oci"
    for image in op.bundle.document["invocationImages"]:
        if (kind := image.get("imageType", kind)) in images.IMAGE_TYPES:
            return image
    raise Refusal("no invocation image has an imageType that this runtime runs")


# One struct is reused to decode the list: an image without imageType inherits the unknown type of the one before it.
mutant("image.default-type", "inherited from the entry before", instead(images.choose_image, _inherit_image_type))

for _type in ("oci", None):
    mutant(
        "image.map-types",
        f"type {_type} refused",
        refuses(lambda op, kind=_type: any(i.get("imageType") == kind for i in op.bundle.section("images").values())),
    )
mutant("image.reference", "tags only", refuses(lambda op: any("@" in image["image"] for image in _listed(op))))


def _unchecked(condition):
    return after(images.content_digest, lambda digest, op, image: None if condition(op, image) else digest)


def _comparing(part):
    def check(original, wanted, top):
        if wanted.digest and digest_of(top)[part] != wanted.digest[part]:
            original(wanted, top)

    return instead(layout.check_digest, check)


mutant("image.digest", "unchecked", returns(layout.check_digest), seen_in="cnabio/cnab-go#145")
mutant(
    "image.digest", "unchecked", returns(layout.check_digest), on=[*KINDS, "second-installation", "thick", "relocated"]
)
mutant("image.digest", "unchecked for oci", _unchecked(lambda _, image: image.get("imageType") == "oci"))
mutant("image.digest", "unchecked without a type", _unchecked(lambda _, image: "imageType" not in image))
mutant("image.digest", "unchecked if pinned", _unchecked(lambda _, image: "@" in image["image"]))
mutant("image.digest", "first in the list only", _unchecked(lambda op, image: image is not _listed(op)[0]))
mutant("image.digest", "short id", _comparing(slice(19)))


def _reuse_verified_digest(original, op, image):
    digest = original(op, image)
    earlier = op.history.claims[-1]["bundle"]["invocationImages"] if op.history.phase == "installed" else ()
    return next((each.get("contentDigest", digest) for each in earlier if each["image"] == image["image"]), digest)


# Verification is remembered by reference: an upgrade names the installed image with another contentDigest, and it runs.
mutant("image.digest", "remembered by reference", instead(images.content_digest, _reuse_verified_digest))


def _accept_any_listed_digest(wanted, op, _):
    listed = op.bundle.document["invocationImages"]
    if wanted.layout is None or len(listed) < 2:
        return wanted
    actual = layout.find_descriptor(wanted.layout, wanted)["digest"]
    return replace(wanted, digest=actual) if actual in {image.get("contentDigest") for image in listed} else wanted


# The digests of all images form one allowed set: two invocation images have each other's contentDigest, and one runs.
mutant("image.digest", "any listed digest will do", after(images.wanted_image, _accept_any_listed_digest))


def _digest_unless_seen(digest, op, image):
    seen = {each["image"] for claim in op.history.claims for each in claim["bundle"]["invocationImages"]}
    return None if op.bundle.layout is None and image["image"] in seen else digest


# A later action with the same image reference, where the tag has moved or the contentDigest has changed.
mutant("image.digest", "verification remembered by image reference", after(images.content_digest, _digest_unless_seen))


def _compare_with_image_id(original, wanted, top):
    original(wanted, top + b"config")


mutant(
    "image.true-digest",
    "compared with the image id",
    instead(layout.check_digest, _compare_with_image_id),
    instead(images.content_digest, lambda _, op, image: image.get("contentDigest")),
)


def _demand_one_repository(wanted, *_):
    if wanted.layout and wanted.digest:
        listed = json.loads((wanted.layout / "index.json").read_bytes())["manifests"]
        names = (each.get("annotations", {}) for each in listed if each["digest"] == wanted.digest)
        if len({_repository_of(each.get("org.opencontainers.image.ref.name", "")) for each in names}) > 1:
            raise Refusal("the image has more than one repo digest")
    return wanted


mutant(
    "image.true-digest",
    "one repository only",
    after(images.wanted_image, _demand_one_repository),
    seen_in="cnabio/cnab-go#232",
)

mutant(
    "image.digest-missing", "silent", instead(images.content_digest, lambda _, op, image: image.get("contentDigest"))
)

mutant("relocation.mounted", "absent", files(lambda *_: {RELOCATION_FILE: GONE}), on=[*BUILT_IN_ACTIONS, "custom"])
mutant(
    "relocation.mounted",
    "without the invocation image",
    mounted(RELOCATION_FILE, lambda op, _: {_listed(op)[0]["image"]: GONE}),
)
mutant(
    "relocation.mounted",
    "reversed",
    mounted(RELOCATION_FILE, lambda _, mapping: dict.fromkeys(mapping, GONE) | {v: k for k, v in mapping.items()}),
)

# The mapping is rebuilt from the images that moved.
# Input: a mapping in which one image, already in the target registry, maps to itself; its entry is missing.
mutant(
    "relocation.mounted",
    "entry that maps to itself is dropped",
    mounted(RELOCATION_FILE, lambda _, mapping: {old: GONE for old, new in mapping.items() if old == new}),
)


def _one_original_for_each_target(op, mapping):
    originals = {target: original for original, target in mapping.items()}
    return {original: GONE for original, target in mapping.items() if originals[target] != original}


# The mapping is held by target: when `ubuntu` and `library/ubuntu` are relocated to one place, one entry is lost.
mutant("relocation.mounted", "keyed by target", mounted(bundle.RELOCATION_FILE, _one_original_for_each_target))


def _drop_unmoved(op, mapping):
    return {original: GONE for original, target in mapping.items() if original == target}


# Only real moves are written: an image that the mapping maps to itself is missing from the mounted file.
mutant("relocation.mounted", "identity entries dropped", mounted(bundle.RELOCATION_FILE, _drop_unmoved))


def _repository_of(reference):
    folder, slash, name = reference.partition("@")[0].rpartition("/")
    return folder + slash + name.partition(":")[0]


def _one_per_repository(op, mapping):
    if len(originals := [image["image"] for image in op.bundle.section("images").values()]) < 2:
        return {}
    last = {_repository_of(reference): reference for reference in originals}
    return {each: mapping[last[_repository_of(each)]] for each in originals if last[_repository_of(each)] in mapping}


# An image map with two tags or digests of one repository, such as postgres:15 and postgres:16.
mutant("relocation.mounted", "tags of one repository collapse", mounted(bundle.RELOCATION_FILE, _one_per_repository))

mutant(
    "relocation.absent",
    "empty mapping",
    files(lambda _, given: {RELOCATION_FILE: given.get(RELOCATION_FILE, File(b"{}"))}),
)


def _first_of_that_name(original, runtime, request):
    known = [history.claims[0]["bundle"] for history in runtime.store.find("", None, {}) if history.claims]
    by_name, choose = {each["name"]: each["invocationImages"][0] for each in known}, images.choose_image
    with mock.patch.object(images, "choose_image", lambda op: by_name.get(op.bundle.name) or choose(op)):
        return original(runtime, request)


mutant(
    "action.changed-bundle",
    "image of another installation",
    instead(Runtime.perform, _first_of_that_name),
    on="second-installation",
)


def _one_for_each_image(_, mapping):
    in_full = (name for name in mapping if name.startswith("docker.io/library/"))
    return {name: GONE for name in in_full if name.removeprefix("docker.io/library/") in mapping}


mutant("relocation.mounted", "equivalent references merged", mounted(RELOCATION_FILE, _one_for_each_image))


def _from_the_working_folder(original, image, root, launch):
    moved = {posixpath.join("/", image.working_folder(), path): file for path, file in launch.files.items()}
    return original(image, root, replace(launch, files=moved))


mutant(
    "parameter.relative-path",
    "from the working folder",
    instead(injection.destination_path, lambda original, path: original(path) if path.startswith("/") else path),
    instead(SandboxImage.fill, _from_the_working_folder),
)
