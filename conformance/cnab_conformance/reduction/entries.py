"""One parameter, credential, output or action of a step, with its definition and its supplied value."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import count
from typing import Any

from cnab_conformance.harness.scenario import Run

SECTIONS = ("parameters", "credentials", "outputs", "actions")
SOURCES = "io.cnab.parameter-sources"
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

    @property
    def places(self) -> dict[str, str]:
        """Its variable under `env`, and its file under `path`."""
        holder = self.declaration.get("destination", {}) if self.section == "parameters" else self.declaration
        return {kind: holder[kind] for kind in ("env", "path") if kind in holder}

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


def unused(stem: str, taken: Any) -> str:
    return next(name for number in count(1) if (name := f"{stem}{number if number > 1 else ''}") not in taken)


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


def with_entry(run: Run, old: Entry, new: Entry | None) -> Run:
    """The step with `new` in the place of `old`. What only `old` used goes with it."""
    document = dict(run.bundle.document)
    supplied = {"parameters": dict(run.parameters), "credentials": dict(run.credentials)}
    section = omit(document[old.section], old.name)
    supplied.get(old.section, {}).pop(old.name, None)
    _put(document, old.section, section)
    definitions = dict(document.get("definitions", {}))
    if "definition" in old.declaration and old.declaration["definition"] not in _definitions_in_use(document):
        definitions.pop(old.declaration["definition"], None)
    if new:
        declaration = dict(new.declaration)
        if "definition" in declaration:
            if definitions.get(declaration["definition"], new.definition) != new.definition:
                declaration["definition"] = unused(declaration["definition"], definitions)
            definitions[declaration["definition"]] = new.definition
        document[old.section] = {**section, new.name: declaration}
        if new.value is not UNSUPPLIED:
            supplied[old.section][new.name] = new.value
    if "definition" in old.declaration:
        _put(document, "definitions", definitions)
    bundle = replace(run.bundle, document=document)
    edited = replace(run, bundle=bundle, parameters=supplied["parameters"], credentials=supplied["credentials"])
    return edited if new else _without_broken_sources(edited)


def spare_definitions(run: Run) -> list[str]:
    """Those that no entry names."""
    document = run.bundle.document
    return sorted(document.get("definitions", {}).keys() - _definitions_in_use(document))


def with_fields(run: Run, **fields: Any) -> Run:
    """A field that is given nothing is left out."""
    document = dict(run.bundle.document)
    for name, value in fields.items():
        _put(document, name, value)
    return replace(run, bundle=replace(run.bundle, document=document))


def without_extension(run: Run, name: str) -> Run:
    for entry in list(entries_of(run)) if name == SOURCES else ():
        # It may have had no other value than that of its source.
        if _is_sourced(entry, run) and entry.declaration.get("required"):
            run = with_entry(run, entry, entry.declared_without("required"))
    document = run.bundle.document
    required = [each for each in document.get("requiredExtensions", ()) if each != name]
    return with_fields(run, custom=omit(document.get("custom", {}), name), requiredExtensions=required)


def _is_sourced(entry: Entry, run: Run) -> bool:
    return entry.section == "parameters" and entry.name in sources_of(run)


def _without_broken_sources(run: Run) -> Run:
    """A parameter means something else without its source, so it goes with that output."""
    if not (sources := sources_of(run)):
        return run
    document = run.bundle.document
    for entry in entries_of(run):
        if _is_sourced(entry, run) and sources[entry.name] not in document.get("outputs", {}):
            return with_entry(run, entry, None)
    left = omit(document["custom"][SOURCES], *(sources.keys() - document.get("parameters", {}).keys()))
    run = with_fields(run, custom={**document["custom"], SOURCES: left})
    return run if left else without_extension(run, SOURCES)


def _definitions_in_use(document: Mapping[str, Any]) -> set[str]:
    return {entry.get("definition") for name in ("parameters", "outputs") for entry in document.get(name, {}).values()}


def _put(document: dict[str, Any], name: str, value: Any) -> None:
    if value:
        document[name] = value
    else:
        document.pop(name, None)
