"""The in-toto layout and links about one bundle."""

import hashlib
import json
import threading
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cache
from typing import Any

from in_toto.models.layout import Inspection, Layout, Step
from in_toto.models.link import Link
from securesystemslib.signer import CryptoSigner

from cnab_conformance.trust.dialect import Document, canonical, postponed
from cnab_conformance.trust.plan import SupplyChain

# The name under which a verifier shows the bundle to inspections.
BUNDLE = "bundle.json"

_MAKING_KEYS = threading.Lock()


@dataclass(frozen=True)
class Attestations:
    key_id: str
    key: bytes
    layout: bytes
    # By file name.
    links: dict[str, bytes]


def attest(bundle: bytes, chain: SupplyChain, now: datetime, *, remark: str = "a") -> Attestations:
    """With another `remark` the files differ, and mean the same."""
    flaw, owner = chain.flaw, _key("owner")
    builders = [_key(name) for name in ("builder", "second builder")[: chain.threshold]]
    product = _artifacts(bundle + b" " * (flaw == "links about another bundle"))
    built = _artifacts(b"{}") if flaw == "links disagree" else product

    links = {}
    for builder in builders[: 1 if flaw == "links too few" else None] if flaw != "first link unlisted" else ():
        links[_link_name("build", builder)] = _signed(_link("build", {}, built, remark), builder)
    author = {"link by another key": _key("stranger"), "link by the other step's key": builders[0]}.get(
        str(flaw), _key("releaser")
    )
    release = _link("release", product, product, remark)
    if flaw != "last link unlisted":
        shown = {**release, "byproducts": {"stdout": "edited"}} if flaw == "link edited" else release
        signer = _key("stranger") if flaw == "link forged" else author
        links[_link_name("release", author)] = _signed(release, signer, shown, [author.key_id])

    layout = _layout(chain, builders, now, remark)
    signer = _key("stranger") if flaw == "layout by another key" else owner
    # Libraries work out the id of a PEM key in one of two ways, and look for a signature under that id.
    ids = [signer.key_id, signer.signer.public_key.keyid]
    signed = _signed(layout, signer, postponed(layout) if flaw == "layout edited" else layout, ids)
    return Attestations(owner.key_id, owner.entry["keyval"]["public"].encode() + b"\n", signed, links)


@dataclass(frozen=True)
class _Key:
    signer: CryptoSigner
    key_id: str
    # As a layout lists it.
    entry: Document


def _key(name: str) -> _Key:
    """RSA, which every in-toto library reads. Such keys are slow to make, so a run has one of each name."""
    with _MAKING_KEYS:
        return _new_key(name)


@cache
def _new_key(name: str) -> _Key:
    signer = CryptoSigner.generate_rsa(size=2048)
    public = signer.public_key.keyval["public"].strip()
    fields = {"keytype": "rsa", "scheme": "rsassa-pss-sha256", "keyid_hash_algorithms": ["sha256", "sha512"]}
    key_id = hashlib.sha256(canonical({**fields, "keyval": {"public": public}})).hexdigest()
    return _Key(signer, key_id, {**fields, "keyid": key_id, "keyval": {"private": "", "public": public}})


def _layout(chain: SupplyChain, builders: Sequence[_Key], now: datetime, remark: str) -> Document:
    def matching(step: str) -> list[list[str]]:
        return [["MATCH", BUNDLE, "WITH", "PRODUCTS", "FROM", step], ["DISALLOW", BUNDLE]]

    only = [["ALLOW", BUNDLE], ["DISALLOW", "*"]]
    ids, releaser = [key.key_id for key in builders], _key("releaser")
    command = {"inspection fails": "false", "inspection cannot start": "org.example.no-such-program"}
    expires = now + (timedelta(minutes=-5) if chain.flaw == "layout expired" else timedelta(30))
    layout = Layout(
        expires=f"{expires:%Y-%m-%dT%H:%M:%SZ}",
        readme=remark,
        keys={key.key_id: key.entry for key in (*builders, releaser)},
        steps=[
            Step(name="build", pubkeys=ids, threshold=chain.threshold, expected_products=only),
            Step(
                name="release", pubkeys=[releaser.key_id], expected_materials=matching("build"), expected_products=only
            ),
        ],
        inspect=[
            Inspection(
                name="compare", run=[command.get(str(chain.flaw), "true")], expected_materials=matching("release")
            )
        ],
    )
    return _plain(layout)


def _link(step: str, materials: Document, products: Document, remark: str) -> Document:
    return _plain(Link(name=step, materials=materials, products=products, byproducts={"stdout": remark}))


def _link_name(step: str, key: _Key) -> str:
    return f"{step}.{key.key_id[:8]}.link"


def _artifacts(bundle: bytes) -> Document:
    return {BUNDLE: {"sha256": hashlib.sha256(bundle).hexdigest()}}


def _plain(model: Any) -> Document:
    return dict(json.loads(repr(model)))


def _signed(payload: Document, key: _Key, shown: Document | None = None, ids: Sequence[str] = ()) -> bytes:
    signature = key.signer.sign(canonical(payload)).signature
    signatures = [{"keyid": key_id, "sig": signature} for key_id in ids or [key.key_id]]
    return json.dumps({"signed": shown or payload, "signatures": signatures}, sort_keys=True).encode()
