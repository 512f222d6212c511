"""Makes all the files of a metadata repository from its plan."""

import base64
import hashlib
import re
from dataclasses import dataclass, replace

from cnab_conformance.trust.dialect import RELEASES, SIBLING, Delegation, Dialect, Document, Listed, Target, postponed
from cnab_conformance.trust.plan import Metadata, Role, SupplyChain
from cnab_conformance.trust.supply_chain import attest

TARGETS_PATH = "/targets/"

_ONLINE = ("timestamp", "snapshot", "targets")
_OTHER_TAG = "v0.0.1"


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

        start = {"other path": "other-", "dotted path": "v1.0."}.get(str(plan.delegation), tag[0])
        paths = dialect.delegated_paths(self._repository, start, hashlib.sha256(bundle).hexdigest())
        delegations = [Delegation(SIBLING, Role(), paths, plan.sibling == "terminating")] if plan.sibling else []
        delegations += [Delegation(RELEASES, plan.releases, paths)] if plan.releases else []
        stated = [] if plan.delegation == "none" else delegations
        listed["targets"] = self._add(
            "targets", plan.targets, dialect.targets("targets", plan.targets, self._in_targets, stated)
        )
        for each in delegations:
            targets = self._in_releases if each.name == RELEASES else {}
            listed[each.name] = self._add(each.name, each.role, dialect.targets(each.name, each.role, targets, ()))
        snapshot = self._add("snapshot", plan.snapshot, dialect.listing("snapshot", plan.snapshot, listed, plan))
        self._add(
            "timestamp", plan.timestamp, dialect.listing("timestamp", plan.timestamp, {"snapshot": snapshot}, plan)
        )
        return SignedRepository(self._root_file(plan.pinned, is_latest=roots[-1] == plan.pinned), self._files)

    def _root(self, root: Role, *, is_latest: bool) -> Listed:
        listed = Listed(root.version, self._root_file(root, is_latest=is_latest))
        paths = self._dialect.metadata_paths(self._repository, "root", listed, is_latest=is_latest)
        self._files |= dict.fromkeys(paths, listed.data)
        return listed

    def _root_file(self, root: Role, *, is_latest: bool) -> bytes:
        roles = {"root": root, **{name: getattr(self._plan, name) if is_latest else Role() for name in _ONLINE}}
        payload = self._dialect.root(self._repository, roles, self._plan)
        return self._dialect.signed(self._repository, "root", root, payload)

    def _add(self, name: str, role: Role, payload: Document) -> Listed:
        data = self._dialect.signed(self._repository, name, role, payload)
        listed = Listed(role.version, data)
        if version := role.listed_version:
            other = postponed(payload) if version == role.version else {**payload, "version": version}
            listed = Listed(version, self._dialect.signed(self._repository, name, role, other))
        if role.flaw != "missing":
            self._files |= dict.fromkeys(self._dialect.metadata_paths(self._repository, name, listed), data)
        return listed

    def _list_bundle(self, tag: str, bundle: bytes) -> None:
        listing, name = self._plan.listing, self._dialect.target_name
        # Beside another, so that a client has to look its target up.
        chain, other = self._plan.supply_chain, b"another bundle"
        custom = self._supply_chain(chain, other) if chain and self._plan.attests_another else None
        self._in_releases[name(self._repository, _OTHER_TAG)] = replace(_target(other), custom=custom)
        target = _target(bundle, *{"sha512": ["sha512"], "both": ["sha256", "sha512"]}.get(str(listing), ()))
        if listing == "near digest":
            digest = target.digests["sha256"]
            target = replace(target, digests={"sha256": digest[:-1] + bytes([digest[-1] ^ 1])})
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
        made = attest(bundle, chain, self._dialect.now)
        if self._inline:
            links = {name: base64.b64encode(link).decode() for name, link in made.links.items()}
            key, layout = (base64.b64encode(data).decode() for data in (next(iter(made.keys.values())), made.layout))
            return {"key": key, "layout": layout, "links": links}
        flaw = chain.flaw
        other = attest(bundle, chain, self._dialect.now, remark="x") if flaw and "replaced" in flaw else made
        lister = self._in_releases if flaw == "layout signed by the delegate" else self._in_targets
        keys = [self._add_file(lister, f"in-toto-pubkeys/{name}.pub", key, key) for name, key in made.keys.items()]
        if flaw == "layout edited and keyless":
            keys = []
        served = None if flaw == "layout missing" else other.layout if flaw == "layout replaced" else made.layout
        names = [self._add_file(lister, "in-toto-metadata/root.layout", made.layout, served, {"in-toto": keys})]
        for name, link in made.links.items():
            served = None if flaw == "link missing" else other.links[name] if flaw == "link replaced" else link
            path = f"in-toto-metadata/{hashlib.sha256(bundle).hexdigest()}/{name}"
            names.append(self._add_file(self._in_releases, path, link, served))
        return {"in-toto": names}

    def _add_file(
        self, lister: dict[str, Target], path: str, signed: bytes, served: bytes | None, custom: Document | None = None
    ) -> str:
        name = self._dialect.file_name(self._repository, path)
        lister[name] = replace(_target(signed), custom=custom)
        if served is not None:
            self._files[TARGETS_PATH + name] = served
        return name


def _target(data: bytes, *algorithms: str) -> Target:
    return Target(len(data), {name: hashlib.new(name, data).digest() for name in algorithms or ["sha256"]})
