"""What a probe image is, and what the probe in it does after it has reported."""

import base64
import posixpath
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple

RUN_TOOL = "/cnab/app/run"
DECOY = "/cnab/app/probe/decoy"
PLAN = "/cnab/app/probe/plan.json"
OUTPUTS = "/cnab/app/outputs"
ANY_ACTION = "*"
# How long a probe waits to be interrupted: the time that a runtime which ignores the signal costs the run.
WAIT_SECONDS = 12

_ALWAYS_WATCHED = ("/cnab/bundle.json", "/cnab/claim.json", "/cnab/app/relocation-mapping.json", "/probe", "/cnab")


# For an image whose user has a name.
ACCOUNTS = {
    "/etc/passwd": b"root:x:0:0::/root:/cnab/app/run\napp:x:1234:2345::/home/app:/cnab/app/run\n",
    "/etc/group": b"root:x:0:\napp:x:2345:\nstaff:x:50:\n",
}
# The fields of an image that reduction can put back to their usual values, one at a time.
SETTINGS = ("user", "default_command", "working_folder", "env", "outputs_folder", "packaging")
_WITHOUT = ".without."


class Link(NamedTuple):
    path: str
    # A file that the probe has written. For a symbolic link it may be relative.
    target: str
    is_hard: bool = False


@dataclass(frozen=True)
class Behaviour:
    exit: int = 0
    write: Mapping[str, bytes] = field(default_factory=dict)
    overwrite: tuple[str, ...] = ()
    wait_seconds: int = 0
    die: bool = False
    stderr: str = ""
    links: tuple[Link, ...] = ()

    def content_at(self, path: str) -> bytes | None:
        targets = (posixpath.join(posixpath.dirname(path), link.target) for link in self.links if link.path == path)
        return self.write.get(posixpath.normpath(next(targets, path)), self.write.get(path))

    def document(self) -> dict[str, Any]:
        return {
            "exit": self.exit,
            "write": {path: base64.b64encode(content).decode() for path, content in self.write.items()},
            "links": [{"path": path, "target": target, "isHard": is_hard} for path, target, is_hard in self.links],
            "overwrite": list(self.overwrite),
            "waitSeconds": self.wait_seconds,
            "die": self.die,
            "stderr": self.stderr,
        }


@dataclass(frozen=True)
class Image:
    """A probe image. The probe reports its `family`, which tells the images of one bundle apart."""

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
    # `nested` has an index within its index, and `attested` has an attestation beside its architectures.
    packaging: (
        Literal["oci-manifest", "docker-manifest", "docker-list", "more-platforms", "repetitive"]
        | Literal["nested", "attested", "large-manifest"]
        | None
    ) = None
    working_folder: str | None = None

    @property
    def family(self) -> str:
        """The name of the image that it was made from by `without`, or else its own."""
        return self.name.partition(_WITHOUT)[0]

    @property
    def settings(self) -> list[str]:
        """Those in which it differs from the plain image."""
        return [name for name in SETTINGS if getattr(self, name) != getattr(PLAIN, name)]

    @property
    def has_named_user(self) -> bool:
        return any(map(str.isalpha, self.user))

    def without(self, setting: str) -> "Image":
        gone = sorted({*self.name.split(_WITHOUT)[1:], setting})
        return replace(self, name=_WITHOUT.join([self.family, *gone]), **{setting: getattr(PLAIN, setting)})

    def behaviour(self, action: str) -> Behaviour:
        return self.actions.get(action, self.actions.get(ANY_ACTION, Behaviour()))

    def plan(self) -> dict[str, Any]:
        return {
            "image": self.family,
            "own": [RUN_TOOL, PLAN, DECOY, *(ACCOUNTS if self.has_named_user else ())],
            "watch": [*self.watch, *_ALWAYS_WATCHED],
            "actions": {action: behaviour.document() for action, behaviour in self.actions.items()},
        }


PLAIN = Image("plain")
