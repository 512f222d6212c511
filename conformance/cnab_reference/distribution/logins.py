"""Answers a registry's challenge with the user's Docker login."""

import base64
import re
import warnings
from collections.abc import Mapping

import requests

from cnab_reference import jsontext, web
from cnab_reference.errors import Refusal

_MOST_TOKEN_BYTES = 1 << 20


def authorization(session: requests.Session, host: str, url: str, challenge: str, scopes: list[str]) -> str | None:
    """The header to try again with."""
    login = stored_login(host)
    pair = f"{login.get('username', '')}:{login['password']}" if login.get("password") else None
    basic = f"Basic {base64.b64encode(pair.encode()).decode()}" if pair else None
    if not challenge.lower().startswith("bearer"):
        return basic
    fields = dict(re.findall(r'(\w+)="([^"]*)"', challenge))
    realm = fields.get("realm", "")
    if not realm.startswith("https://") and not (url.startswith("http://") and web.is_loopback(realm)):
        raise Refusal(f"the registry {host} asks for the login without TLS, at {realm!r}")
    wanted = {"service": fields.get("service", ""), "scope": scopes}
    if refresh := login.get("identitytoken"):
        form = {"grant_type": "refresh_token", "refresh_token": refresh, "client_id": "cnab-reference"}
        response = session.post(realm, {**wanted, "scope": " ".join(scopes), **form}, timeout=web.TIMEOUT, stream=True)
    else:
        headers = {"Authorization": basic} if basic else {}
        response = session.get(realm, params=wanted, headers=headers, timeout=web.TIMEOUT, stream=True)
    answer = b"".join(web.bounded(response, _MOST_TOKEN_BYTES, "the registry's token"))
    grant = jsontext.parse(answer, "the registry's token") if response.ok else None
    token = grant.get("token") or grant.get("access_token") if isinstance(grant, dict) else None
    return f"Bearer {token}" if isinstance(token, str) and token.isascii() and token.isprintable() else None


def stored_login(host: str) -> Mapping[str, str]:
    """A credential helper that is missing or broken does not matter for a public repository."""
    from docker.auth import load_config
    from docker.errors import DockerException

    try:
        with warnings.catch_warnings(action="ignore"):
            found = load_config().resolve_authconfig(host) or {}
    except (DockerException, ValueError, TypeError, AttributeError):
        return {}
    return {name.lower(): value for name, value in found.items() if isinstance(value, str)}
