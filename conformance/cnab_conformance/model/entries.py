"""One parameter, credential, output or action of a step, with its definition and its supplied value."""

import posixpath
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from cnab_conformance.harness.scenario import Run

SECTIONS = ("parameters", "credentials", "outputs", "actions")
SOURCES = "io.cnab.parameter-sources"
DEPENDENCIES = "io.cnab.dependencies"
# Not None, because null is a value.
UNSUPPLIED: Any = object()
# The section and the name of an entry.
Owner = tuple[str, str]


@dataclass(frozen=True)
class Entry:
    section: str
    name: str
    declaration: Mapping[str, Any]
    definition: Any = None
    value: Any = UNSUPPLIED

    @property
    def owner(self) -> Owner:
        return self.section, self.name

    @cached_property
    def places(self) -> dict[str, str]:
        """Its variable under `env`, and its file under `path`."""
        holder = self.declaration.get("destination", {}) if self.section == "parameters" else self.declaration
        return {kind: holder[kind] for kind in ("env", "path") if kind in holder}

    @cached_property
    def destinations(self) -> list[str]:
        """Its variable as `$NAME`, and its file by its absolute path."""
        return [
            f"${place}" if kind == "env" else posixpath.normpath(posixpath.join("/", place))
            for kind, place in self.places.items()
        ]

    @property
    def is_supplied(self) -> bool:
        return self.value is not UNSUPPLIED

    @property
    def defaults(self) -> list[Any]:
        """Its default, if it has one. That may be null."""
        return [self.keywords["default"]] if "default" in self.keywords else []

    @property
    def keywords(self) -> Mapping[str, Any]:
        return self.definition if isinstance(self.definition, Mapping) else {}

    def applies_to(self, action: str) -> bool:
        return not self.declaration.get("applyTo") or action in self.declaration["applyTo"]

    def declared_without(self, *fields: str) -> "Entry":
        return replace(self, declaration=omit(self.declaration, *fields))

    def defined_without(self, *keywords: str) -> "Entry":
        return replace(self, definition=omit(self.keywords, *keywords))

    def going_to(self, places: Mapping[str, str]) -> "Entry":
        if self.section == "parameters":
            return replace(self, declaration={**self.declaration, "destination": dict(places)})
        return replace(self, declaration={**omit(self.declaration, "env", "path"), **places})


def omit(document: Mapping[str, Any], *keys: str) -> dict[str, Any]:
    return {key: value for key, value in document.items() if key not in keys}


def entries_of(run: Run) -> Iterator[Entry]:
    owners = ((section, name) for section in SECTIONS for name in run.bundle.document.get(section, ()))
    return (entry for owner in owners if (entry := entry_of(run, owner)))


def entry_of(run: Run, owner: Owner) -> Entry | None:
    (section, name), document = owner, run.bundle.document
    if (declaration := document.get(section, {}).get(name)) is None:
        return None
    supplied = getattr(run, section) if section in ("parameters", "credentials") else {}
    definition = document.get("definitions", {}).get(declaration.get("definition"))
    return Entry(section, name, declaration, definition, supplied.get(name, UNSUPPLIED))


def sources_of(run: Run) -> dict[str, str]:
    """For each parameter that has a source, the output."""
    declared = run.bundle.document.get("custom", {}).get(SOURCES, {})
    return {name: source["sources"]["output"]["name"] for name, source in declared.items()}
