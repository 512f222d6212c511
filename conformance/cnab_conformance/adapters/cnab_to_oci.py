"""Drives the cnab-to-oci command, which pushes and pulls bundles and runs none."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import ClassVar

from cnab_conformance.adapters.base import Adapter
from cnab_conformance.adapters.messages import (
    PROTOCOL,
    DescribeRequest,
    Description,
    PullRequest,
    PullResponse,
    PushRequest,
    RunResponse,
)
from cnab_conformance.adapters.programs import Program, find_program, logged_in, pulled, registry_tool


class CnabToOciAdapter(Adapter):
    known_options: ClassVar[Mapping[str, str]] = {"program": "the cnab-to-oci executable, by default the one on PATH"}

    def __init__(self, options: Mapping[str, str]) -> None:
        super().__init__(options)
        self._path = find_program("cnab-to-oci", options)

    def describe(self, request: DescribeRequest) -> Description:
        version = re.search(r"Version: *v?(\S+)", Program("cnab-to-oci", self._path).ask("version"))
        return {
            "protocol": PROTOCOL,
            "name": "cnab-to-oci",
            "version": version[1] if version else "unknown",
            "profiles": ["registries-1.0-draft"],
            "features": ["push", "pull", "login"],
            "images": "layout",
            "notes": ["It pushed without --auto-update-bundle, which rewrites the bundle."],
        }

    def push(self, request: PushRequest) -> RunResponse:
        tool = registry_tool("cnab-to-oci", self._path, Path(request["home"]), logged_in(request))
        return tool.act("push", request["bundle"], f"--target={request['reference']}", "--push-images=false")

    def pull(self, request: PullRequest) -> PullResponse:
        home = Path(request["home"])
        bundle, mapping = home / "bundle.json", home / "relocation-mapping.json"
        for file in (bundle, mapping):
            file.unlink(missing_ok=True)
        flags = f"--bundle={bundle}", f"--relocation-map={mapping}"
        tool = registry_tool("cnab-to-oci", self._path, home, logged_in(request))
        return pulled(tool.act("pull", request["reference"], *flags), bundle, mapping)
