"""Asks git about the folder that a runtime is built from."""

import os
import subprocess
from pathlib import Path

from cnab_conformance.adapters.messages import Checkout

_SECONDS = 60


def checkout_in(folder: Path, marker: str, sources: str) -> Checkout | None:
    """None unless git tracks the file `marker` there. A file that matches `sources` counts even if git ignores it."""
    try:
        _git(folder, "ls-files", "--error-unmatch", marker)
        changes = _git(folder, "status", "--porcelain", "--untracked-files=all", "--", ".")
        hidden = _git(folder, "ls-files", "--others", "--", sources)
        return {"commit": _git(folder, "rev-parse", "--verify", "HEAD"), "dirty": bool(changes or hidden)}
    except (OSError, subprocess.SubprocessError):
        return None


def _git(folder: Path, *arguments: str) -> str:
    # In a hook of git's, these would name another repository.
    environment = {name: value for name, value in os.environ.items() if name not in ("GIT_DIR", "GIT_INDEX_FILE")}
    command = ["git", "--no-optional-locks", *arguments]
    ended = subprocess.run(command, cwd=folder, env=environment, capture_output=True, check=True, timeout=_SECONDS)
    return ended.stdout.decode(errors="replace").strip()
