"""The dependencies that a step names, and which of the versions on offer meet their criteria."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from semver import Version

from cnab_conformance.harness.outcomes import Undeliverable
from cnab_conformance.harness.scenario import BUILT_IN_ACTIONS, Run
from cnab_conformance.model.asked import Asked
from cnab_conformance.model.entries import DEPENDENCIES
from cnab_conformance.results.transcript import Launch, StepRecord


@dataclass(frozen=True)
class Dependency:
    # That of its bundle. Two dependencies may have the same.
    name: str
    # By the name of its image, each version on offer, and whether that meets the criteria.
    offers: Mapping[str, bool]
    has_criteria: bool


def dependencies_of(asked: Asked) -> list[Dependency]:
    """In the order of the sequence."""
    planned, found = asked.planned, []
    extension = planned.bundle.document.get("custom", {}).get(DEPENDENCIES, {})
    for alias in extension.get("sequence", ()) if planned.dependencies else ():
        required = extension["requires"][alias]
        bundles, criteria = (planned.dependencies or {})[required["bundle"]], required.get("version", {})
        offers = {each.images[-1].name: _meets(Version.parse(each.document["version"]), criteria) for each in bundles}
        found.append(Dependency(bundles[0].document["name"], offers, bool(criteria)))
    return found


def launched_dependencies(asked: Asked, launches: Iterable[Launch]) -> list[str]:
    """Their names, once for each launch."""
    names = {image: each.name for each in dependencies_of(asked) for image in each.offers}
    return [names[launch["image"]] for launch in launches if launch["image"] in names]


def record_of_dependency(planned: Run, parent: StepRecord) -> StepRecord:
    """A dependency is a bundle like any other. The runtime chooses its installation's name, and the built-in action."""
    launches = [launch for launch in parent["launches"] if launch["image"] == planned.bundle.images[-1].name][-1:]
    if not launches:
        raise Undeliverable("this version of the dependency did not run")
    env, wanted = launches[0]["env"], planned.bundle.document
    offered = (bundle for bundles in parent["request"]["dependencyBundles"].values() for bundle in bundles)
    request = {
        "action": env["CNAB_ACTION"] if env.get("CNAB_ACTION") in BUILT_IN_ACTIONS else planned.action,
        "installation": env.get("CNAB_INSTALLATION_NAME") or "any",
        "bundle": next(each for each in offered if all(each[key] == wanted[key] for key in ("name", "version"))),
        "parameters": {},
        "credentials": {},
    }
    return {**parent, "name": planned.name, "request": request, "launches": launches, "ok": launches[0]["ending"] == 0}


def _meets(version: Version, criteria: Mapping[str, Any]) -> bool:
    if version.prerelease and not criteria.get("prereleases"):
        return False
    numbers = [version.major, version.minor, version.patch]
    for text in criteria.get("ranges", ["x"]):
        bounds = [[int(number) for number in re.findall(r"\d+", bound)] for bound in text.split(" - ")]
        if bounds[0] <= numbers[: len(bounds[0])] and numbers[: len(bounds[-1])] <= bounds[-1]:
            return True
    return False
