"""How the embedded registry turns a request down."""

import json
from collections.abc import Mapping

from cnab_conformance.loopback import Answer

JSON = {"Content-Type": "application/json"}


class RegistryRefusal(Exception):
    """With a status and an error code of the distribution specification."""

    def __init__(self, status: int, code: str, message: str, headers: Mapping[str, str] | None = None) -> None:
        super().__init__(message)
        body = {"errors": [{"code": code, "message": message}]}
        self.answer = Answer(status, json.dumps(body).encode(), {**JSON, **(headers or {})})


class Malformed(RegistryRefusal):
    """The request breaks that specification, so every registry may refuse it."""
