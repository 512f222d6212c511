"""A bundle.json: its structure, and what the runtime looks up in it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from cnab_reference.addresses import Address
from cnab_reference.errors import Refusal
from cnab_reference.jsontext import Document
from cnab_reference.shapes import Breach, ListOf, MapOf, Record, Shape

BUILT_IN_ACTIONS = ("install", "upgrade", "uninstall")
DEPENDENCIES = "io.cnab.dependencies"
PARAMETER_SOURCES = "io.cnab.parameter-sources"

RUN_TOOL = "/cnab/app/run"
OUTPUTS_FOLDER = "/cnab/app/outputs"
BUNDLE_FILE = "/cnab/bundle.json"
CLAIM_FILE = "/cnab/claim.json"
RELOCATION_FILE = "/cnab/app/relocation-mapping.json"

_STRINGS = ListOf(str)
_IMAGE: dict[str, Shape] = {"imageType": str, "contentDigest": str, "size": int, "labels": MapOf(str), "mediaType": str}
_SCOPED: dict[str, Shape] = {"applyTo": _STRINGS, "description": str}
_DESTINATION: dict[str, Shape] = {"env": str, "path": str}
_VERSIONS = Record(optional={"ranges": _STRINGS, "prereleases": bool})
_SOURCES = Record(optional={"output": Record({"name": str})})

SHAPE = Record(
    {"schemaVersion": str, "name": str, "version": str, "invocationImages": ListOf(Record({"image": str}, _IMAGE))},
    {
        "actions": MapOf(Record(optional={"title": str, "description": str, "modifies": bool, "stateless": bool})),
        "credentials": MapOf(Record(optional={**_SCOPED, **_DESTINATION, "required": bool})),
        "custom": dict,
        "definitions": dict,
        "description": str,
        "images": MapOf(Record({"image": str}, {**_IMAGE, "description": str})),
        "keywords": _STRINGS,
        "labels": MapOf(str),
        "license": str,
        "maintainers": ListOf(Record(optional={"name": str, "email": str, "url": str})),
        "outputs": MapOf(Record({"definition": str, "path": str}, {**_SCOPED, "labels": MapOf(str)})),
        "parameters": MapOf(
            Record({"definition": str, "destination": Record(optional=_DESTINATION)}, {**_SCOPED, "required": bool})
        ),
        "requiredExtensions": _STRINGS,
    },
)

# The extensions that this runtime supports.
EXTENSION_SHAPES: dict[str, Shape] = {
    DEPENDENCIES: Record(
        optional={"sequence": _STRINGS, "requires": MapOf(Record({"bundle": str}, {"version": _VERSIONS}))}
    ),
    PARAMETER_SOURCES: MapOf(Record({"sources": _SOURCES}, {"priority": _STRINGS})),
}


@dataclass(frozen=True)
class Action:
    name: str
    modifies: bool
    stateless: bool


@dataclass(frozen=True)
class Origin:
    """Where a bundle was pulled from."""

    # With the digest of its index.
    address: Address
    # If its images are in that repository too.
    relocation: dict[str, str] | None


@dataclass(frozen=True)
class Bundle:
    document: Document
    text: bytes
    # The OCI image layout of a thick bundle.
    layout: Path | None = None
    # Breaches of the specification that do not keep it from running.
    departures: tuple[Breach, ...] = ()
    # The names of images in `layout`, if the archive has a relocation mapping.
    archived_names: Mapping[str, str] = field(default_factory=dict)
    origin: Origin | None = None

    @property
    def name(self) -> str:
        return str(self.document["name"])

    @property
    def version(self) -> str:
        return str(self.document["version"])

    def section(self, name: str) -> dict[str, Any]:
        return dict(self.document.get(name, {}))

    def applying(self, section: str, action: Action) -> dict[str, Document]:
        """The parameters, credentials or outputs of an action."""
        return {name: entry for name, entry in self.section(section).items() if applies_to(entry, action.name)}

    def action(self, name: str) -> Action:
        if name in BUILT_IN_ACTIONS:
            return Action(name, modifies=True, stateless=False)
        custom = self.section("actions")
        if name not in custom:
            raise Refusal(f"the bundle has no action {name!r}; it has {', '.join([*BUILT_IN_ACTIONS, *custom])}")
        return Action(name, custom[name].get("modifies", False), custom[name].get("stateless", False))


def applies_to(entry: Document, action: str) -> bool:
    return not entry.get("applyTo") or action in entry["applyTo"]
