"""Searches for entries and walks that cover the pairs which are left.

Libraries for covering arrays give rows that are independent of each other. Here a step is also the history of the next
one, which saves the launches that would set each row up.
"""

import math
import random
from collections.abc import Collection, Iterator
from functools import cache, reduce
from itertools import chain, combinations
from operator import or_

from cnab_conformance.scenarios.pairs import walking
from cnab_conformance.scenarios.pairs.coverage import (
    NEEDS,
    Pair,
    covered_by,
    legal_pairs,
    needs_of_pair,
    pairs_in,
    section_of,
    shows,
)
from cnab_conformance.scenarios.pairs.plan import Plan
from cnab_conformance.scenarios.pairs.values import Choice
from cnab_conformance.scenarios.pairs.walking import Walk, entry_words, random_entry, words_in

_ENTRIES_TRIED = 1000
_ROUNDS = 40
_MOVES_FOR_EACH_AIM = 300
# A step is worth adding for one aim, and a scenario costs further cases.
_COST_OF_A_STEP = 0.45
_COST_OF_A_WALK = 0.35
_TEMPERATURES = (0.35, 0.08)


def add_entries(plan: Plan, chance: random.Random) -> None:
    """Until the pairs within an entry are covered. The sets with the same needs share the new ones."""
    wanted = {pair for pair in legal_pairs() if all(map(section_of, pair))}
    for name, sections in plan.entries.items():
        for section, choices in sections.items():
            for choice in choices:
                wanted.difference_update(pairs_in(entry_words(section, choice), NEEDS[f"entries={name}"]))
    for section, needs in sorted({(section_of(pair[0]), tuple(sorted(needs_of_pair(pair)))) for pair in wanted}):
        lists = [plan.entries[name][section] for name in _sets_for(plan, needs)]
        for choice in _entries_for(section, needs, wanted, chance):
            min(lists, key=len).append(choice)


def add_walks(plan: Plan, wanted: set[Pair], chance: random.Random) -> set[Pair]:
    """Gives the pairs for which none was found. The search goes by the values that it chooses, and is then measured."""
    left = set(wanted)
    for needs in sorted(set(map(needs_of_pair, wanted)), key=sorted):
        for round_ in range(_ROUNDS):
            if not (own := [pair for pair in sorted(left) if needs_of_pair(pair) == needs]):
                break
            for walk in _Annealing(aims_for(plan, own, chance), needs, 1 + round_ / 2, chance).walks():
                if found := left & covered_by([plan.scenario(walk, len(plan.walks) + 1)]):
                    plan.walks.append(walk)
                    left -= found
    return left


def aims_for(plan: Plan, pairs: Collection[Pair], chance: random.Random) -> list[tuple[str, ...]]:
    """The search knows no entries. In the place of an entry's value, it aims at a set that should have it."""
    sets = {word: chance.choice(_sets_for(plan, NEEDS[word])) for word in NEEDS if section_of(word)}
    return sorted(
        {tuple(sorted({f"entries={sets[word]}" if word in sets else word for word in pair})) for pair in pairs}
    )


def _sets_for(plan: Plan, needs: Collection[str]) -> list[str]:
    return [name for name in plan.entries if name != "none" and NEEDS[f"entries={name}"] == set(needs)]


def _entries_for(section: str, needs: Collection[str], wanted: set[Pair], chance: random.Random) -> Iterator[Choice]:
    while True:
        tried = (random_entry(section, needs, chance) for _ in range(_ENTRIES_TRIED))
        gains = ((wanted.intersection(pairs_in(entry_words(section, each), needs)), each) for each in tried)
        found, choice = max(gains, key=lambda pair: len(pair[0]))
        if not found:
            return
        wanted -= found
        yield choice


class _Annealing:
    """Simulated annealing. A set of aims is a number with a bit for each."""

    def __init__(self, aims: list[tuple[str, ...]], needs: frozenset[str], worth: float, chance: random.Random) -> None:
        """The `worth` of an aim rises with each round, since some take several steps."""
        self._aims, self._needs, self._worth, self._chance = aims, needs, worth, chance
        self._bits = {aim: 1 << number for number, aim in enumerate(aims)}
        self._met_by_step = cache(self._met_by_words)
        self._walks: list[Walk] = []
        self._met: list[int] = []

    def walks(self) -> list[Walk]:
        moves, (first, last) = _MOVES_FOR_EACH_AIM * (len(self._aims) + 10), _TEMPERATURES
        cost = self._cost(self._walks, self._met)
        for move in range(moves):
            changed = self._changed_walks()
            walks = [*(walk for n, walk in enumerate(self._walks) if n not in changed), *filter(None, changed.values())]
            met = [
                *(each for n, each in enumerate(self._met) if n not in changed),
                *map(self._met_by, filter(None, changed.values())),
            ]
            allowance = -(first + (last - first) * move / moves) * math.log(1 - self._chance.random())
            if (new := self._cost(walks, met)) <= cost + allowance and all(map(walking.is_legal, changed.values())):
                self._walks, self._met, cost = walks, met, new
        return self._walks

    def _cost(self, walks: list[Walk], met: list[int]) -> float:
        missed = len(self._aims) - reduce(or_, met, 0).bit_count()
        return missed + (_COST_OF_A_STEP * sum(map(len, walks)) + _COST_OF_A_WALK * len(walks)) / self._worth

    def _changed_walks(self) -> dict[int, Walk]:
        """By their numbers. One that is new has the next number, and one that goes is empty."""
        chance, walks = self._chance, [*self._walks, []]
        number, other = chance.randrange(len(walks)), chance.randrange(len(walks))
        walk, draw = walks[number], chance.random()
        if not walk or draw < 0.15:
            longer = walking.lengthened(walk, chance)
            return {number: self._aimed(longer) if chance.random() < 0.7 else longer}
        if draw < 0.8:
            return {number: self._aimed(walk) if draw < 0.5 else walking.varied(walk, self._needs, chance)}
        step = walk[index := chance.randrange(len(walk))]
        changed = {number: [*walk[:index], *walk[index + 1 :]]}
        if draw < 0.93:
            target = changed.get(other, walks[other])
            index = chance.randint(0, len(target))
            changed[other] = [*target[:index], step, *target[index:]]
        return {number: walking.in_agreement(each) for number, each in changed.items()}

    def _aimed(self, walk: Walk) -> Walk:
        met, index = reduce(or_, self._met, 0), self._chance.randrange(len(walk))
        start = self._chance.randrange(len(self._aims))
        missed = ~met >> start & (1 << len(self._aims) - start) - 1
        for word in self._aims[start + (missed & -missed).bit_length() - 1 if missed else start]:
            walk = walking.with_value(walk, index, word, self._chance)
        return walk

    def _met_by(self, walk: Walk) -> int:
        owners, needs = walking.owners_in(walk), walking.needs_of(walk)
        steps = ((tuple(words_in(step)), owners[n] in owners[:n]) for n, step in enumerate(walk))
        return reduce(or_, (self._met_by_step(*step) for step in steps), 0) if needs <= self._needs else 0

    def _met_by_words(self, words: tuple[str, ...], has_history: bool) -> int:
        """An entry shows most of its values only beside those that it had before."""
        shown = {word for word in words if has_history or "before=nothing" in words or not word.startswith("entries=")}
        aims = self._bits.keys() & chain(combinations(sorted(shown), 2), zip(shown))
        return sum(self._bits[aim] for aim in aims if shows(words, aim))
