"""Finds the output that makes a runtime report an error, although the image ran and exited with 0."""

import posixpath
import re
from collections.abc import Callable

from cnab_conformance.model.asked import Asked
from cnab_conformance.model.endings import must_succeed
from cnab_conformance.model.entries import entries_of
from cnab_conformance.reduction.entry_parts import BASIC
from cnab_conformance.reduction.search import Culprit, Outcome
from cnab_conformance.reduction.shrinking import Steps, is_in_order, neighbours, shrink, without_entries

_MOST_GUESSES = 3


def failing_output(steps: Steps, outcome: Callable[[Steps], Outcome], said: str) -> Culprit | None:
    """None if the last step ends in an error without its outputs too, or in none this time.

    `said` is the runtime's message. An output that it names is first tried alone, which saves most launches.
    """

    def ends(some: Steps, way: Outcome) -> bool:
        return _must_succeed(some) and outcome(some) == way

    if not _must_succeed(steps):
        return None
    for path in _paths_named(steps, said)[:_MOST_GUESSES]:
        alone = _plainest_with(path, steps)
        outputs = [entry.owner for entry in entries_of(alone[-1]) if entry.section == "outputs"]
        # An earlier step that had the output would end in the same error, and the trial would show nothing.
        *earlier, bare = without_entries(alone, outputs)
        if ends((*earlier, alone[-1]), "erred") and ends((*earlier, bare), "ran"):
            return _in_the_file(path, (*earlier, alone[-1]))
    if not ends(steps, "erred"):
        return None
    smallest = shrink(steps, lambda some: ends(some, "erred"))
    output = next((entry for entry in entries_of(smallest[-1]) if entry.section == "outputs"), None)
    if output is None:
        return None
    if not output.applies_to(smallest[-1].action):
        return Culprit("output.apply-to", "an output for other actions", smallest)
    for part, simpler in neighbours(smallest):
        if part.owner == output.owner and part.kind not in BASIC and ends(simpler, "ran"):
            return Culprit("output.collected", part.words, smallest, simpler)
    return _in_the_file(output.places["path"], smallest)


def _in_the_file(path: str, smallest: Steps) -> Culprit:
    """The image decides the path and the content, so no trial can change them."""
    return Culprit("output.collected", f'an output in the file "{path}"', smallest)


def _must_succeed(steps: Steps) -> bool:
    asked: list[Asked] = []
    for step in steps:
        asked.append(Asked(step, asked.copy()))
    return is_in_order(steps) and must_succeed(asked[-1])


def _written(steps: Steps) -> dict[str, str]:
    """By its path, the name of each output that the last step writes."""
    return {output.places["path"]: output.name for output in Asked(steps[-1], []).written_outputs}


def _paths_named(steps: Steps, said: str) -> list[str]:
    words = set(re.findall(r"[\w.-]+", said))
    return [path for path, name in _written(steps).items() if words & {name, posixpath.basename(path)}]


def _plainest_with(path: str, steps: Steps) -> Steps:
    return shrink(steps, lambda some: path in _written(some) and _must_succeed(some))
