"""Pushes probe images to a user's registry, with their Docker login.

The suite speaks the distribution API itself: an engine would push one platform, under another digest.
"""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from time import sleep
from typing import Any
from urllib.parse import urljoin, urlsplit

import requests
from urllib3.exceptions import InvalidHeader
from urllib3.util import Retry

from cnab_conformance.adapters.docker_client import stored_login
from cnab_conformance.errors import ConfigurationError, UnavailableError
from cnab_conformance.probe import oci
from cnab_conformance.probe.registry_transport import Transport, certificate_folders, is_untrusted, speaks_no_tls

_REGISTRY = re.compile(r"(?P<host>[A-Za-z0-9.-]+(?::\d{1,5})?)(?P<path>(?:/[a-z0-9]+(?:[._-]+[a-z0-9]+)*)*)/?")
_ANY_MANIFEST = {"Accept": ", ".join(oci.MANIFESTS)}
_TIMEOUT = 120
_BUSY = (429, 502, 503, 504)
_TRIES = 5
# For all pauses of one request.
_PATIENCE_SECONDS = 60


class Registry:
    def __init__(self, address: str, name: str = "cnab-probe") -> None:
        match = _REGISTRY.fullmatch(address)
        if not match or not re.search(r"[.:]|^localhost$", match["host"]):
            raise ConfigurationError(
                "--registry is written HOST[:PORT][/PATH], in lower case and with no scheme or login, "
                "such as registry.example.com/team"
            )
        self._host = match["host"]
        self._path = f"{match['path']}/{name}".lstrip("/")
        self.repository = f"{self._host}/{self._path}"
        self._api_host = "registry-1.docker.io" if self._host == "docker.io" else self._host
        # Empty unless the registry has asked for it.
        self.login: dict[str, str] = {}
        self._login_problem = ""
        self._transport = Transport(self._api_host)
        self._http, self._anonymous = self._session(), self._session()
        self._base = ""
        self._last_pushed = ""
        self._sent: set[str] = set()

    @property
    def is_plain_http(self) -> bool:
        return self._base.startswith("http:")

    def push(self, image: oci.AssembledImage, tag: str) -> None:
        with self._explained():
            self._base = self._base or self._find_api()
            for blob in image.parts:
                if blob.digest not in self._sent:
                    is_manifest = blob.media_type in oci.MANIFESTS
                    self._put_manifest(blob, blob.digest) if is_manifest else self._put_blob(blob)
                    self._sent.add(blob.digest)
            self._put_manifest(image.top, tag)
            self._last_pushed = tag

    def fetch(self, kind: str, reference: str) -> oci.Blob | None:
        """`kind` is `manifests` or `blobs`."""
        with self._explained():
            self._base = self._base or self._find_api()
            response = self._request("GET", f"{kind}/{reference}", may_miss=True, headers=_ANY_MANIFEST)
        return oci.Blob(response.headers.get("Content-Type", ""), response.content) if response.ok else None

    def check(self) -> None:
        """Asks for an image as a runtime would, and only once: a registry that is busy may have failed its pull."""
        if self._last_pushed:
            with self._explained():
                self._request("HEAD", f"manifests/{self._last_pushed}", tries=1, headers=_ANY_MANIFEST)

    def close(self) -> None:
        self._transport.close()

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except requests.RequestException as error:
            if is_untrusted(error):
                raise ConfigurationError(
                    f"a certificate of the registry {self._host} is not trusted; add its authority to the system's "
                    f"store, or save it as {certificate_folders(self._api_host)[0] / 'ca.crt'} ({error})"
                ) from None
            raise UnavailableError(f"the registry {self._host} cannot be reached: {error}") from None

    def _session(self) -> requests.Session:
        session = requests.Session()
        session.trust_env = not self._transport.loopback
        for scheme in ("http://", "https://"):
            session.mount(scheme, self._transport)
        return session

    def _find_api(self) -> str:
        scheme = "https"
        # Like Docker, fall back to plain HTTP on loopback alone.
        if self._transport.loopback:
            try:
                self._http.get(f"https://{self._api_host}/v2/", timeout=_TIMEOUT)
            except requests.exceptions.SSLError as error:
                if not speaks_no_tls(error):
                    raise
                scheme = "http"
        return f"{scheme}://{self._api_host}/v2/{self._path}/"

    def _put_blob(self, blob: oci.Blob) -> None:
        if self._request("HEAD", f"blobs/{blob.digest}", may_miss=True).ok:
            return
        location = self._request("POST", "blobs/uploads/").headers.get("Location", "")
        headers = {"Content-Type": "application/octet-stream"}
        self._request("PUT", location, params={"digest": blob.digest}, data=blob.data, headers=headers)

    def _put_manifest(self, blob: oci.Blob, reference: str) -> None:
        self._request("PUT", f"manifests/{reference}", data=blob.data, headers={"Content-Type": blob.media_type})

    def _request(
        self, method: str, path: str, *, may_miss: bool = False, tries: int = _TRIES, **details: Any
    ) -> requests.Response:
        url = urljoin(self._base, path)
        # An upload may go to a storage service, which must not see the login.
        is_own = urlsplit(url).netloc == urlsplit(self._base).netloc
        send = partial((self._http if is_own else self._anonymous).request, method, url, timeout=_TIMEOUT, **details)
        if (response := self._patiently(send, tries)).status_code == 401 and is_own:
            self._log_in(response.headers.get("WWW-Authenticate", ""), tries)
            response = self._patiently(send, tries)
        if response.status_code in (401, 403):
            raise self._refusal()
        if not response.ok and not (may_miss and response.status_code == 404):
            raise self._failure(response)
        return response

    def _patiently(self, send: Callable[[], requests.Response], tries: int) -> requests.Response:
        waited = 0.0
        for attempt in range(1, tries + 1):
            if (response := send()).status_code not in _BUSY:
                return response
            pause = _pause(response, attempt)
            waited += pause
            if attempt == tries or waited > _PATIENCE_SECONDS:
                break
            sleep(pause)
        raise self._failure(response)

    def _log_in(self, challenge: str, tries: int) -> None:
        try:
            self.login = stored_login(self._host)
        except ConfigurationError as error:
            # The registry may give a token to anyone.
            self._login_problem = f" ({error})"
        login = self.login
        # As bytes, since requests would encode text as Latin-1.
        basic: Any = (login.get("username", "").encode(), login["password"].encode()) if login.get("password") else None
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
            send = partial(self._anonymous.post, realm, data=form, timeout=_TIMEOUT)
        else:
            send = partial(self._anonymous.get, realm, params=wanted, auth=basic, timeout=_TIMEOUT)
        response = self._patiently(send, tries)
        grant = response.json() if response.ok else None
        if not isinstance(grant, dict):
            raise self._refusal()
        # As a mere header, the token would give way to an entry in ~/.netrc.
        self._http.auth = partial(_with_token, grant.get("token") or grant.get("access_token"))

    def _refusal(self) -> ConfigurationError:
        return ConfigurationError(
            f"the registry refused a push to {self.repository}{self._login_problem}; run `docker login {self._host}`"
        )

    def _failure(self, response: requests.Response) -> UnavailableError:
        wait = f" (Retry-After: {after})" if (after := response.headers.get("Retry-After")) else ""
        cause = response.text[:200] or response.reason
        return UnavailableError(f"the registry {self._host} answered {response.status_code}{wait}: {cause}")


def _with_token(token: object, request: requests.PreparedRequest) -> requests.PreparedRequest:
    request.headers["Authorization"] = f"Bearer {token}"
    return request


def _pause(response: requests.Response, attempt: int) -> float:
    try:
        return Retry().parse_retry_after(response.headers.get("Retry-After", ""))
    except (InvalidHeader, ValueError, OverflowError):
        return 2.0 ** (attempt - 1)
