"""Makes `blockedBy` name a requirement that the same report shows to be broken."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from cnab_conformance.results.report import CaseResult, Status

_LACKING = "; no finding in this report explains that, so the evidence is merely lacking"


def with_root_causes(results: Sequence[CaseResult], statuses: Mapping[str, Status]) -> list[CaseResult]:
    """`statuses` has those of the requirements."""
    blockers: dict[str, Counter[str]] = defaultdict(Counter)
    for result in results:
        for name in result["requirements"] if "blockedBy" in result else ():
            blockers[name][result["blockedBy"]] += 1

    def root(name: str) -> str | None:
        chain = [name]
        for link in chain:
            if statuses.get(link) in ("failed", "warned"):
                return link
            chain += [each for each, _ in blockers[link].most_common() if each not in chain]
        return None

    resolved = []
    for result in results:
        if "blockedBy" in result:
            result = result.copy()
            if cause := root(result.pop("blockedBy")):
                result["blockedBy"] = cause
            else:
                result["message"] += _LACKING
        resolved.append(result)
    return resolved
