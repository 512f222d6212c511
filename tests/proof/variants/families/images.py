"""How images are found, checked and run."""

from dataclasses import replace

from cnab_reference import bundle, images, jsontext
from cnab_reference.engines.base import File
from cnab_reference.runtime import Runtime
from tests.proof.mutants.patches import after, files, instead, mounted
from tests.proof.variants.declaring import variant


def _without_digest(tell):
    def digest(original, op, image):
        lenient = replace(op, request=replace(op.request, allow_missing_digest=True), tell=tell(op))
        return original(lenient, image)

    return instead(images.content_digest, digest)


def _mapping_if_unmoved(mapping):
    def add(op, given):
        return {} if bundle.RELOCATION_FILE in given else {bundle.RELOCATION_FILE: File(jsontext.encode(mapping(op)))}

    return files(add)


def _identity(op):
    listed = (*op.bundle.document["invocationImages"], *op.bundle.section("images").values())
    return {entry["image"]: entry["image"] for entry in listed}


def _retry(original, *arguments):
    ending = original(*arguments)
    return ending if ending.status == 0 or ending.stopped else original(*arguments)


variant("warns of a missing digest", _without_digest(lambda op: op.tell), group="digest", ruling="missing-digest")
variant(
    "ignores a missing digest",
    _without_digest(lambda _: len),
    group="digest",
    ruling="missing-digest",
    warns="image.digest-missing",
)
variant(
    "ignores sizes",
    after(images.wanted_image, lambda wanted, *_: replace(wanted, size=None)),
    group="size",
    warns="thick.size",
)
variant(
    "ignores the images in an archive",
    after(images.wanted_image, lambda wanted, op, _: replace(wanted, layout=op.request.image_layout)),
    warns="thick.self-contained",
)
variant(
    "adds an alias to the relocation mapping",
    mounted(bundle.RELOCATION_FILE, lambda *_: {"example.org/alias": "example.org/moved"}),
)
variant("maps unmoved images to themselves", _mapping_if_unmoved(_identity), group="unmoved")
variant(
    "mounts an empty mapping", _mapping_if_unmoved(lambda _: {}), group="unmoved by-file", warns="relocation.absent"
)
variant("retries a failed image", instead(Runtime.launch, _retry), ruling="retries")
