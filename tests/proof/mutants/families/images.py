"""Faults in choosing, checking and starting the invocation image, and in relocation."""

from dataclasses import replace
from unittest import mock

from cnab_reference import bundle_rules, images
from cnab_reference.bundle import BUILT_IN_ACTIONS, RELOCATION_FILE
from cnab_reference.engines import layout
from cnab_reference.engines.base import File
from cnab_reference.engines.sandbox import SandboxImage
from cnab_reference.names import digest_of
from cnab_reference.runtime import Runtime
from tests.proof.mutants.declaring import KINDS, mutant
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
mutant(
    "image.first-match", "last", _choosing(lambda op: _usable(op)[-1:] and _usable(op)[-1]), on=["install", "upgrade"]
)
mutant("image.first-match", "sorted", _choosing(lambda op: min(_usable(op), key=lambda i: i["image"], default=None)))
mutant("image.first-match", "only the first is tried", refuses(lambda op: not images.is_usable(_listed(op)[0])))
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
