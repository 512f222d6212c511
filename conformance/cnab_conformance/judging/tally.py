"""Makes a report from the results of cases."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import cast

from cnab_conformance.adapters.messages import Description
from cnab_conformance.cases import all_cases
from cnab_conformance.catalogue.documents import STANDARDS
from cnab_conformance.catalogue.grounds import links_to_sentences
from cnab_conformance.catalogue.interpretations import interpretations
from cnab_conformance.catalogue.requirements import Requirement, requirements
from cnab_conformance.faults.grouping import group_into_faults
from cnab_conformance.harness.case import Case
from cnab_conformance.judging.blockers import with_root_causes
from cnab_conformance.judging.manifest import manifest_of_cases
from cnab_conformance.judging.scope import scope_of
from cnab_conformance.model.entries import omit
from cnab_conformance.profiles import OUTSIDE, with_a_verdict
from cnab_conformance.releases.manifest import Manifest
from cnab_conformance.releases.totals import sum_up
from cnab_conformance.results.report import (
    SCHEMA_VERSION,
    CaseResult,
    EvidenceFile,
    Report,
    RequirementResult,
    RunFacts,
    Status,
    Suite,
)


def cases_of(profiles: Collection[str]) -> list[Case]:
    return [case for case in all_cases() if case.requirements_in(profiles)]


def build_report(
    suite: Suite,
    runtime: Description,
    profiles: Sequence[str],
    run: RunFacts,
    results: Iterable[CaseResult],
    evidence: Mapping[str, EvidenceFile],
    manifest: Manifest | None = None,
) -> Report:
    """Counts every case of the profiles: one without a result is listed under `run.notRun`."""
    by_id = {result["id"]: result for result in results}
    manifest = manifest or manifest_of_cases()
    totals = sum_up(manifest, with_a_verdict(profiles, runtime["features"]), by_id.values(), stopped="stopped" in run)
    for name, profile in totals.profiles.items():
        if scope := scope_of(name, runtime["features"]):
            profile["notes"] = scope
        if name in OUTSIDE:
            profile["outside"] = True
    listed = [requirements()[name] for name in totals.requirements]
    ordered = with_root_causes(
        [by_id[name] for name in manifest.cases_in(profiles) if name in by_id], totals.requirements
    )
    cited = {name for requirement in listed for name in requirement.interpretations}
    cited.update(name for result in ordered for name in result.get("readings", ()))
    results_of_requirements = [requirement_result(entry, totals.requirements[entry.id], profiles) for entry in listed]
    return {
        "schemaVersion": SCHEMA_VERSION,
        "suite": suite,
        "runtime": runtime,
        "run": {**run, "notRun": totals.not_run},
        "profiles": totals.profiles,
        "faults": group_into_faults(ordered, results_of_requirements),
        "requirements": results_of_requirements,
        "cases": [cast(CaseResult, omit(each, "clues")) if "clues" in each else each for each in ordered],
        "interpretations": {
            name: {"title": entry.title, "ruling": f"{entry.texts} {entry.ruling}"}
            for name, entry in interpretations().items()
            if name in cited
        },
        "evidence": dict(sorted(evidence.items())),
    }


def requirement_result(requirement: Requirement, status: Status, profiles: Sequence[str]) -> RequirementResult:
    own, level = requirement.profiles_in(profiles), requirement.level_in(profiles)
    result: RequirementResult = {
        "id": requirement.id,
        "level": level,
        "profiles": own,
        "status": status,
        "statement": requirement.statement,
        "link": requirement.link(profiles),
        "basis": requirement.basis_in(profiles),
        "sentences": links_to_sentences(requirement, profiles),
        "interpretations": list(requirement.interpretations),
    }
    if levels := {profile: other for profile in own if (other := requirement.level_in([profile])) != level}:
        result["levels"] = levels
    if requirement.standard:
        result["standard"] = STANDARDS[requirement.standard]
    return result
