"""The io.cnab.dependencies extension: which bundles to run, in which version and order."""

import re
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path

from semver import Version

from cnab_reference import loading, names
from cnab_reference.addresses import Address
from cnab_reference.bundle import BUILT_IN_ACTIONS, DEPENDENCIES
from cnab_reference.errors import Refusal
from cnab_reference.jsontext import Document
from cnab_reference.request import Operation, Request
from cnab_reference.store import Store

MAX_DEPTH = 8

_PARTIAL_VERSION = re.compile(r"([0-9]{1,20})(?:\.([0-9]{1,20}))?(?:\.[xX*]){0,2}")


@dataclass(frozen=True)
class Dependency:
    installation: str
    bundle: Path | Address
    # The name under which it must be signed, if bundles are verified.
    target: str = ""


def resolve(operation: Operation) -> list[Dependency]:
    """In the order in which they run. Custom actions are the bundle's own, so they have none."""
    extension = operation.bundle.section("custom").get(DEPENDENCIES, {})
    if operation.action.name not in BUILT_IN_ACTIONS or not extension.get("requires"):
        return []
    if len(operation.request.dependents) >= MAX_DEPTH:
        raise Refusal(f"dependencies are nested more than {MAX_DEPTH} deep; does a bundle depend on itself?")
    found = [_dependency(operation, alias, extension["requires"][alias]) for alias in sequence(extension)]
    return found[::-1] if operation.action.name == "uninstall" else found


def sequence(extension: Document) -> list[str]:
    return list(dict.fromkeys([*extension.get("sequence", []), *extension["requires"]]))


def choose_bundle(operation: Operation, requirement: Document) -> Path | Address:
    offers: dict[Version, Path | Address] = {}
    for path in operation.request.dependency_bundles.get(requirement["bundle"], ()):
        with loading.open_bundle(path) as bundle:
            offers[Version.parse(bundle.version)] = path
    if not offers and operation.bundle.origin:
        address = Address.parse(requirement["bundle"])
        if (address.tag or address.digest) and not requirement.get("version", {}).get("ranges"):
            return address
        offers |= _tagged_versions(address)
    if allowed := [version for version in offers if is_allowed(version, requirement.get("version", {}))]:
        return offers[max(allowed)]
    on_offer = ", ".join(map(str, sorted(offers))) or "none"
    raise Refusal(f"no version of the dependency {requirement['bundle']} is acceptable; on offer: {on_offer}")


def is_allowed(version: Version, criteria: Document) -> bool:
    if version.prerelease and not criteria.get("prereleases"):
        return False
    return not criteria.get("ranges") or any(is_in_range(version, text) for text in criteria["ranges"])


def is_in_range(version: Version, text: str) -> bool:
    low, dash, high = text.partition(" - ")
    return _compare(version, low) >= 0 >= _compare(version, high if dash else low)


def request_for(operation: Operation, dependency: Dependency, store: Store) -> Request | None:
    """None if there is nothing to uninstall."""
    parent = operation.request
    history = store.load(dependency.installation, parent.namespace)
    if history.phase != "absent" and history.dependent != parent.installation:
        raise Refusal(f"the installation {history.name!r} exists and is no dependency of {parent.installation!r}")
    if parent.action != "uninstall":
        action = "upgrade" if history.phase == "installed" else "install"
    elif history.phase != "absent":
        action = "uninstall"
    else:
        return None
    return Request(
        dependency.installation,
        action,
        dependency.bundle,
        namespace=parent.namespace,
        image_layout=parent.image_layout,
        dependency_bundles=parent.dependency_bundles,
        allow_missing_digest=parent.allow_missing_digest,
        trust=parent.trust and replace(parent.trust, target=dependency.target or None),
        dependents=(*parent.dependents, parent.installation),
    )


def _dependency(operation: Operation, alias: str, requirement: Document) -> Dependency:
    chosen, target = choose_bundle(operation, requirement), ""
    if operation.request.trust and isinstance(chosen, Path):
        with loading.open_bundle(chosen) as bundle:
            target = f"{requirement['bundle']}:v{bundle.version}"
    return Dependency(f"{operation.request.installation}.{alias}", chosen, target)


def _tagged_versions(address: Address) -> dict[Version, Address]:
    from cnab_reference.distribution.client import Repository

    with closing(Repository(address)) as repository:
        # A tag cannot have the `+` of a version.
        tags = {tag: tag.removeprefix("v").replace("_", "+") for tag in repository.tags()}
    return {
        Version.parse(text): replace(address, tag=tag, digest=None)
        for tag, text in tags.items()
        if names.is_semver(text)
    }


def _compare(version: Version, bound: str) -> int:
    """A partial bound, such as 1.x or 3, equals every version that it covers."""
    bound = bound.strip().removeprefix("v")
    if names.is_semver(bound):
        return version.compare(bound)
    if not (partial := _PARTIAL_VERSION.fullmatch(bound)):
        raise Refusal(f"{bound!r} in a dependency's ranges is not a version such as 1.2.3, 1.2.x or 1")
    prefix = [int(part) for part in partial.groups() if part]
    head = [version.major, version.minor][: len(prefix)]
    return (head > prefix) - (head < prefix)
