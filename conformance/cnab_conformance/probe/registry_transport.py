"""Connections to a user's registry: which certificates are trusted, and which names are this machine."""

import ipaddress
import os
import socket
import ssl
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import requests
import truststore
from docker.utils.config import home_dir
from requests.adapters import HTTPAdapter

from cnab_conformance.errors import ConfigurationError


class Transport(HTTPAdapter):
    def __init__(self, host: str) -> None:
        super().__init__()
        self._name = urlsplit(f"//{host}").hostname or ""
        self._tls = _tls_context(host)
        self.loopback = _loopback_address(self._name)

    def build_connection_pool_key_attributes(
        self, request: requests.PreparedRequest, verify: Any, cert: Any = None
    ) -> tuple[Any, Any]:
        target, settings = super().build_connection_pool_key_attributes(request, verify, cert)
        details: dict[str, Any] = {**settings, "ssl_context": self._tls}
        # The name is not looked up again, so plain HTTP cannot leave the machine.
        if self.loopback and target["host"] == self._name:
            return {**target, "host": self.loopback}, {**details, "server_hostname": self._name}
        return target, details

    def add_headers(self, request: requests.PreparedRequest, **_: Any) -> None:
        if self.loopback:
            request.headers["Host"] = urlsplit(request.url or "").netloc


def certificate_folders(host: str) -> list[Path]:
    """Where Docker, Docker Desktop, rootless Docker and Podman look for a registry's certificates."""
    home = Path(home_dir())
    settings = Path(os.environ.get("XDG_CONFIG_HOME") or home / ".config")
    client = Path(os.environ.get("DOCKER_CONFIG") or home / ".docker")
    roots = (client, Path("/etc/docker"), settings / "docker", Path("/etc/containers"), settings / "containers")
    return [root / "certs.d" / host for root in roots]


def is_untrusted(error: BaseException) -> bool:
    return any(isinstance(cause, ssl.SSLCertVerificationError) for cause in _causes(error))


def speaks_no_tls(error: requests.exceptions.SSLError) -> bool:
    """A certificate or an alert comes only from a server that does."""
    alerts = (cause for cause in _causes(error) if "ALERT" in str(getattr(cause, "reason", "")))
    return not is_untrusted(error) and not any(alerts)


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    while error:
        yield error
        error = error.__cause__ or error.__context__


def _tls_context(host: str) -> ssl.SSLContext:
    context = truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    # requests heeds these variables only together with those for proxies, which are off on loopback.
    bundle = os.environ.get("REQUESTS_CA_BUNDLE") or os.environ.get("CURL_CA_BUNDLE")
    folders = [folder for folder in certificate_folders(host) if os.access(folder, os.R_OK)]
    authorities = [*([Path(bundle)] if bundle else []), *(path for each in folders for path in each.glob("*.crt"))]
    try:
        for path in authorities:
            if path.is_dir():
                context.load_verify_locations(capath=path)
            else:
                context.load_verify_locations(cafile=path)
        for path in sorted(path for folder in folders for path in folder.glob("*.cert"))[:1]:
            # With no password given, OpenSSL would ask for one on the terminal.
            context.load_cert_chain(path, path.with_suffix(".key"), password="")
    except OSError as error:
        what = "a PEM certificate beside its .key" if path.suffix == ".cert" else "a PEM certificate"
        raise ConfigurationError(f"{path} cannot be read as {what}: {error.strerror}") from None
    return context


def _loopback_address(name: str) -> str | None:
    # RFC 6761 reserves these names for loopback, but many resolvers do not know them.
    if name == "localhost" or name.endswith(".localhost"):
        return "localhost"
    try:
        found = sorted(socket.getaddrinfo(name, None, type=socket.SOCK_STREAM))
    except (OSError, UnicodeError):
        return None
    addresses = [str(address[0]) for *_, address in found]
    return addresses[0] if all(ipaddress.ip_address(address).is_loopback for address in addresses) else None
