"""The manifest of this release. `python -m cnab_conformance.judging.manifest` prints it."""

from dataclasses import replace
from functools import cache

from cnab_conformance.cases import all_cases
from cnab_conformance.catalogue.requirements import requirements
from cnab_conformance.harness.case import Case
from cnab_conformance.releases.manifest import CaseEntry, Manifest, RequirementEntry


@cache
def current_manifest() -> Manifest:
    return replace(
        manifest_of_cases(), scenarios={case.scenario.name: case.scenario.fingerprint for case in all_cases()}
    )


@cache
def manifest_of_cases() -> Manifest:
    """Without the fingerprints, which are slow to work out and which no sum needs."""
    return Manifest(
        {},
        {name: RequirementEntry(each.level, each.profiles, each.levels) for name, each in requirements().items()},
        {case.id: entry_of(case) for case in all_cases()},
    )


def entry_of(case: Case) -> CaseEntry:
    return CaseEntry(case.scenario.name, case.requirements, tuple(sorted(case.features)), case.profiles)


if __name__ == "__main__":
    print(current_manifest().to_json(), end="")
