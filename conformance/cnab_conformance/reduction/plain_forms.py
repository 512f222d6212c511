"""Other ways to write the plain bundle, for a runtime that does not take it as it is."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import partial

from cnab_conformance.harness.scenario import Run
from cnab_conformance.model.entries import SECTIONS, omit
from cnab_conformance.profiles import SCHEMA_VERSIONS
from cnab_conformance.reduction.editing import with_fields


@dataclass(frozen=True)
class PlainForm:
    """It spares a runtime the thing in `words`, which breaks `requirement` if it is refused."""

    requirement: str
    words: str
    rewrite: Callable[[Run], Run]


def other_forms(schema_version: str) -> list[list[PlainForm]]:
    """Groups to try, the likeliest first and all of them together last."""
    profile = next(name for name, text in SCHEMA_VERSIONS.items() if text == schema_version)
    spelled = partial(PlainForm, f"schema-version.{profile}", f"the schemaVersion {schema_version}")
    sections = [
        PlainForm("bundle.optional-fields", f"a bundle without `{name}`", partial(_with_section, name))
        for name in (*SECTIONS, "definitions", "images")
    ]
    groups = [
        sections,
        [spelled(partial(_with_version, schema_version, "v1.0.0"))],
        [PlainForm("image.types", "an image of the type docker", _as_oci)],
        [PlainForm("image.true-digest", "an image with its true contentDigest", _without_digest)],
    ]
    bare = [spelled(partial(_with_version, schema_version, schema_version.removeprefix("v")))]
    return [*groups, bare, [form for group in groups for form in group]]


def has_form_of(run: Run, model: Run) -> bool:
    """Whether no other form would help the step, given that the model ran."""

    def form(each: Run) -> tuple[object, ...]:
        document = each.bundle.document
        images = document.get("invocationImages", ())
        return document.get("schemaVersion"), {(entry.get("imageType"), "contentDigest" in entry) for entry in images}

    return model.bundle.document.keys() <= run.bundle.document.keys() and form(model) == form(run)


def rewritten(run: Run, forms: Iterable[PlainForm]) -> Run:
    for form in forms:
        run = _in_dependencies_too(form, run)
    return run


def _in_dependencies_too(form: PlainForm, run: Run) -> Run:
    offered = run.dependencies and {
        name: tuple(form.rewrite(replace(run, bundle=bundle)).bundle for bundle in bundles)
        for name, bundles in run.dependencies.items()
    }
    return replace(form.rewrite(run), dependencies=offered)


def _with_section(name: str, run: Run) -> Run:
    return replace(run, bundle=replace(run.bundle, document={name: {}, **run.bundle.document}))


def _with_version(refused: str, other: str, run: Run) -> Run:
    is_usual = run.bundle.document.get("schemaVersion") in ("${core:version}", refused)
    return with_fields(run, schemaVersion=other) if is_usual else run


def _as_oci(run: Run) -> Run:
    listed = run.bundle.document["invocationImages"]
    typed = [{**entry, "imageType": "oci"} if entry.get("imageType") == "docker" else entry for entry in listed]
    return with_fields(run, invocationImages=typed) if listed else run


def _without_digest(run: Run) -> Run:
    listed = run.bundle.document["invocationImages"]
    bare = [omit(entry, "contentDigest") for entry in listed]
    return with_fields(run, invocationImages=bare) if listed else run
