"""One scenario's Porter home: its configuration, its secret store, and the sets that carry an action's values."""

import hashlib
import json
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

from cnab_conformance.adapters.programs import Program, path_sources

_SET = "conformance"
# The URL may hold a password, so it travels in the environment.
_CONFIG = """\
default-storage = "scenario"
default-secrets-plugin = "filesystem"

[telemetry]
enabled = false

[[storage]]
name = "scenario"
plugin = "mongodb"

[storage.config]
url = "${env.CNAB_CONFORMANCE_DATABASE}"
timeout = 600
"""


class Home:
    def __init__(self, folder: Path, program: Path, database_url: str, login: Mapping[str, str] | None = None) -> None:
        self._folder = folder
        variables = {
            **(login or {}),
            "PORTER_HOME": str(folder),
            "CNAB_CONFORMANCE_DATABASE": database_url,
            # On a busy machine the suite's time-out has to end first: Porter's own would look like a refusal.
            "PORTER_PLUGIN_START_TIMEOUT": "600s",
            # By default Porter resolves no range of versions.
            "PORTER_DEPENDENCIES_VERSION_STRATEGY": "max-minor",
        }
        # Porter reads a porter.yaml in its working folder, so that is not the user's.
        self.porter = Program("Porter", program, variables, folder)
        folder.mkdir(parents=True, exist_ok=True)
        # Porter warns of a configuration that others can read.
        (folder / "config.toml").touch(mode=0o600)
        (folder / "config.toml").write_text(_CONFIG)

    def parameter_flags(self, parameters: Mapping[str, Any], installation: str, declared: Collection[str]) -> list[str]:
        """Uses --param, but a parameter set for the values that it would change. Porter remembers both kinds.

        It forgets a --param that the bundle no longer declares, but refuses a set with one. So the set loses it too.
        """
        own_set = f"{_SET}-{hashlib.sha256(installation.encode()).hexdigest()[:12]}"
        texts = {name: value if isinstance(value, str) else json.dumps(value) for name, value in parameters.items()}
        direct = {name: text for name, text in texts.items() if _survives_flag(name, text)}
        earlier = self._applied("parameters", own_set)
        entries = [entry for entry in earlier if entry["name"] in declared and entry["name"] not in texts]
        entries += [{"name": name, "source": {"value": text}} for name, text in texts.items() if name not in direct]
        self._apply("parameters", own_set, entries)
        flags = [f"--param={name}={text}" for name, text in direct.items()]
        return [*flags, f"--parameter-set={own_set}"] if entries else flags

    def credential_flags(self, credentials: Mapping[str, str]) -> list[str]:
        """Porter reads an installation's set again on each action, so it holds this action's credentials only."""
        self._apply("credentials", _SET, path_sources(credentials))
        return [f"--credential-set={_SET}"] if credentials else []

    def _applied(self, kind: str, name: str) -> list[dict[str, Any]]:
        file = self._set_file(kind, name)
        return json.loads(file.read_bytes())[kind] if file.exists() else []

    def _apply(self, kind: str, name: str, entries: list[dict[str, Any]]) -> None:
        if entries != self._applied(kind, name):
            file = self._set_file(kind, name)
            file.write_text(json.dumps({"schemaVersion": "1.0.1", "name": name, kind: entries}))
            self.porter.ask(kind, "apply", str(file))

    def _set_file(self, kind: str, name: str) -> Path:
        return self._folder / f"{name}-{kind}.json"


def read_secrets(folder: Path) -> dict[str, bytes]:
    return {file.name: file.read_bytes() for file in folder.glob("secrets/*") if file.is_file()}


def _survives_flag(name: str, text: str) -> bool:
    """Porter trims both sides of NAME=VALUE, and an argument has a bounded size and no NUL."""
    trimmed = name == name.strip() and text == text.strip()
    return trimmed and "=" not in name and "\0" not in text and len(text.encode()) < 30_000
