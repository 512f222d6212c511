"""Drives Duffle, the specification's first runtime, through its command line."""

import base64
import json
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any, ClassVar

from cnab_conformance.adapters.base import Adapter
from cnab_conformance.adapters.messages import (
    PROTOCOL,
    DescribeRequest,
    Description,
    ListRequest,
    ListResponse,
    RunRequest,
    RunResponse,
    StateRequest,
    StateResponse,
)
from cnab_conformance.adapters.programs import Program, find_program, path_sources, refuse_podman

_NOTES = [
    "Duffle takes no bundle for a custom action: it runs the one in the stored claim.",
    "Duffle cannot list by bundle name: the adapter selects from the stored claims.",
]


class DuffleAdapter(Adapter):
    known_options: ClassVar[Mapping[str, str]] = {"program": "the duffle executable, by default the one on PATH"}

    def __init__(self, options: Mapping[str, str]) -> None:
        super().__init__(options)
        self._path = find_program("duffle", options)

    def describe(self, request: DescribeRequest) -> Description:
        refuse_podman("Duffle")
        return {
            "protocol": PROTOCOL,
            "name": "duffle",
            # A build without Duffle's own Makefile prints an empty line.
            "version": Program("Duffle", self._path).ask("version").strip() or "unknown",
            "profiles": ["core-1.0", "claims-1.0-wd"],
            "features": ["custom-actions", "outputs", "relocation"],
            "images": "docker",
            "notes": _NOTES,
        }

    def run(self, request: RunRequest) -> RunResponse:
        duffle = Program("Duffle", self._path, {"DUFFLE_HOME": request["home"]})
        with tempfile.TemporaryDirectory(prefix="cnab-duffle-") as scratch:
            return duffle.act(*_arguments(request, Path(scratch)))

    def state(self, request: StateRequest) -> StateResponse:
        claim = _claims(request["home"]).get(request["installation"])
        if claim is None:
            return {"claims": [], "results": [], "outputs": {}}
        outputs = {name: base64.b64encode(text.encode()).decode() for name, text in claim.get("outputs", {}).items()}
        return {"claims": [claim], "results": [], "outputs": outputs}

    def list(self, request: ListRequest) -> ListResponse:
        wanted = request.get("bundleName")
        claims = _claims(request["home"])
        return {"installations": [name for name in claims if wanted in (None, claims[name]["bundle"]["name"])]}


def _arguments(request: RunRequest, scratch: Path) -> list[str]:
    def file(name: str, document: object) -> Path:
        (scratch / name).write_text(json.dumps(document, ensure_ascii=False), encoding="utf-8")
        return scratch / name

    flags = []
    # A file keeps each value's type. With none, Duffle reuses the values of the stored claim.
    if request["parameters"]:
        flags.append(f"--parameters={file('parameters.json', request['parameters'])}")
    if request["credentials"]:
        credential_set = {"name": "conformance", "credentials": path_sources(request["credentials"])}
        flags.append(f"--credentials={file('credentials.yaml', credential_set)}")
    if mapping := request.get("relocationMapping"):
        flags.append(f"--relocation-mapping={mapping}")

    action, name, bundle = request["action"], request["installation"], request["bundle"]
    if action == "install":
        return [action, *flags, "--bundle-is-file", "--", name, bundle]
    if action in ("upgrade", "uninstall"):
        return [action, *flags, f"--bundle-file={bundle}", "--", name]
    return ["run", *flags, "--", action, name]


def _claims(home: str) -> dict[str, Any]:
    return {file.stem: json.loads(file.read_bytes()) for file in sorted(Path(home, "claims").glob("*.json"))}
