"""The rules that a bundle must meet before the runtime acts on it."""

import re
from collections.abc import Iterator
from itertools import combinations

from cnab_reference import bundle, names, shapes
from cnab_reference.jsontext import Document
from cnab_reference.shapes import Breach, Where

_SCHEMA_VERSION = re.compile(r"v?1(\.[012]\.(0|[1-9][0-9]*))?(-(WD|CR))?")
_RUNTIME_FILES = (bundle.RUN_TOOL, bundle.BUNDLE_FILE, bundle.CLAIM_FILE, bundle.RELOCATION_FILE)


def breaches(document: Document) -> list[Breach]:
    if malformed := list(structure(document)):
        return malformed
    rules = (
        schema_version,
        identity,
        invocation_images,
        action_names,
        definition_names,
        destination_syntax,
        reserved_variables,
        reserved_paths,
        collisions,
        output_paths,
        dependency_sequence,
    )
    return [breach for rule in rules for breach in rule(document)]


def structure(document: Document) -> Iterator[Breach]:
    yield from shapes.breaches(document, bundle.SHAPE)
    if isinstance(document, dict) and isinstance(custom := document.get("custom"), dict):
        for name, shape in bundle.EXTENSION_SHAPES.items():
            if name in custom:
                yield from shapes.breaches(custom[name], shape, ("custom", name))


def schema_version(document: Document) -> Iterator[Breach]:
    if not _SCHEMA_VERSION.fullmatch(document["schemaVersion"]):
        yield Breach(("schemaVersion",), "must be v1, v1.0.x, v1.1.x or v1.2.x")


def identity(document: Document) -> Iterator[Breach]:
    if not names.is_graphic(document["name"]):
        yield Breach(("name",), "must be one or more graphic characters")
    if not names.is_semver(document["version"]):
        yield Breach(("version",), "must be a SemVer 2 version")


def invocation_images(document: Document) -> Iterator[Breach]:
    if not document["invocationImages"]:
        yield Breach(("invocationImages",), "must list at least one image")


def action_names(document: Document) -> Iterator[Breach]:
    for name in document.get("actions", {}):
        if name in bundle.BUILT_IN_ACTIONS:
            yield Breach(("actions", name), "a custom action cannot have the name of a built-in one")


def definition_names(document: Document) -> Iterator[Breach]:
    for section in ("parameters", "outputs"):
        for name, entry in document.get(section, {}).items():
            if not isinstance(document.get("definitions", {}).get(entry["definition"]), dict | bool):
                yield Breach((section, name, "definition"), "names no schema in $.definitions")


def destinations(document: Document) -> Iterator[tuple[Where, Document]]:
    for name, credential in document.get("credentials", {}).items():
        yield ("credentials", name), credential
    for name, parameter in document.get("parameters", {}).items():
        yield ("parameters", name, "destination"), parameter["destination"]


def destination_syntax(document: Document) -> Iterator[Breach]:
    for where, destination in destinations(document):
        if not destination.get("env") and not destination.get("path"):
            yield Breach(where, "needs env, path or both")
        if {"=", "\0"}.intersection(destination.get("env", "")):
            yield Breach((*where, "env"), "the name of a variable cannot hold = or NUL")
        if "\0" in destination.get("path", ""):
            yield Breach((*where, "path"), "a path cannot hold NUL")


def reserved_variables(document: Document) -> Iterator[Breach]:
    for where, destination in destinations(document):
        if destination.get("env", "").startswith("CNAB_"):
            yield Breach((*where, "env"), "variables that begin with CNAB_ belong to the runtime")


def reserved_paths(document: Document) -> Iterator[Breach]:
    for where, destination in destinations(document):
        if path := destination.get("path"):
            for reserved in (bundle.OUTPUTS_FOLDER, *_RUNTIME_FILES):
                if _overlap(names.rooted(path), reserved):
                    yield Breach((*where, "path"), f"collides with {reserved}")
                    break


def collisions(document: Document) -> Iterator[Breach]:
    users: dict[tuple[str, str], list[Where]] = {}
    for where, destination in destinations(document):
        if variable := destination.get("env"):
            users.setdefault(("env", variable), []).append(where)
        if path := destination.get("path"):
            users.setdefault(("path", names.rooted(path)), []).append(where)
    for (kind, _), sharing in users.items():
        for first, second in combinations(sharing, 2):
            if first[0] != second[0] or _share_an_action(document[str(first[0])], first[1], second[1]):
                yield Breach((*second, kind), f"is also the destination of {first[1]!r} in $.{first[0]}")


def output_paths(document: Document) -> Iterator[Breach]:
    seen = set()
    for name, output in document.get("outputs", {}).items():
        path = names.rooted(output["path"])
        if not path.startswith(bundle.OUTPUTS_FOLDER + "/") or "\0" in path:
            yield Breach(("outputs", name, "path"), f"must be a path below {bundle.OUTPUTS_FOLDER}")
        elif path in seen:
            yield Breach(("outputs", name, "path"), "is also the path of another output")
        seen.add(path)


def dependency_sequence(document: Document) -> Iterator[Breach]:
    extension = document.get("custom", {}).get(bundle.DEPENDENCIES, {})
    for index, alias in enumerate(extension.get("sequence", [])):
        if alias not in extension.get("requires", {}):
            yield Breach(("custom", bundle.DEPENDENCIES, "sequence", index), "names nothing in requires")


def _overlap(first: str, second: str) -> bool:
    first, second = first.rstrip("/") + "/", second.rstrip("/") + "/"
    return first.startswith(second) or second.startswith(first)


def _share_an_action(section: dict[str | int, Document], first: str | int, second: str | int) -> bool:
    actions = section[first].get("applyTo")
    return not actions or any(bundle.applies_to(section[second], action) for action in actions)
