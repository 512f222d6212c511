"""Keys, links and layouts as in-toto writes them."""

import hashlib
import json
import threading
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cache, lru_cache
from typing import Any

from in_toto.models.layout import Inspection, Layout, Step
from in_toto.models.link import Link
from securesystemslib.signer import CryptoSigner

from cnab_conformance.trust.dialect import Document, canonical

_MAKING_KEYS = threading.Lock()


@dataclass(frozen=True)
class Key:
    signer: CryptoSigner
    key_id: str
    # As a layout lists it.
    entry: Document


def key_of(name: str) -> Key:
    """RSA, which every in-toto library reads. Such keys are slow to make, so a run has one of each name."""
    with _MAKING_KEYS:
        return _new_key(name)


@cache
def _new_key(name: str) -> Key:
    signer = CryptoSigner.generate_rsa(size=2048)
    fields = {
        "keytype": "rsa",
        "scheme": "rsassa-pss-sha256",
        "keyid_hash_algorithms": ["sha256", "sha512"],
        "keyval": {"public": signer.public_key.keyval["public"].strip()},
    }
    key_id = hashlib.sha256(canonical(fields)).hexdigest()
    return Key(signer, key_id, {**fields, "keyid": key_id})


def layout(
    steps: Sequence[Step], inspections: Sequence[Inspection], keys: Iterable[Key], expires: datetime, remark: str
) -> Document:
    entries = {key.key_id: key.entry for key in keys}
    ends = f"{expires:%Y-%m-%dT%H:%M:%SZ}"
    return _plain(Layout(expires=ends, readme=remark, keys=entries, steps=list(steps), inspect=list(inspections)))


def link(step: str, materials: Document, products: Document, remark: str) -> Document:
    return _plain(Link(name=step, materials=materials, products=products, byproducts={"stdout": remark}))


def link_name(step: str, key: Key) -> str:
    return f"{step}.{key.key_id[:8]}.link"


def artifacts(files: Iterable[tuple[str, bytes | str]]) -> Document:
    encoded = ((path, data if isinstance(data, bytes) else data.encode()) for path, data in files)
    return {path: {"sha256": hashlib.sha256(data).hexdigest()} for path, data in encoded}


def rules(*worded: str) -> list[list[str]]:
    return [rule.split() for rule in worded]


def signed(payload: Document, signers: Sequence[tuple[str, Key]], shown: Document | None = None) -> bytes:
    """Each signer comes with the id that its signature states."""
    signatures = [{"keyid": key_id, "sig": _signature(key.signer, canonical(payload))} for key_id, key in signers]
    return json.dumps({"signed": shown or payload, "signatures": signatures}, sort_keys=True).encode()


def _plain(model: Any) -> Document:
    return dict(json.loads(repr(model)))


@lru_cache(maxsize=64)
def _signature(signer: CryptoSigner, message: bytes) -> str:
    """The scheme is random, and two releases under one layout should have the same file."""
    return str(signer.sign(message).signature)
