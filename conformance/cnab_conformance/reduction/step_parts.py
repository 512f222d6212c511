"""The parts of a step besides its entries: other fields of the bundle, its images, and the rest of the request."""

import json
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.scenario import Run, own
from cnab_conformance.model.entries import SOURCES, omit
from cnab_conformance.profiles import SCHEMA_VERSIONS
from cnab_conformance.reduction.editing import spare_definitions, with_fields, without_extension
from cnab_conformance.reduction.image_parts import parts_of_images
from cnab_conformance.reduction.part import Part

_OPTIONAL = "bundle.optional-fields"
_DEPENDENCIES = "io.cnab.dependencies"
_PLAIN = PLAIN_BUNDLE.document
_FIELDS = {
    "keywords": _OPTIONAL,
    "license": _OPTIONAL,
    "maintainers": _OPTIONAL,
    "images": _OPTIONAL,
    "labels": "label.from-bundle",
}
_EXTENSIONS = {SOURCES: "source.output", _DEPENDENCIES: "dependency.executed"}
_OWN_NAME = re.compile(r"\$\{unique:[\w.-]+\}")


def has_own_name(run: Run) -> bool:
    return bool(_OWN_NAME.fullmatch(run.installation))


def parts_of_step(run: Run) -> Iterator[Part]:
    yield from _of_identity(run)
    yield from parts_of_images(run)
    yield from _of_fields(run)
    yield from _of_request(run)


def _of_identity(run: Run) -> Iterator[Part]:
    stated = run.bundle.document.get("schemaVersion")
    spelled = next((name for name, text in SCHEMA_VERSIONS.items() if text == stated), "")
    for name, requirement in (
        ("name", "bundle.valid-identity"),
        ("version", "bundle.version"),
        ("schemaVersion", f"schema-version.{spelled or ('short' if stated == 'v1' else 'prerelease')}"),
        ("description", _OPTIONAL),
    ):
        if (value := run.bundle.document.get(name)) != _PLAIN[name]:
            words = (
                f"a bundle without `{name}`" if value is None else f"the {name} {json.dumps(value, ensure_ascii=False)}"
            )
            yield Part(name, requirement, words, partial(with_fields, run, **{name: _PLAIN[name]}), detail=words)


def _of_fields(run: Run) -> Iterator[Part]:
    document = run.bundle.document

    def field(kind: str, requirement: str, words: str, **fields: Any) -> Part:
        return Part(kind, requirement, words, partial(with_fields, run, **fields), "simpler", is_common=True)

    if any(entry.get("imageType") != "docker" for entry in document.get("images", {}).values()):
        typed = {name: {**entry, "imageType": "docker"} for name, entry in document["images"].items()}
        yield field("map types", "image.map-types", "an image map with another imageType than docker", images=typed)
    for name, value in document.items():
        if value in ({}, []):
            yield field(f"empty {name}", _OPTIONAL, f"an empty `{name}`", **{name: None})
        elif name in _FIELDS:
            yield field(name, _FIELDS[name], f"the field `{name}`", **{name: None})
    in_use = omit(document.get("definitions", {}), *spare_definitions(run))
    if spare_definitions(run) and '"$ref"' not in json.dumps(in_use):
        yield field("spare definitions", "parameter.definition", "a definition that nothing names", definitions=in_use)
    for name in dict.fromkeys((*document.get("custom", ()), *document.get("requiredExtensions", ()))):
        base = replace(run, dependencies=None) if name == _DEPENDENCIES else run
        requirement, remove = _EXTENSIONS.get(name, "extension.optional"), partial(without_extension, base, name)
        way_out: Any = "none" if name in _EXTENSIONS else "simpler"
        yield Part(f"extension {name}", requirement, f"the extension {name}", remove, way_out, name == SOURCES)


def _of_request(run: Run) -> Iterator[Part]:
    if not has_own_name(run):
        words = f"the installation name {json.dumps(_OWN_NAME.sub('x', run.installation), ensure_ascii=False)}"
        yield Part(
            "installation", "installation-name.accepted", words, partial(replace, run, installation=own("plain"))
        )
    for name, requirement, words in (
        ("namespace", "namespace.accepted", f"the namespace {run.namespace}"),
        ("labels", "label.from-user", "labels from the user"),
        ("relocation", "relocation.mounted", "a relocation mapping"),
        ("served", run.tests, "a bundle from a registry"),
    ):
        if getattr(run, name) is not None:
            changes: dict[str, Any] = {name: None}
            yield Part(f"request {name}", requirement, words, partial(replace, run, **changes), detail=words)
    if run.thick:
        yield Part("thick files", "thick.runs", "further files in the archive", partial(replace, run, thick={}))
    if run.thick is not None and "${archived:" not in run.documents:
        yield Part("thick", "thick.runs", "a thick bundle", partial(replace, run, thick=None), is_common=True)
