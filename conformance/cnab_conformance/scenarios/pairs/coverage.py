"""Which pairs of values are legal, and which of them some scenarios cover.

A **word** names a value, like `action=upgrade` or `parameters.type=integer`. A **row** has the words of one step, and
perhaps of one of its entries.
"""

from collections.abc import Collection, Iterable, Iterator
from functools import cache
from itertools import combinations

from cnab_conformance.harness.scenario import Scenario
from cnab_conformance.model.asked import Asked, asked_in
from cnab_conformance.profiles import PROFILES
from cnab_conformance.scenarios.pairs.entry_dimensions import ENTRY_DIMENSIONS
from cnab_conformance.scenarios.pairs.step_dimensions import STEP_DIMENSIONS
from cnab_conformance.scenarios.pairs.values import words_for

Pair = tuple[str, str]
DIMENSIONS = {
    **STEP_DIMENSIONS,
    **{f"{section}.{name}": values for section, each in ENTRY_DIMENSIONS.items() for name, values in each.items()},
}
VALUES = {f"{dimension}={name}": value for dimension, values in DIMENSIONS.items() for name, value in values.items()}
NEEDS = {word: frozenset(value.needs.split()) for word, value in VALUES.items()}
_HIDING = frozenset(word for word, value in VALUES.items() if value.hides)
# A step or a rule that needs one of these is left out by itself, and the rest of its scenario is still played.
_HARMLESS_FEATURES = {"custom-actions", "outputs"}


@cache
def excluded_by(word: str) -> frozenset[str]:
    """The words that cannot be in a row with it."""
    section = section_of(word)
    own = {other for other in VALUES if other != word and _dimension(other) == _dimension(word)}
    own |= {other for other in VALUES if section and section_of(other) not in ("", section)}
    # A scenario is played for any of its profiles, so it cannot ask for two.
    own |= {other for other in VALUES if len((NEEDS[word] | NEEDS[other]).intersection(PROFILES)) > 1}
    return frozenset(own | _ruled_out(word) | {other for other in VALUES if word in _ruled_out(other)})


@cache
def legal_pairs() -> frozenset[Pair]:
    """Those that some row can show."""
    return frozenset(pair for pair in combinations(sorted(VALUES), 2) if _must_meet(*pair) and _has_a_row(pair))


def pairs_in(row: Collection[str], needs: Collection[str]) -> frozenset[Pair]:
    """Those that count: no third value hides them, and every runtime that can be given both plays the row."""
    return _counting(_HIDING.intersection(row), frozenset(needs)).intersection(combinations(sorted(row), 2))


def shows(row: Collection[str], words: Collection[str]) -> bool:
    """Whether no other value of the row hides these."""
    return not any(_hides(word, words) for word in _HIDING.intersection(row))


def needs_of_pair(pair: Pair) -> frozenset[str]:
    return NEEDS[pair[0]] | NEEDS[pair[1]]


def covered_by(scenarios: Iterable[Scenario]) -> set[Pair]:
    """By the steps that a sound runtime is meant to run."""
    covered: set[Pair] = set()
    for scenario in scenarios:
        profile = scenario.profiles if len(scenario.profiles) == 1 else ()
        for name, asked in asked_in(scenario).items():
            if isinstance(asked, Asked) and asked.is_meant_to_run and name not in scenario.on_demand:
                needs = scenario.features.union(asked.run.features, profile) - _HARMLESS_FEATURES
                covered.update(*(pairs_in(row, needs) for row in set(rows_of(asked))))
    return covered


def rows_of(asked: Asked) -> Iterator[frozenset[str]]:
    """That of the step alone, and then one for each entry."""
    yield (own := frozenset(words_for(STEP_DIMENSIONS, asked)))
    history = [each for each in asked.history if each.is_meant_to_run]
    for entry in (*asked.parameters, *asked.credentials, *asked.outputs):
        earlier = [e for each in history if (e := each.entries.get(entry.owner)) and e.applies_to(each.action)]
        yield own | {f"{entry.section}.{w}" for w in words_for(ENTRY_DIMENSIONS[entry.section], entry, asked, earlier)}


@cache
def _counting(hiding: frozenset[str], needs: frozenset[str]) -> frozenset[Pair]:
    shown = (pair for pair in legal_pairs() if shows(hiding, pair))
    return frozenset(pair for pair in shown if needs <= needs_of_pair(pair))


@cache
def _ruled_out(word: str) -> set[str]:
    """By its own `never` and `only`. In these, an entry's dimensions go without their section."""

    def listed(text: str) -> Iterator[tuple[str, list[str]]]:
        for name, _, values in (each.partition("=") for each in text.split()):
            own = f"{section_of(word)}.{name}"
            yield own if own in DIMENSIONS else name, values.split(",")

    never = {f"{name}={each}" for name, values in listed(VALUES[word].never) for each in values}
    only = listed(VALUES[word].only)
    return never | {f"{name}={each}" for name, kept in only for each in DIMENSIONS.get(name, ()) if each not in kept}


def _must_meet(one: str, other: str) -> bool:
    if not (other.startswith(VALUES[one].meets) and one.startswith(VALUES[other].meets)):
        return False
    # The sets only make sure that the pairs within an entry meet the other dimensions too.
    for word, partner in ((one, other), (other, one)):
        if _dimension(word) == "entries" and (section_of(partner) or (NEEDS[partner] and not NEEDS[word])):
            return False
    return other not in excluded_by(one)


def _has_a_row(pair: Pair) -> bool:
    needs = needs_of_pair(pair)
    # An entry may lack a dimension: one that does not apply is neither supplied nor left out.
    open_dimensions = [name for name in STEP_DIMENSIONS if name not in map(_dimension, pair)]

    def completes(excluded: frozenset[str], dimensions: list[str]) -> bool:
        if not dimensions:
            return True
        words = (f"{dimensions[0]}={name}" for name in DIMENSIONS[dimensions[0]])
        fitting = (word for word in words if word not in excluded and NEEDS[word] <= needs and not _hides(word, pair))
        return any(completes(excluded | excluded_by(word), dimensions[1:]) for word in fitting)

    return completes(excluded_by(pair[0]) | excluded_by(pair[1]), open_dimensions)


def _hides(word: str, pair: Collection[str]) -> bool:
    """A refusal is a step of its own, so it shows however the next one ends."""
    hidden = VALUES[word].hides
    is_about_a_refusal = word.startswith("ending=") and any(each.startswith("refusal=") for each in pair)
    return word not in pair and not is_about_a_refusal and any(each.startswith(hidden) for each in pair)


def _dimension(word: str) -> str:
    return word.partition("=")[0]


def section_of(word: str) -> str:
    return _dimension(word).rpartition(".")[0]
