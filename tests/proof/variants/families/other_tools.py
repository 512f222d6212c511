"""Sound ways to push, pull and verify.

They were written by a model that had not seen the cases.
"""

import base64
import io
import json
import os
import shutil
import uuid
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path
from unittest import mock
from urllib.parse import urljoin

from tuf.ngclient import Updater

from cnab_reference import names, obtaining
from cnab_reference.distribution import content, pulling, pushing
from cnab_reference.distribution.client import Declined, Repository
from cnab_reference.errors import Refusal
from cnab_reference.verification import supply_chain, workflow
from cnab_reference.verification.metadata import TrustedMetadata, open_metadata
from tests.proof.exchange_patches import maps
from tests.proof.mutants.patches import after, instead
from tests.proof.variants.declaring import registries, security, variant

_OCTETS = {"Content-Type": "application/octet-stream"}
_CHUNK_BYTES = 5 << 20

# Push


def _in_chunks(original, repository, location, digest, data):
    file = io.BytesIO(data) if isinstance(data, bytes) else data
    file.seek(0)
    sent = 0
    while chunk := file.read(_CHUNK_BYTES):
        headers = {**_OCTETS, "Content-Range": f"{sent}-{sent + len(chunk) - 1}"}
        response = repository._request("PATCH", location, data=chunk, headers=headers, stream=False)
        location = urljoin(response.url, response.headers.get("Location", ""))
        sent += len(chunk)
    original(repository, location, digest, b"")


# Document 201 says what is stored, and OCI lets a blob arrive by PATCH with an empty closing PUT.
variant("patches ranges then closes empty", instead(Repository.upload, _in_chunks), under=registries, group="upload")


def _only_look(_original, repository, digest, _neighbour=None):
    with suppress(Declined):
        repository._request("HEAD", f"blobs/{digest}").close()
        return None
    return "blobs/uploads/"


def _in_one_post(original, repository, location, digest, data):
    response = repository._request(
        "POST", location, params={"digest": digest}, data=data, headers=_OCTETS, stream=False
    )
    if response.status_code != 201:
        original(repository, response.headers.get("Location", ""), digest, data)


# OCI lets a client send the blob with its first POST, and go on by PUT if that only opens a session.
variant(
    "sends each blob with the opening post",
    instead(Repository.begin_upload, _only_look),
    instead(Repository.upload, _in_one_post),
    under=registries,
    group="upload",
)

_EMPTY = {"mediaType": "application/vnd.oci.empty.v1+json", "digest": names.digest_of(b"{}"), "size": 2}


def _upload_placeholder(original, target, text):
    if (location := target.begin_upload(_EMPTY["digest"])) is not None:
        target.upload(location, _EMPTY["digest"], b"{}")
    return original(target, text)


def _with_placeholder(plain, _blob):
    config = plain[0].document["config"]
    made = content.make_manifest(content.MANIFEST, artifactType=config["mediaType"], config=config, layers=[_EMPTY])
    return [made, *plain]


# The text asks for an OCI manifest that refers to the blob. Only its example has no layers, and OCI 1.1 advises one.
variant(
    "writes an artifact with a placeholder layer",
    instead(pushing.store_bundle, _upload_placeholder),
    after(pushing.bundle_manifests, _with_placeholder),
    under=registries,
    group="bundle-manifest",
)


def _also_inline(original, target, text):
    inline = {"data": base64.b64encode(text).decode()} if len(text) <= 1 << 16 else {}
    with instead(pushing.bundle_manifests, lambda make, blob: make({**blob, **inline}))():
        return original(target, text)


# An OCI descriptor may repeat its content in `data`. The blob is stored and referred to by digest all the same.
variant(
    "repeats a small bundle in its descriptor",
    instead(pushing.store_bundle, _also_inline),
    under=registries,
    group="bundle-manifest",
)


def _dated(choices, *_):
    created = {"org.opencontainers.image.created": datetime.now(UTC).isoformat()}
    documents = [{**each.document, "annotations": each.document.get("annotations", {}) | created} for each in choices]
    return [
        replace(each, data=json.dumps(document, indent="\t").encode() + b"\n", document=document)
        for each, document in zip(choices, documents, strict=True)
    ]


# Only the bundle must be canonical, annotations are free, and nothing says that two pushes give one digest.
variant("dates and indents its index", after(pushing.indexes, _dated), under=registries)


def _only_if_changed(original, target, choices, tag):
    if not tag:
        return original(target, choices, tag)
    with suppress(Refusal):
        if target.manifest(tag).data == choices[0].data:
            return choices[0]
    stored = original(target, choices, tag)
    # A registry may refuse to be read, so only another answer counts against the push.
    with suppress(Declined):
        if target.manifest(tag).digest != stored.digest:
            raise Refusal(f"the tag {tag} does not lead to what was pushed")
    return stored


# The text binds what the registry holds after a push, not whether the tag was written again or read back.
variant("reads the tag before and after writing", instead(pushing.put_first, _only_if_changed), under=registries)

# Pull


def _resolved_first(original, repository, address):
    if not address.digest:
        accept = {"Accept": ", ".join(content.MANIFEST_TYPES)}
        with suppress(Declined), repository._request("HEAD", f"manifests/{address.version}", headers=accept) as answer:
            if names.is_digest(digest := answer.headers.get("Docker-Content-Digest", "")):
                address = address.at(digest)
    return original(repository, address)


# No text sets the requests of a pull. Like containerd, it resolves a tag by HEAD and then fetches by digest.
variant("never gets an index by its tag", instead(pulling.fetch_index, _resolved_first), under=registries)


@contextmanager
def _with_blob_store(original, source, trust, home):
    def blob(fetch, repository, descriptor):
        digest = descriptor["digest"]
        path = home / "blob-store" / digest.replace(":", "-")
        if path.exists() and names.has_digest(data := path.read_bytes(), digest) and len(data) == descriptor["size"]:
            return iter([data])
        data = b"".join(fetch(repository, descriptor))
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data)
        return iter([data])

    # A bundle that may yet be denied is not kept.
    with nullcontext() if trust else instead(Repository.blob, blob)(), original(source, trust, home) as obtained:
        yield obtained


# Manifests are fetched every time, and a kept blob that matches its digest is the very blob that they name.
variant("keeps checked blobs in its home", instead(obtaining.obtain, _with_blob_store), under=registries)


def _invocation_images_only(mapping, _address, document):
    needed = {image["image"] for image in document["invocationImages"]}
    return mapping and {name: moved if name in needed else name for name, moved in mapping.items()}


# Relocation is optional, and the ruling lets a mapping have an image under its own name.
variant(
    "maps components onto themselves",
    maps(_invocation_images_only),
    under=registries,
    ruling="images-by-reference",
)

# Verify


def _metadata_first(original, source, trust, home):
    if trust:
        name = obtaining.target_of(source, trust)
        try:
            with open_metadata(trust, home) as metadata:
                workflow.find_target(metadata, name)
        except Refusal as refusal:
            raise workflow.denial(name, refusal) from None
    return original(source, trust, home)


# Document 303 has the metadata first and the download second, so an unlisted bundle is never fetched.
variant("looks the name up before it downloads", instead(obtaining.obtain, _metadata_first), under=security)


def _from_target_cache(original, metadata, target, path):
    kept = Path(metadata._updater._dir, "target-cache", names.digest_of(target.path.encode()).replace(":", "-"))
    if not metadata._updater.find_cached_target(target, str(kept)):
        original(metadata, target, kept)
    path.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(kept, path)


# A kept file with the length and hashes that TUF lists now is as good as a new download.
variant("reuses in-toto files that still match", instead(TrustedMetadata.download, _from_target_cache), under=security)


def _without_targets(original, updater, role):
    if role not in ("root", "timestamp", "snapshot"):
        raise FileNotFoundError(role)
    return original(updater, role)


# TUF's workflow downloads targets on each update, and finds a rollback of it through the kept snapshot.
variant("downloads targets roles every time", instead(Updater._load_local_metadata, _without_targets), under=security)


def _twice(original, *args):
    try:
        return original(*args)
    except Refusal as refusal:
        if "its metadata cannot be" not in str(refusal):
            raise
    return original(*args)


# A repository may be caught while it publishes, and TUF lets a client begin a new update after a failed one.
variant("repeats a failed update once", instead(workflow.verify, _twice), under=security)


def _confined(original, *args):
    for product in Path.cwd().iterdir():
        product.chmod(0o444)
    with mock.patch.dict(os.environ, {"PATH": os.environ.get("PATH", os.defpath), "LANG": "C"}, clear=True):
        return original(*args)


# Document 303 lets inspections run in a container, so they cannot count on the user's variables.
variant("inspects in a bare environment", instead(supply_chain.check, _confined), under=security)


def _as_log_record(_original, name, cause):
    hint = "The manual explains expired metadata, bad signatures, rollbacks and digest mismatches."
    record = {"time": datetime.now(UTC).isoformat(), "trace": uuid.uuid4().hex, "verified": False}
    return Refusal(json.dumps({**record, "bundle": name, "cause": str(cause), "help": hint}))


# The message should say why, in no set form. This one does, between a trace id and a fixed line of help.
variant("denies in a json log record", instead(workflow.denial, _as_log_record), under=security)
