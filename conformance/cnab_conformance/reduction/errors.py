"""Finds the output that makes a runtime report an error, although the image ran and exited with 0."""

from collections.abc import Callable

from cnab_conformance.model.asked import Asked
from cnab_conformance.model.endings import must_succeed
from cnab_conformance.model.entries import entries_of
from cnab_conformance.reduction.entry_parts import BASIC
from cnab_conformance.reduction.search import Culprit, Outcome
from cnab_conformance.reduction.shrinking import Steps, is_in_order, neighbours, shrink


def failing_output(steps: Steps, outcome: Callable[[Steps], Outcome]) -> Culprit | None:
    """None if the last step ends in an error without its outputs too, or in none this time."""

    def ends(some: Steps, way: Outcome) -> bool:
        asked: list[Asked] = []
        for step in some:
            asked.append(Asked(step, asked.copy()))
        return is_in_order(some) and must_succeed(asked[-1]) and outcome(some) == way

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
    # The image decides the path and the content, so no trial can change them.
    return Culprit("output.collected", f'an output in the file "{output.places["path"]}"', smallest)
