"""Pushes probe images to a user's registry, with their Docker login.

The suite speaks the distribution API itself: an engine would push one platform, under another digest.
"""

import ipaddress
import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any
from urllib.parse import urljoin, urlsplit

import requests
from docker.auth import load_config
from docker.errors import DockerException

from cnab_conformance.errors import ConfigurationError, UnavailableError
from cnab_conformance.probe import oci

_REGISTRY = re.compile(r"(?P<host>[A-Za-z0-9.-]+(?::\d{1,5})?)(?P<path>(?:/[a-z0-9]+(?:[._-]+[a-z0-9]+)*)*)/?")
_TIMEOUT = 120


class Registry:
    def __init__(self, address: str) -> None:
        match = _REGISTRY.fullmatch(address)
        if not match or not re.search(r"[.:]|^localhost$", match["host"]):
            raise ConfigurationError(
                "--registry is written HOST[:PORT][/PATH], in lower case and with no scheme or login, "
                "such as registry.example.com/team"
            )
        self._host = match["host"]
        self._path = f"{match['path']}/cnab-probe".lstrip("/")
        self.repository = f"{self._host}/{self._path}"
        self._http = requests.Session()
        self._base = ""
        self._sent: set[str] = set()

    def push(self, image: oci.AssembledImage, tag: str) -> None:
        with self._explained():
            self._base = self._base or self._find_api()
            for blob in image.parts:
                if blob.digest not in self._sent:
                    self._put_manifest(blob, blob.digest) if blob.media_type == oci.MANIFEST else self._put_blob(blob)
                    self._sent.add(blob.digest)
            self._put_manifest(image.index, tag)

    def check(self) -> None:
        with self._explained():
            if self._base and (status := self._anonymous("GET", urljoin(self._base, "/v2/")).status_code) >= 500:
                raise UnavailableError(f"the registry {self._host} answered {status}")

    def close(self) -> None:
        self._http.close()

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except requests.RequestException as error:
            raise UnavailableError(f"the registry {self._host} cannot be reached: {error}") from None

    def _anonymous(self, method: str, url: str, **details: Any) -> requests.Response:
        with requests.Session() as session:
            session.trust_env = self._http.trust_env
            return session.request(method, url, timeout=_TIMEOUT, **details)

    def _find_api(self) -> str:
        host = "registry-1.docker.io" if self._host == "docker.io" else self._host
        scheme = "https"
        # Like Docker, fall back to plain HTTP on loopback alone.
        if _is_loopback(urlsplit(f"//{host}").hostname or ""):
            self._http.trust_env = False
            try:
                self._http.get(f"https://{host}/v2/", timeout=_TIMEOUT)
            except requests.exceptions.SSLError:
                scheme = "http"
        return f"{scheme}://{host}/v2/{self._path}/"

    def _put_blob(self, blob: oci.Blob) -> None:
        if self._request("HEAD", f"blobs/{blob.digest}", may_miss=True).ok:
            return
        location = self._request("POST", "blobs/uploads/").headers.get("Location", "")
        headers = {"Content-Type": "application/octet-stream"}
        self._request("PUT", location, params={"digest": blob.digest}, data=blob.data, headers=headers)

    def _put_manifest(self, blob: oci.Blob, reference: str) -> None:
        self._request("PUT", f"manifests/{reference}", data=blob.data, headers={"Content-Type": blob.media_type})

    def _request(self, method: str, path: str, *, may_miss: bool = False, **details: Any) -> requests.Response:
        url = urljoin(self._base, path)
        if urlsplit(url).netloc != urlsplit(self._base).netloc:
            # An upload may go to a storage service, which must not see the login.
            response = self._anonymous(method, url, **details)
        elif (response := self._http.request(method, url, timeout=_TIMEOUT, **details)).status_code == 401:
            self._log_in(response.headers.get("WWW-Authenticate", ""))
            response = self._http.request(method, url, timeout=_TIMEOUT, **details)
        if response.status_code in (401, 403):
            raise self._refusal()
        if not response.ok and not (may_miss and response.status_code == 404):
            raise UnavailableError(f"the registry {self._host} answered {response.status_code}: {response.text[:200]}")
        return response

    def _log_in(self, challenge: str) -> None:
        try:
            stored = load_config().resolve_authconfig(self._host) or {}
        except DockerException as error:
            raise ConfigurationError(f"the Docker login for {self._host} cannot be read: {error}") from None
        # The Docker client's keys differ in case between a file and a credential helper.
        login = {key.lower(): value for key, value in stored.items()}
        basic = (login["username"].encode(), login["password"].encode()) if login.get("password") else None
        if not challenge.lower().startswith("bearer"):
            self._http.auth = basic
            return
        fields = dict(re.findall(r'(\w+)="([^"]*)"', challenge))
        wanted = {"service": fields.get("service", ""), "scope": f"repository:{self._path}:pull,push"}
        realm = fields.get("realm", "")
        if self._base.startswith("https:") and not realm.startswith("https:"):
            raise ConfigurationError(f"the registry {self._host} asks for the login over plain HTTP, at {realm!r}")
        if refresh := login.get("identitytoken"):
            form = {**wanted, "grant_type": "refresh_token", "refresh_token": refresh, "client_id": "cnab-conformance"}
            response = self._anonymous("POST", realm, data=form)
        else:
            response = self._anonymous("GET", realm, params=wanted, auth=basic)
        grant = response.json() if response.ok else None
        if not isinstance(grant, dict):
            raise self._refusal()
        # As a mere header, the token would give way to an entry in ~/.netrc.
        self._http.auth = partial(_with_token, grant.get("token") or grant.get("access_token"))

    def _refusal(self) -> ConfigurationError:
        return ConfigurationError(f"the registry refused a push to {self.repository}; run `docker login {self._host}`")


def _with_token(token: object, request: requests.PreparedRequest) -> requests.PreparedRequest:
    request.headers["Authorization"] = f"Bearer {token}"
    return request


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"
