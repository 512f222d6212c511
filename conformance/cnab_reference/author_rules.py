"""The rules that bind a bundle's author, including those whose breach the runtime tolerates."""

from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

import rfc8785

from cnab_reference import bundle_rules, definitions, images, jsontext, names, shapes
from cnab_reference.bundle import SHAPE, Bundle
from cnab_reference.engines import layout
from cnab_reference.engines.base import WantedImage
from cnab_reference.errors import Refusal
from cnab_reference.jsontext import Document
from cnab_reference.shapes import Breach, Where


def breaches(bundle: Bundle) -> list[Breach]:
    document = bundle.document
    found = [*bundle.departures, *bundle_rules.breaches(document), *shapes.breaches(document, SHAPE, closed=True)]
    found += canonical_json(bundle)
    if not any(bundle_rules.structure(document)):
        for rule in (absolute_paths, digests, labels, schemas, whole_numbers, contained_images):
            found += rule(bundle)
    return list(dict.fromkeys(found))


def canonical_json(bundle: Bundle) -> Iterator[Breach]:
    written = jsontext.parse(bundle.text, "the bundle")
    try:
        canonical = rfc8785.dumps(written)
    except rfc8785.CanonicalizationError as error:
        yield Breach((), f"has no canonical JSON form: {error}")
        return
    if canonical == bundle.text:
        return
    offset = next(i for i, (ours, theirs) in enumerate(zip_longest(canonical, bundle.text)) if ours != theirs)
    problem = f"is not canonical JSON (RFC 8785): it departs from that form at byte {offset}"
    unsorted = [
        where
        for where, value in _values(written, ())
        if isinstance(value, dict) and list(value) != sorted(value, key=lambda key: key.encode("utf-16-be"))
    ]
    if unsorted:
        more = f" and {len(unsorted) - 1} more" if unsorted[1:] else ""
        problem += f", and keys are not sorted in {jsontext.path_text(unsorted[0])}{more}"
    yield Breach((), problem)


def absolute_paths(bundle: Bundle) -> Iterator[Breach]:
    outputs = [(("outputs", name), output) for name, output in bundle.section("outputs").items()]
    for where, entry in (*bundle_rules.destinations(bundle.document), *outputs):
        if not entry.get("path", "/").startswith("/"):
            yield Breach((*where, "path"), "must be absolute")


def digests(bundle: Bundle) -> Iterator[Breach]:
    for where, image in _images(bundle):
        if "contentDigest" not in image:
            yield Breach((*where, "contentDigest"), "is required once the bundle is passed on")
        elif not names.is_digest(image["contentDigest"]):
            yield Breach((*where, "contentDigest"), "must be a sha256 or sha512 digest in OCI format")


def labels(bundle: Bundle) -> Iterator[Breach]:
    outputs = [(("outputs", name), output) for name, output in bundle.section("outputs").items()]
    for where, entry in (((), bundle.document), *outputs):
        for key, value in entry.get("labels", {}).items():
            if not names.is_label(key, value):
                yield Breach((*where, "labels", key), "is not a well-formed label")


def schemas(bundle: Bundle) -> Iterator[Breach]:
    for name, schema in bundle.section("definitions").items():
        if malformed := list(definitions.schema_breaches(schema, ("definitions", name))):
            yield from malformed
            continue
        try:
            definitions.Definition(bundle, name)
        except Refusal as refusal:
            yield Breach(("definitions", name), str(refusal))


def whole_numbers(bundle: Bundle) -> Iterator[Breach]:
    if not bundle.document["schemaVersion"].removeprefix("v").startswith(("1.0.", "1.1.")):
        return
    for where, value in _values(bundle.document, ()):
        if isinstance(value, float):
            yield Breach(where, "must be an integer before schemaVersion v1.2.0")
    for name, definition in bundle.section("definitions").items():
        for where, schema in definitions.subschemas(definition, ("definitions", name)):
            kind = schema.get("type")
            if "number" in (kind if isinstance(kind, list) else [kind]):
                yield Breach((*where, "type"), "cannot be number before schemaVersion v1.2.0")


def contained_images(bundle: Bundle) -> Iterator[Breach]:
    if bundle.layout is None:
        return
    for where, image in _images(bundle):
        try:
            name = images.name_in_archive(bundle, image, (image["image"],)) or image["image"]
            wanted = WantedImage((name,), image.get("contentDigest"), None, bundle.layout)
            descriptor = layout.find_descriptor(bundle.layout, wanted)
            layout.check_digest(wanted, layout.verified_blob(bundle.layout, descriptor["digest"]))
        except Refusal as refusal:
            yield Breach(where, f"must be inside a thick bundle: {refusal}")


def _images(bundle: Bundle) -> Iterator[tuple[Where, Document]]:
    yield from ((("invocationImages", i), image) for i, image in enumerate(bundle.document["invocationImages"]))
    yield from ((("images", name), image) for name, image in bundle.section("images").items())


def _values(value: Any, where: Where) -> Iterator[tuple[Where, Any]]:
    yield where, value
    members = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    for step, member in members:
        yield from _values(member, (*where, step))
