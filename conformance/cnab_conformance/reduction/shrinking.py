"""Delta debugging: makes a sequence of steps as small as it can be while something still shows in its last one."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from cnab_conformance.harness.scenario import Run
from cnab_conformance.model.asked import Asked
from cnab_conformance.model.entries import SOURCES, Owner, entries_of, entry_of
from cnab_conformance.probe.plan import SETTINGS
from cnab_conformance.reduction.editing import with_entry, without_extension
from cnab_conformance.reduction.entry_parts import BASIC, parts_of_entry
from cnab_conformance.reduction.image_parts import fails_by_plan
from cnab_conformance.reduction.part import Part, Trait
from cnab_conformance.reduction.step_parts import parts_of_step

Steps = tuple[Run, ...]
# The traits of some parts, in a group for each entry and one for the rest of the step.
Pattern = frozenset[frozenset[Trait]]
_Item = TypeVar("_Item")
# Parts go in this order, the least suspect first. A trial that is refused is cheap. One that runs takes a launch, but
# by then it is so plain that another search has mostly played it.
_INNOCENT = ("name", "env name", "definition", "description", "title", "labels", "both", "path name")
_ORDER = (*_INNOCENT, "required", "applyTo", "value", "default")


def parts_of(run: Run) -> list[Part]:
    return [*(part for entry in entries_of(run) for part in parts_of_entry(run, entry)), *parts_of_step(run)]


def without(steps: Steps, part: Part) -> Steps:
    """Each step loses its counterpart of the part."""
    is_needed = part.owner in {("actions", step.action) for step in steps} and part.kind not in ("description", "title")
    return steps if is_needed else tuple(_without(step, part) for step in steps)


def without_entries(steps: Steps, owners: Iterable[Owner]) -> Steps:
    gone = set(owners) - {("actions", step.action) for step in steps}
    return tuple(_without_entries(step, gone) for step in steps)


def with_one_bundle(steps: Steps) -> Steps:
    """The earlier steps get the bundle and the inputs of the last."""
    last = steps[-1]
    same = {name: getattr(last, name) for name in ("bundle", "parameters", "credentials")}
    return tuple(replace(step, **same) for step in steps)


def may_fail(run: Run) -> bool:
    """Whether a sound runtime may end it in an error: for its exit status, or for a missing or invalid output."""
    return fails_by_plan(run) or Asked(run, []).may_fail


def is_sound(steps: Steps) -> bool:
    """Whether the model finds nothing for which a runtime may refuse one of them."""
    asked: list[Asked] = []
    for step in steps:
        asked.append(Asked(replace(step, may_be_refused=False), asked.copy()))
    return not any(each.obstacles for each in asked)


def is_in_order(steps: Steps) -> bool:
    """A runtime may refuse to act on what is not there, and to install what is, unless only installs have failed."""
    present, taken = set[tuple[str, str | None]](), set[tuple[str, str | None]]()
    for step in (step for step in steps if not step.stateless):
        is_install = step.action == "install"
        if step.target in taken if is_install else step.target not in present:
            return False
        # An install that may be refused only for what came before it begins a life like any other.
        if step.may_be_refused and not (is_install and is_sound((step,))):
            # A runtime may mend an invalid value, and uninstall.
            present -= {step.target} if step.action == "uninstall" and not fails_by_plan(step) else set()
            continue
        present.add(step.target)
        if not (is_install and fails_by_plan(step)):
            taken.add(step.target)
        if step.action == "uninstall" and not fails_by_plan(step):
            present.remove(step.target)
            taken.remove(step.target)
    return True


def pattern_of(parts: Iterable[Part]) -> Pattern:
    return frozenset(_traits_by_owner(parts).values())


def owners_with(pattern: Pattern, parts: Iterable[Part]) -> set[Owner] | None:
    """For each group of traits, the last owner that has them all. None if the parts lack a group."""
    having = dict(reversed(_traits_by_owner(parts).items()))
    found = [next((owner for owner, traits in having.items() if group <= traits), None) for group in pattern]
    return None if None in found else set(filter(None, found))


def isolated(run: Run, pattern: Pattern = frozenset(), owners: Collection[Owner] = ()) -> Run:
    """The plainest step that still has the pattern, in the entries of these owners."""
    if not any(kind == f"extension {SOURCES}" for group in pattern for _, kind, _ in group):
        # First, since a parameter would else go with the output that is its source.
        run = without_extension(run, SOURCES)
    alone = without_entries((run,), (owner for owner in _owners((run,)) if owner not in owners))
    return _one_by_one(alone, lambda steps: owners_with(pattern, parts_of(steps[-1])) is not None)[-1]


def shrink(steps: Steps, shows: Callable[[Steps], bool], cleared: Collection[Owner] = ()) -> Steps:
    """No earlier step and no part of the result can go without `shows` turning false. `cleared` entries go first."""
    last = steps[-1]
    steps = (*fewest(steps[:-1], lambda earlier: shows((*earlier, last))), last)
    if shows(suspects := without_entries(steps, cleared)):
        steps = suspects
    whole, owners = steps, _owners(steps)
    kept = fewest(owners, lambda some: shows(without_entries(whole, set(owners) - set(some))))
    return _one_by_one(without_entries(whole, set(owners) - set(kept)), shows)


def fewest(items: Sequence[_Item], suffice: Callable[[Sequence[_Item]], bool]) -> list[_Item]:
    """Drops ever smaller runs of items, for as long as the rest suffice."""
    kept, size = list(items), len(items)
    while size:
        start = 0
        while start < len(kept):
            rest = kept[:start] + kept[start + size :]
            if suffice(rest):
                kept = rest
            else:
                start += size
        size = min(-(-size // 2), -(-len(kept) // 2)) if size > 1 else 0
    return kept


def neighbours(steps: Steps) -> Iterator[tuple[Part, Steps]]:
    """Each part, those of the last step first, with the steps that lack it."""
    seen = set()
    for part in (part for step in reversed(steps) for part in parts_of(step)):
        if part.place not in seen and (simpler := without(steps, part)) != steps:
            seen.add(part.place)
            yield part, simpler


def _one_by_one(steps: Steps, shows: Callable[[Steps], bool]) -> Steps:
    """A part that had to stay is tried again only when all others have been."""
    stayed: set[tuple[str, str, str]] = set()
    while True:
        for part, simpler in sorted(neighbours(steps), key=lambda pair: (pair[0].place in stayed, _rank(pair[0]))):
            if shows(simpler):
                steps = simpler
                break
            stayed.add(part.place)
        else:
            return steps


def _rank(part: Part) -> int:
    if not part.entry:
        return -1 if part.kind in SETTINGS else -2
    return _ORDER.index(part.kind) if part.kind in _ORDER else len(_ORDER) + (part.kind in BASIC)


def _traits_by_owner(parts: Iterable[Part]) -> dict[Owner, frozenset[Trait]]:
    found: dict[Owner, frozenset[Trait]] = {}
    for part in parts:
        found[part.owner] = found.get(part.owner, frozenset()) | {part.trait}
    return found


def _owners(steps: Steps) -> list[Owner]:
    return list(dict.fromkeys(entry.owner for step in steps for entry in entries_of(step)))


def _without(run: Run, part: Part) -> Run:
    entry = entry_of(run, part.owner)
    own = parts_of_entry(run, entry) if entry else parts_of_step(run)
    return next((each.simpler() for each in own if each.place == part.place), run)


def _without_entries(run: Run, owners: set[Owner]) -> Run:
    for owner in sorted(owners):
        # An entry may have gone with another.
        if entry := entry_of(run, owner):
            run = with_entry(run, entry, None)
    return run
