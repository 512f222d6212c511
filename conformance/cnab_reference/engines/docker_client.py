"""Reaches the engine that the `docker` command would."""

import os
from pathlib import Path
from typing import Any

import docker
from docker.context import ContextAPI
from docker.errors import ContextException, InvalidConfigFile
from docker.utils.config import find_config_file

from cnab_reference import departures, jsontext
from cnab_reference.errors import MachineError, Refusal

_TIMEOUT = 120


def connect() -> Any:
    config: Any = find_config_file()
    try:
        context = None if os.environ.get("DOCKER_HOST") else os.environ.get("DOCKER_CONTEXT") or _current(config)
        if context in (None, "", "default"):
            return docker.from_env(timeout=_TIMEOUT).api
        # The library would go on to the default engine, and a bundle would run where the user did not mean it to.
        if ContextAPI.get_context(context) is None:
            raise MachineError(f"there is no Docker context {context!r}; see `docker context ls`, or set DOCKER_HOST")
        return docker.DockerClient.from_context(context, timeout=_TIMEOUT).api
    except ContextException as error:
        raise MachineError(f"the Docker context cannot be read: {error}") from None
    except (Refusal, InvalidConfigFile, ValueError, TypeError, AttributeError) as error:
        raise MachineError(f"Docker's settings in {config} are malformed: {error}") from None


def _current(config: str | None) -> Any:
    # Like Docker, go on without a file that is another user's.
    if not config or not os.access(config, os.R_OK):
        return None
    text = departures.as_plain_utf8(jsontext.read_file(Path(config), "the file"), "the file")
    return jsontext.parse(text, "the file").get("currentContext") if text.strip() else None
