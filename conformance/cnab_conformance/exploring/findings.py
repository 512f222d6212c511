"""A finding: the smallest steps that show a fault, and what tells it from the others."""

import hashlib
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from cnab_conformance.errors import ConfigurationError
from cnab_conformance.exploring.cases import ACCEPTED, cases_for
from cnab_conformance.exploring.shrinking import standing_alone
from cnab_conformance.harness.definitions import scenario_in
from cnab_conformance.harness.scenario import BUILT_IN_ACTIONS, Run, Scenario
from cnab_conformance.judging.case_status import judge_all
from cnab_conformance.reduction.shrinking import Steps, parts_of
from cnab_conformance.results.reading import read_transcript
from cnab_conformance.results.report import STATUSES, CaseResult, Report
from cnab_conformance.results.transcript import Transcript

Trait = tuple[str, str, str]


def traits_of(run: Run) -> set[Trait]:
    kind = run.action if run.action in BUILT_IN_ACTIONS else f"{run.modifies} {run.stateless}"
    return {part.trait for part in parts_of(run)} | ({("", "action", kind)} if run.action != "install" else set())


@dataclass(frozen=True)
class Finding:
    check: str
    requirement: str
    steps: Steps

    @cached_property
    def traits(self) -> set[Trait]:
        """Those of its last step but for the image, which each generated bundle has its own of."""
        return {trait for trait in traits_of(self.steps[-1]) if trait[1] != "image"}

    @cached_property
    def id(self) -> str:
        """The same for the same kind of fault, whichever seed led to it, and whichever value or name shows it."""
        kinds = sorted(
            {(section, kind, detail if kind in ("type", "action") else "") for section, kind, detail in self.traits}
        )
        return f"explore.{self.check}[{self.requirement}-{hashlib.sha256(repr(kinds).encode()).hexdigest()[:6]}]"

    @property
    def scenario(self) -> Scenario:
        return standing_alone(f"{self.check}-{self.id.partition('[')[2][:-1]}".replace("_", "-"), self.steps)


def judge_finding(name: str, scenario: Scenario, transcript: Transcript) -> CaseResult | None:
    """The result of the check that the id names, on the last step. None if no such check fits that step."""
    profiles: Collection[str] = transcript["subject"]["profiles"]
    check, _, variant = name.removeprefix("explore.").partition("[")
    cases = cases_for(scenario, profiles, only_last=True)
    # Release 0.2.0 had other names for some rules. The id also has the requirement.
    named = [case for case in cases if case.id == check]
    named = named or [case for case in cases if case.id != ACCEPTED and variant.rpartition("-")[0] in case.requirements]
    results = sorted(judge_all(named, transcript["subject"], transcript), key=_rank)
    return {**results[0], "id": name} if results else None


def stored_scenario(folder: Path, report: Report, case: CaseResult) -> tuple[Scenario, Transcript]:
    if case["scenario"] not in report["evidence"]:
        raise ConfigurationError(f"{case['id']} is no finding, so {folder} has no steps for it")
    transcript = read_transcript(folder, report["evidence"][case["scenario"]])
    return scenario_in(transcript), transcript


def _rank(result: CaseResult) -> int:
    return STATUSES.index(result["status"])
