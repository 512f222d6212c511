"""Definitions with values on both sides of them.

A value is drawn first, and then keywords whose bounds lie at it or next to it. A validator of JSON Schema sorts that
value and its neighbours into those that the definition takes and those that it refuses.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from hypothesis import strategies as st

from cnab_conformance.exploring.generators.drawing import one_in
from cnab_conformance.exploring.generators.values import WORDS
from cnab_conformance.model.validity import type_of, verdict_on

Schema = Any
_NEAR = st.sampled_from([0, -1, 1])
# They mean the same in every dialect, for text without a line feed.
_PATTERNS = st.sampled_from(["^a", "b$", "^[a-z]+$", "[0-9]", "^a|c$", r"\.", "^[A-Z]", "^(ab?)?$", "e"])
_KEYS = st.sampled_from(["a", "b", "ab", "B", "a.b", "type", "constructor"])
_integers = st.sampled_from([0, 1, -1, 2, 5, 6, 9, 10, 100, -10, 2**31, 2**32 + 1, 10**15])
_scalars = st.one_of(_integers, WORDS, st.booleans(), st.none(), st.just(""))
_inner = _scalars | st.lists(_scalars, max_size=2) | st.dictionaries(_KEYS, _scalars, max_size=2)
_VALUES: dict[str, st.SearchStrategy[Any]] = {
    "integer": _integers,
    "number": st.sampled_from([0.5, -0.25, 1.5, 2.75, 1000.125]),
    "string": WORDS,
    "boolean": st.booleans(),
    "array": st.lists(_inner, max_size=3),
    "object": st.dictionaries(_KEYS, _inner, max_size=3),
}
_OF_OTHER_TYPES = [1, 0, "word", True, [1], {"a": 1}]


@dataclass(frozen=True)
class Constrained:
    definition: dict[str, Any]
    valid: list[Any]
    invalid: list[Any]


@st.composite
def constrained(draw: st.DrawFn, with_fractions: bool, unique: str) -> Constrained:
    """`unique` goes into an `$id`."""
    kinds = ["integer", "string", "array", "object"] * 3 + ["boolean"] + (["number"] if with_fractions else [])
    value = draw(_VALUES[kind := draw(st.sampled_from(kinds))])
    keywords = _Keywords(draw).near(value, depth=2)
    if draw(one_in(8)):
        inner = {"definitions": {"inner": keywords}, "allOf": [{"$ref": "#/definitions/inner"}]}
        keywords = {"$id": f"https://example.invalid/{unique}", **inner}
    candidates = [value, *_neighbours(value), *_OF_OTHER_TYPES, *([1.5] if with_fractions else [])]
    for definition in ({"type": kind, **keywords}, {"type": kind}):
        verdicts = [(each, verdict_on(definition, each)) for each in candidates]
        if valid := [each for each, verdict in verdicts if verdict]:
            break
    invalid = [each for each, verdict in verdicts if verdict is False]
    # Of another type, one is enough.
    near = [each for each in invalid if type_of(each) == type_of(value)]
    return Constrained(definition, valid, near + invalid[-1:] if near else invalid)


class _Keywords:
    def __init__(self, draw: st.DrawFn) -> None:
        self._draw = draw

    def near(self, value: Any, depth: int) -> dict[str, Any]:
        makers = [*self._for_type(value, depth), *self._for_any(value, depth)]
        chosen = self._draw(st.lists(st.sampled_from(range(len(makers))), min_size=1, max_size=2))
        return {keyword: argument for index in chosen for keyword, argument in makers[index]().items()}

    def _inner(self, value: Any, depth: int) -> Schema:
        match self._draw(st.sampled_from(["near"] * 5 + ["type"] * 3 + ["boolean"])):
            case "boolean":
                return self._draw(st.booleans())
            case "near" if depth:
                return self.near(value, depth - 1)
        return {"type": type_of(value)}

    def _for_any(self, value: Any, depth: int) -> Iterator[Callable[[], Schema]]:
        def some(count: int) -> list[Schema]:
            return [self._inner(value, depth) for _ in range(count)]

        yield lambda: {"const": value}
        yield lambda: {"enum": [*_neighbours(value)[: self._draw(st.integers(0, 2))], value]}
        if depth:
            yield lambda: {"allOf": some(2)}
            yield lambda: {"anyOf": some(2)}
            yield lambda: {"oneOf": some(self._draw(st.integers(2, 3)))}
            yield lambda: {"not": some(1)[0]}
            yield lambda: dict(zip(("if", "then", "else"), some(3), strict=True))

    def _for_type(self, value: Any, depth: int) -> Iterator[Callable[[], Schema]]:
        draw = self._draw

        def bounds(*keywords: str, at: Any, least: Any = None) -> Iterator[Callable[[], Schema]]:
            for keyword in keywords:
                yield lambda keyword=keyword: {  # type: ignore[misc]
                    keyword: at + draw(_NEAR) if least is None else max(least, at + draw(_NEAR))
                }

        def member() -> Schema:
            members = list(value.values() if isinstance(value, dict) else value) or [1]
            return self._inner(draw(st.sampled_from(members)), depth)

        match type_of(value):
            case "integer" | "number":
                yield from bounds("minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", at=value)
                yield lambda: {
                    "multipleOf": draw(st.sampled_from([2, 3, 5] if isinstance(value, int) else [0.25, 0.5]))
                }
            case "string":
                yield from bounds("minLength", "maxLength", at=len(value), least=0)
                yield from [lambda: {"pattern": draw(_PATTERNS)}] * 2
            case "array":
                yield from bounds("minItems", "maxItems", at=len(value), least=0)
                yield lambda: {"items": member()}
                yield lambda: {"items": [member()], "additionalItems": member()}
                yield lambda: {"items": [member(), member()]}
                yield lambda: {"contains": member()}
                yield lambda: {"uniqueItems": not draw(one_in(4))}
            case "object":
                key = st.sampled_from(list(value) or ["a"])
                yield from bounds("minProperties", "maxProperties", at=len(value), least=0)
                yield from [lambda: {"properties": {draw(key): member()}}] * 2
                yield lambda: {"properties": {draw(key): member()}, "additionalProperties": member()}
                yield lambda: {"additionalProperties": member()}
                yield lambda: {"patternProperties": {draw(_PATTERNS): member()}}
                yield lambda: {"required": draw(st.lists(key, unique=True, max_size=2))}
                yield lambda: {"propertyNames": self._inner(draw(key), depth)}
                yield lambda: {"dependencies": {draw(key): [draw(_KEYS)]}}
                yield lambda: {"dependencies": {draw(key): self._inner(value, depth)}}


def _neighbours(value: Any) -> list[Any]:
    """Values of its type that differ from it a little, and from each other."""
    found: list[Any] = []
    if isinstance(value, bool):
        found = [not value]
    elif isinstance(value, int | float):
        found = [value + 1, value - 1, value + 2, value - 2, value * 3]
    elif isinstance(value, str):
        found = [value + "b", value[:-1].strip(), value.swapcase(), "a" + value + "1"]
    elif isinstance(value, list):
        changed = [[*value[:-1], other] for last in value[-1:] for other in (*_neighbours(last)[:2], "other", 7)]
        found = [[*value, *value[:1]], value[:-1], [*value, 7], [*value, "other"], value[::-1], *changed]
    elif isinstance(value, dict):
        others = [{**value, k: other} for k in value for other in (*_neighbours(value[k])[:2], "other")]
        fewer = [{k: v for k, v in value.items() if k != gone} for gone in value]
        found = [{**value, "more": 7}, {**value, "a": None}, {**value, "b": "other"}, *fewer, *others]
    return [each for index, each in enumerate(found) if each != value and each not in found[:index]]
