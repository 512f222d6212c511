"""One repository of a registry. Nothing that it gives has escaped a check of its digest."""

import hashlib
from collections.abc import Iterator
from contextlib import suppress
from typing import IO, Any
from urllib.parse import urljoin, urlsplit

import requests

from cnab_reference import jsontext, names, shapes, web
from cnab_reference.addresses import DOCKER_HUB, Address
from cnab_reference.distribution import logins
from cnab_reference.distribution.content import MANIFEST_TYPES, Manifest, read_manifest
from cnab_reference.errors import Refusal
from cnab_reference.jsontext import Document

MAX_MANIFEST_BYTES = 4 << 20

_MOST_TAG_PAGES = 100


class Declined(Refusal):
    def __init__(self, message: str, status: int) -> None:
        super().__init__(message)
        self.status = status


class Repository:
    def __init__(self, address: Address, *, for_push: bool = False) -> None:
        self.address = address
        host = "registry-1.docker.io" if address.host == DOCKER_HUB else address.host
        # Like Docker, it takes plain HTTP on loopback alone.
        self._may_try_tls = web.is_loopback(f"//{host}")
        self._base = f"{'http' if self._may_try_tls else 'https'}://{host}/v2/{address.path}/"
        self._session = web.open_session(self._base)
        self._scopes = [f"repository:{address.path}:{'pull,push' if for_push else 'pull'}"]
        self._authorization: str | None = None

    def close(self) -> None:
        self._session.close()

    def manifest(self, version: str) -> Manifest:
        what = f"the manifest {version} of {self.address.repository}"
        response = self._request("GET", f"manifests/{version}", headers={"Accept": ", ".join(MANIFEST_TYPES)})
        data = self._body(response, MAX_MANIFEST_BYTES, what)
        if digest := version if ":" in version else response.headers.get("Docker-Content-Digest"):
            check_digest(names.digest_of(data, _algorithm(digest)), digest, what)
        return read_manifest(data, response.headers.get("Content-Type", "").partition(";")[0], what)

    def blob(self, descriptor: Document) -> Iterator[bytes]:
        """Raises at its end if the digest is another, so nothing may be used before then."""
        digest = descriptor["digest"]
        what = f"the blob {digest} of {self.address.repository}"
        hashed = hashlib.new(_algorithm(digest))
        with web.reaching(what):
            for chunk in web.bounded(self._request("GET", f"blobs/{digest}"), descriptor["size"], what):
                hashed.update(chunk)
                yield chunk
        check_digest(f"{hashed.name}:{hashed.hexdigest()}", digest, what)

    def tags(self) -> list[str]:
        found: list[str] = []
        page, what = "tags/list", f"the list of tags of {self.address.repository}"
        for _ in range(_MOST_TAG_PAGES):
            response = self._request("GET", page)
            listed = jsontext.parse(self._body(response, MAX_MANIFEST_BYTES, what), what)
            shapes.require(listed, shapes.Record({"tags": object}), what)
            shapes.require(listed["tags"] or [], shapes.ListOf(str), what)
            found += listed["tags"] or []
            if not (page := response.links.get("next", {}).get("url", "")):
                return found
        raise Refusal(f"{what} has more than {_MOST_TAG_PAGES} pages")

    def begin_upload(self, digest: str, neighbour: Address | None = None) -> str | None:
        """Where to send the blob. None if the registry has it, or has taken it from the neighbour."""
        with suppress(Declined):
            self._request("HEAD", f"blobs/{digest}").close()
            return None
        mount = {"mount": digest, "from": neighbour.path} if neighbour and neighbour.host == self.address.host else {}
        if mount and (scope := f"repository:{mount['from']}:pull") not in self._scopes:
            self._scopes.append(scope)
        response = self._request("POST", "blobs/uploads/", params=mount, stream=False)
        return None if mount and response.status_code == 201 else response.headers.get("Location", "")

    def upload(self, location: str, digest: str, content: bytes | IO[bytes]) -> None:
        headers = {"Content-Type": "application/octet-stream"}
        self._request("PUT", location, params={"digest": digest}, data=content, headers=headers, stream=False)

    def put_manifest(self, manifest: Manifest, version: str) -> None:
        headers = {"Content-Type": manifest.media_type}
        self._request("PUT", f"manifests/{version}", data=manifest.data, headers=headers, stream=False)

    def _body(self, response: requests.Response, most: int, what: str) -> bytes:
        with web.reaching(what):
            return b"".join(web.bounded(response, most, what))

    def _request(self, method: str, path: str, **details: Any) -> requests.Response:
        host = self.address.host
        with web.reaching(f"the registry {host}"):
            response = self._first_send(method, path, details)
            if response.status_code == 401 and self._is_own(response.url):
                challenge = response.headers.get("WWW-Authenticate", "")
                response.close()
                self._authorization = logins.authorization(self._session, host, self._base, challenge, self._scopes)
                response = self._send(method, path, details)
            if response.ok:
                return response
            with response:
                said = next(response.iter_content(300), b"").decode(errors="replace").strip() or response.reason
        advice = f"; try `docker login {host}`" if response.status_code in (401, 403) else ""
        asked = f"{method} {urlsplit(response.url).path}"
        raise Declined(
            f"the registry {host} answered {asked} with {response.status_code}: {said!r}{advice}", response.status_code
        )

    def _first_send(self, method: str, path: str, details: dict[str, Any]) -> requests.Response:
        """Finds out whether a registry on loopback wants TLS."""
        may_try_tls, self._may_try_tls = self._may_try_tls, False
        response = self._send(method, path, details)
        if may_try_tls and response.status_code == 400 and "json" not in response.headers.get("Content-Type", ""):
            response.close()
            self._base = self._base.replace("http://", "https://", 1)
            return self._send(method, path, details)
        return response

    def _send(self, method: str, path: str, details: dict[str, Any]) -> requests.Response:
        url = urljoin(self._base, path)
        # An upload may go to a storage service, which must not see the login.
        login = {"Authorization": self._authorization} if self._authorization and self._is_own(url) else {}
        if hasattr(details.get("data"), "seek"):
            details["data"].seek(0)
        options = {"stream": True, **details, "headers": {**details.get("headers", {}), **login}}
        # Else an entry in ~/.netrc would take the login's place.
        return self._session.request(method, url, timeout=web.TIMEOUT, auth=lambda request: request, **options)

    def _is_own(self, url: str) -> bool:
        return urlsplit(url)[:2] == urlsplit(self._base)[:2]


def check_digest(found: str, wanted: str, what: str) -> None:
    if found != wanted:
        raise Refusal(f"{what} was altered: the registry's answer has the digest {found}, not {wanted}")


def _algorithm(digest: str) -> str:
    if not names.is_digest(digest):
        raise Refusal(f"the registry's answer has the malformed digest {digest!r}")
    return digest.partition(":")[0]
