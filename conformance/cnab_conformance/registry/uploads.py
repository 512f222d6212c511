"""The embedded registry's answers to requests that write."""

import re
import uuid
from urllib.parse import quote

from cnab_conformance.loopback import Answer
from cnab_conformance.registry.answers import LEAST_CHUNK
from cnab_conformance.registry.call import Call
from cnab_conformance.registry.pulls import subject_of
from cnab_conformance.registry.refusals import Malformed, RegistryRefusal
from cnab_conformance.registry.repository import Repository, Upload, algorithm_of

_RANGE = re.compile(r"([0-9]{1,18})-([0-9]{1,18})")


def put_manifest(call: Call) -> Answer:
    media_type, has_parameters, _ = call.request.headers.get("Content-Type", "").partition(";")
    if has_parameters or not media_type:
        call.mistakes.append(f"the Content-Type of a manifest {'has parameters' if media_type else 'is missing'}")
    stored = call.held.accept_manifest(
        call.request.body, media_type.strip(), call.last, is_lenient=call.answers.is_lenient
    )
    subject = "" if call.answers.is_old else subject_of(stored)
    return _created(call, "manifests", stored.digest, {"OCI-Subject": subject} if subject else {})


def begin(call: Call, source: Repository | None) -> Answer:
    """`source` is the repository to mount from, if the client may read it."""
    held, query = call.held, call.request.query
    if held.switches.refuses_blobs:
        raise RegistryRefusal(403, "DENIED", "no blob may be written")
    mounts = not (call.answers.declines_mounts or held.switches.declines_mounts)
    if mounts and source and (wanted := query.get("mount", "")) in source.blobs:
        held.blobs[wanted] = source.blobs[wanted]
        return _created(call, "blobs", wanted)
    if "digest" in query and not call.answers.declines_single_posts:
        held.accept_blob(call.request.body, query["digest"])
        return _created(call, "blobs", query["digest"])
    held.uploads[name := str(uuid.uuid4())] = Upload()
    least = {"OCI-Chunk-Min-Length": str(LEAST_CHUNK)} if call.answers.has_least_chunk else {}
    return Answer(202, headers=_progress(call, name) | least)


def go_on(call: Call) -> Answer:
    request, name = call.request, call.last
    if not (upload := call.held.uploads.get(name)):
        raise RegistryRefusal(404, "BLOB_UPLOAD_UNKNOWN", "there is no such upload")
    state = request.query.get("_state", "")
    if not (call.answers.location == "bare" or re.fullmatch(rf"[0-9]{{1,18}}{re.escape(_seal(call))}", state)):
        raise Malformed(400, "BLOB_UPLOAD_INVALID", "the query in the location of an upload is lost or damaged")
    if request.method == "GET":
        return Answer(204, headers=_progress(call, name))
    if request.method == "DELETE":
        del call.held.uploads[name]
        return Answer(204)
    _append(call, upload, is_stale=state not in ("", f"{len(upload.data)}{_seal(call)}"))
    if request.method == "PATCH":
        return Answer(202, headers=_progress(call, name))
    algorithm_of(digest := request.query.get("digest", ""))
    call.held.accept_blob(call.held.uploads.pop(name).data, digest)
    return _created(call, "blobs", digest)


def _append(call: Call, upload: Upload, *, is_stale: bool) -> None:
    """Without a range, a chunk is the rest of the blob, as Docker sends it."""
    chunk, stated = call.request.body, call.request.headers.get("Content-Range")
    if chunk and stated is not None:
        found = _RANGE.fullmatch(stated)
        if not found or int(found[2]) - int(found[1]) + 1 != len(chunk):
            raise Malformed(416, "BLOB_UPLOAD_INVALID", "the Content-Range of a chunk is not its first and last byte")
        if int(found[1]) != len(upload.data):
            raise Malformed(416, "BLOB_UPLOAD_INVALID", "a chunk is out of order", _progress(call, call.last))
    if is_stale:
        call.mistakes.append("an upload goes on at an earlier location than the last that the registry gave")
    if chunk and upload.has_short_chunk:
        raise Malformed(416, "BLOB_UPLOAD_INVALID", "a chunk before the last is shorter than OCI-Chunk-Min-Length")
    upload.data += chunk
    upload.has_short_chunk = call.answers.has_least_chunk and 0 < len(chunk) < LEAST_CHUNK


def _seal(call: Call) -> str:
    return "+/a b&%41=" if call.answers.location else ""


def _progress(call: Call, name: str) -> dict[str, str]:
    size, kind = len(call.held.uploads[name].data), call.answers.location
    start = "" if kind == "relative" else call.storage if kind == "elsewhere" else call.origin
    # The distribution project's registry keeps the state of an upload in its query too.
    location = (
        start + call.path("blobs/uploads", name) + ("" if kind == "bare" else f"?_state={size}{quote(_seal(call), '')}")
    )
    return {"Location": location, "Range": f"0-{max(size - 1, 0)}", "Docker-Upload-UUID": name}


def _created(call: Call, kind: str, digest: str, further: dict[str, str] | None = None) -> Answer:
    location = ("" if call.answers.location == "relative" else call.origin) + call.path(kind, digest)
    return Answer(201, headers={"Location": location, "Docker-Content-Digest": digest, **(further or {})})
