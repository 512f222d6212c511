"""Bundles with many entries. Names may hold any character here, which a place for `Bundle.set` may not."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.probe.plan import OUTPUTS, Behaviour, Image

STRING = {"type": "string"}


def adding(bundle: Bundle, **sections: Mapping[str, Any]) -> Bundle:
    merged = {name: {**bundle.document.get(name, {}), **entries} for name, entries in sections.items() if entries}
    return replace(bundle, document={**bundle.document, **merged})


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


def of_size(size: int, label: str = "") -> str:
    """No two blocks are alike, so that a cut or a swap shows. Yet it packs well, which keeps the evidence small."""
    blocks = (f"{label}{number:06}".ljust(4095, "x") + "|" for number in range(-(-size // 4096)))
    return "".join(blocks)[: size - 3] + "end"
