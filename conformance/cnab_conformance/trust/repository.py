"""Makes all the files of a metadata repository from its plan."""

import base64
import hashlib
import re
from collections import defaultdict
from dataclasses import dataclass, replace

from cnab_conformance.trust.dialect import RELEASES, SIBLING, Delegation, Dialect, Document, Listed, Target, postponed
from cnab_conformance.trust.plan import Delegated, Metadata, Role, SupplyChain
from cnab_conformance.trust.supply_chain import attest

TARGETS_PATH = "/targets/"

_ONLINE = ("timestamp", "snapshot", "targets")
_OTHER_TAG = "v0.0.1"
_Lists = dict[str, tuple[Role, dict[str, Target]]]


@dataclass(frozen=True)
class SignedRepository:
    pinned_root: bytes
    # By the path at which they are served.
    files: dict[str, bytes]


def sign(
    dialect: Dialect, plan: Metadata, repository: str, tag: str, bundle: bytes, *, inline: bool
) -> SignedRepository:
    """`inline`: the in-toto files are in the bundle's custom data, and are no targets of their own."""
    return _Builder(dialect, plan, repository, inline).build(tag, bundle)


class _Builder:
    def __init__(self, dialect: Dialect, plan: Metadata, repository: str, inline: bool) -> None:
        self._dialect = dialect
        self._plan = plan
        self._repository = repository
        self._inline = inline
        # Notary's clients ask for /v2/ first, to learn whether they must log in.
        self._files = {"/v2/": b"{}"}
        self._in_targets: dict[str, Target] = {}
        self._in_releases: dict[str, Target] = {} if plan.releases else self._in_targets

    def build(self, tag: str, bundle: bytes) -> SignedRepository:
        plan, dialect = self._plan, self._dialect
        roots = plan.roots or (plan.pinned,)
        listed = {"root": [self._root(root, is_latest=root is roots[-1]) for root in roots][-1]}
        self._list_bundle(tag, bundle)

        below, lists = self._delegations(tag, bundle)
        roles = {"targets": plan.targets} | {name: role for name, (role, _) in lists.items()}
        for name, role in roles.items():
            targets = lists[name][1] if name in lists else self._in_targets
            listed[name] = self._add(name, role, dialect.targets(name, role, targets, below[name]))
        listed = {name: each for name, each in listed.items() if name == "root" or roles[name].flaw != "unlisted"}
        snapshot = self._add("snapshot", plan.snapshot, dialect.listing("snapshot", plan.snapshot, listed, plan))
        self._add(
            "timestamp", plan.timestamp, dialect.listing("timestamp", plan.timestamp, {"snapshot": snapshot}, plan)
        )
        return SignedRepository(self._root_file(plan.pinned, is_latest=roots[-1] == plan.pinned), self._files)

    def _delegations(self, tag: str, bundle: bytes) -> tuple[dict[str, list[Delegation]], _Lists]:
        """Those that each role states, and each delegated role with its targets."""
        plan, name = self._plan, self._dialect.target_name(self._repository, tag)
        start = {"other path": "other-", "dotted path": "v1.0."}.get(str(plan.delegation), tag[0])
        paths = self._dialect.delegated_paths(self._repository, start, hashlib.sha256(bundle).hexdigest())
        if plan.supply_chain and plan.supply_chain.has_sublayout:
            paths += [each.replace("/*.link", "/*/*.link") for each in paths if each.endswith("/*.link")]
        usual = [Delegation(SIBLING, Role(), paths, plan.sibling == "terminating")] if plan.sibling else []
        usual += [Delegation(RELEASES, plan.releases, paths)] if plan.releases else []
        lists: _Lists = {each.name: (each.role, self._in_releases if each.name == RELEASES else {}) for each in usual}
        below = defaultdict(list, targets=[] if plan.delegation == "none" else usual)
        for each in plan.graph:
            target = _target(bundle if each.lists == "the bundle" else bundle.swapcase())
            lists.setdefault(each.name, (each.role, {name: target} if each.lists else {}))
            below[each.by] += [] if each.is_withdrawn else [_delegation(each, name)]
        return below, lists

    def _root(self, root: Role, *, is_latest: bool) -> Listed:
        listed = Listed(root.listed_version or root.version, self._root_file(root, is_latest=is_latest))
        paths = self._dialect.metadata_paths(self._repository, "root", listed, self._plan, is_latest)
        self._files |= dict.fromkeys(paths, listed.data)
        return listed

    def _root_file(self, root: Role, *, is_latest: bool) -> bytes:
        roles = {"root": root, **{name: getattr(self._plan, name) if is_latest else Role() for name in _ONLINE}}
        return self._signed("root", root, self._dialect.root(self._repository, roles, self._plan))

    def _signed(self, name: str, role: Role, payload: Document) -> bytes:
        return self._dialect.signed(self._repository, name, role, payload, is_indented=self._plan.is_indented)

    def _add(self, name: str, role: Role, payload: Document) -> Listed:
        data = self._signed(name, role, payload)
        listed = Listed(role.version, data)
        if version := role.listed_version:
            other = postponed(payload) if version == role.version else {**payload, "version": version}
            listed = Listed(version, self._signed(name, role, other))
        if role.flaw != "missing":
            paths = self._dialect.metadata_paths(self._repository, name, listed, self._plan, True)
            self._files |= dict.fromkeys(paths, b" " * 100 + data if role.flaw == "padded" else data)
        return listed

    def _list_bundle(self, tag: str, bundle: bytes) -> None:
        listing, name = self._plan.listing, self._dialect.target_name
        # Beside another, so that a client has to look its target up.
        chain, other = self._plan.supply_chain, b"another bundle"
        custom = self._supply_chain(chain, other) if chain and self._plan.attests_another else None
        self._in_releases[name(self._repository, _OTHER_TAG)] = replace(_target(other), custom=custom)
        target = _listed_as(bundle, listing)
        if chain and not self._plan.attests_another:
            target = replace(target, custom=self._supply_chain(chain, bundle))
        # Notary's names have no repository. With one, they are just as foreign.
        place = {
            "other tag": name(self._repository, _OTHER_TAG),
            "longer tag": name(self._repository, f"{tag}0"),
            "other case": name(self._repository, tag.upper()),
            "other repository": f"{self._repository}-other:{tag}",
            "other port": re.sub(r":\d+/", ":1/", f"{self._repository}:{tag}", count=1),
        }.get(str(listing), name(self._repository, tag))
        if listing == "two tags":
            self._in_releases |= {name(self._repository, each): target for each in ("v1.0.0", "v2.0.0")}
        elif listing != "none":
            self._in_releases[place] = target

    def _supply_chain(self, chain: SupplyChain, bundle: bytes) -> Document:
        """Lists its files, and gives the bundle's custom data."""
        made = attest(bundle, chain, self._dialect.now, is_inline=self._inline)
        if self._inline:
            links = {name: base64.b64encode(link).decode() for name, link in made.links.items()}
            key, layout = (base64.b64encode(data).decode() for data in (next(iter(made.keys.values())), made.layout))
            return {"key": key, "layout": layout, "links": links}
        flaw = chain.flaw
        other = attest(bundle, chain, self._dialect.now, remark="x") if flaw and "replaced" in flaw else made

        def add(kind: str, path: str, signed: bytes, replacement: bytes, custom: Document | None = None) -> str:
            """The other file means the same, so only TUF can tell them apart."""
            name, target = self._dialect.file_name(self._repository, path), replace(_target(signed), custom=custom)
            is_delegated = kind == "link" or flaw == f"{kind} signed by the delegate"
            if flaw != f"{kind} named but not listed":
                (self._in_releases if is_delegated else self._in_targets)[name] = target
            if flaw != f"{kind} missing":
                folder, _, file = (TARGETS_PATH + name).rpartition("/")
                prefix = f"{target.digests['sha256'].hex()}." if self._plan.consistent else ""
                self._files[f"{folder}/{prefix}{file}"] = replacement if flaw == f"{kind} replaced" else signed
            return name

        keys = [add("key", f"in-toto-pubkeys/{name}.pub", key, key[:-1] + b" ") for name, key in made.keys.items()]
        custom = {"in-toto": [] if flaw == "layout edited and keyless" else keys}
        names = [add("layout", "in-toto-metadata/root.layout", made.layout, other.layout, custom)]
        folder = f"in-toto-metadata/{hashlib.sha256(bundle).hexdigest()}"
        names += [add("link", f"{folder}/{name}", link, other.links[name]) for name, link in made.links.items()]
        return {"in-toto": names}


def _delegation(planned: Delegated, name: str) -> Delegation:
    parts = {"name": name, "repository": name.rpartition(":")[0], "host": name.partition("/")[0]}
    digest = hashlib.sha256(name.encode()).hexdigest()
    # One is the end of the digest, and not its start.
    others = [each for each in (digest[-8:], "0" * 8) if not digest.startswith(each)]
    prefixes = {"fitting": [*others, digest[:2]], "other": others}.get(str(planned.hash_prefix))
    paths = [each.format(**parts) for each in planned.paths]
    return Delegation(planned.name, planned.role, paths, planned.is_terminating, prefixes)


def _listed_as(bundle: bytes, listing: str | None) -> Target:
    algorithms: dict[str, tuple[str, ...]] = {
        "sha512": ("sha512",),
        **dict.fromkeys(("both", "wrong sha256", "wrong sha512"), ("sha256", "sha512")),
    }
    digests = dict(_target(bundle, *algorithms.get(str(listing), ())).digests)
    match listing:
        case "near digest":
            digests["sha256"] = digests["sha256"][:-1] + bytes([digests["sha256"][-1] ^ 1])
        case "wrong sha256" | "another bundle":
            digests |= _target(bundle.swapcase()).digests
        case "wrong sha512":
            digests |= _target(bundle.swapcase(), "sha512").digests
        case "unknown hash":
            digests = {"unknown": hashlib.sha384(bundle).digest()}
        case "no hash":
            digests = {}
    return Target(len(bundle) - (listing == "too short"), digests)


def _target(data: bytes, *algorithms: str) -> Target:
    return Target(len(data), {name: hashlib.new(name, data).digest() for name in algorithms or ["sha256"]})
