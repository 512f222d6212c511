"""Rows in which every two values of different dimensions meet.

The libraries for this know no tiers. Here a value that a tool may refuse, or that needs a feature, must not take the
only meeting of two plainer values with it.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import combinations, product

Row = dict[str, str]
Choice = tuple[str, str]
Pair = tuple[Choice, Choice]
# For each dimension, its values and the tier of each. The first value is the plainest.
Tiers = Mapping[str, Mapping[str, int]]


def rows_for(tiers: Tiers, is_legal: Callable[[Row], bool]) -> Iterator[tuple[int, Row]]:
    """Each with its tier. It has values of that tier and of lower ones. `is_legal` also gets rows that are not full."""
    left = dict.fromkeys(legal_pairs(tiers, is_legal))
    for tier in sorted({tier for values in tiers.values() for tier in values.values()}):
        allowed = {name: [value for value, each in values.items() if each <= tier] for name, values in tiers.items()}
        while wanted := [pair for pair in left if all(value in allowed[name] for name, value in pair)]:
            row = _best_row(wanted, allowed, is_legal)
            for pair in pairs_in(row):
                left.pop(pair, None)
            yield tier, row


def legal_pairs(tiers: Tiers, is_legal: Callable[[Row], bool]) -> list[Pair]:
    pairs = (
        ((one, ours), (other, theirs))
        for one, other in combinations(sorted(tiers), 2)
        for ours, theirs in product(tiers[one], tiers[other])
    )
    return [pair for pair in pairs if is_legal(dict(pair))]


def pairs_in(row: Row) -> Iterator[Pair]:
    return combinations(sorted(row.items()), 2)


def _best_row(wanted: Sequence[Pair], allowed: Mapping[str, Sequence[str]], is_legal: Callable[[Row], bool]) -> Row:
    """It begins with the two values that have the most left to meet, and then takes each value that meets most."""
    partners: dict[Choice, set[Choice]] = {(name, value): set() for name in allowed for value in allowed[name]}
    for one, other in wanted:
        partners[one].add(other)
        partners[other].add(one)
    row = dict(max(wanted, key=lambda pair: sum(len(partners[each]) for each in pair)))
    for name in sorted(allowed.keys() - row.keys(), key=lambda name: (-len(allowed[name]), name)):
        fitting = [(name, value) for value in allowed[name] if is_legal({**row, name: value})]
        row[name] = max(fitting, key=lambda each: (len(partners[each] & set(row.items())), len(partners[each])))[1]
    return row
