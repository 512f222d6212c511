"""What a probe image is, and what the probe in it does after it has reported."""

import base64
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

RUN_TOOL = "/cnab/app/run"
DECOY = "/cnab/app/probe/decoy"
PLAN = "/cnab/app/probe/plan.json"
OUTPUTS = "/cnab/app/outputs"
ANY_ACTION = "*"
# How long a probe waits to be interrupted: the time that a runtime which ignores the signal costs the run.
WAIT_SECONDS = 12

_ALWAYS_WATCHED = ("/cnab/bundle.json", "/cnab/claim.json", "/cnab/app/relocation-mapping.json", "/probe", "/cnab")


@dataclass(frozen=True)
class Behaviour:
    exit: int = 0
    write: Mapping[str, bytes] = field(default_factory=dict)
    overwrite: tuple[str, ...] = ()
    wait_seconds: int = 0
    die: bool = False
    stderr: str = ""

    def document(self) -> dict[str, Any]:
        return {
            "exit": self.exit,
            "write": {path: base64.b64encode(content).decode() for path, content in self.write.items()},
            "overwrite": list(self.overwrite),
            "waitSeconds": self.wait_seconds,
            "die": self.die,
            "stderr": self.stderr,
        }


@dataclass(frozen=True)
class Image:
    """A probe image. The probe reports `name`, which tells the images of one bundle apart."""

    name: str
    actions: Mapping[str, Behaviour] = field(default_factory=dict)
    user: str = ""
    # What the image's own configuration would start.
    default_command: Literal["run tool", "decoy", "none"] = "run tool"
    outputs_folder: bool = True
    # Variables that the image's configuration sets.
    env: Mapping[str, str] = field(default_factory=dict)
    # Paths to read even where the image's user cannot list their folder.
    watch: tuple[str, ...] = ()
    # Other than an OCI index of both architectures. A lone manifest is for amd64, so it is not meant to be run.
    # Nor is `repetitive`, which has data alone: one layer twice, in one manifest for both architectures.
    packaging: Literal["oci-manifest", "docker-manifest", "docker-list", "more-platforms", "repetitive"] | None = None

    def behaviour(self, action: str) -> Behaviour:
        return self.actions.get(action, self.actions.get(ANY_ACTION, Behaviour()))

    def plan(self) -> dict[str, Any]:
        return {
            "image": self.name,
            "own": [RUN_TOOL, PLAN, DECOY],
            "watch": [*self.watch, *_ALWAYS_WATCHED],
            "actions": {action: behaviour.document() for action, behaviour in self.actions.items()},
        }


PLAIN = Image("plain")
