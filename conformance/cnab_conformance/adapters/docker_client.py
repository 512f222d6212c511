"""Reaches the engine that the `docker` command would, and reads that command's config.json."""

import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import docker
from docker.auth import AuthConfig
from docker.context import ContextAPI
from docker.context.config import get_current_context_name
from docker.errors import ContextException, DockerException, InvalidConfigFile
from docker.utils.config import find_config_file

from cnab_conformance.errors import ConfigurationError
from cnab_conformance.text.files import read_text
from cnab_conformance.text.json_parsing import parse_json

_TIMEOUT = 120


def connect() -> docker.APIClient:
    with _naming_the_config():
        name = _context_name()
        client = docker.from_context(name, timeout=_TIMEOUT) if name else docker.from_env(timeout=_TIMEOUT)
    api: docker.APIClient = client.api
    # No proxy applies to a socket, and to look for one takes longer than most requests.
    api.trust_env = not api.base_url.startswith("http+docker://")
    return api


def is_podman(version: dict[str, Any]) -> bool:
    return any("Podman" in component["Name"] for component in version.get("Components") or ())


def stored_login(host: str) -> dict[str, str]:
    """What `docker login` stored for a registry, or nothing."""
    with _naming_the_config():
        config = _config()
        logins = {
            "auths": AuthConfig.parse_auth(config.get("auths") or {}, raise_on_error=True),
            "credsStore": config.get("credsStore"),
            "credHelpers": config.get("credHelpers") or {},
        }
        try:
            # The library warns of a missing helper before it raises.
            with warnings.catch_warnings(action="ignore"):
                stored = AuthConfig(logins).resolve_authconfig(host) or {}
        except DockerException as error:
            raise ConfigurationError(f"the credential helper that {_config_file()} names failed: {error}") from None
    # The keys differ in case between a file and a credential helper.
    return {key.lower(): value for key, value in stored.items() if value}


def _context_name() -> str | None:
    if os.environ.get("DOCKER_HOST"):
        return None
    name: str = os.environ.get("DOCKER_CONTEXT") or _current_context()
    try:
        # The library would go on to the default engine, which the user did not choose.
        if ContextAPI.get_context(name) is None:
            raise ConfigurationError(
                f"there is no Docker context {name!r}; see `docker context ls`, or set DOCKER_HOST"
            )
    except ContextException as error:
        raise ConfigurationError(f"the Docker context {name!r} cannot be read: {error}") from None
    return None if name == "default" else name


def _current_context() -> str:
    name: str = _config().get("currentContext") or "default"
    # Like the library, Docker ignores a file with that mark. The runtime would use another engine than the suite.
    if name != (get_current_context_name() or "default"):
        raise ConfigurationError(
            f"{_config_file()} names the context {name!r}, but Docker ignores the file; "
            "save it as UTF-8 without a byte-order mark"
        )
    return name


def _config() -> Any:
    # The library takes a file that it cannot parse, such as one with a byte-order mark, for an empty one.
    path = _config_file()
    # After `sudo docker login` the file may be root's. Docker then goes on without it.
    text = read_text(path) if path and os.access(path, os.R_OK) else ""
    return parse_json(text) if text.strip() else {}


def _config_file() -> Path | None:
    return Path(str(found)) if (found := find_config_file()) else None


@contextmanager
def _naming_the_config() -> Iterator[None]:
    try:
        yield
    except (InvalidConfigFile, ValueError, TypeError, AttributeError) as error:
        raise ConfigurationError(f"Docker's settings in {_config_file()} are malformed: {error}") from None
