"""The in-toto layout and links about one bundle."""

import hashlib
import json
import threading
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cache, lru_cache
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
    # Of the layout's owners, by id.
    keys: dict[str, bytes]
    layout: bytes
    # By file name.
    links: dict[str, bytes]


def attest(bundle: bytes, chain: SupplyChain, now: datetime, *, remark: str = "a") -> Attestations:
    """With another `remark` the files differ, and mean the same."""
    flaw, owners = chain.flaw, [_key(name) for name in ("owner", "second builder")[: chain.owners]]
    builders = [_key(name) for name in ("builder", "second builder")[: chain.threshold]]
    product = _artifacts(bundle + b" " if flaw == "links about another bundle" else bundle)
    built = _artifacts(b"{}") if flaw == "links disagree" else product

    links = {}
    for builder in builders[: 1 if flaw == "links too few" else None] if flaw != "first link unlisted" else ():
        is_second = builder is not builders[0]
        seen = _artifacts(b"{}") if is_second and flaw == "builders disagree" else built
        signer = _key("stranger") if is_second and flaw == "second link forged" else builder
        link = _link(chain.first_step, {}, seen, remark)
        links[_link_name(chain.first_step, builder)] = _signed(link, [(builder.key_id, signer)])
    author = {"link by another key": _key("stranger"), "link by the other step's key": builders[0]}.get(
        str(flaw), _key("releaser")
    )
    further = {"other.txt": product[BUNDLE]} if flaw == "further material" else {}
    released = _artifacts(b"{}") if flaw == "bundle is only a material" else product
    release = _link("release", product | further, released, remark)
    if flaw != "last link unlisted":
        shown = {**release, "byproducts": {"stdout": "edited"}} if flaw == "link edited" else release
        signer = _key("stranger") if flaw == "link forged" else author
        links[_link_name("release", author)] = _signed(release, [(author.key_id, signer)], shown)

    layout = _layout(chain, builders, now, remark)
    signers = {"layout by another key": [_key("stranger")], "one owner too few": owners[:1]}.get(str(flaw), owners)
    # Libraries work out the id of a PEM key in one of two ways, and look for a signature under that id.
    named = [(key_id, key) for key in signers for key_id in (key.key_id, key.signer.public_key.keyid)]
    signed = _signed(layout, named, postponed(layout) if str(flaw).startswith("layout edited") else layout)
    return Attestations({key.key_id: key.entry["keyval"]["public"].encode() + b"\n" for key in owners}, signed, links)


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
    def matching(step: str, pattern: str = BUNDLE) -> list[list[str]]:
        return [["MATCH", pattern, "WITH", "PRODUCTS", "FROM", step], ["DISALLOW", pattern]]

    only = [["ALLOW", BUNDLE], ["DISALLOW", "*"]]
    ids, releaser = [key.key_id for key in builders], _key("releaser")
    command = {
        "inspection fails": ["false"],
        "inspection cannot start": ["org.example.no-such-program"],
        "inspection is killed": ["sh", "-c", "kill -KILL $$"],
    }
    # It needs no program but the shell.
    search = ["sh", "-c", f'read -r text < {BUNDLE}; case "$text" in *{chain.forbidden}*) exit 1;; esac']
    run = command.get(str(chain.flaw), search if chain.forbidden else ["true"])
    expires = now + (timedelta(minutes=-5) if chain.flaw == "layout expired" else timedelta(30))
    layout = Layout(
        expires=f"{expires:%Y-%m-%dT%H:%M:%SZ}",
        readme=remark,
        keys={key.key_id: key.entry for key in (*builders, releaser)},
        steps=[
            Step(
                name=chain.first_step,
                pubkeys=ids,
                threshold=chain.threshold,
                expected_products=only,
                expected_command=["make"] if chain.other_command else [],
            ),
            Step(
                name="release",
                pubkeys=[releaser.key_id],
                expected_materials=matching(chain.first_step, "*"),
                expected_products=only,
            ),
        ],
        inspect=[Inspection(name="compare", run=run, expected_materials=matching("release"))],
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


def _signed(payload: Document, signers: Sequence[tuple[str, _Key]], shown: Document | None = None) -> bytes:
    """Each signer comes with the id that its signature states."""
    signatures = [{"keyid": key_id, "sig": _signature(key.signer, canonical(payload))} for key_id, key in signers]
    return json.dumps({"signed": shown or payload, "signatures": signatures}, sort_keys=True).encode()


@lru_cache(maxsize=64)
def _signature(signer: CryptoSigner, message: bytes) -> str:
    """The scheme is random, and two releases under one layout should have the same file."""
    return str(signer.sign(message).signature)
