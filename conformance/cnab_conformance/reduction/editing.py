"""Changes the entries and fields of a step, and keeps it valid."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import count
from typing import Any

from cnab_conformance.harness.scenario import Run
from cnab_conformance.model.entries import SOURCES, UNSUPPLIED, Entry, entries_of, omit, sources_of


def unused(stem: str, taken: Any) -> str:
    return next(name for number in count(1) if (name := f"{stem}{number if number > 1 else ''}") not in taken)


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
