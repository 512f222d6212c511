"""A small notation for the structure of a JSON document, which tells unknown fields from wrong ones."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from cnab_reference import jsontext
from cnab_reference.errors import Refusal

Where = tuple[str | int, ...]


@dataclass(frozen=True)
class Breach:
    where: Where
    problem: str

    def __str__(self) -> str:
        return f"{jsontext.path_text(self.where)}: {self.problem}"


@dataclass(frozen=True)
class ListOf:
    item: "Shape"


@dataclass(frozen=True)
class MapOf:
    value: "Shape"


@dataclass(frozen=True)
class Record:
    required: Mapping[str, "Shape"] = field(default_factory=dict)
    optional: Mapping[str, "Shape"] = field(default_factory=dict)


# `object` stands for any value.
Shape = type | ListOf | MapOf | Record

_TYPE_NAMES = {str: "a string", bool: "a boolean", int: "an integer", list: "an array", dict: "an object"}


def breaches(value: Any, shape: Shape, where: Where = (), *, closed: bool = False) -> Iterator[Breach]:
    """Where `value` departs from `shape`. Unknown fields count only if `closed`."""
    expected = shape if isinstance(shape, type) else list if isinstance(shape, ListOf) else dict
    if expected is not object and type(value) is not expected:
        yield Breach(where, f"must be {_TYPE_NAMES[expected]}")
    elif isinstance(shape, ListOf):
        for index, item in enumerate(value):
            yield from breaches(item, shape.item, (*where, index), closed=closed)
    elif isinstance(shape, MapOf):
        for key, member in value.items():
            yield from breaches(member, shape.value, (*where, key), closed=closed)
    elif isinstance(shape, Record):
        yield from (Breach((*where, key), "is required") for key in shape.required if key not in value)
        for key, member in value.items():
            if inner := shape.required.get(key) or shape.optional.get(key):
                yield from breaches(member, inner, (*where, key), closed=closed)
            elif closed:
                yield Breach((*where, key), "is not a field of the specification; extensions belong under $.custom")


def require(value: Any, shape: Shape, what: str) -> None:
    if breach := next(breaches(value, shape), None):
        raise Refusal(f"{what} is malformed: {breach}")
