"""Which cases a run judges: those that -k, the profiles and the shard leave."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

import pytest

from cnab_conformance.cases import all_cases
from cnab_conformance.errors import ConfigurationError
from cnab_conformance.harness.case import Case
from cnab_conformance.judging.keywords import matcher, names_of
from cnab_conformance.judging.shards import Shard, longest_first
from cnab_conformance.judging.tally import cases_of


@dataclass(frozen=True)
class Selection:
    cases: Sequence[Case]
    # The options that made it.
    words: str


def select(keyword: str, among: Collection[str] | None = None) -> Selection:
    """`among` has the ids that --only-failed leaves."""
    words = filter(None, (keyword and f"-k {keyword.strip()!r}", "" if among is None else "--only-failed"))
    cases = [case for case in filter(matcher(keyword), all_cases()) if among is None or case.id in among]
    selection = Selection(cases, " with ".join(words))
    if not cases:
        raise nothing_selected(selection)
    return selection


def cases_to_judge(selected: Selection, profiles: Sequence[str], shard: Shard | None) -> list[Case]:
    """The cases of a scenario follow each other, and the longest scenario comes first."""
    in_profiles, wanted = cases_of(profiles), set(selected.cases)
    chosen = [case for case in in_profiles if case in wanted]
    if not chosen:
        raise nothing_selected(selected, f" of {', '.join(profiles)}")
    if shard:
        share = shard.select(case.scenario for case in in_profiles)
        chosen = [case for case in chosen if case.scenario in share]
    rank = {scenario: index for index, scenario in enumerate(longest_first(case.scenario for case in chosen))}
    return sorted(chosen, key=lambda case: rank[case.scenario])


def case_of(item: pytest.Item) -> Case | None:
    parameter = getattr(item, "callspec", None) and item.callspec.params.get("step")  # type: ignore[attr-defined]
    return parameter if isinstance(parameter, Case) else None


def add_keywords(items: Iterable[pytest.Item]) -> None:
    """Lets pytest's -k match what that of `run` does."""
    for item in items:
        if case := case_of(item):
            item.extra_keyword_matches.update(names_of(case))


def nothing_selected(selection: Selection, scope: str = "") -> ConfigurationError:
    families = sorted({case.id.partition(".")[0] for case in all_cases()})
    return ConfigurationError(
        f"{selection.words} selects no case{scope}; use a case id, a requirement id "
        f"(see `cnab-conformance requirements`) or a family: {', '.join(families)}"
    )
