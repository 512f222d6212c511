"""Drives signy, which verifies bundles against a Notary server and runs none."""

import re
import shutil
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import ClassVar

from cnab_conformance.adapters.base import Adapter
from cnab_conformance.adapters.messages import PROTOCOL, DescribeRequest, Description, RunResponse, VerifyRequest
from cnab_conformance.adapters.programs import Program, find_program, registry_tool


class SignyAdapter(Adapter):
    known_options: ClassVar[Mapping[str, str]] = {"program": "the signy executable, by default the one on PATH"}

    def __init__(self, options: Mapping[str, str]) -> None:
        super().__init__(options)
        self._path = find_program("signy", options)

    def describe(self, request: DescribeRequest) -> Description:
        stated = re.findall(r"(?:Version|Commit): *v?(\S+)", Program("signy", self._path).ask("version"))
        return {
            "protocol": PROTOCOL,
            "name": "signy",
            "version": next((text for text in stated if text != "unknown"), "unknown"),
            "profiles": ["security-1.0"],
            "features": ["notary-v1", "thick-bundles", "in-toto", "in-toto-inline"],
            "images": "layout",
            "bundles": "registry",
            "notes": ["signy checks in-toto metadata only with --in-toto, which it got in the steps on in-toto."],
        }

    def verify(self, request: VerifyRequest) -> RunResponse:
        home, trust = Path(request["home"]), request["trust"]
        root = home / "trust" / "tuf" / trust["target"].rpartition(":")[0] / "metadata" / "root.json"
        # Once: signy replaces the file when it has verified a newer root.
        if not root.exists():
            root.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(trust["root"], root)
        # Its defaults for --server and --image are public hosts. It copies its working folder for inspections.
        flags = [f"--server={trust['url']}", f"--dir={home / 'trust'}", "--image="]
        flags += ["--in-toto", "--verify-on-os"] if trust.get("inToto") else []
        flags += ["--thick", f"--local={request['bundle']}"] if "bundle" in request else []
        signy = registry_tool("signy", self._path, home / "empty")
        signy = replace(signy, variables={"HOME": str(home), "DOCKER_CONFIG": str(home)})
        return signy.act("verify", *flags, request.get("reference", trust["target"]))
