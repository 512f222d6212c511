"""Bundles with many entries. Names may hold any character here, which a place for `Bundle.set` may not."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.scenario import Run
from cnab_conformance.probe.plan import OUTPUTS, Behaviour, Image

STRING = {"type": "string"}


def adding(bundle: Bundle, **sections: Mapping[str, Any]) -> Bundle:
    merged = {name: {**bundle.document.get(name, {}), **entries} for name, entries in sections.items() if entries}
    return replace(bundle, document={**bundle.document, **merged})


def requiring(bundle: Bundle, extension: str, content: Any) -> Bundle:
    """With the extension under `custom`, and among those that are required."""
    required = [*bundle.document.get("requiredExtensions", ()), extension]
    return adding(bundle, custom={extension: content}).set("/requiredExtensions", required)


def with_parameters(
    definitions: Mapping[str, Any], places: Mapping[str, Mapping[str, str]] | None = None, bundle: Bundle = PLAIN_BUNDLE
) -> Bundle:
    """A parameter that has no entry in `places` goes to a variable and a file of its own."""
    numbered = {name: {"env": f"PROBE_P{n}", "path": f"/probe/p{n}"} for n, name in enumerate(definitions)}
    destinations = {**numbered, **(places or {})}
    parameters = {name: {"definition": name, "destination": destinations[name]} for name in definitions}
    return adding(bundle, definitions=definitions, parameters=parameters)


def with_outputs(
    image: str,
    contents: Mapping[str, bytes | None],
    definitions: Mapping[str, Any] | None = None,
    paths: Mapping[str, str] | None = None,
    *,
    exit: int = 0,
) -> Bundle:
    """The image writes each content on every action. By default an output is a string, in a file of its own."""
    files = {name: f"{OUTPUTS}/{(paths or {}).get(name, f'o{n}')}" for n, name in enumerate(contents)}
    write = {files[name]: content for name, content in contents.items() if content is not None}
    return adding(
        PLAIN_BUNDLE.running(Image(image, {"*": Behaviour(write=write, exit=exit)})),
        definitions={name: (definitions or {}).get(name, STRING) for name in contents},
        outputs={name: {"definition": name, "path": path} for name, path in files.items()},
    )


def merged(name: str, first: Run, *others: Run, **changes: Any) -> Run:
    """One step with the entries of all, and with each field in which one of them differs from the plain bundle."""
    document, plain = dict(first.bundle.document), PLAIN_BUNDLE.document
    for other in (each.bundle.document for each in others):
        for key in plain.keys() - other.keys():
            del document[key]
        for key, value in other.items():
            if isinstance(value, dict):
                document[key] = _joined(document.get(key, {}), value)
            elif value != plain.get(key):
                document[key] = value
    runs = (first, *others)
    supplied = {key: _joined(*(getattr(run, key) for run in runs)) for key in ("parameters", "credentials")}
    bundle = Bundle(document, tuple(image for run in runs for image in run.bundle.images))
    return replace(first, name=name, bundle=bundle, **{**supplied, **changes})


def packed(dense: Run, *steps: Run) -> list[Run]:
    """The dense step, and the steps that it stands in for. They are played only if it does not end well."""
    return [replace(dense, control=None, may_be_refused=True), *(replace(each, packed_in=dense.name) for each in steps)]


def _joined(*tables: Mapping[str, Any]) -> dict[str, Any]:
    joined = {key: value for table in tables for key, value in table.items()}
    if clashes := [key for table in tables for key, value in table.items() if joined[key] != value]:
        raise ValueError(f"the steps to merge disagree about {clashes[0]}")
    return joined


def of_size(size: int, label: str = "") -> str:
    """No two blocks are alike, so that a cut or a swap shows. Yet it packs well, which keeps the evidence small."""
    blocks = (f"{label}{number:06}".ljust(4095, "x") + "|" for number in range(-(-size // 4096)))
    return "".join(blocks)[: size - 3] + "end"
