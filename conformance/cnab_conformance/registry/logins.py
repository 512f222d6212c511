"""Who may use the embedded registry: Basic authentication, or tokens as Docker's registries give them out."""

import base64
import json
import secrets
from urllib.parse import parse_qsl

from cnab_conformance.loopback import Answer, Request
from cnab_conformance.registry.answers import Answers
from cnab_conformance.registry.refusals import JSON, RegistryRefusal

TOKEN_PATH = "/token"


class Logins:
    def __init__(self, answers: Answers, address: str) -> None:
        self._kind = answers.login
        self._realm = f"http://{address}{TOKEN_PATH}"
        # A colon in the password trips a client that splits at each one.
        self.credentials = {"username": "probe", "password": f"{secrets.token_hex(6)}:+/ {secrets.token_hex(6)}"}
        # By token, each repository and action that it is good for.
        self._grants: dict[str, set[tuple[str, str]]] = {}

    def allows(self, request: Request, name: str, action: str) -> bool:
        """Without a name, any token will do."""
        if self._kind in (None, "basic"):
            return not self._kind or self._has_credentials(request)
        scheme, _, token = request.headers.get("Authorization", "").partition(" ")
        granted = self._grants.get(token) if scheme.lower() == "bearer" else None
        return granted is not None and (not name or (name, action) in granted)

    def require(self, request: Request, name: str = "") -> None:
        action = "pull" if request.method in ("GET", "HEAD") else "push"
        if not self.allows(request, name, action):
            scope = f',scope="repository:{name}:{"pull" if action == "pull" else "pull,push"}"' if name else ""
            bearer = f'Bearer realm="{self._realm}",service="probe"{scope}'
            challenge = 'Basic realm="probe"' if self._kind == "basic" else bearer
            raise RegistryRefusal(401, "UNAUTHORIZED", "a login is needed", {"WWW-Authenticate": challenge})

    def grant(self, request: Request) -> Answer:
        """By GET, or by OAuth's form."""
        fields = parse_qsl(request.body.decode(errors="replace") if request.method == "POST" else request.raw_query)
        is_known = self._has_credentials(request) or self.credentials.items() <= set(fields)
        if self._kind != "anonymous" and not is_known:
            raise RegistryRefusal(401, "UNAUTHORIZED", "the user or the password is wrong")
        scopes = [scope.split(":") for name, value in fields if name == "scope" for scope in value.split()]
        self._grants[token := secrets.token_hex(16)] = {
            (scope[1], action) for scope in scopes if len(scope) == 3 for action in scope[2].split(",")
        }
        return Answer(200, json.dumps({"token": token, "access_token": token, "expires_in": 3600}).encode(), JSON)

    def _has_credentials(self, request: Request) -> bool:
        pair = base64.b64encode("{username}:{password}".format(**self.credentials).encode()).decode()
        scheme, _, given = request.headers.get("Authorization", "").partition(" ")
        return scheme.lower() == "basic" and given == pair
