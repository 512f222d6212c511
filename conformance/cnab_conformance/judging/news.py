"""Tells of each failure while the run goes on. The list at its end may join some of them, and name them better."""

from collections.abc import Iterable, Sequence

from cnab_conformance.catalogue.requirements import requirements
from cnab_conformance.faults.grouping import group_into_faults
from cnab_conformance.judging.tally import requirement_result
from cnab_conformance.results.report import CaseResult, Fault


class FaultNews:
    def __init__(self, profiles: Sequence[str]) -> None:
        self._profiles = profiles
        self._failed: list[CaseResult] = []
        self._told: set[str] = set()

    def new_in(self, results: Iterable[CaseResult]) -> list[Fault]:
        """Takes the results of one scenario. Gives the faults that break only requirements not yet told of."""
        failed = [result for result in results if result["status"] == "failed"]
        self._failed += failed
        names = {name for result in failed for name in result["requirements"]}
        if names <= self._told:
            return []
        faults = self.faults_in(self._failed)
        news = [each for each in faults if each["level"] == "MUST" and self._told.isdisjoint(each["requirements"])]
        self._told |= names
        return news

    def faults_in(self, results: Sequence[CaseResult]) -> list[Fault]:
        names = {name for result in results for name in result["requirements"]}
        return group_into_faults(
            results, (requirement_result(requirements()[n], "failed", self._profiles) for n in names)
        )
