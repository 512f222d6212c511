"""The manifest of this release. `python -m cnab_conformance.judging.manifest` prints it."""

from functools import cache

from cnab_conformance.cases import all_cases
from cnab_conformance.catalogue.requirements import requirements
from cnab_conformance.releases.manifest import CaseEntry, Manifest, RequirementEntry


@cache
def current_manifest() -> Manifest:
    return Manifest(
        {case.scenario.name: case.scenario.fingerprint for case in all_cases()},
        {name: RequirementEntry(each.level, each.profiles) for name, each in requirements().items()},
        {
            case.id: CaseEntry(case.scenario.name, case.requirements, tuple(sorted(case.features)), case.profiles)
            for case in all_cases()
        },
    )


if __name__ == "__main__":
    print(current_manifest().to_json(), end="")
