"""Where a run of cnab-go's Kubernetes driver keeps its things. The Go host speaks to the cluster, through client-go."""

import hashlib
import os
import re
import shutil
from collections.abc import Mapping
from pathlib import Path, PurePosixPath
from typing import Any

from cnab_conformance.adapters.messages import RUN_MARK
from cnab_conformance.errors import ConfigurationError

OPTIONS = {
    "volumes": "for Kubernetes: a folder that the nodes have too, by default the run's temporary folder",
    "node-volumes": "for Kubernetes: the path of that folder on the nodes, if it is another",
    "deadline": "for Kubernetes: the seconds after which a Job is ended, by default 25",
}
WORKERS = 16
NOTES = (
    "Each action gets a new, empty volume, which is kept until its scenario ends. Porter's operator does the same: "
    "it makes a volume for each action, and keeps it as long as the action's resource. "
    "What the driver leaves on a volume or in a Secret counts as stored.",
    "The host gives each Job a deadline. Without one, the driver waits for ever for an image that cannot be pulled.",
)


class Cluster:
    """Names what a run and its scenarios have in the cluster. Each worker works out the same names."""

    def __init__(self, options: Mapping[str, str]) -> None:
        # The driver asks for a pod's log for 26 seconds, so a shorter one would save no time.
        deadline = options.get("deadline", "25")
        if not (re.fullmatch("[0-9]{1,4}", deadline) and 20 <= int(deadline) <= 3600):
            raise ConfigurationError(f"the option deadline takes 20 to 3600 seconds, not {deadline!r}")
        self._deadline = int(deadline)
        self._volumes = Path(options["volumes"]).expanduser().absolute() if "volumes" in options else None
        if self._volumes and not self._volumes.is_dir():
            raise ConfigurationError(f"the option volumes names no folder: {options['volumes']!r}")
        self._on_nodes = options.get("node-volumes")
        if self._on_nodes is not None and not (self._volumes and self._on_nodes.startswith("/")):
            raise ConfigurationError("the option node-volumes takes an absolute path, and needs the option volumes")
        self._namespace = f"cnab-conformance-{os.environ.get(RUN_MARK, os.getpid())}"

    def request_for(self, home: str, *, is_new_action: bool = False) -> dict[str, Any]:
        """With the volume of the scenario's latest action."""
        parent = self._folder_of(home)
        folder = parent / str(len(list(parent.glob("*"))) + is_new_action)
        on_nodes = PurePosixPath(self._on_nodes, *folder.parts[-3:]) if self._on_nodes else folder
        return {
            "namespace": self._namespace,
            "scenario": _scenario_of(home),
            "volume": f"{self._namespace}-{_scenario_of(home)}-{folder.name}",
            "folder": str(folder),
            "nodeFolder": str(on_nodes),
            "deadline": self._deadline,
        }

    def files_on_volumes(self, home: str) -> dict[str, str]:
        files = {}
        for parent, _, names in os.walk(root := self._folder_of(home)):
            for path in (Path(parent, name) for name in names):
                if not path.is_symlink() and path.is_file() and os.access(path, os.R_OK):
                    number, *rest = path.relative_to(root).parts
                    files[f"{'/'.join(rest)} on the volume of action {number}"] = path.read_text(errors="replace")
        return files

    def remove_volumes(self, home: str | None = None) -> None:
        """Those of a scenario, or of the run. The suite removes its own temporary folder."""
        if self._volumes:
            shutil.rmtree(self._folder_of(home) if home else self._volumes / self._namespace, ignore_errors=True)

    def _folder_of(self, home: str) -> Path:
        # Not in the home, where the suite would find each secret a second time.
        return self._volumes / self._namespace / _scenario_of(home) if self._volumes else Path(f"{home}-volumes")


def _scenario_of(home: str) -> str:
    return hashlib.sha256(os.fsencode(home)).hexdigest()[:12]
