"""The embedded registry's answers to requests that read."""

import json
import re
from contextlib import suppress
from typing import Any

from cnab_conformance.loopback import Answer
from cnab_conformance.probe import oci
from cnab_conformance.probe.oci import Blob
from cnab_conformance.registry.call import MOVED, STORAGE, Call
from cnab_conformance.registry.refusals import JSON, Malformed, RegistryRefusal
from cnab_conformance.registry.repository import algorithm_of

_RANGE = re.compile(r"bytes=(?=.*\d)(\d{0,18})-(\d{0,18})")


def manifest(call: Call) -> Answer:
    # A client may resolve a tag first, and then ask for the digest that it was told.
    known = call.held.manifests.values() if call.answers.states_sha512 else ()
    stated = {oci.digest_of(each.data, "sha512"): each.digest for each in known}
    found, request = call.held.require_manifest(stated.get(call.last, call.last)), call.request
    accepted = {each.partition(";")[0].strip() for each in ",".join(request.headers.get_all("Accept", [])).split(",")}
    if accepted == {""}:
        call.mistakes.append("a manifest is asked for with no Accept header")
    is_any = not (call.answers.wants_exact_accept or accepted.isdisjoint(("", "*/*", "application/*")))
    # Registries serve Docker's own types by digest, whatever the client accepts.
    is_exempt = "docker" in found.media_type and call.last == found.digest
    if not (found.media_type in accepted or is_any or is_exempt):
        raise RegistryRefusal(404, "MANIFEST_UNKNOWN", f"the Accept header lacks {found.media_type}")
    charset = "; charset=utf-8" if call.answers.states_charset else ""
    return _redirect(call, is_blob=False) or _content(call, found.digest, found.data, found.media_type + charset)


def blob(call: Call) -> Answer:
    data = call.held.require_blob(call.last)
    return _redirect(call, is_blob=True) or _in_range(call, _content(call, call.last, data, "application/octet-stream"))


def tags(call: Call) -> Answer:
    if not (call.held.manifests or call.held.blobs):
        raise RegistryRefusal(404, "NAME_UNKNOWN", "there is no such repository")
    query, headers = call.request.query, dict(JSON)
    listed = sorted(tag for tag in call.held.tags if tag > query.get("last", ""))
    if not re.fullmatch(r"[0-9]{1,9}", wanted := query.get("n", str(len(listed)))):
        raise Malformed(400, "UNSUPPORTED", "the number of tags that is asked for is no number")
    if 0 < int(wanted) < len(listed):
        headers["Link"] = f'<{call.path("tags", "list")}?n={wanted}&last={listed[int(wanted) - 1]}>; rel="next"'
    return Answer(200, json.dumps({"name": call.name, "tags": listed[: int(wanted)]}).encode(), headers)


def referrers(call: Call) -> Answer:
    algorithm_of(call.last)
    wanted, headers = call.request.query.get("artifactType"), {"Content-Type": oci.INDEX}
    found = [_as_referrer(each) for each in call.held.manifests.values() if subject_of(each) == call.last]
    if wanted:
        found = [each for each in found if each.get("artifactType") == wanted]
        headers["OCI-Filters-Applied"] = "artifactType"
    index = oci.json_blob(oci.INDEX, {"schemaVersion": 2, "mediaType": oci.INDEX, "manifests": found})
    return Answer(200, index.data, headers)


def subject_of(stored: Blob) -> str:
    with suppress(LookupError, TypeError, Malformed):
        algorithm_of(digest := json.loads(stored.data)["subject"]["digest"])
        return str(digest)
    return ""


def _as_referrer(stored: Blob) -> dict[str, Any]:
    document = json.loads(stored.data)
    config = {} if stored.media_type in oci.LISTS else document["config"]
    kind = document.get("artifactType") or config.get("mediaType")
    further = {"artifactType": kind, "annotations": document.get("annotations")}
    return stored.descriptor() | {name: value for name, value in further.items() if value}


def _redirect(call: Call, *, is_blob: bool) -> Answer | None:
    match call.answers.redirects, call.place:
        case "reads", "":
            return call.moved(MOVED)
        case "blobs" | "twice", "" if is_blob:
            return call.moved(call.storage)
        case "twice", place if place == STORAGE:
            return call.moved(STORAGE + MOVED)
    return None


def _content(call: Call, digest: str, data: bytes, media_type: str) -> Answer:
    data, stated = call.held.served(digest, data)
    if call.answers.states_sha512:
        stated = oci.digest_of(data, "sha512")
    # A storage service knows nothing of digests.
    is_silent = call.answers.is_old or call.place.startswith(STORAGE)
    headers = {"Content-Type": media_type, **({} if is_silent else {"Docker-Content-Digest": stated})}
    return Answer(200, data, headers)


def _in_range(call: Call, whole: Answer) -> Answer:
    """HTTP lets a server ignore a range that it cannot read."""
    if not (asked := _RANGE.fullmatch(call.request.headers.get("Range", ""))):
        return whole
    size = len(whole.body)
    start = int(asked[1]) if asked[1] else max(size - int(asked[2]), 0)
    end = min(int(asked[2]), size - 1) if asked[1] and asked[2] else size - 1
    if start > end:
        raise RegistryRefusal(416, "SIZE_INVALID", "the blob has no such range", {"Content-Range": f"bytes */{size}"})
    return Answer(206, whole.body[start : end + 1], {**whole.headers, "Content-Range": f"bytes {start}-{end}/{size}"})
