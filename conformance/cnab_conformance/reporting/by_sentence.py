"""The sentences of the specification that real runtimes do not meet, for those who maintain the text."""

from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from cnab_conformance.reporting.grounds import label_of
from cnab_conformance.reporting.matrix import Matrix, MatrixRow
from cnab_conformance.reporting.wording import is_web_link, plural
from cnab_conformance.results.report import RequirementResult

# Gives the links to the sentences that a requirement has in these profiles. None where it is only inferred.
SentencesOf = Callable[[RequirementResult, Collection[str]], Sequence[str]]

_LIBRARY = "cnab-go"
_BUILT_ON_IT = ("porter", "duffle", "cnab-to-oci", "signy")


@dataclass(frozen=True)
class SentenceGroup:
    """Sentences that the same runtimes break, by the same requirements."""

    # Labels and addresses.
    links: list[tuple[str, str]]
    broken: list[MatrixRow]
    # The names of runtimes.
    met_by: Sequence[str]
    broken_by: Sequence[str]

    @property
    def count(self) -> str:
        judged = plural(len(self.met_by) + len(self.broken_by), "runtime")
        return f"Met by {len(self.met_by)} of {judged} judged" + (f": {', '.join(self.met_by)}" if self.met_by else "")


def sentence_lists(matrix: Matrix, sentences_of: SentencesOf) -> dict[str, list[SentenceGroup]]:
    """By their headings. A runtime counts once, with its latest release that was judged on the requirement."""
    judged: dict[str, set[str]] = defaultdict(set)
    broken: dict[str, dict[int, set[str]]] = defaultdict(lambda: defaultdict(set))
    for index, row in enumerate(matrix.rows):
        latest = {cell.column.name: cell for cell in row.cells if cell.column.real and cell.is_judged}
        for name, cell in latest.items():
            for link in filter(is_web_link, sentences_of(row.requirement, [each for each, _ in cell.column.verdicts])):
                judged[link].add(name)
                if cell.outcome != "passed":
                    broken[link][index].add(name)
    groups: dict[tuple[object, ...], SentenceGroup] = {}
    for link, by_row in broken.items():
        failing = set[str]().union(*by_row.values())
        met_by, broken_by = (tuple(sorted(names)) for names in (judged[link] - failing, failing))
        group = SentenceGroup([], [matrix.rows[index] for index in by_row], met_by, broken_by)
        groups.setdefault((*by_row, met_by, broken_by), group).links.append((label_of(link), link))
    ordered = sorted(groups.values(), key=lambda group: -len(group.broken_by))
    return {
        "Sentences that no real runtime meets": [group for group in ordered if not group.met_by],
        "Sentences on which real runtimes disagree": [group for group in ordered if group.met_by],
    }


def shared_code(matrix: Matrix) -> str:
    """A warning, if some of the runtimes are not independent."""
    names = sorted(
        {each.name for each in matrix.columns if each.name.startswith(_LIBRARY) or each.name in _BUILT_ON_IT}
    )
    if len(names) < 2:
        return ""
    listed = f"{', '.join(names[:-1])} and {names[-1]}"
    return f"{listed} share code, the library {_LIBRARY}. Where they agree, that may be one implementation."
