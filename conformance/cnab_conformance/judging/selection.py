"""Which cases a run judges: those that -k, the profiles and the shard leave."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

import pytest

from cnab_conformance.cases import all_cases
from cnab_conformance.catalogue.requirements import requirements
from cnab_conformance.errors import ConfigurationError
from cnab_conformance.harness.case import Case
from cnab_conformance.judging.keywords import matcher, names_of
from cnab_conformance.judging.shards import Shard, longest_first
from cnab_conformance.judging.tally import cases_of
from cnab_conformance.scenarios.quick import QUICK


@dataclass(frozen=True)
class Selection:
    cases: Sequence[Case]
    # The options that made it.
    words: str
    is_quick: bool = False


def select(
    keyword: str, among: Collection[str] | None = None, *, is_quick: bool = False, only_of: Collection[str] = ()
) -> Selection:
    """`among` has the ids that --only-failed leaves. `only_of` names profiles from outside the suite."""
    words = (keyword and f"-k {keyword.strip()!r}", "" if among is None else "--only-failed", "--quick" * is_quick)
    cases = [case for case in filter(matcher(keyword), all_cases()) if among is None or case.id in among]
    if only_of:
        own = {name for name, each in requirements().items() if set(each.profiles).issubset(only_of)}
        cases = [case for case in cases if own.issuperset(case.requirements)]
    cases = [case for case in cases if not is_quick or case.scenario.name in QUICK]
    profiles = " ".join(f"--profile {name}" for name in only_of)
    selection = Selection(cases, " with ".join(filter(None, (*words, profiles))), is_quick)
    if not cases:
        raise nothing_selected(selection)
    return selection


def cases_to_judge(
    selected: Selection, profiles: Sequence[str], shard: Shard | None, first: Collection[str] = ()
) -> list[Case]:
    """The cases of a scenario follow each other. The scenarios named in `first` come first, and then the longest."""
    in_profiles, wanted = cases_of(profiles), set(selected.cases)
    chosen = [case for case in in_profiles if case in wanted]
    if not chosen:
        raise nothing_selected(selected, f" of {', '.join(profiles)}")
    if shard:
        share = shard.select(c.scenario for c in in_profiles if not selected.is_quick or c.scenario.name in QUICK)
        chosen = [case for case in chosen if case.scenario in share]
    rank = {scenario: index for index, scenario in enumerate(longest_first(case.scenario for case in chosen))}
    return sorted(chosen, key=lambda case: (case.scenario.name not in first, rank[case.scenario]))


def case_of(item: pytest.Item) -> Case | None:
    parameter = getattr(item, "callspec", None) and item.callspec.params.get("step")  # type: ignore[attr-defined]
    return parameter if isinstance(parameter, Case) else None


def add_keywords(items: Iterable[pytest.Item]) -> None:
    """Lets pytest's -k match what that of `run` does."""
    for item in items:
        if case := case_of(item):
            item.extra_keyword_matches.update(names_of(case))


def nothing_selected(selection: Selection, scope: str = "") -> ConfigurationError:
    quick = "--quick runs only a few fixed scenarios; " if selection.is_quick else ""
    families = sorted({case.id.partition(".")[0] for case in all_cases()})
    return ConfigurationError(
        f"{selection.words} selects no case{scope}; {quick}use a case id, a requirement id "
        f"(see `cnab-conformance requirements`) or a family: {', '.join(families)}"
    )
