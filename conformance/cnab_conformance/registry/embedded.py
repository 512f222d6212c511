"""A registry in memory and on loopback, which speaks the distribution API and logs what it is asked."""

import json
import re
import secrets
import threading
from collections import defaultdict

from cnab_conformance.loopback import Answer, LoopbackServer, Request
from cnab_conformance.probe import oci
from cnab_conformance.probe.oci import AssembledImage, Blob
from cnab_conformance.registry.base import BundleRegistry
from cnab_conformance.registry.repository import RegistryRefusal, Repository

_ROUTE = re.compile(r"/v2/([a-z0-9._/-]{1,255})/(manifests|blobs/uploads|blobs|tags)/([\w.:-]{0,200})", re.ASCII)
_JSON = {"Content-Type": "application/json"}
_MOST_LOGGED = 200


class EmbeddedRegistry(BundleRegistry):
    def __init__(self, folder: str) -> None:
        self._repositories: dict[str, Repository] = defaultdict(Repository)
        # The probe's layers are pushed again and again, and kept once.
        self._known: dict[str, bytes] = {}
        self._lock = threading.RLock()
        self._server = LoopbackServer(self._answer)
        self.prefix = f"{self._server.address}/{folder}"

    def repository(self, name: str) -> Repository:
        with self._lock:
            return self._repositories[name.partition("/")[2]]

    def put(self, repository: str, content: AssembledImage, tag: str) -> None:
        with self._lock:
            held = self.repository(repository)
            for blob in (*content.parts, content.top):
                if blob.media_type in oci.MANIFESTS:
                    held.manifests[blob.digest] = blob
                else:
                    held.blobs[blob.digest] = blob.data
                if blob.media_type == oci.LAYER:
                    self._known[blob.digest] = blob.data
            held.tags[tag] = content.top.digest

    def manifest(self, repository: str, reference: str) -> Blob | None:
        return self.repository(repository).manifest(reference)

    def blob(self, repository: str, digest: str) -> bytes | None:
        return self.repository(repository).blobs.get(digest)

    def take_requests(self, repository: str) -> list[str]:
        with self._lock:
            held = self.repository(repository)
            taken, held.requests = held.requests, []
        return taken

    def forget(self, repository: str) -> None:
        with self._lock:
            self._repositories.pop(repository.partition("/")[2], None)

    def close(self) -> None:
        self._server.close()

    def _answer(self, request: Request) -> Answer:
        if request.path in ("/v2", "/v2/"):
            return Answer(200, b"{}", {**_JSON, "Docker-Distribution-API-Version": "registry/2.0"})
        if not (route := _ROUTE.fullmatch(request.path)):
            return _error(RegistryRefusal(404, "NAME_UNKNOWN", "there is no such route"))
        name, kind, last = route.groups()
        with self._lock:
            held = self._repositories[name]
            try:
                held.count(request.body)
                answer = self._route(held, request, name, kind, last)
            except RegistryRefusal as declined:
                answer = _error(declined)
            if len(held.requests) < _MOST_LOGGED:
                shown = "" if kind == "blobs/uploads" else last
                held.requests.append(f"{request.method} {kind}/{shown} {answer.status}")
        return answer

    def _route(self, held: Repository, request: Request, name: str, kind: str, last: str) -> Answer:
        match request.method, kind:
            case "GET" | "HEAD", "manifests":
                return _manifest(held, request, last)
            case "PUT", "manifests":
                manifest = Blob(request.headers.get_content_type(), request.body)
                held.accept_manifest(manifest, last)
                return self._created(name, "manifests", manifest.digest)
            case "DELETE", "manifests":
                held.delete(last)
                return Answer(202)
            case "GET" | "HEAD", "blobs":
                if last not in held.blobs:
                    raise RegistryRefusal(404, "BLOB_UNKNOWN", "the blob is not in this repository")
                return Answer(200, *held.served(last, held.blobs[last], "application/octet-stream"))
            case "GET", "tags":
                return _tags(held, request, name)
            case "POST", "blobs/uploads":
                return self._begin_upload(held, request, name)
            case "GET" | "PATCH" | "PUT" | "DELETE", "blobs/uploads":
                return self._upload(held, request, name, last)
        raise RegistryRefusal(405, "UNSUPPORTED", "this registry does not do that")

    def _begin_upload(self, held: Repository, request: Request, name: str) -> Answer:
        if held.switches.refuses_blobs:
            raise RegistryRefusal(403, "DENIED", "no blob may be written")
        source, wanted = self._repositories.get(request.query.get("from", "")), request.query.get("mount", "")
        if source and wanted in source.blobs and not held.switches.declines_mounts:
            held.blobs[wanted] = source.blobs[wanted]
            return self._created(name, "blobs", wanted)
        held.uploads[upload := secrets.token_hex(8)] = b""
        return self._upload(held, request, name, upload)

    def _upload(self, held: Repository, request: Request, name: str, upload: str) -> Answer:
        if upload not in held.uploads:
            raise RegistryRefusal(404, "BLOB_UPLOAD_UNKNOWN", "there is no such upload")
        data = held.uploads.pop(upload) + request.body
        if request.method == "DELETE":
            return Answer(204)
        if request.method == "PUT" or (request.method == "POST" and request.body and "digest" in request.query):
            if (digest := request.query.get("digest")) != oci.sha256(data):
                raise RegistryRefusal(400, "DIGEST_INVALID", "the blob has another digest")
            held.blobs[digest] = self._known.get(digest, data)
            return self._created(name, "blobs", digest)
        held.uploads[upload] = data
        headers = {
            "Location": self._location(name, "blobs/uploads", upload),
            "Range": f"0-{max(len(data) - 1, 0)}",
            "Docker-Upload-UUID": upload,
        }
        return Answer(204 if request.method == "GET" else 202, headers=headers)

    def _created(self, name: str, kind: str, digest: str) -> Answer:
        return Answer(201, headers={"Location": self._location(name, kind, digest), "Docker-Content-Digest": digest})

    def _location(self, name: str, kind: str, last: str) -> str:
        # The distribution project's has a query too, and some clients append to it.
        return f"http://{self._server.address}/v2/{name}/{kind}/{last}" + (
            "?_state=0" if kind == "blobs/uploads" else ""
        )


def _manifest(held: Repository, request: Request, reference: str) -> Answer:
    if not (manifest := held.manifest(reference)):
        raise RegistryRefusal(404, "MANIFEST_UNKNOWN", "the manifest is not in this repository")
    accepted = ",".join(request.headers.get_all("Accept", ["*/*"]))
    # Registries serve Docker's own types by digest, whatever the client accepts.
    is_exempt = "docker" in manifest.media_type and reference == manifest.digest
    if manifest.media_type not in accepted and "*" not in accepted and not is_exempt:
        raise RegistryRefusal(404, "MANIFEST_UNKNOWN", f"the Accept header lacks {manifest.media_type}")
    return Answer(200, *held.served(manifest.digest, manifest.data, manifest.media_type))


def _tags(held: Repository, request: Request, name: str) -> Answer:
    if not held.manifests:
        raise RegistryRefusal(404, "NAME_UNKNOWN", "there is no such repository")
    tags, headers = sorted(tag for tag in held.tags if tag > request.query.get("last", "")), dict(_JSON)
    if re.fullmatch(r"[1-9][0-9]{0,8}", wanted := request.query.get("n", "")) and len(tags) > int(wanted):
        tags = tags[: int(wanted)]
        headers["Link"] = f'</v2/{name}/tags/list?n={wanted}&last={tags[-1]}>; rel="next"'
    return Answer(200, json.dumps({"name": name, "tags": tags}).encode(), headers)


def _error(declined: RegistryRefusal) -> Answer:
    body = {"errors": [{"code": declined.code, "message": str(declined)}]}
    return Answer(declined.status, json.dumps(body).encode(), _JSON)
