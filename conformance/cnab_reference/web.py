"""HTTP for registries and metadata repositories: whom to trust, how long to wait, and when to try again."""

import ipaddress
import ssl
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from typing import Any
from urllib.parse import urlsplit

import requests
import truststore
from requests.adapters import HTTPAdapter
from urllib3.util import Retry

from cnab_reference.errors import Refusal

TIMEOUT = 60
CHUNK_BYTES = 1 << 18

_LONGEST_PAUSE = 30


class _Patience(Retry):
    def get_retry_after(self, response: Any) -> float | None:
        with suppress(Exception):
            return min(super().get_retry_after(response) or 0, _LONGEST_PAUSE) or None
        return None


class _Transport(HTTPAdapter):
    def __init__(self) -> None:
        # A server that is busy, or that drops a connection. One that is not there is not tried again.
        statuses = (408, 429, 500, 502, 503, 504)
        retries = _Patience(
            4,
            connect=0,
            other=0,
            allowed_methods=None,
            status_forcelist=statuses,
            backoff_factor=0.25,
            raise_on_status=False,
        )
        super().__init__(max_retries=retries)

    def build_connection_pool_key_attributes(self, request: Any, verify: Any, cert: Any = None) -> tuple[Any, Any]:
        target, settings = super().build_connection_pool_key_attributes(request, verify, cert)
        return target, {**settings, "ssl_context": _system_trust()} if target["scheme"] == "https" else settings


def is_loopback(url: str) -> bool:
    with suppress(ValueError):
        host = urlsplit(url).hostname or ""
        return host == "localhost" or ipaddress.ip_address(host).is_loopback
    return False


def open_session(url: str) -> requests.Session:
    session = requests.Session()
    # No proxy leads to this machine's loopback.
    session.trust_env = not is_loopback(url)
    transport = _Transport()
    for scheme in ("http://", "https://"):
        session.mount(scheme, transport)
    return session


@contextmanager
def reaching(what: str) -> Iterator[None]:
    try:
        yield
    except requests.RequestException as error:
        raise Refusal(f"{what} cannot be reached: {error}") from None


def bounded(response: requests.Response, most: int, what: str) -> Iterator[bytes]:
    size = 0
    with response:
        for chunk in response.iter_content(CHUNK_BYTES):
            size += len(chunk)
            if size > most:
                raise Refusal(f"{what} is larger than {most:,} bytes")
            yield chunk


@cache
def _system_trust() -> ssl.SSLContext:
    return truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
