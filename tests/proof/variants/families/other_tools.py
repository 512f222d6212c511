"""Sound ways to push, pull and verify.

They were written by a model that had not seen the cases.
"""

import base64
import json
import os
import shutil
import uuid
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path
from unittest import mock

from tuf.ngclient import Updater

from cnab_reference import names
from cnab_reference.distribution import content, pulling, pushing
from cnab_reference.distribution.client import Declined, Repository
from cnab_reference.errors import Refusal
from cnab_reference.verification import supply_chain, workflow
from cnab_reference.verification.metadata import TrustedMetadata
from tests.proof.mutants.patches import after, instead
from tests.proof.variants.declaring import registries, security, variant

_OCTETS = {"Content-Type": "application/octet-stream"}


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


def _also_inline(original, target, text):
    inline = {"data": base64.b64encode(text).decode()} if len(text) <= 1 << 16 else {}
    make = pushing.bundle_manifests
    with mock.patch.object(pushing, "bundle_manifests", lambda blob: make({**blob, **inline})):
        return original(target, text)


# An OCI descriptor may repeat its content in `data`. The blob is stored and referred to by digest all the same.
variant(
    "repeats a small bundle in its descriptor",
    instead(pushing.store_bundle, _also_inline),
    under=registries,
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


def _resolved_first(original, repository, address):
    if not address.digest:
        accept = {"Accept": ", ".join(content.MANIFEST_TYPES)}
        with suppress(Declined), repository._request("HEAD", f"manifests/{address.version}", headers=accept) as answer:
            if names.is_digest(digest := answer.headers.get("Docker-Content-Digest", "")):
                address = address.at(digest)
    return original(repository, address)


# No text sets the requests of a pull. Like containerd, it resolves a tag by HEAD and then fetches by digest.
variant("never gets an index by its tag", instead(pulling.fetch_index, _resolved_first), under=registries)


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


def _as_log_record(original, name, cause):
    hint = "The manual explains expired metadata, bad signatures, rollbacks and digest mismatches."
    record = {"time": datetime.now(UTC).isoformat(), "trace": uuid.uuid4().hex, "verified": False}
    return Refusal(json.dumps({**record, "bundle": name, "cause": str(original(name, cause)), "help": hint}))


# The message should say why, in no set form. This one does, between a trace id and a fixed line of help.
variant("denies in a json log record", instead(workflow.denial, _as_log_record), under=security)
