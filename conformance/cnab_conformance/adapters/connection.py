"""Calls an adapter, of either kind, and checks its answer against the protocol."""

import base64
import json
import os
import re
import signal
import sys
from abc import ABC, abstractmethod
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from cnab_conformance import limits, schemas
from cnab_conformance.adapters.choice import AdapterChoice
from cnab_conformance.adapters.process import AdapterProcess, Watcher
from cnab_conformance.errors import AdapterError, ConfigurationError, UnavailableError
from cnab_conformance.text.json_parsing import parse_json

_PREPARE_TIMEOUT = 1800
# Python's start and the adapter's imports come on top of a call's time.
_START_SECONDS = 20
# Where a schema's message was cut short. No later search would recognise a secret that the cut went through.
_CUT = re.compile(r"\S* \.\.\. \S*")


class Connection(ABC):
    """Serves one call at a time."""

    def __init__(self, choice: AdapterChoice, environment: Mapping[str, str], timeout: float) -> None:
        self._choice = choice
        self._environment = environment
        self._timeout = timeout

    def call(self, verb: str, request: Mapping[str, Any], watcher: Watcher) -> Any:
        """The response, without its optional fields that are null."""
        try:
            response = self._transmit(verb, request, watcher)
            if problem := schemas.first_problem(f"protocol/{verb}.response", response):
                raise AdapterError(f"broke the protocol: {_CUT.sub(' ... ', problem)}")
            if verb == "describe" and len(json.dumps(response)) > limits.DESCRIPTION_BYTES:
                raise AdapterError(f"sent more than the limit of {limits.DESCRIPTION_BYTES:,} bytes")
            if verb == "state":
                _check_base64({f"the output {name!r}": text for name, text in response["outputs"].items()})
            if verb == "pull":
                _check_base64({"`bundle`": response.get("bundle") or ""})
        except AdapterError as error:
            raise AdapterError(f"the adapter's `{verb}` {error}") from None
        return {name: value for name, value in response.items() if value is not None}

    @abstractmethod
    def _transmit(self, verb: str, request: Mapping[str, Any], watcher: Watcher) -> Any: ...

    @abstractmethod
    def close(self) -> None: ...


class CommandConnection(Connection):
    def __init__(self, choice: AdapterChoice, environment: Mapping[str, str], timeout: float) -> None:
        super().__init__(choice, environment, timeout)
        # Groups that outlived their call: an adapter may start a server for later calls.
        self._lingering: list[int] = []

    def _transmit(self, verb: str, request: Mapping[str, Any], watcher: Watcher) -> Any:
        options = {"options": self._choice.options} if self._choice.options else {}
        process = AdapterProcess([*self._choice.command, verb], self._environment)
        answer = process.run_to_end(json.dumps({**request, **options}).encode(), self._timeout, watcher)
        self._lingering = [group for group in (*self._lingering, process.group) if _signal_group(group, 0)]
        return _parse(answer, limits.JSON_DEPTH)

    def close(self) -> None:
        while self._lingering:
            _signal_group(self._lingering.pop(), signal.SIGKILL)


class PythonConnection(Connection):
    _host: AdapterProcess | None = None

    def _transmit(self, verb: str, request: Mapping[str, Any], watcher: Watcher) -> Any:
        if self._host is None:
            command = [sys.executable, "-P", "-m", f"{__package__}.host", self._choice.target()]
            self._host = AdapterProcess(command, self._environment)
            try:
                self._ask({"verb": "load", "options": self._choice.options}, self._timeout + _START_SECONDS, watcher)
                self._ask({"verb": "prepare"}, _PREPARE_TIMEOUT, watcher)
            except BaseException:
                self.close()
                raise
        return self._ask({"verb": verb, "request": request}, self._timeout, watcher)

    def _ask(self, call: Mapping[str, Any], timeout: float, watcher: Watcher) -> Any:
        # A host that fails is ended, so it is put back only after it has answered.
        host, self._host = self._host, None
        assert host is not None
        line = host.ask(json.dumps(call).encode(), timeout, watcher)
        self._host = host
        answer = _parse(line, limits.JSON_DEPTH + 1)
        if "error" not in answer:
            return answer["response"]
        kinds = {ConfigurationError.exit_status: ConfigurationError, UnavailableError.exit_status: UnavailableError}
        raise kinds.get(answer.get("status"), AdapterError)(answer["error"])

    def close(self) -> None:
        if self._host is not None:
            self._host.finish()
            self._host = None


def connect(choice: AdapterChoice, environment: Mapping[str, str], timeout: float) -> Connection:
    return (CommandConnection if choice.command else PythonConnection)(choice, environment, timeout)


def _parse(answer: bytes, depth: int) -> Any:
    if not answer or answer.isspace():
        raise AdapterError("printed nothing; it must print one JSON object")
    try:
        return parse_json(answer, depth)
    except ValueError as error:
        hint = "" if answer.lstrip().startswith(b"{") else "; standard output must hold one JSON object and no more"
        raise AdapterError(f"gave an answer that cannot be read: {error}{hint}") from None


def _check_base64(texts: Mapping[str, str]) -> None:
    for what, text in texts.items():
        try:
            base64.b64decode("".join(text.split()), validate=True)
        except ValueError:
            raise AdapterError(f"broke the protocol: {what} is not in base64") from None


def _signal_group(group: int, number: int) -> bool:
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(group, number)
        return True
    return False
