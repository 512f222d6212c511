"""Which cases a run judges: those that -k, the profiles and the shard leave."""

import contextlib
import io
import os
import sys
from collections.abc import Collection, Generator, Iterable, Iterator, Sequence
from dataclasses import dataclass

import pytest

from cnab_conformance.cases import all_cases
from cnab_conformance.errors import ConfigurationError, SuiteError
from cnab_conformance.harness.case import Case
from cnab_conformance.judging.shards import Shard, longest_first
from cnab_conformance.judging.tally import cases_of
from cnab_conformance.resources import CASES

# These would take over the streams, change the process, or write to the installed package.
_UNUSED_PLUGINS = (
    *("cacheprovider", "capture", "faulthandler", "logging", "junitxml", "doctest", "unittest", "stepwise", "tmpdir"),
    *("warnings", "unraisableexception", "threadexception", "legacypath", "pastebin", "terminal", "subtests"),
)


@dataclass(frozen=True)
class Selection:
    cases: Sequence[Case]
    # The options that made it.
    words: str


def select(keyword: str, among: Collection[str] | None = None) -> Selection:
    """`among` has the ids that --only-failed leaves."""
    words = [f"-k {keyword.strip()!r}"] * bool(keyword) + ["--only-failed"] * (among is not None)
    cases = [case for case in _cases_matching(keyword) if among is None or case.id in among]
    selection = Selection(cases, " with ".join(words))
    if not cases:
        raise nothing_selected(selection)
    return selection


def _cases_matching(keyword: str) -> list[Case]:
    """pytest reads the expression, in a session that only collects and that nothing of the user's can configure."""
    if not keyword:
        return list(all_cases())
    arguments = [
        *("-c", str(CASES / "pytest.ini"), f"--rootdir={CASES}", "--noconftest", "--disable-plugin-autoload"),
        *("--assert=plain", *(f"-pno:{plugin}" for plugin in _UNUSED_PLUGINS)),
        *("--collect-only", "-k", f" {keyword}", str(CASES)),
    ]
    collector = _Collector()
    with _without_user_settings(), contextlib.redirect_stderr(io.StringIO()) as complaints:
        status = pytest.main(arguments, plugins=[collector])
    if status == pytest.ExitCode.USAGE_ERROR:
        raise ConfigurationError(complaints.getvalue().strip().removeprefix("ERROR: "))
    if status not in (pytest.ExitCode.OK, pytest.ExitCode.NO_TESTS_COLLECTED):
        raise SuiteError(f"pytest could not collect the cases, and ended with status {status}")
    return collector.cases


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
    """Lets -k match the ids of a case and of its requirements."""
    for item in items:
        if case := case_of(item):
            item.extra_keyword_matches.update((case.id, *case.requirements))


def nothing_selected(selection: Selection, scope: str = "") -> ConfigurationError:
    families = sorted({case.id.partition(".")[0] for case in all_cases()})
    return ConfigurationError(
        f"{selection.words} selects no case{scope}; use a case id, a requirement id "
        f"(see `cnab-conformance requirements`) or a family: {', '.join(families)}"
    )


class _Collector:
    def __init__(self) -> None:
        self.cases: list[Case] = []

    @pytest.fixture
    def step(self) -> None:
        """pytest parametrizes only a fixture that exists."""

    @pytest.hookimpl(wrapper=True)
    def pytest_collection_modifyitems(self, items: list[pytest.Item]) -> Generator[None, None, None]:
        add_keywords(items)
        # pytest applies -k here.
        yield
        self.cases = [case for item in items if (case := case_of(item))]


@contextlib.contextmanager
def _without_user_settings() -> Iterator[None]:
    search_path = sys.path.copy()
    settings = {name: os.environ.pop(name) for name in list(os.environ) if name.startswith("PYTEST_")}
    try:
        yield
    finally:
        os.environ.update(settings)
        sys.path[:] = search_path
