"""A registry in memory and on loopback, which speaks the distribution API and logs what it is asked."""

import re
import threading
from collections import defaultdict
from dataclasses import replace

from cnab_conformance.loopback import Answer, LoopbackServer, Request
from cnab_conformance.probe import oci
from cnab_conformance.probe.oci import AssembledImage, Blob
from cnab_conformance.registry import pulls, uploads
from cnab_conformance.registry.answers import Answers
from cnab_conformance.registry.base import BundleRegistry, Log
from cnab_conformance.registry.call import MOVED, PLACES, STORAGE, Call
from cnab_conformance.registry.logins import TOKEN_PATH, Logins
from cnab_conformance.registry.refusals import JSON, Malformed, RegistryRefusal
from cnab_conformance.registry.repository import Repository

_ROUTE = re.compile(rf"({'|'.join(PLACES)}|)/v2/(.{{1,255}}?)/(manifests|blobs/uploads|blobs|tags|referrers)/([^/]*)")
_WORD = r"[a-z0-9]+(?:(?:\.|__?|-+)[a-z0-9]+)*"
_NAME = re.compile(rf"{_WORD}(?:/{_WORD})*")
_VERSION = {"Docker-Distribution-API-Version": "registry/2.0"}
_LONGEST_LOGGED = 140


class EmbeddedRegistry(BundleRegistry):
    def __init__(self, folder: str, answers: Answers | None = None) -> None:
        self._answers = answers or Answers()
        self._repositories: dict[str, Repository] = defaultdict(Repository)
        # The probe's layers are pushed again and again, and kept once.
        self._known: dict[str, bytes] = {}
        self._lock = threading.RLock()
        self._server = LoopbackServer(self._answer)
        self.logins = Logins(self._answers, self._server.address)
        self.prefix = f"{self._server.address}/{folder}"

    def repository(self, name: str) -> Repository:
        with self._lock:
            return self._repositories[name.partition("/")[2]]

    def put(self, repository: str, content: AssembledImage, tag: str) -> None:
        with self._lock:
            held = self.repository(repository)
            for blob in (*content.parts, content.top):
                if blob.media_type in (*oci.MANIFESTS, oci.UNKNOWN_MANIFEST):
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

    def take_log(self, repository: str) -> Log:
        with self._lock:
            held = self.repository(repository)
            log = Log(served=held.requests, mistakes=held.mistakes)
            held.requests, held.mistakes = [], {}
        return log

    def forget(self, repository: str) -> None:
        with self._lock:
            self._repositories.pop(repository.partition("/")[2], None)

    def close(self) -> None:
        self._server.close()

    def _answer(self, request: Request) -> Answer:
        route = _ROUTE.fullmatch(request.path)
        try:
            with self._lock:
                if request.path in ("/v2", "/v2/"):
                    self.logins.require(request)
                    return Answer(200, b"{}", JSON | _VERSION)
                if request.path == TOKEN_PATH:
                    return self.logins.grant(request)
                if not route or (route[3] == "referrers" and self._answers.is_old):
                    # With an error code, clients would take it for an answer about the repository.
                    return Answer(404, b"404 page not found\n", {"Content-Type": "text/plain"})
                if not _NAME.fullmatch(route[2]):
                    raise Malformed(400, "NAME_INVALID", "the name of the repository is malformed")
                return self._logged(request, *route.groups())
        except RegistryRefusal as refusal:
            return replace(refusal.answer, headers={**refusal.answer.headers, **_VERSION})

    def _logged(self, request: Request, place: str, name: str, kind: str, last: str) -> Answer:
        call = Call(request, self._answers, self._server.address, place, name, self._repositories[name], last)
        try:
            if not place.startswith(STORAGE):
                self.logins.require(request, name)
            elif kind == "blobs" and self._answers.login and "Authorization" in request.headers:
                call.mistakes.append("the login is sent on to another host")
            call.held.count(request.body)
            answer = self._route(call, kind)
        except RegistryRefusal as refusal:
            call.mistakes.extend([str(refusal)] if isinstance(refusal, Malformed) else [])
            answer = refusal.answer
        shown = "" if kind == "blobs/uploads" else last[:_LONGEST_LOGGED]
        call.held.log(f"{request.method} {kind}/{shown}", answer.status, call.mistakes)
        if (digest := answer.headers.get("Docker-Content-Digest", "")) in self._known and answer.status == 201:
            call.held.blobs[digest] = self._known[digest]
        return answer

    def _route(self, call: Call, kind: str) -> Answer:
        if self._answers.redirects == "writes" and call.request.body and not call.place:
            return call.moved(MOVED)
        match call.request.method, kind:
            case "GET" | "HEAD", "manifests":
                return pulls.manifest(call)
            case "GET" | "HEAD", "blobs":
                return pulls.blob(call)
            case "GET", "tags" if call.last == "list":
                return pulls.tags(call)
            case "GET", "referrers":
                return pulls.referrers(call)
            case "PUT", "manifests":
                return uploads.put_manifest(call)
            case "POST", "blobs/uploads" if not call.last:
                source = call.request.query.get("from", "")
                may_read = self.logins.allows(call.request, source, "pull")
                return uploads.begin(call, self._repositories.get(source) if may_read else None)
            case "GET" | "PATCH" | "PUT" | "DELETE", "blobs/uploads":
                return uploads.go_on(call)
            case "DELETE", "manifests":
                call.held.delete(call.last)
            case "DELETE", "blobs":
                call.held.require_blob(call.last)
                del call.held.blobs[call.last]
            case _:
                raise Malformed(405, "UNSUPPORTED", "a request has a method that its endpoint does not have")
        return Answer(202)
